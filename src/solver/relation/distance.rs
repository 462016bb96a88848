//! Distances, offsets, and tangents, which are distances by radii.

use super::form::{Form, Lowering, NOUGHT, ORIGIN, operands};
use super::not_negative;
use crate::expr::Formula;
use crate::solver::constraint::Constraint;
use crate::solver::law::{AnyLaw, Distance, Equation, LineDistance, Perpendicular, Projection};
use crate::solver::net::{Flat, Line, Mismatch, Scalar, Thing};
use crate::solver::object::{Kind, ObjectId, Quantity, Space, perpendiculars};

impl Lowering<'_> {
    pub(super) fn offset(&mut self, from: Thing, to: Thing, length: Scalar) -> Result<(), Mismatch> {
        let length = self.net.as_length(length);
        let offset = match (self.oriented(from), self.form(to)) {
            (Form::Flat(flat), other) => self.in_front(flat, other, length),
            _ => None,
        };
        let wanted = "a plane or sketch line, then a point, line or plane";
        offset.map(|offset| self.push(offset)).ok_or_else(|| self.net.unfit(wanted, &[from, to]))
    }

    pub(super) fn axis_distance(
        &mut self,
        from: Option<Thing>,
        to: Thing,
        axis: usize,
        length: Scalar,
    ) -> Result<(), Mismatch> {
        let axis = [ObjectId::X, ObjectId::Y, ObjectId::Z]
            .get(axis)
            .ok_or_else(|| Mismatch("there are only three axes".into()))?;
        let points = self.points(&[&[to], from.as_slice()].concat())?;
        let flat = Flat { normal: (*axis).into(), anchor: points.get(1).copied().unwrap_or(ORIGIN), offset: NOUGHT };
        let length = self.net.as_length(length);
        self.push(flat.offsetting(points[0], length));
        Ok(())
    }

    pub(super) fn distance(&mut self, a: Thing, b: Thing, length: Scalar) -> Result<(), Mismatch> {
        let length = self.net.as_length(length);
        let forms = (self.form(a), self.form(b));
        if !matches!(forms, (Form::Point(_), Form::Point(_))) {
            self.push(not_negative(length));
        }
        let distance = match forms {
            (Form::Point(point), other) | (other, Form::Point(point)) => self.point_distance(point, other, length),
            (Form::Flat(flat), other) | (other, Form::Flat(flat)) => self.beside(flat, other, length),
            (Form::Line(first), Form::Line(second)) => Some(self.line_distance(first, second, length)),
            _ => None,
        };
        let wanted = "a point and another thing, or two lines or planes";
        distance.map(|distance| self.push(distance)).ok_or_else(|| self.net.unfit(wanted, &[a, b]))
    }

    pub(super) fn tangent(&mut self, a: Thing, b: Thing) -> Result<(), Mismatch> {
        let forms = (self.form(a), self.form(b));
        let tangent = self.touching(forms.0, forms.1).or_else(|| self.touching(forms.1, forms.0));
        let wanted = "something round, and a line, a plane or something round";
        tangent.map(|tangent| self.push(tangent)).ok_or_else(|| self.net.unfit(wanted, &[a, b]))
    }

    /// Makes two flats parallel, and gives the constraint that the second is `length` in front of the first.
    pub(super) fn gap(&mut self, from: Flat, to: Flat, length: ObjectId) -> Constraint {
        let is_opposed = self.parallel(from.normal, to.normal);
        let [offset] = operands![to.offset].map(|offset| offset.negated_if(!is_opposed));
        Constraint::new(Projection, operands![from.normal, from.anchor, to.anchor, from.offset, length, offset])
            .either(0, 5)
    }

    fn touching(&mut self, first: Form, second: Form) -> Option<Constraint> {
        let about = |axis: Line, point, radii: [ObjectId; 2]| {
            Constraint::new(LineDistance, operands![axis.base, axis.direction, point, radii[0], radii[1]])
        };
        Some(match (first, second) {
            (Form::Flat(flat), Form::Ball { center, radius }) => self.beside(flat, Form::Point(center), radius)?,
            (Form::Flat(flat), Form::Tube { axis, radius }) => self.beside(flat, Form::Line(axis), radius)?,
            (Form::Line(line), Form::Ball { center, radius }) => about(line, center, [radius, NOUGHT]),
            (Form::Line(line), Form::Ring { axis, radius }) => {
                let in_plane = self.in_front(axis.across(), first, NOUGHT)?;
                self.push(in_plane);
                about(line, axis.base, [radius, NOUGHT])
            }
            (Form::Line(line), Form::Tube { axis, radius }) => self.line_distance(axis, line, radius),
            (Form::Ball { center, radius }, Form::Ball { center: other, radius: second }) => {
                self.sum_or_difference(Constraint::new(Distance, [center, other, radius, second]), 2)
            }
            (Form::Ring { axis, radius }, Form::Ring { axis: other, radius: second }) => {
                let (ball, other_ball) =
                    (Form::Ball { center: axis.base, radius }, Form::Ball { center: other.base, radius: second });
                self.push_sense_as_drawn(axis.direction, other.direction);
                self.push(axis.across().holding(other.base));
                self.touching(ball, other_ball)?
            }
            (Form::Tube { axis, radius }, Form::Ball { center, radius: second }) => {
                self.sum_or_difference(about(axis, center, [radius, second]), 3)
            }
            (Form::Tube { axis, radius }, Form::Tube { axis: other, radius: second }) => {
                self.push_sense_as_drawn(axis.direction, other.direction);
                self.sum_or_difference(about(axis, other.base, [radius, second]), 3)
            }
            _ => return None,
        })
    }

    fn point_distance(&mut self, point: ObjectId, form: Form, length: ObjectId) -> Option<Constraint> {
        Some(match form {
            Form::Point(other) => Constraint::new(Distance, [point, other, length, NOUGHT]),
            Form::Flat(flat) => self.beside(flat, Form::Point(point), length)?,
            Form::Line(line) => {
                Constraint::new(LineDistance, operands![line.base, line.direction, point, length, NOUGHT])
            }
            Form::Ball { center, radius } => {
                self.unsigned(Constraint::new(Distance, [center, point, radius, length]), 3)
            }
            Form::Tube { axis, radius } => self.unsigned(
                Constraint::new(LineDistance, operands![axis.base, axis.direction, point, radius, length]),
                4,
            ),
            Form::Ring { axis, radius } => {
                let height = self.measured(Quantity::Length, |height| axis.across().offsetting(point, height));
                let reach = self.measured(Quantity::Length, |reach| {
                    Constraint::new(LineDistance, operands![axis.base, axis.direction, point, reach, NOUGHT])
                });
                let (variable, square) = (Formula::variable, |it: Formula| it.pow(Formula::constant(2.0)));
                let law = Equation::new((square(variable(0) - variable(1)) + square(variable(2))).sqrt() - variable(3));
                Constraint::new(law, [reach, radius, height, length])
            }
            Form::Direction(_) => return None,
        })
    }

    /// Lines that are parallel, by a relation or as drawn, stay so. Others are measured along their common normal.
    fn line_distance(&mut self, first: Line, second: Line, length: ObjectId) -> Constraint {
        let is_stated = self.net.uses[first.direction.object].iter().any(|&index| {
            let constraint = &self.net.constraints[index as usize];
            let counts = constraint.origin.is_some_and(|relation| self.net.counts(relation));
            counts
                && matches!(constraint.law, AnyLaw::Parallel(_))
                && constraint.objects().any(|id| id == second.direction.object)
        });
        let across = self.value(first.direction).cross(&self.value(second.direction));
        if is_stated || across.norm() < 1e-6 {
            if !is_stated {
                self.parallel(first.direction, second.direction);
            }
            return Constraint::new(LineDistance, operands![first.base, first.direction, second.base, length, NOUGHT]);
        }
        let across = across.try_normalize(0.0).unwrap_or(perpendiculars(self.value(first.direction))[0]);
        let normal = self.helper(Kind::Direction(Space::World), across);
        for line in [first, second] {
            self.net.define(Constraint::new(Perpendicular, operands![normal, line.direction]));
        }
        let flat = Flat { normal: normal.into(), anchor: first.base, offset: NOUGHT };
        self.unsigned(flat.offsetting(second.base, length), 4)
    }

    /// Makes a line or flat parallel to `flat`, and gives the constraint that it, or a point, is `length` in front.
    fn in_front(&mut self, flat: Flat, form: Form, length: ObjectId) -> Option<Constraint> {
        match form {
            Form::Point(point) => Some(flat.offsetting(point, length)),
            Form::Flat(other) => Some(self.gap(flat, other, length)),
            Form::Line(line) => {
                self.perpendicular(flat.normal, line.direction);
                Some(flat.offsetting(line.base, length))
            }
            _ => None,
        }
    }

    fn beside(&mut self, flat: Flat, form: Form, length: ObjectId) -> Option<Constraint> {
        self.in_front(flat, form, length).map(|constraint| self.unsigned(constraint, 4))
    }

    /// Gives the scalar in `slot` the sign of the side that things are on.
    fn unsigned(&self, mut constraint: Constraint, slot: usize) -> Constraint {
        let length = self.value(constraint.operands[slot]).x;
        let is_behind = constraint.residual(&self.net.values).x + length < 0.0;
        constraint.operands[slot] = constraint.operands[slot].negated_if(is_behind);
        constraint.either(1, slot)
    }

    /// Lets the radii in `slot` and the next touch from outside, or either within the other, whichever is nearest.
    fn sum_or_difference(&self, constraint: Constraint, slot: usize) -> Constraint {
        let mut constraint = constraint.either(0, slot).either(1, slot + 1);
        let miss = |choices: &u8| {
            let mut flipped = constraint.clone();
            flipped.flip(*choices);
            flipped.residual(&self.net.values).x.abs()
        };
        let nearest = (0..3).min_by(|a, b| miss(a).total_cmp(&miss(b))).unwrap_or(0);
        constraint.flip(nearest);
        constraint
    }
}
