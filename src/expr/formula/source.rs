//! A formula as Rust, as it is or solved for a variable.

use std::cell::RefCell;
use std::f64::consts::PI;

use super::{Binary, Formula, Unary};
use crate::expr::Code;

/// A part of a formula, and its present value.
type Term = (Code, f64);

/// An operation on the unknown, with its other operand.
enum Link {
    Only(Unary),
    Left(Binary, Term),
    Right(Binary, Term),
}

impl Formula {
    pub(crate) fn code(&self, variable: &impl Fn(usize) -> Code) -> Code {
        self.fold(Code::number, variable, Unary::code, Binary::code)
    }

    /// The value of `unknown` that makes it zero, on the branch that it is on. `None` unless that occurs once, and only
    /// in operations that can be undone.
    pub(crate) fn root_code(&self, unknown: usize, variable: &impl Fn(usize) -> Term) -> Option<Code> {
        let path = RefCell::new(Vec::new());
        self.fold(
            |value| ((Code::number(value), value), false),
            |index| (variable(index), index == unknown),
            |operation, ((code, value), has_unknown)| {
                path.borrow_mut().extend(has_unknown.then_some((Link::Only(operation), value)));
                ((operation.code(code), operation.apply(value)), has_unknown)
            },
            |operation, (left, is_left), (right, is_right)| {
                path.borrow_mut().extend(is_left.then(|| (Link::Left(operation, right.clone()), left.1)));
                path.borrow_mut().extend(is_right.then(|| (Link::Right(operation, left.clone()), right.1)));
                ((operation.code(left.0, right.0), operation.apply(left.1, right.1)), is_left || is_right)
            },
        );
        let start = Some(Code::number(0.0)).filter(|_| self.occurrences(unknown) == 1)?;
        path.into_inner().into_iter().rev().try_fold(start, |target, (link, present)| link.undo(target, present))
    }
}

fn function(name: &str, operands: impl IntoIterator<Item = Code>) -> Code {
    Code::call(&format!("f64::{name}"), operands)
}

impl Unary {
    fn code(self, operand: Code) -> Code {
        let noise = Code::number(super::operation::step_noise(0.0));
        let (name, operand) = match self {
            Self::Negate => return -operand,
            Self::Floor => ("floor", operand + noise),
            Self::Ceil => ("ceil", operand - noise),
            Self::Sqrt => ("sqrt", operand),
            Self::Abs => ("abs", operand),
            Self::Sin => ("sin", operand),
            Self::Cos => ("cos", operand),
            Self::Tan => ("tan", operand),
            Self::Asin => ("asin", operand),
            Self::Acos => ("acos", operand),
            Self::Atan => ("atan", operand),
        };
        function(name, [operand])
    }
}

impl Binary {
    fn code(self, left: Code, right: Code) -> Code {
        match self {
            Self::Add => left + right,
            Self::Subtract => left - right,
            Self::Multiply => left * right,
            Self::Divide => left / right,
            Self::Power => function("powf", [left, right]),
            Self::Min => function("min", [left, right]),
            Self::Max => function("max", [left, right]),
            Self::Atan2 => function("atan2", [left, right]),
        }
    }
}

impl Link {
    /// The operand that gives a target, on the branch of the present one.
    fn undo(self, target: Code, present: f64) -> Option<Code> {
        use {Binary::*, Unary::*};
        let size = |target| Code::call("not_negative", [target]).then("?");
        let flank = |nearest: f64| if nearest.rem_euclid(2.0) == 0.0 { 1.0 } else { -1.0 };
        let (zero, peak) = ((present / PI).round(), 2.0 * (present / (2.0 * PI)).round());
        Some(match self {
            Self::Only(Negate) => -target,
            Self::Only(Sqrt) => Power.code(size(target), Code::number(2.0)),
            Self::Only(Abs) => size(target).times_sign(present),
            Self::Only(Sin) => Code::number(zero * PI) + Asin.code(target).times_sign(flank(zero)),
            Self::Only(Cos) => Code::number(peak * PI) + Acos.code(target).times_sign(present - peak * PI),
            Self::Only(Tan) => Code::number(zero * PI) + Atan.code(target),
            Self::Only(Asin) => Sin.code(target),
            Self::Only(Acos) => Cos.code(target),
            Self::Only(Atan) => Tan.code(target),
            Self::Left(Add, (other, _)) | Self::Right(Add, (other, _)) => target - other,
            Self::Left(Subtract, (other, _)) => target + other,
            Self::Right(Subtract, (other, _)) => other - target,
            Self::Left(Multiply, (other, _)) | Self::Right(Multiply, (other, _)) => target / other,
            Self::Left(Divide, (divisor, _)) => target * divisor,
            Self::Right(Divide, (dividend, _)) => dividend / target,
            Self::Left(Power, (exponent, value)) if value.abs() % 2.0 == 1.0 => {
                Code::call("odd_root", [target, exponent])
            }
            Self::Left(Power, (exponent, _)) => Power.code(target, Code::number(1.0) / exponent).times_sign(present),
            Self::Right(Power, (base, _)) => function("log", [target, base]),
            Self::Left(Atan2, (run, _)) => run * Tan.code(target),
            Self::Right(Atan2, (rise, _)) => rise / Tan.code(target),
            Self::Only(Floor | Ceil) | Self::Left(Min | Max, _) | Self::Right(Min | Max, _) => return None,
        })
    }
}
