//! The numerics, for loops and for questions of rank. All of it works in scaled units, where sizes are near one.

mod block;
mod descent;
mod elimination;
mod factors;
mod least_squares;
mod newton;
mod normal_matrix;
mod ordering;
mod witness;

pub(super) use block::{Block, Row, rank_on};
pub(super) use elimination::Elimination;
pub(super) use factors::{Factors, Workspace};
pub(super) use least_squares::EXACT;
pub(super) use newton::Convergence;
pub(super) use witness::{stroll, witness};

use super::object::Vector;

/// A vector whose components are each between -1 and 1.
pub(super) fn random_vector(random: &mut fastrand::Rng) -> Vector {
    Vector::from_fn(|_, _| 2.0 * random.f64() - 1.0)
}
