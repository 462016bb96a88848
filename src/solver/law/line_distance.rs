//! The distance of a point from a line in space.

use std::array::from_fn;

use nalgebra::Vector3;

use super::{Law, Unknown};
use crate::expr::Real;
use crate::solver::locus::Loci;
use crate::solver::object::{Vector, length, scalar};

/// `[base, direction, point, first, second]`: the point is `first + second` from the line.
#[derive(Clone, Debug, PartialEq)]
pub struct LineDistance;

impl Law for LineDistance {
    fn residual<T: Real>(&self, at: impl Fn(usize) -> Vector3<T>) -> Vector3<T> {
        let [base, direction, point, first, second] = from_fn(at);
        scalar(length(direction.cross(&(point - base))) - first.x - second.x)
    }

    fn loci(&self, at: impl Fn(usize) -> Vector, unknown: Unknown, loci: &mut Loci) {
        let [base, direction, point] = from_fn(&at);
        let known = unknown.sum_of_known(&at, 3..5);
        match (unknown.vector, unknown.scalar) {
            (Some(0), None) => loci.cylinder(point, direction, known),
            (Some(2), None) => loci.cylinder(base, direction, known),
            (Some(1), None) => {
                let reach = point - base;
                let along = (reach.norm_squared() - known * known).max(0.0).sqrt().copysign(direction.dot(&reach));
                loci.flat(reach / loci.size, Vector::zeros(), 0.0, along / loci.size);
            }
            (None, _) => loci.value(direction.cross(&(point - base)).norm() - known),
            _ => {}
        }
    }
}
