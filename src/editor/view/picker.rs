//! Finds what is under a point of the screen, or within a rectangle.

use bevy::ecs::system::SystemParam;
use bevy::prelude::*;
use bevy_egui::egui::{self, Pos2};
use nalgebra::{Point3, Vector3};

use super::Sphere;
use super::{Shapes, Sightline, Viewpoint, strokes};
use crate::editor::document::Document;
use crate::editor::drafting::gauge::{Gauged, pose_of_chain};
use crate::editor::drafting::span::middle_of;
use crate::editor::hull::{Extent, Hull, Part};
use crate::editor::mirror::Item;
use crate::editor::selection::{Hit, Target};
use crate::model::Id;
use crate::solid::Surface;
use crate::solver::{Pose, Thing};

/// How near the pointer must be to a point or a line, in points of the screen.
const POINT_REACH: f32 = 9.0;
const LINE_REACH: f32 = 6.0;

/// Where the glyphs and labels of constraints, and the padlocks of their parameters, were last drawn.
#[derive(Resource, Default)]
pub struct Badges(pub Vec<(egui::Rect, Id)>);

#[derive(SystemParam)]
pub struct Picker<'w, 's> {
    view: Res<'w, Viewpoint>,
    document: Res<'w, Document>,
    badges: Res<'w, Badges>,
    shapes: Shapes<'w, 's>,
    hulls: Query<'w, 's, (&'static Item, &'static Hull)>,
}

/// The smaller a thing is, the harder it is to hit, and so the earlier it comes.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Precedence {
    Point,
    Origin,
    Corner,
    Badge,
    Curve,
    Edge,
    Axis,
    Patch,
    Face,
}

impl Picker<'_, '_> {
    /// The likeliest first, and what is hidden last.
    pub fn all(&self, at: Pos2) -> Vec<Hit> {
        let (model, sight) = (self.document.model(), self.view.sightline(at));
        let mut near: Vec<(Precedence, f64, Hit)> = Vec::new();
        // A built-in plane yields to a face that is in front of it, or in it.
        let by_depth = |(_, place): (f64, Point3<f64>)| ((place - sight.from).norm() + self.view.pixel(), place);
        let is_in_beam = self.view.beam(at, POINT_REACH);
        let hulls =
            Vec::from_iter(self.hulls.iter().filter(|it| is_in_beam(it.1.bounds)).map(|(item, hull)| (item.0, hull)));
        for (id, shape) in self.shapes.iter().filter(|(_, shape)| Sphere::of(shape.pose).is_none_or(&is_in_beam)) {
            let target = Target { id, things: vec![shape.thing] };
            for stroke in strokes(model, shape.thing, &self.view) {
                let (precedence, found) = match (shape.pose, target.is_built_in()) {
                    (Pose::Plane(_), true) => (Precedence::Face, self.within_patch(&stroke, at).map(by_depth)),
                    (Pose::Plane(_), false) => (Precedence::Patch, self.within_patch(&stroke, at)),
                    (Pose::Point(_), false) => (Precedence::Point, self.near_stroke(&stroke, at)),
                    (Pose::Point(_), true) => (Precedence::Origin, self.near_stroke(&stroke, at)),
                    (_, false) => (Precedence::Curve, self.near_stroke(&stroke, at)),
                    (_, true) => (Precedence::Axis, self.near_stroke(&stroke, at)),
                };
                let exact =
                    |place| if matches!(shape.pose, Pose::Spline { .. }) { place } else { shape.pose.nearest(place) };
                near.extend(found.map(|(miss, place)| (precedence, miss, Hit::new(target.clone(), exact(place)))));
            }
        }
        for &(_, id) in self.badges.0.iter().rev().filter(|(rect, _)| rect.contains(at)) {
            near.push((Precedence::Badge, 0.0, Hit::new(Target { id, things: Vec::new() }, self.view.unproject(at))));
        }
        for &(id, hull) in &hulls {
            for part in hull.edges_and_corners() {
                let (precedence, stroke) = match part.extent {
                    Extent::Corner(at) => (Precedence::Corner, vec![at]),
                    Extent::Edge(path) => (Precedence::Edge, path),
                    Extent::Face(_) => continue,
                };
                near.extend(self.near_stroke(&stroke, at).map(|(miss, at)| {
                    (
                        precedence,
                        miss,
                        Hit {
                            is_hidden: self.is_hidden(at, &hulls),
                            ..Hit::new(Target { id, things: part.planes }, at)
                        },
                    )
                }));
            }
        }
        let faces = Self::faces_along(sight, &hulls).into_iter().enumerate();
        near.extend(
            faces.map(|(at, hit)| (Precedence::Face, (hit.at - sight.from).norm(), Hit { is_hidden: at > 0, ..hit })),
        );
        near.sort_by(|a, b| (a.2.is_hidden, a.0).cmp(&(b.2.is_hidden, b.0)).then(a.1.total_cmp(&b.1)));
        near.into_iter().map(|(.., hit)| hit).collect()
    }

    /// The geometry and the solids that are wholly within a rectangle, or that it touches.
    pub fn within(&self, rect: egui::Rect, must_enclose: bool) -> Vec<Target> {
        let is_caught = |strokes: Vec<Vec<Point3<f64>>>| {
            let is_inside = |&place: &Point3<f64>| self.view.project(place).is_some_and(|at| rect.contains(at));
            let mut lines =
                strokes.iter().flat_map(|it| it.windows(2)).filter_map(|it| self.view.project_line(it[0], it[1]));
            match must_enclose {
                true => strokes.iter().flatten().all(is_inside),
                false => strokes.iter().flatten().any(is_inside) || lines.any(|line| crosses(rect, line)),
            }
        };
        let model = self.document.model();
        let shapes = self
            .shapes
            .iter()
            .filter(|(id, it)| matches!(id, Id::Geometry(_)) && is_caught(strokes(model, it.thing, &self.view)));
        // Of a solid that is partly inside, the points that it is built on.
        let solids = self.hulls.iter().flat_map(|(&Item(id), hull)| {
            if is_caught(hull.outlines(None).collect()) {
                return vec![id];
            }
            let is_inside = |&point: &Thing| model.net().position(point).is_some_and(|at| is_caught(vec![vec![at]]));
            let points = model.things_named(id).filter(is_inside).filter_map(|point| model.id_of(point));
            points.filter(|&id| matches!(id, Id::Geometry(_)) && !model.is_hidden(id)).collect()
        });
        let mut ids: Vec<Id> = shapes.map(|(id, _)| id).chain(solids).collect();
        ids.sort_unstable();
        ids.dedup();
        ids.into_iter().map(|id| Target::whole(model, id)).collect()
    }

    /// The middle of a face, edge or corner, or of a piece of geometry as it is shown.
    pub fn middle(&self, target: &Target) -> Option<Point3<f64>> {
        let (model, &thing) = (self.document.model(), target.things.first()?);
        let shown = || match (model.net().pose(thing), &strokes(model, thing, &self.view)[0][..]) {
            (Pose::Plane(_), [first, _, third, ..]) => nalgebra::center(first, third),
            (pose, _) => middle_of(pose),
        };
        Some(self.part(target).map_or_else(shown, |(hull, part)| hull.middle(&part.extent)))
    }

    /// The way out of the solid, if a target is a flat face.
    pub fn outward(&self, target: &Target) -> Option<Vector3<f64>> {
        let (hull, Part { extent: Extent::Face(face), .. }) = self.part(target)? else { return None };
        if let Surface::Plane(plane) = hull.body.faces()[face].surface { Some(plane.normal) } else { None }
    }

    /// What a hit is, for measuring. What has no plain shape is the place that was hit.
    pub fn gauged(&self, hit: &Hit) -> Gauged {
        let own = hit.target.things.first().map(|&thing| self.document.model().net().pose(thing));
        let (pose, area) = match self.part(&hit.target) {
            Some((_, Part { extent: Extent::Corner(at), .. })) => (Some(Pose::Point(at)), None),
            Some((_, Part { extent: Extent::Edge(path), .. })) => (pose_of_chain(&path), None),
            Some((hull, Part { extent: Extent::Face(face), .. })) => {
                let pose = match hull.body.faces()[face].surface {
                    Surface::Plane(_) => own.filter(|pose| matches!(pose, Pose::Plane(_))),
                    Surface::Cylinder { through, axis, radius } => {
                        Some(Pose::Cylinder { through, along: axis, radius })
                    }
                    _ => None,
                };
                (pose, Some(hull.triangles(face).map(|[a, b, c]| (b - a).cross(&(c - a)).norm() / 2.0).sum()))
            }
            None => (own, None),
        };
        Gauged { pose: pose.unwrap_or(Pose::Point(hit.at)), at: hit.at, area }
    }

    fn part(&self, target: &Target) -> Option<(&Hull, Part)> {
        let (_, hull) = self.hulls.iter().find(|(item, _)| item.0 == target.id)?;
        Some((hull, hull.parts().find(|part| part.planes == target.things)?))
    }

    /// Over nothing, this is a place as deep as the middle of the view.
    pub fn place_under(&self, at: Pos2) -> Point3<f64> {
        let depth_of = |hit: Hit| self.view.sightline(at).meet(hit.at, self.view.toward_eye(self.view.target));
        let hit = self.all(at).into_iter().find(|hit| !hit.target.things.is_empty() && !hit.is_hidden);
        hit.and_then(depth_of).unwrap_or_else(|| self.view.unproject(at))
    }

    fn faces_along(sight: Sightline, hulls: &[(Id, &Hull)]) -> Vec<Hit> {
        let hits = hulls.iter().flat_map(|&(id, hull)| hull.cast(sight).map(move |crossing| (id, crossing)));
        let mut hits: Vec<_> = hits.collect();
        hits.sort_by(|(_, a), (_, b)| a.reach.total_cmp(&b.reach));
        let hit = |(id, crossing): (Id, crate::editor::hull::Crossing)| Hit {
            outward: Some(crossing.outward),
            ..Hit::new(
                Target { id, things: Vec::from_iter(crossing.handle) },
                sight.from + sight.along * crossing.reach,
            )
        };
        hits.into_iter().map(hit).collect()
    }

    fn is_hidden(&self, place: Point3<f64>, hulls: &[(Id, &Hull)]) -> bool {
        let along = self.view.toward_eye(place);
        let sight = Sightline { from: place + along * self.view.pixel_at(place), along };
        // A ray along a face that is seen edge on hides nothing.
        hulls.iter().any(|(_, hull)| hull.cast(sight).any(|crossing| crossing.outward.dot(&along).abs() > 1e-6))
    }

    /// By how much the pointer misses a chain of lines, if it is near enough, and the place that it is nearest.
    fn near_stroke(&self, stroke: &[Point3<f64>], at: Pos2) -> Option<(f64, Point3<f64>)> {
        let miss = |place| Some((self.view.project(place)?.distance(at), place));
        let sight = self.view.sightline(at);
        let misses = stroke.windows(2).filter_map(|ends| {
            let (along, length) = nalgebra::Unit::try_new_and_get(ends[1] - ends[0], 0.0)?;
            miss(ends[0] + *along * sight.nearest_on(ends[0], *along).clamp(0.0, length))
        });
        let nearest = match *stroke {
            [place] => miss(place).filter(|(miss, _)| *miss <= POINT_REACH),
            _ => misses.filter(|(miss, _)| *miss <= LINE_REACH).min_by(|a, b| a.0.total_cmp(&b.0)),
        };
        // Of things that are seen in one place, the one in front comes first.
        let depth = |place: Point3<f64>| 1e-3 * sight.along.dot(&(place - self.view.target)) / self.view.pixel();
        nearest.map(|(miss, place)| (f64::from(miss) + depth(place).clamp(-1.0, 1.0), place))
    }

    fn within_patch(&self, outline: &[Point3<f64>], at: Pos2) -> Option<(f64, Point3<f64>)> {
        let sides = [outline[1] - outline[0], outline[3] - outline[0]];
        let is_within = |place: &Point3<f64>| {
            sides.iter().all(|side| (0.0..=side.norm_squared()).contains(&side.dot(&(place - outline[0]))))
        };
        let inside = self.view.sightline(at).meet(outline[0], sides[0].cross(&sides[1])).filter(is_within);
        inside.map(|place| (-1.0, place)).or_else(|| self.near_stroke(outline, at))
    }
}

fn crosses(rect: egui::Rect, [from, to]: [Pos2; 2]) -> bool {
    let corners = [rect.left_top(), rect.right_top(), rect.left_bottom(), rect.right_bottom()];
    let sides = corners.map(|corner| (to - from).rot90().dot(corner - from) > 0.0);
    rect.intersects(egui::Rect::from_two_pos(from, to)) && sides.contains(&!sides[0])
}
