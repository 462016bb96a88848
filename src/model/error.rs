//! What can go wrong with a model.

use super::Culprit;
use super::scene::Site;

/// A scene that makes no sense, with the place and the cause.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[error("{cause}")]
#[non_exhaustive]
pub struct Fault {
    /// Where it is.
    pub site: Box<Site>,
    /// What is wrong.
    pub cause: String,
}

/// A command that was not carried out.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// It makes no sense, like an unknown name or a mass for a length.
    #[error("{0}")]
    Invalid(String),
    /// The model does not allow it.
    #[error("{reason}")]
    #[non_exhaustive]
    Refused {
        /// One sentence on why.
        reason: String,
        /// All that stands in the way.
        culprits: Vec<Culprit>,
    },
    /// A trial has outlasted the model's [patience](super::Model::set_patience).
    #[error("the model is too tangled to try this out; resolve its conflicts first")]
    GivenUp,
}

impl From<Fault> for Error {
    fn from(fault: Fault) -> Self {
        Self::Invalid(fault.cause)
    }
}

impl Fault {
    pub(super) fn into_refusal(self) -> Error {
        Error::Refused { reason: self.cause, culprits: Vec::new() }
    }
}

/// A user's text in quotes, cut short if it is long.
pub(super) fn quoted(text: &str) -> String {
    const LONGEST: usize = 60;
    match text.char_indices().nth(LONGEST) {
        Some((end, _)) => format!("\"{}…\"", &text[..end]),
        None => format!("\"{text}\""),
    }
}
