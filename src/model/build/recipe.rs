//! How a solid is made from what is in the net.

use indexmap::IndexMap;

use crate::model::index::{FeatureId, GeometryId, Id, SolidId};
use crate::model::scene::Triples;
use crate::solid::Facet;
use crate::solver::{Scalar, Thing};

/// The curves of a feature, and of those inside it that draw in the same sketch.
#[derive(Clone, Debug)]
pub struct BoundProfile {
    pub feature: FeatureId,
    pub plane: Thing,
    pub curves: Vec<GeometryId>,
    /// How many of the curves are always there. Those of instances that come and go follow.
    pub lasting: usize,
}

#[derive(Clone, Debug)]
pub struct BoundLattice {
    pub sections: Vec<Vec<Thing>>,
    pub mirror: Option<Thing>,
}

impl BoundLattice {
    pub fn things(&self) -> Vec<Thing> {
        self.sections.iter().flatten().chain(&self.mirror).copied().collect()
    }
}

#[derive(Clone, Debug)]
pub enum Recipe {
    /// Planes, and whether each is turned round.
    Polyhedron(Vec<(Thing, bool)>),
    Faceted {
        corners: Vec<Thing>,
        facets: Vec<Facet>,
        planes: Vec<Thing>,
    },
    Mesh {
        on: Thing,
        unit: Scalar,
        points: Triples<f64>,
        triangles: Triples<usize>,
    },
    Cut {
        of: SolidId,
        plane: (Thing, bool),
    },
    Cylinder {
        ends: [Thing; 2],
        radius: Scalar,
    },
    /// Between the planes of its bottom and its top, which need not be parallel.
    Extrude {
        profile: BoundProfile,
        ends: [Thing; 2],
        draft: Option<Scalar>,
    },
    Loft(Vec<BoundProfile>),
    Skin(BoundLattice),
    Panel {
        lattice: BoundLattice,
        /// Each by its section, and its place in that.
        corners: [[usize; 2]; 2],
        /// Its margin and its thickness.
        sizes: [Scalar; 2],
    },
    /// A profile and a path.
    Sweep([BoundProfile; 2]),
    Mirror {
        of: SolidId,
        plane: Thing,
    },
    Copy {
        of: SolidId,
        planes: [Thing; 2],
        /// Whether the original stays as well.
        is_extra: bool,
    },
    Revolve {
        profile: BoundProfile,
        axis: Thing,
        angle: Scalar,
    },
    Chamfer {
        of: SolidId,
        edges: Vec<[Thing; 2]>,
        width: Scalar,
    },
    Union(Vec<SolidId>),
    Intersection(Vec<SolidId>),
    /// The first is the stock.
    Difference(Vec<SolidId>),
}

impl Default for Recipe {
    fn default() -> Self {
        Self::Union(Vec::new())
    }
}

impl Recipe {
    pub fn profiles(&self) -> &[BoundProfile] {
        match self {
            Self::Extrude { profile, .. } | Self::Revolve { profile, .. } => std::slice::from_ref(profile),
            Self::Loft(profiles) => profiles,
            Self::Sweep(profiles) => profiles,
            _ => &[],
        }
    }

    pub fn profiles_mut(&mut self) -> &mut [BoundProfile] {
        match self {
            Self::Extrude { profile, .. } | Self::Revolve { profile, .. } => std::slice::from_mut(profile),
            Self::Loft(profiles) => profiles,
            Self::Sweep(profiles) => profiles,
            _ => &mut [],
        }
    }

    /// Whether it has the faces of another solid in other places.
    pub fn is_image(&self) -> bool {
        matches!(self, Self::Mirror { .. } | Self::Copy { .. })
    }

    /// Whether what it is made from stays as well.
    pub fn is_extra(&self) -> bool {
        matches!(self, Self::Mirror { .. } | Self::Copy { is_extra: true, .. })
    }

    pub fn operands(&self) -> &[SolidId] {
        match self {
            Self::Union(operands) | Self::Intersection(operands) | Self::Difference(operands) => operands,
            Self::Chamfer { of, .. } | Self::Mirror { of, .. } | Self::Copy { of, .. } | Self::Cut { of, .. } => {
                std::slice::from_ref(of)
            }
            _ => &[],
        }
    }
}

#[derive(Clone, Debug, Default)]
pub struct BoundSolid {
    pub recipe: Recipe,
    /// The planes that it offers, by name.
    pub faces: IndexMap<String, Thing>,
    /// The planes that its faces may lie in, with those of the solids that it uses up.
    pub planes: Vec<Thing>,
    /// Whether another solid is made from it and is shown in its place, or it is absent.
    pub is_used_up: bool,
    /// Its operands, with the stock of each that is suppressed in place of that. `None` if it is absent: suppressed,
    /// or left with nothing to be made from.
    pub inputs: Option<Vec<SolidId>>,
    /// The operands of a Boolean as they are written, if there is a feature among them.
    pub gathers: Vec<Id>,
}
