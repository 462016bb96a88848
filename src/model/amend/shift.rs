//! Moves geometry as a part of an amendment.

use std::collections::BTreeMap;

use indexmap::IndexSet;
use nalgebra::{Point3, Vector3};

use crate::model::error::Error;
use crate::model::gesture::Gesture;
use crate::model::scene::Reference;
use crate::model::{Current, Hold, Model};
use crate::solver::Thing;

/// What misses its place by less than this share of its way has arrived.
const NEAR: f64 = 1e-6;

/// Why some geometry has not gone all the way that an amendment asks.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Shortfall {
    /// In words.
    pub reason: String,
    /// The rest of the way.
    pub rest: Vector3<f64>,
}

impl Model {
    /// How the last shift of the proposal on show falls short, if it does.
    pub fn shortfall(&self) -> Option<&Shortfall> {
        if let Some(Gesture::Proposal(proposal)) = &self.gesture { proposal.shortfall.as_ref() } else { None }
    }

    pub(super) fn shift_all(&mut self, paths: &[Reference], by: Vector3<f64>) -> Result<Option<Shortfall>, Error> {
        // Planes go first, because sketches ride on them. The points of one sketch go together.
        let mut groups: BTreeMap<_, (Vec<&Reference>, Point3<f64>)> = BTreeMap::new();
        for path in IndexSet::<&Reference>::from_iter(paths) {
            let thing = self.find_thing(path.as_str())?;
            let key =
                if self.net.position(thing).is_some() { (1, self.net.sketch_of(thing)) } else { (0, Some(thing)) };
            let goal = self.net.pose(thing).nearest(Point3::origin()) + by;
            groups.entry(key).or_insert((Vec::new(), goal)).0.push(path);
        }
        let (current, mut shortfall) = (self.current, None);
        for (paths, goal) in groups.into_values() {
            let things = paths.iter().map(|path| self.find_thing(path.as_str())).collect::<Result<_, _>>()?;
            shortfall = shortfall.or(self.carry(things, goal)?.filter(|it| it.rest.norm() > NEAR * by.norm()));
        }
        self.current = current;
        Ok(shortfall)
    }

    /// Drags things as one who picks them would, with their own feature current.
    fn carry(&mut self, things: Vec<Thing>, goal: Point3<f64>) -> Result<Option<Shortfall>, Error> {
        self.current = self.id_of(things[0]).map_or(Current::None, |id| Current::Feature(self.owner(id)));
        let (at, names) = (self.net.pose(things[0]).nearest(goal), self.names_of(&things));
        self.grab(&Hold::new(things, at))?;
        self.pull(goal)?;
        let shortfall = self.grip().map(|grip| Shortfall {
            reason: self.held_back().map_or_else(|| format!("{names} cannot move that way"), |(reason, _)| reason),
            rest: goal - grip,
        });
        self.let_go()?;
        Ok(shortfall)
    }
}
