//! Newton's method on a whole loop, from a good guess.

use super::{Block, EXACT, Elimination};
use crate::solver::object::Vector;
use crate::solver::system::System;

/// Watches the residuals of Newton's method. They fall steeply only when the guess belongs to the root it reaches.
#[derive(Clone, Copy, Debug)]
pub struct Convergence {
    residual: f64,
    /// Whether another root, or a dead centre, is about as near.
    pub is_doubtful: bool,
}

impl Convergence {
    pub const MOST_ITERATIONS: usize = 40;

    pub fn new() -> Self {
        Self { residual: f64::INFINITY, is_doubtful: false }
    }

    /// Takes the next residual, and says whether to go on.
    pub fn goes_on(&mut self, residual: f64) -> bool {
        let before = std::mem::replace(&mut self.residual, residual);
        self.is_doubtful |= before > 1e-7 && residual > 0.15 * before;
        residual > EXACT && residual < if residual < 1e-12 { 0.2 * before } else { 2.0 * before }
    }
}

impl Block {
    /// The object at each position gives up `taken` of its freedoms, and with the rest stays near its aim.
    pub fn newton(
        &self,
        system: &System,
        values: &mut [Vector],
        taken: impl Fn(usize) -> usize,
        aims: &[Vector],
    ) -> Convergence {
        /// Closing in on the aims converges only linearly, and a few rounds leave next to nothing.
        const AIMED_ROUNDS: usize = 2;
        let is_free = |position: usize| taken(position) < system.kind(self.objects[position]).freedoms();
        let aimed_rounds = if (0..self.objects.len()).any(is_free) { AIMED_ROUNDS } else { 0 };
        let units = self.units(system, values);
        let mut convergence = Convergence::new();
        for round in 0..Convergence::MOST_ITERATIONS {
            let rows = self.rows(system, values, &units);
            let is_aimed = round < aimed_rounds;
            if !is_aimed && !convergence.goes_on(rows.iter().map(|row| row.residual.abs()).sum()) {
                break;
            }
            let takes = |position, count, strength| count < taken(position) && strength > 1e-12;
            let steps = Elimination::new(rows, self.objects.len(), takes).solve(|position| {
                match is_aimed && is_free(position) {
                    true => self.step_toward(system, values, position, aims[position]),
                    false => Vector::zeros(),
                }
            });
            self.advance_all(system, values, &steps);
        }
        convergence
    }
}
