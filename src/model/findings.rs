//! How far a model is determined, and in which other ways it could hold.

use std::ops::ControlFlow;
use std::sync::Arc;

use super::history::Revision;
use super::index::{ConstraintId, Id};
use super::{Culprit, Error, Model, State};
use crate::solver::{Completeness, Diagnosis, Fixings, Net, Progress, Solution};

/// How far a model is determined.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Findings {
    /// The freedoms that are left with every parameter but the measures held.
    pub freedoms: usize,
    /// The geometry and measures that can move, each with the number of independent ways it can.
    pub movable: Vec<(Id, usize)>,
    /// For each redundancy, a smallest set of constraints that depend on each other.
    pub redundancies: Vec<Vec<Culprit>>,
}

/// One solution of a model, for [`Command::Choose`](super::Command::Choose). It stays good until the model is edited.
#[derive(Clone, Debug)]
pub struct Alternative {
    net: Arc<Net>,
    solution: Solution,
    found_in: Revision,
}

impl Alternative {
    pub(super) fn net_for(&self, model: &Model) -> Result<Net, Error> {
        if model.history.last_edit() != self.found_in || model.net.mark() != self.net.mark() {
            return Err(Error::Invalid("the model has been edited since this solution was found".into()));
        }
        Ok(self.net.with_solution(&self.solution))
    }
}

impl Model {
    /// Counts freedoms and finds redundancies. Constraints in conflict are left out, and so is what the mode and the
    /// groups hold.
    pub fn diagnose(&self) -> Findings {
        let fixings = self.standing_fixings();
        let mut diagnosis = self.diagnosis_of(&self.net);
        if fixings != Fixings::default() {
            // What the mode holds for a while makes no constraint redundant.
            diagnosis = Diagnosis { redundancies: diagnosis.redundancies, ..fixings.applied_to(&self.net).diagnose() };
        }
        self.findings(diagnosis)
    }

    /// It may be another net than its own, and costs less the more it has in common with the last.
    pub(super) fn diagnosis_of(&self, net: &Net) -> Diagnosis {
        self.diagnosed.try_lock().map_or_else(|_| net.diagnose(), |mut memory| net.diagnose_with(&mut memory))
    }

    /// The soft constraints that cannot hold at present.
    pub fn dropped(&self) -> Vec<ConstraintId> {
        self.constraints().filter(|&id| self.constraint(id).state == State::Dropped).collect()
    }

    /// The checks that are false at present.
    pub fn failing(&self) -> Vec<ConstraintId> {
        self.constraints().filter(|&id| self.is_failing(id)).collect()
    }

    pub(super) fn is_failing(&self, id: ConstraintId) -> bool {
        self.bindings.checks.get(&id).is_some_and(|check| check.slack(&self.net) < 0.0) && !self.is_absent(id)
    }

    /// Up to `cap` solutions, the nearest to the drawing first, and whether there may be more. `progress` is called
    /// often, and can end the search. A mechanism is searched with its drive where it is. A model that can still move
    /// gives its findings instead.
    pub fn solutions(
        &self,
        cap: usize,
        mut progress: impl FnMut(Progress) -> ControlFlow<()>,
    ) -> Result<(Vec<Alternative>, Completeness), Findings> {
        let solutions = self.net.solutions(cap, &mut progress).or_else(|loose| {
            let items = vec![(self.item_of(self.drive().ok_or(loose)?), true)];
            Fixings { items, ..Fixings::default() }.applied_to(&self.net).solutions(cap, &mut progress)
        });
        let solutions = solutions.map_err(|loose| self.findings(loose.0))?;
        let (net, found_in) = (Arc::new(self.net.clone()), self.history.last_edit());
        let alternatives =
            solutions.list.into_iter().map(|solution| Alternative { net: net.clone(), solution, found_in });
        Ok((alternatives.collect(), solutions.completeness))
    }

    fn findings(&self, diagnosis: Diagnosis) -> Findings {
        let mut movable: Vec<_> =
            diagnosis.movable.iter().filter_map(|&(item, ways)| Some((self.id_of(item)?, ways))).collect();
        movable.retain(|(id, _)| !matches!(id, Id::Solid(_) | Id::Feature(_)));
        movable.sort_unstable();
        let mut redundancies: Vec<_> = diagnosis.redundancies.iter().map(|causes| self.culprits(causes)).collect();
        redundancies.sort_by_key(|set| set.iter().map(|culprit| culprit.id).collect::<Vec<_>>());
        Findings { freedoms: diagnosis.freedoms, movable, redundancies }
    }
}
