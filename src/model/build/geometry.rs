//! Geometry and sketches.

use super::Builder;
use crate::model::error::{Fault, quoted};
use crate::model::index::{FeatureId, GeometryId};
use crate::model::lookup::SketchPart;
use crate::model::scene::{Geometry, Section, Site};
use crate::solver::{Mismatch, Quantity, Thing};

/// Things are made from those of earlier rounds, so the order in which they are written does not matter.
fn round(geometry: &Geometry) -> usize {
    match geometry {
        Geometry::Point { .. } | Geometry::Direction { .. } | Geometry::Line { .. } | Geometry::Plane { .. } => 0,
        Geometry::Point2 { .. } | Geometry::Line2 { .. } => 1,
        Geometry::Segment { .. } => 2,
        Geometry::Cylinder { .. } | Geometry::Sphere { .. } | Geometry::Arc { .. } => 3,
        Geometry::Circle { .. } => 4,
    }
}

impl Builder<'_> {
    pub(super) fn add_geometry(&mut self) -> Result<(), Fault> {
        let mut planes = Vec::new();
        for now in 0..=4 {
            for id in (0..self.index.geometry.len()).map(GeometryId) {
                let geometry = self.index.shape(self.scene, id);
                if round(geometry) == now {
                    let sketch = self.index.features[self.index.entry(id).owner.0].sketch;
                    let thing = self.make(id, geometry, sketch.and_then(|sketch| *planes.get(sketch.0)?))?;
                    self.bindings.things[id.0] = thing;
                    self.bindings.ids.insert(thing.into(), id.into());
                    self.is_made[id.0] = true;
                }
            }
            if now == 0 {
                planes = (0..self.index.features.len())
                    .map(|at| self.start_sketch(FeatureId(at)))
                    .collect::<Result<_, _>>()?;
            }
        }
        Ok(())
    }

    /// Makes the origin and axes of the sketch that a feature starts, and gives its plane.
    fn start_sketch(&mut self, feature: FeatureId) -> Result<Option<Thing>, Fault> {
        let Some(path) = self.index.feature(self.scene, feature).sketch_on.as_ref().map(|path| path.as_str()) else {
            return Ok(None);
        };
        let site = Site { text: Some(path.to_owned()), ..self.index.site(feature, Section::SketchOn, None) };
        let fault = |cause: String| Fault { site: Box::new(site.clone()), cause: format!("sketch_on: {cause}") };
        let plane = self.find(feature, path).map_err(fault)?;
        let parts = [
            (SketchPart::Origin, self.net.point2(plane, [0.0, 0.0])),
            (SketchPart::XAxis, self.net.line2(plane, [0.0, 0.0], [1.0, 0.0])),
            (SketchPart::YAxis, self.net.line2(plane, [0.0, 0.0], [0.0, 1.0])),
        ];
        for (part, thing) in parts {
            let thing = thing.map_err(|_| fault(format!("{} is not a plane", quoted(path))))?;
            self.net.fix(thing, true);
            self.bindings.sketch_parts.insert((feature, part), thing);
        }
        Ok(Some(plane))
    }

    fn make(&mut self, id: GeometryId, geometry: &Geometry, plane: Option<Thing>) -> Result<Thing, Fault> {
        let index = self.index;
        let plane =
            || plane.ok_or_else(|| index.fault(id, None, "this belongs in a sketch; give its feature a sketch_on"));
        let made: Result<Thing, Mismatch> = match geometry {
            Geometry::Point { at, .. } => self.net.point(*at),
            Geometry::Point2 { at, .. } => self.net.point2(plane()?, *at),
            Geometry::Direction { along, .. } => self.net.direction(*along),
            Geometry::Line { through, along, .. } => self.net.line(*through, *along),
            Geometry::Line2 { through, along, .. } => self.net.line2(plane()?, *through, *along),
            Geometry::Plane { through, normal, x_axis, .. } => self.net.plane(*through, *normal, *x_axis),
            Geometry::Segment { from, to } => {
                let (from, to) = (self.thing(id, from)?, self.thing(id, to)?);
                self.net.segment(from, to)
            }
            Geometry::Circle { center, radius, normal } => {
                let normal = normal.as_ref().map(|normal| self.thing(id, normal)).transpose()?;
                let (center, radius) = (self.thing(id, center)?, self.scalar(id, radius, Quantity::Length)?);
                self.net.circle(center, radius, normal)
            }
            Geometry::Arc { center, from, to } => {
                let (center, from, to) = (self.thing(id, center)?, self.thing(id, from)?, self.thing(id, to)?);
                self.net.arc(center, from, to)
            }
            Geometry::Sphere { center, radius } => {
                let (center, radius) = (self.thing(id, center)?, self.scalar(id, radius, Quantity::Length)?);
                self.net.sphere(center, radius)
            }
            Geometry::Cylinder { axis, radius } => {
                let (axis, radius) = (self.thing(id, axis)?, self.scalar(id, radius, Quantity::Length)?);
                self.net.cylinder(axis, radius)
            }
        };
        let thing = made.map_err(|mismatch| index.fault(id, None, mismatch))?;
        if geometry.fixed() == Some(true) {
            self.net.fix(thing, true);
        }
        Ok(thing)
    }
}
