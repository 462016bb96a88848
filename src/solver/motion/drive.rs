//! Runs a mechanism on and on by one value, which turns back at the ends of its range.

use std::f64::consts::TAU;
use std::sync::Arc;

use super::{DragMode, Grip, Motion, Ranking, Refusal, Trail};
use crate::solver::diagnosis::Cause;
use crate::solver::net::{Net, Scalar};
use crate::solver::object::{Kind, ObjectId, Quantity, Role, Vector, scalar};
use crate::solver::outline::PlannedStep;

/// The share of the value's scale by which a target may lie beyond an end, and still be that end.
const ROUNDING: f64 = 1e-8;
/// A dead centre is passed from this share of the value's scale short of it.
const RUN_UP: f64 = 1e-5;

/// A value that drives a mechanism.
///
/// Its *phase* is the way that the value has come. At the end of its range the value turns back. If that is a dead
/// centre, the mechanism carries on along the other branch, as it would by its momentum.
///
/// The net must not be changed in any other way until the drive is finished or cancelled.
#[derive(Clone, Debug)]
pub struct Drive {
    motion: Motion,
    original: Arc<Net>,
    phase: f64,
    /// The phase and the value at its start or its last turn.
    mark: [f64; 2],
    /// The value's change for one of the phase.
    sense: f64,
}

/// How far a drive goes until all repeats.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Period {
    /// Its length in phase.
    pub length: f64,
    /// Whether all is as it was then. If that never happens, the length is that of one round of the value.
    pub is_closed: bool,
}

impl Net {
    /// Starts to drive by a value, which at first falls with the phase if it `is_reversed`. What the ranking lets give
    /// way, does so before the value turns back.
    pub fn drive(&self, scalar: Scalar, ranking: &Ranking, is_reversed: bool) -> Drive {
        let ranking = Ranking { mode: DragMode::Local, ..ranking.clone() };
        Drive {
            motion: Motion::new(self, Grip::new(scalar.0, vec![scalar.into()], &ranking)),
            original: Arc::new(self.clone()),
            phase: 0.0,
            mark: [0.0, self.value(scalar)],
            sense: if is_reversed { -1.0 } else { 1.0 },
        }
    }
}

impl Drive {
    /// Goes on, or back, to a phase. That is refused if the value can go neither way, or conditions keep toggling.
    pub fn move_to(&mut self, net: &mut Net, phase: f64) -> Result<(), Refusal> {
        const MOST_TURNS: usize = 10_000;
        let mut idle_turns = 0;
        for _ in 0..MOST_TURNS {
            let from = self.phase;
            if self.run_toward(net, phase)? {
                return Ok(());
            }
            idle_turns = if (self.phase - from).abs() < RUN_UP * self.motion.scale() { idle_turns + 1 } else { 0 };
            if idle_turns == 2 {
                return Err(self.refusal(net, self.motion.obstacles(net, scalar(self.value_at(phase)))));
            }
        }
        Err(self.refusal(net, Vec::new()))
    }

    /// How far it has come.
    pub fn phase(&self) -> f64 {
        self.phase
    }

    /// Whether the value falls at present as the phase rises.
    pub fn is_reversed(&self) -> bool {
        self.sense < 0.0
    }

    /// A copy of the net that has been driven a little, one way or the other.
    pub(crate) fn nudged(&self, net: &Net) -> Result<Net, Refusal> {
        let mut copy = net.clone();
        self.clone().move_to(&mut copy, self.phase + 10.0 * RUN_UP * self.motion.scale()).map(|()| copy)
    }

    /// Runs a copy of the net until it is as it is now.
    pub fn period(&self, net: &Net) -> Result<Period, Refusal> {
        /// Enough for two Geneva stages of six slots.
        const MOST_ROUNDS: usize = 36;
        let (mut drive, mut copy, scale) = (self.clone(), net.clone(), self.motion.scale());
        let (start, mut first_round) = (self.value_at(self.phase), None);
        let is_angle = net.objects[self.motion.grip.driver].kind == Kind::Scalar(Quantity::Angle);
        self.nudged(net)?;
        for _ in 0..MOST_ROUNDS {
            let ahead = (start - drive.value_at(drive.phase)) * drive.sense;
            let way = match is_angle {
                true => Some(TAU - (ROUNDING - ahead).rem_euclid(TAU) + ROUNDING),
                false => (ahead > ROUNDING * scale).then_some(ahead),
            };
            match (drive.run_toward(&mut copy, drive.phase + way.unwrap_or(10.0 * scale))?, way) {
                (true, None) => break,
                (true, Some(_)) if drive.sense == self.sense => {
                    let length = drive.phase - self.phase;
                    if self.is_back(net, &copy) {
                        return Ok(Period { length, is_closed: true });
                    }
                    first_round.get_or_insert(length);
                }
                _ => {}
            }
        }
        Ok(Period { length: first_round.unwrap_or(if is_angle { TAU } else { scale }), is_closed: false })
    }

    pub(crate) fn renew(&mut self, net: &mut Net) {
        self.motion.renew(net);
    }

    /// The steps that each move replays.
    pub fn steps(&self, net: &Net) -> Vec<PlannedStep> {
        self.motion.steps(net)
    }

    /// Stops where it is.
    pub fn finish(self, net: &mut Net) {
        self.conclude(net);
    }

    pub(crate) fn conclude(self, net: &mut Net) -> Trail {
        self.motion.conclude(net)
    }

    /// Puts the net back as it was.
    pub fn cancel(self, net: &mut Net) {
        *net = Arc::unwrap_or_clone(self.original);
    }

    fn value_at(&self, phase: f64) -> f64 {
        self.mark[1] + self.sense * (phase - self.mark[0])
    }

    fn refusal(&self, net: &Net, causes: Vec<Cause>) -> Refusal {
        Refusal { causes, reached: net.values[self.motion.grip.driver].x }
    }

    /// Goes to a phase, or else to the end of the range, and turns there. Says whether it got to the phase.
    fn run_toward(&mut self, net: &mut Net, phase: f64) -> Result<bool, Refusal> {
        let (earlier, values, target) = (self.motion.clone(), net.snapshot(), self.value_at(phase));
        if !super::is_workable(target) {
            return Err(self.refusal(net, Vec::new()));
        }
        let arrived = self.motion.move_to(net, scalar(target));
        let (end, scale) = (net.values[self.motion.grip.driver].x, self.motion.scale());
        if arrived || (target - end).abs() <= ROUNDING * scale {
            self.phase = phase;
            return Ok(true);
        }
        self.phase = self.mark[0] + self.sense * (end - self.mark[1]);
        if let jam @ [Cause::Toggling(_), ..] = &self.motion.switching.jam[..] {
            return Err(self.refusal(net, jam.to_vec()));
        }
        (self.mark, self.sense) = ([self.phase, end], -self.sense);
        // Right on a dead centre nothing tells the branches apart, so it is approached once more.
        let at_end = net.values.clone();
        net.go_back_to(values);
        net.swing_gates();
        self.motion = earlier;
        self.motion.move_to(net, scalar(end - (RUN_UP * scale).copysign(target - end)));
        self.push_through(net, &at_end);
        Ok(false)
    }

    /// On a dead centre, something moves far more than the value. Has that drive it to the other side (after Döring,
    /// section 5.2.3). At an end stop there is no such thing.
    fn push_through(&mut self, net: &mut Net, at_end: &[Vector]) {
        let (system, driver) = (&self.motion.traveller.system, self.motion.grip.driver);
        let can_drive = |&(id, _): &(ObjectId, &ObjectId)| {
            let object = system.objects[id];
            !object.fixed && !object.kind.is_direction() && object.role != Role::Helper
        };
        let ways = system.ids().zip(&system.sources).filter(can_drive).map(|(id, &source)| {
            ((at_end[source] - net.values[source]).norm() / system.scale(id, &self.motion.traveller.now), source)
        });
        let Some((_, fastest)) = ways.filter(|way| way.0 > 20.0 * RUN_UP).max_by(|a, b| a.0.total_cmp(&b.0)) else {
            return;
        };
        let mut ranking = self.motion.grip.ranking.clone();
        [&mut ranking.firm, &mut ranking.pliant].into_iter().for_each(|row| row.retain(|it| it.0 != driver));
        ranking.pliant.push(Scalar(driver));
        self.motion.leave_heading(net);
        let mut push = Motion::new(net, Grip::new(fastest, Vec::from_iter(net.owners[fastest]), &ranking));
        let (way, short) = (at_end[fastest] - net.values[fastest], at_end[driver].x - net.values[driver].x);
        push.move_to(net, at_end[fastest] + way);
        let has_turned = (0.1..10.0).contains(&((at_end[driver].x - net.values[driver].x) / short));
        if has_turned && (net.values[fastest] - at_end[fastest]).dot(&way) > 0.0 {
            push.finish(net);
            self.motion.renew(net);
        } else {
            push.cancel(net);
        }
    }

    fn is_back(&self, start: &Net, now: &Net) -> bool {
        /// On a dead centre, places are only as sure as the root of the tolerance.
        const SAME: f64 = 1e-4;
        let size = self.motion.traveller.system.size;
        start.objects.iter().zip(start.values.iter().zip(&now.values)).all(|(object, (before, after))| {
            let change = (after - before).norm();
            match object.kind {
                Kind::Scalar(Quantity::Angle) => (change / 2.0).sin().abs() < SAME,
                Kind::Scalar(Quantity::Other(_)) => true,
                Kind::Direction(_) => change < SAME,
                Kind::Scalar(Quantity::Length) | Kind::Point(_) => change < SAME * size,
            }
        })
    }
}
