//! Walks through the solutions of a plan: every side of every relation, times every branch and root of every step.

use std::ops::ControlFlow;

use foldhash::{HashMap, HashSet};
use smallvec::SmallVec;

use super::roots::{self, Effort};
use crate::solver::algebra::Block;
use crate::solver::constraint::Duty;
use crate::solver::net::RelationId;
use crate::solver::object::{ObjectId, Vector};
use crate::solver::plan::{Construction, Method, Step};
use crate::solver::system::System;

/// The relations that are not on the side they were drawn on, with the choices that differ.
pub type Flips = Vec<(RelationId, u8)>;

/// One way to carry out a step.
#[derive(Clone)]
struct Branch {
    flips: Flips,
    values: SmallVec<[Vector; 2]>,
}

/// A step whose branches are being tried.
struct Fork {
    branches: Vec<Branch>,
    next: usize,
    /// The drawn branch comes alone at first, as the others can be costly and are mostly not needed.
    is_complete: bool,
}

pub struct Walk<'a> {
    pub system: System,
    pub values: Vec<Vector>,
    /// Whether a loop was searched numerically, so that a root may have been missed.
    pub has_searched: bool,
    steps: Vec<&'a Step>,
    drawing: &'a [Vector],
    effort: Effort,
    /// The choices of side that each step is the first to meet.
    choices: Vec<Flips>,
    /// The limits that each step is the last to bear on.
    limits: Vec<Vec<usize>>,
    sided: HashMap<RelationId, Vec<usize>>,
    forks: Vec<Fork>,
    has_begun: bool,
    /// The work that it may still do, in constructions.
    allowance: usize,
}

impl<'a> Walk<'a> {
    /// Only the limits on what `is_known` at the end of the steps are tested.
    pub fn new(
        system: &System,
        steps: Vec<&'a Step>,
        drawing: &'a [Vector],
        effort: Effort,
        is_known: impl Fn(ObjectId) -> bool,
    ) -> Self {
        let mut sided: HashMap<_, Vec<_>> = HashMap::default();
        for (index, constraint) in system.constraints.iter().enumerate().filter(|(_, it)| it.choices() != 0) {
            constraint.origin.into_iter().for_each(|origin| sided.entry(origin).or_default().push(index));
        }
        let (mut met, mut step_of) = (HashSet::default(), vec![0; system.objects.len()]);
        let choices = steps.iter().enumerate().map(|(at, step)| {
            step.objects.iter().for_each(|&id| step_of[id] = at + 1);
            let constraints = step.constraints.iter().map(|&index| &system.constraints[index]);
            let choices =
                constraints.flat_map(|it| [1, 2].into_iter().filter_map(|bit| it.origin.zip(Some(bit & it.choices()))));
            choices.filter(|&choice| choice.1 != 0 && met.insert(choice)).collect()
        });
        let choices = choices.collect();
        let mut limits = vec![Vec::new(); steps.len() + 1];
        for index in system.with_duty(Duty::Limit).filter(|&index| system.constraints[index].objects().all(&is_known)) {
            limits[system.constraints[index].objects().map(|id| step_of[id]).max().unwrap_or(0)].push(index);
        }
        let (system, values) = (system.clone(), drawing.to_vec());
        Self {
            system,
            values,
            has_searched: false,
            steps,
            drawing,
            effort,
            choices,
            limits,
            sided,
            forks: Vec::new(),
            has_begun: false,
            allowance: usize::MAX,
        }
    }

    /// Has it stop when it has done so much more than a few plain runs through the steps.
    pub fn allowing(self, constructions: usize) -> Self {
        Self { allowance: constructions + 4 * self.steps.iter().copied().map(cost_of_try).sum::<usize>(), ..self }
    }

    /// Goes on to the next solution, which is then in `values`. The first is on the drawn sides if there is one.
    /// `tick` hears the share of the work that is done, and can stop it.
    pub fn next(&mut self, tick: &mut dyn FnMut(f64) -> ControlFlow<()>) -> ControlFlow<(), bool> {
        let mut descends = !std::mem::replace(&mut self.has_begun, true);
        if descends && !self.limits[0].iter().all(|&limit| self.system.holds(limit, &self.values)) {
            return ControlFlow::Continue(false);
        }
        loop {
            if descends {
                if self.forks.len() == self.steps.len() {
                    return ControlFlow::Continue(true);
                }
                let branches = self.branches(self.forks.len(), false, &mut |_| ControlFlow::Continue(()))?;
                self.forks.push(Fork { branches, next: 0, is_complete: false });
            }
            let Some(mut fork) = self.forks.pop() else { return ControlFlow::Continue(false) };
            let at = self.forks.len();
            if let Some(left) = fork.next.checked_sub(1) {
                self.flip(&fork.branches[left].flips);
            }
            if fork.next == fork.branches.len() && !fork.is_complete {
                let (done, weight) = self.progress();
                let mut others = self.branches(at, true, &mut |share| tick(done + weight * share))?;
                others.retain(|other| !fork.branches.iter().any(|drawn| self.is_same(at, drawn, other)));
                fork.branches.append(&mut others);
                fork.is_complete = true;
            }
            descends = fork.next < fork.branches.len();
            if descends {
                let branch = &fork.branches[fork.next];
                self.flip(&branch.flips);
                self.steps[at].objects.iter().zip(&branch.values).for_each(|(&id, &value)| self.values[id] = value);
                fork.next += 1;
                self.forks.push(fork);
            }
        }
    }

    pub fn flips(&self) -> Flips {
        self.forks.iter().flat_map(|fork| fork.branches[fork.next - 1].flips.clone()).collect()
    }

    /// The share of the tree that lies behind, and the share that the present step stands for.
    fn progress(&self) -> (f64, f64) {
        self.forks.iter().take(40).fold((0.0, 1.0), |(done, weight), fork| {
            let count = if fork.is_complete { fork.branches.len() } else { 2 } as f64;
            (done + weight * (fork.next - 1) as f64 / count, weight / count)
        })
    }

    fn flip(&mut self, flips: &Flips) {
        flips.iter().for_each(|(relation, choices)| self.system.flip(&self.sided[relation], *choices));
    }

    fn is_same(&self, at: usize, a: &Branch, b: &Branch) -> bool {
        let objects = self.steps[at].objects.iter().zip(a.values.iter().zip(&b.values));
        a.flips == b.flips
            && objects
                .into_iter()
                .all(|(&id, (a, b))| (a - b).norm() <= roots::SAME * self.system.scale(id, &self.values))
    }

    /// The branches of a step that hold: the drawn one, or `all`, the nearest to the drawing first.
    fn branches(
        &mut self,
        at: usize,
        all: bool,
        tick: &mut dyn FnMut(f64) -> ControlFlow<()>,
    ) -> ControlFlow<(), Vec<Branch>> {
        /// A loop with more choices of side than this is searched on the first ones only.
        const MOST_CHOICES: usize = 10;
        let (step, choices) = (self.steps[at], self.choices[at].clone());
        let combinations = if all { 1_usize << choices.len().min(MOST_CHOICES) } else { 1 };
        let mut branches: Vec<Branch> = Vec::new();
        let (cost, mut allowance) = (cost_of_try(step) - usize::from(!all), self.allowance);
        for combination in 0..combinations {
            let chosen = choices.iter().take(MOST_CHOICES).enumerate().filter(|(bit, _)| combination >> bit & 1 == 1);
            let flips: Flips = chosen.map(|(_, &choice)| choice).collect();
            let mut tick = |share: f64| {
                allowance = allowance.checked_sub(cost).map_or(ControlFlow::Break(()), ControlFlow::Continue)?;
                tick((combination as f64 + share) / combinations as f64)
            };
            tick(0.0)?;
            self.flip(&flips);
            for values in self.candidates(step, &self.limits[at + 1].clone(), all, &mut tick)? {
                step.objects.iter().zip(&values).for_each(|(&id, &value)| self.values[id] = value);
                let branch = Branch { flips: flips.clone(), values };
                if step
                    .constraints
                    .iter()
                    .chain(&self.limits[at + 1])
                    .all(|&index| self.system.holds(index, &self.values))
                    && !branches.iter().any(|other| self.is_same(at, other, &branch))
                {
                    branches.push(branch);
                }
            }
            self.flip(&flips);
        }
        self.allowance = allowance;
        let distance = |branch: &Branch| -> f64 {
            let objects = step.objects.iter().zip(&branch.values);
            objects
                .map(|(&id, value)| ((value - self.drawing[id]) / self.system.scale(id, self.drawing)).norm_squared())
                .sum()
        };
        branches.sort_by(|a, b| distance(a).total_cmp(&distance(b)));
        ControlFlow::Continue(branches)
    }

    fn candidates(
        &mut self,
        step: &Step,
        limits: &[usize],
        all: bool,
        tick: &mut dyn FnMut(f64) -> ControlFlow<()>,
    ) -> ControlFlow<(), Vec<SmallVec<[Vector; 2]>>> {
        let (system, values) = (&self.system, &mut self.values[..]);
        step.objects.iter().for_each(|&id| values[id] = self.drawing[id]);
        let mut found = Vec::new();
        let mut keep = |values: &[Vector]| found.push(step.objects.iter().map(|&id| values[id]).collect());
        match &step.method {
            Method::Check
            | Method::Descend(_)
            | Method::Construct(Construction::Place(_) | Construction::Value(_, None)) => keep(values),
            &Method::Construct(Construction::Value(id, Some(index))) => {
                for root in
                    Construction::roots(system, values, id, index).into_iter().take(if all { usize::MAX } else { 1 })
                {
                    values[id].x = root;
                    keep(values);
                }
            }
            Method::Construct(cut @ Construction::Intersect(_)) => match cut.figure(system, values) {
                Some(figure) => {
                    let drawn = cut.figure(system, self.drawing).and_then(|drawn| {
                        let side = (cut.place(&drawn, self.drawing) - drawn.middle).dot(&drawn.pair_axis()?);
                        (side != 0.0).then_some(figure.pair_axis()? * side)
                    });
                    let lead = drawn.unwrap_or(cut.place(&figure, values) - figure.middle);
                    let place = figure.toward(lead);
                    // The opposite of a direction whose sense nothing asks for is the same solution again.
                    let object = system.objects[cut.targets().0];
                    let is_twin = object.kind.is_direction() && !object.oriented && figure.middle.norm() < roots::SAME;
                    let other = figure.pair_axis().filter(|_| all && !is_twin).map(|_| 2.0 * figure.middle - place);
                    self.has_searched |= figure.freedoms() > cut.freedoms();
                    for place in std::iter::once(place).chain(other) {
                        cut.write(system, &figure, place, values);
                        keep(values);
                    }
                }
                None => {
                    self.has_searched = true;
                    Block::in_order(system, step.objects.to_vec(), step.constraints.to_vec()).restore(system, values);
                    keep(values);
                }
            },
            Method::Loop(looped) => {
                self.has_searched = true;
                let search =
                    roots::Search { system, block: &looped.0, torn: looped.1.as_ref(), limits, effort: self.effort };
                for root in if all { search.all(values, tick)? } else { search.nearest(values) } {
                    looped.0.load(values, &root);
                    keep(values);
                }
            }
        }
        ControlFlow::Continue(found)
    }
}

/// Roughly how many constructions take as long as one try at a step.
fn cost_of_try(step: &Step) -> usize {
    let size = if matches!(step.method, Method::Loop(_)) { step.constraints.len() } else { 0 };
    1 + size * size.min(32) / 2
}
