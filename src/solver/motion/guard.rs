//! Keeps an angle in space on its side. It has no sign, so it would otherwise pass through zero unnoticed.

use crate::solver::constraint::{Constraint, Duty};
use crate::solver::law::{AnyLaw, Handedness};
use crate::solver::object::{Kind, Object, ObjectId, Operand, Role, Space, Vector};
use crate::solver::system::System;

/// A limit that the angle opens about the same axis as it did a moment ago.
#[derive(Clone, Debug)]
pub struct Guard {
    legs: [Operand; 2],
    axis: ObjectId,
}

impl Guard {
    pub fn follow(&self, values: &mut [Vector]) {
        if let Some(axis) = self.legs[0].read(values).cross(&self.legs[1].read(values)).try_normalize(1e-6) {
            values[self.axis] = axis;
        }
    }
}

/// Guards the angles that may give way.
pub fn add_guards(system: &mut System, values: &mut Vec<Vector>, driver: ObjectId) -> Vec<Guard> {
    let mut guards = Vec::new();
    for index in system.with_duty(Duty::Equality).collect::<Vec<_>>() {
        let Constraint { law: AnyLaw::Spread(_), operands, origin: origin @ Some(_), .. } =
            system.constraints[index].clone()
        else {
            continue;
        };
        if !system.objects[operands[2].object].fixed && operands[2].object != driver {
            let axis = system.add(Object::new(Kind::Direction(Space::World), Role::Constant), Vector::zeros(), values);
            let start = Operand::from(ObjectId::ORIGIN);
            let limit =
                Constraint::new(Handedness, [start, operands[0], start, operands[1], start, axis.into()]).into_limit();
            system.constraints.push(Constraint { origin, ..limit });
            guards.push(Guard { legs: [operands[0], operands[1]], axis });
        }
    }
    guards.iter().for_each(|guard| guard.follow(values));
    guards
}
