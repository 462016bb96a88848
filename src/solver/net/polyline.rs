//! Curves as straight lines, for drawing.

use std::f64::consts::TAU;

use nalgebra::{Point3, Vector3};

use super::{Frame, Pose};

const SIDES_OF_CIRCLE: f64 = 96.0;

impl Pose {
    /// Places along a point, segment, circle or arc. Other things have none.
    pub(crate) fn chain(self) -> Vec<Point3<f64>> {
        match self {
            Self::Point(at) => vec![at],
            Self::Segment { from, to } => vec![from, to],
            Self::Circle { center, normal, radius } => arc(center, normal, Frame::level_axis(normal) * radius, TAU),
            Self::Arc { center, normal, from, to } => {
                let (start, end) = (from - center, to - center);
                arc(center, normal, start, start.cross(&end).dot(&normal).atan2(start.dot(&end)).rem_euclid(TAU))
            }
            _ => Vec::new(),
        }
    }
}

fn arc(center: Point3<f64>, normal: Vector3<f64>, start: Vector3<f64>, sweep: f64) -> Vec<Point3<f64>> {
    let sides = (sweep / TAU * SIDES_OF_CIRCLE).ceil().max(1.0);
    let angles = (0..=sides as u32).map(|at| sweep * f64::from(at) / sides);
    angles.map(|angle| center + start * angle.cos() + normal.cross(&start) * angle.sin()).collect()
}
