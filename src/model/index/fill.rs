//! Gives features their items, and takes them away again.

use std::sync::Arc;

use foldhash::HashMap;
use foldhash::fast::RandomState;
use indexmap::IndexMap;

use super::{ConstraintId, Entry, FeatureId, GeometryId, Id, Index, Node, ParamId, Pattern, Presence, Role, SolidId};
use crate::expr::is_name;
use crate::model::error::{Fault, quoted};
use crate::model::scene::{Feature, Name, Scene, Section};

pub const NO_NAME: &str = "cannot be a name: use letters, digits and _, start with a letter, and not pi";

/// Which pattern has each item of a section, and where.
pub(super) type Places<'a> = IndexMap<&'a Name, (Option<usize>, usize), RandomState>;

/// A feature as the scene has it, and as its patterns do.
pub(super) struct Layers<'a> {
    pub written: &'a Feature,
    pub patterns: &'a [Arc<Pattern>],
}

impl<'a> Layers<'a> {
    /// An item keeps the position that the last pattern gives it, so that replacing it changes no number.
    pub fn places<T: 'a>(&self, section: impl Fn(&'a Feature) -> &'a IndexMap<Name, T>) -> Places<'a> {
        let patterns = self.patterns.iter().enumerate().rev().map(|(at, pattern)| (Some(at), &pattern.own));
        let numbered =
            |(pattern, layer)| section(layer).keys().enumerate().map(move |(at, name)| (name, (pattern, at)));
        let mut places = Places::with_capacity_and_hasher(section(self.written).len(), RandomState::default());
        places.extend(patterns.chain([(None, self.written)]).flat_map(numbered));
        places
    }
}

impl Index {
    pub(super) fn add_feature(
        &mut self,
        scene: &Scene,
        entry: Entry,
        patterns: Vec<Arc<Pattern>>,
    ) -> Result<(), Fault> {
        let id = self.add_node(entry, patterns);
        self.read_call(scene, id)?;
        if self.features[id.0].host == id && id != FeatureId::ROOT { Ok(()) } else { self.fill(scene, id) }
    }

    pub(super) fn add_node(&mut self, entry: Entry, patterns: Vec<Arc<Pattern>>) -> FeatureId {
        let outer = self.features.get(entry.owner.0);
        self.features.push(Node {
            depth: outer.map_or(0, |outer| outer.depth + 1),
            sketch: outer.and_then(|outer| outer.sketch),
            host: outer.map_or(FeatureId::ROOT, |outer| outer.host),
            entry,
            role: Role::Plain,
            presence: Presence::Present,
            is_pinned: false,
            patterns,
            names: HashMap::default(),
            args: 0..0,
            params: 0..0,
            geometry: 0..0,
            constraints: 0..0,
            solids: 0..0,
            children: Vec::new(),
            members: Vec::new(),
            sites: Vec::new(),
        });
        FeatureId(self.features.len() - 1)
    }

    /// Adds all that a feature has besides its arguments.
    pub(super) fn fill(&mut self, scene: &Scene, id: FeatureId) -> Result<(), Fault> {
        let (written, patterns) = (self.feature(scene, id), self.features[id.0].patterns.clone());
        let layers = Layers { written, patterns: &patterns };
        if self.layers(scene, id).any(|layer| layer.sketch_on.is_some()) {
            self.features[id.0].sketch = Some(id);
        }
        self.filled.push(id);
        self.void_member(id, false);
        let Feature { params, geometry, constraints, solids, features, .. } = written;
        self.features[id.0]
            .names
            .reserve(params.len() + geometry.len() + constraints.len() + solids.len() + features.len());
        let mut params = layers.places(|it| &it.params);
        params.retain(|&name, _| !self.features[id.0].names.contains_key(name));
        self.features[id.0].params = self.add_items(id, params, |it| &mut it.params, |at| ParamId(at).into())?;
        self.features[id.0].geometry =
            self.add_items(id, layers.places(|it| &it.geometry), |it| &mut it.geometry, |at| GeometryId(at).into())?;
        let constraints = layers.places(|it| &it.constraints);
        self.features[id.0].constraints =
            self.add_items(id, constraints, |it| &mut it.constraints, |at| ConstraintId(at).into())?;
        self.features[id.0].solids =
            self.add_items(id, layers.places(|it| &it.solids), |it| &mut it.solids, |at| SolidId(at).into())?;

        let is_row = matches!(self.features[id.0].role, Role::Row(_));
        let names = patterns.iter().rev().flat_map(|pattern| pattern.inner.keys()).chain(written.features.keys());
        for name in indexmap::IndexSet::<&Name>::from_iter(names) {
            if !(self.alias(id, name.as_str()).is_some() || is_row && super::call::number_in(name.as_str()).is_some()) {
                let (child, (entry, patterns)) = (FeatureId(self.features.len()), self.child(scene, id, name.as_str()));
                self.add_name(id, name, child.into())?;
                self.features[id.0].children.push(child);
                self.add_feature(scene, entry, patterns)?;
            }
        }
        self.hidden.extend(self.listed(scene, id, Section::Hidden, |it| &it.hidden)?);
        self.suppressed.extend(self.listed(scene, id, Section::Suppressed, |it| &it.suppressed)?);
        Ok(())
    }

    /// What a feature within another is made of.
    pub(super) fn child(&self, scene: &Scene, owner: FeatureId, name: &str) -> (Entry, Vec<Arc<Pattern>>) {
        let position = self.feature(scene, owner).features.get_index_of(name);
        let patterns = self.features[owner.0].patterns.iter().filter_map(|outer| outer.inner.get(name).cloned());
        (self.entry_in(owner, name, position.map_or((Some(0), 0), |at| (None, at))), patterns.collect())
    }

    fn entry_in(&self, owner: FeatureId, name: &str, (pattern, position): (Option<usize>, usize)) -> Entry {
        let dot = if owner == FeatureId::ROOT || name.starts_with('[') { "" } else { "." };
        Entry { owner, pattern, position, path: [&self.entry(owner).path, dot, name].concat() }
    }

    /// Leaves out those that an instance is given others for.
    pub(super) fn add_items(
        &mut self,
        owner: FeatureId,
        places: Places,
        section: fn(&mut Self) -> &mut Vec<Entry>,
        id: fn(usize) -> Id,
    ) -> Result<std::ops::Range<usize>, Fault> {
        let first = section(self).len();
        for (name, place) in places {
            if self.alias(owner, name.as_str()).is_none() {
                let (entry, at) = (self.entry_in(owner, name.as_str(), place), section(self).len());
                section(self).push(entry);
                self.add_name(owner, name, id(at))?;
            }
        }
        Ok(first..section(self).len())
    }

    fn add_name(&mut self, feature: FeatureId, name: &Name, item: Id) -> Result<(), Fault> {
        let cause = match self.features[feature.0].names.insert(name.clone(), item) {
            Some(other) => format!("is already the name of {} in this feature", other.noun()),
            None if is_name(name.as_str()) => return Ok(()),
            None => NO_NAME.to_owned(),
        };
        let site = Box::new(self.site(feature, item.section(), Some(name.as_str())));
        Err(Fault { site, cause: format!("{} {cause}", quoted(name.as_str())) })
    }

    fn listed(
        &self,
        scene: &Scene,
        feature: FeatureId,
        section: Section,
        list: fn(&Feature) -> &Vec<Name>,
    ) -> Result<Vec<Id>, Fault> {
        let item = |name: &Name| {
            self.features[feature.0].names.get(name).copied().ok_or_else(|| Fault {
                site: Box::new(self.site(feature, section, Some(name.as_str()))),
                cause: format!("{} is no item of this feature", quoted(name.as_str())),
            })
        };
        let is_own = |name: &&Name| !name.as_str().starts_with('[') && self.alias(feature, name.as_str()).is_none();
        self.layers(scene, feature).flat_map(list).filter(is_own).map(item).collect()
    }

    /// Makes an instance pending again. Gives the features that were in it.
    pub fn empty(&mut self, id: FeatureId) -> Vec<FeatureId> {
        let (mut lost, mut done) = (vec![id], 0);
        while let Some(next) = lost.get(done).map(|next| &self.features[next.0]) {
            lost.extend(next.children.iter().chain(&next.members));
            done += 1;
        }
        let items = Vec::from_iter(
            lost.iter().flat_map(|&feature| self.contents(feature)).skip(self.features[id.0].args.len()),
        );
        Arc::make_mut(&mut self.void).extend(items);
        self.instances -= lost[1..].iter().filter(|it| self.features[it.0].instance().is_some()).count();
        let sketch = self.features[self.entry(id).owner.0].sketch;
        let node = &mut self.features[id.0];
        node.names.retain(|_, item| matches!(item, Id::Param(param) if node.args.contains(&param.0)));
        (node.params, node.geometry, node.constraints, node.solids) = Default::default();
        (node.children, node.sites, node.sketch, node.presence) = (Vec::new(), Vec::new(), sketch, Presence::Pending);
        self.void_member(id, true);
        lost.split_off(1)
    }

    /// A pending instance of a row is nothing that the user knows of.
    pub(super) fn void_member(&mut self, id: FeatureId, is_void: bool) {
        let node = &self.features[id.0];
        if node.instance().is_some_and(|instance| instance.number.is_some()) {
            let void = Arc::make_mut(&mut self.void);
            for item in node.args.clone().map(|at| Id::from(ParamId(at))).chain([id.into()]) {
                _ = if is_void { void.insert(item) } else { void.remove(&item) };
            }
        }
    }
}
