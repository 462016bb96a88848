//! Relations that need not hold: those switched off, soft ones, and alternatives.

use super::{Mismatch, Net, RelationId};
use crate::solver::diagnosis::Cause;

/// How much a relation must hold.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Strength {
    /// It is ignored.
    Off,
    /// It is dropped when it cannot hold, the lowest rank first, and taken up again when it can.
    Soft(u32),
    /// It always holds.
    Hard,
}

impl Net {
    /// Changes how much a relation must hold. [`Net::settle`] then makes it so.
    pub fn set_strength(&mut self, relation: RelationId, strength: Strength) {
        self.records[relation.0].strength = strength;
        self.records[relation.0].counts = strength != Strength::Off;
    }

    /// Makes some relations alternatives, of which only `count` must hold. Those that hold already are kept, then the
    /// first that can.
    pub fn require_any(&mut self, count: usize, relations: &[RelationId]) -> Result<(), Mismatch> {
        if count == 0 || count > relations.len() {
            return Err(Mismatch(format!("cannot choose {count} of {} alternatives", relations.len())));
        }
        self.alternatives.push((count, relations.to_vec()));
        Ok(())
    }

    /// Whether a relation is being enforced, and so is not off, dropped, waiting for its condition, or an
    /// alternative that was passed over.
    pub fn counts(&self, relation: RelationId) -> bool {
        self.records[relation.0].counts
    }

    /// The soft relations that cannot hold at present.
    pub(in crate::solver) fn dropped(&self) -> Vec<RelationId> {
        self.soft_relations().into_iter().filter(|&relation| !self.counts(relation)).collect()
    }

    /// Stops counting all that is optional, so that it can be taken up again in order.
    pub(in crate::solver) fn drop_options(&mut self) {
        let alternatives = self.alternatives.iter().flat_map(|(_, members)| members.clone());
        for relation in self.soft_relations().into_iter().chain(alternatives).collect::<Vec<_>>() {
            self.records[relation.0].counts = false;
        }
    }

    /// The relation that should make way among those that block an edit: an alternative, or else the softest.
    pub(in crate::solver) fn weakest(&self, causes: &[Cause]) -> Option<RelationId> {
        let is_cause = |relation: &RelationId| causes.contains(&Cause::Relation(*relation));
        let replaceable = self.alternatives.iter().filter(|(count, members)| *count < members.len());
        let alternative = replaceable.flat_map(|(_, members)| members.iter().copied()).rfind(is_cause);
        alternative.or_else(|| self.soft_relations().into_iter().rfind(is_cause))
    }

    /// Fills the sets of alternatives without changing a parameter. Says whether that worked; if not, nothing changed.
    pub(in crate::solver) fn take_up_alternatives(&mut self) -> bool {
        /// Choices in one set may rule out those in another, and the combinations can be countless.
        const MOST_TRIES: usize = 1000;
        let mut chosen: Vec<(Vec<RelationId>, Net)> = Vec::new();
        let mut untried = self.open_alternatives();
        for _ in 0..MOST_TRIES + self.records.len() {
            let Some(candidates) = &mut untried else { return true };
            match candidates.pop() {
                Some(relation) if self.is_met(relation) => {
                    self.records[relation.0].counts = true;
                    untried = self.open_alternatives();
                }
                Some(relation) => {
                    let before = self.clone();
                    if self.take_up(relation) {
                        chosen.push((std::mem::take(candidates), before));
                        untried = self.open_alternatives();
                    }
                }
                None => {
                    let Some((rest, before)) = chosen.pop() else { break };
                    (untried, *self) = (Some(rest), before);
                }
            }
        }
        if let Some((_, first)) = chosen.into_iter().next() {
            *self = first;
        }
        false
    }

    /// Counts the first members of each set that is short of some, whether they hold or not.
    pub(in crate::solver) fn force_alternatives(&mut self) {
        while let Some(relation) = self.open_alternatives().and_then(|mut candidates| candidates.pop()) {
            self.records[relation.0].counts = true;
        }
    }

    /// Takes up each dropped relation that can hold without changing a parameter, the highest rank first.
    pub(in crate::solver) fn take_up_soft_relations(&mut self) {
        for relation in self.dropped() {
            self.take_up(relation);
        }
    }

    fn take_up(&mut self, relation: RelationId) -> bool {
        self.records[relation.0].counts = true;
        let holds = self.is_met(relation) || self.assemble_around(relation);
        self.records[relation.0].counts = holds;
        holds
    }

    /// The candidates of the first set that is short of some, the best last.
    fn open_alternatives(&self) -> Option<Vec<RelationId>> {
        let counting = |members: &[RelationId]| members.iter().filter(|&&member| self.counts(member)).count();
        let (_, members) = self.alternatives.iter().find(|(count, members)| counting(members) < *count)?;
        let mut candidates: Vec<_> = members.iter().rev().copied().filter(|&member| !self.counts(member)).collect();
        candidates.sort_by_key(|&member| self.is_met(member));
        Some(candidates)
    }

    /// The highest rank first.
    fn soft_relations(&self) -> Vec<RelationId> {
        let ranked = self.records.iter().enumerate().filter_map(|(index, record)| match record.strength {
            Strength::Soft(rank) => Some((std::cmp::Reverse(rank), RelationId(index))),
            Strength::Off | Strength::Hard => None,
        });
        let mut ranked: Vec<_> = ranked.collect();
        ranked.sort_unstable();
        ranked.into_iter().map(|(_, relation)| relation).collect()
    }
}
