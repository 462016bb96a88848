//! Redundancies, read off the dependent rows of an elimination.

use std::collections::{BTreeMap, BTreeSet};

use super::Cause;
use super::rank::Analysis;
use crate::solver::algebra::Elimination;
use crate::solver::net::Net;

/// Rows, with the weights with which they add up to nothing.
type Circuit = BTreeMap<usize, f64>;

impl Analysis<'_> {
    pub fn redundancies(&self, net: &Net) -> BTreeSet<Vec<Cause>> {
        /// Comparing all pairs of more circuits than this would take longer than it is worth.
        const MOST_COMPARED: usize = 200;
        /// Nor are more of their rows than this looked at in all.
        const MOST_ROWS: usize = 1_000_000;
        let mut circuits: Vec<Circuit> =
            self.elimination.dependent_rows().map(|row| self.elimination.circuit(row)).collect();
        circuits.sort_by_key(Circuit::len);
        let mut circuits: Vec<Circuit> = (0..circuits.len()).map(|at| across_a_similar_one(&circuits, at)).collect();
        let mut allowance = MOST_ROWS;
        while circuits.len() <= MOST_COMPARED && self.shorten(net, &mut circuits, &mut allowance) {}
        let sets = circuits.iter().map(|circuit| self.causes(net, circuit).into_iter().collect::<Vec<_>>());
        sets.filter(|set| !set.is_empty()).collect()
    }

    /// A circuit may run round another one, and is shorter across it. Says whether one got shorter.
    fn shorten(&self, net: &Net, circuits: &mut [Circuit], allowance: &mut usize) -> bool {
        let (mut has_shortened, count) = (false, circuits.len());
        for (long, short) in (0..count).flat_map(|a| (0..count).map(move |b| (a, b))).filter(|(a, b)| a != b) {
            let shared = circuits[short].keys().filter(|row| circuits[long].contains_key(row)).take(12);
            let cost = shared.clone().count() * (circuits[long].len() + circuits[short].len());
            let Some(rest) = allowance.checked_sub(cost) else { return false };
            *allowance = rest;
            let across = shared.map(|&row| cancel(&circuits[long], &circuits[short], row)).min_by_key(Circuit::len);
            let is_shorter = |across: &Circuit| {
                (1..self.causes(net, &circuits[long]).len()).contains(&self.causes(net, across).len())
            };
            if let Some(across) = across.filter(is_shorter).filter(|across| self.is_single(across)) {
                (circuits[long], has_shortened) = (across, true);
            }
        }
        has_shortened
    }

    /// Whether some rows hold one dependence, and not several side by side.
    fn is_single(&self, circuit: &Circuit) -> bool {
        let rows = circuit.keys().map(|&row| self.rows()[row].clone()).collect();
        Elimination::by_threshold(rows, self.block.objects.len(), Elimination::RANK_THRESHOLD).dependent_rows().count()
            == 1
    }

    fn causes(&self, net: &Net, circuit: &Circuit) -> BTreeSet<Cause> {
        let constraints = circuit
            .keys()
            .map(|&row| &self.system.constraints[self.block.constraints[self.elimination.member_of(row)]]);
        constraints.filter_map(|constraint| Some(Cause::of(net, constraint.origin?))).collect()
    }
}

/// Circuits that all lead to one place differ little from those just before them in length, and the difference is a
/// short circuit.
fn across_a_similar_one(circuits: &[Circuit], at: usize) -> Circuit {
    let circuit = &circuits[at];
    let similar = circuits[..at].iter().rev().take(8).filter(|other| 2 * other.len() > circuit.len());
    let across = similar.filter_map(|other| {
        let shared: Vec<usize> = other.keys().copied().filter(|row| circuit.contains_key(row)).collect();
        Some(cancel(circuit, other, *shared.get(shared.len() / 2)?))
    });
    across.filter(|across| 2 * across.len() < circuit.len()).min_by_key(Circuit::len).unwrap_or_else(|| circuit.clone())
}

/// What is left when a multiple of `other` takes `row` out of `circuit`.
fn cancel(circuit: &Circuit, other: &Circuit, row: usize) -> Circuit {
    let (mut rest, factor) = (circuit.clone(), circuit[&row] / other[&row]);
    other.iter().for_each(|(&row, weight)| *rest.entry(row).or_insert(0.0) -= factor * weight);
    let largest = rest.values().fold(0.0, |most: f64, weight| most.max(weight.abs()));
    rest.retain(|_, weight| weight.abs() > 1e-9 * largest.max(1.0));
    rest
}
