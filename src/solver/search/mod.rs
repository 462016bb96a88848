//! Finding a solution where there is none to move on from: the one nearest a drawing, or all of them.

mod assemble;
mod branches;
mod fit;
mod other;
mod roots;
mod settle;
mod solutions;

pub(super) use assemble::resting_order;
pub use solutions::{Completeness, Progress, Solution, Solutions, Underconstrained};
