//! Instances are not stored. What an edit leaves different in one is written into the scene as an item of its own.

use foldhash::HashSet;

use super::Model;
use super::build::{Placement, maker};
use super::index::{FeatureId, GeometryId, Id};
use super::patch::{Patch, Slot, reach};
use super::scene::{Entry, Feature};
use crate::solver::Fixings;

impl Model {
    /// Of geometry and measures, only what the constraints leave free has to be kept, and what has whole turns in it.
    pub(super) fn store_overrides(&mut self) -> Vec<Patch> {
        let (mut patches, mut changes) = (Vec::new(), Vec::<(Id, Entry, bool)>::new());
        for id in self.parameters().filter(|&id| !self.index.is_written(id)) {
            let written = self.index.param(&self.scene, id);
            let changed = self.changed_param(id).filter(|_| written.reads.is_none());
            changes.extend(
                changed
                    .map(|it| (it.measure && it.fixed == written.fixed, it))
                    .map(|(follows, it)| (id.into(), it.into(), follows)),
            );
        }
        for id in self.geometries().filter(|&id| !self.index.is_written(id)) {
            let drawn = Some(self.index.shape(&self.scene, id)).filter(|drawn| drawn.fixed().is_some());
            let placed = drawn
                .zip(maker(&self.index, id.into()))
                .map(|(drawn, instance)| self.placement(instance, id).apply(drawn));
            let changed = placed.and_then(|placed| Some((self.changed_geometry(id, &placed)?, placed.fixed())));
            changes.extend(
                changed
                    .map(|(it, was_fixed)| (it.fixed() == Some(false) && was_fixed == Some(false), it))
                    .map(|(follows, it)| (id.into(), it.into(), follows)),
            );
        }
        let free = if changes.iter().any(|change| change.2) { self.free_in_instances() } else { HashSet::default() };
        changes.retain(|&(id, _, may_follow)| !may_follow || free.contains(&id) || self.counts_turns(self.owner(id)));
        for (id, entry, _) in changes {
            match (id, entry) {
                (Id::Param(id), Entry::Parameter(param)) => self.store_param(id, param, &mut patches),
                (_, entry) => self.overwrite(id, entry, &mut patches),
            }
        }
        patches
    }

    /// Whether a feature measures an angle. No geometry tells how often that has been round.
    fn counts_turns(&self, feature: FeatureId) -> bool {
        let mut params = self.index.features[feature.0].all_params().map(|id| &self.bindings.params[id.0]);
        params.any(|param| param.is_measure && param.stored.is_some() && param.unit.is_angle())
    }

    pub(super) fn placement(&self, instance: FeatureId, id: GeometryId) -> Placement {
        Placement::of((&self.scene, &self.index, &self.bindings, &self.net), instance, id)
    }

    /// What could move though all that the scene has stayed.
    fn free_in_instances(&self) -> HashSet<Id> {
        let written = self
            .geometries()
            .filter(|&id| self.index.is_written(id) && self.index.shape(&self.scene, id).fixed().is_some());
        let items = written.map(|id| (self.bindings.things[id.0].into(), true)).collect();
        let movable = Fixings { items, ..Fixings::default() }.applied_to(&self.net).diagnose().movable;
        movable.into_iter().filter_map(|(item, _)| self.id_of(item)).collect()
    }

    /// Writes a parameter or geometry, and adds what undoes that to `patches`.
    pub(super) fn overwrite(&mut self, id: Id, entry: Entry, patches: &mut Vec<Patch>) {
        let mut patch = match (id, entry) {
            (Id::Param(param), Entry::Parameter(entry)) if self.index.is_lasting(id) => Patch::Param(param, entry),
            (Id::Geometry(shape), Entry::Geometry(entry)) if self.index.is_lasting(id) => Patch::Geometry(shape, entry),
            (_, entry) => {
                let (owner, name) = (self.owner(id), self.name(id).to_owned());
                if self.index.feature(&self.scene, owner).with.contains_key(name.as_str()) {
                    patches.extend(self.rewrite_shell(owner, |shell| _ = shell.with.shift_remove(name.as_str())));
                }
                let path = self.reference(owner);
                reach(&mut self.scene, &path, patches);
                Patch::Splice(path.join(&name), Slot::last(entry))
            }
        };
        patch.swap(&mut self.scene, &self.index);
        patches.push(patch);
        self.index.adopt(&self.scene, id);
    }

    /// Changes all of a feature but its items, and gives the patches that undo that.
    pub(super) fn rewrite_shell(&mut self, id: FeatureId, change: impl FnOnce(&mut Feature)) -> Vec<Patch> {
        let (path, mut patches) = (self.reference(id), Vec::new());
        if let Some(feature) = reach(&mut self.scene, &path, &mut patches) {
            patches.push(Patch::Shell(path, Box::new(feature.shell())));
            change(feature);
        }
        self.index.adopt(&self.scene, id.into());
        patches
    }
}
