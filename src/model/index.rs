//! Numbers a scene's items in written order, and leads from a number back to the item.

use std::collections::{HashMap, HashSet};
use std::ops::Range;

use super::error::{Fault, quoted};
use super::scene::{Constraint, Feature, Geometry, Name, Parameter, Scene, Section, Site, Solid};
use crate::expr::is_name;

pub const NO_NAME: &str = "cannot be a name: use letters, digits and _, start with a letter, and not pi";

macro_rules! ids {
    ($($(#[$doc:meta])* $id:ident $variant:ident),*) => {
        $(
            $(#[$doc])*
            #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
            pub struct $id(pub(super) usize);

            impl From<$id> for Id {
                fn from(id: $id) -> Self {
                    Self::$variant(id)
                }
            }
        )*

        /// Anything in a model that has a name.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
        #[non_exhaustive]
        pub enum Id {
            $($(#[$doc])* $variant($id),)*
        }
    };
}

ids! {
    /// A parameter of a model.
    ParamId Param,
    /// A point, curve or surface of a model.
    GeometryId Geometry,
    /// A constraint of a model.
    ConstraintId Constraint,
    /// A solid of a model.
    SolidId Solid,
    /// A feature of a model.
    FeatureId Feature
}

impl FeatureId {
    /// The feature that holds all others.
    pub const ROOT: Self = Self(0);
}

impl Id {
    pub(super) fn noun(self) -> &'static str {
        match self {
            Self::Param(_) => "a parameter",
            Self::Geometry(_) => "geometry",
            Self::Constraint(_) => "a constraint",
            Self::Solid(_) => "a solid",
            Self::Feature(_) => "a feature",
        }
    }

    fn section(self) -> Section {
        match self {
            Self::Param(_) => Section::Params,
            Self::Geometry(_) => Section::Geometry,
            Self::Constraint(_) => Section::Constraints,
            Self::Solid(_) => Section::Solids,
            Self::Feature(_) => Section::Features,
        }
    }
}

/// Where an item is written. The root is its own owner.
#[derive(Clone, Debug)]
pub struct Entry {
    pub owner: FeatureId,
    /// Its position in its section.
    position: usize,
    pub path: String,
}

#[derive(Clone, Debug)]
pub struct Node {
    pub entry: Entry,
    pub depth: usize,
    pub names: HashMap<Name, Id>,
    pub params: Range<usize>,
    pub geometry: Range<usize>,
    pub constraints: Range<usize>,
    pub solids: Range<usize>,
    pub children: Vec<FeatureId>,
    /// The nearest feature, from this one outwards, that says what it is sketched on.
    pub sketch: Option<FeatureId>,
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
}

impl Index {
    pub fn new(scene: &Scene) -> Result<Self, Fault> {
        let mut index = Self::default();
        index.add_feature(&scene.model, Entry { owner: FeatureId::ROOT, position: 0, path: String::new() }, None)?;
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
        self.entry(id).path.rsplit('.').next().unwrap_or_default()
    }

    pub fn parent(&self, feature: FeatureId) -> Option<FeatureId> {
        (feature != FeatureId::ROOT).then(|| self.entry(feature).owner)
    }

    /// A feature, and those around it out to the root.
    pub fn outwards(&self, feature: FeatureId) -> impl Iterator<Item = FeatureId> + '_ {
        std::iter::successors(Some(feature), |&feature| self.parent(feature))
    }

    /// A feature and all inside it.
    pub fn inwards(&self, feature: FeatureId) -> impl Iterator<Item = FeatureId> + Clone + '_ {
        let is_inside = move |&at: &usize| self.features[at].depth > self.features[feature.0].depth;
        std::iter::once(feature).chain((feature.0 + 1..self.features.len()).take_while(is_inside).map(FeatureId))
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

    pub fn site(&self, feature: FeatureId, section: Section, name: Option<&str>) -> Site {
        let path = self.entry(feature).path.split('.').filter(|name| !name.is_empty());
        Site { feature: path.map(Name::from).collect(), section, name: name.map(Name::from), text: None }
    }

    pub fn site_of(&self, id: Id) -> Site {
        self.site(self.entry(id).owner, id.section(), Some(self.name(id)))
    }

    /// Blames an item, and in it a piece of `text`, which for a feature is in its frame.
    pub fn fault(&self, id: impl Into<Id>, text: Option<&str>, cause: impl std::fmt::Display) -> Fault {
        let id = id.into();
        let site = match id {
            Id::Feature(id) if text.is_some() || id == FeatureId::ROOT => self.site(id, Section::Frame, None),
            _ => self.site_of(id),
        };
        let name = if id == FeatureId::ROOT.into() { "the root" } else { &self.entry(id).path };
        Fault { site: Box::new(Site { text: text.map(str::to_owned), ..site }), cause: format!("{name}: {cause}") }
    }

    pub fn feature<'a>(&self, scene: &'a Scene, id: FeatureId) -> &'a Feature {
        self.parent(id).map_or(&scene.model, |parent| &self.feature(scene, parent).features[self.entry(id).position])
    }

    pub fn feature_mut<'a>(&self, scene: &'a mut Scene, id: FeatureId) -> &'a mut Feature {
        match self.parent(id) {
            Some(parent) => &mut self.feature_mut(scene, parent).features[self.entry(id).position],
            None => &mut scene.model,
        }
    }

    /// A feature's parameters, geometry, constraints, solids and features, in that order.
    pub fn contents(&self, feature: FeatureId) -> impl Iterator<Item = Id> + '_ {
        let node = &self.features[feature.0];
        (node.params.clone().map(|at| Id::from(ParamId(at))))
            .chain(node.geometry.clone().map(|at| GeometryId(at).into()))
            .chain(node.constraints.clone().map(|at| ConstraintId(at).into()))
            .chain(node.solids.clone().map(|at| SolidId(at).into()))
            .chain(node.children.iter().map(|&child| child.into()))
    }

    fn add_feature(&mut self, feature: &Feature, entry: Entry, parent: Option<FeatureId>) -> Result<FeatureId, Fault> {
        let id = FeatureId(self.features.len());
        let prefix = if parent.is_some() { format!("{}.", entry.path) } else { String::new() };
        let entry_of =
            |(position, name): (usize, &Name)| Entry { owner: id, position, path: format!("{prefix}{name}") };
        let list = |entries: &mut Vec<Entry>, names: &mut dyn Iterator<Item = &Name>| {
            let first = entries.len();
            entries.extend(names.enumerate().map(entry_of));
            first..entries.len()
        };
        let outer = parent.map(|parent| &self.features[parent.0]);
        let node = Node {
            entry,
            depth: outer.map_or(0, |outer| outer.depth + 1),
            names: HashMap::new(),
            params: list(&mut self.params, &mut feature.params.keys()),
            geometry: list(&mut self.geometry, &mut feature.geometry.keys()),
            constraints: list(&mut self.constraints, &mut feature.constraints.keys()),
            solids: list(&mut self.solids, &mut feature.solids.keys()),
            children: Vec::new(),
            sketch: feature.sketch_on.as_ref().map(|_| id).or(outer.and_then(|outer| outer.sketch)),
        };
        let items = (feature.params.keys().zip(node.params.clone().map(|at| ParamId(at).into())))
            .chain(feature.geometry.keys().zip(node.geometry.clone().map(|at| GeometryId(at).into())))
            .chain(feature.constraints.keys().zip(node.constraints.clone().map(|at| ConstraintId(at).into())))
            .chain(feature.solids.keys().zip(node.solids.clone().map(|at| SolidId(at).into())));
        self.features.push(node);
        for (name, item) in items {
            self.add_name(id, name, item)?;
        }
        for (position, (name, child)) in feature.features.iter().enumerate() {
            self.add_name(id, name, FeatureId(self.features.len()).into())?;
            let child = self.add_feature(child, entry_of((position, name)), Some(id))?;
            self.features[id.0].children.push(child);
        }
        self.hidden.extend(self.listed(id, Section::Hidden, &feature.hidden)?);
        self.suppressed.extend(self.listed(id, Section::Suppressed, &feature.suppressed)?);
        Ok(id)
    }

    fn listed(&self, feature: FeatureId, section: Section, names: &[Name]) -> Result<Vec<Id>, Fault> {
        let item = |name: &Name| {
            self.features[feature.0].names.get(name).copied().ok_or_else(|| Fault {
                site: Box::new(self.site(feature, section, Some(name.as_str()))),
                cause: format!("{} is no item of this feature", quoted(name.as_str())),
            })
        };
        names.iter().map(item).collect()
    }

    fn add_name(&mut self, feature: FeatureId, name: &Name, item: Id) -> Result<(), Fault> {
        let cause = match self.features[feature.0].names.insert(name.clone(), item) {
            Some(other) => format!("is already the name of {} in this feature", other.noun()),
            None if is_name(name.as_str()) => return Ok(()),
            None => NO_NAME.to_owned(),
        };
        let site = Box::new(self.site(feature, item.section(), Some(name.as_str())));
        Err(Fault { site, cause: format!("{} {cause}", quoted(name.as_str())) })
    }
}

macro_rules! accessors {
    ($($get:ident $get_mut:ident $id:ident $section:ident $item:ident),*) => {
        impl Index {$(
            pub fn $get<'a>(&self, scene: &'a Scene, id: $id) -> &'a $item {
                &self.feature(scene, self.entry(id).owner).$section[self.entry(id).position]
            }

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
