//! Turns the vertices of a cell into the corners that a person would count.

use nalgebra::Point3;

use super::cell::Cell;
use super::half_space::{HalfSpace, meeting_point};
use crate::solid::{Body, Face};

/// Planes that meet at shallow angles scatter the vertices of one corner over up to this many tolerances.
const SCATTER: f64 = 1e4;

/// The cell as a body, with its origin moved to `origin`, unless welding leaves nothing of it.
pub(super) fn weld(cell: &Cell, planes: &[HalfSpace], tolerance: f64, origin: Point3<f64>) -> Option<Body> {
    let mut surface = Surface::new(cell, planes, tolerance);
    while surface.weld_once() {}
    surface.into_body(origin)
}

struct Surface<'a> {
    planes: &'a [HalfSpace],
    tolerance: f64,
    points: Vec<Point3<f64>>,
    /// For each plane, the points round its face.
    outlines: Vec<Vec<usize>>,
    /// For each point, the planes that have it in their outline.
    planes_at: Vec<Vec<usize>>,
}

impl<'a> Surface<'a> {
    fn new(cell: &Cell, planes: &'a [HalfSpace], tolerance: f64) -> Self {
        let points: Vec<_> = cell.points().collect();
        let outlines = cell.outlines(planes.len());
        let mut planes_at = vec![Vec::new(); points.len()];
        for (plane, outline) in outlines.iter().enumerate() {
            for &point in outline {
                planes_at[point].push(plane);
            }
        }
        Self { planes, tolerance, points, outlines, planes_at }
    }

    /// Goes over all edges, shrinks those whose ends are one corner, and says whether there were any.
    fn weld_once(&mut self) -> bool {
        let mut welded = false;
        for plane in 0..self.outlines.len() {
            let mut place = 0;
            while let Some(&from) = self.outlines[plane].get(place) {
                let to = *self.outlines[plane].get(place + 1).unwrap_or(&self.outlines[plane][0]);
                match self.common_corner(from, to).filter(|_| !self.would_pinch(from, to)) {
                    Some(at) => {
                        self.merge(from, to, at);
                        welded = true;
                    }
                    None => place += 1,
                }
            }
        }
        welded
    }

    /// A point that can stand in for both `a` and `b`. Each edge comes up in both directions.
    fn common_corner(&self, a: usize, b: usize) -> Option<Point3<f64>> {
        let planes = self.planes_through(b).chain(self.planes_through(a));
        let fits = |point: &Point3<f64>| planes.clone().all(|plane| plane.height(point).abs() <= self.tolerance);
        let is_within_an_edge = self.planes_at[b].len() < 3;
        if is_within_an_edge || fits(&self.points[a]) {
            return Some(self.points[a]);
        }
        let is_short = (self.points[a] - self.points[b]).norm() <= SCATTER * self.tolerance;
        is_short.then(|| self.settled(planes.clone(), self.points[a])).filter(fits)
    }

    /// Where the planes meet near `start`. Nearly coincident planes can meet outside the solid; then `start` stays.
    fn settled<'p>(&self, planes: impl Iterator<Item = &'p HalfSpace> + Clone, start: Point3<f64>) -> Point3<f64> {
        let point = meeting_point(planes, start);
        let is_near = (point - start).norm() <= self.tolerance;
        if is_near || self.planes.iter().all(|plane| plane.height(&point) <= self.tolerance) { point } else { start }
    }

    /// Whether some face has both points, but not side by side.
    fn would_pinch(&self, a: usize, b: usize) -> bool {
        self.planes_at[b].iter().map(|&plane| &self.outlines[plane]).any(|outline| {
            let place = |point| outline.iter().position(|&other| other == point);
            place(a).zip(place(b)).is_some_and(|(a, b)| ![1, outline.len() - 1].contains(&a.abs_diff(b)))
        })
    }

    /// Replaces `gone` by `kept`, and drops the faces that shrink to a line.
    fn merge(&mut self, kept: usize, gone: usize, at: Point3<f64>) {
        self.points[kept] = at;
        for plane in std::mem::take(&mut self.planes_at[gone]) {
            let outline = &mut self.outlines[plane];
            if outline.contains(&kept) {
                outline.retain(|&point| point != gone);
            } else {
                outline.iter_mut().filter(|point| **point == gone).for_each(|point| *point = kept);
                self.planes_at[kept].push(plane);
            }
            if outline.len() < 3 {
                for point in outline.drain(..) {
                    self.planes_at[point].retain(|&other| other != plane);
                }
            }
        }
    }

    fn planes_through(&self, point: usize) -> impl Iterator<Item = &HalfSpace> + Clone {
        self.planes_at[point].iter().map(|&plane| &self.planes[plane])
    }

    fn into_body(self, origin: Point3<f64>) -> Option<Body> {
        let mut corners = Vec::new();
        let mut renumbered = vec![0; self.points.len()];
        for point in (0..self.points.len()).filter(|&point| !self.planes_at[point].is_empty()) {
            renumbered[point] = corners.len();
            corners.push(origin + self.settled(self.planes_through(point), self.points[point]).coords);
        }
        let faces = self.outlines.into_iter().enumerate().filter(|(_, outline)| !outline.is_empty());
        let faces = faces.map(|(source, outline)| Face {
            source,
            normal: self.planes[source].normal,
            outline: outline.into_iter().map(|point| renumbered[point]).collect(),
        });
        Body::new(corners, faces.collect())
    }
}
