//! Lengths and radii, compared with numbers and with each other.

use std::f64::consts::TAU;

use super::form::{Lowering, NOUGHT};
use super::not_negative;
use crate::expr::Formula;
use crate::solver::constraint::Constraint;
use crate::solver::law::{Distance, Equation};
use crate::solver::net::{Mismatch, Scalar, Shape, Thing};
use crate::solver::object::{ObjectId, Quantity};

impl Lowering<'_> {
    pub(super) fn radius(&mut self, round: Thing, radius: Scalar) -> Result<(), Mismatch> {
        let values = [self.radius_of(round)?, self.net.as_length(radius)];
        self.equate(values);
        Ok(())
    }

    pub(super) fn equal_radius(&mut self, a: Thing, b: Thing) -> Result<(), Mismatch> {
        self.equate([self.radius_of(a)?, self.radius_of(b)?]);
        Ok(())
    }

    pub(super) fn equal_length(&mut self, a: Thing, b: Thing) -> Result<(), Mismatch> {
        let length = self.length_of(a)?;
        if matches!(self.net.shape(b), Shape::Circle { .. }) {
            let [radius, sweep] = self.radius_and_sweep(b)?;
            self.multiply([length, radius, sweep]);
        } else {
            let [from, to] = self.ends(b)?;
            self.push(Constraint::new(Distance, [from, to, length, NOUGHT]));
        }
        Ok(())
    }

    pub(super) fn ratio(&mut self, a: Thing, b: Thing, ratio: Scalar) -> Result<(), Mismatch> {
        let factors = [self.length_of(a)?, self.length_of(b)?, ratio.0];
        self.multiply(factors);
        Ok(())
    }

    pub(super) fn arc_length(&mut self, arc: Thing, length: Scalar) -> Result<(), Mismatch> {
        let ([radius, sweep], length) = (self.radius_and_sweep(arc)?, self.net.as_length(length));
        self.multiply([length, radius, sweep]);
        Ok(())
    }

    fn radius_and_sweep(&mut self, arc: Thing) -> Result<[ObjectId; 2], Mismatch> {
        let Shape::Circle { center, radius, ends, .. } = self.net.shape(arc) else {
            return Err(self.net.unfit("an arc or circle", &[arc]));
        };
        let sweep = match ends {
            Some([from, to]) => {
                let (legs, space) = (self.legs([from, center, to])?, self.space);
                let sweep = self.measured(Quantity::Angle, |sweep| space.angle(legs, sweep));
                self.net.values[sweep].x = self.net.values[sweep].x.rem_euclid(TAU);
                self.net.came_from[sweep] = self.net.values[sweep];
                self.push(not_negative(sweep));
                self.push(
                    Constraint::new(Equation::new(Formula::constant(TAU) - Formula::variable(0)), [sweep]).into_limit(),
                );
                sweep
            }
            None => self.net.constant(TAU).0,
        };
        Ok([radius, sweep])
    }

    pub(super) fn equate(&mut self, values: [ObjectId; 2]) {
        self.push(Constraint::new(Equation::new(Formula::variable(0) - Formula::variable(1)), values));
    }

    /// The first is the product of the others.
    fn multiply(&mut self, values: [ObjectId; 3]) {
        self.push(Constraint::new(
            Equation::new(Formula::variable(0) - Formula::variable(1) * Formula::variable(2)),
            values,
        ));
    }

    fn length_of(&mut self, curve: Thing) -> Result<ObjectId, Mismatch> {
        if matches!(self.net.shape(curve), Shape::Circle { .. }) {
            let factors = self.radius_and_sweep(curve)?;
            return Ok(self.computed(Quantity::Length, Formula::variable(0) * Formula::variable(1), &factors));
        }
        let [from, to] = self.ends(curve)?;
        Ok(self.measured(Quantity::Length, |length| Constraint::new(Distance, [from, to, length, NOUGHT])))
    }

    fn radius_of(&self, round: Thing) -> Result<ObjectId, Mismatch> {
        match self.net.shape(round) {
            Shape::Circle { radius, .. } | Shape::Sphere { radius, .. } | Shape::Cylinder { radius, .. } => Ok(radius),
            _ => Err(self.net.unfit("something round", &[round])),
        }
    }
}
