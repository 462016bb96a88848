//! Two points mirror each other in a plane, or in a line of a sketch.

use std::array::from_fn;

use nalgebra::Vector3;

use super::{Law, Unknown};
use crate::expr::Real;
use crate::solver::locus::Loci;
use crate::solver::object::{Space, Vector};

/// `[normal, anchor, a, b, offset]`
#[derive(Clone, Debug, PartialEq)]
pub struct MirrorPoint(pub Space);

impl MirrorPoint {
    pub fn image<T: Real>(normal: Vector3<T>, anchor: Vector3<T>, offset: T, point: Vector3<T>) -> Vector3<T> {
        point - normal * ((normal.dot(&(point - anchor)) - offset) * T::constant(2.0))
    }
}

impl Law for MirrorPoint {
    fn rows(&self) -> usize {
        self.0.dimensions()
    }

    fn residual<T: Real>(&self, at: impl Fn(usize) -> Vector3<T>) -> Vector3<T> {
        let [normal, anchor, a, b, offset] = from_fn(at);
        b - Self::image(normal, anchor, offset.x, a)
    }

    fn loci(&self, at: impl Fn(usize) -> Vector, unknown: Unknown, loci: &mut Loci) {
        let [normal, anchor, a, b, offset] = from_fn(at);
        let middle = (a + b) / 2.0 - anchor;
        match (unknown.vector, unknown.scalar) {
            (Some(0), scalar) => {
                if (b - a).norm() > Loci::NEGLIGIBLE * loci.size {
                    loci.line(Vector::zeros(), b - a);
                }
                let (slope, known) = if scalar.is_some() { (-1.0, 0.0) } else { (0.0, offset.x) };
                loci.flat(middle / loci.size, Vector::zeros(), slope / loci.size, known / loci.size);
            }
            (Some(2), None) => loci.at(Self::image(normal, anchor, offset.x, b)),
            (Some(3), None) => loci.at(Self::image(normal, anchor, offset.x, a)),
            (None, _) => loci.value(normal.dot(&middle)),
            _ => {}
        }
    }
}
