//! Numbers as people like to read them.

/// The number with the fewest digits that is within `noise` of a value, so that 2999.9999999999995 is saved as 3000.
pub fn tidy(value: f64, noise: f64) -> f64 {
    if value.abs() <= noise {
        return 0.0;
    }
    let rounded = (0..16).filter_map(|digits| format!("{value:.digits$e}").parse::<f64>().ok());
    rounded.into_iter().find(|rounded| (rounded - value).abs() <= noise).unwrap_or(value)
}

/// All digits of a number, with an exponent only if it is very large or small.
pub fn exact(value: f64) -> String {
    if value == 0.0 || (1e-5..1e15).contains(&value.abs()) { format!("{}", value + 0.0) } else { format!("{value:e}") }
}

/// Coordinates to six significant digits, without the rounding on a zero.
pub fn readable_place(coordinates: &[f64]) -> Vec<String> {
    let noise = 1e-12 * coordinates.iter().fold(0.0, |most: f64, value| most.max(value.abs()));
    coordinates.iter().map(|&value| readable(tidy(value, noise), "")).collect()
}

/// A value to six significant digits, followed by its unit if it has one.
pub fn readable(value: f64, unit: &str) -> String {
    let rounded = if value.abs() >= 1e5 { value.round() } else { format!("{value:.5e}").parse().unwrap_or(value) };
    format!("{} {unit}", exact(rounded)).trim_end().to_owned()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn rounding_noise_is_dropped_and_real_digits_are_kept() {
        assert_eq!(tidy(2999.9999999999995, 1e-10), 3000.0);
        assert_eq!(tidy(0.1 + 0.2, 1e-15), 0.3);
        assert_eq!(tidy(-3e-14, 1e-12), 0.0);
        assert_eq!(tidy(1234.56789012, 1e-10), 1234.56789012);
    }

    #[test]
    fn values_read_well() {
        assert_eq!(readable(13.134022306396322, "deg"), "13.134 deg");
        assert_eq!(readable(12345678.9, "mm^2"), "12345679 mm^2");
        assert_eq!(readable(-0.0, ""), "0");
        assert_eq!(readable(2.5e-7, "m"), "2.5e-7 m");
    }
}
