//! Smallest sets that cannot hold. The residuals at the best compromise point to the culprits, and halving the list
//! of suspects (Junker's QuickXplain) proves each of them necessary.

use std::collections::{BTreeMap, HashSet};

use super::Cause;
use crate::solver::algebra::Block;
use crate::solver::constraint::{Constraint, Duty};
use crate::solver::net::{Net, RelationId, Scalar};
use crate::solver::object::{ObjectId, Role, Vector};
use crate::solver::system::{Merging, System};

#[derive(Clone, Copy, PartialEq, Eq, Hash, PartialOrd, Ord)]
enum Suspect {
    Relation(RelationId),
    Fixed(ObjectId),
}

/// A smallest set that keeps a system from holding near `values`. `None` if it can hold.
pub fn obstacles(net: &Net, system: &System, values: &[Vector]) -> Option<Vec<Cause>> {
    Inquiry { system, values }.smallest_conflict().err().map(|suspects| causes(net, system, &suspects))
}

/// Adds all conflicts to `sets`, and takes one relation of each out of the system. Gives a state in which the rest holds.
pub fn conflicts(net: &Net, system: &mut System, values: &[Vector], sets: &mut Vec<Vec<Cause>>) -> Vec<Vector> {
    /// Beyond this many in one part, a longer list helps nobody.
    const MOST_CONFLICTS: usize = 50;
    for _ in 0..MOST_CONFLICTS {
        let mut simplified = system.clone();
        simplified.simplify(values, Merging::None);
        let suspects = match (Inquiry { system: &simplified, values }).smallest_conflict() {
            Ok(solved) => return solved,
            Err(suspects) => suspects,
        };
        sets.push(causes(net, system, &suspects));
        // The one that is farthest from the drawing is left out, so that the drawing changes least.
        let guilty = |index: &usize| {
            system.constraints[*index].origin.is_some_and(|it| suspects.contains(&Suspect::Relation(it)))
        };
        let errors = (0..system.constraints.len()).filter(guilty).map(|index| (system.error(index, values), index));
        let Some((_, worst)) = errors.max_by(|a, b| a.0.total_cmp(&b.0)) else { break };
        let origin = system.constraints[worst].origin;
        system.constraints.retain(|constraint| constraint.origin != origin);
    }
    system.keep_holding(values);
    values.to_vec()
}

fn causes(net: &Net, system: &System, suspects: &[Suspect]) -> Vec<Cause> {
    let cause = |suspect: &Suspect| match *suspect {
        Suspect::Relation(relation) => Cause::of(net, relation),
        Suspect::Fixed(id) => Cause::Fixed(Scalar(system.sources[id]).into()),
    };
    let mut causes: Vec<Cause> = suspects.iter().map(cause).collect();
    causes.sort_unstable();
    causes
}

struct Inquiry<'a> {
    system: &'a System,
    values: &'a [Vector],
}

impl Inquiry<'_> {
    fn smallest_conflict(&self) -> Result<Vec<Vector>, Vec<Suspect>> {
        let everyone: Vec<Suspect> = self.system.constraints.iter().flat_map(|it| self.suspects_of(it)).collect();
        let (is_solved, compromise) = self.solve(&everyone);
        if is_solved {
            return Ok(compromise);
        }
        let errors: Vec<f64> =
            (0..self.system.constraints.len()).map(|index| self.system.error(index, &compromise)).collect();
        let strain = 1e-2 * errors.iter().copied().fold(0.0, f64::max);
        // The set is made of early suspects if it can be: strained ones, then those that are no dimensions.
        let mut lateness = BTreeMap::new();
        for (constraint, error) in self.system.constraints.iter().zip(errors) {
            let is_dimension = constraint.objects().any(|id| self.is_number(id));
            for suspect in self.suspects_of(constraint) {
                let late = if error >= strain { 0 } else { 1 + usize::from(is_dimension) };
                lateness.entry(suspect).and_modify(|it: &mut usize| *it = late.min(*it)).or_insert(late);
            }
        }
        let mut suspects: Vec<Suspect> = lateness.keys().copied().collect();
        suspects.sort_by_key(|suspect| lateness[suspect]);
        Err(self.needed(&mut Vec::new(), false, &suspects))
    }

    fn is_number(&self, id: ObjectId) -> bool {
        let object = self.system.objects[id];
        object.kind.is_scalar() && id != ObjectId::NOUGHT && matches!(object.role, Role::Constant | Role::Parameter)
    }

    fn suspects_of<'a>(&'a self, constraint: &'a Constraint) -> impl Iterator<Item = Suspect> + 'a {
        let is_fixed_number = |id: &ObjectId| {
            let object = self.system.objects[*id];
            object.fixed && matches!(object.role, Role::Parameter | Role::Measure)
        };
        constraint
            .origin
            .map(Suspect::Relation)
            .into_iter()
            .chain(constraint.objects().filter(is_fixed_number).map(Suspect::Fixed))
    }

    /// The fewest of the `candidates` that conflict together with those `assumed`.
    fn needed(&self, assumed: &mut Vec<Suspect>, has_grown: bool, candidates: &[Suspect]) -> Vec<Suspect> {
        if has_grown && !self.solve(assumed).0 {
            return Vec::new();
        }
        if candidates.len() <= 1 {
            return candidates.to_vec();
        }
        let (known, (early, late)) = (assumed.len(), candidates.split_at(candidates.len() / 2));
        assumed.extend(early);
        let mut needed = self.needed(assumed, true, late);
        assumed.truncate(known);
        assumed.extend(&needed);
        needed.extend(self.needed(assumed, assumed.len() > known, early));
        assumed.truncate(known);
        needed
    }

    /// Solves with only some suspects in force. Says whether they hold, and gives the best state found.
    fn solve(&self, suspects: &[Suspect]) -> (bool, Vec<Vector>) {
        let (system, in_force): (_, HashSet<_>) = (self.system, suspects.iter().copied().collect());
        let counts = |it: &Constraint| {
            it.duty != Duty::Implied && it.origin.is_none_or(|it| in_force.contains(&Suspect::Relation(it)))
        };
        let constraints: Vec<usize> =
            (0..system.constraints.len()).filter(|&index| counts(&system.constraints[index])).collect();
        let is_free = |&id: &ObjectId| match system.objects[id].role {
            Role::Parameter | Role::Measure => !in_force.contains(&Suspect::Fixed(id)),
            _ => !system.objects[id].fixed,
        };
        let mut unknowns: Vec<ObjectId> =
            constraints.iter().flat_map(|&index| system.constraints[index].objects()).filter(is_free).collect();
        unknowns.sort_unstable();
        unknowns.dedup();
        let mut values = self.values.to_vec();
        (Block::sparse(system, unknowns, constraints, |_| 0).restore(system, &mut values), values)
    }
}
