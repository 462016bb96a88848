//! How many ways one part of a net can move, and what those move.

use std::cell::OnceCell;

use nalgebra::DMatrix;

use crate::solver::algebra::{Block, Elimination, Row, random_vector, stroll, witness};
use crate::solver::constraint::Duty;
use crate::solver::object::{ObjectId, Role, Vector};
use crate::solver::system::System;

/// A step for each object of a block.
pub type Motion = Vec<Vector>;

/// A system with its parameters held, linearised in general position.
pub struct Analysis<'a> {
    pub system: &'a System,
    pub block: Block,
    values: Vec<Vector>,
    rows: OnceCell<Vec<Row>>,
    pub elimination: Elimination,
    /// The motions that really exist, where the linearisation shows more.
    true_motions: Option<Vec<Motion>>,
}

/// Whether an object's freedoms are the user's.
pub fn counts(role: Role) -> bool {
    matches!(role, Role::Geometry | Role::Foot | Role::Measure)
}

impl<'a> Analysis<'a> {
    pub fn new(system: &'a System, values: &[Vector]) -> Self {
        const WEAK: f64 = 1e-4;
        // Helpers go first, so that their own freedoms do not count. Parameters go last, to take the rows that tie
        // only them.
        let role = |id: ObjectId| system.objects[id].role;
        let objects = system.ids().filter(|&id| !system.objects[id].fixed || role(id) == Role::Parameter).collect();
        let tier = |id| usize::from(role(id) != Role::Helper) + usize::from(role(id) == Role::Parameter);
        let present =
            Self::at(system, Block::sparse(system, objects, system.with_duty(Duty::Equality).collect(), tier), values);
        let is_strong = present.elimination.weakest_pivot() > WEAK;
        if is_strong && present.freedoms() == 0 {
            return present;
        }
        if is_strong && present.elimination.dependent_rows().next().is_none() {
            let motion = present.random_motion(&mut fastrand::Rng::with_seed(2));
            if let Some(witness) = stroll(system, &present.block, &present.elimination, &motion, values) {
                return Self::at(system, present.block, &witness);
            }
        }
        let Some(witness) = witness(system, &system.unknowns().collect::<Vec<_>>(), values) else { return present };
        let mut general = Self::at(system, present.block.clone(), &witness);
        if general.freedoms() < present.freedoms() && general.elimination.weakest_pivot() < WEAK {
            general.true_motions = general.try_motions(&witness);
        }
        general
    }

    pub fn freedoms(&self) -> usize {
        let own = self.block.objects.iter().enumerate().filter(|&(_, &id)| counts(self.system.objects[id].role));
        let linear = own.map(|(position, &id)| self.system.kind(id).freedoms() - self.elimination.rank_of(position));
        self.true_motions.as_ref().map_or(linear.sum(), Vec::len)
    }

    /// As they were before the elimination.
    pub fn rows(&self) -> &[Row] {
        self.rows.get_or_init(|| self.block.linearised(self.system, &self.values))
    }

    pub fn random_motion(&self, random: &mut fastrand::Rng) -> Motion {
        let Some(motions) = &self.true_motions else {
            let is_held = |position: usize| self.system.objects[self.block.objects[position]].fixed;
            return self
                .elimination
                .solve(|position| if is_held(position) { Vector::zeros() } else { random_vector(random) });
        };
        let weights: Vec<f64> = motions.iter().map(|_| random.f64() - 0.5).collect();
        let step =
            |position: usize| motions.iter().zip(&weights).map(|(motion, weight)| motion[position] * *weight).sum();
        (0..self.block.objects.len()).map(step).collect()
    }

    fn at(system: &'a System, block: Block, values: &[Vector]) -> Self {
        let mut rows = block.linearised(system, values);
        rows.iter_mut().for_each(|row| row.residual = 0.0);
        let elimination = Elimination::by_threshold(rows, block.objects.len(), Elimination::RANK_THRESHOLD);
        Self { system, block, values: values.into(), rows: OnceCell::new(), elimination, true_motions: None }
    }

    /// A taut chain stays on its dead centre however it is shaken, and seems free to sag. Only really moving it, and
    /// seeing how much of that is left once the constraints hold again, tells which motions are there.
    fn try_motions(&self, values: &[Vector]) -> Option<Vec<Motion>> {
        const MOST_FREEDOMS: usize = 40;
        const TUG: f64 = 1e-3;
        let (system, objects) = (self.system, &self.block.objects);
        let count = Some(self.freedoms()).filter(|count| (1..=MOST_FREEDOMS).contains(count))? + 4;
        let free = Block::sparse(system, system.unknowns().collect(), self.block.constraints.clone(), |_| 0);
        let (mut random, mut samples) = (fastrand::Rng::with_seed(7), DMatrix::zeros(3 * objects.len(), count));
        for mut sample in samples.column_iter_mut() {
            let (motion, mut moved) = (self.random_motion(&mut random), values.to_vec());
            let largest = motion.iter().map(|step| step.amax()).fold(0.0, f64::max);
            self.block.advance_all(
                system,
                &mut moved,
                &motion.iter().map(|step| step * TUG / largest).collect::<Motion>(),
            );
            free.project(system, &mut moved, 1e-12).then_some(())?;
            for (position, &id) in objects.iter().enumerate().filter(|&(_, &id)| counts(system.objects[id].role)) {
                sample
                    .fixed_rows_mut::<3>(3 * position)
                    .copy_from(&(self.block.step_toward(system, values, position, moved[id]) / TUG));
            }
        }
        let parts = samples.svd(true, false);
        let (basis, sizes) = (parts.u?, parts.singular_values);
        let step = |motion: usize, position: usize| {
            basis.fixed_view::<3, 1>(3 * position, motion).map(|by| if by.abs() < 1e-2 { 0.0 } else { by })
        };
        let real = (0..sizes.len()).filter(|&motion| sizes[motion] > 0.05);
        Some(real.map(|motion| (0..objects.len()).map(|position| step(motion, position)).collect()).collect())
    }
}
