//! Turns a system and a ranking into a list of steps.

mod cluster;
mod construction;
mod freedom;
mod leash;
mod matching;
mod release;
mod rigid;
mod sequence;
mod tearing;

use smallvec::SmallVec;

pub(super) use cluster::is_bar;
pub(super) use construction::{Construction, Intersection};
pub(super) use release::Release;
pub(super) use tearing::Torn;

use super::algebra::Block;
use super::object::{ObjectId, Vector};
use super::system::System;

#[derive(Clone, Debug)]
pub(super) enum Method {
    /// There is nothing to compute; the constraints hold or they do not.
    Check,
    Construct(Construction),
    /// Objects that depend on each other, with a way to cut the loop open if there is a good one.
    Loop(Box<(Block, Option<Torn>)>),
    /// The last object of the block changes as little as it can, and the others help it.
    Descend(Box<Block>),
}

#[derive(Clone, Debug)]
pub(super) struct Step {
    pub method: Method,
    /// What it computes.
    pub objects: SmallVec<[ObjectId; 2]>,
    /// What holds from here on.
    pub constraints: SmallVec<[usize; 4]>,
}

impl Step {
    /// What it reads, which includes what it computes.
    pub fn inputs<'a>(&'a self, system: &'a System) -> impl Iterator<Item = ObjectId> + 'a {
        let construction = if let Method::Construct(construction) = &self.method { Some(construction) } else { None };
        let named = self.constraints.iter().flat_map(|&index| system.constraints[index].objects());
        self.objects.iter().copied().chain(named).chain(construction.into_iter().flat_map(Construction::anchors))
    }

    pub fn holds(&self, system: &System, values: &[Vector]) -> bool {
        self.constraints.iter().all(|&index| system.holds(index, values))
    }
}

#[derive(Clone, Debug)]
pub(super) struct Plan {
    pub steps: Vec<Step>,
    /// How many of each object's freedoms the constraints take. With the rest it keeps its value.
    pub taken: Vec<usize>,
    /// The fixed points that a dragged one is chained to, each with the length of the chain.
    pub moorings: Vec<(Vector, f64)>,
}

/// Whether the state that a plan is made in already satisfies the constraints.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Footing {
    /// It does, so the shape of a rigid part can be copied from it.
    Solved,
    /// It is only a drawing, or other shapes are wanted.
    Open,
}

impl Plan {
    /// `order` lists the unknowns, starting with the one that keeps its value longest. All else is given.
    pub fn new(system: &System, order: &[ObjectId], values: &[Vector], footing: Footing) -> Self {
        let freedoms = freedom::distribute(system, order, values);
        let sample = freedoms.witness.as_deref().unwrap_or(values);
        let shapes = (footing == Footing::Solved).then_some(values);
        let steps = sequence::steps(system, order, &freedoms, sample, shapes);
        Self { steps, taken: freedoms.taken, moorings: Vec::new() }
    }

    /// Whether an unknown keeps some freedom.
    pub fn leaves_free(&self, system: &System, id: ObjectId) -> bool {
        self.taken[id] < system.kind(id).freedoms()
    }

    /// The steps that `is_source` picks or that read what has `changed`, and all that follow from them.
    pub fn downstream(&self, system: &System, changed: &mut [bool], is_source: impl Fn(&Step) -> bool) -> Vec<bool> {
        let affected = self.steps.iter().map(|step| {
            let affected = is_source(step) || step.inputs(system).any(|id| changed[id]);
            step.objects.iter().for_each(|&id| changed[id] |= affected);
            affected
        });
        affected.collect()
    }

    /// The steps that `is_sink` picks and all that they depend on, and the objects that those read.
    pub fn upstream(&self, system: &System, is_sink: impl Fn(usize) -> bool) -> (Vec<bool>, Vec<bool>) {
        let (mut needed, mut read) = (vec![false; self.steps.len()], vec![false; system.objects.len()]);
        for (at, step) in self.steps.iter().enumerate().rev() {
            needed[at] = is_sink(at) || step.objects.iter().any(|&id| read[id]);
            step.inputs(system).filter(|_| needed[at]).for_each(|id| read[id] = true);
        }
        (needed, read)
    }
}
