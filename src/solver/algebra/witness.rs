//! A state in general position, in which to ask about rank. The present one may be passing a dead centre.

use super::{Block, Elimination};
use crate::solver::constraint::Duty;
use crate::solver::object::{Kind, ObjectId, Role, Vector};
use crate::solver::system::System;

/// Stopping here leaves a taut chain bent enough to show that it is rigid, and any other state exact enough.
const ENOUGH: f64 = 1e-11;
/// How far to go, as a share of each object's scale, and how far if that fails.
const AMOUNTS: [f64; 2] = [5e-2, 5e-3];

/// Shakes the `unknowns` and lets them fall back onto the constraints. Parameters keep their values, since special
/// values are what make parallelograms and Bricard's rings move. `None` if no such state is found nearby.
pub fn witness(system: &System, unknowns: &[ObjectId], values: &[Vector]) -> Option<Vec<Vector>> {
    let constraints: Vec<usize> = system.with_duty(Duty::Equality).collect();
    let mut start = values.to_vec();
    let mut moves: Vec<bool> = system.objects.iter().map(|object| object.role != Role::Parameter).collect();
    let mut shortest = system.size;
    for constraint in constraints.iter().map(|&index| &system.constraints[index]) {
        // A distance that happens to be zero has no derivative, so it is opened a little.
        if system.collapsed(constraint, values).is_some() {
            for id in constraint.objects().filter(|&id| system.kind(id).is_scalar() && unknowns.contains(&id)) {
                moves[id] = true;
                start[id].x = (start[id].x - 1e-2 * system.scale(id, values)).abs();
            }
        }
        let points =
            || constraint.objects().filter(|&id| matches!(system.kind(id), Kind::Point(_)) && id != ObjectId::ORIGIN);
        let gaps = points().zip(points().skip(1)).map(|(a, b)| (values[a] - values[b]).norm());
        shortest = gaps.filter(|&gap| gap > 1e-3 * system.size).fold(shortest, f64::min);
    }
    let block = Block::sparse(system, unknowns.iter().copied().filter(|&id| moves[id]).collect(), constraints, |_| 0);
    let mut random = fastrand::Rng::with_seed(2);
    AMOUNTS.into_iter().find_map(|amount| {
        let mut shaken = start.clone();
        block.shake(system, &mut shaken, amount * shortest / system.size, &mut random);
        block.project(system, &mut shaken, ENOUGH).then_some(shaken)
    })
}

/// Where no row depends on others, a way along a random `motion` and Newton's method find such a state at less cost.
pub fn stroll(
    system: &System,
    block: &Block,
    ranks: &Elimination,
    motion: &[Vector],
    values: &[Vector],
) -> Option<Vec<Vector>> {
    /// Beside something that moves so much more, the rest would hardly leave its place.
    const LOPSIDED: f64 = 1e4;
    const MOST_ROUNDS: usize = 6;
    let largest = motion.iter().map(|step| step.amax()).reduce(f64::max).filter(|&it| 0.0 < it && it < LOPSIDED)?;
    let takes = |position, count, strength| count < ranks.rank_of(position) && strength > Elimination::RANK_THRESHOLD;
    AMOUNTS.into_iter().find_map(|amount| {
        let mut moved = values.to_vec();
        block.advance_all(system, &mut moved, &Vec::from_iter(motion.iter().map(|step| step * (amount / largest))));
        for _ in 0..MOST_ROUNDS {
            if block.error(system, &moved) <= ENOUGH {
                return Some(moved);
            }
            let rows = block.linearised(system, &moved);
            let steps = Elimination::new(rows, block.objects.len(), takes).solve(|_| Vector::zeros());
            block.advance_all(system, &mut moved, &steps);
        }
        None
    })
}
