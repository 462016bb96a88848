//! Two points move as one.

use std::array::from_fn;

use nalgebra::Vector3;

use super::{Law, Unknown};
use crate::expr::Real;
use crate::solver::locus::Loci;
use crate::solver::object::{Space, Vector};

/// `[a, b, step]`: `b = a + step`.
#[derive(Clone, Debug, PartialEq)]
pub struct Shift(pub Space);

impl Law for Shift {
    fn rows(&self) -> usize {
        self.0.dimensions()
    }

    fn residual<T: Real>(&self, at: impl Fn(usize) -> Vector3<T>) -> Vector3<T> {
        at(1) - at(0) - at(2)
    }

    fn loci(&self, at: impl Fn(usize) -> Vector, unknown: Unknown, loci: &mut Loci) {
        let [a, b, step] = from_fn(at);
        loci.at(match unknown.vector {
            Some(0) => b - step,
            Some(1) => a + step,
            _ => b - a,
        });
    }
}
