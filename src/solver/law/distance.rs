//! The distance between two points.

use std::array::from_fn;

use nalgebra::Vector3;

use super::{Law, Unknown};
use crate::expr::Real;
use crate::solver::locus::Loci;
use crate::solver::object::{Vector, length, scalar};

/// `[a, b, first, second]`: the points are `first + second` apart. The sum lets circles touch.
#[derive(Clone, Debug, PartialEq)]
pub struct Distance;

impl Law for Distance {
    #[inline(always)]
    fn residual<T: Real>(&self, at: impl Fn(usize) -> Vector3<T>) -> Vector3<T> {
        let [a, b, first, second] = from_fn(at);
        scalar(length(b - a) - first.x - second.x)
    }

    #[inline(always)]
    fn loci(&self, at: impl Fn(usize) -> Vector, unknown: Unknown, loci: &mut Loci) {
        let known = unknown.sum_of_known(&at, 2..4);
        match (unknown.vector, unknown.scalar) {
            (Some(slot), None) => loci.sphere(at(1 - slot), known),
            (Some(slot), Some(_)) => loci.growing_sphere(at(1 - slot), known),
            (None, _) => loci.value((at(1) - at(0)).norm() - known),
        }
    }
}
