//! What an outline encloses, as triangles.

use nalgebra::{Point2, Vector2};

use super::Outline;
use super::divide::Division;
use super::fill::fill;
use crate::solid::Error;

/// Refining ends here, so that a hair of a profile cannot take all time and memory.
const MOST_POINTS: usize = 100_000;
const MOST_HALVINGS: usize = 30;

/// Polygons with holes. Where they touch, each wedge of material has a point of its own, so that sweeps stay manifold.
pub struct Region {
    pub points: Vec<Point2<f64>>,
    /// Counter-clockwise.
    pub triangles: Vec<[usize; 3]>,
    pub chords: Vec<Chord>,
}

/// A straight piece of the boundary, with the material on its left.
#[derive(Clone, Copy)]
pub struct Chord {
    pub ends: [usize; 2],
    /// The index in the profile of the curve that it follows.
    pub curve: usize,
    /// Whether it runs the same way as that curve.
    pub forward: bool,
}

impl Region {
    /// Divides arcs until the integral of `weight`, a linear function, is off by no more than the share `accuracy`.
    ///
    /// Only a thin profile needs more than the common grid, and then only the arcs that are most to blame leave it.
    pub fn new(outline: &Outline, accuracy: f64, weight: impl Fn(Point2<f64>) -> f64) -> Result<Self, Error> {
        let mut grids = vec![outline.grid; outline.strands.len()];
        let mut halvings = 0;
        loop {
            let division = Division::new(outline, &grids);
            let (region, forward) = fill(&division, &outline.contours)?;
            let losses: Vec<_> = (0..grids.len()).map(|strand| division.loss(strand, &weight)).collect();
            let missing: f64 =
                losses.iter().zip(forward).map(|(&loss, convex)| if convex { loss } else { -loss }).sum();
            let is_close = missing.abs() <= accuracy * (region.integral(&weight) + missing);
            if is_close || halvings == MOST_HALVINGS || region.points.len() > MOST_POINTS {
                return Ok(region);
            }
            let worst = losses.iter().copied().fold(0.0, f64::max);
            for (grid, _) in grids.iter_mut().zip(losses).filter(|&(_, loss)| loss > worst / 4.0) {
                *grid = grid.halved();
            }
            halvings += 1;
        }
    }

    /// Divides a chord into equal pieces, and with it the triangle that it borders on.
    pub fn split(&mut self, chord: usize, pieces: usize) {
        let [from, to] = self.chords[chord].ends;
        let apex = |triangle: &[usize; 3]| {
            (0..3).find(|&at| [triangle[at], triangle[(at + 1) % 3]] == [from, to]).map(|at| triangle[(at + 2) % 3])
        };
        let beside = self.triangles.iter().enumerate().find_map(|(index, triangle)| Some((index, apex(triangle)?)));
        let Some((triangle, apex)) = beside else { return };
        for piece in (1..pieces).rev() {
            let (new, end) = (self.points.len(), self.chords[chord].ends[1]);
            self.points.push(self.points[from].lerp(&self.points[to], piece as f64 / pieces as f64));
            self.chords.push(Chord { ends: [new, end], ..self.chords[chord] });
            self.triangles.push([new, end, apex]);
            self.chords[chord].ends[1] = new;
            self.triangles[triangle] = [from, new, apex];
        }
    }

    pub fn centroid(&self) -> Point2<f64> {
        let moments = Vector2::from_fn(|axis, _| self.integral(|point| (point - self.points[0])[axis]));
        self.points[0] + moments / self.integral(|_| 1.0)
    }

    pub fn integral(&self, weight: impl Fn(Point2<f64>) -> f64) -> f64 {
        let share = |triangle: &[usize; 3]| {
            let [a, b, c] = triangle.map(|point| self.points[point]);
            (b - a).perp(&(c - a)) * (weight(a) + weight(b) + weight(c)) / 6.0
        };
        self.triangles.iter().map(share).sum()
    }
}
