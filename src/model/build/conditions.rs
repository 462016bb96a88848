//! The conditions of constraints.

use super::formula::Bound;
use super::{Builder, Purpose};
use crate::expr::{Comparison, Formula};
use crate::model::error::Fault;
use crate::model::index::ConstraintId;
use crate::model::scene::{Condition, Reference, split_sign};
use crate::solver::{self, Quantity, Relation};

impl Builder<'_> {
    pub(super) fn condition(&mut self, id: ConstraintId, condition: &Condition) -> Result<solver::Condition, Fault> {
        let mut each =
            |parts: &[Condition]| parts.iter().map(|part| self.condition(id, part)).collect::<Result<_, _>>();
        Ok(match condition {
            Condition::All(parts) => solver::Condition::all(each(parts)?),
            Condition::Any(parts) => solver::Condition::any(each(parts)?),
            Condition::Not(inner) => !self.condition(id, inner)?,
            Condition::Holds(text) => {
                let (Bound { formula, scalars }, comparison) = self.statement(id, text)?;
                match comparison {
                    Comparison::AtLeast => self.net.not_negative(formula, &scalars),
                    Comparison::AtMost => self.net.not_negative(-formula, &scalars),
                    Comparison::Equal => {
                        let cause = "a constraint's condition needs <= or >=, since = is true for an instant only";
                        return Err(self.index.fault(id, Some(text.as_str()), cause));
                    }
                }
            }
            Condition::Behind(place, written, margin) => {
                let path = Reference::from(split_sign(written.as_str()).1);
                let (thing, plane) = (self.thing(id, place)?, self.plane(id, &path)?);
                self.expect(id, place.as_str(), thing, &["a point", "a plane"])?;
                let nought = self.net.constant(0.0);
                let point = self.net.spot(thing, [nought; 3]).unwrap_or(thing);
                let height = self.net.frame(plane).zip(self.net.position(point)).map(|(it, at)| it.to_local(at).z);
                let height = self.net.intermediate(height.unwrap_or_default(), Quantity::Length);
                self.relate(Purpose::Item(id.into()), Relation::Offset(plane, point, height))?;
                let depth = if path == *written { -Formula::variable(0) } else { Formula::variable(0) };
                let margin = self.scalar(id, margin, Quantity::Length)?;
                self.net.not_negative(depth - Formula::variable(1), &[height, margin])
            }
        })
    }
}
