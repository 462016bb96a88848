//! The other solution for one chosen thing, with the rest as near as it can stay. The net may have freedoms left.

use std::ops::ControlFlow;

use super::assemble::{Assembly, assemble, resting_order};
use super::branches::Walk;
use super::roots::{Effort, SAME};
use crate::solver::net::{Net, RelationId, Thing};
use crate::solver::object::{ObjectId, Role, Vector};
use crate::solver::plan::{Footing, Plan, Step};
use crate::solver::system::{Merging, System};

/// Going back over more steps than this would change more than was asked for.
const MOST_STEPS: usize = 40;

impl Net {
    /// This settled net with a thing on another branch and all parameters held, if there is such a solution.
    pub fn with_other_place(&self, thing: Thing) -> Option<Self> {
        self.with_moved(&self.objects_of(thing.into()))
    }

    /// The same with a relation on its other side, or if it has none, with something that it names on another branch.
    pub fn with_other_side(&self, relation: RelationId) -> Option<Self> {
        let record = &self.records[relation.0];
        let open = self.constraints[record.constraints.clone()].iter().fold(0, |open, it| open | it.choices());
        let flipped = [2, 1].into_iter().filter(|choice| open & choice != 0).find_map(|choice| {
            let mut net = self.clone();
            net.flip(relation, choice);
            let (system, values) = net.held_part(&record.linked);
            let assembly = assemble(&system, &values, Merging::KeepingSenses)?;
            net.moved_by(&system, &values, assembly, &record.linked)
        });
        flipped.or_else(|| self.with_moved(&record.linked))
    }

    fn held_part(&self, seeds: &[ObjectId]) -> (System, Vec<Vector>) {
        let part = self.part_around(seeds, |id| self.objects[id].is_unknown_at_rest());
        let (mut system, values) = System::extract(self, part, &[]);
        system.fix_parameters();
        (system, values)
    }

    fn with_moved(&self, chosen: &[ObjectId]) -> Option<Self> {
        let (whole, values) = self.held_part(chosen);
        let mut system = whole.clone();
        system.simplify(&values, Merging::KeepingSenses);
        let is_chosen = |id: &ObjectId| system.sources.get(id.index()).is_some_and(|source| chosen.contains(source));
        // What is free stays, so the chosen go last, where they are constructed from the rest.
        let mut order = resting_order(&system);
        order.sort_by_key(|id| (matches!(system.objects[*id].role, Role::Helper | Role::Measure), is_chosen(id)));
        let plan = Plan::new(&system, &order, &values, Footing::Open);
        let last = plan.steps.iter().rposition(|step| step.objects.iter().any(is_chosen)).unwrap_or(usize::MAX - 1);
        let mut steps: Vec<&Step> = plan.steps.iter().take(last + 1).rev().collect();
        steps.sort_by_key(|step| !step.objects.iter().any(is_chosen));
        steps.into_iter().take(MOST_STEPS).find_map(|step| {
            let mut walk = Walk::new(&system, vec![step], &values, Effort::Some, |id| step.objects.contains(&id));
            while walk.next(&mut |_| ControlFlow::Continue(())) == ControlFlow::Continue(true) {
                let found =
                    finish(&whole, step, &walk, &values).and_then(|it| self.moved_by(&whole, &values, it, chosen));
                if found.is_some() {
                    return found;
                }
            }
            None
        })
    }

    /// The net in an assembly, if that moves one of the chosen.
    fn moved_by(&self, system: &System, before: &[Vector], assembly: Assembly, chosen: &[ObjectId]) -> Option<Self> {
        let visible = chosen.iter().filter(|&&id| self.objects[id].role != Role::Helper);
        let mut locals = visible.filter_map(|&id| system.local(id));
        locals.any(|id| (assembly.values[id] - before[id]).norm() > SAME * system.scale(id, before)).then(|| {
            let mut net = Self { drawing: None, ..self.clone() };
            net.adopt(system, before, assembly);
            net
        })
    }
}

/// Holds what a step has made on another branch, and assembles the rest around it.
fn finish(whole: &System, step: &Step, walk: &Walk, before: &[Vector]) -> Option<Assembly> {
    let (mut system, mut flips) = (whole.clone(), walk.flips());
    let values = walk.system.unmerged(&walk.values);
    let has_moved = |id: ObjectId| (values[id] - before[id]).norm() > SAME * whole.scale(id, before);
    step.objects.iter().any(|&id| has_moved(id)).then_some(())?;
    step.objects.iter().for_each(|&id| system.objects[id].fixed = true);
    system.take_flips(&flips);
    let assembly = assemble(&system, &values, Merging::KeepingSenses)?;
    flips.extend(assembly.flips);
    Some(Assembly { values: assembly.values, flips })
}
