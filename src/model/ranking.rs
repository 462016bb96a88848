//! Turns the feature tree and the current feature into the order of the edit rule.

use std::cmp::Reverse;

use foldhash::HashSet;
use indexmap::IndexSet;

use super::build::Recipe;
use super::index::{FeatureId, Id, ParamId};
use super::stance::Grasp;
use super::{Hold, Model};
use crate::solver::{Item, Ranking, Scalar};

/// What takes up the change in an edit.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Current {
    /// Nothing, so a drag changes no parameter.
    None,
    /// A feature's parameters.
    Feature(FeatureId),
    /// One parameter alone.
    Parameter(ParamId),
}

impl Model {
    /// A feature's parameters, starting with the one that keeps its value longest. Measures come last.
    pub(super) fn by_priority(&self, feature: FeatureId) -> Vec<ParamId> {
        let node = &self.index.features[feature.0];
        let listed = self.index.priority(&self.scene, feature).iter().filter_map(|name| match node.names.get(name) {
            Some(&Id::Param(id)) => Some(id),
            _ => None,
        });
        let mut seen = HashSet::default();
        let mut params: Vec<ParamId> = listed.chain(node.all_params()).filter(|&id| seen.insert(id)).collect();
        params.sort_by_key(|id| self.bindings.params[id.0].is_measure);
        params
    }

    pub(super) fn ranking_to_set(&self, param: ParamId) -> Ranking {
        self.ranking_to_set_in(self.owner(param), &[self.item_of(param)])
    }

    pub(super) fn ranking_to_set_in(&self, edited: FeatureId, items: &[Item]) -> Ranking {
        self.ranking_to_set_with(self.current, edited, items)
    }

    pub(super) fn ranking_to_set_with(&self, current: Current, edited: FeatureId, items: &[Item]) -> Ranking {
        let all = self.seen_from(edited);
        let is_pliant = |&id: &ParamId| match current {
            Current::Feature(feature) => self.owner(id) == feature && edited != feature && !self.is_stiff(feature),
            Current::Parameter(alone) => id == alone,
            Current::None => false,
        };
        let (pliant, mut firm): (Vec<_>, Vec<_>) = all.into_iter().partition(is_pliant);
        firm.sort_by_key(|&id| current == Current::Feature(self.owner(id)));
        self.ranking([firm, pliant], current, Grasp { items, ..Grasp::default() })
    }

    pub(super) fn ranking_to_drag(&self, Hold { things, at, hinge }: &Hold, current: Current) -> Ranking {
        let mut rows = match current {
            Current::None => [Vec::new(), Vec::new()],
            Current::Parameter(id) => [Vec::new(), vec![id]],
            Current::Feature(feature) => {
                let edited = things.iter().find_map(|&thing| self.id_of(thing)).map_or(feature, |id| self.owner(id));
                let params = self.at_hand(feature, edited);
                if self.is_stiff(feature) { [params, Vec::new()] } else { [Vec::new(), params] }
            }
        };
        // A mechanism follows the pointer whatever is current.
        let drive = self.drive().filter(|id| !self.bindings.params[id.0].is_measure && !rows.concat().contains(id));
        rows[0].extend(drive);
        let items = Vec::from_iter(things.iter().map(|&thing| Item::from(thing)));
        self.ranking(
            rows,
            current,
            Grasp { items: &items, at: Some(*at), is_tilt: hinge.is_some(), group: self.group_held(things, current) },
        )
    }

    /// The order of the parameters when some of them were changed in the file.
    pub(super) fn loading_order(&self, set: &[Scalar]) -> Vec<Scalar> {
        let edited = set.iter().find_map(|&scalar| self.id_of(scalar)).map_or(FeatureId::ROOT, |id| self.owner(id));
        self.scalars(self.seen_from(edited))
    }

    /// All parameters but the measures: those of the features farthest from an edit first, each by its priority.
    fn seen_from(&self, edited: FeatureId) -> Vec<ParamId> {
        let mut features: Vec<FeatureId> =
            self.features().filter(|id| self.index.features[id.0].all_params().next().is_some()).collect();
        features.sort_by_cached_key(|&feature| Reverse(self.index.distance(feature, edited)));
        let params = features.into_iter().flat_map(|feature| self.by_priority(feature));
        params.filter(|id| !self.bindings.params[id.0].is_measure).collect()
    }

    fn ranking(&self, rows: [Vec<ParamId>; 2], current: Current, grasp: Grasp) -> Ranking {
        let [firm, pliant] = rows.map(|row| self.scalars(row));
        let mut ranking =
            Ranking { firm, pliant, focus: self.focus(current), mode: self.drag_mode, ..Ranking::default() };
        self.take_stance(&mut ranking, grasp);
        ranking
    }

    /// What the current feature owns, or if none of that can move, what it names.
    fn focus(&self, current: Current) -> Vec<Item> {
        match current {
            Current::None => Vec::new(),
            Current::Parameter(id) => vec![self.bindings.params[id.0].scalar.into()],
            Current::Feature(feature) => {
                let node = &self.index.features[feature.0];
                let things = self.bindings.things[node.geometry.clone()].iter().map(|&thing| Item::from(thing));
                let own = things.chain(node.all_params().map(|id| self.item_of(id)));
                let own: Vec<Item> = own.filter(|&item| !self.net.is_fixed(item)).collect();
                if own.is_empty() { self.named_by(feature).collect() } else { own }
            }
        }
    }

    /// What a feature's items name. A solid also names the parameters of its profiles, and all that those name.
    fn named_by(&self, feature: FeatureId) -> impl Iterator<Item = Item> + '_ {
        let solids = &self.bindings.solids[self.index.features[feature.0].solids.clone()];
        let profiles =
            solids.iter().flat_map(|solid| solid.recipe.profiles()).flat_map(|it| self.index.inwards(it.feature));
        let params = profiles.clone().flat_map(|profile| self.index.features[profile.0].all_params());
        let items = profiles.chain([feature]).flat_map(|feature| self.feature(feature).items);
        items
            .filter(|&id| !matches!(id, Id::Feature(inner) if self.call(inner).is_some()))
            .filter_map(|id| self.bindings.named.get(&id))
            .flatten()
            .copied()
            .chain(params.map(|id| self.item_of(id)))
    }

    /// The parameters that count as a feature's own in a drag, from that which keeps its value longest.
    pub fn parameters_at_hand(&self, feature: FeatureId) -> Vec<ParamId> {
        self.at_hand(feature, feature)
    }

    fn at_hand(&self, feature: FeatureId, edited: FeatureId) -> Vec<ParamId> {
        let (mut parts, mut done) = (IndexSet::from([feature]), 0);
        let is_instance = self.outermost_call(feature).is_some();
        while let Some(node) = parts.get_index(done).map(|part| &self.index.features[part.0]) {
            // An instance is one with what its template gives it, and a copy with its original.
            let inner = node.children.iter().chain(node.members.first()).copied();
            parts.extend(inner.filter(|&inner| is_instance && self.exists(inner) && self.is_from_template(inner)));
            let recipes = self.bindings.solids[node.solids.clone()].iter().map(|solid| &solid.recipe);
            parts.extend(recipes.filter_map(|it| {
                if let Recipe::Copy { of, is_extra: true, .. } = it { Some(self.owner(*of)) } else { None }
            }));
            done += 1;
        }
        let around = self.index.outwards(feature).filter(|&outer| self.outermost_call(outer).is_some());
        let mut named: IndexSet<Item> = parts.iter().flat_map(|&part| self.named_by(part)).collect();
        for holder in parts.iter().copied().chain(around) {
            named.extend(self.index.features[holder.0].all_params().map(|id| self.item_of(id)));
            named.extend(self.call(holder).and_then(|_| self.bindings.named.get(&holder.into())).into_iter().flatten());
        }
        // An argument may be a formula.
        done = 0;
        while let Some(&item) = named.get_index(done) {
            let formula =
                self.id_of(item).filter(|&id| matches!(id, Id::Param(_)) && self.outermost_call(id).is_some());
            named.extend(formula.and_then(|id| self.bindings.named.get(&id)).into_iter().flatten());
            done += 1;
        }
        let mut params = self.seen_from(edited);
        params.retain(|&id| named.contains(&self.item_of(id)));
        params
    }

    fn scalars(&self, params: Vec<ParamId>) -> Vec<Scalar> {
        params.into_iter().map(|id| self.bindings.params[id.0].scalar).collect()
    }

    pub(super) fn is_stiff(&self, feature: FeatureId) -> bool {
        self.index.layers(&self.scene, feature).any(|layer| layer.stiff)
    }
}
