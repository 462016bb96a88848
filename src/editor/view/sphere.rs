//! A bounding sphere, which doubles as a frame in which numbers are near one.

use nalgebra::{Point3, Vector3};

use crate::solid::Extent;
use crate::solver::Pose;

#[derive(Clone, Copy, Debug)]
pub struct Sphere {
    pub center: Point3<f64>,
    pub radius: f64,
}

impl Sphere {
    /// The sphere through the corners of the box around some places.
    pub fn around(places: &[Point3<f64>]) -> Option<Self> {
        let extent = (!places.is_empty()).then(|| Extent::of(places))?;
        Some(Self { center: extent.centre(), radius: (extent.high - extent.low).norm() / 2.0 })
    }

    /// `None` for what is endless, or is drawn in a size that goes by the screen.
    pub fn of(pose: Pose) -> Option<Self> {
        match pose {
            Pose::Point(center) => Some(Self { center, radius: 0.0 }),
            Pose::Segment { from, to } => Self::around(&[from, to]),
            Pose::Circle { center, radius, .. } | Pose::Sphere { center, radius } => {
                Some(Self { center, radius: radius.abs() })
            }
            Pose::Arc { center, from, .. } => Some(Self { center, radius: (from - center).norm() }),
            _ => None,
        }
    }

    /// A place as seen from the centre, in radii.
    pub fn local(&self, place: Point3<f64>) -> Vector3<f64> {
        (place - self.center) / self.radius
    }
}
