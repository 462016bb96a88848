//! Carries out amendments, for good or as proposals.

use super::{Amendment, Shortfall};
use crate::model::Model;
use crate::model::error::Error;
use crate::model::gesture::Gesture;
use crate::model::index::Index;
use crate::model::patch::{Patch, differences, swap_all};
use crate::model::scene::{Reference, Scene};
use crate::solver::Frame;

/// An amendment that is in the scene, and not yet in the history.
#[derive(Clone, Debug)]
pub struct Proposal {
    label: String,
    patches: Vec<Patch>,
    /// What was current before it.
    current: Option<Reference>,
    only_moves_labels: bool,
    pub(super) shortfall: Option<Shortfall>,
}

impl Model {
    /// Whether a proposed amendment is on show.
    pub fn has_proposal(&self) -> bool {
        matches!(self.gesture, Some(Gesture::Proposal(_)))
    }

    /// Takes the place of the proposal before, which is gone even if this one fails.
    pub(in crate::model) fn propose(&mut self, amendment: &Amendment) -> Result<(), Error> {
        let has_owner = |path: &Reference| self.index.item(&path.split().0).is_some_and(|id| self.index.is_written(id));
        let mut keeps_net = amendment.only_moves_labels() && amendment.steps.iter().all(|(path, _)| has_owner(path));
        let mut current = self.current_path();
        if let Some(id) =
            amendment.removed().filter_map(|path| self.index.item(path)).find(|&id| !self.index.is_written(id))
        {
            return Err(Error::Invalid(format!(
                "{} comes from a template; it can be suppressed, but not deleted",
                self.path(id)
            )));
        }
        let frames = if self.has_proposal() { Vec::new() } else { self.frames_at_risk(amendment) };
        let amendment = &if self.has_proposal() { amendment.clone() } else { self.with_loose_ends_tied(amendment) };
        if let Some(Gesture::Proposal(mut earlier)) = self.gesture.take() {
            self.take_back(&mut earlier);
            (current, keeps_net) = (earlier.current, keeps_net && earlier.only_moves_labels);
        }
        let mut proposal = Proposal {
            label: amendment.label.clone(),
            patches: Vec::new(),
            current,
            only_moves_labels: keeps_net,
            shortfall: None,
        };
        match self.amend(amendment, frames, &mut proposal) {
            Ok(()) => {
                self.gesture = Some(Gesture::Proposal(proposal));
                Ok(())
            }
            Err(error) => {
                self.withdraw(proposal);
                Err(self.with_new_ids(error))
            }
        }
    }

    /// Goes over to another scene in one undo step, unless that makes no sense or fails a check.
    pub(in crate::model) fn replace_scene(
        &mut self,
        label: String,
        scene: &Scene,
        current: Option<Reference>,
        check: impl FnOnce(&Self) -> Result<(), Error>,
    ) -> Result<(), Error> {
        let (index, patches) = (Index::new(scene)?, differences(&self.scene, scene));
        let mut proposal =
            Proposal { label, patches, current: self.current_path(), only_moves_labels: false, shortfall: None };
        proposal.patches.iter_mut().for_each(|patch| patch.swap(&mut self.scene, &self.index));
        self.index = index;
        let built = self.restructure(current.as_ref()).map_err(Error::from).and_then(|()| check(self));
        match built.and_then(|()| self.conclude()) {
            Ok(patches) => proposal.patches.extend(patches),
            Err(error) => {
                self.withdraw(proposal);
                return Err(error);
            }
        }
        self.accept(proposal);
        Ok(())
    }

    pub(in crate::model) fn accept(&mut self, proposal: Proposal) {
        self.history.record(proposal.label, proposal.patches, proposal.only_moves_labels);
    }

    pub(in crate::model) fn withdraw(&mut self, mut proposal: Proposal) {
        self.gesture = None;
        self.take_back(&mut proposal);
        if !proposal.only_moves_labels {
            // The scene has been in this state before.
            _ = self.restructure(proposal.current.as_ref());
        }
    }

    fn take_back(&mut self, Proposal { patches, only_moves_labels, .. }: &mut Proposal) {
        match only_moves_labels {
            true => patches.iter_mut().rev().for_each(|patch| patch.swap(&mut self.scene, &self.index)),
            false => swap_all(patches, &mut self.scene, &mut self.index),
        }
    }

    fn amend(
        &mut self,
        amendment: &Amendment,
        frames: Vec<(Reference, Frame)>,
        proposal: &mut Proposal,
    ) -> Result<(), Error> {
        amendment.write(&mut self.scene, &mut proposal.patches)?;
        if proposal.only_moves_labels {
            return Ok(());
        }
        self.index = Index::new(&self.scene)?;
        amendment.shorten(&mut self.scene, &self.index);
        self.steady(frames, &mut proposal.patches)?;
        self.restructure(amendment.current.as_ref().or(proposal.current.as_ref()))?;
        let before = self.baseline.0.clone();
        for (path, text) in &amendment.values {
            let id = self.find_parameter(path.as_str())?;
            self.retype(id, self.working_value(id, text)?)?;
        }
        for (geometry, by) in &amendment.shifts {
            proposal.shortfall = self.shift_all(geometry, *by)?;
        }
        self.baseline.0.iter_mut().zip(before).for_each(|(value, before)| *value = before);
        for path in &amendment.locks {
            let id = self.find_parameter(path.as_str())?;
            self.net.fix(self.bindings.params[id.0].scalar, true);
        }
        proposal.patches.extend(self.conclude()?);
        Ok(())
    }
}
