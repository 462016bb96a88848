//! Cuts a solid with a plane.

use nalgebra::Vector3;

use super::extent::Extent;
use super::{Body, Error, HalfSpace, intersection, polyhedron};

/// What lies of a body behind a plane. The new faces have [`Part::Plane`](super::Part::Plane) zero as their part.
///
/// # Errors
///
/// [`Error::Broken`] if the result does not close.
pub fn cut(solid: usize, body: &Body, plane: HalfSpace) -> Result<Body, Error> {
    let extent = Extent::of(body.points());
    if body.points().iter().all(|point| plane.height(point) >= -extent.tolerance()) {
        return Ok(Body::default());
    }
    let Extent { low, high } = extent.grown(extent.size());
    let facing = |axis: usize, side: f64, at: f64| HalfSpace { normal: Vector3::ith(axis, side), offset: side * at };
    let walls = (0..3).flat_map(|axis| [facing(axis, -1.0, low[axis]), facing(axis, 1.0, high[axis])]);
    intersection(&[body, &polyhedron(solid, &Vec::from_iter([plane].into_iter().chain(walls)))?])
}
