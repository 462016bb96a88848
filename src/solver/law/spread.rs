//! The angle between two directions in space.

use std::array::from_fn;

use nalgebra::Vector3;

use super::{Law, Unknown};
use crate::expr::Real;
use crate::solver::locus::Loci;
use crate::solver::object::{Vector, length, scalar};

/// `[a, b, angle]`, from zero to half a turn.
#[derive(Clone, Debug, PartialEq)]
pub struct Spread;

impl Law for Spread {
    fn unit(&self, _at: impl Fn(usize) -> Vector, _size: f64, _scale: impl Fn(usize) -> f64) -> f64 {
        1.0
    }

    fn residual<T: Real>(&self, at: impl Fn(usize) -> Vector3<T>) -> Vector3<T> {
        let [a, b, angle] = from_fn(at);
        scalar(length(a.cross(&b)).atan2(a.dot(&b)) - angle.x)
    }

    fn loci(&self, at: impl Fn(usize) -> Vector, unknown: Unknown, loci: &mut Loci) {
        let angle = at(2).x;
        // The cone is given by its chord, since a cosine loses a narrow one to rounding.
        let (sin, cos) = (angle / 2.0).sin_cos();
        match (unknown.vector, unknown.scalar) {
            (Some(slot), None) if sin < cos => loci.sphere(at(1 - slot), 2.0 * sin),
            (Some(slot), None) => loci.sphere(-at(1 - slot), 2.0 * cos),
            (None, _) => loci.value(angle + self.residual(at).x),
            _ => {}
        }
    }
}
