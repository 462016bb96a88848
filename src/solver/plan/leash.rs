//! Lets a chain of bars go taut without a search.
//!
//! No point can be farther from the dragged one than the bars between them are long. A point that is free to stay
//! knows that in advance, so it gives way just enough in closed form, and the steps behind it never fail.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use smallvec::SmallVec;

use super::construction::{Construction, Intersection};
use super::{Method, Plan, Step, cluster};
use crate::solver::object::{Kind, ObjectId, Vector};
use crate::solver::system::System;

impl Plan {
    /// Ties the points that keep a freedom to the `dragged` one, if that follows the pointer freely.
    pub fn add_leashes(&mut self, system: &System, dragged: ObjectId, values: &[Vector]) {
        if system.objects[dragged].fixed || self.taken[dragged] > 0 || !matches!(system.kind(dragged), Kind::Point(_)) {
            return;
        }
        let reach = reach(system, dragged, values);
        let leash = |id: ObjectId| reach[id].filter(|_| id != dragged).map(|length| (dragged, length));
        self.moorings = system
            .ids()
            .filter(|&id| system.objects[id].fixed)
            .filter_map(|id| Some((values[id], reach[id]?)))
            .collect();
        for step in &mut self.steps {
            if let Method::Construct(Construction::Intersect(cut)) = &mut step.method {
                cut.leash = leash(cut.vector).filter(|_| cut.freedoms > 0 && cut.scalar.is_none());
            }
        }
        let held = system.unknowns().filter(|&id| self.taken[id] == 0 && leash(id).is_some()).map(|vector| {
            let cut = Intersection {
                leash: leash(vector),
                freedoms: system.kind(vector).freedoms(),
                ..Intersection::of(vector, None)
            };
            Step {
                method: Method::Construct(Construction::Intersect(cut)),
                objects: [vector].into_iter().collect(),
                constraints: SmallVec::new(),
            }
        });
        self.steps.splice(0..0, held.collect::<Vec<_>>());
    }

    /// If a chain keeps the dragged point from the pointer, the nearest place that the tightest one allows.
    pub fn end_of_chain(&self, pointer: Vector) -> Option<Vector> {
        let excess = |&(anchor, length): &(Vector, f64)| (pointer - anchor).norm() - length;
        let (anchor, length) =
            self.moorings.iter().filter(|it| excess(it) > 0.0).max_by(|a, b| excess(a).total_cmp(&excess(b)))?;
        Some(anchor + (pointer - anchor).cap_magnitude(*length))
    }
}

/// The shortest way along bars from one point to each other.
fn reach(system: &System, from: ObjectId, values: &[Vector]) -> Vec<Option<f64>> {
    let mut bars = vec![Vec::new(); system.objects.len()];
    for bar in system.constraints.iter().filter(|constraint| cluster::is_bar(system, constraint)) {
        let ([a, b], at) = ([0, 1].map(|slot| bar.operands[slot].object), bar.reader(values));
        bars[a].push((b, at(2).x + at(3).x));
        bars[b].push((a, at(2).x + at(3).x));
    }
    // Lengths are not negative, so their bits sort as they do.
    let (mut reach, mut queue) = (vec![None; bars.len()], BinaryHeap::from([Reverse((0, from))]));
    while let Some(Reverse((bits, id))) = queue.pop() {
        if reach[id].is_none() {
            let length = f64::from_bits(bits);
            reach[id] = Some(length);
            queue.extend(bars[id].iter().map(|&(other, bar)| Reverse(((length + bar.abs()).to_bits(), other))));
        }
    }
    reach
}
