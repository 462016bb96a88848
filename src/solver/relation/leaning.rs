//! The planes of faces that are turned or mirrored from others, and only follow them.

use std::f64::consts::FRAC_PI_2;

use super::form::{Form, Lowering, NOUGHT, operands};
use super::symmetry::Mirror;
use crate::expr::Formula;
use crate::solver::constraint::Constraint;
use crate::solver::law::{Equation, Perpendicular, Spread, Swing};
use crate::solver::net::{Flat, Mismatch, Net, Scalar, Shape, Thing};
use crate::solver::object::{Kind, ObjectId, Operand, Quantity, Space};

/// An end of a path in a sketch.
#[derive(Clone, Copy)]
pub(crate) struct PathEnd {
    pub at: Thing,
    /// The path runs this many quarter turns to the left of the way from the first of these points to the second.
    pub heading: ([Thing; 2], i32),
}

impl Net {
    /// A plane through a line, turned about it by an angle times a factor from where it is square to `normal`.
    /// A sketch on it has its first axis along the line.
    pub(crate) fn hinged_face(
        &mut self,
        (normal, is_turned): (Thing, bool),
        (line, is_reversed): (Thing, bool),
        (angle, factor): (Scalar, f64),
    ) -> Result<Thing, Mismatch> {
        let from = self.plane_parts(normal)?.0.normal.negated_if(is_turned);
        let mut lowering = Lowering::new(self, Space::World);
        let start = lowering.ends(line).ok().map(|ends| ends[usize::from(is_reversed)]);
        let Form::Line(hinge) = lowering.form(line) else { return Err(self.unfit("a line", &[line])) };
        let along = hinge.direction.negated_if(is_reversed);
        let swing = lowering.computed(Quantity::Angle, Formula::variable(0) * Formula::constant(factor), &[angle.0]);
        let turned = lowering.swung_square(along, from, swing);
        let flat = Flat { normal: turned.into(), anchor: start.unwrap_or(hinge.base), offset: NOUGHT };
        let plane = self.own(Shape::Plane { flat, rest: [flat.normal, along] }, &[turned]);
        Ok(self.following(plane, &[normal, line], &[angle.0]))
    }

    /// The plane that takes a strip of some width off two others. Each is given with whether it must be turned to look
    /// away from the wedge between them and the bevel. A sketch on it has its first axis along their edge.
    pub(crate) fn bevel_face(
        &mut self,
        planes: [(Thing, bool); 2],
        width: Scalar,
        is_valley: bool,
    ) -> Result<Thing, Mismatch> {
        let things = planes.map(|(plane, _)| plane);
        let edge = self.meeting(&things)?;
        let Shape::Line(line) = self.shape(edge) else { return Err(self.unfit("two planes", &things)) };
        let [first, second] =
            planes.map(|(plane, is_turned)| Ok(self.plane_parts(plane)?.0.normal.negated_if(is_turned)));
        let (first, second) = (first?, second?);
        let along = line.direction.negated_if(planes[0].1 != planes[1].1);
        let width = self.as_length(width);
        let mut lowering = Lowering::new(self, Space::World);
        let bend =
            lowering.measured(Quantity::Angle, |bend| Constraint::new(Swing, operands![along, first, second, bend]));
        let half = lowering.computed(Quantity::Angle, Formula::variable(0) * Formula::constant(0.5), &[bend]);
        let normal = lowering.swung_square(along, first, half);
        let depth = Formula::variable(0) * Formula::variable(1).sin();
        let offset = lowering.computed(Quantity::Length, if is_valley { depth } else { -depth }, &[width, half]);
        let flat = Flat { normal: Operand::from(normal).negated_if(is_valley), anchor: line.base, offset };
        let plane = self.own(Shape::Plane { flat, rest: [flat.normal, along] }, &[normal, offset]);
        Ok(self.following(plane, &things, &[width]))
    }

    /// Where a plane gets to when it is carried from one end of a path to the other. A sketch on it starts nearest the
    /// path, with its first axis parallel to the path's sketch.
    pub(crate) fn carried_face(
        &mut self,
        (plane, is_turned): (Thing, bool),
        [start, end]: [PathEnd; 2],
    ) -> Result<Thing, Mismatch> {
        let sketch = self.sketch_of(start.at).ok_or_else(|| self.unfit("a point in a sketch", &[start.at]))?;
        let (up, from) = (self.plane_parts(sketch)?.0.normal, self.plane_parts(plane)?.0);
        let mut lowering = Lowering::new(self, Space::World);
        let [first, last] = [lowering.leg(start.heading.0)?, lowering.leg(end.heading.0)?];
        let between = lowering.measured(Quantity::Angle, |it| Constraint::new(Swing, operands![up, first, last, it]));
        let quarters = Formula::constant(FRAC_PI_2 * f64::from(end.heading.1 - start.heading.1));
        let swing = lowering.computed(Quantity::Angle, Formula::variable(0) + quarters, &[between]);
        let lean = lowering.measured(Quantity::Angle, |it| Constraint::new(Spread, operands![up, from.normal, it]));
        let normal = lowering.swung(up, from.normal, swing);
        lowering.net.define(Constraint::new(Spread, operands![up, normal, lean]));
        let ends = lowering.points(&[start.at, end.at])?;
        let ahead = lowering.measured(Quantity::Length, |ahead| from.offsetting(ends[0], ahead));
        let behind = Formula::variable(0) * Formula::constant(if is_turned { 1.0 } else { -1.0 });
        let offset = lowering.computed(Quantity::Length, behind, &[ahead]);
        let flat = Flat { normal: Operand::from(normal).negated_if(is_turned), anchor: ends[1], offset };
        let level = lowering.value(up).cross(&lowering.value(flat.normal)).try_normalize(1e-9);
        let level = level.ok_or_else(|| Mismatch("the path lies in the plane".into()))?;
        let level = self.square_to([up, flat.normal], level);
        let face = self.own(Shape::Plane { flat, rest: [flat.normal, level.into()] }, &[normal, offset]);
        Ok(self.following(face, &[plane, start.at, end.at], &[]))
    }

    /// The mirror image of a plane. A sketch on it has the images of the other's origin and first axis.
    pub(crate) fn mirrored_face(&mut self, plane: Thing, mirror: Thing) -> Result<Thing, Mismatch> {
        let ((original, rest), glass) = (self.plane_parts(plane)?, Mirror::Flat(self.plane_parts(mirror)?.0));
        let mut lowering = Lowering::new(self, Space::World);
        let normal = lowering.direction_image(glass, original.normal);
        let flat = Flat { normal, anchor: lowering.point_image(glass, original.anchor), ..original };
        let rest = rest.map(|it| if it == original.normal { normal } else { lowering.direction_image(glass, it) });
        let image = self.own(Shape::Plane { flat, rest }, &[normal.object, flat.anchor]);
        Ok(self.following(image, &[plane, mirror], &[]))
    }
}

impl Lowering<'_> {
    /// A helper that is a formula of other numbers.
    pub(super) fn computed(&mut self, quantity: Quantity, formula: Formula, inputs: &[ObjectId]) -> ObjectId {
        let law = Equation::new(formula - Formula::variable(inputs.len()));
        self.measured(quantity, |result| Constraint::new(law, inputs.iter().copied().chain([result])))
    }

    /// A helper that is turned from a direction. How far it leans toward the axis is left to the caller.
    fn swung(&mut self, axis: Operand, from: Operand, angle: ObjectId) -> ObjectId {
        let value = Swing::turned(self.value(axis), self.value(from), self.value(angle).x);
        let turned = self.helper(Kind::Direction(Space::World), value);
        self.net.objects[turned].oriented = true;
        self.net.define(Constraint::new(Swing, operands![axis, from, turned, angle]));
        turned
    }

    pub(super) fn swung_square(&mut self, axis: Operand, from: Operand, angle: ObjectId) -> ObjectId {
        let turned = self.swung(axis, from, angle);
        self.net.define(Constraint::new(Perpendicular, operands![turned, axis]));
        turned
    }

    /// The direction from one point to another.
    fn leg(&mut self, ends: [Thing; 2]) -> Result<Operand, Mismatch> {
        let points = self.points(&ends)?;
        let form = self.line_through([points[0], points[1]], None);
        Ok(form.direction().map_or(ObjectId::X.into(), |(direction, _)| direction))
    }
}
