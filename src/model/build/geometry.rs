//! Geometry and sketches.

use super::Builder;
use crate::model::error::{Fault, quoted};
use crate::model::index::{FeatureId, GeometryId};
use crate::model::lookup::SketchPart;
use crate::model::scene::{Geometry, Section, Site};
use crate::solver::{Mismatch, Quantity, Thing};

impl Builder<'_> {
    pub(super) fn add_geometry(&mut self) -> Result<(), Fault> {
        // What has coordinates goes first, so that it keeps its written order, which breaks ties in the edit rule.
        let mut ids: Vec<GeometryId> = (0..self.index.geometry.len()).map(GeometryId).collect();
        ids.sort_by_key(|&id| self.index.shape(self.scene, id).fixed().is_none());
        ids.into_iter().try_for_each(|id| self.ensure(id))?;
        (0..self.index.features.len()).try_for_each(|at| self.ensure(FeatureId(at)))
    }

    pub(super) fn add_shape(&mut self, id: GeometryId) -> Result<(), Fault> {
        let thing = self.make(id, self.index.shape(self.scene, id))?;
        self.bindings.things[id.0] = thing;
        self.bindings.ids.insert(thing.into(), id.into());
        Ok(())
    }

    /// Makes the origin and axes of the sketch that a feature starts, if it does.
    pub(super) fn add_sketch(&mut self, feature: FeatureId) -> Result<(), Fault> {
        let Some(path) = self.index.feature(self.scene, feature).sketch_on.as_ref().map(|path| path.as_str()) else {
            return Ok(());
        };
        let site = Site { text: Some(path.to_owned()), ..self.index.site(feature, Section::SketchOn, None) };
        let fault = |cause: String| Fault { site: Box::new(site.clone()), cause: format!("sketch_on: {cause}") };
        let plane = self.find(feature, path, fault)?;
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
        self.planes.insert(feature, plane);
        self.note_named(feature.into(), [plane]);
        Ok(())
    }

    /// The plane that a feature draws in.
    pub(super) fn plane_of(&mut self, feature: FeatureId) -> Result<Option<Thing>, Fault> {
        let Some(sketch) = self.index.features[feature.0].sketch else { return Ok(None) };
        self.ensure(sketch)?;
        Ok(self.planes.get(&sketch).copied())
    }

    fn make(&mut self, id: GeometryId, geometry: &Geometry) -> Result<Thing, Fault> {
        let index = self.index;
        let is_flat = matches!(geometry, Geometry::Point2 { .. } | Geometry::Line2 { .. });
        let plane = if is_flat { self.plane_of(index.entry(id).owner)? } else { None };
        let plane =
            || plane.ok_or_else(|| index.fault(id, None, "this belongs in a sketch; give its feature a sketch_on"));
        let made: Result<Thing, Mismatch> = match geometry {
            Geometry::Point { at, .. } => self.net.point(*at),
            Geometry::Point2 { at, .. } => self.net.point2(plane()?, *at),
            Geometry::Direction { along, .. } => self.net.direction(*along),
            Geometry::Line { through, along, .. } => self.net.line(*through, *along),
            Geometry::Line2 { through, along, .. } => self.net.line2(plane()?, *through, *along),
            Geometry::Plane { through, normal, x_axis, .. } => self.net.plane(*through, *normal, *x_axis),
            Geometry::Segment { from, to, .. } => {
                let (from, to) = (self.thing(id, from)?, self.thing(id, to)?);
                self.net.segment(from, to)
            }
            Geometry::Circle { center, radius, normal, .. } => {
                let normal = normal.as_ref().map(|normal| self.thing(id, normal)).transpose()?;
                let (center, radius) = (self.thing(id, center)?, self.scalar(id, radius, Quantity::Length)?);
                self.net.circle(center, radius, normal)
            }
            Geometry::Arc { center, from, to, .. } => {
                let (center, from, to) = (self.thing(id, center)?, self.thing(id, from)?, self.thing(id, to)?);
                self.net.arc(center, from, to)
            }
            Geometry::Spline { points, closed, .. } => {
                let around = points.iter().chain(points.first().filter(|_| *closed));
                let points: Vec<Thing> = around.map(|point| self.thing(id, point)).collect::<Result<_, _>>()?;
                self.net.spline(&points)
            }
            Geometry::Sphere { center, radius } => {
                let (center, radius) = (self.thing(id, center)?, self.scalar(id, radius, Quantity::Length)?);
                self.net.sphere(center, radius)
            }
            Geometry::Cylinder { axis, radius } => {
                let (axis, radius) = (self.thing(id, axis)?, self.scalar(id, radius, Quantity::Length)?);
                self.net.cylinder(axis, radius)
            }
            Geometry::Edge(a, b) => {
                let planes = [self.thing(id, a)?, self.thing(id, b)?];
                self.net.meeting(&planes)
            }
            Geometry::Corner(a, b, c) => {
                let planes = [self.thing(id, a)?, self.thing(id, b)?, self.thing(id, c)?];
                self.net.meeting(&planes)
            }
        };
        let thing = made.map_err(|mismatch| index.fault(id, None, mismatch))?;
        if geometry.fixed() == Some(true) {
            self.net.fix(thing, true);
        }
        Ok(thing)
    }
}
