//! What a user types for a size, and the parameter that it becomes.

use super::Scribe;
use crate::expr::{Phrase, Syntax, is_name};
use crate::model::scene::{Expression, Parameter, Reference};
use crate::model::{Error, FeatureId, Model, readable, tidy};
use crate::solver::Quantity;

/// `40`, `w / 2` or `w = 40`.
#[derive(Clone, Debug, PartialEq)]
pub struct Typed {
    pub name: Option<String>,
    pub text: Expression,
    /// A length in the scene's unit, or an angle in radians.
    pub value: f64,
    /// Whether it names parameters.
    pub is_formula: bool,
}

impl Typed {
    pub fn parse(model: &Model, feature: FeatureId, input: &str, quantity: Quantity) -> Result<Self, String> {
        let (name, text) = input.split_once('=').map_or(("", input), |(name, text)| (name.trim(), text));
        if !name.is_empty() && !is_name(name) {
            return Err(format!("\"{name}\" cannot be a name: use letters, digits and _, and start with a letter"));
        }
        let text = model.as_meant(&text.trim().into(), quantity);
        let value = model.evaluate_in(feature, &text, quantity).map_err(|error| error.to_string())?;
        let is_formula = Syntax::parse(text.as_str()).is_ok_and(|syntax| !syntax.names().is_empty());
        Ok(Self { name: (!name.is_empty()).then(|| name.to_owned()), text, value, is_formula })
    }
}

/// A length or angle in the unit that people read it in.
pub fn shown(model: &Model, value: f64, quantity: Quantity) -> (f64, &str) {
    match quantity {
        Quantity::Length => model.displayed(value, 1),
        Quantity::Angle => (value.to_degrees(), "deg"),
        Quantity::Other(_) => (value, ""),
    }
}

/// The same in words.
pub fn in_words(model: &Model, value: f64, quantity: Quantity) -> String {
    let (value, unit) = shown(model, value, quantity);
    readable(value, unit)
}

/// What a user has typed in a feature, as a length in the scene's unit or an angle in radians.
pub fn value_of(model: &Model, feature: FeatureId, text: &str, quantity: Quantity) -> Result<f64, Error> {
    model.evaluate_in(feature, &model.as_meant(&text.into(), quantity), quantity)
}

pub fn with_unit(model: &Model, value: f64, quantity: Quantity) -> Expression {
    let (value, unit) = shown(model, value, quantity);
    format!("{} {unit}", tidy(value, 1e-12 * value.abs())).trim_end().into()
}

/// How the number that a dimension shows enters its constraint.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Form {
    Plain,
    Diameter,
    /// What is left of half a turn.
    Supplement,
    Negated,
}

impl Form {
    const AFFIXES: [(Self, &str, &str); 3] =
        [(Self::Diameter, "", " / 2"), (Self::Supplement, "180 deg - ", ""), (Self::Negated, "-", "")];

    pub fn wrap(self, text: &str) -> Expression {
        match Self::AFFIXES.into_iter().find(|(form, ..)| *form == self) {
            None => text.into(),
            Some((_, before, after)) if is_path(text) => format!("{before}{text}{after}").into(),
            Some((_, before, after)) => format!("{before}({text}){after}").into(),
        }
    }

    /// What was wrapped, if an expression has this form.
    pub fn unwrap(self, expression: &str) -> Option<&str> {
        let (_, before, after) = Self::AFFIXES.into_iter().find(|(form, ..)| *form == self)?;
        let inner = expression.strip_prefix(before)?.strip_suffix(after)?;
        let bracketed = || inner.strip_prefix('(')?.strip_suffix(')').filter(|text| Syntax::parse(text).is_ok());
        Some(inner).filter(|inner| is_path(inner)).or_else(bracketed)
    }
}

fn is_path(text: &str) -> bool {
    Phrase::new(text).names() == [text]
}

/// What a new dimension is to hold.
#[derive(Clone, Copy)]
pub enum Size<'a> {
    /// What it has now, until something changes that.
    AsDrawn,
    /// A number is locked.
    Typed(&'a Typed),
    /// Nothing: it only reads the model.
    Measure,
}

impl Scribe<'_> {
    /// Makes the parameter of a dimension that is `now` this large, if it needs one, and gives the text to write in it.
    pub fn size(&mut self, now: f64, quantity: Quantity, size: Size) -> Result<String, String> {
        let name = match size {
            Size::Typed(Typed { name: None, text, is_formula: true, .. }) => return Ok(text.to_string()),
            Size::Typed(typed) => typed.name.as_deref(),
            Size::AsDrawn | Size::Measure => None,
        };
        let path: Reference = match name {
            Some(name) => self.claim(name).ok_or_else(|| format!("The name {name} is taken"))?,
            None => self.fresh("d"),
        };
        let drawn = Parameter::new(with_unit(self.model, now, quantity));
        match size {
            Size::AsDrawn => self.amendment.put(&path, drawn),
            Size::Measure => self.amendment.put(&path, Parameter { measure: true, ..drawn }),
            Size::Typed(typed) if typed.is_formula => self.amendment.put(&path, Parameter::new(typed.text.clone())),
            Size::Typed(typed) => self.amendment.put(&path, drawn).set(&path, typed.text.clone()).lock(&path),
        };
        Ok(path.split().1.to_owned())
    }
}
