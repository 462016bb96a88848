//! A signed distance along a direction: the law of planes, and of lines in a sketch.

use std::array::from_fn;

use nalgebra::Vector3;

use super::{Law, Unknown};
use crate::expr::Real;
use crate::solver::locus::Loci;
use crate::solver::object::{Vector, scalar};

/// `[direction, from, to, first, second, third]`: along the direction, `to` is the sum of the scalars beyond `from`.
#[derive(Clone, Debug, PartialEq)]
pub struct Projection;

impl Law for Projection {
    #[inline(always)]
    fn residual<T: Real>(&self, at: impl Fn(usize) -> Vector3<T>) -> Vector3<T> {
        let [direction, from, to, first, second, third] = from_fn(at);
        scalar(direction.dot(&(to - from)) - first.x - second.x - third.x)
    }

    #[inline(always)]
    fn loci(&self, at: impl Fn(usize) -> Vector, unknown: Unknown, loci: &mut Loci) {
        let [direction, from, to] = from_fn(&at);
        let known = unknown.sum_of_known(&at, 3..6);
        let slope = if unknown.scalar.is_some() { -1.0 } else { 0.0 };
        match unknown.vector {
            Some(0) => loci.flat((to - from) / loci.size, Vector::zeros(), slope / loci.size, known / loci.size),
            Some(1) => loci.flat(-direction, to, slope, known),
            Some(_) => loci.flat(direction, from, slope, known),
            None => loci.value(direction.dot(&(to - from)) - known),
        }
    }
}
