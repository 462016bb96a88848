//! A profile's curves, joined into contours that do not cross.

use nalgebra::{Point2, Vector2};

use super::contact::mark_contacts;
use super::join::{Contour, join};
use super::stroke::Stroke;
use super::{Curve, Grid, Profile};
use crate::solid::Error;

/// Details smaller than this share of the profile are not told apart.
const RESOLUTION: f64 = 1e-8;

/// What rounding can do to a point, as a share of its distance from the origin.
const ROUNDING: f64 = 8.0 * f64::EPSILON;

/// Between these lengths, products of several neither vanish nor overflow.
const SMALLEST: f64 = 1e-30;
const LARGEST: f64 = 1e50;

pub struct Outline {
    /// The ends of the curves, and the places where they touch.
    pub(super) points: Vec<Point2<f64>>,
    pub(super) strands: Vec<Strand>,
    pub(super) contours: Vec<Contour>,
    pub(super) grid: Grid,
    /// Roughly how far it is across.
    pub size: f64,
    /// Points closer than this are one.
    pub tolerance: f64,
}

/// A curve that has a length, and the points on it.
#[derive(Clone)]
pub(super) struct Strand {
    /// Its index in the profile.
    pub curve: usize,
    pub stroke: Stroke,
    /// In order, from one end to the other.
    pub stops: Vec<Stop>,
}

#[derive(Clone, Copy)]
pub(super) struct Stop {
    pub share: f64,
    pub point: usize,
}

impl Outline {
    /// `reach` is the greatest length that the sweep brings in, which must be in range too.
    pub fn new(profile: &Profile, reach: f64) -> Result<Self, Error> {
        let mut outline = Self::unjoined(profile, reach)?;
        outline.contours = join(&outline.strands, &outline.points)?;
        mark_contacts(&mut outline)?;
        Ok(outline)
    }

    /// The strands, without contours.
    pub(super) fn unjoined(profile: &Profile, reach: f64) -> Result<Self, Error> {
        let grid = Grid::new(profile.vector_in_space(Vector2::x()), profile.vector_in_space(Vector2::y()));
        let strokes: Vec<_> = profile.curves.iter().map(|curve| Stroke::new(curve, grid.zero)).collect();
        let offset = profile.placement.translation.vector.norm();
        let mut lengths = strokes.iter().map(Stroke::magnitude).chain([offset, reach, profile.normal().norm()]);
        if !lengths.all(|length| length < LARGEST) {
            return Err(Error::Broken);
        }
        let size = size_of(&strokes);
        let farthest = offset + strokes.iter().map(Stroke::magnitude).fold(0.0, f64::max);
        let tolerance = RESOLUTION * size + ROUNDING * farthest + SMALLEST;

        let mut outline = Self { points: Vec::new(), strands: Vec::new(), contours: Vec::new(), grid, size, tolerance };
        for (index, (curve, stroke)) in profile.curves.iter().zip(strokes).enumerate() {
            outline.add(index, curve, stroke);
        }
        Ok(outline)
    }

    /// Has its arcs divided at angles that count from a direction.
    pub fn divide_from(&mut self, direction: Vector2<f64>) {
        self.grid.zero = direction.y.atan2(direction.x);
    }

    pub fn is_one_contour(&self) -> bool {
        self.contours.len() == 1
    }

    /// The index in the profile of the first curve that has a length.
    pub fn first_curve(&self) -> usize {
        self.strands[0].curve
    }

    /// A point on it.
    pub fn anchor(&self) -> Point2<f64> {
        self.points[0]
    }

    /// Each curve, with its point that lies farthest in a direction, which is a unit vector.
    pub fn extremes(&self, direction: Vector2<f64>) -> impl Iterator<Item = (usize, Point2<f64>)> {
        self.strands.iter().map(move |strand| (strand.curve, strand.stroke.extreme(direction)))
    }

    /// The index of the point at a place, which is added if there is none.
    pub(super) fn point_at(&mut self, place: Point2<f64>) -> usize {
        let known = self.points.iter().position(|point| (point - place).norm_squared() <= self.tolerance.powi(2));
        known.unwrap_or_else(|| {
            self.points.push(place);
            self.points.len() - 1
        })
    }

    fn add(&mut self, index: usize, curve: &Curve, stroke: Stroke) {
        let count = self.points.len();
        let (ends, is_loop) = match *curve {
            Curve::Segment { from, to } | Curve::Arc { from, to, .. } => ([from, to], false),
            Curve::Circle { radius, .. } => ([stroke.at(0.0); 2], radius.abs() > self.tolerance),
        };
        let [from, to] = ends.map(|end| self.point_at(end));
        if from == to && !is_loop {
            self.points.truncate(count);
        } else {
            let stops = vec![Stop { share: 0.0, point: from }, Stop { share: 1.0, point: to }];
            self.strands.push(Strand { curve: index, stroke, stops });
        }
    }
}

impl Strand {
    pub fn ends(&self) -> [usize; 2] {
        [self.stops[0].point, self.stops[self.stops.len() - 1].point]
    }

    pub fn stops_at(&self, point: usize) -> bool {
        self.stops.iter().any(|stop| stop.point == point)
    }

    /// Where among the stops a share belongs. This is never outside the ends.
    pub fn slot_of(&self, share: f64) -> usize {
        self.stops.partition_point(|stop| stop.share < share).clamp(1, self.stops.len() - 1)
    }
}

fn size_of(strokes: &[Stroke]) -> f64 {
    let mut discs = strokes.iter().map(Stroke::bounds).filter(|&(_, radius)| radius > 0.0).peekable();
    let Some(&(first, _)) = discs.peek() else { return 0.0 };
    discs.map(|(center, radius)| (center - first).norm() + radius).fold(0.0, f64::max)
}
