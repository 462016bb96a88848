//! Showing and typing lengths in another unit than the scene has them in.

use super::Model;
use super::index::ParamId;
use super::scene::Expression;
use crate::expr::{Dimension, Scope, Syntax, Unit};
use crate::solver::Quantity;

impl Model {
    /// Says which unit people read lengths in. It is not saved, and one that is no length counts as none.
    pub fn display_in(&mut self, unit: Option<Unit>) {
        self.display_unit = unit.filter(|unit| unit.dimension() == Dimension::LENGTH);
        self.version += 1;
    }

    /// The one that has been asked for, if any.
    pub fn display_unit(&self) -> Option<&Unit> {
        self.display_unit.as_ref()
    }

    /// A length, an area or a volume by its `power`, as people read it, and the unit of length for that.
    pub fn displayed(&self, value: f64, power: i32) -> (f64, &str) {
        let unit = self.display_unit().unwrap_or(&self.bindings.unit);
        (value / unit.size(&self.bindings.unit).powi(power), unit.symbol())
    }

    /// A typed length without any unit or name is in the unit on display.
    pub fn as_meant(&self, text: &Expression, quantity: Quantity) -> Expression {
        let scope = Scope { length: &self.bindings.unit, bare: &self.bindings.unit, variables: &[] };
        let is_bare =
            |syntax: Syntax| syntax.names().is_empty() && syntax.unit(&scope).is_ok_and(|it| it == Unit::NONE);
        match self.display_unit().filter(|_| quantity == Quantity::Length) {
            Some(unit) if text.as_str().trim().parse::<f64>().is_ok() => format!("{text} {unit}").into(),
            Some(unit) if Syntax::parse(text.as_str()).is_ok_and(is_bare) => format!("({text}) * 1 {unit}").into(),
            _ => text.clone(),
        }
    }

    /// The same for the value of a parameter.
    pub fn as_meant_for(&self, id: ParamId, text: &Expression) -> Expression {
        if self.is_length(id) { self.as_meant(text, Quantity::Length) } else { text.clone() }
    }

    /// What one of a parameter's own unit is shown as.
    pub(super) fn display_of(&self, id: ParamId) -> (f64, &str) {
        let param = &self.bindings.params[id.0];
        if self.display_unit.is_some() && self.is_length(id) {
            self.displayed(param.size, 1)
        } else {
            (1.0, param.unit.symbol())
        }
    }

    fn is_length(&self, id: ParamId) -> bool {
        self.bindings.params[id.0].unit.dimension() == Dimension::LENGTH
    }
}
