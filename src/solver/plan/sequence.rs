//! Puts constructions in order, as far as they go, and makes loops of the rest.

use std::collections::VecDeque;

use smallvec::SmallVec;

use super::construction::{Construction, Intersection};
use super::freedom::Freedoms;
use super::rigid::RigidParts;
use super::{Method, Step, cluster};
use crate::solver::algebra::{Block, Elimination};
use crate::solver::constraint::Duty;
use crate::solver::law::Law;
use crate::solver::object::{ObjectId, Vector};
use crate::solver::system::System;

/// `sample` is a state in general position, and `shapes` one from which rigid parts may be copied.
pub fn steps(
    system: &System,
    order: &[ObjectId],
    freedoms: &Freedoms,
    sample: &[Vector],
    shapes: Option<&[Vector]>,
) -> Vec<Step> {
    let mut sequencer = Sequencer::new(system, &freedoms.taken, sample);
    let mut ranks = vec![0; system.objects.len()];
    order.iter().rev().enumerate().for_each(|(rank, &id)| ranks[id] = 1 + rank);
    let is_complete = |&index: &usize| sequencer.missing[index] == 0 && system.constraints[index].duty != Duty::Limit;
    let check =
        |index| Step { method: Method::Check, objects: SmallVec::new(), constraints: [index].into_iter().collect() };
    let mut steps = Vec::with_capacity(order.len());
    steps.extend((0..system.constraints.len()).filter(is_complete).map(check));

    for group in &freedoms.groups {
        group.iter().for_each(|&id| sequencer.open[id] = true);
        sequencer.parts = RigidParts::default();
        sequencer.construct(group, Lending::All, &mut steps);
        if let Some(shapes) = shapes
            && group.len() > 2
            && group.iter().any(|&id| sequencer.open[id])
        {
            sequencer.find_rigid_parts(group, shapes);
            sequencer.construct(group, Lending::All, &mut steps);
        }
        let rest: Vec<ObjectId> = group.iter().copied().filter(|&id| sequencer.open[id]).collect();
        if !rest.is_empty() {
            let keeps_some = |id: ObjectId| freedoms.taken[id] < system.kind(id).freedoms();
            let torn = if rest.iter().any(|&id| keeps_some(id)) { None } else { sequencer.tear(&rest) };
            let constraints = sequencer.learn(&rest);
            let equalities =
                constraints.iter().copied().filter(|&index| system.constraints[index].duty == Duty::Equality);
            let block =
                Block::sparse(
                    system,
                    rest.clone(),
                    equalities.collect(),
                    |id| if keeps_some(id) { ranks[id] } else { 0 },
                );
            steps.push(Step { method: Method::Loop(Box::new((block, torn))), objects: rest.into(), constraints });
        }
    }
    steps
}

/// Which of the available constraints a construction uses.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Lending {
    /// All of them, so that one can stand in when another degenerates.
    All,
    /// No more than it needs, since behind a tear they disagree until the loop has closed.
    Exact,
}

pub struct Sequencer<'a> {
    pub system: &'a System,
    taken: &'a [usize],
    sample: &'a [Vector],
    uses: Vec<SmallVec<[usize; 4]>>,
    /// How many objects of each constraint are not yet computed.
    missing: Vec<usize>,
    /// The objects of the current group that are not yet computed.
    pub open: Vec<bool>,
    parts: RigidParts<'a>,
}

impl<'a> Sequencer<'a> {
    fn new(system: &'a System, taken: &'a [usize], sample: &'a [Vector]) -> Self {
        let (mut uses, mut missing) = (vec![SmallVec::new(); taken.len()], vec![0; system.constraints.len()]);
        for (index, constraint) in system.constraints.iter().enumerate().filter(|(_, it)| it.duty != Duty::Limit) {
            for id in constraint.distinct_objects().filter(|&id| taken[id] > 0) {
                uses[id].push(index);
                missing[index] += 1;
            }
        }
        Self { system, taken, sample, uses, missing, open: vec![false; taken.len()], parts: RigidParts::default() }
    }

    /// Marks objects as computed, and gives the constraints that this completes.
    pub fn learn(&mut self, objects: &[ObjectId]) -> SmallVec<[usize; 4]> {
        let mut completed = SmallVec::new();
        for &id in objects {
            self.open[id] = false;
            self.parts.learn(id);
            for &index in &self.uses[id] {
                self.missing[index] -= 1;
                completed.extend((self.missing[index] == 0).then_some(index));
            }
        }
        completed
    }

    pub fn forget(&mut self, objects: &[ObjectId]) {
        for &id in objects {
            self.open[id] = true;
            self.parts.forget(id);
            self.uses[id].iter().for_each(|&index| self.missing[index] += 1);
        }
    }

    /// Constructs all of the group that can be.
    pub fn construct(&mut self, group: &[ObjectId], lending: Lending, steps: &mut Vec<Step>) {
        let (mut first, mut queue) = (group.iter().copied(), VecDeque::new());
        while let Some(id) = first.next().or_else(|| queue.pop_front()) {
            let keeps = self.system.kind(id).freedoms() - self.taken[id];
            let Some(construction) = self.options(id, lending, keeps).into_iter().find(|it| it.freedoms() == keeps)
            else {
                continue;
            };
            let step = self.take(construction);
            for &id in &step.objects {
                let nearly_complete = self.uses[id].iter().filter(|&&index| self.missing[index] <= 2);
                let neighbours = nearly_complete.flat_map(|&index| self.system.constraints[index].objects());
                queue.extend(neighbours.filter(|&id| self.open[id]));
                queue.extend(self.parts.led_by(id).filter(|&point| self.open[point]));
            }
            steps.push(step);
        }
    }

    pub fn take(&mut self, construction: Construction) -> Step {
        let (first, second) = construction.targets();
        let objects: SmallVec<_> = std::iter::once(first).chain(second).collect();
        Step { constraints: self.learn(&objects), objects, method: Method::Construct(construction) }
    }

    /// The ways to construct an object from what is known. Those that surely leave over `most` freedoms are left out.
    pub fn options(&self, id: ObjectId, lending: Lending, most: usize) -> SmallVec<[Construction; 2]> {
        let mut options = SmallVec::new();
        if !self.open[id] {
            return options;
        }
        let usable = |index: &usize| lending == Lending::All || self.system.constraints[*index].duty == Duty::Equality;
        let needing = |id: ObjectId, count| {
            self.uses[id].iter().copied().filter(move |&it| self.missing[it] == count).filter(usable)
        };
        if self.system.kind(id).is_scalar() {
            options.push(Construction::Value(id, needing(id, 1).find(|&index| self.yields(index, id))));
            return options;
        }
        if let Some(placement) = self.parts.placement(self.system, id) {
            options.push(Construction::Place(placement));
            return options;
        }
        options.extend(self.intersection((id, None), needing(id, 1).collect(), lending, most));
        let partner = |index: usize| {
            self.system.constraints[index]
                .objects()
                .find(|&other| self.open[other] && self.system.kind(other).is_scalar())
        };
        let mut partners: SmallVec<[ObjectId; 2]> = needing(id, 2).filter_map(partner).collect();
        partners.sort_unstable();
        partners.dedup();
        for scalar in partners {
            let shared = needing(id, 2).filter(|&index| partner(index) == Some(scalar));
            options.extend(self.intersection(
                (id, Some(scalar)),
                shared.chain(needing(id, 1)).collect(),
                lending,
                most,
            ));
        }
        options
    }

    /// Whether a constraint gives a scalar in closed form, and really depends on it.
    fn yields(&self, index: usize, scalar: ObjectId) -> bool {
        let (system, sample) = (self.system, self.sample);
        let constraint = &system.constraints[index];
        let slope = constraint.derivative(sample, scalar, &[Vector::x(); 3]).amax() * system.scale(scalar, sample);
        let is_flat = slope <= Elimination::RANK_THRESHOLD * system.unit(constraint, sample);
        !is_flat && !Construction::roots(system, sample, scalar, index).is_empty()
    }

    fn intersection(
        &self,
        (vector, scalar): (ObjectId, Option<ObjectId>),
        available: SmallVec<[usize; 4]>,
        lending: Lending,
        most: usize,
    ) -> Option<Construction> {
        let tethers = self.parts.tethers(self.system, vector);
        let rows: usize = available.iter().map(|&index| self.system.constraints[index].law.rows()).sum();
        (rows + tethers.len() + most >= self.system.kind(vector).freedoms()).then_some(())?;
        let mut cut = Intersection { tethers, ..Intersection::of(vector, scalar) };
        let freedoms = |cut: &Intersection| cut.figure(self.system, self.sample).map(|figure| figure.freedoms());
        if lending == Lending::All {
            cut.constraints = available;
        } else {
            let mut left = freedoms(&Intersection { scalar: None, ..cut.clone() })? + usize::from(scalar.is_some());
            for index in available {
                cut.constraints.push(index);
                match freedoms(&cut) {
                    Some(fewer) if fewer + self.system.constraints[index].law.rows() == left => left = fewer,
                    _ => _ = cut.constraints.pop(),
                }
            }
        }
        cut.freedoms = freedoms(&cut)?;
        Some(Construction::Intersect(cut))
    }

    fn find_rigid_parts(&mut self, group: &[ObjectId], shapes: &'a [Vector]) {
        let mut constraints: Vec<usize> = group.iter().flat_map(|&id| self.uses[id].iter().copied()).collect();
        constraints.sort_unstable();
        constraints.dedup();
        constraints.retain(|&index| {
            self.system.constraints[index].objects().filter(|&id| self.open[id]).count() == self.missing[index]
        });
        let parts = cluster::rigid_parts(self.system, &constraints, shapes);
        self.parts = RigidParts::new(parts, shapes, &self.open);
    }
}
