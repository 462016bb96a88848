//! What drawing tools ask of a curve. A place on it is a *share* of its length; a circle starts on its right.

use nalgebra::Point2;

use super::Curve;
use super::meeting::Meeting;
use super::stroke::Stroke;

impl Curve {
    /// The place at a share, which may lie beyond its ends.
    pub fn at(&self, share: f64) -> Point2<f64> {
        Stroke::new(self, 0.0).at(share)
    }

    /// The share of the place on its whole line or circle that is nearest to a point. On a circle it is not negative.
    pub fn share_of(&self, point: Point2<f64>) -> f64 {
        Stroke::new(self, 0.0).share_of(point)
    }

    /// Where its whole line or circle meets that of another, to within a tolerance. Nowhere if they are the same.
    pub fn meets(&self, other: &Self, tolerance: f64) -> Vec<Point2<f64>> {
        match Meeting::of(&Stroke::new(self, 0.0), &Stroke::new(other, 0.0), tolerance) {
            Meeting::Everywhere => Vec::new(),
            Meeting::At { places, .. } => places.into_vec(),
        }
    }
}
