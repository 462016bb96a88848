//! The little that layout and comments need to know of the schema.

use super::outline::Entry;

/// The scene's field for the root feature.
pub(super) const MODEL: &str = "model";

/// A feature's field for the features below it.
pub(super) const FEATURES: &str = "features";

/// The scene's field for its templates, and a template's for its feature.
pub(super) const TEMPLATES: &str = "templates";
pub(super) const BODY: &str = "body";

/// What an entry is in a scene.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Role {
    Scene,
    Feature,
    /// The map of the features below a feature.
    Features,
    Templates,
    Template,
    /// The map of the modes.
    Modes,
    /// A mode or a frame, which has a line for each field.
    Record,
    /// Any other map directly in a feature or the scene.
    Section,
    /// What is written on one line, and every part of that.
    Item,
}

impl Role {
    pub fn of_child(self, child: Entry<'_>) -> Self {
        match self {
            Self::Scene if child.key() == Some(MODEL) => Self::Feature,
            Self::Feature if child.key() == Some(FEATURES) => Self::Features,
            Self::Scene if child.key() == Some("modes") => Self::Modes,
            Self::Feature if child.key() == Some("frame") => Self::Record,
            Self::Modes => Self::Record,
            Self::Scene if child.key() == Some(TEMPLATES) => Self::Templates,
            Self::Templates => Self::Template,
            Self::Template if child.key() == Some(BODY) => Self::Feature,
            // Arguments are few, and read best on one line.
            Self::Feature if child.key() == Some("with") => Self::Item,
            Self::Scene | Self::Feature | Self::Record if child.closing_bracket() == Some('}') => Self::Section,
            Self::Features => Self::Feature,
            _ => Self::Item,
        }
    }
}
