//! Features and their parameters.

use indexmap::IndexMap;
use serde::{Deserialize, Serialize};

use super::{
    Axis, Condition, Constraint, Expression, Geometry, Group, Material, Name, Reference, Remark, Solid, is_false,
};

/// A group of items that belong together. All its names differ, across the sections.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
#[non_exhaustive]
pub struct Feature {
    /// Makes it an instance, which has the template's items wherever it has none of its own by their names.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub template: Option<Reference>,
    /// The template's arguments: paths and formulas.
    #[serde(skip_serializing_if = "IndexMap::is_empty")]
    pub with: IndexMap<Name, Expression>,
    /// Makes it a row of at most so many instances, which share its own items.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub count: Option<Expression>,
    /// An instance exists only while this holds, and a row ends where it first does not.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub when: Option<Condition>,
    /// The plane that this feature, and those below it, draw in.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub sketch_on: Option<Reference>,
    /// Its parameters.
    #[serde(skip_serializing_if = "IndexMap::is_empty")]
    pub params: IndexMap<Name, Parameter>,
    /// Its parameters, starting with the one that keeps its value longest. Those left out follow in written order.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub priority: Vec<Name>,
    /// Whether its priorities, and not the nearest geometry, decide what gives way in it.
    #[serde(skip_serializing_if = "is_false")]
    pub stiff: bool,
    /// Its points, curves and surfaces.
    #[serde(skip_serializing_if = "IndexMap::is_empty")]
    pub geometry: IndexMap<Name, Geometry>,
    /// The frame in which it holds a group of points.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub frame: Option<Group>,
    /// Its constraints.
    #[serde(skip_serializing_if = "IndexMap::is_empty")]
    pub constraints: IndexMap<Name, Constraint>,
    /// Its solids.
    #[serde(skip_serializing_if = "IndexMap::is_empty")]
    pub solids: IndexMap<Name, Solid>,
    /// How its solids look, by their names.
    #[serde(skip_serializing_if = "IndexMap::is_empty")]
    pub materials: IndexMap<Name, Material>,
    /// Where the labels of its dimensions are shown: how far along, and how far to the left of, what they measure.
    #[serde(skip_serializing_if = "IndexMap::is_empty")]
    pub labels: IndexMap<Name, [f64; 2]>,
    /// Those of its items that the editor does not show.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub hidden: Vec<Name>,
    /// Those of its items that the model does without for now.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub suppressed: Vec<Name>,
    /// The features below it.
    #[serde(skip_serializing_if = "IndexMap::is_empty")]
    pub features: IndexMap<Name, Feature>,
    /// The comments inside it, except those inside the features below it.
    #[serde(skip)]
    pub remarks: Vec<Remark>,
}

/// A named value.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct Parameter {
    /// A number with its unit, or a formula over other parameters, which makes it a measure.
    pub value: Expression,
    /// The least it may be.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub min: Option<Expression>,
    /// The most it may be.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub max: Option<Expression>,
    /// The value it returns to when it can.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub prefer: Option<Expression>,
    /// Whether no edit may change it.
    #[serde(default, skip_serializing_if = "is_false")]
    pub fixed: bool,
    /// Whether it only follows the model.
    #[serde(default, skip_serializing_if = "is_false")]
    pub measure: bool,
    /// What it is read off, which makes it a measure that cannot be set.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub reads: Option<Reading>,
}

/// A property of solids, or of a row. For a volume, area, mass or silhouette, a feature stands for the solids on show
/// in it.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub enum Reading {
    /// The space that a solid takes up.
    Volume(Reference),
    /// The area of all its faces.
    Area(Reference),
    /// Its mass, by its density.
    Mass(Reference),
    /// One coordinate of its centre of mass.
    Center(Reference, Axis),
    /// The least distance between two solids.
    Clearance(Reference, Reference),
    /// How far a solid reaches in front of a plane. A leading `-` turns that round.
    Reach(Reference, Reference),
    /// The area that a solid covers, seen along an axis.
    Silhouette(Reference, Axis),
    /// How many instances a feature stands for.
    Count(Reference),
    /// The least value that the instances of a row have for one of their parameters.
    Least(Reference, Name),
    /// The greatest of those.
    Greatest(Reference, Name),
    /// Their sum.
    Sum(Reference, Name),
}

impl Parameter {
    /// An ordinary parameter without limits.
    pub fn new(value: impl Into<Expression>) -> Self {
        Self { value: value.into(), min: None, max: None, prefer: None, fixed: false, measure: false, reads: None }
    }
}
