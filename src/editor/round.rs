//! Round numbers, for grids, snapping and sliders.

/// The least of 1, 2 or 5 times a power of ten that is no smaller than a size.
pub fn round_step(size: f64) -> f64 {
    let decade = 10f64.powi(size.log10().floor() as i32);
    [1.0, 2.0, 5.0].into_iter().map(|factor| factor * decade).find(|&step| step >= size).unwrap_or(10.0 * decade)
}

/// The nearest multiple of a round step.
pub fn snap(value: f64, step: f64) -> f64 {
    let count = (value / step).round();
    // Dividing by a whole number gives 0.3 where multiplying gives 0.30000000000000004.
    if step < 1.0 { count / step.recip().round() } else { count * step }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn steps_and_their_multiples_are_round() {
        assert_eq!([0.013, 1.0, 44.0, 501.0].map(round_step), [0.02, 1.0, 50.0, 1000.0]);
        assert_eq!([snap(3461.0, 50.0), snap(0.31, 0.1), snap(-7.0, 5.0)], [3450.0, 0.3, -5.0]);
    }
}
