//! The inverse of a block's Jacobian, kept from one state so that nearby ones need no elimination of their own.

use nalgebra::Matrix3;

use super::{Block, EXACT, Elimination};
use crate::solver::law::Law;
use crate::solver::object::Vector;
use crate::solver::system::System;

/// Its lists are in the order in which they are used.
#[derive(Debug, Default)]
pub struct Factors {
    /// One over the unit of each of the block's constraints.
    pub(super) weights: Vec<f64>,
    /// Each independent row, and how many of the `multiples` of other rows were subtracted from it.
    pub(super) rows: Vec<(u32, u32)>,
    pub(super) multiples: Vec<(u32, f64)>,
    /// For each object, how many of the `slopes` at later objects each of its rows has, and the inverse of its own.
    pub(super) pivots: Vec<([u32; 3], Matrix3<f64>)>,
    pub(super) slopes: Vec<(u32, Vector)>,
}

/// Room for the residuals and the steps.
#[derive(Clone, Debug, Default)]
pub struct Workspace(Vec<f64>, Vec<Vector>);

impl Factors {
    /// `None` near a dead centre, and if the block has a freedom.
    pub fn new(system: &System, block: &Block, values: &[Vector]) -> Option<Self> {
        const WEAK: f64 = 1e-4;
        let units = block.units(system, values);
        let elimination = Elimination::by_threshold(block.rows(system, values, &units), block.objects.len(), WEAK);
        let factors = elimination.factors(|position| system.kind(block.objects[position]).freedoms())?;
        Some(Self { weights: units.into_iter().map(f64::recip).collect(), ..factors })
    }

    /// Newton's method with this Jacobian in every round. Gives how many it took, if the residuals fell steeply in all.
    ///
    /// Beyond a dead centre the Jacobian has changed its sign along some way, and there they could not fall.
    pub fn converge(
        &self,
        system: &System,
        block: &Block,
        values: &mut [Vector],
        room: &mut Workspace,
    ) -> Option<usize> {
        const ROUNDING: f64 = 1e-13;
        let (Workspace(residuals, steps), mut before) = (room, f64::INFINITY);
        steps.resize(block.objects.len(), Vector::zeros());
        for round in 0.. {
            residuals.clear();
            for (constraint, weight) in block.constraints.iter().map(|&it| &system.constraints[it]).zip(&self.weights) {
                let residual = constraint.residual(values) * *weight;
                (0..constraint.law.rows()).for_each(|row| residuals.push(residual[row]));
            }
            let worst = residuals.iter().fold(0.0, |worst: f64, it| if it.abs() > worst { it.abs() } else { worst });
            if worst <= EXACT || worst >= 0.15 * before {
                return (worst < ROUNDING).then_some(round);
            }
            before = worst;
            self.solve(residuals, steps);
            block.advance_all(system, values, steps);
        }
        None
    }

    fn solve(&self, residuals: &mut [f64], steps: &mut [Vector]) {
        let (mut multiples, mut slopes) = (self.multiples.iter(), self.slopes.iter());
        for &(row, count) in &self.rows {
            let terms = multiples.by_ref().take(count as usize);
            residuals[row as usize] -= terms.map(|&(other, by)| residuals[other as usize] * by).sum::<f64>();
        }
        let mut rows = self.rows.iter().rev();
        for (position, (counts, inverse)) in (0..steps.len()).rev().zip(&self.pivots) {
            let mut misses = Vector::zeros();
            for axis in (0..3).rev().filter(|&axis| counts[axis] != Self::UNUSED) {
                let terms = slopes.by_ref().take(counts[axis] as usize);
                let later: f64 = terms.map(|(other, slope)| slope.dot(&steps[*other as usize])).sum();
                misses[axis] = later + rows.next().map_or(0.0, |&(row, _)| residuals[row as usize]);
            }
            steps[position] = -(inverse * misses);
        }
    }

    /// The count for a freedom that an object does not have.
    pub(super) const UNUSED: u32 = u32::MAX;
}
