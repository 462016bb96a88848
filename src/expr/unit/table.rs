//! The units that have a symbol of their own.

use std::f64::consts::{PI, TAU};

use crate::expr::error::{excerpt, nearest};
use crate::expr::{Dimension, Error};

/// A unit that is not written as a product.
#[derive(Debug, PartialEq)]
pub(super) struct Named {
    pub symbol: &'static str,
    pub dimension: Dimension,
    pub is_angle: bool,
    /// In micrometres, kilograms, seconds and radians. Metric and imperial lengths are then whole numbers, and their
    /// ratios as exact as they can be.
    pub size: f64,
}

const fn unit(symbol: &'static str, dimension: Dimension, size: f64) -> Named {
    Named { symbol, dimension, is_angle: false, size }
}

const fn angle(symbol: &'static str, size: f64) -> Named {
    Named { symbol, dimension: Dimension::NONE, is_angle: true, size }
}

const METRE: f64 = 1e6;
const INCH: f64 = 25_400.0;
const POUND: f64 = 0.453_592_37;
const NEWTON: f64 = METRE;
const POUND_FORCE: f64 = POUND * 9.806_65 * NEWTON;
const PASCAL: f64 = 1.0 / METRE;
const JOULE: f64 = NEWTON * METRE;

pub(super) const DEGREE: Named = angle("deg", PI / 180.0);

const UNITS: &[Named] = &[
    unit("mm", Dimension::LENGTH, 1e3),
    unit("cm", Dimension::LENGTH, 1e4),
    unit("dm", Dimension::LENGTH, 1e5),
    unit("m", Dimension::LENGTH, METRE),
    unit("km", Dimension::LENGTH, 1e9),
    unit("um", Dimension::LENGTH, 1.0),
    unit("nm", Dimension::LENGTH, 1e-3),
    unit("in", Dimension::LENGTH, INCH),
    unit("ft", Dimension::LENGTH, 12.0 * INCH),
    unit("yd", Dimension::LENGTH, 36.0 * INCH),
    unit("l", Dimension::VOLUME, 1e15),
    unit("ml", Dimension::VOLUME, 1e12),
    DEGREE,
    angle("rad", 1.0),
    angle("turn", TAU),
    unit("%", Dimension::NONE, 0.01),
    unit("kg", Dimension::MASS, 1.0),
    unit("g", Dimension::MASS, 1e-3),
    unit("t", Dimension::MASS, 1e3),
    unit("lb", Dimension::MASS, POUND),
    unit("s", Dimension::TIME, 1.0),
    unit("ms", Dimension::TIME, 1e-3),
    unit("min", Dimension::TIME, 60.0),
    unit("h", Dimension::TIME, 3600.0),
    unit("Hz", Dimension::FREQUENCY, 1.0),
    unit("N", Dimension::FORCE, NEWTON),
    unit("mN", Dimension::FORCE, 1e-3 * NEWTON),
    unit("kN", Dimension::FORCE, 1e3 * NEWTON),
    unit("MN", Dimension::FORCE, 1e6 * NEWTON),
    unit("lbf", Dimension::FORCE, POUND_FORCE),
    unit("Pa", Dimension::PRESSURE, PASCAL),
    unit("kPa", Dimension::PRESSURE, 1e3 * PASCAL),
    unit("MPa", Dimension::PRESSURE, 1e6 * PASCAL),
    unit("GPa", Dimension::PRESSURE, 1e9 * PASCAL),
    unit("bar", Dimension::PRESSURE, 1e5 * PASCAL),
    unit("psi", Dimension::PRESSURE, POUND_FORCE / (INCH * INCH)),
    unit("J", Dimension::ENERGY, JOULE),
    unit("kJ", Dimension::ENERGY, 1e3 * JOULE),
    unit("Nm", Dimension::ENERGY, JOULE),
    unit("kNm", Dimension::ENERGY, 1e3 * JOULE),
    unit("W", Dimension::POWER, JOULE),
    unit("kW", Dimension::POWER, 1e3 * JOULE),
];

/// Symbols that are not words.
pub(super) const MARKS: &[char] = &['%', '"', '″', '”', '\'', '′', '’', '°'];

fn canonical(word: &str) -> &str {
    match word {
        "\"" | "″" | "”" | "inch" => "in",
        "'" | "′" | "’" => "ft",
        "°" | "º" => "deg",
        // The micro sign and the Greek letter.
        "\u{b5}m" | "\u{3bc}m" => "um",
        _ => word,
    }
}

/// The unit with this symbol, in any letter case that leaves no doubt.
pub(super) fn find(word: &str) -> Result<&'static Named, Error> {
    let word = canonical(word);
    if let Some(exact) = UNITS.iter().find(|unit| unit.symbol == word) {
        return Ok(exact);
    }
    // Whoever writes `mPa` minds letter case, and does not mean `MPa`.
    let is_milli = word.strip_prefix('m').is_some_and(|rest| UNITS.iter().any(|unit| unit.symbol == rest));
    let mut alike = UNITS.iter().filter(|unit| !is_milli && unit.symbol.eq_ignore_ascii_case(word));
    match (alike.next(), alike.next()) {
        (Some(only), None) => Ok(only),
        (Some(first), Some(second)) => Err(Error::AmbiguousUnit(first.symbol, second.symbol)),
        _ => Err(Error::UnknownUnit {
            name: excerpt(word),
            nearest: nearest(word, UNITS.iter().map(|unit| unit.symbol)),
        }),
    }
}
