//! Whether a value can take its unit from where it stands.

/// What a value is made of, as far as the rules for bare numbers care.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Bareness {
    /// Only numbers without a unit: `2 * 3`.
    Bare,
    /// A bare number times or divided by plain ones: `360 / n`. The bare one takes the unit.
    Scaled,
    /// Has `pi` in it and no unit. As an angle it is in radians already.
    WithPi,
    /// A number that takes no unit, but can scale one that does: `n`, `sin(tilt)`.
    Plain,
    /// Has or had a unit: `3 mm`, `rise / run`.
    Measured,
}

use Bareness::{Bare, Measured, Plain, Scaled, WithPi};

impl Bareness {
    pub fn takes_unit(self, of_angle: bool) -> bool {
        match self {
            Bare | Scaled => true,
            WithPi => !of_angle,
            Plain | Measured => false,
        }
    }

    pub fn sum(self, other: Self) -> Self {
        match (self, other) {
            (Measured, _) | (_, Measured) => Measured,
            (WithPi, _) | (_, WithPi) => WithPi,
            (Plain, _) | (_, Plain) => Plain,
            (Scaled, _) | (_, Scaled) => Scaled,
            (Bare, Bare) => Bare,
        }
    }

    pub fn product(self, other: Self) -> Self {
        match self.sum(other) {
            Plain if self != other => Scaled,
            same_as_sum => same_as_sum,
        }
    }

    /// Only the dividend can take a unit.
    pub fn quotient(self, divisor: Self) -> Self {
        if self == Plain { self.sum(divisor) } else { self.product(divisor) }
    }

    pub fn power(self, exponent: Self) -> Self {
        match (self, exponent) {
            (Bare, Bare) | (WithPi | Measured, _) => self,
            _ => Plain,
        }
    }

    /// Of a function whose result is a plain number whatever its argument was.
    pub fn function(self) -> Self {
        if self == Bare { Bare } else { Plain }
    }
}
