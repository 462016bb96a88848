//! How a scene runs as a mechanism.

use serde::{Deserialize, Serialize};

use super::Reference;

/// What drives a scene, and what is watched meanwhile. Its paths start at the root.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
#[non_exhaustive]
pub struct Motion {
    /// A parameter or a measure.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub drive: Option<Reference>,
    /// How much of its own unit that runs through in a second.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub rate: Option<f64>,
    /// The points and parameters that are recorded.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub traces: Vec<Reference>,
}

impl Motion {
    pub(super) fn is_blank(&self) -> bool {
        *self == Self::default()
    }

    /// Gives each path another, or drops it.
    pub(crate) fn redirect(&mut self, new: impl Fn(&Reference) -> Option<Reference>) {
        self.drive = self.drive.as_ref().and_then(&new);
        self.traces = self.traces.iter().filter_map(new).collect();
    }
}
