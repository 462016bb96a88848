//! The conditions under which instances exist and constraints hold.

use serde::{Deserialize, Serialize};

use super::{Expression, Mentions, Reference};

/// Something that is true or false of a solved model.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub enum Condition {
    /// A statement with `<=`, `>=` or `=`.
    Holds(Expression),
    /// A point, or the origin of a plane, is at least so far behind a plane. A leading `-` turns that round.
    Behind(Reference, Reference, Expression),
    /// The opposite.
    Not(Box<Condition>),
    /// Every one of them.
    All(Vec<Condition>),
    /// At least one of them.
    Any(Vec<Condition>),
}

impl Condition {
    /// Reads statements that are joined by `and` and `or`, and may each start with `not`.
    pub fn from_words(text: &str) -> Self {
        let joined = |mut parts: Vec<Self>, join: fn(Vec<Self>) -> Self| {
            if parts.len() == 1 { parts.remove(0) } else { join(parts) }
        };
        let statement = |text: &str| match text.trim().strip_prefix("not ") {
            Some(rest) => Self::Not(Box::new(Self::Holds(rest.trim().into()))),
            None => Self::Holds(text.trim().into()),
        };
        joined(
            text.split(" or ").map(|all| joined(all.split(" and ").map(statement).collect(), Self::All)).collect(),
            Self::Any,
        )
    }

    pub(crate) fn mentions(&mut self) -> Mentions<'_> {
        match self {
            Self::Holds(text) => Mentions { paths: Vec::new(), formulas: vec![text] },
            Self::Behind(thing, plane, margin) => Mentions { paths: vec![thing, plane], formulas: vec![margin] },
            Self::Not(inner) => inner.mentions(),
            Self::All(parts) | Self::Any(parts) => parts.iter_mut().map(Self::mentions).collect(),
        }
    }
}
