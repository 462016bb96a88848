//! Numbers as people like to read them.

/// The number with the fewest digits that is within `noise` of a value, so that 2999.9999999999995 is saved as 3000.
pub fn tidy(value: f64, noise: f64) -> f64 {
    if value.abs() <= noise {
        return 0.0;
    }
    // No two multiples of a power of ten this large are both within reach, so a shorter number would be this one.
    let (first, finest) = ((2.0 * noise).log10().ceil(), value.abs().log10().floor() - 15.0);
    let powers = [first.max(finest), first - 1.0].into_iter().filter(|&power| power >= finest && power.is_finite());
    powers.map(|power| rounded(value, power as i32)).find(|rounded| (rounded - value).abs() <= noise).unwrap_or(value)
}

/// To a multiple of a power of ten, as that would be read from its digits.
fn rounded(value: f64, power: i32) -> f64 {
    /// Larger ones are not exact themselves.
    const MOST: i32 = 22;
    let scale = 10_f64.powi(power.abs());
    let multiple = if power < 0 { value * scale } else { value / scale }.round();
    match power {
        _ if power.abs() > MOST => format!("{multiple}e{power}").parse().unwrap_or(value),
        ..0 => multiple / scale,
        _ => multiple * scale,
    }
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
        assert_eq!(
            [tidy(1.2000001e-40, 1e-46), tidy(1.2000001e40, 1e34), tidy(0.1 + 0.2, 0.0)],
            [1.2e-40, 1.2e40, 0.1 + 0.2]
        );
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
