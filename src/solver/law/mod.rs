//! The elementary constraints that all relations are made of. Each is one file, with its residual and its loci.

mod aim;
mod along;
mod between;
mod coincident;
mod distance;
mod equation;
mod handedness;
mod lift;
mod line_distance;
mod mirror_direction;
mod mirror_point;
mod parallel;
mod perpendicular;
mod projection;
mod shift;
mod spread;
mod swing;
#[cfg(test)]
mod tests;
mod turn;

use nalgebra::Vector3;

use super::locus::Loci;
use super::object::Vector;
use crate::expr::Real;

/// The operands, by slot, that a locus is asked for. With both, the locus ties the two together.
#[derive(Clone, Copy, Debug)]
pub(super) struct Unknown {
    pub vector: Option<usize>,
    pub scalar: Option<usize>,
}

impl Unknown {
    /// The sum of the scalars in some slots, without the unknown one.
    #[inline(always)]
    fn sum_of_known(self, at: impl Fn(usize) -> Vector, slots: std::ops::Range<usize>) -> f64 {
        slots.filter(|&slot| Some(slot) != self.scalar).map(|slot| at(slot).x).sum()
    }
}

/// An equation between operands, which `at` gives by slot.
pub(super) trait Law {
    /// How many freedoms it takes.
    fn rows(&self) -> usize {
        1
    }

    /// What its residual is measured against, given the model's size and each operand's scale.
    fn unit(&self, _at: impl Fn(usize) -> Vector, size: f64, _scale: impl Fn(usize) -> f64) -> f64 {
        size
    }

    /// Zero where it holds. Only the first `rows` count.
    fn residual<T: Real>(&self, at: impl Fn(usize) -> Vector3<T>) -> Vector3<T>;

    /// Adds where the unknown can be. Without a locus the law is still solved, numerically.
    fn loci(&self, _at: impl Fn(usize) -> Vector, _unknown: Unknown, _loci: &mut Loci) {}
}

macro_rules! laws {
    ($($file:ident::$law:ident),* $(,)?) => {
        $(pub(super) use $file::$law;)*

        #[derive(Clone, Debug, PartialEq)]
        pub(super) enum AnyLaw {
            $($law($law),)*
        }

        $(impl From<$law> for AnyLaw {
            fn from(law: $law) -> Self {
                Self::$law(law)
            }
        })*

        impl Law for AnyLaw {
            fn rows(&self) -> usize {
                match self { $(Self::$law(law) => law.rows(),)* }
            }

            fn unit(&self, at: impl Fn(usize) -> Vector, size: f64, scale: impl Fn(usize) -> f64) -> f64 {
                match self { $(Self::$law(law) => law.unit(at, size, scale),)* }
            }

            fn residual<T: Real>(&self, at: impl Fn(usize) -> Vector3<T>) -> Vector3<T> {
                match self { $(Self::$law(law) => law.residual(at),)* }
            }

            fn loci(&self, at: impl Fn(usize) -> Vector, unknown: Unknown, loci: &mut Loci) {
                match self { $(Self::$law(law) => law.loci(at, unknown, loci),)* }
            }
        }
    };
}

laws! {
    aim::Aim,
    along::Along,
    between::Between,
    coincident::Coincident,
    distance::Distance,
    equation::Equation,
    handedness::Handedness,
    lift::Lift,
    line_distance::LineDistance,
    mirror_direction::MirrorDirection,
    mirror_point::MirrorPoint,
    parallel::Parallel,
    perpendicular::Perpendicular,
    projection::Projection,
    shift::Shift,
    spread::Spread,
    swing::Swing,
    turn::Turn,
}
