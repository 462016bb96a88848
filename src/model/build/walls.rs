//! The flat sides of lofts and sweeps.
//!
//! Which names there are depends only on the curves, so a scene still loads when a side is twisted or its solid broken.

use std::f64::consts::FRAC_PI_2;

use super::faces::Straight;
use super::{BoundProfile, Builder};
use crate::model::error::Fault;
use crate::model::index::{GeometryId, Id, SolidId};
use crate::solid::{Part, loft_walls, sweep_course};
use crate::solver::{Face, Item, Placing, Pose, Thing};

/// A sweep with more pairs of a segment of its section and one of its path offers only the planes at its start.
const MOST_WALLS: usize = 2000;

impl Builder<'_> {
    pub(super) fn loft_sides(&mut self, id: SolidId, profiles: &[BoundProfile]) -> Result<(), Fault> {
        let outlines = Vec::from_iter(profiles.iter().map(|profile| self.outline(profile).profile));
        let straights = Vec::from_iter(profiles.iter().map(|profile| self.straights(profile)));
        let storeys = if straights.iter().all(Vec::is_empty) { Vec::new() } else { loft_walls(&outlines) };
        for upper in 1..profiles.len() {
            let lower = upper - 1;
            for (stem, own, other) in [("side", lower, upper), ("back", upper, lower)] {
                let corners = Vec::from_iter(profiles[other].curves.iter().flat_map(|&curve| self.points_of(curve)));
                for straight in &straights[own] {
                    let mut walls = storeys.get(lower).into_iter().flatten();
                    let wall = walls.find(|wall| wall.curve == straight.at && wall.looks_back == (own == upper));
                    let apex = wall.and_then(|wall| {
                        let miss = |corner: &&Thing| (self.place(**corner) - wall.apex).norm();
                        corners.iter().min_by(|a, b| miss(a).total_cmp(&miss(b))).copied()
                    });
                    let plane = self.net.standing_face(straight.thing, straight.looks_left, apex).ok();
                    let name = format!("{stem}{}.{}", own + 1, straight.name);
                    let part = wall.map_or(Part::Side(straight.at), |wall| wall.part);
                    self.offer_wall(id, (&name, part), plane, &profiles[own], &[straight.curve])?;
                }
            }
        }
        Ok(())
    }

    pub(super) fn sweep_sides(&mut self, id: SolidId, [profile, path]: &[BoundProfile; 2]) -> Result<(), Fault> {
        let (straights, mut runs) = (self.straights(profile), self.straights(path));
        if straights.is_empty() {
            return Ok(());
        }
        runs.retain(|_| straights.len() * path.curves.len() <= MOST_WALLS);
        let course = sweep_course(&self.outline(profile).profile, &self.outline(path).profile).unwrap_or_default();
        let station =
            |it: &mut Self, at: usize| it.station(path.plane, *path.curves.get(at)?, course.reversed.contains(&at));
        let start = station(self, course.start);
        let stations = Vec::from_iter(runs.iter().map(|run| station(self, run.at)));
        let onward = start.and_then(|start| Some(self.net.axis_planes(start).ok()?[0]));
        for Straight { at, curve, thing, looks_left, name } in straights {
            let first = self.net.standing_face(thing, looks_left, onward).ok();
            for (run, &station) in runs.iter().zip(&stations) {
                let carried = first.zip(start.zip(station));
                let plane = carried.and_then(|(first, frames)| self.net.image(first, frames.into()).ok());
                let name = format!("side.{name}.along.{}", run.name);
                self.offer_wall(id, (&name, Part::Side(at)), plane, profile, &[curve, run.curve])?;
            }
            self.offer_wall(id, (&format!("side.{name}"), Part::Side(at)), first, profile, &[curve])?;
        }
        Ok(())
    }

    /// The path's plane, with its origin where a sweep enters a curve and its first axis the way that it goes.
    fn station(&mut self, plane: Thing, curve: GeometryId, is_reversed: bool) -> Option<Thing> {
        let (from, toward, turn) = match (self.net.pose(self.bindings.things[curve.0]), &self.points_of(curve)[..]) {
            (Pose::Segment { .. }, &[from, to]) if is_reversed => (to, from, None),
            (Pose::Segment { .. }, &[from, to]) => (from, to, None),
            (Pose::Arc { .. }, &[center, _, to]) if is_reversed => (to, center, Some(FRAC_PI_2)),
            (Pose::Arc { .. }, &[center, from, _]) => (from, center, Some(-FRAC_PI_2)),
            _ => return None,
        };
        let turn = turn.map(|angle| self.net.constant(angle));
        self.net.placed(plane, Placing { from: Some(from), toward: Some(toward), turn, ..Placing::default() }).ok()
    }

    /// One that has no plane of its own gets that of its profile.
    fn offer_wall(
        &mut self,
        id: SolidId,
        name: (&str, Part),
        plane: Option<Thing>,
        profile: &BoundProfile,
        roots: &[GeometryId],
    ) -> Result<(), Fault> {
        let plane = match plane {
            Some(plane) => {
                self.offer(id, name, plane);
                plane
            }
            None => self.parallel_face(id, name, profile.plane, Face::default())?,
        };
        self.bindings.face_roots.insert(plane, roots.iter().map(|&curve| curve.into()).collect());
        Ok(())
    }

    /// The points that a curve is written with, in order.
    pub(super) fn points_of(&self, curve: GeometryId) -> Vec<Thing> {
        let named = self.bindings.named.get(&Id::Geometry(curve)).into_iter().flatten();
        let things = named.filter_map(|item| if let Item::Thing(thing) = item { Some(*thing) } else { None });
        things.filter(|&thing| self.net.position(thing).is_some()).collect()
    }
}
