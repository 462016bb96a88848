//! The value and slope of each operator and function.

use crate::expr::Real;

/// An operation on one number.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(in crate::expr) enum Unary {
    Negate,
    Sqrt,
    Abs,
    Floor,
    Ceil,
    Sin,
    Cos,
    Tan,
    Asin,
    Acos,
    Atan,
}

/// An operation on two numbers.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(in crate::expr) enum Binary {
    Add,
    Subtract,
    Multiply,
    Divide,
    Power,
    Min,
    Max,
    Atan2,
}

impl Unary {
    pub(super) fn apply<T: Real>(self, operand: T) -> T {
        let x = operand.value();
        match self {
            Self::Negate => -operand,
            Self::Sqrt => operand.sqrt(),
            Self::Abs => operand.chain(x.abs(), || if x < 0.0 { -1.0 } else { 1.0 }),
            Self::Floor => operand.chain(without_noise(x).floor(), || 0.0),
            Self::Ceil => operand.chain(without_noise(x).ceil(), || 0.0),
            Self::Sin => operand.chain(x.sin(), || x.cos()),
            Self::Cos => operand.chain(x.cos(), || -x.sin()),
            Self::Tan => operand.chain(x.tan(), || x.cos().powi(-2)),
            Self::Asin => operand.chain(x.asin(), || finite_slope(1.0 / (1.0 - x * x).sqrt())),
            Self::Acos => operand.chain(x.acos(), || finite_slope(-1.0 / (1.0 - x * x).sqrt())),
            Self::Atan => operand.chain(x.atan(), || 1.0 / (1.0 + x * x)),
        }
    }
}

impl Binary {
    pub(super) fn apply<T: Real>(self, left: T, right: T) -> T {
        let (a, b) = (left.value(), right.value());
        match self {
            Self::Add => left + right,
            Self::Subtract => left - right,
            Self::Multiply => left * right,
            Self::Divide => left / right,
            Self::Atan2 => left.atan2(right),
            // The operations below would otherwise hide that an operand is undefined.
            _ if a.is_nan() || b.is_nan() => T::constant(f64::NAN),
            Self::Min if b < a => right,
            Self::Max if b > a => right,
            Self::Min | Self::Max => left,
            Self::Power => {
                let power = a.powf(b);
                left.chain(power, || finite_slope(b * a.powf(b - 1.0)))
                    + right.chain(0.0, || finite_slope(power * a.ln()))
            }
        }
    }
}

/// How far a number may be from the whole number `whole`, and still be rounded as if it were that.
pub(super) fn step_noise(whole: f64) -> f64 {
    (1e-14 * whole.abs()).max(1e-9)
}

fn without_noise(x: f64) -> f64 {
    let whole = x.round();
    if (x - whole).abs() <= step_noise(whole) { whole } else { x }
}

/// A vertical or undefined slope would spoil every derivative it meets, even those it is multiplied into with zero.
fn finite_slope(slope: f64) -> f64 {
    if slope.is_finite() { slope } else { 0.0 }
}
