//! Units, and how large they are.

mod read;
mod table;
#[cfg(test)]
mod tests;

use std::fmt;

use self::table::Named;
use super::exponent::{Exponent, spell_product};
use super::{Dimension, Error};

/// A named unit and its power.
type Factor = (&'static Named, f64);

/// A unit of measurement: a product of powers of named units.
#[derive(Clone, PartialEq)]
pub struct Unit {
    factors: Vec<Factor>,
    symbol: String,
    dimension: Dimension,
    /// In the units that the table is written in.
    size: f64,
}

impl Unit {
    /// The unit of plain numbers.
    pub const NONE: Self = Self { factors: Vec::new(), symbol: String::new(), dimension: Dimension::NONE, size: 1.0 };

    /// The canonical spelling, which [`Unit::parse`] reads back and which can follow a number in an expression.
    pub fn symbol(&self) -> &str {
        &self.symbol
    }

    /// What it measures.
    pub fn dimension(&self) -> Dimension {
        self.dimension
    }

    /// Whether it measures angles.
    pub fn is_angle(&self) -> bool {
        matches!(self.factors[..], [(named, 1.0)] if named.is_angle)
    }

    /// How many working units one of it is, in a scene whose unit of length is `length`.
    pub(crate) fn size(&self, length: &Self) -> f64 {
        self.size / length.size.powf(self.dimension.length_power())
    }

    pub(super) fn degree() -> Self {
        let named = &table::DEGREE;
        Self { factors: vec![(named, 1.0)], symbol: named.symbol.into(), dimension: named.dimension, size: named.size }
    }

    pub(super) fn is_none(&self) -> bool {
        self.factors.is_empty()
    }

    pub(super) fn pow(&self, power: f64) -> Result<Self, Error> {
        Self::new(self.factors.iter().map(|&(named, own)| (named, own * power)))
    }

    /// A unit in which to show the product of a value in this unit and one in `other`.
    ///
    /// It has the dimension of the product but not always its size: `mm` and `cm` give `mm^2`. `length` stands in where
    /// forces and the like cancel.
    pub(super) fn for_product(&self, other: &Self, length: &Self) -> Result<Self, Error> {
        if self.is_none() || other.is_none() {
            return Ok(if self.is_none() { other } else { self }.clone());
        }
        let dimension = self.dimension.times(other.dimension, 1.0)?;
        let all = || self.factors.iter().chain(&other.factors).copied();
        let first_alike = |named: &'static Named| {
            let alike = |first: &&Named| (first.dimension, first.is_angle) == (named.dimension, named.is_angle);
            all().map(|(first, _)| first).find(alike).unwrap_or(named)
        };
        // A percentage of something is that thing, and a radius times an angle is a length.
        let survives = |named: &Named| match named.dimension {
            Dimension::NONE => named.is_angle && dimension.length_power() == 0.0,
            _ => dimension != Dimension::NONE,
        };
        let product =
            Self::new(all().filter(|(named, _)| survives(named)).map(|(named, power)| (first_alike(named), power)))?;
        let is_roundabout = dimension.is_geometric() && product.factors.len() > 1;
        if is_roundabout { length.pow(dimension.length_power()) } else { Ok(product) }
    }

    fn new(written: impl IntoIterator<Item = Factor>) -> Result<Self, Error> {
        let mut merged: Vec<(&'static Named, Exponent)> = Vec::new();
        for (named, power) in written {
            match merged.iter_mut().find(|(known, _)| *known == named) {
                Some((_, sum)) => *sum = Exponent::new(sum.value() + power)?,
                None => merged.push((named, Exponent::new(power)?)),
            }
        }
        merged.retain(|&(_, power)| power != Exponent::ZERO);
        merged.sort_by_key(|(_, power)| power.value() < 0.0);

        let symbol = spell_product(merged.iter().map(|&(named, power)| (named.symbol, power)));
        let factors: Vec<Factor> = merged.into_iter().map(|(named, power)| (named, power.value())).collect();
        let dimension =
            factors.iter().try_fold(Dimension::NONE, |all, (named, power)| all.times(named.dimension, *power))?;
        let size: f64 = factors.iter().map(|(named, power)| named.size.powf(*power)).product();
        if size.is_normal() { Ok(Self { factors, symbol, dimension, size }) } else { Err(Error::UnitPower) }
    }
}

impl fmt::Display for Unit {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.pad(&self.symbol)
    }
}

impl fmt::Debug for Unit {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.debug_tuple("Unit").field(&self.symbol).finish()
    }
}
