//! The edges and corners of solids, as a sketch sees them.

use nalgebra::{Matrix3, Point3, Vector3};

use super::Scribe;
use super::copy::Likeness;
use super::flat::{Place, are_one, geometry_in, left_of, place_of};
use crate::editor::selection::Target;
use crate::model::scene::{Constraint, Entry, Geometry, Reference};
use crate::model::{Id, Model, SketchView, SolidId};
use crate::solid::{Curve, Surface};
use crate::solver::{Pose, Thing};

/// An edge of a solid.
pub struct Rim {
    /// What moves the faces on its two sides.
    pub handles: [Thing; 2],
    /// Each with the flat face that it runs into, if it does.
    pub ends: [(Point3<f64>, Option<Thing>); 2],
}

pub fn corner(model: &Model, planes: [Thing; 3]) -> Option<Point3<f64>> {
    let frames = [model.net().frame(planes[0])?, model.net().frame(planes[1])?, model.net().frame(planes[2])?];
    let offsets = Vector3::from(frames.map(|frame| frame.normal.dot(&frame.origin.coords)));
    Some(Matrix3::from_columns(&frames.map(|frame| frame.normal)).transpose().lu().solve(&offsets)?.into())
}

/// The one of an edge's planes that stands square on a sketch, and the line that it is seen as.
pub fn edge_seen_in(model: &Model, sketch: &SketchView, planes: &[Thing]) -> Option<(Thing, Curve)> {
    let frames = planes.iter().map(|&plane| Some((plane, model.net().frame(plane)?))).collect::<Option<Vec<_>>>()?;
    let mut square = frames.into_iter().filter(|(_, frame)| frame.normal.dot(&sketch.frame.normal).abs() < 1e-9);
    let (Some((plane, frame)), None, 2) = (square.next(), square.next(), planes.len()) else { return None };
    let [from, ahead] = [frame.origin, frame.origin + frame.normal].map(|at| sketch.frame.to_local(at).xy());
    Some((plane, Curve::Segment { from, to: from + left_of(ahead - from) }))
}

/// The edges between two faces, or around one.
pub fn rims(model: &Model, solid: SolidId, faces: &[Thing]) -> Vec<Rim> {
    let view = model.solid(solid);
    let Ok(body) = view.body else { return Vec::new() };
    let handle = |face: usize| view.handles[face].first().copied();
    let rims = body.edges().iter().filter_map(|edge| {
        let end = |point: usize| {
            let at = body.points()[point];
            let around = body.corners().iter().filter(|corner| corner.at == at).flat_map(|corner| &corner.faces);
            let mut flat = around.filter(|&&face| matches!(body.faces()[face].surface, Surface::Plane(_)));
            (at, flat.find(|face| !edge.faces.contains(face)).and_then(|&face| handle(face)))
        };
        let handles = [handle(edge.faces[0])?, handle(edge.faces[1])?];
        Some(Rim { handles, ends: [end(edge.path[0]), end(*edge.path.last()?)] })
    });
    rims.filter(|rim| faces.iter().all(|face| rim.handles.contains(face))).collect()
}

impl Scribe<'_> {
    pub fn corner(&mut self, [a, b, c]: [Reference; 3]) -> Reference {
        self.add("corner", Geometry::Corner(a, b, c))
    }

    /// Draws what is seen of something outside the sketch, so that it follows that. Gives the curves or the point.
    pub fn project(&mut self, target: &Target) -> Vec<Reference> {
        let (model, Some(sketch)) = (self.model, self.sketch) else { return Vec::new() };
        match (target.id, &target.things[..]) {
            (Id::Solid(_), &[a, b, c]) => Vec::from_iter(self.project_corner([a, b, c])),
            (Id::Solid(solid), faces @ [_, ..]) => {
                let is_flat = |thing: &Thing| model.net().frame(*thing).is_some();
                let (straight, round): (Vec<_>, Vec<_>) =
                    rims(model, solid, faces).into_iter().partition(|rim| rim.handles.iter().all(is_flat));
                let mut curves: Vec<Thing> =
                    round.iter().flat_map(|rim| rim.handles).filter(|it| !is_flat(it)).collect();
                curves.retain(|&curve| !matches!(model.net().pose(curve), Pose::Segment { .. }));
                curves.sort_unstable();
                curves.dedup();
                // The round ones go first, because their ends are points that the straight ones can share.
                let mut drawn: Vec<_> =
                    curves.into_iter().filter_map(|curve| self.copy(curve, &Likeness::Shadow)).collect();
                drawn.extend(straight.iter().filter_map(|rim| self.project_rim(&sketch, rim)));
                drawn
            }
            (_, &[thing]) => Vec::from_iter(self.copy(thing, &Likeness::Shadow)),
            _ => Vec::new(),
        }
    }

    fn project_corner(&mut self, planes: [Thing; 3]) -> Option<Reference> {
        let at = self.sketch?.frame.to_local(corner(self.model, planes)?).xy();
        self.shadow_at(at).or_else(|| {
            let (point, corner) = (self.point(at), self.corner(planes.map(|plane| self.model.reference_to(plane))));
            self.hold(Constraint::Projected(point.clone(), corner));
            Some(point)
        })
    }

    fn project_rim(&mut self, sketch: &SketchView, rim: &Rim) -> Option<Reference> {
        let places = rim.ends.map(|(at, _)| sketch.frame.to_local(at).xy());
        (!are_one(places[0], places[1])).then_some(())?;
        let [from, to] = [0, 1].map(|end| {
            let corner = rim.ends[end].1.and_then(|third| self.project_corner([rim.handles[0], rim.handles[1], third]));
            corner.or_else(|| self.shadow_at(places[end])).unwrap_or_else(|| {
                let point = self.point(places[end]);
                if let Some((plane, _)) = edge_seen_in(self.model, sketch, &rim.handles) {
                    self.hold(Constraint::On(point.clone(), self.model.reference_to(plane)));
                }
                point
            })
        });
        Some(self.segment_between(&from, &to).unwrap_or_else(|| self.segment(&from, &to)))
    }

    /// A point at a place that is projected already.
    pub(super) fn shadow_at(&self, at: Place) -> Option<Reference> {
        let new = self.places.iter().find(|(_, place)| are_one(**place, at)).map(|(path, _)| path.clone());
        new.or_else(|| {
            let (model, sketch) = (self.model, self.sketch?);
            let own = model.feature(self.feature).items.into_iter();
            let projections = own.filter(|&id| matches!(model.entry(id), Entry::Constraint(Constraint::Projected(..))));
            let mut points = projections.filter_map(|id| model.things_named(id).next());
            points.find(|&point| are_one(place_of(model, &sketch, point), at)).map(|point| model.reference_to(point))
        })
    }

    pub(super) fn segment_between(&self, from: &Reference, to: &Reference) -> Option<Reference> {
        let model = self.model;
        let ends = [model.find_thing(from.as_str()).ok()?, model.find_thing(to.as_str()).ok()?];
        let joins = |&(id, thing): &_| {
            matches!(model.net().pose(thing), Pose::Segment { .. })
                && model.things_named(id).all(|end| ends.contains(&end))
        };
        geometry_in(model, &self.sketch?).find(joins).map(|(id, _)| model.reference(id))
    }
}
