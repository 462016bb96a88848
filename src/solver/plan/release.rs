//! Changes a plan so that things which were held give way to a step that cannot be constructed.

use super::{Method, Plan, Step};
use crate::solver::algebra::Block;
use crate::solver::constraint::Duty;
use crate::solver::object::ObjectId;
use crate::solver::system::System;

#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct Release {
    pub freed: Vec<ObjectId>,
    /// The constraints of the step that failed.
    pub strained: Vec<usize>,
}

impl Plan {
    /// What keeps a freedom and could help a step, the lowest rank first.
    pub fn holders(&self, system: &System, order: &[ObjectId], step: usize) -> Vec<ObjectId> {
        let (_, mut read) = self.upstream(system, |at| at == step);
        if let Method::Descend(_) = self.steps[step].method {
            self.steps[step].objects.iter().for_each(|&id| read[id] = false);
        }
        order.iter().rev().copied().filter(|&id| read[id] && self.leaves_free(system, id)).collect()
    }

    /// Joins all steps between the freed objects and the strained constraints into one descent.
    pub fn release(&mut self, system: &System, order: &[ObjectId], release: &Release) {
        let is_sink = |step: &Step| step.constraints.iter().any(|index| release.strained.contains(index));
        let (needed, read) = self.upstream(system, |at| is_sink(&self.steps[at]));
        let mut inside = vec![false; system.objects.len()];
        release.freed.iter().for_each(|&id| inside[id] = read[id]);
        let affected = self.downstream(system, &mut inside.clone(), is_sink);

        let (mut before, mut after, mut constraints) = (Vec::new(), Vec::new(), Vec::new());
        for ((step, needed), affected) in self.steps.iter().zip(needed).zip(affected) {
            match (affected, needed) {
                (true, true) => {
                    step.objects.iter().for_each(|&id| inside[id] = true);
                    constraints.extend(&step.constraints);
                }
                (true, false) => after.push(step.clone()),
                (false, _) => before.push(step.clone()),
            }
        }
        let objects: Vec<ObjectId> = order.iter().copied().filter(|&id| inside[id]).collect();
        let Some(&goal) = objects.iter().find(|&&id| self.leaves_free(system, id)) else { return };
        let equalities =
            constraints.iter().copied().filter(|&index: &usize| system.constraints[index].duty == Duty::Equality);
        let block = Block::sparse(system, objects.clone(), equalities.collect(), |id| usize::from(id == goal));
        let method = Method::Descend(Box::new(block));
        before.push(Step { method, objects: objects.into(), constraints: constraints.into() });
        before.append(&mut after);
        self.steps = before;
    }
}
