//! The steps that need no iteration.

use nalgebra::Matrix3;
use smallvec::SmallVec;

use crate::solver::locus::{Figure, Loci};
use crate::solver::object::{ObjectId, Vector};
use crate::solver::system::System;

#[derive(Clone, Debug)]
pub enum Construction {
    Intersect(Intersection),
    /// A scalar out of one constraint. Without one it is a torn variable.
    Value(ObjectId, Option<usize>),
    Place(Placement),
}

impl Construction {
    pub fn objects(&self) -> SmallVec<[ObjectId; 2]> {
        match self {
            Self::Intersect(cut) => std::iter::once(cut.vector).chain(cut.scalar).collect(),
            Self::Value(id, _) | Self::Place(Placement { point: id, .. }) => [*id].into_iter().collect(),
        }
    }

    /// The constraints that it makes hold.
    pub fn uses(&self) -> &[usize] {
        match self {
            Self::Intersect(cut) => &cut.constraints,
            Self::Value(_, constraint) => constraint.as_slice(),
            Self::Place(_) => &[],
        }
    }

    /// The points of a rigid part that it reads without a constraint.
    pub fn anchors(&self) -> SmallVec<[ObjectId; 3]> {
        match self {
            Self::Intersect(cut) => cut.tethers.iter().map(|tether| tether.0).collect(),
            Self::Value(..) => SmallVec::new(),
            Self::Place(placement) => placement.base.clone(),
        }
    }

    /// The freedoms that it leaves.
    pub fn freedoms(&self) -> usize {
        match self {
            Self::Intersect(cut) => cut.freedoms,
            Self::Value(_, constraint) => usize::from(constraint.is_none()),
            Self::Place(_) => 0,
        }
    }

    /// The values that a constraint allows a scalar, the one on its current branch first.
    pub fn roots(system: &System, values: &[Vector], scalar: ObjectId, constraint: usize) -> SmallVec<[f64; 2]> {
        let mut loci = Loci::new(system.size);
        system.constraints[constraint].add_loci(values, None, Some(scalar), &mut loci);
        loci.values
    }
}

/// A vector, perhaps together with a scalar, where the loci of some constraints meet.
#[derive(Clone, Debug)]
pub struct Intersection {
    pub vector: ObjectId,
    pub scalar: Option<ObjectId>,
    pub constraints: SmallVec<[usize; 4]>,
    /// Distances to other points of the same rigid part.
    pub tethers: SmallVec<[(ObjectId, f64); 2]>,
    pub freedoms: usize,
}

impl Intersection {
    pub fn figure(&self, system: &System, values: &[Vector]) -> Option<Figure> {
        let mut loci = Loci::new(system.size);
        for &(point, length) in &self.tethers {
            loci.sphere(values[point], length);
        }
        for &index in &self.constraints {
            system.constraints[index].add_loci(values, Some(self.vector), self.scalar, &mut loci);
        }
        loci.intersect(system.kind(self.vector), self.scalar.is_some(), values[self.vector])
    }

    /// Where its objects are, in the figure's space.
    pub fn place(&self, figure: &Figure, values: &[Vector]) -> Vector {
        figure.place_of(values[self.vector], self.scalar.map_or(0.0, |id| values[id].x))
    }

    pub fn write(&self, system: &System, figure: &Figure, place: Vector, values: &mut [Vector]) {
        let (vector, scalar) = figure.values_at(place);
        values[self.vector] = system.kind(self.vector).shifted(vector, Vector::zeros());
        if let Some(id) = self.scalar {
            values[id].x = scalar;
        }
    }
}

/// A point of a rigid part, carried along by two others in a sketch or three in space.
#[derive(Clone, Debug)]
pub struct Placement {
    point: ObjectId,
    base: SmallVec<[ObjectId; 3]>,
    coordinates: Vector,
}

impl Placement {
    /// `None` if the base points are too nearly in one place, or in space on one line, to carry anything.
    pub fn new(point: ObjectId, base: SmallVec<[ObjectId; 3]>, values: &[Vector]) -> Option<Self> {
        let reach = values[point] - values[base[0]];
        let (frame, width) = frame(&base, values);
        (width > 1e-2 * reach.norm()).then(|| Self { point, base, coordinates: frame.tr_mul(&reach) })
    }

    pub fn apply(&self, values: &mut [Vector]) {
        values[self.point] = values[self.base[0]] + frame(&self.base, values).0 * self.coordinates;
    }
}

/// The axes that some base points span, and the least width they span them with.
fn frame(base: &[ObjectId], values: &[Vector]) -> (Matrix3<f64>, f64) {
    let first = values[base[1]] - values[base[0]];
    let x = first.normalize();
    let up = base.get(2).map_or(Vector::z() * first.norm(), |&third| x.cross(&(values[third] - values[base[0]])));
    let z = up.normalize();
    (Matrix3::from_columns(&[x, z.cross(&x), z]), first.norm().min(up.norm()))
}
