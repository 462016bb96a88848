//! Two points are in one place.

use nalgebra::Vector3;

use super::{Law, Unknown};
use crate::expr::Real;
use crate::solver::locus::Loci;
use crate::solver::object::{Space, Vector};

/// `[a, b]`
#[derive(Clone, Debug, PartialEq)]
pub struct Coincident(pub Space);

impl Law for Coincident {
    fn rows(&self) -> usize {
        self.0.dimensions()
    }

    fn residual<T: Real>(&self, at: impl Fn(usize) -> Vector3<T>) -> Vector3<T> {
        at(1) - at(0)
    }

    fn loci(&self, at: impl Fn(usize) -> Vector, unknown: Unknown, loci: &mut Loci) {
        if let Some(slot) = unknown.vector {
            loci.at(at(1 - slot));
        }
    }
}
