//! Numbers a model's items, and leads from a number back to the item, in the scene or in a template.
//!
//! What is always there is numbered first, in written order. Instances that come later take further numbers, and none
//! is used again, so a number keeps its meaning until the index is made anew.

mod blame;
mod call;
mod demand;
mod fill;
mod ids;
mod pattern;

use std::ops::Range;
use std::sync::{Arc, LazyLock};

use foldhash::{HashMap, HashSet};

pub use self::call::{Given, Instance, MOST_INSTANCES};
pub use self::fill::NO_NAME;
pub use self::ids::{ConstraintId, FeatureId, GeometryId, Id, ParamId, SolidId};
pub use self::pattern::{Pattern, Stencil};
use super::error::Fault;
use super::scene::{Constraint, Feature, Geometry, Group, Name, Parameter, Scene, Solid};
use crate::expr::Unit;

/// Where an item is written. The root is its own owner.
#[derive(Clone, Debug)]
pub struct Entry {
    pub owner: FeatureId,
    /// Which of its owner's patterns has it, unless the scene does.
    pattern: Option<usize>,
    /// Its position in its section there.
    position: usize,
    pub path: String,
}

#[derive(Clone, Debug)]
pub enum Role {
    Plain,
    /// It holds instances, which are numbered.
    Row(Arc<Stencil>),
    Instance(Box<Instance>),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Presence {
    Present,
    /// It should not be there, but something names it or holds it. It is solved, and has no solids.
    Ghost,
    /// It has only its arguments, so that its condition can be tested.
    Pending,
}

#[derive(Clone, Debug)]
pub struct Node {
    pub entry: Entry,
    pub depth: usize,
    pub role: Role,
    pub presence: Presence,
    /// Whether something outside it names what is in it.
    pub is_pinned: bool,
    /// What templates give it. The first has the say where two have an item of one name.
    pub patterns: Vec<Arc<Pattern>>,
    pub names: HashMap<Name, Id>,
    /// The parameters that it has even while it is pending.
    pub args: Range<usize>,
    pub params: Range<usize>,
    pub geometry: Range<usize>,
    pub constraints: Range<usize>,
    pub solids: Range<usize>,
    pub children: Vec<FeatureId>,
    /// The instances of a row. The last may be pending.
    pub members: Vec<FeatureId>,
    /// The nearest feature, from this one outwards, that says what it is sketched on.
    pub sketch: Option<FeatureId>,
    /// The nearest instance, from this one outwards, that can come and go; or else the root.
    pub host: FeatureId,
    /// The rows and conditional instances that it is the host of.
    pub sites: Vec<FeatureId>,
}

impl Node {
    pub fn all_params(&self) -> impl Iterator<Item = ParamId> + Clone + use<> {
        self.args.clone().chain(self.params.clone()).map(ParamId)
    }

    pub fn instance(&self) -> Option<&Instance> {
        if let Role::Instance(instance) = &self.role { Some(instance) } else { None }
    }

    /// The template that it is an instance or a row of.
    pub fn stencil(&self) -> Option<&Arc<Stencil>> {
        if let Role::Row(stencil) = &self.role { Some(stencil) } else { Some(&self.instance()?.stencil) }
    }
}

#[derive(Clone, Debug, Default)]
pub struct Index {
    pub features: Vec<Node>,
    pub params: Vec<Entry>,
    pub geometry: Vec<Entry>,
    pub constraints: Vec<Entry>,
    pub solids: Vec<Entry>,
    /// Those that their own feature lists so.
    pub hidden: HashSet<Id>,
    pub suppressed: HashSet<Id>,
    /// The numbers that stand for nothing at present.
    pub void: Arc<HashSet<Id>>,
    /// The features in the order in which they got their items.
    pub filled: Vec<FeatureId>,
    /// How many of `features` and of `filled` have been searched for paths into instances.
    searched: [usize; 2],
    stencils: HashMap<String, Arc<Stencil>>,
    instances: usize,
}

impl Index {
    pub fn new(scene: &Scene) -> Result<Self, Fault> {
        let mut index = Self::default();
        let entry = Entry { owner: FeatureId::ROOT, pattern: None, position: 0, path: String::new() };
        index.add_feature(scene, entry, Vec::new())?;
        index.meet_demands(scene)?;
        Ok(index)
    }

    pub fn entry(&self, id: impl Into<Id>) -> &Entry {
        match id.into() {
            Id::Param(id) => &self.params[id.0],
            Id::Geometry(id) => &self.geometry[id.0],
            Id::Constraint(id) => &self.constraints[id.0],
            Id::Solid(id) => &self.solids[id.0],
            Id::Feature(id) => &self.features[id.0].entry,
        }
    }

    pub fn name(&self, id: impl Into<Id>) -> &str {
        let path = &self.entry(id).path;
        path[path.rfind(['.', '[']).unwrap_or(0)..].trim_start_matches('.')
    }

    pub fn parent(&self, feature: FeatureId) -> Option<FeatureId> {
        (feature != FeatureId::ROOT).then(|| self.entry(feature).owner)
    }

    /// A feature, and those around it out to the root.
    pub fn outwards(&self, feature: FeatureId) -> impl Iterator<Item = FeatureId> + '_ {
        std::iter::successors(Some(feature), |&feature| self.parent(feature))
    }

    /// A feature and all inside it, each before those inside that.
    pub fn inwards(&self, feature: FeatureId) -> impl Iterator<Item = FeatureId> + Clone + '_ {
        let mut open = vec![feature];
        std::iter::from_fn(move || open.pop().inspect(|&next| open.extend(self.inner(next).rev())))
    }

    fn inner(&self, feature: FeatureId) -> impl DoubleEndedIterator<Item = FeatureId> + '_ {
        let node = &self.features[feature.0];
        let members = node.members.iter().filter(|member| self.features[member.0].presence != Presence::Pending);
        node.children.iter().chain(members).copied()
    }

    /// The steps between two features in the tree.
    pub fn distance(&self, a: FeatureId, b: FeatureId) -> usize {
        let depth = |feature: FeatureId| self.features[feature.0].depth;
        let shared = self.outwards(a).find(|&outer| self.outwards(b).any(|other| other == outer));
        depth(a) + depth(b) - 2 * shared.map_or(0, depth)
    }

    pub fn is_suppressed(&self, id: Id) -> bool {
        !self.suppressed.is_empty() && self.with_owners(id).any(|id| self.suppressed.contains(&id))
    }

    /// Whether it is, or is in, an instance whose condition does not hold.
    pub fn is_absent(&self, id: Id) -> bool {
        let is_away = |feature: FeatureId| self.features[feature.0].presence != Presence::Present;
        self.has_instances() && (self.void.contains(&id) || self.outwards(self.scope(id)).any(is_away))
    }

    pub fn has_instances(&self) -> bool {
        !self.stencils.is_empty()
    }

    /// Whether the scene itself has it, or of a feature, any part.
    pub fn is_written(&self, id: impl Into<Id>) -> bool {
        self.entry(id).pattern.is_none()
    }

    /// Whether it is written, and has the same number in every index of this scene.
    pub fn is_lasting(&self, id: Id) -> bool {
        self.is_written(id) && self.features[self.scope(id).0].host == FeatureId::ROOT
    }

    /// The pattern that gives an item. For a feature, that is its first, unless it is written.
    pub fn pattern(&self, id: impl Into<Id>) -> Option<&Pattern> {
        let id = id.into();
        Some(self.features[self.scope(id).0].patterns.get(self.entry(id).pattern?)?)
    }

    /// That of the coordinates and bare lengths in an item, if it is not the scene's.
    pub fn unit_of(&self, id: impl Into<Id>) -> Option<&Unit> {
        self.pattern(id)?.home.unit.as_ref()
    }

    /// What the scene itself has of a feature.
    pub fn feature<'a>(&self, scene: &'a Scene, id: FeatureId) -> &'a Feature {
        static NOTHING: LazyLock<Feature> = LazyLock::new(Feature::default);
        match self.parent(id) {
            None => &scene.model,
            Some(parent) if self.is_written(id) => &self.feature(scene, parent).features[self.entry(id).position],
            Some(_) => &NOTHING,
        }
    }

    /// That, and then what templates give it.
    pub fn layers<'a>(&'a self, scene: &'a Scene, id: FeatureId) -> impl DoubleEndedIterator<Item = &'a Feature> {
        std::iter::once(self.feature(scene, id)).chain(self.features[id.0].patterns.iter().map(|it| &it.own))
    }

    pub fn priority<'a>(&'a self, scene: &'a Scene, id: FeatureId) -> &'a [Name] {
        self.layers(scene, id).map(|layer| &layer.priority[..]).find(|names| !names.is_empty()).unwrap_or_default()
    }

    pub fn group<'a>(&'a self, scene: &'a Scene, id: FeatureId) -> Option<&'a Group> {
        self.layers(scene, id).find_map(|layer| layer.frame.as_ref())
    }

    /// The feature must be written.
    pub fn feature_mut<'a>(&self, scene: &'a mut Scene, id: FeatureId) -> &'a mut Feature {
        match self.parent(id) {
            Some(parent) => &mut self.feature_mut(scene, parent).features[self.entry(id).position],
            None => &mut scene.model,
        }
    }

    /// A feature's parameters, geometry, constraints, solids and features, in that order.
    pub fn contents(&self, feature: FeatureId) -> impl Iterator<Item = Id> + '_ {
        let node = &self.features[feature.0];
        (node.all_params().map(Id::from))
            .chain(node.geometry.clone().map(|at| GeometryId(at).into()))
            .chain(node.constraints.clone().map(|at| ConstraintId(at).into()))
            .chain(node.solids.clone().map(|at| SolidId(at).into()))
            .chain(self.inner(feature).map(Id::from))
    }

    /// Takes note that the scene now has an item of its own, in place of a template's.
    pub fn adopt(&mut self, scene: &Scene, id: Id) {
        if self.is_written(id) {
            return;
        }
        let owner = self.entry(id).owner;
        self.adopt(scene, owner.into());
        let (written, name) = (self.feature(scene, owner), self.name(id));
        let (position, entry) = match id {
            Id::Param(id) => (written.params.get_index_of(name), &mut self.params[id.0]),
            Id::Geometry(id) => (written.geometry.get_index_of(name), &mut self.geometry[id.0]),
            Id::Constraint(id) => (written.constraints.get_index_of(name), &mut self.constraints[id.0]),
            Id::Solid(id) => (written.solids.get_index_of(name), &mut self.solids[id.0]),
            Id::Feature(id) => (written.features.get_index_of(name), &mut self.features[id.0].entry),
        };
        position.into_iter().for_each(|position| (entry.pattern, entry.position) = (None, position));
    }
}

macro_rules! accessors {
    ($($get:ident $get_mut:ident $id:ident $section:ident $item:ident),*) => {
        impl Index {$(
            pub fn $get<'a>(&'a self, scene: &'a Scene, id: $id) -> &'a $item {
                let feature = self.pattern(id).map_or_else(|| self.feature(scene, self.entry(id).owner), |it| &it.own);
                &feature.$section[self.entry(id).position]
            }

            /// It must be written.
            pub fn $get_mut<'a>(&self, scene: &'a mut Scene, id: $id) -> &'a mut $item {
                &mut self.feature_mut(scene, self.entry(id).owner).$section[self.entry(id).position]
            }
        )*}
    };
}

accessors! {
    param param_mut ParamId params Parameter,
    shape shape_mut GeometryId geometry Geometry,
    constraint constraint_mut ConstraintId constraints Constraint,
    solid solid_mut SolidId solids Solid
}
