//! Two directions are at right angles.

use nalgebra::Vector3;

use super::{Law, Unknown};
use crate::expr::Real;
use crate::solver::locus::Loci;
use crate::solver::object::{Vector, scalar};

/// `[a, b]`
#[derive(Clone, Debug, PartialEq)]
pub struct Perpendicular;

impl Law for Perpendicular {
    fn unit(&self, _at: impl Fn(usize) -> Vector, _size: f64, _scale: impl Fn(usize) -> f64) -> f64 {
        1.0
    }

    fn residual<T: Real>(&self, at: impl Fn(usize) -> Vector3<T>) -> Vector3<T> {
        scalar(at(0).dot(&at(1)))
    }

    fn loci(&self, at: impl Fn(usize) -> Vector, unknown: Unknown, loci: &mut Loci) {
        if let Some(slot) = unknown.vector {
            loci.flat(at(1 - slot), Vector::zeros(), 0.0, 0.0);
        }
    }
}
