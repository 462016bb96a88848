use std::f64::consts::{PI, TAU};
use std::ops::{AddAssign, DivAssign, MulAssign, SubAssign};

use fastrand::Rng;
use num_traits::{One, Zero};

use super::*;

const UNARY: [Unary; 11] = {
    use Unary::*;
    [Negate, Sqrt, Abs, Floor, Ceil, Sin, Cos, Tan, Asin, Acos, Atan]
};
const BINARY: [Binary; 8] = {
    use Binary::*;
    [Add, Subtract, Multiply, Divide, Power, Min, Max, Atan2]
};

fn x() -> Formula {
    Formula::variable(0)
}

fn number(value: f64) -> Formula {
    Formula::constant(value)
}

fn random_value(random: &mut Rng) -> f64 {
    6.0 * random.f64() - 3.0
}

/// A formula in which `x` occurs once, below `depth` operations.
fn random_formula(random: &mut Rng, depth: usize) -> Formula {
    (0..depth).fold(x(), |inner, _| {
        let other = number(if random.bool() { random_value(random) } else { random.i8(-3..4).into() });
        match random.u8(..3) {
            0 => inner.unary(random.choice(UNARY).unwrap()),
            1 => inner.binary(random.choice(BINARY).unwrap(), other),
            _ => other.binary(random.choice(BINARY).unwrap(), inner),
        }
    })
}

/// A value and its slope.
#[derive(Clone, Copy, Debug, PartialEq)]
struct Dual(f64, f64);

macro_rules! dual_operators {
    ($($operator:ident::$method:ident, $assign:ident::$assign_method:ident => $rule:expr;)*) => {$(
        impl $operator for Dual {
            type Output = Self;
            fn $method(self, other: Self) -> Self {
                Self(self.0.$method(other.0), $rule(self, other))
            }
        }
        impl $assign for Dual {
            fn $assign_method(&mut self, other: Self) {
                *self = self.$method(other);
            }
        }
    )*};
}

dual_operators! {
    Add::add, AddAssign::add_assign => |a: Dual, b: Dual| a.1 + b.1;
    Sub::sub, SubAssign::sub_assign => |a: Dual, b: Dual| a.1 - b.1;
    Mul::mul, MulAssign::mul_assign => |a: Dual, b: Dual| a.1 * b.0 + a.0 * b.1;
    Div::div, DivAssign::div_assign => |a: Dual, b: Dual| (a.1 - a.0 / b.0 * b.1) / b.0;
}

impl Neg for Dual {
    type Output = Self;
    fn neg(self) -> Self {
        Self(-self.0, -self.1)
    }
}

impl Zero for Dual {
    fn zero() -> Self {
        Self(0.0, 0.0)
    }
    fn is_zero(&self) -> bool {
        *self == Self::zero()
    }
}

impl One for Dual {
    fn one() -> Self {
        Self(1.0, 0.0)
    }
}

impl Real for Dual {
    fn constant(value: f64) -> Self {
        Self(value, 0.0)
    }
    fn value(self) -> f64 {
        self.0
    }
    fn chain(self, value: f64, slope: impl FnOnce() -> f64) -> Self {
        Self(value, self.1 * slope())
    }
}

fn slope(formula: &Formula, at: f64) -> f64 {
    formula.evaluate(&|_| Dual(at, 1.0)).1
}

/// Whether no part of the formula is so large, or so small without being zero, that rounding decides the outcome.
fn is_tame(formula: &Formula, at: f64) -> bool {
    let tame = |value: f64| if value == 0.0 || (1e-3..1e3).contains(&value.abs()) { value } else { f64::NAN };
    let unary = |operation: Unary, operand| tame(operation.apply(operand));
    formula.fold(tame, |_| tame(at), unary, |operation, left, right| tame(operation.apply(left, right))).is_finite()
}

#[test]
fn slopes_match_finite_differences() {
    let mut random = Rng::with_seed(1);
    for round in 0..20_000 {
        let (formula, at, step) = (random_formula(&mut random, 1 + round % 4), random_value(&mut random), 1e-7);
        let [before, here, after] = [at - step, at, at + step].map(|at| formula.value(&[at]));
        let is_smooth = ((after - here) - (here - before)).abs() < 1e-4 * step;
        if is_tame(&formula, at) && is_smooth {
            let wanted = (after - before) / (2.0 * step);
            assert!((slope(&formula, at) - wanted).abs() < 1e-4 * wanted.abs().max(1.0), "{formula:?} at {at}");
        }
    }
}

#[test]
fn powers_have_slopes_at_zero_and_negative_bases() {
    for (at, exponent, wanted) in [(-2.0, 3.0, 12.0), (0.0, 2.0, 0.0), (0.0, 1.0, 1.0), (0.0, 0.0, 0.0)] {
        assert_eq!(slope(&x().pow(number(exponent)), at), wanted);
    }
}

#[test]
fn rounding_noise_is_forgiven() {
    assert_eq!((x() / number(0.1)).floor().value(&[0.3]), 3.0);
    assert_eq!((x() * number(3.0) / number(0.3)).ceil().value(&[0.1]), 1.0);
    assert_eq!((number(0.3) - x() * number(3.0)).sqrt().value(&[0.1]), 0.0);
    assert_eq!(x().acos().value(&[1.0 + 1e-12]), 0.0);
}

#[test]
fn an_undefined_part_makes_the_whole_undefined() {
    for formula in
        [x().sqrt(), x().asin(), number(1.0).min(x().sqrt()), x().sqrt().pow(number(0.0)), Formula::variable(1)]
    {
        assert!(formula.value(&[-2.0]).is_nan(), "{formula:?}");
    }
}

#[test]
fn magnitude_sees_through_cancellation() {
    let magnitude = |formula: Formula, at: f64| formula.magnitude(&|_| at, &|_| 0.5);
    assert_eq!(magnitude((x() - number(100.0)) * number(3.0) / number(-2.0), 100.0), 150.0);
    assert_eq!(magnitude(x().pow(number(2.0)), 0.0), 0.25);
    assert_eq!(magnitude(x().sin(), 0.0), 1.0);
    assert_eq!(magnitude(x().min(number(1e9)), 2.0), 2.0);
    assert!(magnitude(x() * number(0.0), 1.0) > 0.0);
    assert!(magnitude((x() - x()) * x(), 1e200).is_finite());
}

#[test]
fn a_root_is_found_wherever_one_was_planted() {
    let mut random = Rng::with_seed(2);
    for round in 0..20_000 {
        let (left, planted) = (random_formula(&mut random, 1), random_value(&mut random));
        let formula = left.clone() - number(left.value(&[planted]));
        let current = if round % 10 == 0 { 0.0 } else { random_value(&mut random) };
        if is_tame(&formula, planted) {
            let roots = formula.roots(0, &|_| current);
            assert!(!roots.is_empty(), "{formula:?} from {current}");
            assert!(roots.iter().all(|&root| formula.value(&[root]).abs() < 1e-9), "{formula:?} from {current}");
        }
    }
}

#[test]
fn roots_of_nested_formulas_hold_and_keep_their_branch() {
    let mut random = Rng::with_seed(3);
    for round in 0..50_000 {
        let (left, planted) = (random_formula(&mut random, 2 + round % 4), random_value(&mut random));
        let formula = left.clone() - number(left.value(&[planted]));
        if !is_tame(&formula, planted) || slope(&formula, planted).abs() < 1e-3 {
            continue;
        }
        let roots = formula.roots(0, &|_| planted + 1e-9);
        assert!(roots.first().is_some_and(|first| (first - planted).abs() < 1e-7), "{formula:?}: {roots:?}");
        for root in roots.into_iter().filter(|&root| is_tame(&left, root)) {
            assert!(formula.value(&[root]).abs() < 1e-6, "{formula:?} at {root}");
        }
    }
}

#[test]
fn roots_come_in_order_and_only_where_there_are_any() {
    let square = || x().pow(number(2.0));
    let cases: [(Formula, f64, &[f64]); 17] = [
        (square() - number(4.0), -7.0, &[-2.0, 2.0]),
        (square() + number(4.0), 1.0, &[]),
        (square() + number(0.1) * number(3.0) - number(0.3), 1.0, &[0.0]),
        (x().pow(number(3.0)) + number(8.0), 1.0, &[-2.0]),
        ((x().abs() - number(3.0)).abs() - number(1.0), -2.5, &[-2.0, 2.0, -4.0, 4.0]),
        (x().sin() - number(0.5), TAU + 2.0, &[TAU + 5.0 * PI / 6.0, TAU + PI / 6.0]),
        (x().sin() - number(1.0 + 1e-12), 1.0, &[PI / 2.0]),
        (x().sin() - number(1.001), 1.0, &[]),
        (x().cos() - number(0.5), 3.5, &[5.0 * PI / 3.0, PI / 3.0]),
        (x().tan() - number(1.0), 2.0, &[5.0 * PI / 4.0, PI / 4.0]),
        (x().sqrt() - number(3.0), -1.0, &[9.0]),
        (x().floor() - number(3.0), 9.0, &[4.0]),
        (x().ceil() - number(3.5), 9.0, &[]),
        (x().min(number(2.0)) - number(2.0), 5.0, &[5.0]),
        (x() * number(0.0), 5.0, &[5.0]),
        (number(1.0) / x(), 5.0, &[]),
        (x() + x(), 5.0, &[]),
    ];
    for (formula, current, wanted) in cases {
        let roots = formula.roots(0, &|_| current);
        let all_near = roots.iter().zip(wanted).all(|(root, wanted)| (root - wanted).abs() < 1e-7);
        assert!(roots.len() == wanted.len() && all_near, "{formula:?}: {roots:?}");
    }
}

#[test]
fn a_very_long_sum_needs_no_stack() {
    let sum = (1..=200_000).fold(Formula::variable(7), |sum, _| sum + x());
    assert_eq!((sum.occurrences(0), sum.variable_count()), (200_000, 8));
    assert_eq!(sum.clone().roots(7, &|_| 1.0)[..], [-200_000.0]);
}
