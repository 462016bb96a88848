//! The net: scalars and things, the relations between them, and their present values.

mod condition;
mod options;
mod parts;
mod polyline;
mod pose;
mod stretch;
mod things;

use std::ops::Range;

use foldhash::HashMap;
use smallvec::SmallVec;

pub use condition::Condition;
pub(super) use condition::{Threshold, toggling};
pub use options::Strength;
pub use pose::{Frame, Pose};
pub(crate) use stretch::Mark;
pub(crate) use things::is_in_range;
pub(super) use things::{Flat, Line, Shape};

use super::constraint::Constraint;
use super::object::{Kind, Object, ObjectId, Objects, Quantity, Role, Space, Vector, scalar};
use super::relation::Helpers;

/// A number in a net: a parameter, a measure or a constant.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Scalar(pub(super) ObjectId);

/// A point, direction, curve or surface in a net.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Thing(usize);

impl Thing {
    /// The fixed origin of space.
    pub const ORIGIN: Self = Self(0);
    /// The fixed plane with the normal +z. A sketch on it has the axes x and y.
    pub const XY: Self = Self(1);
    /// The fixed plane with the normal +x. A sketch on it has the axes y and z.
    pub const YZ: Self = Self(2);
    /// The fixed plane with the normal +y. A sketch on it has the axes z and x.
    pub const ZX: Self = Self(3);
}

/// A relation in a net.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct RelationId(pub(super) usize);

/// Whatever has a value in a net.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
#[non_exhaustive]
#[allow(missing_docs, reason = "named after what they hold")]
pub enum Item {
    Scalar(Scalar),
    Thing(Thing),
}

impl From<Scalar> for Item {
    fn from(scalar: Scalar) -> Self {
        Self::Scalar(scalar)
    }
}

impl From<Thing> for Item {
    fn from(thing: Thing) -> Self {
        Self::Thing(thing)
    }
}

/// Something was asked of things that are not made for it.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{0}")]
pub struct Mismatch(pub(super) String);

#[derive(Clone, Debug)]
pub(super) struct Record {
    pub constraints: Range<usize>,
    /// The objects of what it names. They are one link apart.
    pub linked: Objects,
    /// The thing that it gives its shape, if the caller did not ask for it.
    pub shapes: Option<Thing>,
    pub strength: Strength,
    pub counts: bool,
}

/// Scalars and things under relations. The [module](super) has an example.
#[derive(Clone, Debug)]
pub struct Net {
    pub(super) objects: Vec<Object>,
    pub(super) values: Vec<Vector>,
    /// The state just before the present one, which gives each motion its heading.
    pub(super) came_from: Vec<Vector>,
    /// The state as it was drawn, from settling until the next edit.
    pub(super) drawing: Option<Vec<Vector>>,
    pub(super) owners: Vec<Option<Item>>,
    pub(super) constraints: Vec<Constraint>,
    /// The constraints on each object that is not a constant.
    pub(super) uses: Vec<SmallVec<[u32; 4]>>,
    pub(super) shapes: Vec<Shape>,
    /// The control points of each spline.
    pub(super) splines: Vec<Vec<Thing>>,
    pub(super) records: Vec<Record>,
    pub(super) helpers: Helpers,
    /// The objects that each face, edge and corner follows.
    pub(super) leaders: HashMap<Thing, Vec<ObjectId>>,
    pub(super) preferred: HashMap<ObjectId, f64>,
    /// Sets of relations, each with the number that must hold.
    pub(super) alternatives: Vec<(usize, Vec<RelationId>)>,
    /// The relations that have a condition.
    pub(super) gates: Vec<condition::Gate>,
    /// The point that a drag of a curve or surface holds on to, in a sketch and in space.
    pub(super) grips: [ObjectId; 2],
}

impl Default for Net {
    fn default() -> Self {
        Self::new()
    }
}

impl Net {
    /// A net with only the origin and the three planes through it.
    pub fn new() -> Self {
        let mut net = Self {
            objects: Vec::new(),
            values: Vec::new(),
            came_from: Vec::new(),
            drawing: None,
            owners: Vec::new(),
            constraints: Vec::new(),
            uses: Vec::new(),
            shapes: Vec::new(),
            splines: Vec::new(),
            records: Vec::new(),
            helpers: Helpers::default(),
            leaders: HashMap::default(),
            preferred: HashMap::default(),
            alternatives: Vec::new(),
            gates: Vec::new(),
            grips: [ObjectId::ORIGIN; 2],
        };
        for (object, value) in Object::constants() {
            net.add(object.kind, object.role, value);
        }
        net.grips =
            [Space::Sketch, Space::World].map(|space| net.add(Kind::Point(space), Role::Helper, Vector::zeros()));
        net.add_built_ins();
        net
    }

    /// A number that keeps its value as its rank allows.
    pub fn parameter(&mut self, value: f64, quantity: Quantity) -> Scalar {
        self.add_scalar(value, quantity, Role::Parameter)
    }

    /// A number that follows the rest.
    pub fn measure(&mut self, value: f64, quantity: Quantity) -> Scalar {
        self.add_scalar(value, quantity, Role::Measure)
    }

    /// A number that only stands for a formula, and so has no freedom of its own.
    pub fn intermediate(&mut self, value: f64, quantity: Quantity) -> Scalar {
        self.add_scalar(value, quantity, Role::Helper)
    }

    /// A number that never changes.
    pub fn constant(&mut self, value: f64) -> Scalar {
        self.add_scalar(value, Quantity::Other(1.0), Role::Constant)
    }

    /// The present value of a number.
    pub fn value(&self, scalar: Scalar) -> f64 {
        self.values[scalar.0].x
    }

    /// Changes a number and nothing else, as if it had been made so. [`Net::settle`] then lets the rest follow.
    pub(crate) fn overwrite(&mut self, number: Scalar, value: f64) {
        (self.values[number.0], self.came_from[number.0], self.drawing) = (scalar(value), scalar(value), None);
    }

    /// Gives a parameter a value that it returns to whenever its rank allows.
    pub fn prefer(&mut self, scalar: Scalar, value: f64) {
        self.preferred.insert(scalar.0, value);
    }

    /// Fixes or frees an item. For a segment or something round, that is the points and the radius it is made from.
    pub fn fix(&mut self, item: impl Into<Item>, fixed: bool) {
        for id in self.objects_of(item.into()) {
            if !matches!(self.objects[id].role, Role::Constant | Role::Helper) {
                self.objects[id].fixed = fixed;
            }
        }
    }

    /// Whether none of an item's values can change.
    pub fn is_fixed(&self, item: impl Into<Item>) -> bool {
        self.objects_of(item.into()).iter().all(|&id| self.objects[id].fixed)
    }

    /// The net as it was a moment before it came to rest, if some of it rests on a dead centre.
    pub(crate) fn moment_before(&self) -> Option<Self> {
        (self.came_from != self.values).then(|| Self { values: self.came_from.clone(), ..self.clone() })
    }

    /// Takes its heading from a net that was built the same way, in the state of a moment before.
    pub(crate) fn head_on_from(&mut self, before: &Self) {
        if before.values.len() == self.values.len() {
            self.came_from.clone_from(&before.values);
        }
    }

    pub(super) fn add(&mut self, kind: Kind, role: Role, value: Vector) -> ObjectId {
        self.objects.push(Object::new(kind, role));
        self.values.push(value);
        self.came_from.push(value);
        self.owners.push(None);
        self.uses.push(SmallVec::new());
        self.drawing = None;
        ObjectId::new(self.objects.len() - 1)
    }

    /// Adds a constraint that only defines a helper.
    pub(super) fn define(&mut self, constraint: Constraint) {
        for id in constraint.distinct_objects().filter(|&id| self.objects[id].role != Role::Constant) {
            self.uses[id].push(self.constraints.len() as u32);
        }
        self.constraints.push(constraint);
    }

    pub(super) fn record(
        &mut self,
        constraints: Vec<Constraint>,
        linked: Objects,
        shapes: Option<Thing>,
    ) -> RelationId {
        let (id, first) = (RelationId(self.records.len()), self.constraints.len());
        for constraint in constraints {
            self.define(Constraint { origin: Some(id), ..constraint });
        }
        let constraints = first..self.constraints.len();
        self.records.push(Record { constraints, linked, shapes, strength: Strength::Hard, counts: true });
        id
    }

    /// Puts a relation on the other side of some of its choices.
    pub(super) fn flip(&mut self, relation: RelationId, choices: u8) {
        let range = self.records[relation.0].constraints.clone();
        self.constraints[range].iter_mut().for_each(|constraint| constraint.flip(choices));
    }

    fn add_scalar(&mut self, value: f64, quantity: Quantity, role: Role) -> Scalar {
        let id = self.add(Kind::Scalar(quantity), role, scalar(value));
        self.owners[id] = Some(Scalar(id).into());
        Scalar(id)
    }
}
