//! The figures that are drawn by clicking, and the sizes that can be typed meanwhile.

pub mod arcs;
pub mod fillet;
pub mod lines;
pub mod rounds;

use std::collections::BTreeMap;

use super::Scribe;
use super::flat::are_one;
use super::snap::{Lead, Spot, Tie};
use super::value::{Form, Size, Typed};
use crate::model::scene::{Constraint, Expression, Reference};
use crate::solver::Quantity;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Field {
    Length,
    Width,
    Height,
    Radius,
    Diameter,
    Angle,
    Sides,
}

impl Field {
    pub fn quantity(self) -> Quantity {
        match self {
            Self::Angle => Quantity::Angle,
            Self::Sides => Quantity::Other(1.0),
            _ => Quantity::Length,
        }
    }
}

/// One click of a figure.
#[derive(Clone, Copy)]
pub struct Step {
    pub prompt: &'static str,
    pub lead: Lead,
    pub fields: &'static [Field],
}

impl Step {
    const fn new(prompt: &'static str, lead: Lead, fields: &'static [Field]) -> Self {
        Self { prompt, lead, fields }
    }

    const fn first(prompt: &'static str) -> Self {
        Self::new(prompt, Lead::Nothing, &[])
    }
}

pub struct Figure {
    /// With its article.
    pub name: &'static str,
    pub steps: &'static [Step],
    /// Whether its last step is repeated until the user ends it.
    pub is_endless: bool,
    /// Draws as much as there are spots for, or says why not.
    pub draw: fn(&mut Drawing, &[Spot]) -> Result<(), String>,
}

/// A figure that is being written.
pub struct Drawing<'a> {
    pub scribe: Scribe<'a>,
    pub typed: BTreeMap<Field, Typed>,
    /// What each size has come to.
    pub sizes: BTreeMap<Field, f64>,
    /// Where a chain goes on.
    pub onward: Option<Spot>,
}

impl Drawing<'_> {
    /// The typed size, or else the one that the pointer gives.
    fn size(&mut self, field: Field, pointed: f64) -> Result<f64, String> {
        let value = self.typed.get(&field).map_or(pointed, |typed| typed.value);
        self.sizes.insert(field, value);
        match value > 0.0 || field == Field::Angle {
            true => Ok(value),
            false => Err(format!("The {} must be more than zero", format!("{field:?}").to_lowercase())),
        }
    }

    /// A spot at the typed distance from another.
    fn reach(&mut self, field: Field, from: &Spot, to: &Spot, per_size: f64) -> Result<Spot, String> {
        let way = to.at - from.at;
        let length = self.size(field, way.norm() / per_size)? * per_size;
        Ok(to.moved(from.at + way.try_normalize(0.0).unwrap_or(nalgebra::Vector2::x()) * length))
    }

    /// Makes a size a dimension, if it was typed.
    fn dimension(&mut self, field: Field, make: impl FnOnce(Expression) -> Constraint) -> Result<(), String> {
        if let Some(typed) = self.typed.get(&field) {
            let text = self.scribe.size(typed.value, field.quantity(), Size::Typed(typed))?;
            self.scribe.hold(make(if field == Field::Diameter { Form::Diameter } else { Form::Plain }.wrap(&text)));
        }
        Ok(())
    }

    /// A chain ends where it meets what is there.
    fn go_on_from(&mut self, spot: &Spot, point: Reference) {
        self.onward = spot.point().is_none().then(|| Spot { at: spot.at, ties: vec![Tie::Is(point)] });
    }

    /// A dashed line that shows the way so far.
    fn hint(&mut self, from: &Spot, to: &Spot) {
        self.scribe.drawn.push((crate::solid::Curve::Segment { from: from.at, to: to.at }, true));
    }
}

fn apart(a: &Spot, b: &Spot) -> Result<(), String> {
    if are_one(a.at, b.at) { Err("Click somewhere else than before".into()) } else { Ok(()) }
}
