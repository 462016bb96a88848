//! Where a sketch point is in space.

use std::array::from_fn;

use nalgebra::Vector3;

use super::{Law, Unknown};
use crate::expr::Real;
use crate::solver::locus::Loci;
use crate::solver::object::Vector;

/// `[normal, anchor, flat, lifted, offset, rest_normal, rest_x]`: the point `flat` of a sketch on the plane is `lifted`.
#[derive(Clone, Debug, PartialEq)]
pub struct Lift;

impl Lift {
    /// The axes of a sketch whose plane has turned, the shortest way, from `rest_normal` to `normal`.
    pub fn axes<T: Real>(normal: Vector3<T>, rest_normal: Vector3<T>, rest_x: Vector3<T>) -> [Vector3<T>; 2] {
        let closeness = T::one() + normal.dot(&rest_normal);
        let upside_down = closeness.value() < 1e-12;
        let x = if upside_down { rest_x } else { rest_x - (normal + rest_normal) * (normal.dot(&rest_x) / closeness) };
        [x, normal.cross(&x)]
    }
}

impl Law for Lift {
    fn rows(&self) -> usize {
        3
    }

    fn residual<T: Real>(&self, at: impl Fn(usize) -> Vector3<T>) -> Vector3<T> {
        let [normal, anchor, flat, lifted, offset, rest_normal, rest_x] = from_fn(at);
        let [x, y] = Self::axes(normal, rest_normal, rest_x);
        let reach = lifted - anchor;
        Vector3::new(x.dot(&reach) - flat.x, y.dot(&reach) - flat.y, normal.dot(&reach) - offset.x)
    }

    fn loci(&self, at: impl Fn(usize) -> Vector, unknown: Unknown, loci: &mut Loci) {
        let [normal, anchor, flat, lifted, offset, rest_normal, rest_x] = from_fn(at);
        let [x, y] = Self::axes(normal, rest_normal, rest_x);
        let (reach, foot) = (lifted - anchor, anchor + x * flat.x + y * flat.y);
        match (unknown.vector, unknown.scalar) {
            (Some(2), scalar) => {
                loci.flat(Vector::x(), Vector::zeros(), 0.0, x.dot(&reach));
                loci.flat(Vector::y(), Vector::zeros(), 0.0, y.dot(&reach));
                if scalar.is_some() {
                    loci.flat(Vector::zeros(), Vector::zeros(), 1.0, normal.dot(&reach));
                }
            }
            (Some(3), None) => loci.at(foot + normal * offset.x),
            (Some(3), Some(_)) => {
                loci.line(foot, normal);
                loci.flat(normal, anchor, -1.0, 0.0);
            }
            (None, _) => loci.value(normal.dot(&reach)),
            _ => {}
        }
    }
}
