//! Hints, which choose among solutions and take no freedom.

use super::form::{Form, Lowering, ORIGIN, operands};
use crate::solver::constraint::Constraint;
use crate::solver::law::Handedness;
use crate::solver::net::{Line, Mismatch, Thing};
use crate::solver::object::{ObjectId, Space};

impl Lowering<'_> {
    pub(super) fn left_turn(&mut self, things: [Thing; 3]) -> Result<(), Mismatch> {
        let points = self.points(&things)?;
        if self.space == Space::World {
            return Err(Mismatch("needs three points of one sketch".into()));
        }
        self.push(
            Constraint::new(Handedness, [points[0], points[1], points[0], points[2], ORIGIN, ObjectId::Z]).into_limit(),
        );
        Ok(())
    }

    pub(super) fn right_handed(&mut self, things: [Thing; 4]) -> Result<(), Mismatch> {
        let points = self.points(&things)?;
        self.push(Constraint::new(Handedness, [0, 1, 0, 2, 0, 3].map(|index| points[index])).into_limit());
        Ok(())
    }

    pub(super) fn right_handed_axes(&mut self, things: [Thing; 3]) -> Result<(), Mismatch> {
        let [a, b, c] = self.oriented_directions(things)?;
        self.push(Constraint::new(Handedness, operands![ORIGIN, a, ORIGIN, b, ORIGIN, c]).into_limit());
        Ok(())
    }
}

/// The hint that the second point lies ahead of the first, along their line.
pub(super) fn ahead(line: Form, [from, to]: [ObjectId; 2]) -> Constraint {
    let direction = line.direction().map_or(ObjectId::X.into(), |(direction, _)| direction);
    match line {
        Form::Flat(_) => Constraint::new(Handedness, operands![from, to, ORIGIN, direction, ORIGIN, ObjectId::Z]),
        _ => Line { base: from, direction }.across().holding(to),
    }
    .into_limit()
}
