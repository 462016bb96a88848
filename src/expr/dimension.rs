//! What kind of quantity a value is.

use std::fmt;

use super::Error;
use super::exponent::{Exponent, spell_product};

/// Powers of length, mass and time. Angles have no dimension.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Dimension {
    length: Exponent,
    mass: Exponent,
    time: Exponent,
}

impl Dimension {
    /// Of plain numbers and angles.
    pub const NONE: Self = Self::new(0, 0, 0);
    /// Of distances and coordinates.
    pub const LENGTH: Self = Self::new(1, 0, 0);
    pub(super) const VOLUME: Self = Self::new(3, 0, 0);
    pub(super) const MASS: Self = Self::new(0, 1, 0);
    pub(super) const TIME: Self = Self::new(0, 0, 1);
    pub(super) const FREQUENCY: Self = Self::new(0, 0, -1);
    pub(super) const FORCE: Self = Self::new(1, 1, -2);
    pub(super) const PRESSURE: Self = Self::new(-1, 1, -2);
    pub(super) const ENERGY: Self = Self::new(2, 1, -2);
    pub(super) const POWER: Self = Self::new(2, 1, -3);

    const fn new(length: i32, mass: i32, time: i32) -> Self {
        Self { length: Exponent::whole(length), mass: Exponent::whole(mass), time: Exponent::whole(time) }
    }

    /// This dimension times a power of another.
    pub(super) fn times(self, other: Self, power: f64) -> Result<Self, Error> {
        let add = |own: Exponent, other: Exponent| Exponent::new(own.value() + other.value() * power);
        Ok(Self {
            length: add(self.length, other.length)?,
            mass: add(self.mass, other.mass)?,
            time: add(self.time, other.time)?,
        })
    }

    pub(super) fn length_power(self) -> f64 {
        self.length.value()
    }

    /// Whether it involves neither mass nor time.
    pub(super) fn is_geometric(self) -> bool {
        self.mass == Exponent::ZERO && self.time == Exponent::ZERO
    }
}

const IN_WORDS: &[(Dimension, &str)] = &[
    (Dimension::NONE, "a plain number"),
    (Dimension::LENGTH, "a length"),
    (Dimension::new(2, 0, 0), "an area"),
    (Dimension::VOLUME, "a volume"),
    (Dimension::MASS, "a mass"),
    (Dimension::TIME, "a time"),
    (Dimension::FREQUENCY, "a frequency"),
    (Dimension::new(1, 0, -1), "a speed"),
    (Dimension::new(1, 0, -2), "an acceleration"),
    (Dimension::new(-3, 1, 0), "a density"),
    (Dimension::FORCE, "a force"),
    (Dimension::new(0, 1, -2), "a force per length"),
    (Dimension::PRESSURE, "a pressure"),
    (Dimension::ENERGY, "a moment or energy"),
    (Dimension::POWER, "a power"),
];

impl fmt::Display for Dimension {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        match IN_WORDS.iter().find(|(dimension, _)| dimension == self) {
            Some((_, words)) => formatter.pad(words),
            None => {
                formatter.pad(&spell_product([("kg", self.mass), ("m", self.length), ("s", self.time)].into_iter()))
            }
        }
    }
}
