//! The angle between two directions in a sketch.

use std::array::from_fn;
use std::f64::consts::TAU;

use nalgebra::Vector3;

use super::{Law, Unknown};
use crate::expr::Real;
use crate::solver::locus::Loci;
use crate::solver::object::{Vector, scalar};

/// `[a, b, angle]`: `a` turned counter-clockwise by the angle is `b`. Whole turns count, by continuity.
#[derive(Clone, Debug, PartialEq)]
pub struct Turn;

impl Law for Turn {
    fn unit(&self, _at: impl Fn(usize) -> Vector, _size: f64, _scale: impl Fn(usize) -> f64) -> f64 {
        1.0
    }

    #[inline]
    fn residual<T: Real>(&self, at: impl Fn(usize) -> Vector3<T>) -> Vector3<T> {
        let [a, b, angle] = from_fn(at);
        let excess = a.cross(&b).z.atan2(a.dot(&b)) - angle.x;
        scalar(excess - T::constant((excess.value() / TAU).round() * TAU))
    }

    #[inline]
    fn loci(&self, at: impl Fn(usize) -> Vector, unknown: Unknown, loci: &mut Loci) {
        let [a, b, angle] = from_fn(&at);
        match (unknown.vector, unknown.scalar) {
            (Some(0), None) => loci.at(turned(b, -angle.x)),
            (Some(_), None) => loci.at(turned(a, angle.x)),
            (None, _) => loci.value(angle.x + self.residual(at).x),
            _ => {}
        }
    }
}

fn turned(direction: Vector, angle: f64) -> Vector {
    let (sin, cos) = angle.sin_cos();
    direction * cos + Vector::z().cross(&direction) * sin
}
