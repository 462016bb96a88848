//! Two directions mirror each other.

use std::array::from_fn;

use nalgebra::Vector3;

use super::parallel::deviation;
use super::{Law, Unknown};
use crate::expr::Real;
use crate::solver::locus::Loci;
use crate::solver::object::{Space, Vector};

/// `[normal, a, b]`, with the normal of the mirror.
#[derive(Clone, Debug, PartialEq)]
pub struct MirrorDirection(pub Space);

impl MirrorDirection {
    pub fn image<T: Real>(normal: Vector3<T>, direction: Vector3<T>) -> Vector3<T> {
        direction - normal * (normal.dot(&direction) * T::constant(2.0))
    }
}

impl Law for MirrorDirection {
    fn rows(&self) -> usize {
        self.0.dimensions() - 1
    }

    fn unit(&self, _at: impl Fn(usize) -> Vector, _size: f64, _scale: impl Fn(usize) -> f64) -> f64 {
        1.0
    }

    fn residual<T: Real>(&self, at: impl Fn(usize) -> Vector3<T>) -> Vector3<T> {
        let [normal, a, b] = from_fn(at);
        deviation(b, Self::image(normal, a))
    }

    fn loci(&self, at: impl Fn(usize) -> Vector, unknown: Unknown, loci: &mut Loci) {
        let [normal, a, b] = from_fn(at);
        match unknown.vector {
            Some(0) if (b - a).norm() > Loci::NEGLIGIBLE => loci.line(Vector::zeros(), b - a),
            Some(0) => loci.flat(a, Vector::zeros(), 0.0, 0.0),
            Some(1) => loci.at(Self::image(normal, b)),
            _ => loci.at(Self::image(normal, a)),
        }
    }
}
