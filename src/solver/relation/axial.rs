//! How far one point is from another along an axis, and round it.

use std::f64::consts::FRAC_PI_2;

use super::form::{Form, Lowering, NOUGHT, ORIGIN, operands};
use crate::solver::constraint::Constraint;
use crate::solver::law::{Handedness, Perpendicular, Swing, Turn};
use crate::solver::net::{Flat, Line, Mismatch, Scalar, Thing};
use crate::solver::object::{Kind, ObjectId, Space, Vector};

impl Lowering<'_> {
    pub(super) fn distance_along(&mut self, axis: Thing, ends: [Thing; 2], length: Scalar) -> Result<(), Mismatch> {
        let [mut direction] = self.oriented_directions([axis])?;
        if self.space == Space::Sketch {
            // A line in a sketch is known by its normal.
            let along = self.helper(Kind::Direction(Space::Sketch), self.value(direction).cross(&Vector::z()));
            let quarter = self.net.constant(FRAC_PI_2);
            self.net.define(Constraint::new(Turn, operands![along, direction, quarter.0]));
            direction = along.into();
        }
        let (points, length) = (self.points(&ends)?, self.net.as_length(length));
        self.push(Flat { normal: direction, anchor: points[0], offset: NOUGHT }.offsetting(points[1], length));
        Ok(())
    }

    pub(super) fn angle_about(&mut self, axis: Thing, ends: [Thing; 2], angle: Scalar) -> Result<(), Mismatch> {
        let Form::Line(line) = self.oriented(axis) else { return Err(self.net.unfit("a line", &[axis])) };
        let points = self.points(&ends)?;
        let (from, to) = (self.vane(line, points[0])?, self.vane(line, points[1])?);
        self.push(Constraint::new(Swing, operands![line.direction, from, to, angle.0]));
        Ok(())
    }

    /// The normal of the half plane from a line through a point. It looks the way that the point would turn.
    fn vane(&mut self, line: Line, point: ObjectId) -> Result<ObjectId, Mismatch> {
        let reach = self.value(point) - self.value(line.base);
        let normal = self.value(line.direction).cross(&reach).try_normalize(1e-9 * reach.norm());
        let normal = normal.ok_or_else(|| Mismatch("a point on the axis has no angle about it".into()))?;
        let normal = self.helper(Kind::Direction(Space::World), normal);
        self.net.objects[normal].oriented = true;
        self.net.define(Constraint::new(Perpendicular, operands![normal, line.direction]));
        self.net.define(Flat { normal: normal.into(), anchor: line.base, offset: NOUGHT }.holding(point));
        let side = operands![ORIGIN, line.direction, line.base, point, ORIGIN, normal];
        self.push(Constraint::new(Handedness, side).into_limit());
        Ok(normal)
    }
}
