//! Decides which freedoms the constraints take: by counting, checked and if need be repaired by rank.

use smallvec::SmallVec;

use super::matching::Matching;
use crate::solver::algebra::{Block, Elimination, rank_on, witness};
use crate::solver::constraint::Duty;
use crate::solver::law::Law;
use crate::solver::object::{ObjectId, Objects, Vector};
use crate::solver::system::System;

pub struct Freedoms {
    pub taken: Vec<usize>,
    /// The objects that depend on each other, each group after those it needs.
    pub groups: Vec<Objects>,
    /// A state in general position, if the given one was not.
    pub witness: Option<Vec<Vector>>,
}

pub fn distribute(system: &System, order: &[ObjectId], values: &[Vector]) -> Freedoms {
    let rows = system.constraints.iter().map(|it| if it.duty == Duty::Equality { it.law.rows() } else { 0 });
    let counted = Matching::new(system, order, rows.collect(), |id| system.kind(id).freedoms());
    let counted = Freedoms { groups: counted.groups(), taken: counted.taken, witness: None };
    // A weak pivot may be a dead centre or a hidden dependence. Only a witness tells them apart.
    const SUSPECT: f64 = 1e-5;
    if counted.has_full_rank(system, values, SUSPECT) {
        return counted;
    }
    let witness = witness(system, order, values);
    let sample = witness.as_deref().unwrap_or(values);
    if counted.has_full_rank(system, sample, Elimination::RANK_THRESHOLD) {
        return Freedoms { witness, ..counted };
    }

    let lowest_first = order.iter().rev().copied().collect();
    let block = Block::in_order(system, lowest_first, system.with_duty(Duty::Equality).collect());
    let rows = block.linearised(system, sample);
    let elimination = Elimination::by_threshold(rows, order.len(), Elimination::RANK_THRESHOLD);
    let (mut ranks, mut rows) = (vec![0; system.objects.len()], vec![0; system.constraints.len()]);
    block.objects.iter().enumerate().for_each(|(position, &id)| ranks[id] = elimination.rank_of(position));
    elimination.independent_rows().for_each(|row| rows[block.constraints[elimination.member_of(row)]] += 1);
    let repaired = Matching::new(system, order, rows, |id| ranks[id]);
    Freedoms { groups: repaired.groups(), taken: repaired.taken, witness }
}

impl Freedoms {
    /// Whether the constraints that each group completes really take the freedoms that were counted.
    fn has_full_rank(&self, system: &System, values: &[Vector], threshold: f64) -> bool {
        let mut group_of = vec![None; system.objects.len()];
        for (at, group) in self.groups.iter().enumerate() {
            group.iter().for_each(|&id| group_of[id] = Some(at));
        }
        let mut completed = vec![SmallVec::<[usize; 4]>::new(); self.groups.len()];
        for index in system.with_duty(Duty::Equality) {
            if let Some(last) = system.constraints[index].objects().filter_map(|id| group_of[id]).max() {
                completed[last].push(index);
            }
        }
        self.groups.iter().zip(completed).all(|(group, constraints)| {
            if let [id] = group[..] {
                return rank_on(system, values, id, &constraints, threshold) == self.taken[id];
            }
            let keeps_some = |id: ObjectId| usize::from(self.taken[id] < system.kind(id).freedoms());
            let block = Block::sparse(system, group.to_vec(), constraints.into_vec(), keeps_some);
            let rows = block.linearised(system, values);
            let elimination = Elimination::by_threshold(rows, group.len(), threshold);
            block.objects.iter().enumerate().all(|(position, &id)| elimination.rank_of(position) == self.taken[id])
        })
    }
}
