//! What can still move, what is said twice, and what cannot hold.

mod conflict;
mod rank;
mod redundancy;
mod survey;

pub(super) use conflict::Conflict;
pub(crate) use survey::Memory;

use super::net::{Item, Net, RelationId, Thing};

/// Something that takes part in a conflict or a redundancy.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
#[non_exhaustive]
pub enum Cause {
    /// A relation.
    Relation(RelationId),
    /// What makes a thing what it is: an arc's ends are equally far from its centre, a radius is not negative.
    Shape(Thing),
    /// Something that may not change.
    Fixed(Item),
    /// A relation that keeps being switched on and off, because its condition changes each time.
    Toggling(RelationId),
}

impl Cause {
    pub(super) fn of(net: &Net, relation: RelationId) -> Self {
        net.records[relation.0].shapes.map_or(Self::Relation(relation), Self::Shape)
    }
}

/// Relations that cannot hold.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("the relations cannot all hold")]
#[non_exhaustive]
pub struct Conflicts {
    /// Each is a set that cannot hold, though it could without any one of its members.
    pub sets: Vec<Vec<Cause>>,
}

/// How far a net is determined.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Diagnosis {
    /// The freedoms that are left with every parameter but the measures held.
    pub freedoms: usize,
    /// The things and measures that those freedoms move, each with the number of independent ways it moves.
    pub movable: Vec<(Item, usize)>,
    /// For each redundancy, a smallest set of relations that depend on each other. Parameters that merely depend on
    /// each other are none.
    pub redundancies: Vec<Vec<Cause>>,
}
