//! Where a direction that is given in a plane's own axes points in space.

use std::array::from_fn;

use nalgebra::Vector3;

use super::parallel::deviation;
use super::{Law, Lift, Unknown};
use crate::expr::Real;
use crate::solver::locus::Loci;
use crate::solver::object::Vector;

/// `[normal, local, aimed, rest_normal, rest_x]`, with the axes of a [`Lift`].
#[derive(Clone, Debug, PartialEq)]
pub struct Aim;

impl Law for Aim {
    fn rows(&self) -> usize {
        2
    }

    fn unit(&self, _at: impl Fn(usize) -> Vector, _size: f64, _scale: impl Fn(usize) -> f64) -> f64 {
        1.0
    }

    fn residual<T: Real>(&self, at: impl Fn(usize) -> Vector3<T>) -> Vector3<T> {
        let [normal, local, aimed, rest_normal, rest_x] = from_fn(at);
        let [x, y] = Lift::axes(normal, rest_normal, rest_x);
        deviation(aimed, x * local.x + y * local.y + normal * local.z)
    }

    fn loci(&self, at: impl Fn(usize) -> Vector, unknown: Unknown, loci: &mut Loci) {
        let [normal, local, aimed, rest_normal, rest_x] = from_fn(at);
        let [x, y] = Lift::axes(normal, rest_normal, rest_x);
        match unknown.vector {
            Some(1) => loci.at([x, y, normal].map(|axis| axis.dot(&aimed)).into()),
            Some(2) => loci.at(x * local.x + y * local.y + normal * local.z),
            _ => {}
        }
    }
}
