//! The power to which a unit is raised.

use std::fmt;

use super::Error;

/// Divisible by the order of every root that is likely to be taken.
const DENOMINATOR: i32 = 5040;

/// Keeps the size of a unit within the range of numbers.
const MAX_POWER: f64 = 24.0;

/// An exact fraction, so that three cube roots make a whole.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) struct Exponent(i32);

impl Exponent {
    pub const ZERO: Self = Self::whole(0);
    pub const ONE: Self = Self::whole(1);

    pub const fn whole(power: i32) -> Self {
        Self(power * DENOMINATOR)
    }

    pub fn new(power: f64) -> Result<Self, Error> {
        let parts = power * f64::from(DENOMINATOR);
        if power.abs() <= MAX_POWER && (parts - parts.round()).abs() < 1e-6 {
            Ok(Self(parts.round() as i32))
        } else {
            Err(Error::UnitPower)
        }
    }

    pub fn value(self) -> f64 {
        f64::from(self.0) / f64::from(DENOMINATOR)
    }
}

impl fmt::Display for Exponent {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        match (1..DENOMINATOR).find(|below| self.0 * below % DENOMINATOR == 0).unwrap_or(DENOMINATOR) {
            1 | 2 => write!(formatter, "{}", self.value()),
            below => write!(formatter, "({}/{below})", self.0 * below / DENOMINATOR),
        }
    }
}

/// Spells a product of powers, as in `kg*m/s^2`. It never starts with `1/`, so that it can follow a number.
pub(super) fn spell_product<'a>(factors: impl Iterator<Item = (&'a str, Exponent)>) -> String {
    let mut factors: Vec<_> = factors.filter(|&(_, power)| power != Exponent::ZERO).collect();
    factors.sort_by_key(|(_, power)| power.0 < 0);
    let mut text = String::new();
    for (symbol, mut power) in factors {
        if !text.is_empty() {
            text.push(if power.0 < 0 { '/' } else { '*' });
            power = Exponent(power.0.abs());
        }
        text.push_str(symbol);
        if power != Exponent::ONE {
            text.push_str(&format!("^{power}"));
        }
    }
    text
}
