//! The solution nearest a drawing, with things on the sides they were drawn on.

use std::ops::ControlFlow;

use super::branches::{Flips, Walk};
use super::roots::Effort;
use crate::solver::algebra::Block;
use crate::solver::constraint::Duty;
use crate::solver::law::AnyLaw;
use crate::solver::object::{ObjectId, Role, Vector};
use crate::solver::plan::{Footing, Plan, Step};
use crate::solver::system::{Merging, System};

pub struct Assembly {
    pub values: Vec<Vector>,
    pub flips: Flips,
}

impl Assembly {
    pub fn unflipped(values: Vec<Vector>) -> Self {
        Self { values, flips: Vec::new() }
    }
}

/// The unknowns of a system that is not being edited, starting with the one that keeps its value longest.
pub fn resting_order(system: &System) -> Vec<ObjectId> {
    let mut order: Vec<ObjectId> = system.unknowns().collect();
    order.sort_by_key(|&id| {
        let (role, kind) = (system.objects[id].role, system.kind(id));
        (role == Role::Helper, role == Role::Measure, role != Role::Parameter, !kind.is_direction(), kind.is_scalar())
    });
    order
}

pub fn assemble(system: &System, drawing: &[Vector], merging: Merging) -> Option<Assembly> {
    let mut system = system.clone();
    system.simplify(drawing, merging);
    let assembler = Assembler { order: resting_order(&system), system: &system, drawing };
    let Assembly { values, flips } = assembler.by_plan(drawing, true).or_else(|| assembler.by_descent())?;
    Some(Assembly { values: system.unmerged(&values), flips })
}

struct Assembler<'a> {
    system: &'a System,
    order: Vec<ObjectId>,
    drawing: &'a [Vector],
}

impl Assembler<'_> {
    /// Tries the branches of a plan, the drawn ones first. What is free stays as it is in `from`, unless the free part is
    /// left to `spread` the change evenly.
    fn by_plan(&self, from: &[Vector], spread: bool) -> Option<Assembly> {
        let plan = Plan::new(self.system, &self.order, from, Footing::Open);
        let mut is_loose = vec![false; from.len()];
        self.order.iter().for_each(|&id| is_loose[id] = spread && plan.leaves_free(self.system, id));
        let loose_steps = plan.downstream(self.system, &mut is_loose, |_| false);
        let steps: Vec<&Step> =
            plan.steps.iter().zip(loose_steps).filter(|(_, is_loose)| !is_loose).map(|it| it.0).collect();
        let loose: Vec<ObjectId> = self.order.iter().copied().filter(|&id| is_loose[id]).collect();

        let mut walk = Walk::new(self.system, steps, from, Effort::Some, |id| !is_loose[id]).allowing(20_000);
        for _ in 0..8 {
            if walk.next(&mut |_| ControlFlow::Continue(())) != ControlFlow::Continue(true) {
                break;
            }
            let mut values = walk.values.clone();
            if self.descend(&walk.system, &loose, &mut values) && walk.system.all_hold(&values) {
                return Some(Assembly { values, flips: walk.flips() });
            }
            // A hint chooses another branch. Bending the model until it just holds would not be what was meant.
            if spread && self.breaks_a_hint(&values) {
                break;
            }
        }
        None
    }

    /// Moves everything at once, from the drawing and then from ever rougher versions of it.
    fn by_descent(&self) -> Option<Assembly> {
        let equalities =
            Block::sparse(self.system, self.order.clone(), self.system.with_duty(Duty::Equality).collect(), |_| 0);
        let mut random = fastrand::Rng::with_seed(5);
        let roughness: &[f64] = if self.order.len() > 1000 { &[0.0] } else { &[0.0, 0.02, 0.1, 0.3] };
        for &amount in roughness {
            let mut values = self.drawing.to_vec();
            equalities.shake(self.system, &mut values, amount, &mut random);
            let is_solved = self.descend(self.system, &self.order, &mut values);
            if is_solved && self.system.all_hold(&values) {
                return Some(Assembly::unflipped(values));
            }
            if (is_solved || amount == 0.0)
                && let Some(assembly) = self.by_plan(if is_solved { &values } else { self.drawing }, false)
            {
                return Some(assembly);
            }
            if is_solved && self.block(self.system, &self.order, |_| true).restore(self.system, &mut values) {
                return Some(Assembly::unflipped(values));
            }
        }
        None
    }

    /// Makes the equations hold, and with them the limits unless a hint is broken. Says whether the equations hold.
    fn descend(&self, system: &System, unknowns: &[ObjectId], values: &mut [Vector]) -> bool {
        if unknowns.is_empty() {
            return true;
        }
        if !self.block(system, unknowns, |duty| duty == Duty::Equality).restore(system, values) {
            return false;
        }
        let mut limited = values.to_vec();
        if !self.breaks_a_hint(values)
            && self.block(system, unknowns, |duty| duty != Duty::Implied).restore(system, &mut limited)
        {
            values.copy_from_slice(&limited);
        }
        true
    }

    fn block(&self, system: &System, unknowns: &[ObjectId], wanted: impl Fn(Duty) -> bool) -> Block {
        let constraints = (0..system.constraints.len()).filter(|&index| wanted(system.constraints[index].duty));
        Block::sparse(system, unknowns.to_vec(), constraints.collect(), |_| 0)
    }

    fn breaks_a_hint(&self, values: &[Vector]) -> bool {
        let is_hint = |&index: &usize| !matches!(self.system.constraints[index].law, AnyLaw::Equation(_));
        self.system.with_duty(Duty::Limit).filter(is_hint).any(|index| !self.system.holds(index, values))
    }
}

impl System {
    pub(super) fn take_flips(&mut self, flips: &Flips) {
        for (relation, choices) in flips {
            let own = self.constraints.iter_mut().filter(|constraint| constraint.origin == Some(*relation));
            own.for_each(|constraint| constraint.flip(*choices));
        }
    }
}
