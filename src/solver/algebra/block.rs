//! Unknowns and constraints that are solved together, and their Jacobian.

use std::collections::HashMap;

use smallvec::SmallVec;

use super::{ordering, random_vector};
use crate::solver::constraint::Duty;
use crate::solver::law::Law;
use crate::solver::object::{ObjectId, Vector};
use crate::solver::system::System;

/// One linearised equation: the entries times the steps of their objects make up for the residual.
#[derive(Clone, Debug)]
pub struct Row {
    /// Positions in the block, ascending, with the slope along each freedom.
    pub entries: SmallVec<[(usize, Vector); 4]>,
    pub residual: f64,
    /// The constraint's position in the block.
    pub member: usize,
}

#[derive(Clone, Debug)]
pub struct Block {
    /// In the order of elimination.
    pub objects: Vec<ObjectId>,
    pub constraints: Vec<usize>,
    /// The positions of each constraint's unknowns, ascending.
    pub(super) touched: Vec<SmallVec<[usize; 4]>>,
}

impl Block {
    pub fn in_order(system: &System, objects: Vec<ObjectId>, constraints: Vec<usize>) -> Self {
        let positions: HashMap<ObjectId, usize> = objects.iter().enumerate().map(|(at, &id)| (id, at)).collect();
        let touched = constraints.iter().map(|&index| {
            let objects = system.constraints[index].distinct_objects();
            let mut touched: SmallVec<_> = objects.filter_map(|id| positions.get(&id).copied()).collect();
            touched.sort_unstable();
            touched
        });
        Self { touched: touched.collect(), objects, constraints }
    }

    /// A block ordered by `tier`, and within a tier so that elimination stays sparse.
    pub fn sparse(
        system: &System,
        objects: Vec<ObjectId>,
        constraints: Vec<usize>,
        tier: impl Fn(ObjectId) -> usize,
    ) -> Self {
        let given = Self::in_order(system, objects, constraints);
        let tiers: Vec<usize> = given.objects.iter().map(|&id| tier(id)).collect();
        let objects =
            ordering::minimum_degree(&tiers, &given.touched).into_iter().map(|at| given.objects[at]).collect();
        Self::in_order(system, objects, given.constraints)
    }

    pub fn units(&self, system: &System, values: &[Vector]) -> Vec<f64> {
        self.constraints.iter().map(|&index| system.unit(&system.constraints[index], values)).collect()
    }

    /// The residuals of one member. Those of a limit that holds are zero.
    pub fn residual(&self, system: &System, values: &[Vector], member: usize, unit: f64) -> Vector {
        let constraint = &system.constraints[self.constraints[member]];
        let residual = constraint.residual(values) / unit;
        if constraint.duty == Duty::Limit && residual.x > 0.0 { Vector::zeros() } else { residual }
    }

    /// The rows of one member.
    pub fn rows_of(
        &self,
        system: &System,
        values: &[Vector],
        member: usize,
        unit: f64,
    ) -> impl Iterator<Item = Row> + use<> {
        let constraint = &system.constraints[self.constraints[member]];
        let residual = constraint.residual(values) / unit;
        let count = if constraint.duty == Duty::Limit && residual.x > 0.0 { 0 } else { constraint.law.rows() };
        let derivative = |&position: &usize| {
            let id = self.objects[position];
            let mut tangents = system.kind(id).tangents(values[id]);
            tangents[system.kind(id).freedoms()..].fill(Vector::zeros());
            let slopes = constraint.derivative(values, id, &tangents) * (system.scale(id, values) / unit);
            (position, slopes.map(|slope| if slope.is_finite() { slope } else { 0.0 }))
        };
        let derivatives: SmallVec<[_; 4]> = self.touched[member].iter().map(derivative).collect();
        (0..count).map(move |row| Row {
            entries: derivatives.iter().map(|(position, slopes)| (*position, slopes.row(row).transpose())).collect(),
            residual: residual[row],
            member,
        })
    }

    pub fn rows(&self, system: &System, values: &[Vector], units: &[f64]) -> Vec<Row> {
        units.iter().enumerate().flat_map(|(member, &unit)| self.rows_of(system, values, member, unit)).collect()
    }

    /// The largest error among its constraints.
    pub fn error(&self, system: &System, values: &[Vector]) -> f64 {
        self.constraints.iter().map(|&index| system.error(index, values)).fold(0.0, f64::max)
    }

    /// Moves the object at `position` by a step along its freedoms.
    pub fn advance(&self, system: &System, values: &mut [Vector], position: usize, step: Vector) {
        let id = self.objects[position];
        let kind = system.kind(id);
        let tangents = kind.tangents(values[id]);
        let shift: Vector = (0..kind.freedoms()).map(|axis| tangents[axis] * step[axis]).sum();
        values[id] = kind.shifted(values[id], shift * system.scale(id, values));
    }

    pub fn advance_all(&self, system: &System, values: &mut [Vector], steps: &[Vector]) {
        for (position, &step) in steps.iter().enumerate() {
            self.advance(system, values, position, step);
        }
    }

    /// The step that would take the object at `position` to `aim`, to first order.
    pub fn step_toward(&self, system: &System, values: &[Vector], position: usize, aim: Vector) -> Vector {
        let id = self.objects[position];
        let shift = (aim - values[id]) / system.scale(id, values);
        let mut step = Vector::from(system.kind(id).tangents(values[id]).map(|tangent| tangent.dot(&shift)));
        step.as_mut_slice()[system.kind(id).freedoms()..].fill(0.0);
        step
    }

    pub fn shake(&self, system: &System, values: &mut [Vector], amount: f64, random: &mut fastrand::Rng) {
        for position in 0..self.objects.len() {
            self.advance(system, values, position, random_vector(random) * amount);
        }
    }

    pub fn save(&self, values: &[Vector]) -> Vec<Vector> {
        self.objects.iter().map(|&id| values[id]).collect()
    }

    pub fn load(&self, values: &mut [Vector], saved: &[Vector]) {
        for (&id, &value) in self.objects.iter().zip(saved) {
            values[id] = value;
        }
    }
}
