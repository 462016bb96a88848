//! Relations that count only while something is true (after Döring's conditional constraints).

use std::ops::Not;

use super::{Net, RelationId, Scalar};
use crate::expr::Formula;
use crate::solver::diagnosis::Cause;
use crate::solver::object::{Kind, ObjectId, Quantity, Vector};

/// Something that is true or false of a net's values, for [`Net::require_while`]. `!` gives its opposite.
#[derive(Clone, Debug)]
pub struct Condition(Logic);

#[derive(Clone, Debug)]
enum Logic {
    Test(Threshold),
    Not(Box<Condition>),
    All(Vec<Condition>),
    Any(Vec<Condition>),
}

/// A formula that is watched for its sign.
#[derive(Clone, Debug)]
pub struct Threshold {
    formula: Formula,
    /// Its variables, each with a typical size.
    pub variables: Vec<(ObjectId, f64)>,
}

#[derive(Clone, Debug)]
pub struct Gate {
    pub relation: RelationId,
    condition: Condition,
    is_open: bool,
}

impl Threshold {
    /// Its value against the size of its terms. What has no value is far below zero.
    pub fn slack(&self, values: &[Vector]) -> f64 {
        let value = |at: usize| self.variables.get(at).map_or(f64::NAN, |variable| values[variable.0].x);
        let size = self.formula.magnitude(&value, &|at| self.variables.get(at).map_or(0.0, |variable| variable.1));
        Some(self.formula.evaluate(&value) / size).filter(|slack| slack.is_finite()).unwrap_or(-1.0)
    }

    pub fn is_reached(&self, values: &[Vector]) -> bool {
        const ROUNDING: f64 = 1e-11;
        self.slack(values) >= -ROUNDING
    }
}

impl Condition {
    /// Every one of them is true.
    pub fn all(parts: Vec<Self>) -> Self {
        Self(Logic::All(parts))
    }

    /// At least one of them is true.
    pub fn any(parts: Vec<Self>) -> Self {
        Self(Logic::Any(parts))
    }

    fn is_true(&self, values: &[Vector]) -> bool {
        match &self.0 {
            Logic::Test(threshold) => threshold.is_reached(values),
            Logic::Not(inner) => !inner.is_true(values),
            Logic::All(parts) => parts.iter().all(|part| part.is_true(values)),
            Logic::Any(parts) => parts.iter().any(|part| part.is_true(values)),
        }
    }

    fn thresholds(&self) -> Vec<&Threshold> {
        match &self.0 {
            Logic::Test(threshold) => vec![threshold],
            Logic::Not(inner) => inner.thresholds(),
            Logic::All(parts) | Logic::Any(parts) => parts.iter().flat_map(Self::thresholds).collect(),
        }
    }
}

impl Not for Condition {
    type Output = Self;

    fn not(self) -> Self {
        Self(Logic::Not(Box::new(self)))
    }
}

impl Net {
    /// The condition that a formula is not negative. Its variables are the numbers, in order.
    pub fn not_negative(&self, formula: Formula, scalars: &[Scalar]) -> Condition {
        let points = self.objects.iter().zip(&self.values).rev().filter(|(it, _)| matches!(it.kind, Kind::Point(_)));
        let size = points.take(64).map(|(_, at)| at.amax()).fold(0.0, f64::max);
        let typical = |id: ObjectId| match self.objects[id].kind {
            Kind::Scalar(Quantity::Other(typical)) => typical,
            Kind::Scalar(Quantity::Length) if size > 0.0 => size,
            _ => 1.0,
        };
        let variables = scalars.iter().map(|scalar| (scalar.0, typical(scalar.0))).collect();
        Condition(Logic::Test(Threshold { formula, variables }))
    }

    /// Has a relation count only while a condition is true, from the next [`Net::settle`] on.
    ///
    /// An edit switches it at the instant at which the condition changes, however large its steps are. If the relation
    /// does not hold then, the net jumps to the nearest state in which it does, or else the edit stops there.
    pub fn require_while(&mut self, relation: RelationId, condition: Condition) {
        self.records[relation.0].counts = false;
        self.gates.push(Gate { relation, condition, is_open: false });
    }

    /// Whether some condition has changed, and its relation has not been switched yet.
    pub(crate) fn awaits_switching(&self) -> bool {
        self.gates.iter().any(|gate| gate.is_open != gate.condition.is_true(&self.values))
    }

    pub(in crate::solver) fn thresholds(&self) -> impl Iterator<Item = &Threshold> {
        self.gates.iter().flat_map(|gate| gate.condition.thresholds())
    }

    pub(in crate::solver) fn shut_gates(&mut self) {
        for gate in &mut self.gates {
            (gate.is_open, self.records[gate.relation.0].counts) = (false, false);
        }
    }

    /// Switches the relations whose conditions have changed, and says which. Nothing moves.
    pub(in crate::solver) fn swing_gates(&mut self) -> Vec<RelationId> {
        let changed = self.gates.iter_mut().filter(|gate| gate.is_open != gate.condition.is_true(&self.values));
        let swung = changed.map(|gate| {
            gate.is_open ^= true;
            self.records[gate.relation.0].counts = gate.is_open;
            gate.relation
        });
        swung.collect()
    }

    /// Switches relations, and has `enforce` make those hold that come on, until no condition changes any more. Gives
    /// all that it has switched.
    pub(in crate::solver) fn follow_conditions(
        &mut self,
        mut enforce: impl FnMut(&mut Self, &[RelationId]) -> Result<(), Vec<Cause>>,
    ) -> Result<Vec<RelationId>, Vec<Cause>> {
        let mut rounds = Vec::new();
        while rounds.len() < self.most_switches_at_once() {
            let mut swung = self.swing_gates();
            if swung.is_empty() {
                return Ok(rounds.concat());
            }
            rounds.push(swung.clone());
            swung.retain(|&relation| self.counts(relation));
            enforce(self, &swung)?;
        }
        Err(toggling(rounds[rounds.len() / 2..].concat()))
    }

    /// One switch may bring on the next, but more in a row than this are going round in circles.
    pub(in crate::solver) fn most_switches_at_once(&self) -> usize {
        8 + 2 * self.thresholds().count()
    }
}

pub fn toggling(mut relations: Vec<RelationId>) -> Vec<Cause> {
    relations.sort_unstable();
    relations.dedup();
    relations.into_iter().map(Cause::Toggling).collect()
}
