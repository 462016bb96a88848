//! Things as a relation sees them, in a sketch or in space. What is missing for that is made as a helper, once.

use foldhash::HashMap;

use crate::solver::constraint::Constraint;
use crate::solver::law::{Along, Distance, Lift, Projection};
use crate::solver::net::{Flat, Line, Mismatch, Net, Shape, Thing};
use crate::solver::object::{Kind, ObjectId, Operand, Quantity, Role, Space, Vector, scalar};

pub(super) const NOUGHT: ObjectId = ObjectId::NOUGHT;
pub(super) const ORIGIN: ObjectId = ObjectId::ORIGIN;

/// Lists objects and operands alike as operands.
macro_rules! operands {
    ($($operand:expr),*) => { [$($crate::solver::object::Operand::from($operand)),*] };
}
pub(super) use operands;

#[derive(Clone, Copy, Debug)]
pub enum Form {
    Point(ObjectId),
    Direction(Operand),
    /// A plane in space, or a line in a sketch.
    Flat(Flat),
    Line(Line),
    /// A sphere in space, or a circle in a sketch.
    Ball {
        center: ObjectId,
        radius: ObjectId,
    },
    /// A circle in space, about the base of its axis.
    Ring {
        axis: Line,
        radius: ObjectId,
    },
    Tube {
        axis: Line,
        radius: ObjectId,
    },
}

impl Form {
    /// Its direction, axis or normal, and whether it extends across that rather than along it.
    pub fn direction(self) -> Option<(Operand, bool)> {
        match self {
            Self::Direction(direction) => Some((direction, false)),
            Self::Line(axis) | Self::Tube { axis, .. } => Some((axis.direction, false)),
            Self::Ring { axis, .. } => Some((axis.direction, true)),
            Self::Flat(flat) => Some((flat.normal, true)),
            Self::Point(_) | Self::Ball { .. } => None,
        }
    }
}

#[derive(Clone, Debug, Default)]
pub struct Helpers {
    /// The points in space that sketch points are.
    lifted: HashMap<Thing, ObjectId>,
    /// The lines in space that sketch lines are.
    lifted_lines: HashMap<Thing, Form>,
    /// The lines through pairs of points.
    lines: HashMap<[ObjectId; 2], Form>,
    /// Those pairs, by the direction of their line.
    ends: HashMap<ObjectId, [ObjectId; 2]>,
    /// The origins of sketches on planes.
    pub(super) origins: HashMap<Thing, ObjectId>,
    /// Points and directions, carried from one plane to another.
    pub(super) images: HashMap<(ObjectId, [Thing; 2]), Operand>,
    pub(super) carried: HashMap<(Thing, [Thing; 2]), Thing>,
}

impl Helpers {
    /// Keeps what it says about the others, which are not to be shared.
    pub fn note(&mut self, others: Self) {
        self.ends.extend(others.ends);
    }

    pub fn ends_of(&self, direction: ObjectId) -> Option<[ObjectId; 2]> {
        self.ends.get(&direction).copied()
    }
}

/// A relation on its way to becoming constraints.
pub struct Lowering<'a> {
    pub(super) net: &'a mut Net,
    pub(super) space: Space,
    constraints: Vec<Constraint>,
}

impl<'a> Lowering<'a> {
    pub fn new(net: &'a mut Net, space: Space) -> Self {
        Self { net, space, constraints: Vec::new() }
    }

    pub fn finish(self) -> Vec<Constraint> {
        self.constraints
    }

    pub(super) fn push(&mut self, constraint: Constraint) {
        self.constraints.push(constraint);
    }

    pub(super) fn value(&self, operand: impl Into<Operand>) -> Vector {
        operand.into().read(&self.net.values)
    }

    pub(super) fn helper(&mut self, kind: Kind, value: Vector) -> ObjectId {
        self.net.add(kind, Role::Helper, value)
    }

    /// A helper with the value that makes a constraint hold, and the constraint as its definition.
    pub(super) fn measured(&mut self, quantity: Quantity, constraint: impl FnOnce(ObjectId) -> Constraint) -> ObjectId {
        let id = self.helper(Kind::Scalar(quantity), Vector::zeros());
        let constraint = constraint(id);
        let value = scalar(constraint.residual(&self.net.values).x);
        (self.net.values[id], self.net.came_from[id]) = (value, value);
        self.net.define(constraint);
        id
    }

    pub fn form(&mut self, thing: Thing) -> Form {
        match (self.net.shape(thing), self.space) {
            (Shape::Point { .. }, _) => Form::Point(self.place(thing)),
            (Shape::Direction(id), _) => Form::Direction(id.into()),
            (Shape::Line(line), _) => Form::Line(line),
            (Shape::Plane { flat, .. }, _) | (Shape::Line2 { flat, .. }, Space::Sketch) => Form::Flat(flat),
            (Shape::Line2 { flat, sketch }, Space::World) => self.lifted_line(thing, flat, sketch),
            (Shape::Segment(ends), _) => {
                let ends = ends.map(|end| self.place(end));
                self.line_through(ends, Some(thing))
            }
            (Shape::Circle { center, radius, .. }, Space::Sketch) | (Shape::Sphere { center, radius }, _) => {
                Form::Ball { center: self.place(center), radius }
            }
            (Shape::Circle { center, radius, normal, .. }, Space::World) => {
                let normal = normal.or(self.net.sketch_of(center)).and_then(|thing| self.form(thing).direction());
                let direction = normal.map_or(ObjectId::Z.into(), |normal| normal.0);
                Form::Ring { axis: Line { base: self.place(center), direction }, radius }
            }
            (Shape::Spline(_), _) => Form::Point(self.place(self.net.control_points(thing)[0])),
            (Shape::Cylinder { axis, radius }, _) => match self.form(axis) {
                Form::Line(axis) => Form::Tube { axis, radius },
                other => other,
            },
        }
    }

    /// The objects of some things that must be different points.
    pub(in crate::solver) fn points(&mut self, things: &[Thing]) -> Result<Vec<ObjectId>, Mismatch> {
        self.net.expect_points(things)?;
        Ok(things.iter().map(|&thing| self.place(thing)).collect())
    }

    pub(super) fn ends(&mut self, segment: Thing) -> Result<[ObjectId; 2], Mismatch> {
        match self.net.shape(segment) {
            Shape::Segment(ends) => Ok(ends.map(|end| self.place(end))),
            _ => Err(self.net.unfit("a segment", &[segment])),
        }
    }

    /// The line from one point to another.
    pub(super) fn line_through(&mut self, [from, to]: [ObjectId; 2], owner: Option<Thing>) -> Form {
        if let Some(&form) = self.net.helpers.lines.get(&[from, to]) {
            return form;
        }
        let along = (self.value(to) - self.value(from)).try_normalize(0.0).unwrap_or(Vector::x());
        let first = self.net.objects.len();
        let form = if self.space == Space::Sketch {
            let flat = self.net.add_flat(Space::Sketch, Role::Helper, self.value(from), Vector::z().cross(&along));
            [from, to].into_iter().for_each(|end| self.net.define(flat.holding(end)));
            Form::Flat(flat)
        } else {
            let line = Line { base: from, direction: self.helper(Kind::Direction(Space::World), along).into() };
            self.net.define(line.holding(to));
            Form::Line(line)
        };
        self.net.owners[first..].fill(owner.map(Into::into));
        self.net.helpers.ends.insert(ObjectId::new(first), [from, to]);
        self.net.helpers.lines.insert([from, to], form);
        form
    }

    /// The object of a point, lifted into space if need be.
    fn place(&mut self, point: Thing) -> ObjectId {
        match (self.net.shape(point), self.space) {
            (Shape::Point { at, sketch: Some(plane) }, Space::World) => {
                let lifted = self.net.helpers.lifted.get(&point).copied().unwrap_or_else(|| self.lift(at, plane));
                self.net.helpers.lifted.insert(point, lifted);
                self.net.owners[lifted] = Some(point.into());
                lifted
            }
            (Shape::Point { at, .. }, _) => at,
            _ => ORIGIN,
        }
    }

    fn lift(&mut self, at: ObjectId, plane: Thing) -> ObjectId {
        let (Shape::Plane { flat, rest }, Some(frame)) = (self.net.shape(plane), self.net.frame(plane)) else {
            return at;
        };
        let lifted = self.helper(Kind::Point(Space::World), frame.to_world(self.value(at).into()).coords);
        self.net.define(Constraint::new(
            Lift,
            operands![flat.normal, flat.anchor, at, lifted, flat.offset, rest[0], rest[1]],
        ));
        lifted
    }

    /// An endless sketch line in space, through its foot and a point a step ahead.
    fn lifted_line(&mut self, line: Thing, flat: Flat, plane: Thing) -> Form {
        if let Some(&form) = self.net.helpers.lifted_lines.get(&line) {
            return form;
        }
        let (start, along) = (self.net.foot(flat), self.value(flat.normal).cross(&Vector::z()));
        let points =
            self.net.objects.iter().zip(&self.net.values).filter(|(it, _)| it.kind == Kind::Point(Space::Sketch));
        // Any length of about the model's size will do.
        let points = points.rev().take(64);
        let spread = points.map(|(_, at)| (at - start).norm()).fold(0.0, f64::max);
        let step = if spread > 0.0 { spread } else { 1.0 };
        let [foot, ahead] = [start, start + along * step].map(|at| self.helper(Kind::Point(Space::Sketch), at));
        let step = self.net.add(Kind::Scalar(Quantity::Other(step)), Role::Constant, scalar(step));
        self.net.define(Constraint::new(Along(Space::Sketch), operands![flat.anchor, foot, ORIGIN, flat.normal]));
        self.net.define(Constraint::new(Distance, [foot, ahead, step, NOUGHT]));
        self.net.define(super::hint::ahead(Form::Flat(flat), [foot, ahead]));
        [foot, ahead].into_iter().for_each(|point| self.net.define(flat.holding(point)));
        let ends = [foot, ahead].map(|point| self.lift(point, plane));
        let form = self.line_through(ends, Some(line));
        self.net.define(super::hint::ahead(form, ends));
        self.net.helpers.lifted_lines.insert(line, form);
        form
    }
}

impl Flat {
    /// A point lies so far in front of it.
    pub fn offsetting(self, point: ObjectId, distance: impl Into<Operand>) -> Constraint {
        Constraint::new(Projection, operands![self.normal, self.anchor, point, self.offset, distance.into(), NOUGHT])
    }

    pub fn holding(self, point: ObjectId) -> Constraint {
        self.offsetting(point, NOUGHT)
    }
}

impl Line {
    pub fn holding(self, point: ObjectId) -> Constraint {
        Constraint::new(Along(Space::World), operands![self.base, point, ORIGIN, self.direction])
    }

    /// The plane across it at its base.
    pub fn across(self) -> Flat {
        Flat { normal: self.direction, anchor: self.base, offset: NOUGHT }
    }
}
