//! What each operation does with dimensions and bare numbers.

use super::bareness::Bareness;
use super::quantity::{Quantity, fold_binary, fold_unary};
use crate::expr::formula::{Binary, Unary};
use crate::expr::{Dimension, Error, Unit};

/// What the expression as a whole is for, which decides the unit of some bare numbers in it.
#[derive(Clone, Copy)]
pub(super) enum Purpose<'a> {
    Constraint,
    /// The value of a parameter in this unit.
    Parameter(&'a Unit),
    /// The value of a parameter whose unit is being found out.
    Declaration,
}

pub(super) struct Rules<'a> {
    /// The scene's unit.
    pub length: &'a Unit,
    pub bare: &'a Unit,
    pub purpose: Purpose<'a>,
}

impl Rules<'_> {
    pub fn unary(&self, operation: Unary, operand: Quantity) -> Result<Quantity, Error> {
        let operand = self.argument(operation, operand)?;
        let (unit, bareness) = match operation {
            Unary::Negate | Unary::Abs => (operand.unit, operand.bareness),
            Unary::Sqrt => (operand.unit.pow(0.5)?, operand.bareness.power(Bareness::Bare)),
            Unary::Floor | Unary::Ceil | Unary::Sin | Unary::Cos | Unary::Tan => {
                (Unit::NONE, operand.bareness.function())
            }
            Unary::Asin | Unary::Acos | Unary::Atan => (Unit::degree(), Bareness::Measured),
        };
        Ok(Quantity { formula: fold_unary(operation, operand.formula)?, unit, bareness })
    }

    pub fn binary(&self, operation: Binary, left: Quantity, right: Quantity) -> Result<Quantity, Error> {
        let (unit, bareness) = match operation {
            Binary::Add => return self.alike(operation, "add", left, right),
            Binary::Subtract => return self.alike(operation, "subtract", left, right),
            Binary::Min | Binary::Max => return self.alike(operation, "compare", left, right),
            Binary::Atan2 => {
                let Quantity { formula, .. } = self.alike(operation, "take the angle of", left, right)?;
                return Ok(Quantity { formula, unit: Unit::degree(), bareness: Bareness::Measured });
            }
            Binary::Multiply => {
                (left.unit.for_product(&right.unit, self.length)?, left.bareness.product(right.bareness))
            }
            // `tilt / (2 * pi)` counts turns, and is no angle.
            Binary::Divide if left.unit.is_angle() && right.bareness == Bareness::WithPi => {
                (Unit::NONE, Bareness::Measured)
            }
            Binary::Divide => {
                (left.unit.for_product(&right.unit.pow(-1.0)?, self.length)?, left.bareness.quotient(right.bareness))
            }
            Binary::Power => (power_unit(&left, &right)?, left.bareness.power(right.bareness)),
        };
        Ok(Quantity { formula: fold_binary(operation, left.formula, right.formula)?, unit, bareness })
    }

    /// An operation whose operands must have the same dimension. `verb` names it in a message.
    pub fn alike(
        &self,
        operation: Binary,
        verb: &'static str,
        left: Quantity,
        right: Quantity,
    ) -> Result<Quantity, Error> {
        let left = self.beside(left, &right.unit)?;
        let right = self.beside(right, &left.unit)?;
        if left.dimension() != right.dimension() {
            return Err(Error::Mismatch { verb, left: left.dimension(), right: right.dimension() });
        }
        Ok(Quantity {
            unit: if right.unit.is_angle() && !left.unit.is_angle() { right.unit } else { left.unit },
            bareness: left.bareness.sum(right.bareness),
            formula: fold_binary(operation, left.formula, right.formula)?,
        })
    }

    /// Gives a bare number the unit that it has beside a value in `other`.
    fn beside(&self, quantity: Quantity, other: &Unit) -> Result<Quantity, Error> {
        let (dimension, is_angle) = (other.dimension(), other.is_angle());
        if !quantity.bareness.takes_unit(is_angle) || dimension == Dimension::NONE && !is_angle {
            return Ok(quantity);
        }
        let unit = match self.purpose {
            Purpose::Parameter(own) if (own.dimension(), own.is_angle()) == (dimension, is_angle) => own,
            _ if is_angle => &Unit::degree(),
            _ if dimension == Dimension::LENGTH => self.bare,
            Purpose::Declaration => other,
            _ if quantity.is_bare_zero() => other,
            _ => return Err(Error::MissingUnit { dimension, example: other.symbol().to_owned() }),
        };
        Ok(Quantity { unit: other.clone(), ..quantity.in_unit(unit, self.length)? })
    }

    /// Checks the argument of a function, and turns bare degrees into radians.
    fn argument(&self, operation: Unary, operand: Quantity) -> Result<Quantity, Error> {
        match operation {
            Unary::Floor | Unary::Ceil if operand.dimension() != Dimension::NONE || operand.unit.is_angle() => {
                return Err(Error::RoundedUnit(operand.unit.symbol().to_owned()));
            }
            Unary::Asin | Unary::Acos | Unary::Atan => operand.require(Dimension::NONE, Dimension::NONE)?,
            Unary::Sin | Unary::Cos | Unary::Tan => match operand.bareness {
                Bareness::Bare => {
                    return Ok(Quantity { bareness: Bareness::Bare, ..operand.in_unit(&Unit::degree(), self.length)? });
                }
                // `sin(360 / n)` suggests degrees, and `sin(2 * x)` radians, like `sin(x)`.
                Bareness::Scaled => return Err(Error::AmbiguousAngle),
                _ => operand.require(Dimension::NONE, "an angle")?,
            },
            Unary::Negate | Unary::Abs | Unary::Sqrt | Unary::Floor | Unary::Ceil => {}
        }
        Ok(operand)
    }
}

fn power_unit(base: &Quantity, exponent: &Quantity) -> Result<Unit, Error> {
    exponent.require(Dimension::NONE, "a plain number as the exponent")?;
    let unit = exponent.formula.as_constant().map(|power| base.unit.pow(power));
    match base.dimension() {
        Dimension::NONE => Ok(unit.and_then(Result::ok).unwrap_or(Unit::NONE)),
        dimension => unit.unwrap_or(Err(Error::VariablePower(dimension))),
    }
}
