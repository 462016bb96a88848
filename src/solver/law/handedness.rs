//! Which way three stretches turn: the law of hints.

use std::array::from_fn;

use nalgebra::Vector3;

use super::Law;
use crate::expr::Real;
use crate::solver::object::{Vector, scalar};

/// `[a, b, c, d, e, f]`: the volume of `b - a`, `d - c` and `f - e`. A direction is a stretch from the origin.
#[derive(Clone, Debug, PartialEq)]
pub struct Handedness;

impl Law for Handedness {
    fn unit(&self, at: impl Fn(usize) -> Vector, _size: f64, scale: impl Fn(usize) -> f64) -> f64 {
        /// A shorter stretch than this share of its scale is passing through zero.
        const SHORT: f64 = 1e-3;
        [1, 3, 5].iter().map(|&end| (at(end) - at(end - 1)).norm().max(SHORT * scale(end))).product()
    }

    #[inline]
    fn residual<T: Real>(&self, at: impl Fn(usize) -> Vector3<T>) -> Vector3<T> {
        let [a, b, c, d, e, f] = from_fn(at);
        scalar((b - a).cross(&(d - c)).dot(&(f - e)))
    }
}
