//! Turns syntax into a formula in working units, checking dimensions on the way.

mod bareness;
mod quantity;
mod rules;
#[cfg(test)]
mod tests;

use std::f64::consts::PI;

use self::bareness::Bareness;
use self::quantity::Quantity;
use self::rules::{Purpose, Rules};
use super::error::excerpt;
use super::formula::Binary;
use super::syntax::Term;
use super::{Error, Formula, Statement, Syntax, Unit};

/// The units that an expression is read against.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Scope<'a> {
    /// The scene's unit.
    pub length: &'a Unit,
    /// That of a bare number which stands for a length. It differs in a template from another file.
    pub bare: &'a Unit,
    /// The declared unit of each of the expression's names. Name `i` becomes variable `i`, valued in working units.
    pub variables: &'a [&'a Unit],
}

/// What an expression stands for.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Expected<'a> {
    Length,
    Angle,
    Number,
    /// A value for a parameter that is declared in this unit.
    Parameter(&'a Unit),
}

impl Syntax {
    /// The formula in working units, with constants folded.
    pub fn compile(&self, scope: &Scope, expected: Expected) -> Result<Formula, Error> {
        let (unit, purpose) = match expected {
            Expected::Length => (scope.bare, Purpose::Constraint),
            Expected::Angle => (&Unit::degree(), Purpose::Constraint),
            Expected::Number => (&Unit::NONE, Purpose::Constraint),
            Expected::Parameter(unit) => (unit, Purpose::Parameter(unit)),
        };
        let mut quantity = self.quantity(scope, purpose)?;
        if quantity.bareness.takes_unit(unit.is_angle()) {
            quantity = quantity.in_unit(unit, scope.length)?;
        }
        if unit.is_angle() {
            quantity.require(unit.dimension(), "an angle")?;
        } else {
            quantity.require(unit.dimension(), unit.dimension())?;
        }
        Ok(quantity.formula)
    }

    /// The unit that a parameter with this value is declared in.
    pub fn unit(&self, scope: &Scope) -> Result<Unit, Error> {
        Ok(self.quantity(scope, Purpose::Declaration)?.unit)
    }

    fn quantity(&self, scope: &Scope, purpose: Purpose) -> Result<Quantity, Error> {
        let rules = Rules { length: scope.length, bare: scope.bare, purpose };
        let mut stack = Vec::new();
        let pop = |stack: &mut Vec<Quantity>| stack.pop().expect("every operation follows its operands");
        for term in &self.terms {
            let quantity = match *term {
                Term::Bare(value) => Quantity::number(value, Bareness::Bare),
                Term::WithUnit(value, ref unit) => {
                    Quantity::number(value, Bareness::Bare).in_unit(unit, scope.length)?
                }
                Term::Pi => Quantity::number(PI, Bareness::WithPi),
                Term::Parameter(index) => self.parameter(index, scope)?,
                Term::Unary(operation) => rules.unary(operation, pop(&mut stack))?,
                Term::Binary(operation) => {
                    let right = pop(&mut stack);
                    rules.binary(operation, pop(&mut stack), right)?
                }
                Term::Compare => {
                    let right = pop(&mut stack);
                    rules.alike(Binary::Subtract, "compare", pop(&mut stack), right)?
                }
            };
            stack.push(quantity);
        }
        Ok(pop(&mut stack))
    }

    fn parameter(&self, index: usize, scope: &Scope) -> Result<Quantity, Error> {
        let &unit = scope.variables.get(index).ok_or_else(|| Error::UnknownParameter(excerpt(&self.names[index])))?;
        let bareness = if unit.is_none() { Bareness::Plain } else { Bareness::Measured };
        Ok(Quantity { formula: Formula::variable(index), unit: unit.clone(), bareness })
    }
}

/// A typed length that names no parameter. A unit alone is one of it, and a bare number is in the unit `bare`.
pub(crate) fn millimetres(text: &str, bare: &str) -> Result<f64, Error> {
    let (length, bare) = (&Unit::parse("mm")?, &Unit::parse(bare)?);
    let one = Unit::parse(text).ok().filter(|unit| !unit.is_none()).map(|unit| format!("1 {}", unit.symbol()));
    let formula = Syntax::parse(one.as_deref().unwrap_or(text))?
        .compile(&Scope { length, bare, variables: &[] }, Expected::Length)?;
    formula.as_constant().ok_or(Error::Overflow)
}

impl Statement {
    /// The left side minus the right, in working units.
    pub fn compile(&self, scope: &Scope) -> Result<Formula, Error> {
        Ok(self.difference.quantity(scope, Purpose::Constraint)?.formula)
    }
}
