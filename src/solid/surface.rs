//! What a face lies on, and what made it.

use nalgebra::{Point3, Vector3};

use super::HalfSpace;

/// Directions that differ by less than this are the same.
const PARALLEL: f64 = 1e-8;

/// What made a face.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Source {
    /// The caller's number for the solid.
    pub solid: usize,
    /// Which part of that solid.
    pub part: Part,
}

/// A part of the boundary of a solid.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
pub enum Part {
    /// The plane, facet, cut or bevel with this index.
    Plane(usize),
    /// Where a sweep starts.
    Bottom,
    /// Where a sweep ends.
    Top,
    /// What the profile's curve with this index sweeps; also a stretch of a skin, a panel's rim or a reference body.
    Side(usize),
    /// The mirror image or copy of the original's face with this index.
    Image(usize),
}

/// The exact surface that the triangles of a face stand for.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub enum Surface {
    /// A plane, with the solid behind it.
    Plane(HalfSpace),
    /// A cylinder, with the solid inside or outside.
    #[non_exhaustive]
    Cylinder {
        /// A point on the axis.
        through: Point3<f64>,
        /// A unit vector along the axis.
        axis: Vector3<f64>,
        /// The distance from the axis.
        radius: f64,
    },
    /// A cone, a sphere or a torus.
    #[non_exhaustive]
    Revolved {
        /// A point on the axis that it is turned about.
        through: Point3<f64>,
        /// A unit vector along that axis.
        axis: Vector3<f64>,
        /// What is turned.
        meridian: Meridian,
    },
    /// Anything else.
    Freeform,
}

/// The curve in which a turned surface meets a plane through its axis.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub enum Meridian {
    /// A line, which makes a cone: two points of the axis, each with the radius there.
    Straight([(Point3<f64>, f64); 2]),
    /// A circle.
    Round(Tube),
    /// Anything else.
    Other,
}

impl Meridian {
    /// The same after a motion or a reflection.
    pub(super) fn carried(self, carry: impl Fn(Point3<f64>) -> Point3<f64>) -> Self {
        match self {
            Self::Straight(rings) => Self::Straight(rings.map(|(hub, radius)| (carry(hub), radius))),
            Self::Round(tube) => Self::Round(Tube { hub: carry(tube.hub), ..tube }),
            Self::Other => Self::Other,
        }
    }
}

/// What a circle sweeps about an axis in its plane.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Tube {
    /// The point of the axis that is level with the circle's centre.
    pub hub: Point3<f64>,
    /// How far that centre is from the axis; zero for a sphere.
    pub ring: f64,
    /// That of the circle.
    pub radius: f64,
    /// Whether its facets depend on nothing but its axis, as when it was turned right round.
    pub(super) has_lattice: bool,
}

impl Surface {
    /// Whether two surfaces that have a point in common are known to be one.
    pub(super) fn continues(&self, other: &Self, tolerance: f64) -> bool {
        match (self, other) {
            (Self::Plane(one), Self::Plane(other)) => (one.normal - other.normal).norm() <= PARALLEL,
            (Self::Cylinder { radius, .. }, Self::Cylinder { radius: other_radius, .. }) => {
                (radius - other_radius).abs() <= tolerance && self.is_coaxial(other, tolerance)
            }
            _ => false,
        }
    }

    /// Whether both are round, about one line.
    pub(super) fn is_coaxial(&self, other: &Self, tolerance: f64) -> bool {
        self.axis().zip(other.axis()).is_some_and(|((through, axis), (other_through, other_axis))| {
            axis.cross(&other_axis).norm() <= PARALLEL && axis.cross(&(other_through - through)).norm() <= tolerance
        })
    }

    /// A point on the axis, and its direction.
    pub(super) fn axis(&self) -> Option<(Point3<f64>, Vector3<f64>)> {
        match *self {
            Self::Cylinder { through, axis, .. } | Self::Revolved { through, axis, .. } => Some((through, axis)),
            Self::Plane(_) | Self::Freeform => None,
        }
    }
}
