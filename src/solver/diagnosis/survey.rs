//! The diagnosis of a whole net, part by part.

use std::hash::{BuildHasher, Hash, Hasher};
use std::mem::discriminant;

use foldhash::HashMap;
use foldhash::quality::FixedState;
use nalgebra::SVector;
use smallvec::SmallVec;

use super::Diagnosis;
use super::rank::{Analysis, counts};
use crate::solver::algebra::random_vector;
use crate::solver::law::{AnyLaw, Law};
use crate::solver::net::{Item, Net, Scalar};
use crate::solver::object::{ObjectId, Role, Vector};
use crate::solver::system::{Merging, System};

/// The most freedoms that one item has: those of a circle in space, with some to spare.
const MOTIONS: usize = 8;

/// How an object moves in some random motions.
type Steps = [Vector; MOTIONS];

/// What was found about one part, in its own numbers.
#[derive(Debug)]
struct Finding {
    freedoms: usize,
    motions: Vec<(ObjectId, Steps)>,
}

/// The parts of the last net that was diagnosed, by all that they consist of. An edit leaves most as they are.
#[derive(Debug)]
pub(crate) struct Memory {
    findings: HashMap<u64, Finding>,
    /// It runs on, so that new motions have nothing to do with those that are kept.
    random: fastrand::Rng,
}

impl Default for Memory {
    fn default() -> Self {
        Self { findings: HashMap::default(), random: fastrand::Rng::with_seed(6) }
    }
}

impl Net {
    /// Counts freedoms and finds redundancies in a settled net. Relations in conflict are left out.
    ///
    /// The answer is that of the state in general position, so a mechanism has the same freedoms on a dead centre.
    pub fn diagnose(&self) -> Diagnosis {
        self.diagnose_with(&mut Memory::default())
    }

    pub(crate) fn diagnose_with(&self, Memory { findings, random }: &mut Memory) -> Diagnosis {
        let (mut diagnosis, mut parts) = (Diagnosis::default(), Vec::new());
        let mut is_loose: Vec<bool> = self.objects.iter().map(|object| !object.fixed && counts(object.role)).collect();
        for part in self.parts(|id| !self.objects[id].fixed || self.objects[id].role == Role::Parameter) {
            let (mut system, values) = System::extract(self, part, &[]);
            system.sources.iter().for_each(|&id| is_loose[id] = false);
            let mut key = fingerprint(&system, &values);
            let finding = key.and_then(|key| findings.remove(&key)).unwrap_or_else(|| {
                system.keep_holding(&values);
                system.fix_parameters();
                system.simplify(&values, Merging::None);
                let analysis = Analysis::new(&system, &values);
                // Redundancies name relations, whose numbers do not last.
                key.take_if(|_| analysis.elimination.dependent_rows().next().is_some());
                diagnosis.redundancies.extend(analysis.redundancies(self));
                Finding::of(&analysis, random)
            });
            parts.push((key, system.sources, finding));
        }
        let loose = (0..self.objects.len()).map(ObjectId::new).filter(|&id| is_loose[id]);
        let loose = Vec::from_iter(loose.map(|id| (id, [(); MOTIONS].map(|()| random_vector(random)))));
        diagnosis.freedoms = loose.iter().map(|&(id, _)| self.objects[id].kind.freedoms()).sum();

        let mut motions = vec![None; self.objects.len()];
        loose.iter().for_each(|(id, steps)| motions[*id] = Some(steps));
        for (_, sources, finding) in &parts {
            diagnosis.freedoms += finding.freedoms;
            finding.motions.iter().for_each(|(id, steps)| motions[sources[*id]] = Some(steps));
        }
        let measures = (0..motions.len()).map(ObjectId::new).filter(|&id| self.objects[id].role == Role::Measure);
        let items = measures.map(|id| Scalar(id).into()).chain(self.things().map(Item::from));
        diagnosis.movable =
            items.map(|item| (item, self.ways_to_move(item, &motions))).filter(|&(_, ways)| ways > 0).collect();
        *findings = parts.into_iter().filter_map(|(key, _, finding)| Some((key?, finding))).collect();
        diagnosis
    }

    /// The rank of its steps, found by taking the longest out of the others until none is left.
    fn ways_to_move(&self, item: Item, motions: &[Option<&Steps>]) -> usize {
        const STILL: f64 = 1e-6;
        let mut rows = SmallVec::<[SVector<f64, MOTIONS>; 6]>::new();
        for (id, steps) in self.objects_of(item).into_iter().filter_map(|id| Some((id, motions[id]?))) {
            (0..self.objects[id].kind.freedoms()).for_each(|axis| rows.push(steps.map(|step| step[axis]).into()));
        }
        let ways = std::iter::from_fn(|| {
            let longest = (0..rows.len()).max_by(|&a, &b| rows[a].norm_squared().total_cmp(&rows[b].norm_squared()))?;
            let way = Some(rows.swap_remove(longest)).filter(|way| way.norm_squared() > STILL * STILL)?;
            rows.iter_mut().for_each(|row| *row -= way * (way.dot(row) / way.norm_squared()));
            Some(())
        });
        ways.take(MOTIONS).count()
    }
}

impl Finding {
    fn of(analysis: &Analysis, random: &mut fastrand::Rng) -> Self {
        let freedoms = analysis.freedoms();
        let samples = Vec::from_iter((0..MOTIONS).filter(|_| freedoms > 0).map(|_| analysis.random_motion(random)));
        let objects = analysis.block.objects.iter().enumerate().filter(|_| freedoms > 0);
        Self { freedoms, motions: objects.map(|(at, &id)| (id, std::array::from_fn(|it| samples[it][at]))).collect() }
    }
}

/// Of all that a diagnosis goes by. A system with a formula has none.
fn fingerprint(system: &System, values: &[Vector]) -> Option<u64> {
    let mut hasher = FixedState::default().build_hasher();
    for (object, value) in system.objects.iter().zip(values) {
        let traits =
            [object.kind.freedoms() as u8, object.role as u8, object.fixed.into(), object.kind.is_direction().into()];
        (u32::from_le_bytes(traits), value.x.to_bits(), value.y.to_bits(), value.z.to_bits()).hash(&mut hasher);
    }
    for constraint in &system.constraints {
        (!matches!(constraint.law, AnyLaw::Equation(_))).then_some(())?;
        (discriminant(&constraint.law), constraint.law.rows() as u8, constraint.duty as u8).hash(&mut hasher);
        constraint.operands.iter().for_each(|operand| operand.hash(&mut hasher));
    }
    Some(hasher.finish())
}
