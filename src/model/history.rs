//! Undo and redo. A step holds only the items that it changed.

use super::Model;
use super::index::Index;
use super::patch::{Patch, swap_all};
use super::scene::Scene;

/// The label of a step that only goes over to another solution.
pub const CHOICE: &str = "Choose a solution";

/// Names a state of a model's scene. Undoing an edit brings the earlier one back, so it tells whether there is
/// anything to save.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Revision(u64);

#[derive(Clone, Debug)]
struct Step {
    label: String,
    patches: Vec<Patch>,
    leads_to: Revision,
    only_moves_labels: bool,
}

#[derive(Clone, Debug, Default)]
pub struct History {
    done: Vec<Step>,
    undone: Vec<Step>,
    count: u64,
}

impl History {
    /// Takes patches that have been swapped in. An edit that changed nothing is no step.
    pub fn record(&mut self, label: String, patches: Vec<Patch>, only_moves_labels: bool) {
        if !patches.is_empty() {
            self.count += 1;
            self.done.push(Step { label, patches, leads_to: Revision(self.count), only_moves_labels });
            self.undone.clear();
        }
    }

    /// The revision before any solutions were chosen.
    pub fn last_edit(&self) -> Revision {
        self.done.iter().rfind(|step| step.label != CHOICE).map_or(Revision::default(), |step| step.leads_to)
    }

    /// The number of steps up to a revision, if undoing would lead there.
    fn steps_to(&self, revision: Revision) -> Option<usize> {
        let found = self.done.iter().rposition(|step| step.leads_to == revision).map(|at| at + 1);
        found.or((revision == Revision::default()).then_some(0))
    }

    /// Says whether there was anything to take back.
    pub fn rewind(&mut self, scene: &mut Scene, index: &mut Index, revision: Revision) -> bool {
        let steps = self.steps_to(revision).map_or(0, |kept| self.done.len() - kept);
        for _ in 0..steps {
            self.step(scene, index, true);
            self.undone.clear();
        }
        steps > 0
    }

    pub fn bundle(&mut self, since: Revision, label: String) {
        let steps = self.done.split_off(self.steps_to(since).unwrap_or(self.done.len()));
        if let Some(leads_to) = steps.last().map(|last| last.leads_to) {
            self.done.push(Step {
                label,
                leads_to,
                only_moves_labels: steps.iter().all(|step| step.only_moves_labels),
                patches: steps.into_iter().flat_map(|step| step.patches).collect(),
            });
        }
    }

    /// Goes one step back or forth. Says whether there was one.
    pub fn step(&mut self, scene: &mut Scene, index: &mut Index, is_back: bool) -> bool {
        let (from, to) = if is_back { (&mut self.done, &mut self.undone) } else { (&mut self.undone, &mut self.done) };
        let Some(mut step) = from.pop() else { return false };
        swap_all(&mut step.patches, scene, index);
        to.push(step);
        true
    }
}

impl Model {
    /// The state that the scene is in.
    pub fn revision(&self) -> Revision {
        self.history.done.last().map_or(Revision::default(), |step| step.leads_to)
    }

    /// The same, but for labels that have been moved since.
    pub fn solved_revision(&self) -> Revision {
        self.history.done.iter().rfind(|step| !step.only_moves_labels).map_or(Revision::default(), |step| step.leads_to)
    }

    /// Whether the scene is in a state, or undoing would lead there.
    pub fn has_come_from(&self, revision: Revision) -> bool {
        self.history.steps_to(revision).is_some()
    }

    /// What undo would take back.
    pub fn undo_label(&self) -> Option<&str> {
        self.history.done.last().map(|step| step.label.as_str())
    }

    /// What redo would do again.
    pub fn redo_label(&self) -> Option<&str> {
        self.history.undone.last().map(|step| step.label.as_str())
    }
}
