//! Templates, and the files that lend them.

use std::path::PathBuf;
use std::sync::Arc;

use indexmap::IndexMap;
use serde::{Deserialize, Serialize};

use super::{Expression, Feature, Mentions, Name, Reference, Scene};
use crate::solver::Pose;

/// The number of an instance in its row, in the texts that call it.
pub(crate) const INDEX: &str = "index";
/// What an instance calls itself.
pub(crate) const THIS: &str = "this";

/// A feature that can be used many times (after the segments of Rosendahl and Berling).
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
#[non_exhaustive]
pub struct Template {
    /// What it makes, in a sentence.
    #[serde(skip_serializing_if = "String::is_empty")]
    pub about: String,
    /// That of its coordinates, if it is not its scene's.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub unit: Option<Expression>,
    /// What an instance can be given. An item of the body with the same name stands in where it is not.
    #[serde(skip_serializing_if = "IndexMap::is_empty")]
    pub args: IndexMap<Name, Argument>,
    /// Makes it recursive: an instance is followed by another, which is given these.
    #[serde(skip_serializing_if = "IndexMap::is_empty")]
    pub next: IndexMap<Name, Expression>,
    /// What each instance has in it.
    pub body: Feature,
}

/// What kind of thing an argument is.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub enum Argument {
    /// A number, with the unit of the body's parameter.
    Value,
    /// A point, in space or in a sketch.
    Point,
    /// A line or segment.
    Line,
    /// A circle or arc.
    Circle,
    /// A plane or flat face.
    Plane,
    /// A solid.
    Solid,
    /// An instance of the template with this name.
    Instance(Reference),
}

/// Another scene file, whose templates are used.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(transparent)]
#[non_exhaustive]
pub struct Import {
    /// From the folder of the scene that uses it.
    pub path: String,
    /// Where it was found, and what was read there.
    #[serde(skip)]
    pub found: Option<(PathBuf, Arc<Scene>)>,
}

impl Argument {
    /// What it is called, with its article.
    pub fn noun(&self) -> String {
        let noun = match self {
            Self::Value => "a value",
            Self::Point => "a point",
            Self::Line => "a line",
            Self::Circle => "a circle",
            Self::Plane => "a plane",
            Self::Solid => "a solid",
            Self::Instance(template) => return format!("an instance of {template}"),
        };
        noun.to_owned()
    }

    /// The kind that something would be given as, if any.
    pub fn of(pose: Pose) -> Option<Self> {
        match pose {
            Pose::Point(_) => Some(Self::Point),
            Pose::Line { .. } | Pose::Segment { .. } => Some(Self::Line),
            Pose::Circle { .. } | Pose::Arc { .. } => Some(Self::Circle),
            Pose::Plane(_) => Some(Self::Plane),
            _ => None,
        }
    }
}

impl Feature {
    /// An instance of a template.
    pub fn instance(template: impl Into<Reference>) -> Self {
        Self { template: Some(template.into()), ..Self::default() }
    }

    /// The texts with which it calls a template, but for its condition.
    pub(crate) fn call_mentions(&mut self) -> Mentions<'_> {
        Mentions { paths: Vec::new(), formulas: self.with.values_mut().chain(&mut self.count).collect() }
    }

    /// All texts of its own and of its items, but not those of the features in it, nor its condition.
    pub(crate) fn all_mentions(&mut self) -> Mentions<'_> {
        let (planes, scales) = self.frame.as_mut().map(|group| (&mut group.planes, &mut group.scales)).unzip();
        let own = Mentions {
            paths: self.sketch_on.iter_mut().chain(planes.into_iter().flatten()).collect(),
            formulas: scales.into_iter().flatten().chain(self.with.values_mut()).chain(&mut self.count).collect(),
        };
        (self.params.values_mut().map(|it| it.mentions()))
            .chain(self.geometry.values_mut().map(|it| it.mentions()))
            .chain(self.constraints.values_mut().map(|it| it.mentions()))
            .chain(self.solids.values_mut().map(|it| it.mentions()))
            .chain([own])
            .collect()
    }
}

impl Scene {
    /// The template at a path such as `step` or `parts.step`, with the scene that has it.
    pub fn template(&self, path: &str) -> Option<(&Self, &Template)> {
        match path.split_once('.') {
            Some((import, rest)) => self.uses.get(import)?.found.as_ref()?.1.template(rest),
            None => Some((self, self.templates.get(path)?)),
        }
    }

    /// The paths of its own templates, and of those in the files that it uses.
    pub fn template_paths(&self) -> Vec<Reference> {
        let imports = self.uses.iter().filter_map(|(name, import)| Some((name, &import.found.as_ref()?.1)));
        let lent =
            imports.flat_map(|(import, scene)| scene.templates.keys().map(move |name| format!("{import}.{name}")));
        self.templates.keys().map(Name::to_string).chain(lent).map(Reference::from).collect()
    }
}
