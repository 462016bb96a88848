//! The unknowns of the net. Every value is one vector, so that a state is a flat array.

use std::ops::{Index, IndexMut};

use foldhash::HashMap;
use nalgebra::Vector3;
use smallvec::SmallVec;

use crate::expr::Real;

/// A scalar lives in `x`, and whatever is in a sketch has `z = 0`.
pub(super) type Vector = Vector3<f64>;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(super) struct ObjectId(u32);

impl ObjectId {
    // Every net and every system starts with these constants.
    pub const NOUGHT: Self = Self(0);
    pub const ORIGIN: Self = Self(1);
    pub const X: Self = Self(2);
    pub const Y: Self = Self(3);
    pub const Z: Self = Self(4);

    pub fn new(index: usize) -> Self {
        Self(index as u32)
    }

    pub fn index(self) -> usize {
        self.0 as usize
    }
}

macro_rules! index_by_object {
    ($($list:ty),*) => {$(
        impl<T> Index<ObjectId> for $list {
            type Output = T;

            fn index(&self, id: ObjectId) -> &T {
                &self[id.index()]
            }
        }

        impl<T> IndexMut<ObjectId> for $list {
            fn index_mut(&mut self, id: ObjectId) -> &mut T {
                &mut self[id.index()]
            }
        }
    )*};
}
index_by_object!([T], Vec<T>);

/// Mostly a few.
pub(super) type Objects = SmallVec<[ObjectId; 4]>;

/// Where each object of a list stands in it.
#[derive(Clone, Debug)]
pub(super) enum Positions {
    /// For a list that has a good share of all objects.
    Table(Vec<u32>),
    Map(HashMap<ObjectId, u32>),
}

impl Positions {
    const ABSENT: u32 = u32::MAX;

    pub fn of(list: &[ObjectId]) -> Self {
        let (entries, end) = (list.iter().copied().zip(0..), list.iter().max().map_or(0, |last| last.index() + 1));
        if end > 32 * list.len() {
            return Self::Map(entries.collect());
        }
        let mut table = vec![Self::ABSENT; end];
        entries.for_each(|(id, position)| table[id] = position);
        Self::Table(table)
    }

    #[inline]
    pub fn get(&self, id: ObjectId) -> Option<usize> {
        let found = match self {
            Self::Table(table) => table.get(id.index()).filter(|&&position| position != Self::ABSENT),
            Self::Map(map) => map.get(&id),
        };
        found.map(|&position| position as usize)
    }
}

/// Where points and directions live.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) enum Space {
    Sketch,
    World,
}

impl Space {
    pub fn dimensions(self) -> usize {
        match self {
            Self::Sketch => 2,
            Self::World => 3,
        }
    }
}

/// What a scalar stands for, which tells the solver how large a change of it is.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub enum Quantity {
    /// A length, in the unit of the coordinates.
    Length,
    /// An angle, in radians.
    Angle,
    /// Anything else, with a typical size for when its value is zero.
    Other(f64),
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Kind {
    Scalar(Quantity),
    Point(Space),
    Direction(Space),
}

impl Kind {
    pub fn freedoms(self) -> usize {
        match self {
            Self::Scalar(_) => 1,
            Self::Point(space) => space.dimensions(),
            Self::Direction(space) => space.dimensions() - 1,
        }
    }

    pub fn is_scalar(self) -> bool {
        matches!(self, Self::Scalar(_))
    }

    pub fn is_direction(self) -> bool {
        matches!(self, Self::Direction(_))
    }

    /// The ways in which `value` can move. Only the first `freedoms` count.
    pub fn tangents(self, value: Vector) -> [Vector; 3] {
        if self.is_direction() {
            let [first, second] = perpendiculars(value);
            [first, second, Vector::zeros()]
        } else {
            [Vector::x(), Vector::y(), Vector::z()]
        }
    }

    /// `value` moved by `shift`, and a direction still.
    pub fn shifted(self, value: Vector, shift: Vector) -> Vector {
        if self.is_direction() { (value + shift).try_normalize(0.0).unwrap_or(value) } else { value + shift }
    }
}

/// Why an object exists, which decides its row in the edit rule.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Role {
    Constant,
    Parameter,
    /// A direction or position of something the user drew.
    Geometry,
    /// The position of an endless line in space: its point nearest an anchor.
    Foot,
    Measure,
    /// Made by the solver, and only ever following.
    Helper,
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Object {
    pub kind: Kind,
    pub role: Role,
    pub fixed: bool,
    /// Whether some constraint tells this direction from its opposite.
    pub oriented: bool,
}

impl Object {
    pub fn new(kind: Kind, role: Role) -> Self {
        Self { kind, role, fixed: role == Role::Constant, oriented: false }
    }

    /// The objects behind the constants of [`ObjectId`], in their order.
    pub fn constants() -> [(Self, Vector); 5] {
        let constant = |kind| Self::new(kind, Role::Constant);
        let axis = constant(Kind::Direction(Space::World));
        [
            (constant(Kind::Scalar(Quantity::Length)), Vector::zeros()),
            (constant(Kind::Point(Space::World)), Vector::zeros()),
            (axis, Vector::x()),
            (axis, Vector::y()),
            (axis, Vector::z()),
        ]
    }

    /// Whether it is solved for while nothing is being edited.
    pub fn is_unknown_at_rest(&self) -> bool {
        !self.fixed && self.role != Role::Parameter
    }
}

/// An object, or its negative.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) struct Operand {
    pub object: ObjectId,
    pub negated: bool,
}

impl Operand {
    pub fn sign(self) -> f64 {
        if self.negated { -1.0 } else { 1.0 }
    }

    pub fn read(self, values: &[Vector]) -> Vector {
        if self.negated { -values[self.object] } else { values[self.object] }
    }

    pub fn negated_if(self, condition: bool) -> Self {
        Self { negated: self.negated != condition, ..self }
    }
}

impl From<ObjectId> for Operand {
    fn from(object: ObjectId) -> Self {
        Self { object, negated: false }
    }
}

impl std::ops::Neg for Operand {
    type Output = Self;

    fn neg(self) -> Self {
        self.negated_if(true)
    }
}

pub(super) fn scalar<T: Real>(value: T) -> Vector3<T> {
    Vector3::new(value, T::zero(), T::zero())
}

pub(super) fn length<T: Real>(vector: Vector3<T>) -> T {
    vector.dot(&vector).sqrt()
}

/// Two unit vectors that make a right-handed frame with `along`. In a sketch the first points to its left.
pub(super) fn perpendiculars<T: Real>(along: Vector3<T>) -> [Vector3<T>; 2] {
    /// Where the frame switches. It is far from any angle that people draw at.
    const STEEP: f64 = 0.8137;
    let size = length(along);
    if size.value() == 0.0 {
        return [Vector3::y(), Vector3::z()];
    }
    let along = along / size;
    let first = if along.z.value().abs() < STEEP { Vector3::z() } else { Vector3::x() }.cross(&along);
    let first = first / length(first);
    [first, along.cross(&first)]
}
