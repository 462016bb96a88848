//! Finds what is under a point of the screen.

use bevy::ecs::system::SystemParam;
use bevy::prelude::*;
use bevy_egui::egui::Pos2;
use nalgebra::Point3;

use super::{Sightline, Viewpoint, strokes};
use crate::editor::hull::{Extent, Hull};
use crate::editor::mirror::{Item, Shape};
use crate::editor::selection::{Hit, Target};
use crate::solver::Pose;

/// How near the pointer must be to a point or a line, in points of the screen.
const POINT_REACH: f32 = 9.0;
const LINE_REACH: f32 = 6.0;

#[derive(SystemParam)]
pub struct Picker<'w, 's> {
    view: Res<'w, Viewpoint>,
    shapes: Query<'w, 's, (&'static Item, &'static Shape)>,
    hulls: Query<'w, 's, (&'static Item, &'static Hull)>,
}

/// The smaller a thing is, the harder it is to hit, and so the earlier it comes.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Precedence {
    Point,
    Corner,
    Curve,
    Edge,
    Patch,
}

impl Picker<'_, '_> {
    pub fn pick(&self, at: Pos2) -> Option<Hit> {
        let mut near: Vec<(Precedence, f32, Hit)> = Vec::new();
        for (&Item(id), shape) in self.shapes.iter().filter(|(_, shape)| !shape.is_face) {
            for stroke in strokes(shape.pose, &self.view) {
                let (precedence, found) = match shape.pose {
                    Pose::Point(_) => (Precedence::Point, self.near_stroke(&stroke, at)),
                    Pose::Plane(_) => (Precedence::Patch, self.within_patch(&stroke, at)),
                    _ => (Precedence::Curve, self.near_stroke(&stroke, at)),
                };
                near.extend(found.map(|(miss, place)| {
                    (
                        precedence,
                        miss,
                        Hit { target: Target { id, things: vec![shape.thing] }, at: shape.pose.nearest(place) },
                    )
                }));
            }
        }
        for (&Item(id), hull) in &self.hulls {
            for part in hull.edges_and_corners() {
                let (precedence, stroke) = match part.extent {
                    Extent::Corner(at) => (Precedence::Corner, vec![at]),
                    Extent::Edge(path) => (Precedence::Edge, path),
                    Extent::Face(_) => continue,
                };
                let found = self.near_stroke(&stroke, at).filter(|&(_, place)| !self.is_hidden(place));
                near.extend(
                    found.map(|(miss, at)| (precedence, miss, Hit { target: Target { id, things: part.planes }, at })),
                );
            }
        }
        let best = near.into_iter().min_by(|a, b| a.0.cmp(&b.0).then(a.1.total_cmp(&b.1)));
        best.map(|(.., hit)| hit).or_else(|| self.first_face(self.view.sightline(at)))
    }

    /// Over nothing, this is a place as deep as the middle of the view.
    pub fn place_under(&self, at: Pos2) -> Point3<f64> {
        let depth_of = |hit: Hit| self.view.sightline(at).meet(hit.at, self.view.toward_eye(self.view.target));
        self.pick(at).and_then(depth_of).unwrap_or_else(|| self.view.unproject(at))
    }

    fn first_face(&self, sight: Sightline) -> Option<Hit> {
        let hits = self.hulls.iter().filter_map(|(item, hull)| Some((item.0, hull.cast(sight)?)));
        let (id, (reach, handle)) = hits.min_by(|(_, a), (_, b)| a.0.total_cmp(&b.0))?;
        Some(Hit { target: Target { id, things: Vec::from_iter(handle) }, at: sight.from + sight.along * reach })
    }

    fn is_hidden(&self, place: Point3<f64>) -> bool {
        let along = self.view.toward_eye(place);
        self.first_face(Sightline { from: place + along * self.view.pixel_at(place), along }).is_some()
    }

    /// By how much the pointer misses a chain of lines, if it is near enough, and the place that it is nearest.
    fn near_stroke(&self, stroke: &[Point3<f64>], at: Pos2) -> Option<(f32, Point3<f64>)> {
        let miss = |place| Some((self.view.project(place)?.distance(at), place));
        if let [place] = *stroke {
            return miss(place).filter(|(miss, _)| *miss <= POINT_REACH);
        }
        let sight = self.view.sightline(at);
        let misses = stroke.windows(2).filter_map(|ends| {
            let (along, length) = nalgebra::Unit::try_new_and_get(ends[1] - ends[0], 0.0)?;
            miss(ends[0] + *along * sight.nearest_on(ends[0], *along).clamp(0.0, length))
        });
        misses.filter(|(miss, _)| *miss <= LINE_REACH).min_by(|a, b| a.0.total_cmp(&b.0))
    }

    fn within_patch(&self, outline: &[Point3<f64>], at: Pos2) -> Option<(f32, Point3<f64>)> {
        let sides = [outline[1] - outline[0], outline[3] - outline[0]];
        let is_within = |place: &Point3<f64>| {
            sides.iter().all(|side| (0.0..=side.norm_squared()).contains(&side.dot(&(place - outline[0]))))
        };
        let inside = self.view.sightline(at).meet(outline[0], sides[0].cross(&sides[1])).filter(is_within);
        inside.map(|place| (0.0, place)).or_else(|| self.near_stroke(outline, at))
    }
}
