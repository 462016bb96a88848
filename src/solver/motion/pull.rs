//! What pulls on a system in each step. Something that is not free to follow descends, as on a rubber band.

use super::gait::STRIDE;
use super::route::{Manner, Outcome};
use super::travel::Traveller;
use crate::solver::object::{ObjectId, Vector};
use crate::solver::plan::Method;

#[derive(Clone, Copy, Debug)]
pub struct Pull {
    pub id: ObjectId,
    pub aim: Vector,
}

/// Learns how far a dragged point must be pulled along its path, from how the slope changed over the last step.
pub struct Band {
    gain: f64,
    last: Option<(Vector, Vector)>,
    /// The steps in a row that got next to nowhere.
    creeping: usize,
}

impl Band {
    pub fn new() -> Self {
        Self { gain: 1.0, last: None, creeping: 0 }
    }

    fn stretch(&mut self, place: Vector, slope: Vector, size: f64) -> Option<Vector> {
        if let Some((last_place, last_slope)) = self.last.replace((place, slope)) {
            let moved = place - last_place;
            let bend = moved.dot(&(last_slope - slope));
            self.creeping = if moved.norm() < 1e-9 * size { self.creeping + 1 } else { 0 };
            if self.creeping == 0 {
                self.gain = if bend > 0.0 { moved.norm_squared() / bend } else { 2.0 * self.gain }.clamp(1e-6, 1e3);
            }
        }
        Some(slope * self.gain).filter(|pull| pull.norm() > 1e-12 * size && self.creeping < 40)
    }
}

/// How a route treats something that has a wish.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Hold {
    Given,
    /// It goes as near its aim as it can.
    Resisting,
    Computed,
}

impl Traveller {
    /// Lists the pulls. With a `band`, those on what resists are cut down to what it can follow.
    pub(super) fn gather_pulls(&mut self, mut band: Option<&mut Band>) {
        let mut pulls = std::mem::take(&mut self.pulls);
        pulls.clear();
        for at in self.granted.clone() {
            let (id, wish) = self.wishes[at];
            let hold = if wish == self.now[id] { Hold::Computed } else { self.hold(id) };
            if hold != Hold::Computed && !self.route.follows[id] {
                let open = self.wishes.iter().filter(|(id, wish)| *wish != self.now[*id]).map(|wish| wish.0);
                self.route.follow(&self.system, open, &self.restraints.limits);
            }
            let aim = match (hold, band.as_deref_mut()) {
                (Hold::Computed, _) => None,
                (Hold::Given, _) | (Hold::Resisting, None) => Some(wish),
                (Hold::Resisting, Some(band)) => self.attainable(id, wish, band),
            };
            pulls.extend(aim.map(|aim| Pull { id, aim }));
        }
        self.pulls = pulls;
    }

    /// The length of the pulls, in strides.
    #[inline]
    pub(super) fn way(&self) -> f64 {
        let strides =
            |pull: &Pull| (pull.aim - self.now[pull.id]).norm() / (STRIDE * self.system.scale(pull.id, &self.now));
        self.pulls.iter().map(strides).reduce(f64::max).unwrap_or(0.0)
    }

    /// The whole way as a multiple of the last step, if it goes on in that step's line.
    pub(super) fn pace(&self) -> Option<f64> {
        let (mut shared, mut ahead, mut behind) = (0.0, 0.0, 0.0);
        for &Pull { id, aim } in &self.pulls {
            let weight = self.system.scale(id, &self.now).recip();
            let (next, last) = ((aim - self.now[id]) * weight, (self.now[id] - self.before[id]) * weight);
            (shared, ahead, behind) =
                (shared + next.dot(&last), ahead + next.norm_squared(), behind + last.norm_squared());
        }
        (behind > 1e-26 && shared * shared > 0.8 * ahead * behind).then(|| shared / behind)
    }

    /// Whether the trial takes a dragged point farther from the pointer.
    pub(super) fn is_uphill(&self) -> bool {
        let Some(&(id, pointer)) = self.wishes.first().filter(|wish| Some(wish.0) == self.driver) else { return false };
        let [now, trial] = [&self.now, &self.trial].map(|values| (values[id] - pointer).norm());
        self.pulls.first().is_some_and(|pull| pull.id == id)
            && trial > now + 1e-14 * now + self.system.tolerance * self.system.size
    }

    /// Attempts so many strides of the pulls, only to see what happens.
    pub(super) fn probe(&mut self, strides: f64, is_thorough: bool) -> Outcome {
        let share = (strides / self.way()).min(1.0);
        self.attempt(share, Manner { is_thorough, is_tiny: is_thorough, ..Manner::default() })
    }

    fn hold(&self, id: ObjectId) -> Hold {
        let plan = &self.route.plan;
        let descents = plan.steps.iter().take_while(|_| !self.restraints.releases.is_empty());
        for step in descents.filter(|step| step.objects.contains(&id)) {
            if let Method::Descend(block) = &step.method {
                return if block.objects.last() == Some(&id) { Hold::Resisting } else { Hold::Computed };
            }
        }
        match plan.taken[id] {
            0 => Hold::Given,
            _ if plan.leaves_free(&self.system, id) => Hold::Resisting,
            _ => Hold::Computed,
        }
    }

    /// Where to pull something that resists, found by giving it a small tug. `None` if it is as near as it gets.
    fn attainable(&mut self, id: ObjectId, wish: Vector, band: &mut Band) -> Option<Vector> {
        self.pulls = vec![Pull { id, aim: wish }];
        let (way, place, scale) = (self.way(), self.now[id], self.system.scale(id, &self.now));
        let Some(tug) = [1e-2, 1e-3, 1e-4, 1e-6].into_iter().find(|&tug| self.probe(tug, false) == Outcome::Smooth)
        else {
            return Some(wish);
        };
        let slope = (self.trial[id] - place) * (way / tug).max(1.0);
        if self.system.kind(id).is_scalar() {
            return (slope.norm() > 1e-3 * (wish - place).norm() && slope.norm() > 1e-9 * scale).then_some(wish);
        }
        band.stretch(place, slope, scale.max((wish - place).norm())).map(|pull| place + pull)
    }
}
