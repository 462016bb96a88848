//! Instances that come and go in the middle of a gesture.

use nalgebra::Vector3;

use crate::model::Model;
use crate::model::error::{Error, Fault};
use crate::model::gesture::Gesture;
use crate::model::index::FeatureId;
use crate::solver::Refusal;

impl Model {
    /// Moves the gesture toward a target, and the instances with it. If they make no sense there, it stays where it was.
    pub(in crate::model) fn travel(&mut self, target: Vector3<f64>) -> Result<Result<(), Refusal>, Error> {
        let last = self.course.last;
        let mut moved = self.advance_with_all(target);
        if self.is_hindered(&moved, target, (target - last).norm())
            && self.shed_for(target).map_err(Fault::into_refusal)?
        {
            moved = self.advance_with_all(target);
        }
        let Err(fault) = self.regrow() else { return Ok(moved) };
        if self.growth.is_torn || {
            _ = self.advance_with_all(last);
            self.regrow().is_err()
        } {
            self.start_afresh();
        }
        Err(fault.into_refusal())
    }

    /// Planning costs far more than a move, so the old plan serves for as long as it leaves the new instances alone.
    fn advance_with_all(&mut self, target: Vector3<f64>) -> Result<(), Refusal> {
        // A drive that has turned cannot take its step again.
        if self.is_driving() && self.growth.outgrown.is_some() {
            self.renew_gesture();
        }
        let Some(mark) = self.growth.outgrown else { return self.advance(target) };
        let (values, course) = (self.net.snapshot(), self.course);
        let moved = self.advance(target);
        if moved.is_ok()
            && !self.lags(target, (target - course.last).norm())
            && !self.net.has_moved_under(mark, &values)
        {
            return moved;
        }
        self.net.go_back_to(values);
        self.course = course;
        self.renew_gesture();
        self.advance(target)
    }

    /// Whether a drag is behind its target, after a step of some length.
    pub(super) fn lags(&self, target: Vector3<f64>, way: f64) -> bool {
        self.grip().is_some_and(|grip| (grip.coords - target).norm() > 1e-6 * way)
    }

    pub(super) fn renew_gesture(&mut self) {
        self.growth.outgrown = None;
        match &mut self.gesture {
            Some(Gesture::Slide(_, slide)) => slide.renew(&mut self.net),
            Some(Gesture::Drag(_, drag)) => drag.renew(&mut self.net),
            Some(Gesture::Drive(_, drive)) => drive.renew(&mut self.net),
            Some(Gesture::Proposal(_)) | None => {}
        }
    }

    /// Forgets what has happened to the instances in a gesture, and says whether anything has.
    pub(in crate::model) fn end_growth_in_gesture(&mut self) -> bool {
        self.growth.outgrown = None;
        std::mem::take(&mut self.growth.is_in_gesture)
    }

    pub(super) fn held_features(&self) -> Vec<FeatureId> {
        let held = match &self.gesture {
            Some(Gesture::Slide(id, _) | Gesture::Drive(id, _)) => vec![self.owner(*id)],
            Some(Gesture::Drag(things, _)) => {
                things.iter().filter_map(|&it| Some(self.owner(self.id_of(it)?))).collect()
            }
            Some(Gesture::Proposal(_)) | None => Vec::new(),
        };
        held.into_iter().flat_map(|feature| self.index.outwards(feature)).collect()
    }
}
