//! Small changes to a scene, each of which turns into its own undoing when it is made.

use std::mem::swap;

use indexmap::IndexMap;

use super::index::{ConstraintId, FeatureId, GeometryId, Index, ParamId};
use super::scene::{Constraint, Feature, Geometry, Material, Name, Parameter, Reference, Scene, Solid};

/// The other version of one item.
#[derive(Clone, Debug)]
pub enum Patch {
    Param(ParamId, Parameter),
    Geometry(GeometryId, Geometry),
    Constraint(ConstraintId, Constraint),
    Priority(FeatureId, Vec<Name>),
    CameFrom(IndexMap<Reference, Vec<f64>>),
    /// This goes by its path, because items that come and go change the numbers of others.
    Splice(Reference, Slot),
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
    Material(Placed<Material>),
    Label(Placed<[f64; 2]>),
    Priority(Option<usize>),
}

impl Patch {
    pub fn swap(&mut self, scene: &mut Scene, index: &Index) {
        match self {
            Self::Param(id, other) => swap(index.param_mut(scene, *id), other),
            Self::Geometry(id, other) => swap(index.shape_mut(scene, *id), other),
            Self::Constraint(id, other) => swap(index.constraint_mut(scene, *id), other),
            Self::Priority(id, other) => swap(&mut index.feature_mut(scene, *id).priority, other),
            Self::CameFrom(other) => swap(&mut scene.came_from, other),
            Self::Splice(path, slot) => {
                let (owner, name) = path.split();
                scene.feature_mut(&owner).into_iter().for_each(|feature| slot.swap(feature, name));
            }
        }
    }
}

/// Takes back patches that were swapped in one after another, and keeps the index true.
pub fn swap_all(patches: &mut [Patch], scene: &mut Scene, index: &mut Index) {
    let is_splice = |patch: &Patch| matches!(patch, Patch::Splice(..));
    patches.reverse();
    for run in patches.chunk_by_mut(|a, b| is_splice(a) == is_splice(b)) {
        run.iter_mut().for_each(|patch| patch.swap(scene, index));
        if is_splice(&run[0]) {
            *index = Index::new(scene).expect("the scene has been in this state before");
        }
    }
}

impl Slot {
    pub fn swap(&mut self, feature: &mut Feature, name: &str) {
        match self {
            Self::Param(other) => trade(&mut feature.params, name, other),
            Self::Geometry(other) => trade(&mut feature.geometry, name, other),
            Self::Constraint(other) => trade(&mut feature.constraints, name, other),
            Self::Solid(other) => trade(&mut feature.solids, name, other),
            Self::Feature(other) => trade(&mut feature.features, name, other),
            Self::Material(other) => trade(&mut feature.materials, name, other),
            Self::Label(other) => trade(&mut feature.labels, name, other),
            Self::Priority(other) => {
                let list = &mut feature.priority;
                let own = list.iter().position(|listed| listed.as_str() == name).inspect(|&at| _ = list.remove(at));
                std::mem::replace(other, own).into_iter().for_each(|at| list.insert(at.min(list.len()), name.into()));
            }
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
            Self::Material(other) => other.is_some(),
            Self::Label(other) => other.is_some(),
            Self::Priority(other) => other.is_some(),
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
