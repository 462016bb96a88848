//! The diagnosis of a whole net, part by part.

use std::collections::BTreeMap;

use nalgebra::DMatrix;

use super::Diagnosis;
use super::rank::{Analysis, counts};
use crate::solver::algebra::random_vector;
use crate::solver::net::{Item, Net, Scalar};
use crate::solver::object::{ObjectId, Role, Vector};
use crate::solver::system::{Merging, System};

/// The most freedoms that one item has: those of a circle in space, with some to spare.
const MOTIONS: usize = 8;

/// How each object that can move does so in some random motions.
type Motions = BTreeMap<ObjectId, [Vector; MOTIONS]>;

impl Net {
    /// Counts freedoms and finds redundancies in a settled net. Relations in conflict are left out.
    ///
    /// The answer is that of the state in general position, so a mechanism has the same freedoms on a dead centre.
    pub fn diagnose(&self) -> Diagnosis {
        let (mut diagnosis, mut motions) = (Diagnosis::default(), Motions::new());
        let mut random = fastrand::Rng::with_seed(6);
        let mut is_loose: Vec<bool> = self.objects.iter().map(|object| !object.fixed && counts(object.role)).collect();
        for part in self.parts(|id| !self.objects[id].fixed || self.objects[id].role == Role::Parameter) {
            let (mut system, values) = System::extract(self, part, &[]);
            system.sources.iter().for_each(|&id| is_loose[id] = false);
            system.keep_holding(&values);
            system.fix_parameters();
            system.simplify(&values, Merging::None);
            let analysis = Analysis::new(&system, &values);
            let freedoms = analysis.freedoms();
            diagnosis.freedoms += freedoms;
            diagnosis.redundancies.extend(analysis.redundancies(self));
            for motion in (0..MOTIONS).filter(|_| freedoms > 0) {
                for (&id, step) in analysis.block.objects.iter().zip(analysis.random_motion(&mut random)) {
                    motions.entry(system.sources[id]).or_default()[motion] = step;
                }
            }
        }
        for id in (0..self.objects.len()).map(ObjectId::new).filter(|&id| is_loose[id]) {
            diagnosis.freedoms += self.objects[id].kind.freedoms();
            motions.insert(id, [(); MOTIONS].map(|()| random_vector(&mut random)));
        }

        let measures =
            motions.keys().filter(|&&id| self.objects[id].role == Role::Measure).map(|&id| Scalar(id).into());
        let items = measures.chain(self.things().map(Item::from));
        diagnosis.movable =
            items.map(|item| (item, self.ways_to_move(item, &motions))).filter(|&(_, ways)| ways > 0).collect();
        diagnosis
    }

    fn ways_to_move(&self, item: Item, motions: &Motions) -> usize {
        const STILL: f64 = 1e-6;
        let objects =
            self.objects_of(item).into_iter().filter_map(|id| Some((self.objects[id].kind, motions.get(&id)?)));
        let rows =
            objects.flat_map(|(kind, steps)| (0..kind.freedoms()).flat_map(move |axis| steps.map(|step| step[axis])));
        let entries: Vec<f64> = rows.collect();
        let moves = entries.iter().any(|entry| entry.abs() > STILL) && entries.iter().all(|entry| entry.is_finite());
        if moves { DMatrix::from_vec(MOTIONS, entries.len() / MOTIONS, entries).rank(STILL) } else { 0 }
    }
}
