//! What the tools write into the model: plain functions from a model and some picks to an amendment.

pub mod copy;
pub mod dimension;
pub mod figures;
mod flat;
mod operand;
pub mod outside;
pub mod rules;
mod scribe;
pub mod snap;
pub mod span;
pub mod trim;
pub mod value;

pub use flat::{Place, level_axis};
pub use operand::Operand;
pub use scribe::{Scribe, is_automatic};
