//! Two stretches are parallel.

use std::array::from_fn;

use nalgebra::Vector3;

use super::{Law, Unknown};
use crate::expr::Real;
use crate::solver::locus::Loci;
use crate::solver::object::{Space, Vector, perpendiculars};

/// `[a, b, c, d]`: `b - a` is parallel to `d - c`. With the origin as `c`, `d` is a direction.
#[derive(Clone, Debug, PartialEq)]
pub struct Along(pub Space);

impl Law for Along {
    fn rows(&self) -> usize {
        self.0.dimensions() - 1
    }

    fn residual<T: Real>(&self, at: impl Fn(usize) -> Vector3<T>) -> Vector3<T> {
        let [a, b, c, d] = from_fn(at);
        let [first, second] = perpendiculars(d - c);
        Vector3::new(first.dot(&(b - a)), second.dot(&(b - a)), T::zero())
    }

    fn loci(&self, at: impl Fn(usize) -> Vector, unknown: Unknown, loci: &mut Loci) {
        let [a, b, c, d] = from_fn(at);
        let has_length = |stretch: Vector| stretch.norm() > Loci::NEGLIGIBLE * loci.size;
        match unknown.vector {
            Some(0) => loci.line(b, d - c),
            Some(1) => loci.line(a, d - c),
            Some(2) if has_length(b - a) => loci.line(d, b - a),
            Some(3) if has_length(b - a) => loci.line(c, b - a),
            _ => {}
        }
    }
}
