//! Arithmetic over numbered variables.

mod inverse;
mod operation;
mod roots;
mod rounded;
mod source;
#[cfg(test)]
mod tests;

use std::ops::{Add, Div, Mul, Neg, Sub};

use smallvec::SmallVec;

pub(super) use self::operation::{Binary, Unary};
use self::rounded::Rounded;
use super::Real;

/// A numeric function of numbered variables. It has no units, and its angles are in radians.
///
/// ```
/// use maquette::expr::Formula;
///
/// let square = |index| Formula::variable(index).pow(Formula::constant(2.0));
/// let hypotenuse = (square(0) + square(1)).sqrt();
/// assert_eq!(hypotenuse.value(&[3.0, 4.0]), 5.0);
/// ```
#[derive(Clone, Debug, PartialEq)]
pub struct Formula {
    /// Each operation follows its operands, so nothing recurses however deep the formula is.
    nodes: Vec<Node>,
}

#[derive(Clone, Copy, Debug, PartialEq)]
enum Node {
    Constant(f64),
    Variable(usize),
    Unary(Unary),
    Binary(Binary),
}

impl Formula {
    /// A fixed number.
    pub fn constant(value: f64) -> Self {
        Self { nodes: vec![Node::Constant(value)] }
    }

    /// The variable with this index.
    pub fn variable(index: usize) -> Self {
        Self { nodes: vec![Node::Variable(index)] }
    }

    /// The value for these variables. It is NaN outside the domain of a function, or if a variable is missing.
    pub fn value(&self, variables: &[f64]) -> f64 {
        self.evaluate(&|index| variables.get(index).copied().unwrap_or(f64::NAN))
    }

    /// The value, with whatever derivatives `T` carries. An operand that leaves a domain only by rounding is clamped.
    pub(crate) fn evaluate<T: Real>(&self, variable: &impl Fn(usize) -> T) -> T {
        let value = self.fold(T::constant, variable, Unary::apply, Binary::apply);
        if value.value().is_nan() { self.rounded(variable, &|_| 0.0).value } else { value }
    }

    /// The size against which rounding in the value is judged. Variable `i` counts as no smaller than `least(i)`.
    pub(crate) fn magnitude(&self, variable: &impl Fn(usize) -> f64, least: &impl Fn(usize) -> f64) -> f64 {
        let magnitude = self.rounded(variable, least).magnitude;
        if magnitude >= f64::MIN_POSITIVE { magnitude.min(f64::MAX) } else { 1.0 }
    }

    pub(crate) fn occurrences(&self, variable: usize) -> usize {
        self.variables().filter(|&index| index == variable).count()
    }

    /// One more than the highest index of a variable.
    pub(crate) fn variable_count(&self) -> usize {
        self.variables().max().map_or(0, |highest| highest.saturating_add(1))
    }

    /// The value, if there are no variables.
    pub(crate) fn as_constant(&self) -> Option<f64> {
        self.variables().next().is_none().then(|| self.value(&[]))
    }

    /// The index and whether it is negated, if the formula is just `x` or `-x`.
    pub(crate) fn as_variable(&self) -> Option<(usize, bool)> {
        match self.nodes[..] {
            [Node::Variable(index)] => Some((index, false)),
            [Node::Variable(index), Node::Unary(Unary::Negate)] => Some((index, true)),
            _ => None,
        }
    }

    pub(super) fn unary(mut self, operation: Unary) -> Self {
        self.nodes.push(Node::Unary(operation));
        self
    }

    pub(super) fn binary(mut self, operation: Binary, right: Self) -> Self {
        self.nodes.extend(right.nodes);
        self.nodes.push(Node::Binary(operation));
        self
    }

    fn variables(&self) -> impl Iterator<Item = usize> {
        self.nodes.iter().filter_map(|node| if let Node::Variable(index) = node { Some(*index) } else { None })
    }

    fn rounded<T: Real>(&self, variable: &impl Fn(usize) -> T, least: &impl Fn(usize) -> f64) -> Rounded<T> {
        self.fold(
            |value| Rounded::new(T::constant(value), 0.0),
            |index| Rounded::new(variable(index), least(index)),
            |operation, operand| operand.unary(operation),
            |operation, left, right| left.binary(operation, right),
        )
    }

    /// Computes a result for every node from those of its operands, and returns the last.
    fn fold<T>(
        &self,
        constant: impl Fn(f64) -> T,
        variable: impl Fn(usize) -> T,
        unary: impl Fn(Unary, T) -> T,
        binary: impl Fn(Binary, T, T) -> T,
    ) -> T {
        let mut stack = SmallVec::<[T; 16]>::new();
        let pop = |stack: &mut SmallVec<[T; 16]>| stack.pop().expect("every operation follows its operands");
        for &node in &self.nodes {
            let result = match node {
                Node::Constant(value) => constant(value),
                Node::Variable(index) => variable(index),
                Node::Unary(operation) => unary(operation, pop(&mut stack)),
                Node::Binary(operation) => {
                    let right = pop(&mut stack);
                    binary(operation, pop(&mut stack), right)
                }
            };
            stack.push(result);
        }
        pop(&mut stack)
    }
}

macro_rules! functions {
    ($($(#[$doc:meta])* $name:ident($($other:ident)?) => $method:ident($operation:expr);)*) => {
        impl Formula {$(
            $(#[$doc])*
            #[must_use]
            pub fn $name(self $(, $other: Self)?) -> Self {
                self.$method($operation $(, $other)?)
            }
        )*}
    };
}

functions! {
    /// The square root.
    sqrt() => unary(Unary::Sqrt);
    /// The absolute value.
    abs() => unary(Unary::Abs);
    /// Rounds down, forgiving rounding noise: the floor of `0.3 / 0.1` is 3.
    floor() => unary(Unary::Floor);
    /// Rounds up, forgiving rounding noise.
    ceil() => unary(Unary::Ceil);
    /// The sine.
    sin() => unary(Unary::Sin);
    /// The cosine.
    cos() => unary(Unary::Cos);
    /// The tangent.
    tan() => unary(Unary::Tan);
    /// The inverse sine, from -π/2 to π/2.
    asin() => unary(Unary::Asin);
    /// The inverse cosine, from 0 to π.
    acos() => unary(Unary::Acos);
    /// The inverse tangent, between -π/2 and π/2.
    atan() => unary(Unary::Atan);
    /// This raised to a power.
    pow(exponent) => binary(Binary::Power);
    /// The smaller of the two.
    min(other) => binary(Binary::Min);
    /// The larger of the two.
    max(other) => binary(Binary::Max);
    /// The angle of the point (`x`, `self`), from -π to π.
    atan2(x) => binary(Binary::Atan2);
}

macro_rules! operators {
    ($($operator:ident::$method:ident => $operation:expr;)*) => {$(
        impl $operator for Formula {
            type Output = Self;

            fn $method(self, right: Self) -> Self {
                self.binary($operation, right)
            }
        }
    )*};
}

operators! {
    Add::add => Binary::Add;
    Sub::sub => Binary::Subtract;
    Mul::mul => Binary::Multiply;
    Div::div => Binary::Divide;
}

impl Neg for Formula {
    type Output = Self;

    fn neg(self) -> Self {
        self.unary(Unary::Negate)
    }
}
