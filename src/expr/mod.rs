//! Expressions, units and dimensions.
//!
//! Text is parsed into syntax, which still has names and units. Compiling checks the dimensions and leaves a
//! [`Formula`]: plain arithmetic in *working units*, which are the scene's unit of length, the kilogram, the second,
//! the radian and their products.

mod code;
mod compile;
mod cursor;
mod dimension;
mod error;
mod exponent;
mod formula;
mod name;
mod real;
mod syntax;
mod unit;

pub(crate) use code::Code;
pub(crate) use compile::{Expected, Scope, millimetres};
pub(crate) use dimension::Dimension;
pub(crate) use error::Error;
pub use formula::Formula;
pub(crate) use name::{is_name, name_like};
pub(crate) use real::Real;
pub(crate) use syntax::{Comparison, Phrase, Statement, Syntax};
pub(crate) use unit::Unit;
