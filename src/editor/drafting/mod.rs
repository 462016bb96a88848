//! What the tools write into the model: plain functions from a model and some picks to an amendment.

pub mod arrangement;
pub mod copy;
pub mod datums;
pub mod dimension;
pub mod figures;
pub mod flat;
pub mod gauge;
pub mod groups;
mod operand;
pub mod outside;
pub mod polyhedra;
pub mod repetition;
pub mod rules;
mod scaling;
mod scribe;
pub mod snap;
pub mod span;
mod stretch;
pub mod trim;
pub mod value;

pub use flat::{Place, level_axis};
pub use operand::Operand;
pub use scribe::{Scribe, is_automatic};
