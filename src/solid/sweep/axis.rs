//! The line that a profile turns about.

use nalgebra::{Point2, Point3, Vector2, Vector3};

use crate::solid::contour::Outline;
use crate::solid::{Error, Profile};

/// An axis in its profile's coordinates.
pub(super) struct Axis {
    /// A point on it, near the profile.
    pub origin: Point2<f64>,
    /// Unit vectors along it, and away from it toward the profile.
    pub along: Vector2<f64>,
    pub outward: Vector2<f64>,
}

impl Axis {
    /// Fails unless the axis lies in the profile's plane, and has all of the outline on one side.
    pub fn new(profile: &Profile, outline: &Outline, through: Point3<f64>, axis: Vector3<f64>) -> Result<Self, Error> {
        let direction = profile.placement.inverse_transform_vector(&(axis / axis.amax()).normalize());
        let through = profile.placement.inverse_transform_point(&through);
        let to_anchor = outline.anchor().coords.push(0.0) - through.coords;
        let origin = through + direction * direction.dot(&to_anchor);
        // The farther away the axis is given, the less exact it is beside the profile.
        let slack = outline.tolerance * (1.0 + to_anchor.norm() / outline.size);
        let in_plane = origin.z.abs() <= slack && direction.z.abs() * outline.size <= outline.tolerance;
        if !in_plane {
            return Err(Error::AxisOffPlane);
        }

        let along = direction.xy().normalize();
        let [left, right] = [1.0, -1.0].map(|sign| Self {
            origin: origin.xy(),
            along,
            outward: Vector2::new(-along.y, along.x) * sign,
        });
        let (on_left, on_right) = (left.curves_beside(outline), right.curves_beside(outline));
        match (on_left.first(), on_right.first()) {
            (_, None) => Ok(left),
            (None, _) => Ok(right),
            (Some(left), Some(right)) => {
                let across = on_left.iter().find(|curve| on_right.contains(curve));
                Err(Error::AcrossAxis { curve: *across.unwrap_or(left.max(right)) })
            }
        }
    }

    /// How far along the axis a point is.
    pub fn height(&self, point: Point2<f64>) -> f64 {
        self.along.dot(&(point - self.origin))
    }

    /// How far from the axis a point is.
    pub fn radius(&self, point: Point2<f64>) -> f64 {
        self.outward.dot(&(point - self.origin))
    }

    /// The curves that reach out on its outward side.
    fn curves_beside(&self, outline: &Outline) -> Vec<usize> {
        let beside = outline.extremes(self.outward).filter(|&(_, point)| self.radius(point) > outline.tolerance);
        beside.map(|(curve, _)| curve).collect()
    }
}
