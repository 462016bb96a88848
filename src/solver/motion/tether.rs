//! What a drag is tied to besides the things of the net. These ties need constants, which only its own system gets.

use crate::solver::constraint::Constraint;
use crate::solver::law::Shift;
use crate::solver::net::Flat;
use crate::solver::object::{Kind, Object, ObjectId, Operand, Quantity, Role, Space, Vector, scalar};
use crate::solver::system::System;

#[derive(Clone, Debug, Default)]
pub enum Tether {
    #[default]
    None,
    /// Points that keep their places around the driver.
    Carrying(Vec<ObjectId>),
    /// Planes that keep their distances from two places.
    Hinged(Vec<Flat>, [Vector; 2]),
}

impl Tether {
    /// The objects of the net that it names.
    pub fn objects(&self) -> Vec<ObjectId> {
        match self {
            Self::None => Vec::new(),
            Self::Carrying(points) => points.clone(),
            Self::Hinged(flats, _) => {
                flats.iter().flat_map(|flat| [flat.normal.object, flat.anchor, flat.offset]).collect()
            }
        }
    }

    pub fn add_to(&self, system: &mut System, values: &mut Vec<Vector>, driver: ObjectId) {
        let local = |system: &System, id: ObjectId| system.local(id).unwrap_or(ObjectId::ORIGIN);
        let driver = local(system, driver);
        match self {
            Self::None => {}
            Self::Carrying(points) => {
                let Kind::Point(space) = system.kind(driver) else { return };
                points.iter().for_each(|&point| carry(system, values, space, [driver, local(system, point)]));
            }
            Self::Hinged(flats, places) => {
                let pins = places
                    .map(|place| system.add(Object::new(Kind::Point(Space::World), Role::Constant), place, values));
                for flat in flats {
                    let normal = Operand { object: local(system, flat.normal.object), ..flat.normal };
                    let flat = Flat { normal, anchor: local(system, flat.anchor), offset: local(system, flat.offset) };
                    pins.into_iter().for_each(|pin| keep_apart(system, values, flat, pin));
                }
            }
        }
    }
}

/// Keeps a point as far in front of a plane or line as it is.
pub fn keep_apart(system: &mut System, values: &mut Vec<Vector>, flat: Flat, point: ObjectId) {
    let gap = scalar(flat.holding(point).residual(values).x);
    let gap = system.add(Object::new(Kind::Scalar(Quantity::Length), Role::Constant), gap, values);
    system.constraints.push(flat.offsetting(point, gap));
}

/// Has the second point move as the first does.
pub fn carry(system: &mut System, values: &mut Vec<Vector>, space: Space, [leader, point]: [ObjectId; 2]) {
    let step = system.add(Object::new(Kind::Point(space), Role::Constant), values[point] - values[leader], values);
    system.constraints.push(Constraint::new(Shift(space), [leader, point, step]));
}
