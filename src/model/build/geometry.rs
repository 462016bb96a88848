//! Geometry and sketches.

use super::Builder;
use crate::model::error::{Fault, quoted};
use crate::model::index::{FeatureId, GeometryId, SolidId};
use crate::model::lookup::SketchPart;
use crate::model::scene::{Geometry, Section, Site};
use crate::solver::{Mismatch, Placing, Quantity, Thing};

impl Builder<'_> {
    pub(super) fn add_geometry(&mut self) -> Result<(), Fault> {
        // Each instance of a row may rest on the one before, so going from the first keeps the wait short.
        for node in self.filled().map(|id| &self.index.features[id.0]).filter(|node| node.host != FeatureId::ROOT) {
            node.geometry.clone().try_for_each(|at| self.ensure(GeometryId(at)))?;
            node.solids.clone().try_for_each(|at| self.ensure(SolidId(at)))?;
        }
        // What has coordinates goes first, so that it keeps its written order, which breaks ties in the edit rule.
        let mut ids: Vec<GeometryId> = (self.old.geometry..self.index.geometry.len()).map(GeometryId).collect();
        ids.sort_by_key(|&id| self.index.shape(self.scene, id).fixed().is_none());
        ids.into_iter().try_for_each(|id| self.ensure(id))?;
        self.filled().try_for_each(|id| self.ensure(id))
    }

    pub(super) fn add_shape(&mut self, id: GeometryId) -> Result<(), Fault> {
        let geometry = self.index.shape(self.scene, id);
        let placed =
            (!self.index.is_written(id) && geometry.fixed().is_some()).then(|| self.placement(id)).transpose()?;
        let thing = self.make(id, placed.map(|placement| placement.apply(geometry)).as_ref().unwrap_or(geometry))?;
        self.bindings.things[id.0] = thing;
        self.bindings.ids.insert(thing.into(), id.into());
        Ok(())
    }

    /// Makes the origin and axes of the sketch that a feature starts, if it does.
    pub(super) fn add_sketch(&mut self, feature: FeatureId) -> Result<(), Fault> {
        let Some(path) =
            self.index.layers(self.scene, feature).find_map(|layer| Some(layer.sketch_on.as_ref()?.as_str()))
        else {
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
        self.bindings.planes.insert(feature, plane);
        self.note_named(feature.into(), [plane]);
        Ok(())
    }

    /// The plane that a feature draws in.
    pub(super) fn plane_of(&mut self, feature: FeatureId) -> Result<Option<Thing>, Fault> {
        let Some(sketch) = self.index.features[feature.0].sketch else { return Ok(None) };
        self.ensure(sketch)?;
        Ok(self.bindings.planes.get(&sketch).copied())
    }

    fn make(&mut self, id: GeometryId, geometry: &Geometry) -> Result<Thing, Fault> {
        let index = self.index;
        let is_flat = matches!(geometry, Geometry::Point2 { .. } | Geometry::Line2 { .. } | Geometry::Spot2 { .. });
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
            Geometry::Placed { on, from, toward, shift, turn, tilt } => {
                let on = self.plane(id, on)?;
                let [from, toward] =
                    [from, toward].map(|point| point.as_ref().map(|it| self.thing(id, it)).transpose());
                let shift = shift.as_ref().map(|shift| self.lengths(id.into(), shift)).transpose()?;
                let [turn, tilt] =
                    [turn, tilt].map(|it| it.as_ref().map(|it| self.scalar(id, it, Quantity::Angle)).transpose());
                self.net.placed(on, Placing { from: from?, toward: toward?, shift, turn: turn?, tilt: tilt? })
            }
            Geometry::Spot { on, at } => {
                let (on, at) = (self.plane(id, on)?, self.lengths(id.into(), at)?);
                self.net.spot(on, at)
            }
            Geometry::Spot2 { at } => {
                let at = self.lengths(id.into(), at)?;
                Ok(self.net.spot2(plane()?, at))
            }
            Geometry::Image { of, from, to } => {
                let (of, planes) = (self.thing(id, of)?, [self.plane(id, from)?, self.plane(id, to)?]);
                self.net.image(of, planes)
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
