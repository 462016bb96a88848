//! Unknowns and constraints that are solved together, and their Jacobian.

use nalgebra::Matrix3;
use smallvec::SmallVec;

use super::{ordering, random_vector};
use crate::solver::constraint::{Constraint, Duty};
use crate::solver::law::Law;
use crate::solver::object::{ObjectId, Positions, Vector};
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
        let positions = Positions::of(&objects);
        let touched = constraints.iter().map(|&index| {
            let mut touched = SmallVec::new();
            system.constraints[index].objects().filter_map(|id| positions.get(id)).for_each(|at| touched.push(at));
            touched.sort_unstable();
            touched.dedup();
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
        let mut block = Self::in_order(system, objects, constraints);
        let order = ordering::minimum_degree(&Vec::from_iter(block.objects.iter().map(|&id| tier(id))), &block.touched);
        let mut positions = vec![0; order.len()];
        order.iter().enumerate().for_each(|(position, &former)| positions[former] = position);
        for touched in &mut block.touched {
            touched.iter_mut().for_each(|position| *position = positions[*position]);
            touched.sort_unstable();
        }
        Self { objects: order.into_iter().map(|former| block.objects[former]).collect(), ..block }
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

    /// Adds the rows of one member.
    pub fn add_rows(&self, system: &System, values: &[Vector], (member, unit): (usize, f64), rows: &mut Vec<Row>) {
        let (constraint, first) = (&system.constraints[self.constraints[member]], rows.len());
        let residual = constraint.residual(values) / unit;
        if constraint.duty == Duty::Limit && residual.x > 0.0 {
            return;
        }
        (0..constraint.law.rows())
            .for_each(|row| rows.push(Row { entries: SmallVec::new(), residual: residual[row], member }));
        for &position in &self.touched[member] {
            let slopes = slopes(system, values, constraint, self.objects[position], unit);
            for (at, row) in rows[first..].iter_mut().enumerate() {
                row.entries.push((position, slopes.row(at).transpose()));
            }
        }
    }

    /// The rows, in the units that suit these values.
    pub fn linearised(&self, system: &System, values: &[Vector]) -> Vec<Row> {
        self.rows(system, values, &self.units(system, values))
    }

    pub fn rows(&self, system: &System, values: &[Vector], units: &[f64]) -> Vec<Row> {
        let mut rows = Vec::with_capacity(units.len());
        system.toil.add(units.len());
        units.iter().copied().enumerate().for_each(|member| self.add_rows(system, values, member, &mut rows));
        rows
    }

    /// The largest error among its constraints.
    pub fn error(&self, system: &System, values: &[Vector]) -> f64 {
        self.constraints.iter().map(|&index| system.error(index, values)).fold(0.0, f64::max)
    }

    /// Moves the object at `position` by a step along its freedoms.
    pub fn advance(&self, system: &System, values: &mut [Vector], position: usize, step: Vector) {
        let id = self.objects[position];
        let kind = system.kind(id);
        let step = Vector::from_fn(|axis, _| if axis < kind.freedoms() { step[axis] } else { 0.0 });
        let shift = if kind.is_direction() { Matrix3::from_columns(&kind.tangents(values[id])) * step } else { step };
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

/// How each row of a constraint changes along each freedom of an object.
fn slopes(system: &System, values: &[Vector], constraint: &Constraint, id: ObjectId, unit: f64) -> Matrix3<f64> {
    let (kind, tangents) = (system.kind(id), system.kind(id).tangents(values[id]));
    let tangents = std::array::from_fn(|axis| if axis < kind.freedoms() { tangents[axis] } else { Vector::zeros() });
    let slopes = constraint.derivative(values, id, &tangents) * (system.scale(id, values) / unit);
    slopes.map(|slope| if slope.is_finite() { slope } else { 0.0 })
}

/// How many freedoms of one object some constraints take, with pivots above a threshold.
pub fn rank_on(system: &System, values: &[Vector], id: ObjectId, constraints: &[usize], threshold: f64) -> usize {
    let mut rows = SmallVec::<[Vector; 6]>::new();
    for constraint in constraints.iter().map(|&index| &system.constraints[index]) {
        let slopes = slopes(system, values, constraint, id, system.unit(constraint, values));
        (0..constraint.law.rows()).for_each(|row| rows.push(slopes.row(row).transpose()));
    }
    let pivots = std::iter::from_fn(|| {
        let pivot = rows.swap_remove((0..rows.len()).max_by(|&a, &b| rows[a].amax().total_cmp(&rows[b].amax()))?);
        let axis = Some(pivot.iamax()).filter(|&axis| pivot[axis].abs() > threshold)?;
        rows.iter_mut().for_each(|row| *row -= pivot * (row[axis] / pivot[axis]));
        Some(())
    });
    pivots.count()
}
