//! The angle between two directions in space, seen along an axis.

use std::array::from_fn;
use std::f64::consts::TAU;

use nalgebra::Vector3;

use super::{Law, Unknown};
use crate::expr::Real;
use crate::solver::locus::Loci;
use crate::solver::object::{Vector, scalar};

/// `[axis, a, b, angle]`: seen along the axis, `a` turned right-handed by the angle is `b`. Whole turns count.
#[derive(Clone, Debug, PartialEq)]
pub struct Swing;

impl Swing {
    pub fn turned(axis: Vector, direction: Vector, angle: f64) -> Vector {
        let ((sin, cos), along) = (angle.sin_cos(), axis * axis.dot(&direction));
        along + (direction - along) * cos + axis.cross(&direction) * sin
    }
}

impl Law for Swing {
    fn unit(&self, _at: impl Fn(usize) -> Vector, _size: f64, _scale: impl Fn(usize) -> f64) -> f64 {
        1.0
    }

    fn residual<T: Real>(&self, at: impl Fn(usize) -> Vector3<T>) -> Vector3<T> {
        let [axis, a, b, angle] = from_fn(at);
        let excess = axis.dot(&a.cross(&b)).atan2(a.dot(&b) - axis.dot(&a) * axis.dot(&b)) - angle.x;
        scalar(excess - T::constant((excess.value() / TAU).round() * TAU))
    }

    fn loci(&self, at: impl Fn(usize) -> Vector, unknown: Unknown, loci: &mut Loci) {
        let [axis, a, b, angle] = from_fn(&at);
        let mut beside = |direction: Vector| loci.flat(axis.cross(&direction), Vector::zeros(), 0.0, 0.0);
        match (unknown.vector, unknown.scalar) {
            (Some(1), None) => beside(Self::turned(axis, b, -angle.x)),
            (Some(2), None) => beside(Self::turned(axis, a, angle.x)),
            (None, _) => loci.value(angle.x + self.residual(at).x),
            _ => {}
        }
    }
}
