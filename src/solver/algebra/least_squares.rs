//! Sparse Levenberg-Marquardt: the nearest state in which a block holds.

use super::Block;
use super::normal_matrix::{NormalMatrix, weighted_sum};
use crate::solver::object::Vector;
use crate::solver::system::System;

/// A residual at which iterating further only stirs the rounding.
pub const EXACT: f64 = 2e-15;

impl Block {
    /// Moves the unknowns as little as it can until every residual is below `enough`, or none gets smaller.
    /// Says whether the constraints hold.
    pub fn project(&self, system: &System, values: &mut [Vector], enough: f64) -> bool {
        const LEAST_DAMPING: f64 = 1e-13;
        // A descent that gains less in so many iterations is creeping toward a compromise.
        const LEG: usize = 25;
        const LEAST_GAIN_OF_LEG: f64 = 0.1;
        let (most_iterations, least_gain) = if system.starts_near { (40, 2e-2) } else { (300, 1e-4) };
        let units = self.units(system, values);
        let cost = |values: &[Vector]| -> f64 {
            units
                .iter()
                .enumerate()
                .map(|(member, &unit)| self.residual(system, values, member, unit).norm_squared())
                .sum()
        };
        let (mut caution, mut stalls, mut now) = (1.0, 0, cost(values));
        let (mut matrix, mut lately) = (None, f64::INFINITY);
        'descent: for iteration in 0..most_iterations {
            if iteration % LEG == 0 && now > (1.0 - LEAST_GAIN_OF_LEG) * std::mem::replace(&mut lately, now) {
                break;
            }
            let rows = self.rows(system, values, &units);
            let worst = rows.iter().map(|row| row.residual.abs()).fold(0.0, f64::max);
            if worst <= enough || stalls == 4 || !now.is_finite() {
                break;
            }
            let gradient = weighted_sum(&rows, rows.iter().map(|row| row.residual), self.objects.len());
            let matrix = matrix.get_or_insert_with(|| NormalMatrix::new(system, self));
            matrix.clear();
            matrix.add_squares(&rows, 1.0);
            let saved = self.save(values);
            // Damping that shrinks with the square of the residual keeps the convergence quadratic at any rank.
            let mut damping = (caution * worst * worst).max(LEAST_DAMPING);
            let next = loop {
                if let Some(steps) = matrix.descend(&gradient, damping) {
                    self.advance_all(system, values, &steps);
                    match cost(values) {
                        next if next < now => break next,
                        _ => self.load(values, &saved),
                    }
                }
                if worst < 1e-4 * system.tolerance || damping > 1e4 * (1.0 + worst * worst) {
                    break 'descent;
                }
                damping *= 10.0;
            };
            caution = damping / (worst * worst) / 5.0;
            caution = if damping > LEAST_DAMPING { caution } else { caution.min(1.0) };
            stalls = if next > now * (1.0 - least_gain) { stalls + 1 } else { 0 };
            now = next;
        }
        self.error(system, values) <= system.tolerance
    }

    /// Projects, and where that stops short, as on the ridge between two solutions, tries again from beside it.
    pub fn restore(&self, system: &System, values: &mut [Vector]) -> bool {
        let mut random = fastrand::Rng::with_seed(1);
        for _ in 0..2 {
            if self.project(system, values, EXACT) {
                return true;
            }
            self.shake(system, values, 0.5 * self.error(system, values).sqrt().min(0.1), &mut random);
        }
        self.project(system, values, EXACT)
    }
}
