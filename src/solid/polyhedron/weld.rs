//! Turns the vertices of a cell into the corners that a person would count.

use nalgebra::Point3;

use super::cell::Cell;
use super::half_space::{HalfSpace, meeting_point};
use crate::solid::{Mesh, Part, Source};

/// Planes that meet at shallow angles scatter the vertices of one corner over up to this many tolerances.
const SCATTER: f64 = 1e4;

/// The points and triangles of the cell, with its origin moved to `origin`.
pub(super) fn weld(solid: usize, cell: &Cell, planes: &[HalfSpace], tolerance: f64, origin: Point3<f64>) -> Mesh {
    let mut shell = Shell::new(cell, planes, tolerance);
    while shell.weld_once() {}
    shell.into_mesh(solid, origin)
}

struct Shell<'a> {
    planes: &'a [HalfSpace],
    tolerance: f64,
    points: Vec<Point3<f64>>,
    /// For each plane, the points round its face.
    outlines: Vec<Vec<usize>>,
    /// For each point, the planes that have it in their outline.
    planes_at: Vec<Vec<usize>>,
}

impl<'a> Shell<'a> {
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

    fn into_mesh(self, solid: usize, origin: Point3<f64>) -> Mesh {
        let placed = |(point, &at)| origin + self.settled(self.planes_through(point), at).coords;
        let mut mesh = Mesh { points: self.points.iter().enumerate().map(placed).collect(), ..Mesh::default() };
        for (plane, outline) in self.outlines.iter().enumerate().filter(|(_, outline)| !outline.is_empty()) {
            let source = Source { solid, part: Part::Plane(plane) };
            mesh.triangles.extend(outline[1..].windows(2).map(|side| ([outline[0], side[0], side[1]], source)));
        }
        mesh
    }
}
