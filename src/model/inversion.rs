//! Stops an edit before it turns a polyhedron or a skin inside out.

use nalgebra::Vector3;

use super::Model;
use super::build::Recipe;
use super::gesture::Gesture;
use super::index::SolidId;
use super::scene::Solid;
use crate::solid::normal_of;
use crate::solver::Refusal;

/// The share of its way that an edit stops short by, which leaves something to see and to take hold of.
const MARGIN: f64 = 0.02;
const HALVINGS: usize = 10;

/// The targets of the gesture under way.
#[derive(Clone, Copy, Debug, Default)]
pub struct Course {
    start: Vector3<f64>,
    pub last: Vector3<f64>,
    /// The solid that has kept it from its latest target.
    pub stopped_by: Option<SolidId>,
}

impl From<Vector3<f64>> for Course {
    fn from(start: Vector3<f64>) -> Self {
        Self { start, last: start, stopped_by: None }
    }
}

impl Model {
    /// Moves the gesture under way toward a target.
    pub(super) fn advance(&mut self, target: Vector3<f64>) -> Result<(), Refusal> {
        let Some(mut gesture) = self.gesture.take() else { return Ok(()) };
        let guarded = self.guarded(matches!(gesture, Gesture::Drag(..)));
        let (from, before) = (self.course.last, (!guarded.is_empty()).then(|| gesture.clone()));
        let result = gesture.go(&mut self.net, target);
        // Beyond where it is refused, a value stays the same.
        let mut to = result.as_ref().err().map_or(target, |refusal| Vector3::x() * refusal.reached);
        self.course.stopped_by = self.first_inverted(&guarded);
        // Building all in each halving would take long, so others are only looked at where these stop.
        let mut watched = Vec::from_iter(self.course.stopped_by);
        while let Some(before) = before.as_ref().filter(|_| !watched.is_empty()) {
            let sound = self.last_sound(before, [from, to], &watched);
            to = sound + (from - sound).cap_magnitude(MARGIN * (sound - self.course.start).norm());
            gesture = before.clone();
            _ = gesture.go(&mut self.net, to);
            let Some(other) = self.first_inverted(&guarded).filter(|it| !watched.contains(it)) else { break };
            watched.push(other);
            self.course.stopped_by = Some(other);
        }
        if to.iter().all(|coordinate| coordinate.is_finite()) {
            self.course.last = to;
        }
        self.gesture = Some(gesture);
        result
    }

    /// The farthest target on a way at which some solids are still sound.
    fn last_sound(
        &mut self,
        before: &Gesture,
        [mut sound, mut inverted]: [Vector3<f64>; 2],
        solids: &[SolidId],
    ) -> Vector3<f64> {
        let mut farthest = before.clone();
        for _ in 0..HALVINGS {
            let (middle, mut trial) = (sound.lerp(&inverted, 0.5), farthest.clone());
            _ = trial.go(&mut self.net, middle);
            match self.first_inverted(solids) {
                Some(_) => inverted = middle,
                None => (sound, farthest) = (middle, trial),
            }
        }
        sound
    }

    /// The polyhedra that are sound. A box whose size is typed as zero is only marked, like any other such solid.
    fn guarded(&mut self, with_boxes: bool) -> Vec<SolidId> {
        let is_polyhedron = |&id: &SolidId| match self.index.solid(&self.scene, id) {
            Solid::Polyhedron { .. } | Solid::Faceted { .. } | Solid::Skin { .. } => true,
            Solid::Box { .. } => with_boxes,
            _ => false,
        };
        let polyhedra: Vec<SolidId> =
            self.solids().filter(is_polyhedron).filter(|&id| self.bindings.solids[id.0].inputs.is_some()).collect();
        polyhedra.into_iter().filter(|&id| self.first_inverted(&[id]).is_none()).collect()
    }

    fn first_inverted(&mut self, solids: &[SolidId]) -> Option<SolidId> {
        self.version += 1;
        solids.iter().copied().find(|&id| {
            self.refresh_body(id);
            self.bodies[id.0].body.is_err() || self.has_turned_over(id)
        })
    }

    /// Turned inside out twice in one step, a solid is sound again, but its faces look away from their planes.
    fn has_turned_over(&self, id: SolidId) -> bool {
        let Recipe::Faceted { corners, facets, planes } = &self.bindings.solids[id.0].recipe else { return false };
        facets.iter().zip(planes).any(|(facet, &plane)| {
            let rim = Vec::from_iter(facet[0].iter().filter_map(|&corner| self.net.position(corners[corner])));
            normal_of(&rim).zip(self.net.frame(plane)).is_some_and(|(normal, frame)| normal.dot(&frame.normal) < 0.0)
        })
    }
}
