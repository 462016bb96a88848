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
        Self(format!("{}.{name}", self.0.trim_end_matches('.')))
    }

    /// The feature and the name, of a path from the root.
    pub fn split(&self) -> (Self, &str) {
        let (feature, name) = self.0.rsplit_once('.').unwrap_or(("", &self.0));
        (if feature.is_empty() { "." } else { feature }.into(), name)
    }
}

text_type! {
    /// A value, formula, equation or unit as a person types it.
    Expression
}
