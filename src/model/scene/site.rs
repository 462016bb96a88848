//! Places in a scene, for messages.

use super::Name;

/// A place in a scene that a message is about. The reader of a file can turn it into a line.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Site {
    /// The template that it is in, if it is in one.
    pub template: Option<Name>,
    /// The features that lead there from the root, or from the template's body.
    pub feature: Vec<Name>,
    /// The part of the feature.
    pub section: Section,
    /// The entry, in a section that has entries.
    pub name: Option<Name>,
    /// The string that is at fault, as it is written there.
    pub text: Option<String>,
}

/// A field of a feature, or of the scene itself.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
#[allow(missing_docs, reason = "named after the fields")]
pub enum Section {
    Unit,
    CameFrom,
    Modes,
    Motion,
    Frame,
    Hidden,
    Suppressed,
    Template,
    With,
    Count,
    When,
    SketchOn,
    Params,
    Priority,
    Geometry,
    Constraints,
    Solids,
    Materials,
    Features,
}
