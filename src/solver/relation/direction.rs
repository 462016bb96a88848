//! Relations between directions.

use std::f64::consts::FRAC_PI_2;

use super::form::{Form, Lowering, operands};
use super::hint::ahead;
use crate::expr::Formula;
use crate::solver::constraint::Constraint;
use crate::solver::law::{Equation, Parallel, Perpendicular, Spread, Turn};
use crate::solver::net::{Mismatch, Scalar, Thing};
use crate::solver::object::{ObjectId, Operand, Quantity, Space};

const DIRECTED: &str = "lines, planes or directions";

impl Lowering<'_> {
    /// Makes two directions the same or opposite, as they are drawn, and says whether they are opposite.
    pub(super) fn parallel(&mut self, a: Operand, b: Operand) -> bool {
        let is_opposed = self.value(a).dot(&self.value(b)) < 0.0;
        self.push(Constraint::new(Parallel(self.space), [a, b.negated_if(is_opposed)]).either(0, 1));
        is_opposed
    }

    /// The same, in a relation that needs both its choices for something else.
    pub(super) fn push_sense_as_drawn(&mut self, a: Operand, b: Operand) {
        let is_opposed = self.value(a).dot(&self.value(b)) < 0.0;
        self.push(Constraint::new(Parallel(self.space), [a, b.negated_if(is_opposed)]));
    }

    pub(super) fn perpendicular(&mut self, a: Operand, b: Operand) {
        self.push(Constraint::new(Perpendicular, [a, b]));
    }

    /// A line is parallel to a plane when it is perpendicular to its normal.
    pub(super) fn align(&mut self, a: Thing, b: Thing, is_parallel: bool) -> Result<(), Mismatch> {
        let directions = self.form(a).direction().zip(self.form(b).direction());
        let ((first, is_across), (second, other_is_across)) =
            directions.ok_or_else(|| self.net.unfit(DIRECTED, &[a, b]))?;
        if is_parallel == (is_across == other_is_across) {
            self.parallel(first, second);
        } else {
            self.perpendicular(first, second);
        }
        Ok(())
    }

    pub(super) fn level(&mut self, thing: Thing, is_level: bool) -> Result<(), Mismatch> {
        let (direction, is_across) =
            self.form(thing).direction().ok_or_else(|| self.net.unfit("a line or plane", &[thing]))?;
        match self.space {
            Space::Sketch => _ = self.parallel(if is_level { ObjectId::Y } else { ObjectId::X }.into(), direction),
            Space::World if is_level == is_across => _ = self.parallel(ObjectId::Z.into(), direction),
            Space::World => self.perpendicular(ObjectId::Z.into(), direction),
        }
        Ok(())
    }

    pub(super) fn angle(&mut self, pair: [Thing; 2], angle: Scalar) -> Result<(), Mismatch> {
        let directions = self.oriented_directions(pair)?;
        self.push(self.space.angle(directions, angle.0));
        Ok(())
    }

    pub(super) fn angle_at(&mut self, points: [Thing; 3], angle: Scalar) -> Result<(), Mismatch> {
        let legs = self.legs(points)?;
        self.push(self.space.angle(legs, angle.0));
        Ok(())
    }

    pub(super) fn equal_angle(&mut self, first: [Thing; 2], second: [Thing; 2]) -> Result<(), Mismatch> {
        let (first, second, space) = (self.oriented_directions(first)?, self.oriented_directions(second)?, self.space);
        let angle = self.measured(Quantity::Angle, |angle| space.angle(first, angle));
        self.push(space.angle(second, angle));
        Ok(())
    }

    pub(super) fn slope(&mut self, thing: Thing, slope: Scalar) -> Result<(), Mismatch> {
        let (direction, is_across) =
            self.form(thing).direction().ok_or_else(|| self.net.unfit("a line or plane", &[thing]))?;
        let (space, up) = (self.space, if self.space == Space::Sketch { ObjectId::Y } else { ObjectId::Z });
        let upward = direction.negated_if(is_across && self.value(direction).dot(&self.value(up)) < 0.0);
        let lean = self.measured(Quantity::Angle, |lean| space.angle(operands![up, upward], lean));
        let incline =
            if is_across { Formula::variable(0) } else { Formula::constant(FRAC_PI_2) - Formula::variable(0) };
        self.push(Constraint::new(Equation::new(incline.tan() - Formula::variable(1)), [lean, slope.0]));
        Ok(())
    }

    /// The form of a thing whose sense matters. A segment is kept from turning over.
    pub(super) fn oriented(&mut self, thing: Thing) -> Form {
        let form = self.form(thing);
        let ends = self.ends(thing).ok();
        self.orient(form, ends);
        form
    }

    pub(super) fn oriented_directions<const N: usize>(&mut self, things: [Thing; N]) -> Result<[Operand; N], Mismatch> {
        let directions: Vec<Operand> =
            things.iter().filter_map(|&thing| Some(self.oriented(thing).direction()?.0)).collect();
        directions.try_into().map_err(|_| self.net.unfit(DIRECTED, &things))
    }

    /// The directions from the second of three points to the others.
    pub(super) fn legs(&mut self, points: [Thing; 3]) -> Result<[Operand; 2], Mismatch> {
        let points = self.points(&points)?;
        Ok([0, 2].map(|end| {
            let ends = [points[1], points[end]];
            let form = self.line_through(ends, None);
            self.orient(form, Some(ends))
        }))
    }

    fn orient(&mut self, form: Form, ends: Option<[ObjectId; 2]>) -> Operand {
        let direction = form.direction().map_or(ObjectId::X.into(), |(direction, _)| direction);
        self.net.objects[direction.object].oriented = true;
        if let Some(ends) = ends {
            self.push(ahead(form, ends));
        }
        direction
    }
}

impl Space {
    pub fn angle(self, [a, b]: [Operand; 2], angle: ObjectId) -> Constraint {
        match self {
            Self::Sketch => Constraint::new(Turn, operands![a, b, angle]),
            Self::World => Constraint::new(Spread, operands![a, b, angle]),
        }
    }
}
