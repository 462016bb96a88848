//! Carries the points of rigid parts along with the first of them that are known.

use foldhash::HashMap;
use smallvec::SmallVec;

use super::construction::Placement;
use crate::solver::object::{ObjectId, Vector};
use crate::solver::system::System;

/// Three points place all others, and one more stands in if those lie on a line.
const LEADERS: usize = 4;

#[derive(Default)]
pub struct RigidParts<'a> {
    parts: Vec<Part>,
    by_point: HashMap<ObjectId, SmallVec<[usize; 2]>>,
    /// A state in which they have their shapes.
    shapes: &'a [Vector],
}

struct Part {
    points: Vec<ObjectId>,
    leaders: SmallVec<[ObjectId; LEADERS]>,
}

impl<'a> RigidParts<'a> {
    /// The points that are not `open` are known.
    pub fn new(parts: Vec<Vec<ObjectId>>, shapes: &'a [Vector], open: &[bool]) -> Self {
        let mut this = Self { shapes, ..Self::default() };
        for (at, points) in parts.into_iter().enumerate() {
            points.iter().for_each(|&point| this.by_point.entry(point).or_default().push(at));
            let leaders = points.iter().copied().filter(|&point| !open[point]).take(LEADERS).collect();
            this.parts.push(Part { points, leaders });
        }
        this
    }

    pub fn learn(&mut self, point: ObjectId) {
        for &at in self.by_point.get(&point).into_iter().flatten() {
            let leaders = &mut self.parts[at].leaders;
            leaders.extend((leaders.len() < LEADERS).then_some(point));
        }
    }

    pub fn forget(&mut self, point: ObjectId) {
        for &at in self.by_point.get(&point).into_iter().flatten() {
            self.parts[at].leaders.retain(|leader| *leader != point);
        }
    }

    /// The points that a newly known one may help to place.
    pub fn led_by(&self, point: ObjectId) -> impl Iterator<Item = ObjectId> {
        self.of(point).filter(move |part| part.leaders.contains(&point)).flat_map(|part| &part.points).copied()
    }

    pub fn tethers(&self, system: &System, point: ObjectId) -> SmallVec<[(ObjectId, f64); 2]> {
        let anchors = self.of(point).flat_map(|part| part.leaders.iter().take(system.kind(point).freedoms() - 1));
        anchors.map(|&anchor| (anchor, (self.shapes[point] - self.shapes[anchor]).norm())).collect()
    }

    pub fn placement(&self, system: &System, point: ObjectId) -> Option<Placement> {
        let mut bases = self.of(point).flat_map(|part| part.leaders.windows(system.kind(point).freedoms()));
        bases.find_map(|base| Placement::new(point, SmallVec::from_slice(base), self.shapes))
    }

    fn of(&self, point: ObjectId) -> impl Iterator<Item = &Part> {
        self.by_point.get(&point).into_iter().flatten().map(|&at| &self.parts[at])
    }
}
