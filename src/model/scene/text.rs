//! The three kinds of text in a scene.

use std::borrow::Borrow;
use std::fmt;

use serde::{Deserialize, Serialize};

macro_rules! text_type {
    ($(#[$doc:meta])* $name:ident) => {
        $(#[$doc])*
        #[derive(Clone, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
        #[serde(transparent)]
        pub struct $name(String);

        impl $name {
            /// The text as written.
            pub fn as_str(&self) -> &str {
                &self.0
            }
        }

        impl From<&str> for $name {
            fn from(text: &str) -> Self {
                Self(text.to_owned())
            }
        }

        impl From<String> for $name {
            fn from(text: String) -> Self {
                Self(text)
            }
        }

        impl Borrow<str> for $name {
            fn borrow(&self) -> &str {
                &self.0
            }
        }

        impl fmt::Display for $name {
            fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
                self.0.fmt(formatter)
            }
        }
    };
}

text_type! {
    /// What an item is called within its feature.
    Name
}

text_type! {
    /// A dotted path to an item, looked up from the feature where it is written, then outwards. One that starts
    /// with a dot is looked up from the root, and `.` alone is the root.
    Reference
}

impl Reference {
    /// The path of an item in the feature that this names.
    #[must_use]
    pub fn join(&self, name: &str) -> Self {
        Self(format!("{}{}{name}", self.0.trim_end_matches('.'), if name.starts_with('[') { "" } else { "." }))
    }

    /// The feature and the name, of a path from the root. An instance in a row is called by its number, as `[3]`.
    pub fn split(&self) -> (Self, &str) {
        let (feature, name) = self.0.split_at(self.0.rfind(['.', '[']).unwrap_or(0));
        (if feature.is_empty() { "." } else { feature }.into(), name.trim_start_matches('.'))
    }
}

/// The `-` that turns a plane round, if there is one, and the rest of its path.
pub(crate) fn split_sign(path: &str) -> (&str, &str) {
    path.split_at(usize::from(path.starts_with('-')))
}

/// The first name or number of a path, and the rest if there is any.
pub(crate) fn first_step(path: &str) -> (&str, Option<&str>) {
    match path.bytes().enumerate().find(|&(at, next)| next == b'.' || next == b'[' && at > 0) {
        Some((at, next)) => (&path[..at], Some(&path[at + usize::from(next == b'.')..])),
        None => (path, None),
    }
}

/// The names and numbers of a path.
pub(crate) fn steps(path: &str) -> impl Iterator<Item = &str> {
    let steps = std::iter::successors(Some(first_step(path)), |(_, rest)| rest.map(first_step));
    steps.map(|(step, _)| step).filter(|step| !step.is_empty())
}

text_type! {
    /// A value, formula, equation or unit as a person types it.
    Expression
}
