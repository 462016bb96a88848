//! The arrows in the preview of a solid that has no sizes of its own. They move what it is made from.

use bevy_egui::egui::Stroke;
use nalgebra::{Point3, Vector3};

use super::profile::{bounds_of, is_free};
use crate::editor::drafting::span::middle_of;
use crate::editor::overlay::Pen;
use crate::editor::selection::Target;
use crate::editor::theme;
use crate::editor::tools::handle::{Handle, Way, axis_name};
use crate::editor::view::Sphere;
use crate::model::scene::{Entry, Reference, Solid};
use crate::model::{Id, Model};
use crate::solver::Thing;

/// Moves a solid, a sketch or a point.
pub struct Mover {
    pub item: Reference,
    /// The points and planes that carry it.
    pub geometry: Vec<Reference>,
    /// Each with the name of the size that says how far.
    pub axes: Vec<(&'static str, Vector3<f64>)>,
}

impl Mover {
    /// `None` if nothing of it is free.
    pub fn of(model: &Model, item: Reference) -> Option<Self> {
        let (id, net) = (model.find(item.as_str()).ok()?, model.net());
        let is_free = |thing: &Thing| is_free(model, *thing);
        let points = Target::whole(model, id).points(model);
        let sketch = points.first().and_then(|&point| net.sketch_of(point));
        let sketch = sketch.filter(|_| points.iter().all(|&point| net.sketch_of(point) == sketch));
        let planes = match id {
            Id::Geometry(_) => Vec::new(),
            _ => points.iter().filter_map(|&point| net.sketch_of(point)).chain(walls(model, id)).collect(),
        };
        let planes = indexmap::IndexSet::<Thing>::from_iter(planes.into_iter().filter(is_free));
        let ways = match sketch.and_then(|plane| net.frame(plane)) {
            Some(frame) => {
                let across = [frame.x_axis, frame.normal.cross(&frame.x_axis)];
                (!planes.is_empty()).then_some(frame.normal).into_iter().chain(across).collect()
            }
            None => vec![Vector3::x(), Vector3::y(), Vector3::z()],
        };
        let axis = |(way, name): (Vector3<f64>, _)| (axis_name(way).unwrap_or(name), way * way[way.iamax()].signum());
        let geometry = Vec::from_iter(planes.iter().chain(&points).map(|&thing| model.reference_to(thing)));
        let axes = ways.into_iter().zip(["u", "v", "w"]).map(axis).collect();
        planes.iter().chain(&points).any(is_free).then_some(Self { item, geometry, axes })
    }

    /// How far it is to go, given the value of each size.
    pub fn shift(&self, value: impl Fn(&str) -> f64) -> Vector3<f64> {
        self.axes.iter().map(|&(size, way)| way * value(size)).sum()
    }

    /// They stand where it is in the preview, which may be short of where it was asked to go.
    pub fn handles(&self, model: &Model, value: impl Fn(&str) -> f64) -> Vec<Handle> {
        let Some(at) = self.place(model) else { return Vec::new() };
        self.axes
            .iter()
            .map(|&(size, way)| Handle { size, start: at - way * value(size), way: Way::Either(way) })
            .collect()
    }

    /// Draws a solid that it moves, which has gone into the result and cannot be seen.
    pub fn draw_ghost(&self, model: &Model, pen: &Pen) {
        let Ok(Id::Solid(id)) = model.find(self.item.as_str()) else { return };
        let Ok(body) = model.solid(id).body else { return };
        let triangles = body.triangles().map(|(_, corners)| corners.map(|at| body.points()[at]));
        pen.fill_triangles(triangles, theme::orange().gamma_multiply(0.08));
        for edge in body.edges() {
            pen.dashed(
                &Vec::from_iter(edge.path.iter().map(|&at| body.points()[at])),
                Stroke::new(1.2, theme::amber()),
            );
        }
    }

    fn place(&self, model: &Model) -> Option<Point3<f64>> {
        match model.find(self.item.as_str()).ok()? {
            Id::Solid(id) => Some(Sphere::around(model.solid(id).body.ok()?.points())?.center),
            Id::Feature(id) => Some(bounds_of(model, id)?.center),
            Id::Geometry(id) => Some(middle_of(model.geometry(id).pose)),
            _ => None,
        }
    }
}

/// The planes of the polyhedra that a solid is made from.
fn walls(model: &Model, id: Id) -> Vec<Thing> {
    let parts = if let Id::Solid(id) = id { model.ancestry(id) } else { Vec::new() };
    let polyhedra = parts.into_iter().filter(|&id| matches!(model.entry(id), Entry::Solid(Solid::Polyhedron { .. })));
    polyhedra.flat_map(|id| model.things_named(id)).collect()
}
