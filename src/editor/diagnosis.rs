//! What can move and what is in conflict, as of the last finished edit.

use bevy::prelude::*;
use foldhash::HashSet;

use super::Stage;
use super::document::{Document, Renumbered};
use super::drafting::flat::loose_ends;
use super::panels::FindingsList;
use crate::model::scene::{Entry, Name, Solid};
use crate::model::{ConstraintId, Culprit, Findings, Id, Model, Revision, SolidId};
use crate::solver::Thing;

pub fn plugin(app: &mut App) {
    app.init_resource::<Diagnosis>().add_systems(Update, diagnose.in_set(Stage::Sync));
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Freedom {
    Movable,
    Determined,
    InConflict,
}

#[derive(Resource, Default)]
pub struct Diagnosis {
    pub findings: Findings,
    pub conflicts: Vec<Vec<Culprit>>,
    /// The paths of faces that are named, but cut away.
    pub vanished: Vec<String>,
    /// The solids that cannot be built, but for those that are made from such.
    pub broken: Vec<SolidId>,
    /// Where the contours of those are open.
    pub gaps: Vec<Thing>,
    pub failing: Vec<ConstraintId>,
    in_conflict: HashSet<Id>,
    made_in: Revision,
    mode: Option<Name>,
}

impl Diagnosis {
    pub fn freedom(&self, id: Id) -> Freedom {
        if self.in_conflict.contains(&id) {
            Freedom::InConflict
        } else if self.findings.movable.binary_search_by_key(&id, |&(id, _)| id).is_ok() {
            Freedom::Movable
        } else {
            Freedom::Determined
        }
    }
}

fn diagnose(
    mut renumbered: MessageReader<Renumbered>,
    document: Res<Document>,
    mut diagnosis: ResMut<Diagnosis>,
    mut list: ResMut<FindingsList>,
) {
    let model = document.model();
    if renumbered.read().count() > 0
        || diagnosis.made_in != model.solved_revision()
        || diagnosis.mode.as_ref() != model.mode()
    {
        let conflicts = model.conflicts();
        list.is_open |= diagnosis.made_in != model.solved_revision() && conflicts.len() > diagnosis.conflicts.len();
        let culprits = conflicts.iter().flatten().filter_map(|culprit| culprit.id);
        let in_conflict = culprits.flat_map(|id| with_operands(model, id)).collect();
        let vanished = model.vanished().into_iter().map(str::to_owned).collect();
        let is_broken = |id: &SolidId| model.solid(*id).body.is_err();
        let broken = Vec::from_iter(
            model.solids().filter(|id| is_broken(id) && !model.solid(*id).operands.iter().any(is_broken)),
        );
        let contours = |id: SolidId| {
            let is_sweep = matches!(model.entry(id), Entry::Solid(Solid::Sweep { .. }));
            model.profiles(id).take(if is_sweep { 1 } else { usize::MAX })
        };
        *diagnosis = Diagnosis {
            gaps: broken.iter().copied().flat_map(contours).flat_map(|profile| loose_ends(model, profile)).collect(),
            failing: model.failing(),
            broken,
            findings: model.diagnose(),
            conflicts,
            vanished,
            in_conflict,
            made_in: model.solved_revision(),
            mode: model.mode().cloned(),
        };
    }
}

/// An item and, if it is a constraint, the geometry that it names.
fn with_operands(model: &Model, id: Id) -> Vec<Id> {
    let is_shown = |operand: &Id| matches!((id, operand), (Id::Constraint(_), Id::Geometry(_)));
    std::iter::once(id).chain(model.operands(id).filter(is_shown)).collect()
}
