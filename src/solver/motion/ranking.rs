//! The order in which things keep their values.

use std::cmp::Reverse;
use std::collections::VecDeque;

use nalgebra::Point3;
use smallvec::SmallVec;

use super::{DragMode, Fixings};
use crate::solver::net::{Item, Net, Scalar};
use crate::solver::object::{ObjectId, Objects, Role};
use crate::solver::system::System;

/// Says what gives way in an edit. Going down this list, each thing keeps its value if it can:
///
/// 1. the parameters that are in neither list here, which a drag never changes;
/// 2. in a drag, what is dragged;
/// 3. the `firm` parameters;
/// 4. directions, then positions, the farthest from the `focus` first;
/// 5. the `pliant` parameters;
/// 6. measures.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Ranking {
    /// Parameters that give way only after all geometry has, starting with the one that holds longest.
    pub firm: Vec<Scalar>,
    /// Parameters that give way before any geometry does, starting with the one that holds longest.
    pub pliant: Vec<Scalar>,
    /// Where the change should land. Without one it lands near the edit.
    pub focus: Vec<Item>,
    /// How a drag takes the rest along.
    pub mode: DragMode,
    pub(crate) fixings: Fixings,
    /// Planes and parameters that hold longer than any other position, starting with the one that holds longest.
    pub(crate) anchors: Vec<Item>,
}

impl Ranking {
    pub(super) fn anchored_values(&self) -> impl Iterator<Item = Scalar> {
        self.anchors.iter().filter_map(|item| if let Item::Scalar(scalar) = item { Some(*scalar) } else { None })
    }
}

/// Where an edit takes place.
#[derive(Clone, Copy)]
pub struct Setting<'a> {
    pub net: &'a Net,
    pub system: &'a System,
    pub edited: &'a [Item],
    pub place: Option<Point3<f64>>,
}

/// All objects of a system that has not been simplified, starting with the one that keeps its value longest.
/// Some come more than once, and then the first time counts.
pub fn order(setting: Setting, ranking: &Ranking) -> Vec<ObjectId> {
    let Setting { net, system, edited, place } = setting;
    let with_role = |role: Role| system.ids().filter(move |&id| system.objects[id].role == role);
    let listed = |scalars: &[Scalar]| scalars.iter().filter_map(|scalar| system.local(scalar.0)).collect::<Vec<_>>();
    let (firm, pliant, bonds) =
        (listed(&ranking.firm), listed(&ranking.pliant), listed(&Vec::from_iter(ranking.anchored_values())));
    let mut is_listed = vec![false; system.objects.len()];
    firm.iter().chain(&pliant).chain(&bonds).for_each(|&id| is_listed[id] = true);

    let links = Links::new(net, system);
    let from_edit = links.distances(edited);
    let from_focus = if ranking.focus.is_empty() { from_edit.clone() } else { links.distances(&ranking.focus) };
    let in_space = |id: ObjectId| match (net.owners[system.sources[id]], place) {
        // Distances that differ by rounding alone are a tie.
        (Some(Item::Thing(thing)), Some(place)) => {
            ((net.pose(thing).nearest(place) - place).norm() / system.size * 1e8).round() as u64
        }
        _ => 0,
    };
    let mut geometry: Vec<ObjectId> = with_role(Role::Geometry).chain(with_role(Role::Foot)).collect();
    let is_position = |id: ObjectId| !system.kind(id).is_direction();
    if place.is_some() && ranking.mode == DragMode::Trailing {
        geometry.sort_by_cached_key(|&id| (is_position(id), from_edit[id], in_space(id), id));
    } else {
        geometry
            .sort_by_cached_key(|&id| (is_position(id), Reverse((from_focus[id], from_edit[id], in_space(id))), id));
    }

    let anchors = ranking.anchors.iter().flat_map(|&item| net.objects_of(item)).filter_map(|id| system.local(id));
    let first_position = geometry.partition_point(|&id| !is_position(id));
    geometry.splice(first_position..first_position, anchors.filter(|&id| is_position(id)));

    let mut helpers: Vec<ObjectId> = with_role(Role::Helper).collect();
    helpers.sort_by_key(|&id| system.kind(id).is_scalar());
    let unlisted = with_role(Role::Parameter).filter(|&id| !is_listed[id]).collect();
    [unlisted, firm, geometry, pliant, with_role(Role::Measure).collect(), helpers].concat()
}

/// The graph in which whatever one relation names is one link apart. Fixed things are no links.
struct Links<'a> {
    net: &'a Net,
    system: &'a System,
    /// The relations on each object.
    relations: Vec<SmallVec<[usize; 4]>>,
    /// The objects of each relation.
    members: Vec<Objects>,
}

impl<'a> Links<'a> {
    fn new(net: &'a Net, system: &'a System) -> Self {
        let mut origins: Vec<_> = system.constraints.iter().filter_map(|constraint| constraint.origin).collect();
        origins.dedup();
        let mut links =
            Self { net, system, relations: vec![SmallVec::new(); system.objects.len()], members: Vec::new() };
        for (at, origin) in origins.into_iter().enumerate() {
            let members = links.movable(&net.records[origin.0].linked);
            members.iter().for_each(|&id| links.relations[id].push(at));
            links.members.push(members);
        }
        links
    }

    fn movable(&self, sources: &[ObjectId]) -> Objects {
        sources.iter().filter(|&&id| !self.net.objects[id].fixed).filter_map(|&id| self.system.local(id)).collect()
    }

    fn distances(&self, from: &[Item]) -> Vec<usize> {
        let (mut distances, mut crossed) = (vec![usize::MAX; self.relations.len()], vec![false; self.members.len()]);
        let mut queue: VecDeque<ObjectId> =
            from.iter().flat_map(|&item| self.movable(&self.net.linked_by(item))).collect();
        queue.iter().for_each(|&id| distances[id] = 0);
        while let Some(id) = queue.pop_front() {
            for &relation in self.relations[id].iter().filter(|&&at| !std::mem::replace(&mut crossed[at], true)) {
                for &other in &self.members[relation] {
                    if distances[other] == usize::MAX {
                        distances[other] = distances[id] + 1;
                        queue.push_back(other);
                    }
                }
            }
        }
        distances
    }
}
