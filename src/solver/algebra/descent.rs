//! Brings one object as near an aim as the constraints allow, also where that stretches a linkage straight.
//!
//! Such an optimum lies on a dead centre, where only the curvature of the constraints says how the rest must move.
//! So this is Newton's method on the Lagrangian, with the constraints as a stiff penalty.

use nalgebra::Matrix3;

use super::block::Row;
use super::normal_matrix::{NormalMatrix, weighted_sum};
use super::{Block, EXACT};
use crate::solver::object::Vector;
use crate::solver::system::System;

const STIFFNESS: f64 = 1e7;
const LEAST_DAMPING: f64 = 1e-7;
const MOST_ITERATIONS: usize = 100;

impl Block {
    /// Makes the block hold, then pulls its last object toward `aim`. Says whether the block holds.
    pub fn descend(&self, system: &System, values: &mut [Vector], aim: Vector) -> bool {
        if !self.restore(system, values) {
            return false;
        }
        let goal = self.objects.len() - 1;
        let (id, units) = (self.objects[goal], self.units(system, values));
        let scale = system.scale(id, values);
        let distance = |values: &[Vector]| (values[id] - aim).norm() / scale;
        let mut forces = vec![0.0; self.rows(system, values, &units).len()];
        let mut damping = LEAST_DAMPING;
        for iteration in 0..MOST_ITERATIONS {
            let now = distance(values);
            if now <= EXACT || damping > 1e3 {
                break;
            }
            let rows = self.rows(system, values, &units);
            let mut gradient = weighted_sum(&rows, forces.iter().copied(), self.objects.len());
            gradient[goal] -= self.step_toward(system, values, goal, aim);
            let mut matrix = NormalMatrix::new(system, self);
            matrix.add_squares(&rows, STIFFNESS);
            matrix.add(goal, goal, Matrix3::identity());
            self.add_curvature(system, values, &units, (&rows, &forces), &mut matrix);
            let Some(steps) = matrix.descend(&gradient, damping) else {
                damping *= 10.0;
                continue;
            };
            let stretch =
                |row: &Row| row.entries.iter().map(|(position, slopes)| slopes.dot(&steps[*position])).sum::<f64>();
            let largest = steps.iter().map(|step| step.norm()).fold(0.0, f64::max);
            let saved = self.save(values);
            self.advance_all(system, values, &steps);
            let is_nearer =
                largest < 0.2 && self.project(system, values, EXACT) && distance(values) <= now + 10.0 * EXACT;
            if is_nearer || iteration == 0 {
                forces.iter_mut().zip(&rows).for_each(|(force, row)| *force += STIFFNESS * stretch(row));
            }
            if !is_nearer {
                self.load(values, &saved);
            }
            if largest < 1e-11 {
                break;
            }
            damping = if is_nearer { (damping / 10.0).max(LEAST_DAMPING) } else { (damping * 10.0).max(0.1 * now) };
        }
        true
    }

    /// Adds the second derivatives of the rows, each times its force, as differences of the first.
    fn add_curvature(
        &self,
        system: &System,
        values: &mut [Vector],
        units: &[f64],
        (rows, forces): (&[Row], &[f64]),
        matrix: &mut NormalMatrix,
    ) {
        const NUDGE: f64 = 1e-7;
        let (mut first_row, mut nudged) = (0, Vec::new());
        for own in rows.chunk_by(|a, b| a.member == b.member) {
            let (member, forces) = (own[0].member, &forces[first_row..first_row + own.len()]);
            first_row += own.len();
            for &position in self.touched[member].iter().filter(|_| forces.iter().any(|&force| force != 0.0)) {
                let id = self.objects[position];
                let mut bends = vec![Matrix3::zeros(); self.touched[member].len()];
                for axis in 0..system.kind(id).freedoms() {
                    let saved = values[id];
                    self.advance(system, values, position, Vector::ith(axis, NUDGE));
                    nudged.clear();
                    self.add_rows(system, values, (member, units[member]), &mut nudged);
                    for ((nudged, row), force) in nudged.iter().zip(own).zip(forces) {
                        for (bend, (after, before)) in bends.iter_mut().zip(nudged.entries.iter().zip(&row.entries)) {
                            bend.column_mut(axis).axpy(force / NUDGE, &(after.1 - before.1), 1.0);
                        }
                    }
                    values[id] = saved;
                }
                for (&other, bend) in self.touched[member].iter().zip(bends) {
                    matrix.add(other, position, bend / 2.0);
                    matrix.add(position, other, bend.transpose() / 2.0);
                }
            }
        }
    }
}
