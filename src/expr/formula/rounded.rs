//! Arithmetic that keeps track of how large its rounding errors can be.

use super::{Binary, Unary};
use crate::expr::Real;

/// The share of a magnitude that is put down to rounding.
pub(super) const NOISE: f64 = 1e-11;

/// A value, with the size of the terms that it was computed from.
#[derive(Clone, Copy, Debug)]
pub(super) struct Rounded<T = f64> {
    pub value: T,
    pub magnitude: f64,
}

impl<T: Real> Rounded<T> {
    pub fn new(value: T, least: f64) -> Self {
        Self { value, magnitude: value.value().abs().max(least) }
    }

    /// Whether only rounding separates the value from `other`.
    pub fn is_near(self, other: f64) -> bool {
        let gap = (self.value.value() - other).abs();
        gap.is_finite() && gap <= NOISE * self.magnitude.max(other.abs())
    }

    /// The value, moved into the range if only rounding keeps it out.
    pub fn within(self, low: f64, high: f64) -> Option<T> {
        let clamped = self.value.value().clamp(low, high);
        self.is_near(clamped).then(|| self.value.chain(clamped, || 1.0))
    }

    pub fn unary(self, operation: Unary) -> Self {
        let operand = match operation {
            Unary::Sqrt => self.within(0.0, f64::MAX),
            Unary::Asin | Unary::Acos => self.within(-1.0, 1.0),
            _ => None,
        };
        let least = match operation {
            Unary::Negate | Unary::Abs => self.magnitude,
            Unary::Sqrt => self.magnitude.sqrt(),
            Unary::Floor | Unary::Ceil => 1.0,
            Unary::Sin | Unary::Cos | Unary::Tan | Unary::Asin | Unary::Acos | Unary::Atan => 1.0,
        };
        Self::new(operation.apply(operand.unwrap_or(self.value)), least)
    }

    pub fn binary(self, operation: Binary, right: Self) -> Self {
        let second = right.value.value();
        let takes_root = operation == Binary::Power && second.fract() != 0.0;
        let left = if takes_root { self.within(0.0, f64::MAX) } else { None };
        let value = operation.apply(left.unwrap_or(self.value), right.value);
        let least = match operation {
            Binary::Add | Binary::Subtract => self.magnitude.max(right.magnitude),
            Binary::Multiply => self.magnitude * right.magnitude,
            Binary::Divide => self.magnitude / second.abs(),
            Binary::Power if second > 0.0 => self.magnitude.powf(second),
            Binary::Power => 0.0,
            // A distant bound says nothing about the rounding in the operand that was chosen.
            Binary::Min | Binary::Max if value.value() == second => right.magnitude,
            Binary::Min | Binary::Max => self.magnitude,
            Binary::Atan2 => 1.0,
        };
        Self::new(value, least)
    }
}
