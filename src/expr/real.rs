//! The number trait that formulas and residuals are written over.

use std::fmt::Debug;
use std::ops::{Add, AddAssign, Div, DivAssign, Mul, MulAssign, Neg, Sub, SubAssign};

use num_traits::{One, Zero};

/// A real number that may carry derivatives.
pub(crate) trait Real:
    Copy
    + Debug
    + PartialEq
    + Zero
    + One
    + Neg<Output = Self>
    + Add<Output = Self>
    + Sub<Output = Self>
    + Mul<Output = Self>
    + Div<Output = Self>
    + AddAssign
    + SubAssign
    + MulAssign
    + DivAssign
    + 'static
{
    fn constant(value: f64) -> Self;

    fn value(self) -> f64;

    /// Applies a function of which the value and slope at this number are given.
    fn chain(self, value: f64, slope: impl FnOnce() -> f64) -> Self;

    fn sqrt(self) -> Self {
        let root = self.value().sqrt();
        self.chain(root, || if root > 0.0 { 0.5 / root } else { 0.0 })
    }

    fn atan2(self, x: Self) -> Self {
        let (rise, run) = (self.value(), x.value());
        let square = (rise * rise + run * run).max(f64::MIN_POSITIVE);
        self.chain(rise.atan2(run), || run / square) + x.chain(0.0, || -rise / square)
    }
}

impl Real for f64 {
    fn constant(value: f64) -> Self {
        value
    }

    fn value(self) -> f64 {
        self
    }

    fn chain(self, value: f64, _slope: impl FnOnce() -> f64) -> Self {
        value
    }
}
