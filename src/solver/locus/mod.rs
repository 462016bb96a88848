//! Loci, and their intersection in closed form.
//!
//! Every locus is a linear equation or a quadric, and two quadrics of one family differ by a linear equation. So a
//! point, a direction, a circle, and a line or plane with its offset are all found the same way: cut one quadric with
//! some planes. The usual cases have quicker forms in `plain`.

mod figure;
mod intersect;
mod plain;
#[cfg(test)]
mod tests;

use smallvec::SmallVec;

pub(super) use figure::Figure;
pub(super) use plain::{Pair, Plain};

use super::object::{Vector, perpendiculars};

/// `normal · (v - through) + slope * s = offset`, for an unknown vector `v` and an unknown scalar `s`.
#[derive(Clone, Copy, Debug)]
struct Flat {
    normal: Vector,
    through: Vector,
    slope: f64,
    offset: f64,
}

/// `|v - center|² - (axis · (v - center))² = (radius + growth * s)²`. A sphere has no axis.
#[derive(Clone, Copy, Debug)]
struct Round {
    center: Vector,
    axis: Vector,
    radius: f64,
    growth: f64,
}

/// What some constraints say about one vector, one scalar, or the two together.
#[derive(Debug)]
pub(super) struct Loci {
    /// The size of the model.
    pub size: f64,
    /// Negative while the law that is speaking sees the unknown negated.
    pub vector_sign: f64,
    pub scalar_sign: f64,
    /// The solutions for a lone scalar, the one on its current branch first.
    pub values: SmallVec<[f64; 2]>,
    place: Option<Vector>,
    flats: SmallVec<[Flat; 6]>,
    rounds: SmallVec<[Round; 4]>,
}

impl Loci {
    /// Inputs closer than this share of their size coincide, or are parallel.
    pub const NEGLIGIBLE: f64 = 1e-8;

    #[inline]
    pub fn new(size: f64) -> Self {
        Self {
            size,
            vector_sign: 1.0,
            scalar_sign: 1.0,
            values: SmallVec::new(),
            place: None,
            flats: SmallVec::new(),
            rounds: SmallVec::new(),
        }
    }

    /// The normal, the slope and the offset from the origin of each.
    pub fn flats(&self) -> impl Iterator<Item = (Vector, f64, f64)> {
        self.flats.iter().map(|flat| (flat.normal, flat.slope, flat.offset + flat.normal.dot(&flat.through)))
    }

    /// The centre, the axis, the radius and the growth of each.
    pub fn rounds(&self) -> impl Iterator<Item = (Vector, Vector, f64, f64)> {
        self.rounds.iter().map(|round| (round.center, round.axis, round.radius, round.growth))
    }

    #[inline]
    pub fn value(&mut self, value: f64) {
        self.values.push(value * self.scalar_sign);
    }

    #[inline]
    pub fn at(&mut self, place: Vector) {
        self.place = Some(place * self.vector_sign);
    }

    /// A plane whose normal has no unit, and is about as long as it is trustworthy.
    #[inline]
    pub fn flat(&mut self, normal: Vector, through: Vector, slope: f64, offset: f64) {
        let sign = self.vector_sign;
        self.flats.push(Flat {
            normal: normal * sign,
            through: through * sign,
            slope: slope * self.scalar_sign,
            offset,
        });
    }

    pub fn line(&mut self, through: Vector, along: Vector) {
        for normal in perpendiculars(along) {
            self.flat(normal, through, 0.0, 0.0);
        }
    }

    #[inline]
    pub fn sphere(&mut self, center: Vector, radius: f64) {
        self.cylinder(center, Vector::zeros(), radius);
    }

    /// A sphere whose radius is `radius` plus the unknown scalar.
    pub fn growing_sphere(&mut self, center: Vector, radius: f64) {
        self.rounds.push(Round { center, axis: Vector::zeros(), radius, growth: self.scalar_sign });
    }

    #[inline]
    pub fn cylinder(&mut self, through: Vector, axis: Vector, radius: f64) {
        self.rounds.push(Round { center: through * self.vector_sign, axis, radius, growth: 0.0 });
    }
}
