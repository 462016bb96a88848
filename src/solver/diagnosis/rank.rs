//! Freedoms and redundancies, read off one elimination.

use std::collections::{BTreeMap, BTreeSet};

use nalgebra::DMatrix;

use super::{Cause, Diagnosis};
use crate::solver::algebra::{Block, Elimination, random_vector, witness};
use crate::solver::constraint::Duty;
use crate::solver::net::{Item, Net, Scalar};
use crate::solver::object::{ObjectId, Role, Vector};
use crate::solver::system::{Merging, System};

/// The most freedoms that one item has: those of a circle in space, with some to spare.
const MOTIONS: usize = 8;

impl Net {
    /// Counts freedoms and finds redundancies in a settled net. Relations in conflict are left out.
    ///
    /// The answer is that of the state in general position, so a mechanism has the same freedoms on a dead centre.
    pub fn diagnose(&self) -> Diagnosis {
        let mut diagnosis = Diagnosis::default();
        let mut random = fastrand::Rng::with_seed(6);
        // How each object moves in some random motions. What no constraint names moves as it likes.
        let mut motions: BTreeMap<ObjectId, [Vector; MOTIONS]> = BTreeMap::new();
        let mut is_named = vec![false; self.objects.len()];
        for part in self.parts(|id| !self.objects[id].fixed || self.objects[id].role == Role::Parameter) {
            let (mut system, values) = System::extract(self, part, &[]);
            system.sources.iter().for_each(|&id| is_named[id] = true);
            system.keep_holding(&values);
            system.fix_parameters();
            system.simplify(&values, Merging::None);
            let (block, elimination) = eliminate(&system, &values);
            diagnosis.redundancies.extend(self.redundancies(&system, &block, &elimination));
            let freedoms = freedoms(&system, &block, &elimination);
            diagnosis.freedoms += freedoms;
            for motion in (0..MOTIONS).filter(|_| freedoms > 0) {
                let is_held = |position: usize| system.objects[block.objects[position]].fixed;
                let steps = elimination
                    .solve(|position| if is_held(position) { Vector::zeros() } else { random_vector(&mut random) });
                for (&id, step) in block.objects.iter().zip(steps) {
                    motions.entry(system.sources[id]).or_default()[motion] = step;
                }
            }
        }
        for (id, object) in
            self.objects.iter().enumerate().filter(|(id, it)| !is_named[*id] && !it.fixed && is_free_role(it.role))
        {
            diagnosis.freedoms += object.kind.freedoms();
            motions.insert(ObjectId::new(id), [(); MOTIONS].map(|()| random_vector(&mut random)));
        }

        let measures =
            motions.keys().filter(|&&id| self.objects[id].role == Role::Measure).map(|&id| Scalar(id).into());
        for item in measures.chain(self.things().map(Item::from)) {
            let objects =
                self.objects_of(item).into_iter().filter_map(|id| Some((self.objects[id].kind, motions.get(&id)?)));
            let rows = objects
                .flat_map(|(kind, steps)| (0..kind.freedoms()).flat_map(move |axis| steps.map(|step| step[axis])));
            let entries: Vec<f64> = rows.collect();
            if entries.iter().any(|entry| entry.abs() > 1e-6) {
                diagnosis.movable.push((item, DMatrix::from_vec(MOTIONS, entries.len() / MOTIONS, entries).rank(1e-6)));
            }
        }
        diagnosis
    }

    fn redundancies(&self, system: &System, block: &Block, elimination: &Elimination) -> BTreeSet<Vec<Cause>> {
        /// Comparing all pairs of more circuits than this would take longer than it is worth.
        const MOST_COMPARED: usize = 200;
        let causes = |circuit: &BTreeMap<usize, f64>| -> BTreeSet<Cause> {
            let origins = circuit
                .keys()
                .filter_map(|&row| system.constraints[block.constraints[elimination.member_of(row)]].origin);
            origins.map(|origin| Cause::of(self, origin)).collect()
        };
        let mut circuits: Vec<_> = elimination.dependent_rows().map(|row| elimination.circuit(row)).collect();
        // A circuit may run round another one, and is shorter across it.
        for _ in 0..if circuits.len() <= MOST_COMPARED { 4 } else { 0 } {
            let mut is_shortest = true;
            for (long, short) in (0..circuits.len())
                .flat_map(|a| (0..circuits.len()).map(move |b| (a, b)))
                .filter(|(a, b)| a != b)
                .collect::<Vec<_>>()
            {
                let shared = circuits[short].keys().filter(|row| circuits[long].contains_key(row));
                let across = shared
                    .take(12)
                    .map(|&row| cancel(&circuits[long], &circuits[short], row))
                    .min_by_key(BTreeMap::len);
                if let Some(across) = across.filter(|it| (1..causes(&circuits[long]).len()).contains(&causes(it).len()))
                {
                    (circuits[long], is_shortest) = (across, false);
                }
            }
            if is_shortest {
                break;
            }
        }
        circuits
            .iter()
            .map(|circuit| causes(circuit).into_iter().collect::<Vec<_>>())
            .filter(|set| !set.is_empty())
            .collect()
    }
}

fn is_free_role(role: Role) -> bool {
    matches!(role, Role::Geometry | Role::Foot | Role::Measure)
}

/// Helpers go first, so that their own freedoms do not count. Parameters go last, to take the rows that tie only them.
fn eliminate(system: &System, values: &[Vector]) -> (Block, Elimination) {
    let role = |id: ObjectId| system.objects[id].role;
    let objects = system.ids().filter(|&id| !system.objects[id].fixed || role(id) == Role::Parameter).collect();
    let tier = |id| usize::from(role(id) != Role::Helper) + usize::from(role(id) == Role::Parameter);
    let block = Block::sparse(system, objects, system.with_duty(Duty::Equality).collect(), tier);
    let at = |values: &[Vector]| {
        let mut rows = block.rows(system, values, &block.units(system, values));
        rows.iter_mut().for_each(|row| row.residual = 0.0);
        Elimination::by_threshold(rows, block.objects.len(), Elimination::RANK_THRESHOLD)
    };
    let present = at(values);
    let is_plain = freedoms(system, &block, &present) == 0 && present.weakest_pivot() > 1e-5;
    let general = if is_plain { None } else { witness(system, &system.unknowns().collect::<Vec<_>>(), values) };
    let elimination = general.map_or(present, |values| at(&values));
    (block, elimination)
}

fn freedoms(system: &System, block: &Block, elimination: &Elimination) -> usize {
    let free = block.objects.iter().enumerate().filter(|&(_, &id)| is_free_role(system.objects[id].role));
    free.map(|(position, &id)| system.kind(id).freedoms() - elimination.rank_of(position)).sum()
}

/// The circuit that is left when a multiple of `other` takes `row` out of `circuit`.
fn cancel(circuit: &BTreeMap<usize, f64>, other: &BTreeMap<usize, f64>, row: usize) -> BTreeMap<usize, f64> {
    let (mut rest, factor) = (circuit.clone(), circuit[&row] / other[&row]);
    other.iter().for_each(|(&row, weight)| *rest.entry(row).or_insert(0.0) -= factor * weight);
    rest.retain(|_, weight| weight.abs() > 1e-7);
    rest
}
