//! What a sweep starts from.

use nalgebra::{Isometry3, Point2, Point3, Vector2, Vector3};

/// A piece of a contour, in its sketch's coordinates.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub enum Curve {
    /// A straight piece.
    Segment {
        /// One end.
        from: Point2<f64>,
        /// The other end.
        to: Point2<f64>,
    },
    /// Part of a circle, counter-clockwise. If its ends meet, it has no length.
    Arc {
        /// The centre of its circle.
        center: Point2<f64>,
        /// Where it starts.
        from: Point2<f64>,
        /// Where it stops.
        to: Point2<f64>,
    },
    /// A whole circle, which is a contour by itself.
    Circle {
        /// Its centre.
        center: Point2<f64>,
        /// Its radius.
        radius: f64,
    },
}

/// Curves in a plane that join into closed contours. A contour within another is a hole, and one within a hole is solid.
#[derive(Clone, Debug, PartialEq)]
pub struct Profile {
    /// From the sketch, which is the plane z = 0, to space.
    pub placement: Isometry3<f64>,
    /// In any order and direction. Those of no length are passed over.
    pub curves: Vec<Curve>,
}

impl Profile {
    /// A distance from the sketch's origin that no curve goes beyond.
    pub(crate) fn reach(&self) -> f64 {
        let reaches = self.curves.iter().map(|curve| match *curve {
            Curve::Segment { from, to } => from.coords.norm().max(to.coords.norm()),
            Curve::Arc { center, from, .. } => center.coords.norm() + (from - center).norm(),
            Curve::Circle { center, radius } => center.coords.norm() + radius,
        });
        reaches.fold(0.0, f64::max)
    }

    pub(in crate::solid) fn normal(&self) -> Vector3<f64> {
        self.placement * Vector3::z()
    }

    pub(in crate::solid) fn point_in_space(&self, point: Point2<f64>, height: f64) -> Point3<f64> {
        self.placement * Point3::new(point.x, point.y, height)
    }

    pub(in crate::solid) fn vector_in_space(&self, vector: Vector2<f64>) -> Vector3<f64> {
        self.placement * vector.push(0.0)
    }
}
