//! Small changes to a scene, each of which turns into its own undoing when it is made.

use std::mem::swap;

use indexmap::IndexMap;

use super::index::{GeometryId, Index, ParamId};
use super::scene::{
    Constraint, Entry, Feature, Geometry, Import, Mode, Motion, Name, Parameter, Reference, Scene, Solid, Template,
    steps,
};

/// The other version of one item.
#[derive(Clone, Debug)]
pub enum Patch {
    Param(ParamId, Parameter),
    Geometry(GeometryId, Geometry),
    CameFrom(IndexMap<Reference, Vec<f64>>),
    /// This and the rest go by paths, because items that come and go change the numbers of others.
    Splice(Reference, Slot),
    /// All of a feature but its items.
    Shell(Reference, Box<Feature>),
    Modes(IndexMap<Name, Mode>),
    Motion(Motion),
    Templates(IndexMap<Name, Template>),
    Uses(IndexMap<Name, Import>),
}

/// An entry and its position in its section, or its absence.
type Placed<T> = Option<(usize, T)>;

#[derive(Clone, Debug)]
pub enum Slot {
    Param(Placed<Parameter>),
    Geometry(Placed<Geometry>),
    Constraint(Placed<Constraint>),
    Solid(Placed<Solid>),
    Feature(Box<Placed<Feature>>),
}

impl Patch {
    pub fn swap(&mut self, scene: &mut Scene, index: &Index) {
        match self {
            Self::Param(id, other) => swap(index.param_mut(scene, *id), other),
            Self::Geometry(id, other) => swap(index.shape_mut(scene, *id), other),
            Self::CameFrom(other) => swap(&mut scene.came_from, other),
            Self::Splice(path, slot) => {
                let (owner, name) = path.split();
                scene.feature_mut(&owner).into_iter().for_each(|feature| slot.swap(feature, name));
            }
            Self::Shell(path, other) => {
                scene.feature_mut(path).into_iter().for_each(|feature| feature.swap_shell(other))
            }
            Self::Modes(other) => swap(&mut scene.modes, other),
            Self::Motion(other) => swap(&mut scene.motion, other),
            Self::Templates(other) => swap(&mut scene.templates, other),
            Self::Uses(other) => swap(&mut scene.uses, other),
        }
    }
}

/// Takes back patches that were swapped in one after another, and keeps the index true.
pub fn swap_all(patches: &mut [Patch], scene: &mut Scene, index: &mut Index) {
    let goes_by_path = |patch: &Patch| !matches!(patch, Patch::Param(..) | Patch::Geometry(..) | Patch::CameFrom(_));
    patches.reverse();
    for run in patches.chunk_by_mut(|a, b| goes_by_path(a) == goes_by_path(b)) {
        run.iter_mut().for_each(|patch| patch.swap(scene, index));
        if goes_by_path(&run[0]) {
            *index = Index::new(scene).expect("the scene has been in this state before");
        }
    }
}

/// The feature at a path. Within an instance it is written if it is not yet, so that it can have items of its own.
pub fn reach<'a>(scene: &'a mut Scene, path: &Reference, patches: &mut Vec<Patch>) -> Option<&'a mut Feature> {
    let (mut feature, mut way, mut is_in_instance) = (&mut scene.model, Reference::from("."), false);
    for name in steps(path.as_str()) {
        (way, is_in_instance) = (way.join(name), is_in_instance || feature.template.is_some());
        if is_in_instance && !feature.has(name) {
            feature.features.insert(name.into(), Feature::default());
            patches.push(Patch::Splice(way.clone(), Slot::Feature(Box::new(None))));
        }
        feature = feature.features.get_mut(name)?;
    }
    Some(feature)
}

/// The patches that turn one scene into another, in which the items that stay have the same order.
pub fn differences(old: &Scene, new: &Scene) -> Vec<Patch> {
    let mut patches = Vec::new();
    add_differences(&".".into(), &old.model, &new.model, &mut patches);
    patches.extend((old.modes != new.modes).then(|| Patch::Modes(new.modes.clone())));
    patches.extend((old.motion != new.motion).then(|| Patch::Motion(new.motion.clone())));
    patches.extend((old.templates != new.templates).then(|| Patch::Templates(new.templates.clone())));
    patches.extend((old.came_from != new.came_from).then(|| Patch::CameFrom(new.came_from.clone())));
    patches
}

fn add_differences(path: &Reference, old: &Feature, new: &Feature, patches: &mut Vec<Patch>) {
    fn changes<'a, T: Clone>(
        [old, new]: [&'a IndexMap<Name, T>; 2],
        stays: impl Fn(&T, &T) -> bool + 'a,
    ) -> impl Iterator<Item = (&'a Name, Placed<T>)> {
        let gone = old.keys().filter(|&name| !new.contains_key(name)).map(|name| (name, None));
        let come =
            new.iter().enumerate().filter(move |(_, (name, item))| !old.get(*name).is_some_and(|it| stays(it, item)));
        gone.chain(come.map(|(at, (name, item))| (name, Some((at, item.clone())))))
    }
    macro_rules! section {
        ($section:ident, $slot:expr, $stays:expr) => {
            let changes = changes([&old.$section, &new.$section], $stays);
            patches.extend(changes.map(|(name, placed)| Patch::Splice(path.join(name.as_str()), $slot(placed))));
        };
    }
    section!(params, Slot::Param, PartialEq::eq);
    section!(geometry, Slot::Geometry, PartialEq::eq);
    section!(constraints, Slot::Constraint, PartialEq::eq);
    section!(solids, Slot::Solid, PartialEq::eq);
    section!(features, |placed| Slot::Feature(Box::new(placed)), |_, _| true);
    patches
        .extend(Some(new.shell()).filter(|it| *it != old.shell()).map(|it| Patch::Shell(path.clone(), Box::new(it))));
    for (name, inner) in &new.features {
        old.features
            .get(name)
            .into_iter()
            .for_each(|before| add_differences(&path.join(name.as_str()), before, inner, patches));
    }
}

impl Slot {
    /// An entry that goes after all others, unless it replaces one.
    pub fn last(entry: Entry) -> Self {
        const END: usize = usize::MAX;
        match entry {
            Entry::Parameter(item) => Self::Param(Some((END, item))),
            Entry::Geometry(item) => Self::Geometry(Some((END, item))),
            Entry::Constraint(item) => Self::Constraint(Some((END, item))),
            Entry::Solid(item) => Self::Solid(Some((END, item))),
            Entry::Feature(item) => Self::Feature(Box::new(Some((END, *item)))),
        }
    }

    pub fn swap(&mut self, feature: &mut Feature, name: &str) {
        match self {
            Self::Param(other) => trade(&mut feature.params, name, other),
            Self::Geometry(other) => trade(&mut feature.geometry, name, other),
            Self::Constraint(other) => trade(&mut feature.constraints, name, other),
            Self::Solid(other) => trade(&mut feature.solids, name, other),
            Self::Feature(other) => trade(&mut feature.features, name, other),
        }
    }

    /// Whether it holds something.
    pub fn is_filled(&self) -> bool {
        match self {
            Self::Param(other) => other.is_some(),
            Self::Geometry(other) => other.is_some(),
            Self::Constraint(other) => other.is_some(),
            Self::Solid(other) => other.is_some(),
            Self::Feature(other) => other.is_some(),
        }
    }
}

/// An entry that replaces another takes its position. A position past the end means the end.
fn trade<T>(section: &mut IndexMap<Name, T>, name: &str, other: &mut Placed<T>) {
    *other = match (section.get_index_of(name), other.take()) {
        (Some(at), Some((_, entry))) => Some((at, std::mem::replace(&mut section[at], entry))),
        (Some(at), None) => section.shift_remove_index(at).map(|(_, entry)| (at, entry)),
        (None, Some((at, entry))) => section.shift_insert(at.min(section.len()), name.into(), entry).and(None),
        (None, None) => None,
    };
}
