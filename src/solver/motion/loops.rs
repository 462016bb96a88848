//! Follows a loop through one small step.

use super::route::{Manner, States};
use crate::solver::algebra::{Block, EXACT, Elimination};
use crate::solver::object::{ObjectId, Vector};
use crate::solver::plan::{Plan, Step, Torn};
use crate::solver::system::System;

/// Solves a loop from where it was heading. Says whether the step was smooth.
pub fn close_loop(
    system: &System,
    plan: &Plan,
    step: &Step,
    (block, torn): (&Block, Option<&Torn>),
    states: &mut States,
    manner: Manner,
) -> bool {
    let States { before, now, .. } = *states;
    let expected = |id: ObjectId| system.kind(id).shifted(now[id], (now[id] - before[id]) * manner.pace);
    let predict = |trial: &mut [Vector]| block.objects.iter().for_each(|&id| trial[id] = expected(id));
    let aims = if torn.is_some() { Vec::new() } else { block.save(states.trial) };
    let by_tearing = torn.and_then(|torn| {
        predict(states.trial);
        torn.newton(system, states.trial, states.spare).filter(|it| !it.is_doubtful && step.holds(system, states.trial))
    });
    let convergence = by_tearing.unwrap_or_else(|| {
        predict(states.trial);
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
    let surprise = block.objects.iter().map(|&id| (states.trial[id] - expected(id)).norm() / system.scale(id, now));
    manner.is_tiny || (!convergence.is_doubtful && surprise.fold(0.0, f64::max) <= 0.25 * moved + 1e-3)
}

/// Which of the two sides of its dead centres a loop is on. `None` right on one, and if the loop is redundant or free.
pub fn orientation(system: &System, block: &Block, values: &[Vector]) -> Option<f64> {
    let rows = block.rows(system, values, &block.units(system, values));
    let elimination = Elimination::by_threshold(rows, block.objects.len(), Elimination::RANK_THRESHOLD);
    elimination.orientation(|position| system.kind(block.objects[position]).freedoms())
}
