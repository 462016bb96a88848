use std::f64::consts::PI;

use super::*;

fn unit(text: &str) -> Unit {
    Unit::parse(text).unwrap()
}

#[test]
fn lengths_convert_exactly() {
    let cases = [("m", "mm", 1000.0), ("in", "mm", 25.4), ("ft", "in", 12.0), ("mm", "m", 0.001), ("l", "cm", 1000.0)];
    for (text, length, size) in cases {
        assert_eq!(unit(text).size(&unit(length)), size, "{text} in {length}");
    }
    for length in ["mm", "m", "in", "ft"] {
        for power in [-2, -1, 1, 2, 3, 4] {
            assert_eq!(unit(&format!("{length}^{power}")).size(&unit(length)), 1.0, "{length}^{power}");
        }
    }
}

#[test]
fn derived_units_agree_with_their_definitions() {
    let cases = [
        ("N", 1.0, "kg*m/s^2"),
        ("MPa", 1.0, "N/mm²"),
        ("GPa", 1e9, "kg/(m*s^2)"),
        ("bar", 100.0, "kPa"),
        ("psi", 6_894.757_293_168, "Pa"),
        ("lbf", 4.448_221_615_260_5, "N"),
        ("kW*h", 3.6e6, "J"),
        ("kNm", 1.0, "kN*m"),
        ("Hz", 60.0, "1/min"),
        ("t/m^3", 1.0, "g/ml"),
        ("turn", 360.0, "deg"),
        ("deg", PI / 180.0, "rad"),
        ("%", 0.01, ""),
    ];
    for length in [unit("mm"), unit("ft")] {
        for (text, count, other) in cases {
            assert_eq!(unit(text).dimension(), unit(other).dimension(), "{text}");
            assert!((unit(text).size(&length) / unit(other).size(&length) / count - 1.0).abs() < 1e-12, "{text}");
        }
    }
}

#[test]
fn symbols_are_canonical_and_read_back() {
    let cases = [
        ("\"", "in"),
        ("°", "deg"),
        ("µm", "um"),
        (" KN·M ", "kN*m"),
        ("mpa", "MPa"),
        ("mm*mm", "mm^2"),
        ("1/s", "s^-1"),
        ("s^-2*m", "m/s^2"),
        ("N/(m*s)^2", "N/m^2/s^2"),
        ("m^(1/2)", "m^0.5"),
        ("m^(-2/6)", "m^(-1/3)"),
        ("m/m", ""),
    ];
    for (text, symbol) in cases {
        assert_eq!(unit(text).symbol(), symbol);
        assert_eq!(unit(symbol), unit(text));
    }
}

#[test]
fn only_angles_are_angles() {
    assert!(["deg", "rad", "turn"].iter().all(|text| unit(text).is_angle()));
    assert!(!["", "%", "mm", "deg/s", "deg^2"].iter().any(|text| unit(text).is_angle()));
}

#[test]
fn dimensions_are_put_in_words() {
    for (text, words) in [("", "a plain number"), ("in^2", "an area"), ("kN", "a force"), ("l/min", "m^3/s")] {
        assert_eq!(unit(text).dimension().to_string(), words);
    }
}

#[test]
fn bad_units_get_a_reason() {
    let cases = [
        ("dge", "unknown unit `dge`; did you mean `deg`?"),
        ("N/furlong", "unknown unit `furlong`"),
        ("mn", "could be `mN` or `MN`"),
        ("mPa", "unknown unit"),
        ("N / m", "without spaces"),
        ("m^99", "power of a unit"),
        ("m^(1/0)", "power of a unit"),
    ];
    for (text, reason) in cases {
        let message = Unit::parse(text).unwrap_err().to_string();
        assert!(message.contains(reason), "{text}: {message}");
    }
}
