//! The steps that need no iteration.

use nalgebra::Matrix3;
use smallvec::SmallVec;

use crate::solver::locus::{Figure, Loci};
use crate::solver::object::{ObjectId, Vector, scalar};
use crate::solver::system::System;

#[derive(Clone, Debug)]
pub enum Construction {
    Intersect(Intersection),
    /// A scalar out of one constraint. Without one it is a torn variable.
    Value(ObjectId, Option<usize>),
    Place(Placement),
}

impl Construction {
    /// What it computes: one object, and perhaps a scalar along with it.
    pub fn targets(&self) -> (ObjectId, Option<ObjectId>) {
        match self {
            Self::Intersect(cut) => (cut.vector, cut.scalar),
            Self::Value(id, _) | Self::Place(Placement { point: id, .. }) => (*id, None),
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

    /// The points that it reads without a constraint.
    pub fn anchors(&self) -> impl Iterator<Item = ObjectId> {
        let (tethers, leash, base): (&[_], _, &[_]) = match self {
            Self::Intersect(cut) => (&cut.tethers, cut.leash.as_ref(), &[]),
            Self::Value(..) => (&[], None, &[]),
            Self::Place(placement) => (&[], None, &placement.base),
        };
        tethers.iter().chain(leash).map(|tether| tether.0).chain(base.iter().copied())
    }

    /// The freedoms that it leaves.
    pub fn freedoms(&self) -> usize {
        match self {
            Self::Intersect(cut) => cut.freedoms,
            Self::Value(_, constraint) => usize::from(constraint.is_none()),
            Self::Place(_) => 0,
        }
    }

    /// Where its objects can be. `None` if there is no such place, or no closed form for it in this state.
    pub fn figure(&self, system: &System, values: &[Vector]) -> Option<Figure> {
        match *self {
            Self::Intersect(ref cut) => cut.figure(system, values),
            Self::Value(id, None) => Some(Figure::number_line(values[id])),
            Self::Value(id, Some(index)) => {
                let roots = Self::roots(system, values, id, index);
                let (&present, others) = roots.split_first()?;
                Some(match others.iter().min_by(|a, b| (*a - present).abs().total_cmp(&(*b - present).abs())) {
                    Some(&other) => Figure::roots(present, other, system.scale(id, values)),
                    None => Figure::point(scalar(present)),
                })
            }
            Self::Place(ref placement) => Some(Figure::point(placement.place(values))),
        }
    }

    /// Where its objects are, in the figure's space.
    pub fn place(&self, figure: &Figure, values: &[Vector]) -> Vector {
        let (first, second) = self.targets();
        figure.place_of(values[first], second.map_or(0.0, |id| values[id].x))
    }

    pub fn write(&self, system: &System, figure: &Figure, place: Vector, values: &mut [Vector]) {
        let ((first, second), (vector, scalar)) = (self.targets(), figure.values_at(place));
        values[first] = system.kind(first).shifted(vector, Vector::zeros());
        if let Some(id) = second {
            values[id].x = scalar;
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
    /// A point that it must stay within this distance of.
    pub leash: Option<(ObjectId, f64)>,
    pub freedoms: usize,
}

impl Intersection {
    pub fn of(vector: ObjectId, scalar: Option<ObjectId>) -> Self {
        Self { vector, scalar, constraints: SmallVec::new(), tethers: SmallVec::new(), leash: None, freedoms: 0 }
    }

    pub fn figure(&self, system: &System, values: &[Vector]) -> Option<Figure> {
        self.figure_with(None, system, values)
    }

    /// A place on the figure, or if its leash does not reach there, the nearest that it does.
    pub fn within_leash(&self, place: Vector, system: &System, values: &[Vector]) -> Vector {
        let is_short = |&leash: &(ObjectId, f64)| Self::is_short(leash, place, system, values);
        let taut = self.leash.filter(is_short).and_then(|leash| self.figure_with(Some(leash), system, values));
        taut.map_or(place, |figure| figure.nearest(place))
    }

    pub fn is_short((anchor, length): (ObjectId, f64), place: Vector, system: &System, values: &[Vector]) -> bool {
        (place - values[anchor]).norm_squared() > (length + 1e-2 * system.tolerance * system.size).powi(2)
    }

    fn figure_with(&self, tether: Option<(ObjectId, f64)>, system: &System, values: &[Vector]) -> Option<Figure> {
        let mut loci = Loci::new(system.size);
        tether.into_iter().for_each(|(point, length)| loci.sphere(values[point], length));
        self.add_loci(system, values, &mut loci);
        loci.intersect(system.kind(self.vector), self.scalar.is_some(), values[self.vector])
    }

    #[inline(always)]
    pub fn add_loci(&self, system: &System, values: &[Vector], loci: &mut Loci) {
        for &(point, length) in &self.tethers {
            loci.sphere(values[point], length);
        }
        for &index in &self.constraints {
            system.constraints[index].add_loci(values, Some(self.vector), self.scalar, loci);
        }
    }
}

/// A point of a rigid part, carried along by two others in a sketch or three in space.
#[derive(Clone, Debug)]
pub struct Placement {
    point: ObjectId,
    pub base: SmallVec<[ObjectId; 3]>,
    pub coordinates: Vector,
}

impl Placement {
    /// `None` if the base points are too nearly in one place, or in space on one line, to carry anything.
    pub fn new(point: ObjectId, base: SmallVec<[ObjectId; 3]>, values: &[Vector]) -> Option<Self> {
        let reach = values[point] - values[base[0]];
        let (frame, width) = frame(&base, values);
        (width > 1e-2 * reach.norm()).then(|| Self { point, base, coordinates: frame.tr_mul(&reach) })
    }

    pub fn place(&self, values: &[Vector]) -> Vector {
        values[self.base[0]] + frame(&self.base, values).0 * self.coordinates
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
