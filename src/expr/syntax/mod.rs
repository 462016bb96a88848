//! Expressions as written: with names and units, and not yet checked.

mod number;
mod parser;
mod phrase;
#[cfg(test)]
mod tests;

use self::parser::Parser;
pub(crate) use self::phrase::Phrase;
use super::formula::{Binary, Unary};
use super::{Error, Unit};

/// The most characters in an expression.
const MAX_LENGTH: usize = 100_000;

/// How deep brackets, function calls, signs and powers may nest.
const MAX_DEPTH: usize = 100;

/// A parsed expression.
#[derive(Clone, Debug)]
pub(crate) struct Syntax {
    /// Each operation follows its operands.
    pub(super) terms: Vec<Term>,
    pub(super) names: Vec<String>,
}

#[derive(Clone, Debug)]
pub(super) enum Term {
    Bare(f64),
    WithUnit(f64, Unit),
    Pi,
    /// An index into the names.
    Parameter(usize),
    Unary(Unary),
    Binary(Binary),
    /// The difference between the two sides of a statement.
    Compare,
}

impl Syntax {
    pub fn parse(text: &str) -> Result<Self, Error> {
        let mut parser = Parser::new(text)?;
        parser.sum()?;
        parser.finish()
    }

    /// The paths of the parameters, each once, in order of first use.
    pub fn names(&self) -> Vec<&str> {
        self.names.iter().map(String::as_str).collect()
    }
}

/// How the left side of a statement relates to the right.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Comparison {
    Equal,
    AtMost,
    AtLeast,
}

/// A parsed equation or limit.
#[derive(Clone, Debug)]
pub(crate) struct Statement {
    pub(super) difference: Syntax,
    comparison: Comparison,
}

impl Statement {
    pub fn parse(text: &str) -> Result<Self, Error> {
        let mut parser = Parser::new(text)?;
        let comparison = parser.statement()?;
        Ok(Self { difference: parser.finish()?, comparison })
    }

    pub fn comparison(&self) -> Comparison {
        self.comparison
    }

    /// The paths of the parameters on both sides, each once, in order of first use.
    pub fn names(&self) -> Vec<&str> {
        self.difference.names()
    }
}
