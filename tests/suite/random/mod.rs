//! Seeded tests on random nets, against slow and obvious methods.

mod edit_rule;
mod rank;
mod sketches;
mod steps;

use fastrand::Rng;

/// Runs a test on so many seeds, and says which one it is at, for when it fails.
fn for_seeds(count: u64, test: impl Fn(&mut Rng)) {
    for seed in 0..count {
        eprintln!("seed {seed}");
        test(&mut Rng::with_seed(seed));
    }
}
