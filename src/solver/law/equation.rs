//! A formula over scalars.

use std::sync::Arc;

use nalgebra::Vector3;

use super::{Law, Unknown};
use crate::expr::{Formula, Real};
use crate::solver::locus::Loci;
use crate::solver::object::{Vector, scalar};

/// The formula is zero. Its variables are the operands.
#[derive(Clone, Debug, PartialEq)]
pub struct Equation(pub Arc<Formula>);

impl Equation {
    pub fn new(formula: Formula) -> Self {
        Self(Arc::new(formula))
    }
}

impl Law for Equation {
    fn unit(&self, at: impl Fn(usize) -> Vector, _size: f64, scale: impl Fn(usize) -> f64) -> f64 {
        /// A value below this share of its scale may be a zero with rounding on it.
        const SMALL: f64 = 1e-4;
        self.0.magnitude(&|slot| at(slot).x, &|slot| SMALL * scale(slot))
    }

    fn residual<T: Real>(&self, at: impl Fn(usize) -> Vector3<T>) -> Vector3<T> {
        scalar(self.0.evaluate(&|slot| at(slot).x))
    }

    fn loci(&self, at: impl Fn(usize) -> Vector, unknown: Unknown, loci: &mut Loci) {
        if let (None, Some(slot)) = (unknown.vector, unknown.scalar)
            && self.0.occurrences(slot) == 1
        {
            self.0.roots(slot, &|slot| at(slot).x).into_iter().for_each(|root| loci.value(root));
        }
    }
}
