//! Round numbers, for grids, snapping and sliders.

use crate::model::tidy;

/// The least of 1, 2 or 5 times a power of ten that is no smaller than a size.
pub fn round_step(size: f64) -> f64 {
    let decade = 10f64.powi(size.log10().floor() as i32);
    [1.0, 2.0, 5.0].into_iter().map(|factor| factor * decade).find(|&step| step >= size).unwrap_or(10.0 * decade)
}

/// The same, as counted in a unit of some size.
pub fn round_step_in(unit: f64, size: f64) -> f64 {
    without_noise(round_step(size / unit) * unit)
}

/// The nearest multiple of a round step.
pub fn snap(value: f64, step: f64) -> f64 {
    without_noise((value / step).round() * step)
}

/// Three times 0.1 is 0.30000000000000004.
fn without_noise(value: f64) -> f64 {
    tidy(value, 1e-15 * value.abs())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn steps_and_their_multiples_are_round() {
        assert_eq!([0.013, 1.0, 44.0, 501.0].map(round_step), [0.02, 1.0, 50.0, 1000.0]);
        assert_eq!([snap(3461.0, 50.0), snap(0.31, 0.1), snap(-7.0, 5.0)], [3450.0, 0.3, -5.0]);
        assert_eq!([round_step_in(25.4, 44.0), snap(0.8, 0.254)], [50.8, 0.762]);
    }
}
