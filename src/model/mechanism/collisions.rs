//! Solids that run into each other.

use std::collections::BTreeMap;
use std::ops::Range;

use foldhash::HashMap;
use nalgebra::Isometry3;

use crate::model::Model;
use crate::model::build::{Recipe, placement};
use crate::model::index::SolidId;
use crate::model::scene::Reference;
use crate::solid::Obstacle;

/// Two solids that overlap for a part of a cycle. Those that always do are taken to be joined.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Collision {
    /// Their paths.
    pub solids: [Reference; 2],
    /// The runs of samples in which they overlap.
    pub samples: Vec<Range<usize>>,
}

impl Collision {
    /// Whether they overlap in a sample.
    pub fn has(&self, sample: usize) -> bool {
        self.samples.iter().any(|run| run.contains(&sample))
    }
}

/// Watches a model that is moving.
#[derive(Default)]
pub struct Lookout {
    /// Each with the version of the solid that it was made from.
    obstacles: HashMap<SolidId, (u64, Option<Obstacle>)>,
    overlaps: BTreeMap<[SolidId; 2], Vec<Range<usize>>>,
    /// The model's version at the last look.
    seen: u64,
}

impl Lookout {
    pub fn look(&mut self, model: &Model, sample: usize) {
        let shown = model.solids().filter(|&id| !model.bindings.solids[id.0].is_used_up && !model.is_hidden(id));
        let shown = Vec::from_iter(shown.map(|id| (id, model.original_of(id))));
        for &(_, (original, _)) in &shown {
            let built = &model.bodies[original.0];
            if self.obstacles.get(&original).is_none_or(|known| known.0 != built.version) {
                self.obstacles.insert(original, (built.version, built.body.as_ref().ok().and_then(Obstacle::of)));
            }
        }
        let placed = shown.iter().filter_map(|&(id, (original, motion))| {
            Some((id, self.obstacles[&original].1.as_ref()?.placed(motion), model.bodies[id.0].version > self.seen))
        });
        let placed = Vec::from_iter(placed);
        for (at, (one, first, has_moved)) in placed.iter().enumerate() {
            for (other, second, other_has_moved) in &placed[at + 1..] {
                let pair = [*one, *other];
                let overlaps = match *has_moved || *other_has_moved {
                    true => first.overlaps(second),
                    false => self.overlaps.get(&pair).and_then(|runs| runs.last()).is_some_and(|run| run.end == sample),
                };
                if overlaps {
                    let runs = self.overlaps.entry(pair).or_default();
                    let start = runs.pop_if(|run| run.end == sample).map_or(sample, |run| run.start);
                    runs.push(start..sample + 1);
                }
            }
        }
        self.seen = model.version;
    }

    pub fn collisions(self, model: &Model, count: usize) -> Vec<Collision> {
        let passing = self.overlaps.into_iter().filter(|(_, runs)| runs[0] != (0..count));
        passing.map(|(pair, samples)| Collision { solids: pair.map(|id| model.path(id).into()), samples }).collect()
    }
}

impl Model {
    /// The solid that one is only a moved copy of, or else itself, and the motion from that.
    fn original_of(&self, id: SolidId) -> (SolidId, Isometry3<f64>) {
        let bound = &self.bindings.solids[id.0];
        match (&bound.recipe, bound.inputs.as_deref()) {
            (Recipe::Copy { planes, .. }, Some(&[original])) => {
                let [from, to] = planes.map(|plane| self.net.frame(plane).map(placement).unwrap_or_default());
                (original, to * from.inverse())
            }
            _ => (id, Isometry3::identity()),
        }
    }
}
