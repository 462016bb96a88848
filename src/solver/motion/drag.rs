//! Dragging.

use nalgebra::Point3;

use super::tether::Tether;
use super::{Grip, Motion, Ranking, Trail};
use crate::solver::diagnosis::Cause;
use crate::solver::net::{Frame, Item, Mismatch, Net, Shape, Thing, is_in_range};
use crate::solver::object::{Kind, ObjectId, Space, Vector};
use crate::solver::outline::PlannedStep;
use crate::solver::relation::{Form, Lowering};
use crate::solver::system::System;

/// How a drag takes the rest of the model along (after Döring, example 2.19).
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum DragMode {
    /// The farthest things stay, so the change is kept near the pointer.
    #[default]
    Local,
    /// The nearest things move least, and tow the others like a chain on a table.
    Trailing,
    /// Everything connected shifts as one body.
    Rigid,
}

/// Something that is being dragged. The plan is made once, and replayed for each move.
///
/// The net must not be changed in any other way until the drag is finished or cancelled.
///
/// ```
/// use maquette::solver::{Net, Ranking, Relation, Thing};
///
/// let mut net = Net::new();
/// let bead = net.point([3.0, 4.0, 0.0])?;
/// let string = net.constant(5.0);
/// net.relate(Relation::Distance(Thing::ORIGIN, bead, string))?;
///
/// let mut drag = net.grab(&[bead], [3.0, 4.0, 0.0].into(), &Ranking::default())?;
/// let reached = drag.move_to(&mut net, [0.0, 0.0, 20.0].into());
/// drag.finish(&mut net);
/// assert!((reached - nalgebra::Point3::new(0.0, 0.0, 5.0)).norm() < 1e-9);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct Drag {
    motion: Motion,
    /// The sketch that the grip is in, as it was when the drag began.
    frame: Option<Frame>,
    target: Vector,
    rounds: Option<usize>,
}

impl Net {
    /// Takes hold of one or more points, or of curves and surfaces at the place where they meet that is nearest to `at`.
    /// Lines and planes keep their direction, and tilt only if they cannot shift. A spline is held by its nearest
    /// control point.
    pub fn grab(&mut self, things: &[Thing], at: Point3<f64>, ranking: &Ranking) -> Result<Drag, Mismatch> {
        if things.is_empty() || !is_in_range(at) {
            return Err(Mismatch("a drag needs something to hold, at a real place".into()));
        }
        let miss = |point: &&Thing| (self.pose(**point).nearest(at) - at).norm();
        if let Some(&nearest) = self.control_points(things[0]).iter().min_by(|a, b| miss(a).total_cmp(&miss(b))) {
            return self.grab(&[nearest], at, ranking);
        }
        let frame = self.common_sketch(things).and_then(|plane| self.frame(plane));
        let items = things.iter().map(|&thing| thing.into()).collect();
        let mut grip = Grip::new(ObjectId::ORIGIN, items, ranking);
        match (things, self.shape(things[0])) {
            ([_], Shape::Point { at, .. }) => grip.driver = at,
            _ if things.iter().all(|&thing| self.position(thing).is_some()) => {
                self.gather(&mut grip, things, at, frame)?
            }
            _ => self.tie(&mut grip, things, at, frame)?,
        }
        Ok(Drag { rounds: None, target: self.values[grip.driver], motion: Motion::new(self, grip), frame })
    }

    /// Takes hold of the first of some planes at `at`, to swing them about the line through two places on it.
    pub fn hinge(
        &mut self,
        planes: &[Thing],
        hinge: [Point3<f64>; 2],
        at: Point3<f64>,
        ranking: &Ranking,
    ) -> Result<Drag, Mismatch> {
        let flats = planes.iter().map(|&plane| Ok(self.plane_parts(plane)?.0)).collect::<Result<_, Mismatch>>()?;
        let &plane = planes.first().ok_or_else(|| Mismatch("there is no plane to swing".into()))?;
        let pose = self.pose(plane);
        let [a, b, at] = [hinge[0], hinge[1], at].map(|place| pose.nearest(place));
        if ![a, b, at].into_iter().all(is_in_range) || (b - a).cross(&(at - a)).norm() <= 1e-6 * (b - a).norm_squared()
        {
            return Err(Mismatch("a plane is swung about a line, by a place that is not on it".into()));
        }
        let mut grip = Grip::new(ObjectId::ORIGIN, vec![plane.into()], ranking);
        self.tie(&mut grip, &[plane], at, None)?;
        (grip.tether, grip.steady) = (Tether::Hinged(flats, [a.coords, b.coords]), Vec::new());
        Ok(Drag { rounds: None, target: self.values[grip.driver], motion: Motion::new(self, grip), frame: None })
    }

    /// Makes a spare point the driver, and has it carry some points.
    fn gather(
        &mut self,
        grip: &mut Grip,
        points: &[Thing],
        at: Point3<f64>,
        frame: Option<Frame>,
    ) -> Result<(), Mismatch> {
        grip.driver = self.grips[usize::from(frame.is_none())];
        let mut lowering = Lowering::new(self, if frame.is_some() { Space::Sketch } else { Space::World });
        grip.tether = Tether::Carrying(lowering.points(points)?);
        (self.values[grip.driver], self.came_from[grip.driver]) = (local(frame, at), local(frame, at));
        Ok(())
    }

    /// Makes a spare point the driver, and ties it to the things.
    fn tie(
        &mut self,
        grip: &mut Grip,
        things: &[Thing],
        at: Point3<f64>,
        frame: Option<Frame>,
    ) -> Result<(), Mismatch> {
        grip.driver = self.grips[usize::from(frame.is_none())];
        let mut lowering = Lowering::new(self, if frame.is_some() { Space::Sketch } else { Space::World });
        for &thing in things {
            let form = lowering.form(thing);
            lowering.put_on(grip.driver, form);
            grip.steady.extend(form.direction().filter(|_| !matches!(form, Form::Direction(_))).map(|it| it.0.object));
        }
        grip.ties = lowering.finish();
        let start = self.pose(things[0]).nearest(at);
        self.values[grip.driver] = local(frame, start);
        let (system, mut values) = System::extract(self, grip.ties.clone(), &[]);
        let driver = system.local(grip.driver).into_iter().collect();
        let block = crate::solver::algebra::Block::in_order(&system, driver, (0..grip.ties.len()).collect());
        if !block.restore(&system, &mut values) {
            return Err(Mismatch("the things do not meet".into()));
        }
        let place = values[block.objects[0]];
        (self.values[grip.driver], self.came_from[grip.driver]) = (place, place);
        Ok(())
    }
}

impl Drag {
    /// Pulls the grip toward a place in space, and says where it got to.
    pub fn move_to(&mut self, net: &mut Net, pointer: Point3<f64>) -> Point3<f64> {
        if is_in_range(pointer) {
            self.target = local(self.frame, pointer);
            self.motion.traveller.give_up_after(self.rounds);
            self.motion.move_to(net, self.target);
        }
        self.grip(net)
    }

    /// Has each move stop short once it has worked as much as so many iterations on all that is dragged.
    pub(crate) fn giving_up_after(self, rounds: usize) -> Self {
        Self { rounds: Some(rounds), ..self }
    }

    /// Where the grip is.
    pub fn grip(&self, net: &Net) -> Point3<f64> {
        world_place(net, &self.motion.grip)
    }

    /// What keeps the grip from the pointer: a smallest set of relations and unchangeable parameters. Empty if it is
    /// there. This costs far more than a move.
    pub fn obstacles(&self, net: &Net) -> Vec<Cause> {
        let miss = (net.values[self.motion.grip.driver] - self.target).norm();
        if miss <= 1e-6 * self.motion.traveller.system.size {
            Vec::new()
        } else {
            self.motion.obstacles(net, self.target)
        }
    }

    pub(crate) fn renew(&mut self, net: &mut Net) {
        self.motion.renew(net);
    }

    /// The steps that each move replays.
    pub fn steps(&self, net: &Net) -> Vec<PlannedStep> {
        self.motion.steps(net)
    }

    /// Lets go.
    pub fn finish(self, net: &mut Net) {
        self.conclude(net);
    }

    pub(crate) fn conclude(self, net: &mut Net) -> Trail {
        self.motion.conclude(net)
    }

    /// Puts the net back as it was.
    pub fn cancel(self, net: &mut Net) {
        self.motion.cancel(net);
    }
}

fn local(frame: Option<Frame>, place: Point3<f64>) -> Vector {
    frame.map_or(place.coords, |frame| frame.to_local(place).coords.component_mul(&Vector::new(1.0, 1.0, 0.0)))
}

fn sketch_of(net: &Net, item: Option<Item>) -> Option<Thing> {
    if let Some(Item::Thing(thing)) = item { net.sketch_of(thing) } else { None }
}

/// The sketch that the driver of a drag is in.
pub(super) fn driver_sketch(net: &Net, grip: &Grip) -> Option<Thing> {
    sketch_of(net, grip.items.first().copied()).filter(|_| net.objects[grip.driver].kind == Kind::Point(Space::Sketch))
}

pub(super) fn world_place(net: &Net, grip: &Grip) -> Point3<f64> {
    let at = net.values[grip.driver].into();
    driver_sketch(net, grip).and_then(|plane| net.frame(plane)).map_or(at, |frame| frame.to_world(at))
}
