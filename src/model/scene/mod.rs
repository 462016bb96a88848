//! A model as plain data: what a scene file holds, with names not yet looked up.

mod condition;
mod constraint;
mod entry;
mod feature;
mod geometry;
mod group;
mod lending;
mod mentions;
mod motion;
mod parcel;
mod remark;
mod site;
mod solid;
mod template;
mod text;
mod triples;

use indexmap::IndexMap;
use serde::{Deserialize, Serialize};

pub use condition::Condition;
pub use constraint::{Axis, Constraint};
pub use entry::Entry;
pub use feature::{Feature, Parameter, Reading};
pub use geometry::Geometry;
pub(crate) use group::redirect;
pub use group::{Group, Mobility, Mode};
pub(crate) use mentions::Mentions;
pub use motion::Motion;
pub(crate) use parcel::Parcel;
pub use remark::{Placement, Remark};
pub use site::{Section, Site};
pub use solid::{Color, Material, Solid};
pub use template::{Argument, Import, Template};
pub(crate) use template::{INDEX, THIS};
pub use text::{Expression, Name, Reference};
pub(crate) use text::{first_step, split_sign, steps};
pub use triples::Triples;

/// The version of the scene format that this release writes.
pub const FORMAT: u32 = 1;

/// A whole model.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct Scene {
    /// The version of the format.
    pub format: u32,
    /// The unit of length that coordinates are in.
    #[serde(default = "millimetres")]
    pub unit: Expression,
    /// Other scene files, by the names that their templates are used under.
    #[serde(default, skip_serializing_if = "IndexMap::is_empty")]
    pub uses: IndexMap<Name, Import>,
    /// Its own templates.
    #[serde(default, skip_serializing_if = "IndexMap::is_empty")]
    pub templates: IndexMap<Name, Template>,
    /// The root feature.
    #[serde(default)]
    pub model: Feature,
    /// Sets of priorities and fixings to edit it in.
    #[serde(default, skip_serializing_if = "IndexMap::is_empty")]
    pub modes: IndexMap<Name, Mode>,
    /// What drives it as a mechanism.
    #[serde(default, skip_serializing_if = "Motion::is_blank")]
    pub motion: Motion,
    /// Where points and parameters were just before a mechanism came to rest on a dead centre. There the positions
    /// alone do not tell which way it was going.
    #[serde(default, skip_serializing_if = "IndexMap::is_empty")]
    pub came_from: IndexMap<Reference, Vec<f64>>,
    /// The comments outside the root feature.
    #[serde(skip)]
    pub remarks: Vec<Remark>,
}

impl Default for Scene {
    fn default() -> Self {
        Self {
            format: FORMAT,
            unit: millimetres(),
            uses: IndexMap::new(),
            templates: IndexMap::new(),
            model: Feature::default(),
            modes: IndexMap::new(),
            motion: Motion::default(),
            came_from: IndexMap::new(),
            remarks: Vec::new(),
        }
    }
}

impl Scene {
    /// Whether the feature at a path from the root is an instance or a row, or would be in one.
    pub(crate) fn is_in_instance(&self, path: &Reference) -> bool {
        let mut names = steps(path.as_str());
        std::iter::successors(Some(&self.model), |feature| feature.features.get(names.next()?))
            .any(|it| it.template.is_some())
    }

    /// The feature at a path from the root.
    pub(crate) fn feature_mut(&mut self, path: &Reference) -> Option<&mut Feature> {
        steps(path.as_str()).try_fold(&mut self.model, |feature, name| feature.features.get_mut(name))
    }
}

fn millimetres() -> Expression {
    "mm".into()
}

fn is_false(flag: &bool) -> bool {
    !flag
}
