//! Makes the net and the solids anew from the scene, and keeps them up to date.

use std::hash::{BuildHasher, Hash, Hasher};
use std::time::Duration;

use foldhash::quality::FixedState;

use super::bodies::Built;
use super::growth::Growth;
use super::index::{FeatureId, Id, Index, ParamId};
use super::scene::Reference;
use super::{Current, Fault, Model, build};
use crate::solver::Fixings;

impl Model {
    /// Builds all again from a scene whose items have changed. If `current` is gone, the nearest feature around it is.
    pub(super) fn restructure(&mut self, current: Option<&Reference>) -> Result<(), Fault> {
        self.current = Current::None;
        self.rebuild()?;
        let mut outwards = std::iter::successors(current.cloned(), |path| Some(path.split().0));
        self.current = match outwards.find_map(|path| self.find(path.as_str()).ok()) {
            None => Current::None,
            Some(Id::Param(id)) => Current::Parameter(id),
            Some(Id::Feature(id)) => Current::Feature(id),
            Some(_) => Current::Feature(FeatureId::ROOT),
        };
        Ok(())
    }

    /// The path of what is current, which outlasts a change of numbers.
    pub(super) fn current_path(&self) -> Option<Reference> {
        self.current_id().map(|id| self.reference(id))
    }

    pub(super) fn current_id(&self) -> Option<Id> {
        match self.current {
            Current::None => None,
            Current::Feature(id) => Some(id.into()),
            Current::Parameter(id) => Some(id.into()),
        }
    }

    /// After a fault, the ids are still good, but instances may be missing.
    pub(super) fn rebuild(&mut self) -> Result<(), Fault> {
        self.build_lasting_items()?;
        let grown = self.come_to_rest().or_else(|fault| self.build_lasting_items().and(Err(fault)));
        self.bodies.truncate(self.index.solids.len());
        if self.growth.has_begun {
            self.refresh_bodies(Duration::MAX, true);
        }
        self.layout = self.fingerprint();
        grown
    }

    /// Builds and solves all but the instances that come and go.
    fn build_lasting_items(&mut self) -> Result<(), Fault> {
        if self.growth.has_begun {
            self.index = Index::new(&self.scene)?;
        }
        self.growth = Growth::default();
        (self.net, self.bindings) = build::build(&self.scene, &self.index, &self.bevels)?;
        self.version += 1;
        self.readings.clear();
        self.fixings = Fixings::default();
        self.adopt_bodies(0);
        self.refresh_bodies(Duration::MAX, true);
        // A bevel's plane depends on how its edge lies, and the edge of the next may be on that plane.
        for _ in 0..self.index.solids.len() {
            let bevels = self.survey_bevels();
            if bevels == self.bevels {
                break;
            }
            (self.net, self.bindings) = build::build(&self.scene, &self.index, &bevels)?;
            self.bevels = bevels;
            self.bodies.iter_mut().filter(|built| built.body.is_err()).for_each(Built::forget);
            self.refresh_bodies(Duration::MAX, true);
        }
        self.mark_baseline(None);
        self.settle_net();
        Ok(())
    }

    /// Drops the gesture, and goes back to what the scene says.
    pub(super) fn start_afresh(&mut self) {
        self.gesture = None;
        // The scene has been in this state before.
        _ = self.restructure(self.current_path().as_ref());
    }

    fn fingerprint(&self) -> u64 {
        let (index, mut hasher) = (&self.index, FixedState::default().build_hasher());
        self.features().flat_map(|id| index.contents(id)).for_each(|id| {
            (id, self.path(id), index.hidden.contains(&id), index.suppressed.contains(&id)).hash(&mut hasher)
        });
        // Instances that came later had numbers that may stand for others now.
        (&self.bindings.things, self.growths).hash(&mut hasher);
        for solid in &self.bindings.solids {
            (solid.is_used_up, Vec::from_iter(&solid.faces)).hash(&mut hasher);
        }
        hasher.finish()
    }

    pub(super) fn settle_net(&mut self) {
        let mut net = std::mem::take(&mut self.net);
        self.conflicts =
            net.settle_ranked(|set| self.loading_order(set)).err().map_or(Vec::new(), |conflicts| conflicts.sets);
        self.net = net;
    }

    /// Brings the solids up to date with the net.
    pub(super) fn refresh(&mut self) {
        self.version += 1;
        self.refresh_bodies(if self.is_moving() { self.patience } else { Duration::MAX }, false);
        self.refresh_readings();
    }

    pub(super) fn mark_baseline(&mut self, set: Option<ParamId>) {
        self.trail = None;
        self.baseline = (self.bindings.params.iter().map(|param| self.net.value(param.scalar)).collect(), set);
    }
}
