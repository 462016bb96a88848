//! What a drag is tied to besides the things of the net. These ties need constants, which only its own system gets.

use super::Grip;
use super::drag::driver_sketch;
use crate::solver::constraint::Constraint;
use crate::solver::law::Shift;
use crate::solver::net::{Flat, Item, Line, Net, Shape};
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

/// Ties all geometry that shares the driver's space to the driver, and keeps all directions.
pub(super) fn make_rigid(net: &Net, system: &mut System, values: &mut Vec<Vector>, grip: &Grip) {
    let Some(driver) = system.local(grip.driver) else { return };
    let (Kind::Point(space), sketch) = (system.kind(driver), driver_sketch(net, grip)) else { return };
    for id in system.unknowns().filter(|&id| id != driver).collect::<Vec<_>>() {
        let (object, owner) = (system.objects[id], net.owners[system.sources[id]]);
        let (Role::Geometry | Role::Foot, Some(Item::Thing(thing))) = (object.role, owner) else { continue };
        if object.kind.is_direction() {
            system.objects[id].fixed = true;
        }
        if object.kind.is_direction() || net.sketch_of(thing) != sketch {
            continue;
        }
        let local = |system: &System, id: ObjectId| system.local(id).unwrap_or(ObjectId::ORIGIN);
        let mut carried = id;
        match net.shape(thing) {
            Shape::Plane { flat, .. } | Shape::Line2 { flat, .. } => {
                let anchor =
                    system.add(Object::new(Kind::Point(space), Role::Constant), net.values[flat.anchor], values);
                let normal = system.add(
                    Object::new(Kind::Direction(space), Role::Constant),
                    flat.normal.read(&net.values),
                    values,
                );
                keep_apart(system, values, Flat { normal: normal.into(), anchor, offset: id }, driver);
                continue;
            }
            Shape::Line(line) => {
                carried = system.add(Object::new(object.kind, Role::Helper), values[id], values);
                system
                    .constraints
                    .push(Line { base: id, direction: local(system, line.direction.object).into() }.holding(carried));
            }
            _ => {}
        }
        carry(system, values, space, [driver, carried]);
    }
}
