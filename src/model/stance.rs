//! What the mode and the groups add to the edit rule.

use nalgebra::Point3;

use super::build::{BoundGroup, BoundMode};
use super::index::{FeatureId, Id, ParamId};
use super::scene::{Mobility, Name};
use super::{Current, Model};
use crate::solver::{Fixings, Item, Ranking, Scalar, Thing};

/// What an edit takes hold of.
#[derive(Clone, Copy, Default)]
pub struct Grasp<'a> {
    pub items: &'a [Item],
    /// Where a drag starts.
    pub at: Option<Point3<f64>>,
    pub is_tilt: bool,
    /// The feature whose group a drag holds.
    pub group: Option<FeatureId>,
}

impl Model {
    /// The mode that edits are made in, unless their handle has its own.
    pub fn mode(&self) -> Option<&Name> {
        self.mode.as_ref().filter(|&name| self.bindings.modes.contains_key(name))
    }

    /// The mode in which some geometry, faces or parameters are edited.
    pub fn mode_of(&self, items: &[Item]) -> Option<&Name> {
        let carries = |(_, mode): &(&Name, &BoundMode)| items.iter().any(|item| mode.handles.contains(item));
        self.bindings.modes.iter().find(carries).map(|(name, _)| name).or(self.mode())
    }

    /// What edits may do to a feature's group of points in the present mode, if it has one.
    pub fn mobility(&self, feature: FeatureId) -> Option<Mobility> {
        self.mobility_in(self.mode().map(|name| &self.bindings.modes[name]), feature)
    }

    pub(super) fn mobility_in(&self, mode: Option<&BoundMode>, feature: FeatureId) -> Option<Mobility> {
        let own = self.index.group(&self.scene, feature)?.mobility;
        let said = |outer: FeatureId| mode?.groups.iter().find(|group| group.0 == outer).map(|group| group.1);
        Some(self.index.outwards(feature).find_map(said).unwrap_or(own))
    }

    /// Of the groups that have some of the things, that of the current feature, or the one they are written in, or the first.
    pub(super) fn group_held(&self, things: &[Thing], current: Current) -> Option<FeatureId> {
        let has = |group: &&BoundGroup| {
            let own = group.points.iter().map(|point| &point.0).chain(group.sides.iter().map(|sides| &sides[0]));
            own.into_iter().any(|thing| things.contains(thing))
        };
        let is_home = |feature| things.iter().any(|&it| self.id_of(it).is_some_and(|id| self.owner(id) == feature));
        let features = self.bindings.groups.iter().filter(has).map(|group| group.feature);
        features.min_by_key(|&feature| (current != Current::Feature(feature), !is_home(feature)))
    }

    pub(super) fn take_stance(&self, ranking: &mut Ranking, grasp: Grasp) {
        let mode = self.mode_of(grasp.items).map(|name| &self.bindings.modes[name]);
        let (mut anchors, mut bonds) = (Vec::new(), Vec::new());
        for group in &self.bindings.groups {
            let is_held = grasp.group == Some(group.feature);
            let held = mode.and_then(|mode| mode.held).filter(|_| is_held);
            let mobility = held.or(self.mobility_in(mode, group.feature)).unwrap_or_default();
            self.restrain(group, mobility, ranking, grasp);
            if mobility == Mobility::Stretchable {
                anchors.extend(group.sides.iter().map(|&sides| (is_held, self.far_side(sides, grasp))));
                bonds.extend(self.bonds(group));
            }
        }
        anchors.sort_by(|(_, a), (_, b)| b.0.total_cmp(&a.0));
        let planes =
            |are_held| anchors.iter().filter(move |it| it.0 == are_held).map(|&(_, (_, plane))| Item::from(plane));
        bonds.sort_by_key(|&(rank, _)| rank);
        let bonds = bonds.into_iter().flat_map(|(_, shares)| shares.map(Item::from));
        ranking.anchors = planes(false).chain(bonds).chain(planes(true)).collect();
        let Some(mode) = mode else { return };
        let scalars = |ids: &[ParamId]| {
            Vec::from_iter(
                ids.iter().map(|id| &self.bindings.params[id.0]).filter(|it| !it.is_measure).map(|it| it.scalar),
            )
        };
        let priority = scalars(&mode.priority);
        for row in [&mut ranking.firm, &mut ranking.pliant] {
            row.sort_by_cached_key(|scalar| priority.iter().position(|it| it == scalar).unwrap_or(usize::MAX));
        }
        make_pliant(ranking, &scalars(&mode.pliant));
        let items = &mut ranking.fixings.items;
        items.extend(mode.fix.iter().map(|&item| (item, true)).chain(mode.free.iter().map(|&item| (item, false))));
        // What is freed may be made from a sketch's origin, or from the reading of a solid.
        let readings = self.bindings.gauges.iter().map(|(id, _)| self.bindings.params[id.0].scalar.into());
        let settled = self.bindings.sketch_parts.values().map(|&part| Item::from(part)).chain(readings);
        items.extend(settled.filter(|_| !mode.free.is_empty()).map(|item| (item, true)));
    }

    /// What does not move in any edit of the present mode.
    pub(super) fn standing_fixings(&self) -> Fixings {
        let mut ranking = Ranking::default();
        self.take_stance(&mut ranking, Grasp::default());
        let idle = self.geometries().filter(|&id| self.is_suppressed(id)).map(|id| self.bindings.things[id.0]);
        let measures = self.parameters().filter(|&id| self.is_suppressed(id)).map(|id| &self.bindings.params[id.0]);
        let idle = idle.map(Item::from).chain(measures.map(|param| param.scalar.into()));
        ranking.fixings.items.extend(idle.map(|item| (item, true)));
        ranking.fixings
    }

    fn restrain(&self, group: &BoundGroup, mobility: Mobility, ranking: &mut Ranking, grasp: Grasp) {
        let planes = || group.sides.iter().map(|sides| sides[0]);
        let own =
            group.points.iter().filter(|it| mobility != Mobility::Stretchable || self.partner(group, it.0).is_none());
        let shares = Vec::from_iter(own.flat_map(|&(_, shares)| shares));
        let scales: Vec<Scalar> = group.scales.iter().copied().filter(|&scale| !self.only_follows(scale)).collect();
        let mut fixed: Vec<Item> = Vec::new();
        match mobility {
            Mobility::Fixed => fixed.extend(planes().map(Item::from).chain(scales.iter().map(|&it| it.into()))),
            Mobility::Rigid | Mobility::Turning => {
                fixed.extend(scales.iter().map(|&it| Item::from(it)).filter(|it| !grasp.items.contains(it)));
            }
            Mobility::Stretchable => make_pliant(ranking, &scales),
            Mobility::Loose => make_pliant(ranking, &shares),
        }
        fixed.extend(shares.into_iter().filter(|_| mobility != Mobility::Loose).map(Item::from));
        ranking.fixings.items.extend(fixed.into_iter().map(|item| (item, true)));
        let is_being_turned = grasp.is_tilt && planes().any(|plane| grasp.items.contains(&plane.into()));
        if matches!(mobility, Mobility::Rigid | Mobility::Stretchable) && !is_being_turned {
            ranking.fixings.unturned.extend(planes());
        }
    }

    pub(super) fn only_follows(&self, scale: Scalar) -> bool {
        matches!(self.id_of(scale), Some(Id::Param(id)) if self.bindings.params[id.0].is_measure)
    }

    /// Another group that has a point of a group too.
    fn partner(&self, group: &BoundGroup, point: Thing) -> Option<FeatureId> {
        let mut others = self.bindings.groups.iter().filter(|other| other.feature != group.feature);
        others.find(|other| other.points.iter().any(|it| it.0 == point)).map(|other| other.feature)
    }

    /// The coordinates of the points that a group shares, with their ranks. Groups that stretch unlike each other cannot
    /// both keep them all. A point holds longest in the group that it is written in, and then the first that joins two.
    fn bonds(&self, group: &BoundGroup) -> Vec<(usize, [Scalar; 3])> {
        let mut partners = Vec::new();
        let bonds = group.points.iter().filter_map(|&(point, shares)| {
            let partner = self.partner(group, point)?;
            if self.id_of(point).is_some_and(|id| self.owner(id) == group.feature) {
                return Some((0, shares));
            }
            partners.push(partner);
            Some((partners.iter().filter(|&&it| it == partner).count(), shares))
        });
        bonds.collect()
    }

    /// Of two opposite sides of a frame, the one that is farther from an edit, and how far. Without a drag it is the first.
    fn far_side(&self, [near, far]: [Thing; 2], grasp: Grasp) -> (f64, Thing) {
        let reach = |plane: Thing| (grasp.at.map_or(0.0, |at| (self.net.pose(plane).nearest(at) - at).norm()), plane);
        if reach(far).0 > reach(near).0 { reach(far) } else { reach(near) }
    }
}

fn make_pliant(ranking: &mut Ranking, scalars: &[Scalar]) {
    [&mut ranking.firm, &mut ranking.pliant].into_iter().for_each(|row| row.retain(|it| !scalars.contains(it)));
    ranking.pliant.extend(scalars);
}
