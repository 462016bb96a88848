//! Follows a loop through one small step.

use std::sync::Arc;

use super::route::{Manner, States};
use crate::solver::algebra::{Block, EXACT, Elimination, Factors, Workspace};
use crate::solver::object::{ObjectId, Vector};
use crate::solver::plan::{Plan, Step, Torn};
use crate::solver::system::System;

/// What is kept of a loop from step to step.
#[derive(Clone, Debug, Default)]
pub struct LoopTrack {
    factors: Option<Arc<Factors>>,
    room: Workspace,
    /// Whether new factors have been made, or tried for, in the present state.
    is_fresh: bool,
    /// Its orientation now and in the trial, where that has been worked out.
    turning: [Option<Option<f64>>; 2],
}

impl LoopTrack {
    /// Solves the loop from where it was heading. Says whether the step was smooth.
    pub fn close(
        &mut self,
        (system, plan, step): (&System, &Plan, &Step),
        (block, torn): (&Block, Option<&Torn>),
        states: &mut States,
        manner: Manner,
    ) -> bool {
        self.turning[1] = None;
        if !block.objects.iter().any(|&id| plan.leaves_free(system, id))
            && self.close_by_factors(system, block, states, manner)
        {
            return true;
        }
        // Only a tiny step can tell running through a dead centre from turning back just short of it.
        close_anew(system, plan, step, (block, torn), states, manner)
            && (manner.is_tiny || {
                let now = *self.turning[0].get_or_insert_with(|| orientation(system, block, states.now));
                let trial = *self.turning[1].insert(orientation(system, block, states.trial));
                now.zip(trial).is_none_or(|(now, trial)| now == trial)
            })
    }

    pub fn advance(&mut self) {
        (self.is_fresh, self.turning) = (false, [self.turning[1], None]);
    }

    fn close_by_factors(&mut self, system: &System, block: &Block, states: &mut States, manner: Manner) -> bool {
        /// After a step of more rounds, new factors cost less than they save.
        const MOST_ROUNDS: usize = 10;
        loop {
            if let Some(factors) = &self.factors {
                predict(system, block, states, manner);
                let rounds = factors.converge(system, block, states.trial, &mut self.room);
                if rounds.is_some() && is_as_predicted(system, block, states, manner) {
                    self.factors.take_if(|_| rounds > Some(MOST_ROUNDS));
                    return true;
                }
            }
            if std::mem::replace(&mut self.is_fresh, true) {
                // Whatever else is tried starts as the trial came.
                block.objects.iter().for_each(|&id| states.trial[id] = states.now[id]);
                return false;
            }
            self.factors = Factors::new(system, block, states.now).map(Arc::new);
        }
    }
}

fn expected(system: &System, States { before, now, .. }: &States, manner: Manner, id: ObjectId) -> Vector {
    system.kind(id).shifted(now[id], (now[id] - before[id]) * manner.pace)
}

fn predict(system: &System, block: &Block, states: &mut States, manner: Manner) {
    block.objects.iter().for_each(|&id| states.trial[id] = expected(system, states, manner, id));
}

fn is_as_predicted(system: &System, block: &Block, states: &States, manner: Manner) -> bool {
    let most = 0.25 * system.difference(&block.objects, states.now, states.trial) + 1e-3;
    let surprise = |id: ObjectId| (states.trial[id] - expected(system, states, manner, id)).norm();
    block.objects.iter().all(|&id| surprise(id) <= most * system.scale(id, states.now))
}

fn close_anew(
    system: &System,
    plan: &Plan,
    step: &Step,
    (block, torn): (&Block, Option<&Torn>),
    states: &mut States,
    manner: Manner,
) -> bool {
    let now = states.now;
    let aims = if torn.is_some() { Vec::new() } else { block.save(states.trial) };
    let by_tearing = torn.and_then(|torn| {
        predict(system, block, states, manner);
        torn.newton(system, states.trial, states.spare).filter(|it| !it.is_doubtful && step.holds(system, states.trial))
    });
    let convergence = by_tearing.unwrap_or_else(|| {
        predict(system, block, states, manner);
        block.newton(system, states.trial, |position| plan.taken[block.objects[position]], &aims)
    });
    // On a dead centre Newton's method stalls just short of the root.
    if (system.tolerance..1e-6).contains(&block.error(system, states.trial)) {
        block.project(system, states.trial, EXACT);
    }
    let moved = system.difference(&block.objects, now, states.trial);
    if manner.is_tiny && !(step.holds(system, states.trial) && moved < 0.02) {
        block.objects.iter().for_each(|&id| states.trial[id] = now[id]);
        block.restore(system, states.trial);
        return system.difference(&block.objects, now, states.trial) < 0.02;
    }
    manner.is_tiny || (!convergence.is_doubtful && is_as_predicted(system, block, states, manner))
}

/// Which of the two sides of its dead centres a loop is on. `None` right on one, and if the loop is redundant or free.
fn orientation(system: &System, block: &Block, values: &[Vector]) -> Option<f64> {
    let rows = block.linearised(system, values);
    let elimination = Elimination::by_threshold(rows, block.objects.len(), Elimination::RANK_THRESHOLD);
    elimination.orientation(|position| system.kind(block.objects[position]).freedoms())
}
