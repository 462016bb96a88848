//! One side of a plane.

use nalgebra::{Matrix3, Point3, Vector3};

/// The points `p` with `normal · p <= offset`.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct HalfSpace {
    /// A unit vector that points outward.
    pub normal: Vector3<f64>,
    /// How far the plane is from the origin, along the normal.
    pub offset: f64,
}

impl HalfSpace {
    pub(crate) fn through(point: Point3<f64>, normal: Vector3<f64>) -> Self {
        Self { normal, offset: normal.dot(&point.coords) }
    }

    /// The other side of the same plane.
    pub(crate) fn flipped(self) -> Self {
        Self { normal: -self.normal, offset: -self.offset }
    }

    /// How far the point is outside; negative if it is inside.
    pub(in crate::solid) fn height(&self, point: &Point3<f64>) -> f64 {
        self.normal.dot(&point.coords) - self.offset
    }

    /// The same half-space in coordinates that have their origin at `origin`.
    pub(super) fn seen_from(&self, origin: &Point3<f64>) -> Self {
        Self { offset: -self.height(origin), ..*self }
    }
}

/// The point that is closest to lying on all the planes. Along directions that they leave open, it stays at `start`.
pub(in crate::solid) fn meeting_point<'a>(
    planes: impl Iterator<Item = &'a HalfSpace> + Clone,
    start: Point3<f64>,
) -> Point3<f64> {
    // Damping holds the point in the open directions; repeating the step removes its bias in the others.
    const DAMPING: f64 = 1e-12;
    const STEPS: usize = 3;

    let stiffness: Matrix3<f64> = planes.clone().map(|plane| plane.normal * plane.normal.transpose()).sum();
    let Some(factors) = (stiffness + Matrix3::from_diagonal_element(DAMPING)).cholesky() else { return start };
    (0..STEPS).fold(start, |point, _| {
        let push: Vector3<f64> = planes.clone().map(|plane| plane.normal * plane.height(&point)).sum();
        point - factors.solve(&push)
    })
}
