//! Constraints.

use super::formula::{Bound, bind_statement};
use super::{Builder, Purpose, Test};
use crate::expr::Comparison;
use crate::model::error::Fault;
use crate::model::index::ConstraintId;
use crate::model::scene::{Constraint, Expression, Reference};
use crate::solver::{Quantity, Relation, RelationId, Strength, Thing};

impl Builder<'_> {
    pub(super) fn add_constraints(&mut self) -> Result<(), Fault> {
        // The distance between two lines depends on whether anything makes them parallel, so distances go last.
        let mut ids: Vec<ConstraintId> =
            (self.old.constraints..self.index.constraints.len()).map(ConstraintId).collect();
        ids.sort_by_key(|&id| matches!(self.index.constraint(self.scene, id), Constraint::Distance(..)));
        for id in ids {
            let (constraint, strength) = match self.index.constraint(self.scene, id) {
                Constraint::Off(inner) => (&**inner, Strength::Off),
                idle if self.index.is_idle(self.scene, id) => (idle, Strength::Off),
                other => (other, Strength::Hard),
            };
            if let Constraint::Check(text) = constraint {
                let (difference, comparison) = self.statement(id, text)?;
                self.bindings
                    .checks
                    .extend((strength != Strength::Off).then_some((id, Test::Holds(difference, comparison))));
                continue;
            }
            self.bindings.relations[id.0] = self.add_constraint(id, constraint, strength)?;
        }
        Ok(())
    }

    fn add_constraint(
        &mut self,
        id: ConstraintId,
        constraint: &Constraint,
        strength: Strength,
    ) -> Result<Vec<RelationId>, Fault> {
        let mut add = |constraint| {
            let relation = self.relation(id, constraint)?;
            let relation = self.relate(Purpose::Item(id.into()), relation)?;
            self.net.set_strength(relation, strength);
            Ok(relation)
        };
        match (constraint, strength) {
            (Constraint::Soft(rank, inner), Strength::Hard) => self.add_constraint(id, inner, Strength::Soft(*rank)),
            (Constraint::Soft(_, inner), Strength::Off) => Ok(vec![add(inner)?]),
            (Constraint::While(condition, inner), Strength::Hard | Strength::Off) => {
                let (relation, condition) = (add(inner)?, self.condition(id, condition)?);
                if strength == Strength::Hard {
                    self.net.require_while(relation, condition);
                }
                Ok(vec![relation])
            }
            (Constraint::AnyOf(count, members), Strength::Hard | Strength::Off) => {
                let relations: Vec<RelationId> = members.iter().map(add).collect::<Result<_, Fault>>()?;
                if strength == Strength::Hard {
                    self.net
                        .require_any(*count, &relations)
                        .map_err(|mismatch| self.index.fault(id, None, mismatch))?;
                }
                Ok(relations)
            }
            _ => Ok(vec![add(constraint)?]),
        }
    }

    fn relation(&mut self, id: ConstraintId, constraint: &Constraint) -> Result<Relation, Fault> {
        macro_rules! thing {
            ($reference:expr) => {
                self.thing(id, $reference)?
            };
        }
        macro_rules! length {
            ($text:expr) => {
                self.scalar(id, $text, Quantity::Length)?
            };
        }
        Ok(match constraint {
            Constraint::Coincident(a, b) => Relation::Coincident(thing!(a), thing!(b)),
            Constraint::On(a, b) => Relation::On(thing!(a), thing!(b)),
            Constraint::Projected(a, b) => Relation::Projected(thing!(a), thing!(b)),
            Constraint::Distance(a, b, value) => Relation::Distance(thing!(a), thing!(b), length!(value)),
            Constraint::Offset(a, b, value) => Relation::Offset(thing!(a), thing!(b), length!(value)),
            Constraint::HorizontalDistance(a, b, value) => {
                Relation::AxisDistance(thing!(a), thing!(b), 0, length!(value))
            }
            Constraint::VerticalDistance(a, b, value) => {
                let (a, b) = (thing!(a), thing!(b));
                let in_sketch = self.net.sketch_of(a).is_some() && self.net.sketch_of(a) == self.net.sketch_of(b);
                Relation::AxisDistance(a, b, if in_sketch { 1 } else { 2 }, length!(value))
            }
            Constraint::Coordinate(a, axis, value) => Relation::Coordinate(thing!(a), *axis as usize, length!(value)),
            Constraint::Angle(a, b, value) => {
                Relation::Angle(thing!(a), thing!(b), self.scalar(id, value, Quantity::Angle)?)
            }
            Constraint::AngleAt(a, b, c, value) => {
                Relation::AngleAt(thing!(a), thing!(b), thing!(c), self.scalar(id, value, Quantity::Angle)?)
            }
            Constraint::AngleAbout(axis, a, b, value) => {
                Relation::AngleAbout(thing!(axis), thing!(a), thing!(b), self.scalar(id, value, Quantity::Angle)?)
            }
            Constraint::DistanceAlong(axis, a, b, value) => {
                Relation::DistanceAlong(thing!(axis), thing!(a), thing!(b), length!(value))
            }
            Constraint::Slope(a, value) => Relation::Slope(thing!(a), self.scalar(id, value, Quantity::Other(1.0))?),
            Constraint::Radius(a, value) => Relation::Radius(thing!(a), length!(value)),
            Constraint::ArcLength(a, value) => Relation::ArcLength(thing!(a), length!(value)),
            Constraint::Ratio(a, b, value) => {
                Relation::Ratio(thing!(a), thing!(b), self.scalar(id, value, Quantity::Other(1.0))?)
            }
            Constraint::Parallel(a, b) => Relation::Parallel(thing!(a), thing!(b)),
            Constraint::Perpendicular(a, b) => Relation::Perpendicular(thing!(a), thing!(b)),
            Constraint::Horizontal(a) => Relation::Horizontal(thing!(a)),
            Constraint::Vertical(a) => Relation::Vertical(thing!(a)),
            Constraint::Tangent(a, b) => Relation::Tangent(thing!(a), thing!(b)),
            Constraint::EqualLength(a, b) => Relation::EqualLength(thing!(a), thing!(b)),
            Constraint::EqualRadius(a, b) => Relation::EqualRadius(thing!(a), thing!(b)),
            Constraint::EqualAngle(a, b, c, d) => Relation::EqualAngle([thing!(a), thing!(b)], [thing!(c), thing!(d)]),
            Constraint::Midpoint(a, b) => Relation::Midpoint(thing!(a), thing!(b)),
            Constraint::Symmetric(a, b, c) => Relation::Symmetric(thing!(a), thing!(b), thing!(c)),
            Constraint::Concentric(a, b) => Relation::Concentric(thing!(a), thing!(b)),
            Constraint::Coaxial(a, b) => Relation::Coaxial(thing!(a), thing!(b)),
            Constraint::Collinear(points) => Relation::Collinear(self.things(id, points)?),
            Constraint::Coplanar(points) => Relation::Coplanar(self.things(id, points)?),
            Constraint::EqualSpacing(points) => Relation::EqualSpacing(self.things(id, points)?),
            Constraint::Equation(text) => self.demand(id, text, true)?,
            Constraint::Limit(text) => self.demand(id, text, false)?,
            Constraint::LeftTurn(a, b, c) => Relation::LeftTurn([thing!(a), thing!(b), thing!(c)]),
            Constraint::RightHanded(a, b, c, d) => Relation::RightHanded([thing!(a), thing!(b), thing!(c), thing!(d)]),
            Constraint::RightHandedAxes(a, b, c) => Relation::RightHandedAxes([thing!(a), thing!(b), thing!(c)]),
            Constraint::Off(_)
            | Constraint::Soft(..)
            | Constraint::AnyOf(..)
            | Constraint::While(..)
            | Constraint::Check(_) => {
                return Err(self.index.fault(
                    id,
                    None,
                    "Soft, AnyOf and While take plain constraints, and only Off goes around them",
                ));
            }
        })
    }

    fn things(&mut self, id: ConstraintId, references: &[Reference]) -> Result<Vec<Thing>, Fault> {
        references.iter().map(|reference| self.thing(id, reference)).collect()
    }

    /// Its left side less its right, and how those compare.
    pub(super) fn statement(&mut self, id: ConstraintId, text: &Expression) -> Result<(Bound, Comparison), Fault> {
        let fault = |cause: String| self.index.fault(id, Some(text.as_str()), cause);
        let from = (self.index.entry(id).owner, self.index.unit_of(id));
        let (bound, comparison) = bind_statement((self.index, self.bindings), from, text).map_err(fault)?;
        self.note_named(id.into(), bound.scalars.clone());
        Ok((bound, comparison))
    }

    fn demand(&mut self, id: ConstraintId, text: &Expression, is_equation: bool) -> Result<Relation, Fault> {
        let (Bound { formula, scalars }, comparison) = self.statement(id, text)?;
        let relation = match (comparison, is_equation) {
            (Comparison::Equal, true) => Ok(Relation::Equation(formula, scalars)),
            (Comparison::AtLeast, false) => Ok(Relation::Limit(formula, scalars)),
            (Comparison::AtMost, false) => Ok(Relation::Limit(-formula, scalars)),
            (_, true) => Err("an Equation needs =; for <= or >= use a Limit"),
            (_, false) => Err("a Limit needs <= or >=; for = use an Equation"),
        };
        relation.map_err(|cause| self.index.fault(id, Some(text.as_str()), cause))
    }
}
