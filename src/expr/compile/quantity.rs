//! A compiled part of an expression.

use super::bareness::Bareness;
use crate::expr::formula::{Binary, Unary};
use crate::expr::{Dimension, Error, Formula, Unit};

pub(super) struct Quantity {
    /// In working units, whatever `unit` is.
    pub formula: Formula,
    /// The unit that a person would expect to see it in. It also tells the dimension, and whether this is an angle.
    pub unit: Unit,
    pub bareness: Bareness,
}

impl Quantity {
    pub fn number(value: f64, bareness: Bareness) -> Self {
        Self { formula: Formula::constant(value), unit: Unit::NONE, bareness }
    }

    pub fn dimension(&self) -> Dimension {
        self.unit.dimension()
    }

    pub fn is_bare_zero(&self) -> bool {
        self.bareness == Bareness::Bare && self.formula.as_constant() == Some(0.0)
    }

    /// Reads this number as so many of `unit`, in a scene whose unit is `length`.
    pub fn in_unit(self, unit: &Unit, length: &Unit) -> Result<Self, Error> {
        let formula = match unit.size(length) {
            1.0 => self.formula,
            size => fold_binary(Binary::Multiply, self.formula, Formula::constant(size))?,
        };
        Ok(Self { formula, unit: unit.clone(), bareness: Bareness::Measured })
    }

    /// Checks the dimension, which `in_words` describes.
    pub fn require(&self, dimension: Dimension, in_words: impl ToString) -> Result<(), Error> {
        if self.dimension() == dimension {
            Ok(())
        } else {
            Err(Error::WrongDimension { expected: in_words.to_string(), found: self.dimension() })
        }
    }
}

pub(super) fn fold_unary(operation: Unary, operand: Formula) -> Result<Formula, Error> {
    let name = match operation {
        Unary::Sqrt => "the square root",
        Unary::Asin => "`asin`",
        Unary::Acos => "`acos`",
        _ => "the function",
    };
    fold(operand.unary(operation), name)
}

pub(super) fn fold_binary(operation: Binary, left: Formula, right: Formula) -> Result<Formula, Error> {
    if operation == Binary::Divide && right.as_constant() == Some(0.0) {
        return Err(Error::DivisionByZero);
    }
    // Of finite operands, no other operation is undefined.
    fold(left.binary(operation, right), "the power")
}

/// Replaces a formula without variables by its value, which must be finite.
fn fold(formula: Formula, operation: &'static str) -> Result<Formula, Error> {
    match formula.as_constant() {
        None => Ok(formula),
        Some(value) if value.is_nan() => Err(Error::Undefined(operation)),
        Some(value) if value.is_infinite() => Err(Error::Overflow),
        Some(value) => Ok(Formula::constant(value)),
    }
}
