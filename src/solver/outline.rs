//! A plan, for people to read.

use super::diagnosis::Cause;
use super::net::{Item, Net};
use super::object::{Kind, ObjectId};
use super::plan::{Construction, Footing, Method, Plan, Step};
use super::search::resting_order;
use super::system::{Merging, System};

/// One step of a plan.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct PlannedStep {
    /// How it goes about it.
    pub technique: Technique,
    /// What it computes. Values that only the solver knows have no item.
    pub targets: Vec<(Option<Item>, Aspect)>,
    /// The relations that hold from here on.
    pub relations: Vec<Cause>,
}

/// How a step is solved.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Technique {
    /// Nothing is computed, and a relation is only tested.
    Check,
    /// In closed form.
    Construct,
    /// In closed form, as near to where it was as its loci allow.
    Nearest,
    /// Carried along with a rigid part.
    Place,
    /// By iterating on so many torn variables, and constructing the rest.
    Tear(usize),
    /// By iterating on so many unknowns at once.
    Iterate(usize),
}

/// The side of an item that a step computes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
#[allow(missing_docs, reason = "plain words")]
pub enum Aspect {
    Value,
    Position,
    Direction,
}

impl Net {
    /// The steps that build a settled net from its fixed things and parameters.
    pub fn steps(&self) -> Vec<PlannedStep> {
        let parts = self.parts(|id| self.objects[id].is_unknown_at_rest());
        let steps = parts.into_iter().flat_map(|part| {
            let (mut system, values) = System::extract(self, part, &[]);
            system.keep_holding(&values);
            system.fix_parameters();
            system.simplify(&values, Merging::All);
            outline(self, &system, Plan::new(&system, &resting_order(&system), &values, Footing::Open).steps.iter())
        });
        steps.collect()
    }
}

pub(super) fn outline<'a>(net: &Net, system: &System, steps: impl Iterator<Item = &'a Step>) -> Vec<PlannedStep> {
    let described = steps.map(|step| describe(net, system, step));
    described.filter(|step| !(step.targets.is_empty() && step.relations.is_empty())).collect()
}

pub(super) fn describe(net: &Net, system: &System, step: &Step) -> PlannedStep {
    let target = |&id: &ObjectId| {
        let owner = system.sources.get(id.index()).and_then(|&source| net.owners[source]);
        let aspect = match (system.kind(id), owner) {
            (Kind::Direction(_), _) => Aspect::Direction,
            (Kind::Scalar(_), None | Some(Item::Scalar(_))) => Aspect::Value,
            _ => Aspect::Position,
        };
        (owner, aspect)
    };
    let unknowns = step.objects.iter().map(|&id| system.kind(id).freedoms()).sum();
    let technique = match &step.method {
        Method::Check => Technique::Check,
        Method::Construct(Construction::Place(_)) => Technique::Place,
        Method::Construct(construction) if construction.freedoms() > 0 => Technique::Nearest,
        Method::Construct(_) => Technique::Construct,
        Method::Loop(looped) => {
            looped.1.as_ref().map_or(Technique::Iterate(unknowns), |torn| Technique::Tear(torn.variables()))
        }
        Method::Descend(_) => Technique::Iterate(unknowns),
    };
    let origins = step.constraints.iter().filter_map(|&index| system.constraints[index].origin);
    let mut relations: Vec<Cause> = origins.map(|origin| Cause::of(net, origin)).collect();
    relations.sort_unstable();
    relations.dedup();
    PlannedStep { technique, targets: step.objects.iter().map(target).collect(), relations }
}
