//! Two directions are the same.

use std::array::from_fn;
use std::f64::consts::PI;

use nalgebra::Vector3;

use super::{Law, Unknown};
use crate::expr::Real;
use crate::solver::locus::Loci;
use crate::solver::object::{Space, Vector, length, perpendiculars};

/// `[a, b]`. Opposite directions are parallel through a negated operand.
#[derive(Clone, Debug, PartialEq)]
pub struct Parallel(pub Space);

impl Law for Parallel {
    fn rows(&self) -> usize {
        self.0.dimensions() - 1
    }

    fn unit(&self, _at: impl Fn(usize) -> Vector, _size: f64, _scale: impl Fn(usize) -> f64) -> f64 {
        1.0
    }

    fn residual<T: Real>(&self, at: impl Fn(usize) -> Vector3<T>) -> Vector3<T> {
        let [a, b] = from_fn(at);
        deviation(a, b)
    }

    fn loci(&self, at: impl Fn(usize) -> Vector, unknown: Unknown, loci: &mut Loci) {
        if let Some(slot) = unknown.vector {
            loci.at(at(1 - slot));
        }
    }
}

/// The angle by which `b` leans away from `a`, split over two rows. It grows all the way to the opposite direction.
pub fn deviation<T: Real>(a: Vector3<T>, b: Vector3<T>) -> Vector3<T> {
    let [first, second] = perpendiculars(a).map(|across| across.dot(&b));
    let lean = Vector3::new(first, second, T::zero());
    let (sine, cosine) = (length(lean), a.dot(&b));
    if sine.value() > 1e-6 {
        lean * (sine.atan2(cosine) / sine)
    } else if cosine.value() > 0.0 {
        lean
    } else {
        Vector3::new(T::constant(PI) - first, second, T::zero())
    }
}
