//! Dual numbers, which give every residual its exact derivative.

use std::ops::{Add, AddAssign, Div, DivAssign, Mul, MulAssign, Neg, Sub, SubAssign};

use num_traits::{One, Zero};

use super::object::Vector;
use crate::expr::Real;

/// A value with its slopes along the up to three freedoms of one object.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Dual {
    pub value: f64,
    pub slopes: Vector,
}

impl Real for Dual {
    fn constant(value: f64) -> Self {
        Self { value, slopes: Vector::zeros() }
    }

    fn value(self) -> f64 {
        self.value
    }

    fn chain(self, value: f64, slope: impl FnOnce() -> f64) -> Self {
        // An endless slope of something constant must not spoil the derivative.
        if self.slopes == Vector::zeros() {
            Self::constant(value)
        } else {
            Self { value, slopes: self.slopes * slope() }
        }
    }
}

impl Zero for Dual {
    fn zero() -> Self {
        Self::constant(0.0)
    }

    fn is_zero(&self) -> bool {
        *self == Self::zero()
    }
}

impl One for Dual {
    fn one() -> Self {
        Self::constant(1.0)
    }
}

impl Neg for Dual {
    type Output = Self;

    fn neg(self) -> Self {
        Self { value: -self.value, slopes: -self.slopes }
    }
}

macro_rules! operator {
    ($trait:ident $method:ident, $assign_trait:ident $assign:ident, |$a:ident, $b:ident| $slopes:expr) => {
        impl $trait for Dual {
            type Output = Self;

            #[inline]
            fn $method(self, $b: Self) -> Self {
                let $a = self;
                Self { value: $a.value.$method($b.value), slopes: $slopes }
            }
        }

        impl $assign_trait for Dual {
            #[inline]
            fn $assign(&mut self, other: Self) {
                *self = self.$method(other);
            }
        }
    };
}

operator!(Add add, AddAssign add_assign, |a, b| a.slopes + b.slopes);
operator!(Sub sub, SubAssign sub_assign, |a, b| a.slopes - b.slopes);
operator!(Mul mul, MulAssign mul_assign, |a, b| a.slopes * b.value + b.slopes * a.value);
operator!(Div div, DivAssign div_assign, |a, b| (a.slopes - b.slopes * (a.value / b.value)) / b.value);
