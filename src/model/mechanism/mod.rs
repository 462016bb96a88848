//! Runs a model by its drive.

mod collisions;
mod cycle;

use nalgebra::Vector3;

pub use self::collisions::Collision;
pub use self::cycle::{Cycle, Kinematics, Sample, Trace};
use super::Current;
use super::Model;
use super::error::Error;
use super::gesture::Gesture;
use super::index::ParamId;
use super::inversion::Course;
use super::number::readable;
use crate::solver::{Drive, Ranking, Refusal, Scalar};

impl Model {
    /// The parameter that drives it.
    pub fn drive(&self) -> Option<ParamId> {
        self.bindings.motion.drive
    }

    /// How much of its own unit the drive runs through in a second: what the scene says, or else a quarter turn. Any other
    /// drive has the rate of its [cycle](Model::cycle).
    pub fn rate(&self) -> Option<f64> {
        let param = &self.bindings.params[self.drive()?.0];
        self.scene.motion.rate.or(param.unit.is_angle().then(|| std::f64::consts::FRAC_PI_2 / param.size))
    }

    /// Whether the gesture under way is [`Command::Drive`](super::Command::Drive).
    pub fn is_driving(&self) -> bool {
        matches!(self.gesture, Some(Gesture::Drive(..)))
    }

    pub(super) fn drive_on(&mut self, way: f64) -> Result<(), Error> {
        let (id, drive) = self.start_driving()?;
        let phase = drive.phase();
        self.course.last = Vector3::x() * phase;
        let moved = self.travel(Vector3::x() * (phase + way * self.unit_size(id)))?;
        match self.course.stopped_by {
            Some(solid) => Err(self.refused_by_inversion(id, way * f64::INFINITY, solid)),
            None => moved.map_err(|refusal| self.stalled(id, &refusal)),
        }
    }

    fn start_driving(&mut self) -> Result<(ParamId, &Drive), Error> {
        if let Some(id) = self.drive().filter(|_| !self.is_driving()) {
            self.mark_baseline(Some(id));
            let ranking = self.ranking_to_drive(id);
            let drive = self.net.drive(self.bindings.params[id.0].scalar, &ranking, self.is_reversed);
            (self.gesture, self.course) = (Some(Gesture::Drive(id, drive)), Course::default());
            self.fixings = ranking.fixings;
        }
        match &self.gesture {
            Some(Gesture::Drive(id, drive)) => Ok((*id, drive)),
            _ => Err(Error::Invalid("the scene has no drive".into())),
        }
    }

    /// A link must not stretch where a rocker should turn back. So all parameters are held, but for those that would
    /// give way from the start, and those with a preferred value, which are springs.
    fn ranking_to_drive(&self, id: ParamId) -> Ranking {
        let scalar = self.bindings.params[id.0].scalar;
        // It runs the same way whatever was picked last.
        let mut rule = self.ranking_to_set_with(Current::None, self.owner(id), &[scalar.into()]);
        rule.fixings.items.push((scalar.into(), false));
        let is_held = |&other: &ParamId| {
            other != id
                && !self.bindings.params[other.0].is_measure
                && self.index.param(&self.scene, other).prefer.is_none()
        };
        let others =
            Vec::from_iter(self.parameters().filter(is_held).map(|other| self.bindings.params[other.0].scalar));
        let holding = |stays: &dyn Fn(Scalar) -> bool| {
            let mut ranking = rule.clone();
            ranking.fixings.items.extend(others.iter().filter(|&&it| stays(it)).map(|&it| (it.into(), true)));
            ranking
        };
        let nudged = |ranking: &Ranking| self.net.drive(scalar, ranking, false).nudged(&self.net);
        let strict = holding(&|_| true);
        match nudged(&strict).err().and_then(|_| nudged(&rule).ok()) {
            Some(net) => holding(&|other| net.value(other) == self.net.value(other)),
            None => strict,
        }
    }

    fn stalled(&self, id: ParamId, refusal: &Refusal) -> Error {
        let (param, culprits) = (&self.bindings.params[id.0], self.culprits(&refusal.causes));
        let reached = readable(refusal.reached / param.size, param.unit.symbol());
        let why = if culprits.is_empty() { String::new() } else { format!(", because {}", self.because(&culprits)) };
        Error::Refused { reason: format!("{} cannot drive on from {reached}{why}", self.path(id)), culprits }
    }
}
