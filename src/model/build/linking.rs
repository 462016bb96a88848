//! Which solids go into which. That changes as instances come and go.

use foldhash::HashSet;

use super::{Builder, Recipe};
use crate::model::index::{FeatureId, GeometryId, Id, Presence, Role, SolidId};
use crate::solid::{Part, Source};

impl Builder<'_> {
    pub(super) fn link_solids(&mut self) {
        let void = &self.index.void;
        self.bindings.gauges.retain(|gauge| !void.contains(&gauge.0.into()));
        self.bindings.groups.retain(|group| {
            self.index.features[group.feature.0].presence != Presence::Pending && !void.contains(&group.feature.into())
        });
        self.bindings.solid_order.retain(|&id| !void.contains(&id.into()));
        let mut order = self.bindings.solid_order.clone();
        let mut gatherers =
            Vec::from_iter(order.iter().copied().filter(|id| !self.bindings.solids[id.0].gathers.is_empty()));
        if !gatherers.is_empty() {
            gatherers.sort_by_key(|&id| std::cmp::Reverse(self.index.features[self.index.entry(id).owner.0].depth));
            gatherers.into_iter().for_each(|id| self.gather(id));
            order = self.after_their_operands(&order);
        }
        for &id in &order {
            self.gather_curves(id);
            self.use_up_operands(id);
        }
        self.bindings.solid_order = order;
    }

    /// The curves of a profile: those that last as long as it does, or else those that happen to be there.
    pub(super) fn curves_in(&self, feature: FeatureId, are_lasting: bool) -> Vec<GeometryId> {
        let (index, own) = (self.index, &self.index.features[feature.0]);
        let nodes = index.inwards(feature).filter(|&inner| are_lasting || !index.is_absent(inner.into()));
        let nodes = nodes
            .map(|inner| &index.features[inner.0])
            .filter(|it| it.sketch == own.sketch && (it.host == own.host) == are_lasting);
        let geometry = nodes.flat_map(|node| node.geometry.clone().map(GeometryId));
        geometry.filter(|&id| index.shape(self.scene, id).is_in_profile()).collect()
    }

    fn gather_curves(&mut self, id: SolidId) {
        for at in (0..self.bindings.solids[id.0].recipe.profiles().len()).filter(|_| self.index.has_instances()) {
            let mut curves = self.curves_in(self.bindings.solids[id.0].recipe.profiles()[at].feature, false);
            let (things, profile) = (&self.bindings.things, &mut self.bindings.solids[id.0].recipe.profiles_mut()[at]);
            curves.retain(|curve| self.net.sketch_of(things[curve.0]) == Some(profile.plane));
            for (side, curve) in (profile.lasting..).zip(&curves).filter(|_| at == 0) {
                self.bindings.handles.insert(Source { solid: id.0, part: Part::Side(side) }, vec![things[curve.0]]);
            }
            profile.curves.splice(profile.lasting.., curves);
        }
    }

    fn gather(&mut self, id: SolidId) {
        let operands = self.bindings.solids[id.0].gathers.iter().flat_map(|&operand| match operand {
            Id::Feature(feature) => self.left_in(feature, id),
            Id::Solid(solid) => vec![solid],
            _ => Vec::new(),
        });
        let operands = operands.collect();
        if let Recipe::Union(old) | Recipe::Intersection(old) | Recipe::Difference(old) =
            &mut self.bindings.solids[id.0].recipe
        {
            *old = operands;
        }
    }

    /// The solids in a feature that no other there uses up, for one that they must not be made from.
    fn left_in(&self, feature: FeatureId, user: SolidId) -> Vec<SolidId> {
        let (index, node) = (self.index, &self.index.features[feature.0]);
        let tops = if matches!(node.role, Role::Row(_)) { &node.members[..] } else { &[feature] };
        let features = tops.iter().flat_map(|&top| index.inwards(top)).filter(|&inner| !index.is_absent(inner.into()));
        let mut solids = Vec::from_iter(features.flat_map(|inner| index.features[inner.0].solids.clone().map(SolidId)));
        solids.retain(|&id| !self.after_their_operands(&[id]).contains(&user));
        let recipes = solids.iter().map(|id| &self.bindings.solids[id.0].recipe).filter(|recipe| !recipe.is_extra());
        let used: HashSet<SolidId> = recipes.flat_map(Recipe::operands).copied().collect();
        solids.retain(|id| !used.contains(id));
        solids
    }

    /// Some solids and all that they are made from.
    fn after_their_operands(&self, solids: &[SolidId]) -> Vec<SolidId> {
        let mut seen = HashSet::default();
        let (mut order, mut open) = (Vec::new(), Vec::from_iter(solids.iter().rev().map(|&id| (id, false))));
        while let Some((id, is_ready)) = open.pop() {
            if is_ready {
                order.push(id);
            } else if !self.index.void.contains(&id.into()) && seen.insert(id) {
                open.push((id, true));
                open.extend(self.bindings.solids[id.0].recipe.operands().iter().rev().map(|&it| (it, false)));
            }
        }
        order
    }

    fn use_up_operands(&mut self, id: SolidId) {
        let recipe = &self.bindings.solids[id.0].recipe;
        let stand_ins: Vec<Option<SolidId>> = recipe.operands().iter().map(|&it| self.stand_in(it)).collect();
        let is_among_equals = matches!(recipe, Recipe::Union(_) | Recipe::Intersection(_));
        let has_stock = match &stand_ins[..] {
            all if is_among_equals => all.iter().any(Option::is_some),
            all => all.first().is_none_or(Option::is_some),
        };
        let is_present = has_stock && !self.index.is_suppressed(id.into()) && !self.index.is_absent(id.into());
        let (is_extra, is_difference) = (recipe.is_extra(), matches!(recipe, Recipe::Difference(_)));
        let solids = &mut self.bindings.solids;
        for (at, operand) in stand_ins.iter().enumerate().filter(|_| !is_extra) {
            let is_cutter = at > 0 && is_difference;
            operand.filter(|_| is_present || is_cutter).into_iter().for_each(|it| solids[it.0].is_used_up = true);
        }
        solids[id.0].is_used_up = !is_present;
        solids[id.0].inputs = is_present.then(|| stand_ins.into_iter().flatten().collect());
    }

    fn stand_in(&self, id: SolidId) -> Option<SolidId> {
        match &self.bindings.solids[id.0] {
            solid if solid.inputs.is_some() => Some(id),
            solid if solid.recipe.is_extra() => None,
            solid => self.stand_in(*solid.recipe.operands().first()?),
        }
    }
}
