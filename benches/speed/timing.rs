//! Taking and showing times, which are in seconds.

use std::sync::LazyLock;
use std::time::Instant;

/// What reading the clock adds to a time.
static CLOCK: LazyLock<f64> =
    LazyLock::new(|| percentile(&mut [(); 1001].map(|()| Instant::now().elapsed().as_secs_f64()), 0.5));

pub fn timed<T>(work: impl FnOnce() -> T) -> (f64, T) {
    let start = Instant::now();
    let result = work();
    (start.elapsed().as_secs_f64() - *CLOCK, result)
}

/// The median of at least three tries, and of as many more as fit in a second.
pub fn typical(attempt: impl FnMut() -> f64) -> f64 {
    percentile(&mut tries(attempt, 3, 1.0), 0.5)
}

pub fn fastest(attempt: impl FnMut() -> f64) -> f64 {
    percentile(&mut tries(attempt, 1, 0.3), 0.0)
}

fn tries(mut attempt: impl FnMut() -> f64, least: usize, seconds: f64) -> Vec<f64> {
    let (start, mut times) = (Instant::now(), Vec::new());
    while times.len() < least || start.elapsed().as_secs_f64() < seconds {
        times.push(attempt());
    }
    times
}

pub fn percentile(times: &mut [f64], share: f64) -> f64 {
    times.sort_by(f64::total_cmp);
    times[((times.len() - 1) as f64 * share).round() as usize]
}

/// To three digits.
pub fn short(value: f64) -> f64 {
    format!("{value:.2e}").parse().unwrap()
}

pub fn shown(seconds: f64) -> String {
    let (size, unit) = [(1.0, "s"), (1e-3, "ms")].into_iter().find(|unit| seconds >= unit.0).unwrap_or((1e-6, "µs"));
    format!("{} {unit}", short(seconds / size))
}

pub fn verdict(is_met: bool) -> &'static str {
    if is_met { "met" } else { "**missed**" }
}

pub fn print_header(columns: &[&str]) {
    println!("| {} |\n{}|", columns.join(" | "), "|---".repeat(columns.len()));
}
