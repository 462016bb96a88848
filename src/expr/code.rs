//! Expressions in Rust.

use std::fmt::{self, Display};
use std::ops::{Add, Div, Mul, Neg, Sub};

/// The text of one, with brackets only where they are needed.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Code(String, Binding);

/// How tightly its outermost operation binds.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
enum Binding {
    Sum,
    Product,
    Sign,
    Whole,
}

impl Code {
    pub fn name(name: impl Into<String>) -> Self {
        Self(name.into(), Binding::Whole)
    }

    pub fn number(value: f64) -> Self {
        if value < 0.0 { -Self::number(-value) } else { Self::name(format!("{:?}", value + 0.0)) }
    }

    pub fn call(function: &str, arguments: impl IntoIterator<Item = Self>) -> Self {
        Self::name(format!("{function}({})", Vec::from_iter(arguments.into_iter().map(|it| it.0)).join(", ")))
    }

    /// A field of it, or `?`.
    pub fn then(self, suffix: &str) -> Self {
        Self::name(self.within(Binding::Whole) + suffix)
    }

    pub fn times_sign(self, sign: f64) -> Self {
        if sign < 0.0 { -self } else { self }
    }

    pub fn is_zero(&self) -> bool {
        self.0 == "0.0" || self.0 == "ORIGIN"
    }

    fn within(self, least: Binding) -> String {
        if self.1 < least { format!("({})", self.0) } else { self.0 }
    }

    fn joined(self, sign: char, right: Self, binding: Binding) -> Self {
        let tighter = if binding == Binding::Sum { Binding::Product } else { Binding::Sign };
        Self(format!("{} {sign} {}", self.within(binding), right.within(tighter)), binding)
    }
}

impl Display for Code {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(out)
    }
}

impl Neg for Code {
    type Output = Self;

    fn neg(self) -> Self {
        match self.1 {
            _ if self.is_zero() => self,
            Binding::Sign => Self::name(&self.0[1..]),
            _ => Self(format!("-{}", self.within(Binding::Whole)), Binding::Sign),
        }
    }
}

impl Add for Code {
    type Output = Self;

    fn add(self, right: Self) -> Self {
        match (self.is_zero(), right.is_zero()) {
            (true, _) => right,
            (_, true) => self,
            _ if right.1 == Binding::Sign => self.joined('-', -right, Binding::Sum),
            _ => self.joined('+', right, Binding::Sum),
        }
    }
}

impl Sub for Code {
    type Output = Self;

    fn sub(self, right: Self) -> Self {
        self.add(right.neg())
    }
}

impl Mul for Code {
    type Output = Self;

    fn mul(self, right: Self) -> Self {
        if right.0 == "1.0" { self } else { self.joined('*', right, Binding::Product) }
    }
}

impl Div for Code {
    type Output = Self;

    fn div(self, right: Self) -> Self {
        if right.0 == "1.0" { self } else { self.joined('/', right, Binding::Product) }
    }
}
