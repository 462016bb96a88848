//! Edits, as continuous motions under the edit rule.

mod drag;
mod drive;
mod fixings;
mod gait;
mod guard;
mod loops;
mod pull;
mod ranking;
mod restraint;
mod route;
mod shortcut;
mod slide;
mod switching;
mod tether;
mod track;
mod trail;
mod travel;

pub use drag::{Drag, DragMode};
pub use drive::{Drive, Period};
pub use fixings::Fixings;
pub use ranking::Ranking;
pub(super) use ranking::order;
pub use slide::{Refusal, Slide};
pub use trail::Trail;
pub(super) use travel::Traveller;

use super::constraint::Constraint;
use super::diagnosis::{Cause, Conflict};
use super::net::{Item, Net};
use super::object::{ObjectId, Role, Vector};
use super::outline::{PlannedStep, outline};
use super::system::{Merging, System};
pub(super) use ranking::Setting;
use switching::{Switching, Wire, reached_thresholds};
use tether::Tether;

/// What an edit takes hold of.
#[derive(Clone, Debug)]
struct Grip {
    /// The scalar that is set, or the point that is pulled.
    driver: ObjectId,
    /// What the user sees as being edited.
    items: Vec<Item>,
    /// What ties the driver to a curve or surface.
    ties: Vec<Constraint>,
    tether: Tether,
    /// The directions that keep their value before anything but the driver.
    steady: Vec<ObjectId>,
    ranking: Ranking,
    /// The parameters out of its reach that conditional relations have moved, and the values that they return to.
    displaced: Vec<(ObjectId, Vector)>,
}

impl Grip {
    fn new(driver: ObjectId, items: Vec<Item>, ranking: &Ranking) -> Self {
        let (ties, steady, displaced) = Default::default();
        Self { driver, items, ties, tether: Tether::None, steady, ranking: ranking.clone(), displaced }
    }

    fn is_drag(&self, net: &Net) -> bool {
        !net.objects[self.driver].kind.is_scalar()
    }

    /// The part of the net that the edit can reach, from itself and from some more objects. A drag cannot reach the
    /// parameters that its ranking leaves out.
    fn part(&self, net: &Net, more: &[ObjectId]) -> (System, Vec<Vector>) {
        let mut is_open: Vec<bool> =
            net.objects.iter().map(|it| !(self.is_drag(net) && it.role == Role::Parameter)).collect();
        self.ranking
            .firm
            .iter()
            .chain(&self.ranking.pliant)
            .copied()
            .chain(self.ranking.anchored_values())
            .for_each(|scalar| is_open[scalar.0] = true);
        let is_fixed = self.ranking.fixings.flags(net);
        let links = |id: ObjectId| is_open[id] && !is_fixed[id];
        let seeds = self.ties.iter().flat_map(Constraint::objects).chain(self.tether.objects()).chain([self.driver]);
        let seeds: Vec<ObjectId> = seeds.chain(more.iter().copied()).collect();
        let constraints = [net.part_around(&seeds, links), self.ties.clone()].concat();
        let (mut system, values) = System::extract(net, constraints, &seeds);
        for (object, &source) in system.objects.iter_mut().zip(&system.sources) {
            object.fixed = !links(source);
        }
        (system, values)
    }

    /// What holds of that part, with the driver tied to it.
    fn system(&self, net: &Net) -> (System, Vec<Vector>) {
        let (mut system, mut values) = self.part(net, &Vec::from_iter(self.displaced.iter().map(|it| it.0)));
        system.keep_holding(&values);
        if self.is_drag(net) && self.ranking.mode == DragMode::Rigid && !matches!(self.tether, Tether::Hinged(..)) {
            tether::make_rigid(net, &mut system, &mut values, self);
        } else {
            self.tether.add_to(&mut system, &mut values, self.driver);
        }
        (system, values)
    }
}

/// An edit under way.
#[derive(Clone, Debug)]
struct Motion {
    grip: Grip,
    traveller: Traveller,
    /// The system's objects when the edit began, and a moment before that.
    start: [Vec<Vector>; 2],
    /// Those of its objects of the net that are not fixed.
    movable: Vec<ObjectId>,
    switching: Switching,
}

impl Motion {
    fn new(net: &Net, grip: Grip) -> Self {
        let (mut system, mut values) = grip.system(net);
        let start = [system.read(&net.values), system.read(&net.came_from)];
        let place = grip.is_drag(net).then(|| drag::world_place(net, &grip));
        let edit = Setting { net, system: &system, edited: &grip.items, place };
        let leaders = std::iter::once(grip.driver).chain(grip.steady.iter().copied());
        let mut order: Vec<ObjectId> = leaders.filter_map(|id| system.local(id)).collect();
        let driver = order[0];
        order.extend(ranking::order(edit, &grip.ranking));

        system.simplify(&values, Merging::All);
        let guards = guard::add_guards(&mut system, &mut values, driver);
        let wires = Wire::all(net, &mut system, &mut values);
        let mut before = values.clone();
        before[..start[1].len()].copy_from_slice(&start[1]);
        let mut traveller = Traveller::new(system, &order, Some(driver), [values, before]);
        (traveller.guards, traveller.wires) = (guards, wires);
        for (&source, &value) in &net.preferred {
            traveller.system.local(source).into_iter().for_each(|id| traveller.wish(id, Vector::x() * value));
        }
        let System { objects, sources, .. } = &traveller.system;
        Self {
            movable: (0..sources.len()).map(ObjectId::new).filter(|&id| !objects[id].fixed).collect(),
            grip,
            traveller,
            start,
            switching: Switching { reached: reached_thresholds(net).collect(), ..Switching::default() },
        }
    }

    /// Plans again for a net that has gained or lost parts, or has been moved.
    fn renew(&mut self, net: &mut Net) {
        self.traveller.system.sources.iter().for_each(|&id| net.came_from[id] = net.values[id]);
        self.plan_again(net);
    }

    /// Parameters still try to return to where it began.
    fn plan_again(&mut self, net: &Net) {
        let mut new = Self::new(net, self.grip.clone());
        new.switching.original = self.switching.original.take();
        let sources = self.traveller.system.sources.iter().enumerate();
        let known = sources.map(|(at, &source)| (source, [self.start[0][at], self.start[1][at]]));
        let displaced = self.grip.displaced.iter().map(|&(id, value)| (id, [value; 2]));
        for (source, start) in known.chain(displaced) {
            let Some(id) = new.traveller.system.local(source).filter(|_| net.objects[source].role == Role::Parameter)
            else {
                continue;
            };
            if !new.traveller.system.objects[id].fixed {
                (new.start[0][id], new.start[1][id]) = start.into();
                new.traveller.wish(id, net.preferred.get(&source).map_or(start[0], |&it| Vector::x() * it));
            }
        }
        *self = new;
    }

    /// What counts as a large change of the driver.
    fn scale(&self) -> f64 {
        let Traveller { system, now, driver, .. } = &self.traveller;
        driver.map_or(1.0, |id| system.scale(id, now))
    }

    /// Moves toward a target until a condition changes.
    fn travel_to(&mut self, net: &mut Net, target: Vector) -> bool {
        let arrived = self.traveller.drive(target);
        let Traveller { system, now, .. } = &self.traveller;
        system.write_some(self.movable.iter().copied(), now, &self.start[0], &mut net.values);
        net.drawing = None;
        arrived
    }

    fn finish(mut self, net: &mut Net) -> Trail {
        self.leave_heading(net);
        Trail(self)
    }

    /// Leaves the heading in the net where it will be needed: on a dead centre, where positions do not tell it.
    fn leave_heading(&mut self, net: &mut Net) {
        let heading = self.traveller.heading();
        let system = &self.traveller.system;
        match heading {
            Some(before) => system.write(&before, &system.read(&net.values), &mut net.came_from),
            None => system.sources.iter().for_each(|&id| net.came_from[id] = net.values[id]),
        }
    }

    fn cancel(&self, net: &mut Net) {
        if let Some(original) = &self.switching.original {
            return net.clone_from(original);
        }
        for (at, &id) in self.traveller.system.sources.iter().enumerate() {
            (net.values[id], net.came_from[id]) = (self.start[0][at], self.start[1][at]);
        }
    }

    /// What keeps the driver from going on toward a target.
    fn obstacles(&self, net: &Net, target: Vector) -> Vec<Cause> {
        /// Far enough for a conflict to show, and near enough to be the same conflict.
        const BEYOND: f64 = 0.01;
        if !self.switching.jam.is_empty() {
            return self.switching.jam.clone();
        }
        let (mut system, mut values) = self.grip.system(net);
        let Some(driver) = system.local(self.grip.driver) else { return Vec::new() };
        let fixed = self
            .grip
            .items
            .iter()
            .filter(|&&item| self.grip.ranking.fixings.hold(net, item))
            .map(|&item| Cause::Fixed(item));
        if fixed.clone().count() == self.grip.items.len() {
            return fixed.collect();
        }
        let shift = (target - values[driver]).cap_magnitude(BEYOND * system.scale(driver, &values));
        values[driver] += shift;
        (system.objects[driver].fixed, system.objects[driver].role) = (true, Role::Constant);
        // What only follows the edit is no cause, and can be much.
        if !(self.traveller.strained.is_empty() && self.traveller.restraints.limits.is_empty()) {
            let bystanders = self.traveller.bystanders();
            system.constraints.retain(|it| it.origin.is_none_or(|origin| !bystanders.contains(&origin)));
        }
        let found = Conflict::find(&system, &values).and_then(|_| {
            // A face could get there by turning over in a way that no drag goes.
            let steady: Vec<ObjectId> = self.grip.steady.iter().filter_map(|&id| system.local(id)).collect();
            steady.iter().for_each(|&id| (system.objects[id].fixed, system.objects[id].role) = (true, Role::Constant));
            if steady.is_empty() { Ok(Vec::new()) } else { Conflict::find(&system, &values) }
        });
        let mut causes = match found {
            Err(conflict) => conflict.causes(net, &system),
            Ok(_) => {
                let strained = self.traveller.strained.iter().map(|&index| &self.traveller.system.constraints[index]);
                strained.filter_map(|constraint| Some(Cause::of(net, constraint.origin?))).collect()
            }
        };
        causes.dedup();
        if causes.is_empty() { fixed.collect() } else { causes }
    }

    fn steps(&self, net: &Net) -> Vec<PlannedStep> {
        outline(net, &self.traveller.system, self.traveller.route.live_steps())
    }

    /// Finishes, and lets the soft relations take effect where they now can.
    fn conclude(self, net: &mut Net) -> Trail {
        let trail = self.finish(net);
        net.take_up_soft_relations();
        trail
    }
}

/// Whether a value can be aimed at: the square of anything larger would overflow.
fn is_workable(value: f64) -> bool {
    value.abs() < 1e150
}
