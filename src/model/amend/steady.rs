//! A sketch on a side face has its origin at an end of a segment. When that segment is cut short, the sketch stays.

use nalgebra::Vector2;

use super::Amendment;
use crate::model::Model;
use crate::model::build::build;
use crate::model::error::Fault;
use crate::model::index::{GeometryId, Id};
use crate::model::lookup::SketchPart;
use crate::model::number::tidy;
use crate::model::patch::Patch;
use crate::model::scene::{Entry, Geometry, Reference};
use crate::solver::Frame;

impl Model {
    /// Those that an amendment might shift, as they are before it.
    pub(super) fn frames_at_risk(&self, amendment: &Amendment) -> Vec<(Reference, Frame)> {
        let replaces = |(path, entry): (&Reference, &Entry)| {
            matches!(entry, Entry::Geometry(Geometry::Segment { .. })) && self.find(path.as_str()).is_ok()
        };
        let sketches = self.features().filter_map(|id| self.sketch(id).filter(|sketch| sketch.feature == id));
        let on_faces = sketches.filter(|sketch| self.bindings.face_names.contains_key(&sketch.plane));
        let frames = on_faces.map(|sketch| (self.reference(sketch.feature), sketch.frame));
        if amendment.entries().any(replaces) { frames.collect() } else { Vec::new() }
    }

    /// Gives the sketches of the amended scene the coordinates that keep them in place.
    pub(super) fn steady(
        &mut self,
        mut frames: Vec<(Reference, Frame)>,
        patches: &mut Vec<Patch>,
    ) -> Result<(), Fault> {
        // One sketch may carry the face that the next is on.
        for _ in 0..frames.len() {
            let ((net, bindings), count) = (build(&self.scene, &self.index, &self.bevels)?, patches.len());
            for (path, before) in &mut frames {
                let Ok(Id::Feature(sketch)) = self.find(path.as_str()) else { continue };
                let origin = bindings.sketch_parts.get(&(sketch, SketchPart::Origin));
                let Some(now) = origin.and_then(|&origin| net.frame(net.sketch_of(origin)?)) else { continue };
                let shift = now.to_local(std::mem::replace(before, now).origin).coords.xy();
                if shift.norm() > 1e-12 * now.origin.coords.norm() {
                    let own = self.index.features.iter().filter(|node| node.sketch == Some(sketch));
                    let ids = own
                        .flat_map(|node| node.geometry.clone())
                        .filter(|&at| self.index.is_lasting(GeometryId(at).into()));
                    for id in Vec::from_iter(ids) {
                        patches.extend(self.shift(GeometryId(id), shift));
                    }
                }
            }
            if patches.len() == count {
                break;
            }
        }
        Ok(())
    }

    fn shift(&mut self, id: GeometryId, by: Vector2<f64>) -> Option<Patch> {
        let mut geometry = self.index.shape(&self.scene, id).clone();
        let (Geometry::Point2 { at, .. } | Geometry::Line2 { through: at, .. }) = &mut geometry else { return None };
        *at = (Vector2::from(*at) + by).map(|value| tidy(value, 1e-13 * by.norm())).into();
        let mut patch = Patch::Geometry(id, geometry);
        patch.swap(&mut self.scene, &self.index);
        Some(patch)
    }
}
