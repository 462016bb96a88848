//! What an edit would change, found by making a little of it on a copy of the net.

use std::collections::BTreeSet;

use nalgebra::Vector3;

use super::index::ParamId;
use super::{Current, Hold, Model};
use crate::solver::{Net, Thing};

/// What would give way to an edit, as it begins in either direction.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Foresight {
    /// The parameters, without measures and the one that is set.
    pub params: BTreeSet<ParamId>,
    /// The measures that would follow.
    pub measures: BTreeSet<ParamId>,
    /// The geometry and the faces that would move.
    pub things: BTreeSet<Thing>,
}

impl Model {
    /// For a drag with something current, by short steps along some ways.
    pub fn foresee_drag(&self, hold: &Hold, ways: &[Vector3<f64>], current: Current) -> Foresight {
        const ROUNDS: usize = 150;
        let (mut foresight, mut net) = (Foresight::default(), self.net.clone());
        let hold = self.firmer(hold);
        if let Ok(drag) = hold.drag(&mut net, &self.ranking_to_drag(&hold, current)) {
            let (start, drag) = (drag.grip(&net), drag.giving_up_after(ROUNDS));
            for way in ways.iter().flat_map(|&way| [way, -way]) {
                drag.clone().move_to(&mut net, start + way);
                self.note_changes(&net, &mut foresight);
            }
        }
        foresight
    }

    /// For setting a parameter.
    pub fn foresee_setting(&self, id: ParamId) -> Foresight {
        let (mut foresight, mut net) = (Foresight::default(), self.net.clone());
        let slide = net.slide(self.bindings.params[id.0].scalar, &self.ranking_to_set(id));
        for value in self.nudged(id) {
            if self.briefly(|| slide.clone().move_to(&mut net, value)).is_none() {
                break;
            }
            self.note_changes(&net, &mut foresight);
        }
        foresight.params.remove(&id);
        foresight.measures.remove(&id);
        foresight
    }

    /// A little more and a little less than a parameter's value.
    pub(super) fn nudged(&self, id: ParamId) -> [f64; 2] {
        let param = &self.bindings.params[id.0];
        let value = self.net.value(param.scalar);
        [1e-3, -1e-3].map(|share| value + share * value.abs().max(param.size))
    }

    fn note_changes(&self, net: &Net, foresight: &mut Foresight) {
        for (id, param) in self.parameters().map(|id| (id, &self.bindings.params[id.0])) {
            if param.differs(self.net.value(param.scalar), net.value(param.scalar)) {
                if param.is_measure { &mut foresight.measures } else { &mut foresight.params }.insert(id);
            }
        }
        let geometry = self.geometries().map(|id| self.bindings.things[id.0]);
        let things = geometry.chain(self.bindings.face_names.keys().copied());
        foresight.things.extend(things.filter(|&thing| self.net.pose(thing).differs(&net.pose(thing))));
    }
}
