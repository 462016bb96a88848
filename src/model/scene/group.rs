//! Groups of points, and the modes in which a scene is edited.

use indexmap::IndexMap;
use serde::{Deserialize, Serialize};

use super::{Expression, Reference};

/// A local frame that holds points at relative coordinates (after Döring, 5.3.3).
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct Group {
    /// Three planes, which it keeps at right angles.
    pub planes: [Reference; 3],
    /// The length that a coordinate of one stands for, along each plane's normal.
    pub scales: [Expression; 3],
    /// What edits may do to it, unless the mode says otherwise.
    #[serde(default)]
    pub mobility: Mobility,
    /// Its points and their coordinates. A point may be in several groups.
    #[serde(default)]
    pub points: IndexMap<Reference, [f64; 3]>,
}

/// What edits may do to a group.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub enum Mobility {
    /// Nothing.
    Fixed,
    /// It shifts as one body.
    #[default]
    Rigid,
    /// Its scales give way, and its far sides stay.
    Stretchable,
    /// It moves as one body, and turns where it cannot shift.
    Turning,
    /// Its points move within it.
    Loose,
}

/// A set of priorities and fixings that lasts for the edits made in it. Its paths start at the root, and a feature
/// stands for all that is in it.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
#[non_exhaustive]
pub struct Mode {
    /// Parameters that lead their row of the edit rule, starting with the one that keeps its value longest.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub priority: Vec<Reference>,
    /// Parameters that give way before any geometry whatever is current, the last one first.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub pliant: Vec<Reference>,
    /// Parameters and geometry that count as fixed.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub fix: Vec<Reference>,
    /// Those that count as not fixed.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub free: Vec<Reference>,
    /// What edits may do to the groups in some features. The innermost counts.
    #[serde(skip_serializing_if = "IndexMap::is_empty")]
    pub groups: IndexMap<Reference, Mobility>,
    /// What a drag may do to the group that it holds, whatever `groups` says.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub held: Option<Mobility>,
    /// The geometry, faces and parameters that are always edited in this mode.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub handles: Vec<Reference>,
}

impl Mode {
    /// Gives each path another, or drops it.
    pub(crate) fn redirect(&mut self, new: impl Fn(&Reference) -> Option<Reference>) {
        for list in [&mut self.priority, &mut self.pliant, &mut self.fix, &mut self.free, &mut self.handles] {
            *list = list.iter().filter_map(&new).collect();
        }
        redirect(&mut self.groups, new);
    }
}

/// Gives each key another, or drops it.
pub(crate) fn redirect<T>(map: &mut IndexMap<Reference, T>, new: impl Fn(&Reference) -> Option<Reference>) {
    *map = std::mem::take(map).into_iter().filter_map(|(path, value)| Some((new(&path)?, value))).collect();
}
