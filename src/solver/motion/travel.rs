//! Takes a system from where it is to where it is wanted, in steps as large as continuity allows.

use std::ops::Range;

use foldhash::{HashMap, HashSet};

use super::gait::{Gait, STRIDE};
use super::guard::Guard;
use super::pull::{Band, Pull};
use super::restraint::Restraints;
use super::route::{Manner, Outcome, Route, States};
use super::switching::Wire;
use crate::solver::checkpoint;
use crate::solver::constraint::Duty;
use crate::solver::net::RelationId;
use crate::solver::object::{Kind, ObjectId, Quantity, Role, Vector};
use crate::solver::plan::{Footing, Plan, Step};
use crate::solver::system::{System, TOLERANCE};

#[derive(Clone, Copy, Debug)]
enum Verdict {
    Accept {
        /// Something jumps however short the step is, as a count does.
        is_leap: bool,
    },
    /// Try again with a step this long.
    Retry(f64),
    AtLimit(usize),
    /// A condition changes within this step, which is very short.
    Tripped,
    /// The step of the plan at this position cannot go on.
    Stuck {
        at: usize,
        may_be_helped: bool,
    },
    /// A dragged point can get no nearer.
    Arrived,
}

#[derive(Clone, Debug)]
pub struct Traveller {
    pub system: System,
    pub now: Vec<Vector>,
    pub(super) before: Vec<Vector>,
    pub(super) trial: Vec<Vector>,
    start: Vec<Vector>,
    spare: Vec<Vector>,
    pub(super) sides: Vec<f64>,
    /// Counts the steps taken, so that a route can tell whether it is up to date.
    pub(super) clock: u64,
    /// The unknowns, starting with the one that keeps its value longest.
    pub(super) order: Vec<ObjectId>,
    pub(super) driver: Option<ObjectId>,
    /// The values that the driver, the parameters and the measures want.
    pub(super) wishes: Vec<(ObjectId, Vector)>,
    /// The wishes that are being pursued.
    pub(super) granted: Range<usize>,
    pub(super) limits: Vec<usize>,
    pub(super) guards: Vec<Guard>,
    pub(super) wires: Vec<Wire>,
    /// Whether it has stopped because a condition changes in its trial.
    pub(super) is_tripped: bool,
    pub(super) restraints: Restraints,
    pub(super) route: Route,
    pub(super) other_routes: HashMap<Restraints, Route>,
    pub(super) pulls: Vec<Pull>,
    /// The constraints of the step that it last got stuck on.
    pub(super) strained: Vec<usize>,
    /// The toil at which it stops where it is.
    deadline: usize,
}

impl Traveller {
    /// `order` may name merged objects, and name one twice. The states are the present one and the one before.
    pub fn new(
        mut system: System,
        order: &[ObjectId],
        driver: Option<ObjectId>,
        [now, before]: [Vec<Vector>; 2],
    ) -> Self {
        let driver = driver.map(|id| system.stand_in(id));
        // A value that is being set is given; a dragged point only ranks first.
        let mut is_placed: Vec<bool> = system.objects.iter().map(|object| object.fixed).collect();
        driver.into_iter().for_each(|id| is_placed[id] |= system.kind(id).is_scalar());
        let unknowns = order.iter().copied().chain(system.ids()).map(|id| system.stand_in(id));
        let order: Vec<ObjectId> = unknowns.filter(|&id| !std::mem::replace(&mut is_placed[id], true)).collect();
        let numbers = order.iter().filter(|&&id| matches!(system.objects[id].role, Role::Parameter | Role::Measure));
        let wishes =
            driver.iter().filter(|&&id| !system.objects[id].fixed).chain(numbers).map(|&id| (id, now[id])).collect();

        // What a motion leaves must hold with room to spare, but it cannot be held to more than it began with.
        let worst = (0..system.constraints.len()).map(|index| system.error(index, &now)).fold(0.0, f64::max);
        system.tolerance = (0.1 * TOLERANCE).max(2.0 * worst.min(TOLERANCE));
        let mut route = Route::new(plan(&system, &order, driver, &now));
        route.follow(&system, driver.into_iter(), &[]);
        system.starts_near = true;
        Self {
            limits: system.with_duty(Duty::Limit).collect(),
            sides: vec![0.0; now.len()],
            trial: now.clone(),
            start: now.clone(),
            spare: now.clone(),
            clock: 0,
            granted: 0..0,
            guards: Vec::new(),
            wires: Vec::new(),
            is_tripped: false,
            restraints: Restraints::default(),
            other_routes: HashMap::default(),
            pulls: Vec::new(),
            strained: Vec::new(),
            deadline: usize::MAX,
            system,
            now,
            before,
            order,
            driver,
            wishes,
            route,
        }
    }

    /// Has it stop where it is once it has worked as much as so many iterations on its whole system.
    pub fn give_up_after(&mut self, rounds: Option<usize>) {
        /// A small system may work as if it had this many constraints more.
        const SMALL: usize = 200;
        let System { toil, constraints, .. } = &self.system;
        self.deadline = rounds.map_or(usize::MAX, |rounds| toil.so_far() + rounds * (constraints.len() + SMALL));
    }

    pub fn wish(&mut self, id: ObjectId, value: Vector) {
        self.wishes.iter_mut().filter(|wish| wish.0 == id).for_each(|wish| wish.1 = value);
    }

    /// The relations that lead neither to the driver, nor to where it last got stuck, nor to a limit that it is at.
    pub(super) fn bystanders(&self) -> HashSet<RelationId> {
        let (plan, limits) = (&self.route.plan, &self.restraints.limits);
        let (needed, _) = plan.upstream(&self.system, |at| {
            let Step { objects, constraints, .. } = &plan.steps[at];
            self.driver.is_some_and(|id| objects.contains(&id))
                || constraints.iter().any(|it| self.strained.contains(it) || limits.contains(it))
        });
        let origins = |are_needed: bool| -> HashSet<RelationId> {
            let steps = plan.steps.iter().zip(&needed).filter(|(_, is_needed)| **is_needed == are_needed);
            let constraints = steps.flat_map(|(step, _)| &step.constraints);
            constraints.filter_map(|&index| self.system.constraints[index].origin).collect()
        };
        &origins(false) - &origins(true)
    }

    /// Says whether the driver got as near the target as the rule demands.
    pub(super) fn drive(&mut self, target: Vector) -> bool {
        match self.driver {
            Some(id) if self.system.objects[id].fixed => {
                (target - self.now[id]).norm() <= 1e-12 * self.system.scale(id, &self.now)
            }
            driver => {
                // Nothing can be nearer than the end of a chain, so getting there is the whole answer.
                if let Some((id, end)) = driver.zip(self.route.plan.end_of_chain(target)) {
                    self.wish(id, end);
                    if self.travel() && self.now[id] == end {
                        return true;
                    }
                }
                driver.into_iter().for_each(|id| self.wish(id, target));
                self.travel()
            }
        }
    }

    /// Grants the wishes as far as their ranks allow. Says whether the driver got through; if not, it stays where it
    /// stuck.
    pub fn travel(&mut self) -> bool {
        self.granted = 0..self.wishes.len();
        let mut has_company = false;
        if self.pursue(&mut has_company) {
            return true;
        }
        if !has_company {
            return false;
        }
        // Together the wishes got in each other's way, so they take turns, the highest rank first.
        (0..self.wishes.len()).all(|at| {
            self.granted = at..at + 1;
            let (id, wish) = self.wishes[at];
            wish == self.now[id] || self.pursue(&mut false) || Some(id) != self.driver
        })
    }

    /// Goes after the granted wishes. Says whether it got through, and notes if more than the driver was pulled.
    fn pursue(&mut self, has_company: &mut bool) -> bool {
        if self.is_tripped {
            return false;
        }
        let (mut gait, mut band) = (Gait::new(), Band::new());
        self.relax();
        self.gather_pulls(Some(&mut band));
        // A new restraint must be met even if nothing is pulled.
        let mut is_restrained_anew = false;
        while let Some(way) = Some(self.way()).filter(|&way| way > 0.0 || is_restrained_anew) {
            let pace = self.pace();
            *has_company |= self.pulls.iter().any(|pull| Some(pull.id) != self.driver);
            let Some(step) = gait
                .next(way, pace.is_some(), self.route.iterates)
                .filter(|_| self.system.toil.so_far() <= self.deadline)
            else {
                return false;
            };
            let share = if step == way { 1.0 } else { step / way };
            if share < 1.0 {
                checkpoint(self.route.plan.steps.len() / 4);
            }
            let manner = Manner {
                pace: pace.unwrap_or(0.0) * share,
                is_tiny: step < 1e-5,
                is_thorough: gait.is_shortest(step),
                keeps_sides: false,
            };
            let verdict = self.judge(share, step, manner);
            match verdict {
                Verdict::Retry(stride) => {
                    gait.stride = stride;
                    continue;
                }
                Verdict::Arrived => break,
                Verdict::Tripped => {
                    self.is_tripped = true;
                    return false;
                }
                Verdict::Stuck { at, may_be_helped } => {
                    self.strained = self.route.plan.steps[at].constraints.to_vec();
                    if !(may_be_helped && self.release(at)) {
                        return false;
                    }
                }
                Verdict::AtLimit(limit) => self.enforce(limit),
                Verdict::Accept { is_leap } => {
                    let was_driven = self.driver.is_some_and(|id| {
                        let least = 0.1 * STRIDE * step * self.system.scale(id, &self.now);
                        (self.trial[id] - self.now[id]).norm_squared() > least * least
                    });
                    self.accept(way == 0.0 || (pace.is_some() && manner.pace.abs() < 1e-2), is_leap);
                    gait.took(step, step == way, is_leap, was_driven);
                }
            }
            is_restrained_anew = !matches!(verdict, Verdict::Accept { .. });
            if is_restrained_anew {
                let Restraints { limits, releases } = &self.restraints;
                gait.restart(limits.len() + releases.iter().map(|release| release.freed.len()).sum::<usize>());
                if *has_company && self.granted.len() > 1 && gait.is_troubled() {
                    return false;
                }
            }
            if is_restrained_anew || ((gait.may_relax() || step == way) && self.relax()) {
                band = Band::new();
            }
            self.gather_pulls(Some(&mut band));
        }
        true
    }

    /// Attempts a step, and says what to make of it.
    fn judge(&mut self, share: f64, step: f64, manner: Manner) -> Verdict {
        /// A limit with less slack has been reached, if it is passed in a step this short.
        const REACHED: (f64, f64) = (1e-7, 1e-2);
        let mut outcome = self.attempt(share, manner);
        let mut passed = self.first_limit_passed();
        if outcome == Outcome::Smooth && passed.is_some() && self.route.has_crossed(&self.sides) {
            outcome = self.attempt(share, Manner { keeps_sides: true, ..manner });
            passed = self.first_limit_passed();
        }
        let is_uphill = self.is_uphill();
        let is_doubtful = outcome != Outcome::Smooth || is_uphill || self.may_have_skipped_a_limit(manner.pace);
        match outcome {
            Outcome::Endless(at) => Verdict::Stuck { at, may_be_helped: false },
            _ if is_doubtful && !manner.is_thorough => Verdict::Retry(step / 2.0),
            Outcome::Failed(at) | Outcome::Strayed(at) => Verdict::Stuck { at, may_be_helped: true },
            _ if is_uphill => Verdict::Arrived,
            _ => match passed {
                None => match self.share_to_wire() {
                    None => Verdict::Accept { is_leap: outcome == Outcome::Hasty },
                    Some(share) if share == 1.0 || manner.is_thorough => Verdict::Tripped,
                    Some(share) => Verdict::Retry(step * share),
                },
                Some((limit, slack, _)) if manner.is_thorough || (slack < REACHED.0 && step <= REACHED.1) => {
                    Verdict::AtLimit(limit)
                }
                Some((_, slack, _)) if slack < REACHED.0 => Verdict::Retry(REACHED.1),
                Some((_, _, share)) => Verdict::Retry(step * share.min(0.999)),
            },
        }
    }

    /// Replays the route with the pulled objects moved by a share of their way.
    pub(super) fn attempt(&mut self, share: f64, manner: Manner) -> Outcome {
        self.observe();
        self.trial.copy_from_slice(&self.now);
        for &Pull { id, aim } in &self.pulls {
            self.trial[id] = if share == 1.0 { aim } else { self.now[id].lerp(&aim, share) };
        }
        let Self { start, before, now, trial, spare, sides, .. } = self;
        self.route.replay(&self.system, &mut States { start, before, now, trial, spare, sides }, manner)
    }

    /// If it rests on a dead centre, a state before that tells the way.
    pub(super) fn heading(&mut self) -> Option<Vec<Vector>> {
        self.switch(Restraints { releases: Vec::new(), ..self.restraints.clone() });
        self.observe();
        self.route.heading(&self.system, [&self.before, &self.now], &self.sides)
    }

    fn observe(&mut self) {
        if self.route.seen.replace(self.clock) != Some(self.clock) {
            self.route.observe(&self.system, [&self.before, &self.now], &mut self.sides, self.clock == 0);
        }
    }

    fn accept(&mut self, keeps_heading: bool, is_leap: bool) {
        self.route.advance(&mut self.sides, keeps_heading);
        self.guards.iter().for_each(|guard| guard.follow(&mut self.trial));
        std::mem::swap(&mut self.now, &mut self.trial);
        if !keeps_heading {
            std::mem::swap(&mut self.before, &mut self.trial);
        }
        self.clock += 1;
        self.route.seen = (!is_leap).then_some(self.clock);
        if is_leap {
            self.before.copy_from_slice(&self.now);
        }
        // On a long way the model's size grows with it, and so do the steps.
        if let Some(id) = self.driver
            && let Kind::Point(_) | Kind::Scalar(Quantity::Length) = self.system.kind(id)
        {
            self.system.size = self.system.size.max((self.now[id] - self.start[id]).norm());
        }
    }

    /// The limit that the trial passes first, its slack at present, and the share of the step at which it is reached.
    fn first_limit_passed(&self) -> Option<(usize, f64, f64)> {
        let passed = self.limits.iter().filter(|&&limit| !self.system.holds(limit, &self.trial)).map(|&limit| {
            let [now, trial] = [&self.now, &self.trial].map(|values| self.system.slack(limit, values));
            (limit, now, if trial.is_finite() { (now / (now - trial)).max(0.0) } else { 0.5 })
        });
        passed.min_by(|a, b| a.2.total_cmp(&b.2))
    }

    /// Whether a limit or a wire was heading beyond its end, and yet holds after the step.
    fn may_have_skipped_a_limit(&self, pace: f64) -> bool {
        let (past, ahead) = ([&self.before, &self.now], [&self.now, &self.trial]);
        let heads_out = |[before, now]: [f64; 2]| now + (now - before) * pace < 0.0;
        self.limits.iter().any(|&limit| {
            heads_out(past.map(|values| self.system.constraints[limit].residual(values).x))
                && ahead.iter().all(|values| self.system.slack(limit, values) > 1e-4)
        }) || self.wires.iter().any(|wire| {
            heads_out(past.map(|values| wire.slack(values))) && ahead.iter().all(|values| wire.slack(values) > 1e-8)
        })
    }
}

pub(super) fn plan(system: &System, order: &[ObjectId], driver: Option<ObjectId>, values: &[Vector]) -> Plan {
    let mut plan = Plan::new(system, order, values, Footing::Solved);
    driver.into_iter().for_each(|driver| plan.add_leashes(system, driver, values));
    plan
}
