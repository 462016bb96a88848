//! An instance that something names is made whatever its condition says, so that no name is ever left dangling.

use super::call::number_in;
use super::pattern::long_paths;
use super::{FeatureId, Id, Index, MOST_INSTANCES, Presence, Role};
use crate::expr::Phrase;
use crate::model::error::Fault;
use crate::model::lookup::Target;
use crate::model::scene::{Feature, Scene, Section, first_step, steps};

impl Index {
    /// Gives a pending instance its items.
    pub fn grow(&mut self, scene: &Scene, id: FeatureId) -> Result<(), Fault> {
        self.features[id.0].presence = Presence::Ghost;
        self.fill(scene, id)
    }

    /// Makes what the features that are new since the last time name, and what that names.
    pub fn meet_demands(&mut self, scene: &Scene) -> Result<(), Fault> {
        if self.features[0].sites.is_empty() {
            return Ok(());
        }
        loop {
            let (id, paths) = match self.searched {
                [at, _] if at < self.features.len() => {
                    self.searched[0] += 1;
                    (FeatureId(at), self.paths_of_call(scene, FeatureId(at)))
                }
                [_, at] if at < self.filled.len() => {
                    self.searched[1] += 1;
                    (self.filled[at], self.paths_of_items(scene, self.filled[at]))
                }
                _ => return Ok(()),
            };
            paths.into_iter().try_for_each(|(scope, path)| self.demand(scene, scope, &path, id))?;
        }
    }

    fn paths_of_call(&self, scene: &Scene, id: FeatureId) -> Vec<(FeatureId, String)> {
        let (instance, mut paths) = (self.features[id.0].instance(), Vec::new());
        let given =
            instance.iter().flat_map(|it| it.aliases.iter().map(|it| &it.1).chain(it.values.iter().map(|it| &it.1)));
        let texts = given.map(|it| (it.scope, &it.text)).chain(self.count_text(scene, id).map(|text| (id, text)));
        for (scope, text) in texts.filter(|(_, text)| text.as_str().contains(['.', '['])) {
            paths.extend(Phrase::new(text.as_str()).names().into_iter().map(|path| (scope, path.to_owned())));
        }
        if let Some(mut when) = instance.and_then(|it| it.when.clone()) {
            paths.extend(when.mentions().names().map(|path| (id, path.to_owned())));
        }
        paths
    }

    fn paths_of_items(&self, scene: &Scene, id: FeatureId) -> Vec<(FeatureId, String)> {
        let mut paths = Vec::from_iter(self.features[id.0].patterns.iter().flat_map(|it| it.long_paths.clone()));
        if self.is_written(id) {
            let Feature { params, geometry, constraints, solids, .. } = self.feature(scene, id);
            let (params, geometry, constraints, solids) =
                (params.clone(), geometry.clone(), constraints.clone(), solids.clone());
            paths.extend(long_paths(Feature {
                params,
                geometry,
                constraints,
                solids,
                ..self.feature(scene, id).shell()
            }));
        }
        for mode in scene.modes.values().filter(|_| id == FeatureId::ROOT) {
            let lists = [&mode.priority, &mode.pliant, &mode.fix, &mode.free, &mode.handles];
            paths.extend(lists.into_iter().flatten().chain(mode.groups.keys()).map(ToString::to_string));
        }
        let motion = scene.motion.drive.iter().chain(&scene.motion.traces).filter(|_| id == FeatureId::ROOT);
        paths.into_iter().chain(motion.map(ToString::to_string)).map(|path| (id, path)).collect()
    }

    /// A path that leads nowhere is left for the builder to report.
    fn demand(&mut self, scene: &Scene, scope: FeatureId, path: &str, namer: FeatureId) -> Result<(), Fault> {
        let mut names = steps(path).peekable();
        let knows = |&outer: &FeatureId| self.step(outer, first_step(path).0, 0).is_some();
        let start = if path.starts_with('.') { Some(FeatureId::ROOT) } else { self.outwards(scope).find(knows) };
        let Some(mut at) = start else { return Ok(()) };
        while let Some(name) = names.next() {
            if let (Role::Row(_), Some(number)) = (&self.features[at.0].role, number_in(name)) {
                self.reach_member(scene, at, number)?;
            }
            let Some(Target::Item(Id::Feature(inner))) = self.step(at, name, 0) else { break };
            let is_member = self.features[inner.0].instance().is_some_and(|it| it.number.is_some());
            if (is_member || names.peek().is_some())
                && self.features[inner.0].host == inner
                && !self.outlasts(inner, namer)
            {
                self.features[inner.0].is_pinned = true;
                if self.features[inner.0].presence == Presence::Pending {
                    self.grow(scene, inner)?;
                }
            }
            at = inner;
        }
        Ok(())
    }

    /// Makes the instances of a row before one, and that one at least pending.
    fn reach_member(&mut self, scene: &Scene, row: FeatureId, number: usize) -> Result<(), Fault> {
        if number >= MOST_INSTANCES {
            return Err(self.call_fault(
                row,
                Section::Count,
                None,
                format!("it can never have an instance [{number}]"),
            ));
        }
        while self.features[row.0].members.len() <= number {
            let last = self.features[row.0].members.last().copied();
            last.filter(|it| self.features[it.0].presence == Presence::Pending)
                .map(|it| self.grow(scene, it))
                .transpose()?;
            self.add_member(scene, row)?;
        }
        Ok(())
    }

    /// Whether an instance is there for as long as a feature is: it is around it, or earlier in the same row.
    fn outlasts(&self, instance: FeatureId, feature: FeatureId) -> bool {
        let place = |id: FeatureId| Some((self.entry(id).owner, self.features[id.0].instance()?.number?));
        let is_later =
            |outer| place(outer).zip(place(instance)).is_some_and(|(own, other)| own.0 == other.0 && own.1 > other.1);
        self.outwards(feature).any(|outer| outer == instance || is_later(outer))
    }
}
