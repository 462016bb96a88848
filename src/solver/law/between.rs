//! A point divides a stretch in a given proportion.

use std::array::from_fn;

use nalgebra::Vector3;

use super::{Law, Unknown};
use crate::expr::Real;
use crate::solver::locus::Loci;
use crate::solver::object::{Space, Vector};

/// `[a, b, point]`: the point is `share` of the way from `a` to `b`, with the share between 0 and 1.
#[derive(Clone, Debug, PartialEq)]
pub struct Between {
    pub space: Space,
    pub share: f64,
}

impl Law for Between {
    fn rows(&self) -> usize {
        self.space.dimensions()
    }

    fn residual<T: Real>(&self, at: impl Fn(usize) -> Vector3<T>) -> Vector3<T> {
        let [a, b, point] = from_fn(at);
        a + (b - a) * T::constant(self.share) - point
    }

    fn loci(&self, at: impl Fn(usize) -> Vector, unknown: Unknown, loci: &mut Loci) {
        let [a, b, point] = from_fn(at);
        loci.at(match unknown.vector {
            Some(0) => b + (point - b) / (1.0 - self.share),
            Some(1) => a + (point - a) / self.share,
            _ => a + (b - a) * self.share,
        });
    }
}
