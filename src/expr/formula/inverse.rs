//! For each operation, the operands that give a wanted result.
//!
//! Throughout, `target` is that result, and `current` is the present operand, which chooses among branches.

use std::f64::consts::{FRAC_PI_2, PI, TAU};

use smallvec::{SmallVec, smallvec};

use super::operation::step_noise;
use super::rounded::{NOISE, Rounded};
use super::{Binary, Unary};

/// The one on the current branch comes first. Any that is not finite stands for no solution.
pub(super) type Operands = SmallVec<[f64; 2]>;

/// An operation, by the place of its unknown operand, with the other one if it has two.
#[derive(Clone, Copy)]
pub(super) enum Link {
    Only(Unary),
    Left(Binary, Rounded),
    Right(Binary, Rounded),
}

impl Link {
    pub fn undo(self, target: Rounded, current: f64) -> Operands {
        use Binary::{Add, Atan2, Divide, Max, Min, Multiply, Power, Subtract};
        let wanted = target.value;
        let only = match self {
            Self::Only(operation) => return undo_unary(operation, target, current),
            Self::Left(_, other) | Self::Right(_, other) if !other.value.is_finite() => None,
            Self::Left(Add, other) | Self::Right(Add, other) => Some(wanted - other.value),
            Self::Left(Subtract, other) => Some(wanted + other.value),
            Self::Right(Subtract, other) => Some(other.value - wanted),
            Self::Left(Multiply, other) | Self::Right(Multiply, other) => factor(other.value, target, current),
            Self::Left(Divide, divisor) => (divisor.value != 0.0).then_some(wanted * divisor.value),
            Self::Right(Divide, dividend) => divisor(dividend.value, target, current),
            Self::Left(Power, exponent) => return bases(exponent.value, target, current),
            Self::Right(Power, base) => exponent(base.value, target, current),
            Self::Left(Min, bound) | Self::Right(Min, bound) => bounded(bound.value, -1.0, target, current),
            Self::Left(Max, bound) | Self::Right(Max, bound) => bounded(bound.value, 1.0, target, current),
            Self::Left(Atan2, run) => rise(run.value, target, current),
            Self::Right(Atan2, rise) => run(rise.value, target, current),
        };
        only.into_iter().collect()
    }

    /// The size against which rounding is judged in an operand found for `target`.
    pub fn operand_magnitude(self, target: Rounded) -> f64 {
        use Binary::{Add, Divide, Max, Min, Multiply, Subtract};
        match self {
            Self::Only(Unary::Negate | Unary::Abs) | Self::Left(Min | Max, _) | Self::Right(Min | Max, _) => {
                target.magnitude
            }
            Self::Only(Unary::Sqrt) => target.magnitude * target.magnitude,
            Self::Only(_) => 1.0,
            Self::Left(Add | Subtract, other) | Self::Right(Add | Subtract, other) => {
                target.magnitude.max(other.magnitude)
            }
            Self::Left(Multiply, other) | Self::Right(Multiply, other) if other.value != 0.0 => {
                target.magnitude / other.value.abs()
            }
            Self::Left(Divide, divisor) => target.magnitude * divisor.magnitude,
            Self::Left(..) | Self::Right(..) => 0.0,
        }
    }
}

fn undo_unary(operation: Unary, target: Rounded, current: f64) -> Operands {
    let one = |operand: Option<f64>| operand.into_iter().collect();
    let two = |operands: Option<[f64; 2]>| operands.map(Operands::from_buf).unwrap_or_default();
    match operation {
        Unary::Negate => smallvec![-target.value],
        Unary::Sqrt => one(target.within(0.0, f64::MAX).map(|root| root * root)),
        Unary::Abs => two(target.within(0.0, f64::MAX).map(|size| both_signs(size, current))),
        Unary::Floor => one(on_step(target, current)),
        Unary::Ceil => one(on_step(Rounded { value: -target.value, ..target }, -current).map(|operand| -operand)),
        Unary::Sin => two(target.within(-1.0, 1.0).map(|sine| angles(sine.asin(), PI - sine.asin(), current))),
        Unary::Cos => two(target.within(-1.0, 1.0).map(|cosine| angles(cosine.acos(), -cosine.acos(), current))),
        Unary::Tan => {
            let first = (current / PI).round() * PI + target.value.atan();
            smallvec![first, first + PI.copysign(current - first)]
        }
        Unary::Asin => one(target.within(-FRAC_PI_2, FRAC_PI_2).map(f64::sin)),
        Unary::Acos => one(target.within(0.0, PI).map(f64::cos)),
        Unary::Atan => one((target.value.abs() < FRAC_PI_2).then(|| target.value.tan())),
    }
}

fn both_signs(size: f64, current: f64) -> [f64; 2] {
    if current < 0.0 { [-size, size] } else { [size, -size] }
}

/// Two angles with the same sine or cosine, each moved to within half a turn of `current`. They mirror each other in
/// the peaks and troughs of the wave, so the nearer one is on the same flank.
fn angles(a: f64, b: f64, current: f64) -> [f64; 2] {
    let [a, b] = [a, b].map(|angle| angle + ((current - angle) / TAU).round() * TAU);
    if (b - current).abs() < (a - current).abs() { [b, a] } else { [a, b] }
}

/// The nearest operand whose floor is the target.
fn on_step(target: Rounded, current: f64) -> Option<f64> {
    let step = target.value.round();
    if (target.value - step).abs() > step_noise(step) {
        return None;
    }
    // The step is open at its upper end, and `floor` takes whatever is within its noise of that for the next one.
    let top = step + 1.0 - 10.0 * step_noise(step + 1.0);
    Some(if Unary::Floor.apply(current) == step { current } else { current.min(top).max(step) })
}

fn factor(other: f64, target: Rounded, current: f64) -> Option<f64> {
    if other == 0.0 { target.is_near(0.0).then_some(current) } else { Some(target.value / other) }
}

fn divisor(dividend: f64, target: Rounded, current: f64) -> Option<f64> {
    if dividend == 0.0 {
        target.is_near(0.0).then(|| with_sign(current, current))
    } else {
        Some(dividend / target.value)
    }
}

fn bases(exponent: f64, target: Rounded, current: f64) -> Operands {
    let root = |power: f64| match exponent {
        2.0 => power.sqrt(),
        3.0 => power.cbrt(),
        _ => power.powf(1.0 / exponent),
    };
    match (exponent.abs() % 2.0, target.within(0.0, f64::MAX)) {
        _ if exponent == 0.0 => target.is_near(1.0).then_some(current).into_iter().collect(),
        (1.0, _) => smallvec![root(target.value.abs()).copysign(target.value)],
        (0.0, Some(power)) => both_signs(root(power), current).into(),
        (_, Some(power)) => smallvec![root(power)],
        (_, None) => Operands::new(),
    }
}

fn exponent(base: f64, target: Rounded, current: f64) -> Option<f64> {
    let fits = |exponent: &f64| target.is_near(base.powf(*exponent));
    let whole = current.round();
    match base {
        0.0 | 1.0 => [current, 1.0, 0.0].into_iter().find(fits),
        -1.0 => [whole, whole + 1.0_f64.copysign(current - whole)].into_iter().find(fits),
        // A negative base has only whole powers.
        ..0.0 => Some(target.value.abs().log(-base).round()).filter(fits),
        _ => Some(target.value.log(base)),
    }
}

/// Undoes `max` (`side` 1) or `min` (`side` -1) with a bound.
fn bounded(bound: f64, side: f64, target: Rounded, current: f64) -> Option<f64> {
    if target.is_near(bound) {
        Some(if side * current < side * bound { current } else { bound })
    } else {
        (side * target.value > side * bound).then_some(target.value)
    }
}

/// The `y` for which `atan2(y, run)` is the target.
fn rise(run: f64, target: Rounded, current: f64) -> Option<f64> {
    let angle = target.within(-PI, PI)?;
    if run != 0.0 {
        (angle.cos() * run.signum() > NOISE).then(|| run * angle.tan())
    } else if angle.cos().abs() <= NOISE {
        Some(with_sign(current, angle))
    } else {
        target.is_near(0.0).then_some(0.0)
    }
}

/// The `x` for which `atan2(rise, x)` is the target.
fn run(rise: f64, target: Rounded, current: f64) -> Option<f64> {
    let angle = target.within(-PI, PI)?;
    if rise != 0.0 {
        (angle.sin() * rise.signum() > NOISE).then(|| rise / angle.tan())
    } else {
        Some(with_sign(current, angle.cos())).filter(|&run| target.is_near(rise.atan2(run)))
    }
}

/// Stands for all numbers of one sign. That range is open, so none in it is the nearest to one outside.
fn with_sign(current: f64, sign: f64) -> f64 {
    (if current == 0.0 { 1.0 } else { current }).copysign(sign)
}
