//! The geometric things, and the objects that each is made of.

use smallvec::{SmallVec, smallvec};

use super::{Frame, Item, Mismatch, Net, Scalar, Thing};
use crate::solver::constraint::Constraint;
use crate::solver::law::{Distance, Projection};
use crate::solver::object::{Kind, ObjectId, Objects, Operand, Quantity, Role, Space, Vector, scalar};
use crate::solver::relation::not_negative;

/// A plane, or a line in a sketch by the normal to its left: `normal · (p - anchor) = offset`.
/// Measuring from a nearby anchor lets it tilt in place, wherever it is.
#[derive(Clone, Copy, Debug)]
pub struct Flat {
    pub normal: Operand,
    pub anchor: ObjectId,
    pub offset: ObjectId,
}

/// A line in space.
#[derive(Clone, Copy, Debug)]
pub struct Line {
    pub base: ObjectId,
    pub direction: Operand,
}

#[derive(Clone, Copy, Debug)]
pub enum Shape {
    Point {
        at: ObjectId,
        sketch: Option<Thing>,
    },
    Direction(ObjectId),
    Line(Line),
    Line2 {
        flat: Flat,
        sketch: Thing,
    },
    /// A sketch on it has the second of `rest` as its first axis while the first is its normal.
    Plane {
        flat: Flat,
        rest: [Operand; 2],
    },
    Segment([Thing; 2]),
    /// With its index among the splines.
    Spline(usize),
    /// In a sketch there is no normal, and an arc has ends.
    Circle {
        center: Thing,
        radius: ObjectId,
        normal: Option<Thing>,
        ends: Option<[Thing; 2]>,
    },
    Sphere {
        center: Thing,
        radius: ObjectId,
    },
    Cylinder {
        axis: Thing,
        radius: ObjectId,
    },
}

impl Net {
    /// A point in space.
    pub fn point(&mut self, at: [f64; 3]) -> Result<Thing, Mismatch> {
        let at = self.add(Kind::Point(Space::World), Role::Geometry, finite(at)?);
        Ok(self.own(Shape::Point { at, sketch: None }, &[at]))
    }

    /// A point of the sketch on a plane.
    pub fn point2(&mut self, plane: Thing, [x, y]: [f64; 2]) -> Result<Thing, Mismatch> {
        self.plane_parts(plane)?;
        let at = self.add(Kind::Point(Space::Sketch), Role::Geometry, finite([x, y, 0.0])?);
        Ok(self.own(Shape::Point { at, sketch: Some(plane) }, &[at]))
    }

    /// A direction in space.
    pub fn direction(&mut self, along: [f64; 3]) -> Result<Thing, Mismatch> {
        let id = self.add(Kind::Direction(Space::World), Role::Geometry, unit(along, "direction")?);
        Ok(self.own(Shape::Direction(id), &[id]))
    }

    /// An endless, directed line in space.
    pub fn line(&mut self, through: [f64; 3], along: [f64; 3]) -> Result<Thing, Mismatch> {
        let (through, along) = (finite(through)?, unit(along, "direction")?);
        let direction = self.add(Kind::Direction(Space::World), Role::Geometry, along);
        let [base, anchor] =
            [Role::Foot, Role::Constant].map(|role| self.add(Kind::Point(Space::World), role, through));
        let nought = ObjectId::NOUGHT;
        self.define(Constraint::new(Projection, [direction, anchor, base, nought, nought, nought]));
        Ok(self.own(Shape::Line(Line { base, direction: direction.into() }), &[direction, base]))
    }

    /// An endless, directed line of the sketch on a plane.
    pub fn line2(&mut self, plane: Thing, through: [f64; 2], along: [f64; 2]) -> Result<Thing, Mismatch> {
        self.plane_parts(plane)?;
        let (through, left) = (finite([through[0], through[1], 0.0])?, unit([-along[1], along[0], 0.0], "direction")?);
        let flat = self.add_flat(Space::Sketch, Role::Geometry, through, left);
        Ok(self.own(Shape::Line2 { flat, sketch: plane }, &[flat.normal.object, flat.offset]))
    }

    /// A plane. A sketch on it has its origin at `through`, and its first axis is `x_axis`, or else level.
    pub fn plane(&mut self, through: [f64; 3], normal: [f64; 3], x_axis: Option<[f64; 3]>) -> Result<Thing, Mismatch> {
        let (through, normal) = (finite(through)?, unit(normal, "normal")?);
        let x = match x_axis {
            Some(axis) => (unit(axis, "x_axis").map(|axis| axis - normal * normal.dot(&axis))?.try_normalize(1e-6))
                .ok_or_else(|| Mismatch("the x_axis must not lie along the normal".into()))?,
            None => Frame::level_axis(normal),
        };
        let flat = self.add_flat(Space::World, Role::Geometry, through, normal);
        let rest = [normal, x].map(|axis| self.add(Kind::Direction(Space::World), Role::Constant, axis).into());
        Ok(self.own(Shape::Plane { flat, rest }, &[flat.normal.object, flat.offset]))
    }

    /// The stretch between two points. In relations it stands for its directed, endless line.
    pub fn segment(&mut self, from: Thing, to: Thing) -> Result<Thing, Mismatch> {
        self.expect_points(&[from, to])?;
        Ok(self.own(Shape::Segment([from, to]), &[]))
    }

    /// A circle about a sketch point, or in space about the direction or normal of something.
    pub fn circle(&mut self, center: Thing, radius: Scalar, normal: Option<Thing>) -> Result<Thing, Mismatch> {
        self.expect_points(&[center])?;
        match normal {
            Some(normal) => {
                _ = self.pose(normal).direction().ok_or_else(|| self.unfit("a direction, line or plane", &[normal]))?
            }
            None if self.sketch_of(center).is_none() => {
                return Err(Mismatch("a circle in space needs a normal".into()));
            }
            None => {}
        }
        Ok(self.add_round(Shape::Circle { center, radius: radius.0, normal, ends: None }, radius))
    }

    /// A counter-clockwise arc through points of one sketch.
    pub fn arc(&mut self, center: Thing, from: Thing, to: Thing) -> Result<Thing, Mismatch> {
        let points = self.expect_points(&[center, from, to])?;
        if self.common_sketch(&[center, from, to]).is_none() {
            return Err(Mismatch("the points of an arc must be in one sketch".into()));
        }
        let reach = (self.values[points[1]] - self.values[points[0]]).norm();
        let radius = self.add(Kind::Scalar(Quantity::Length), Role::Helper, scalar(reach));
        let arc = self.own(Shape::Circle { center, radius, normal: None, ends: Some([from, to]) }, &[radius]);
        let spokes =
            points[1..].iter().map(|&end| Constraint::new(Distance, [points[0], end, radius, ObjectId::NOUGHT]));
        self.record(spokes.collect(), points.into(), Some(arc));
        Ok(arc)
    }

    /// A cubic B-spline with control points in one sketch. It is closed if the last is the first again.
    pub fn spline(&mut self, points: &[Thing]) -> Result<Thing, Mismatch> {
        let is_closed = points.len() > 1 && points.first() == points.last();
        let count = self.expect_points(&points[usize::from(is_closed)..])?.len();
        if count < 3 || self.common_sketch(points).is_none() {
            return Err(Mismatch("a spline needs three or more points of one sketch".into()));
        }
        self.splines.push(points.to_vec());
        Ok(self.own(Shape::Spline(self.splines.len() - 1), &[]))
    }

    /// Those of a spline. Other things have none.
    pub fn control_points(&self, thing: Thing) -> &[Thing] {
        if let Shape::Spline(index) = self.shape(thing) { &self.splines[index] } else { &[] }
    }

    /// A sphere.
    pub fn sphere(&mut self, center: Thing, radius: Scalar) -> Result<Thing, Mismatch> {
        self.expect_points(&[center])?;
        Ok(self.add_round(Shape::Sphere { center, radius: radius.0 }, radius))
    }

    /// An endless cylinder about a line or segment.
    pub fn cylinder(&mut self, axis: Thing, radius: Scalar) -> Result<Thing, Mismatch> {
        let (Shape::Line(_) | Shape::Line2 { .. } | Shape::Segment(_)) = self.shape(axis) else {
            return Err(self.unfit("a line", &[axis]));
        };
        Ok(self.add_round(Shape::Cylinder { axis, radius: radius.0 }, radius))
    }

    /// The plane of the sketch that a thing is drawn in.
    pub fn sketch_of(&self, thing: Thing) -> Option<Thing> {
        match self.shape(thing) {
            Shape::Point { sketch, .. } => sketch,
            Shape::Line2 { sketch, .. } => Some(sketch),
            Shape::Segment(ends) => self.common_sketch(&ends),
            Shape::Spline(index) => self.sketch_of(self.splines[index][0]),
            Shape::Circle { center, normal: None, .. } => self.sketch_of(center),
            _ => None,
        }
    }

    pub(in crate::solver) fn shape(&self, thing: Thing) -> Shape {
        self.shapes[thing.0]
    }

    pub(in crate::solver) fn things(&self) -> impl Iterator<Item = Thing> + use<> {
        (0..self.shapes.len()).map(Thing)
    }

    pub(in crate::solver) fn common_sketch(&self, things: &[Thing]) -> Option<Thing> {
        let first = self.sketch_of(*things.first()?)?;
        things.iter().all(|&thing| self.sketch_of(thing) == Some(first)).then_some(first)
    }

    /// The objects that make up an item.
    pub(in crate::solver) fn objects_of(&self, item: Item) -> Objects {
        let of = |things: &[Thing]| things.iter().flat_map(|&thing| self.objects_of(thing.into())).collect::<Objects>();
        let shape = match item {
            Item::Scalar(scalar) => return smallvec![scalar.0],
            Item::Thing(thing) => self.shape(thing),
        };
        match shape {
            Shape::Point { at: id, .. } | Shape::Direction(id) => smallvec![id],
            Shape::Line(line) => smallvec![line.direction.object, line.base],
            Shape::Line2 { flat, .. } | Shape::Plane { flat, .. } => {
                smallvec![flat.normal.object, flat.offset, flat.anchor]
            }
            Shape::Segment(ends) => of(&ends),
            Shape::Spline(index) => of(&self.splines[index]),
            Shape::Circle { center, ends: Some([from, to]), .. } => of(&[center, from, to]),
            Shape::Circle { center, radius, normal, .. } => {
                of(&[center]).into_iter().chain(of(normal.as_slice())).chain([radius]).collect()
            }
            Shape::Sphere { center: middle, radius } | Shape::Cylinder { axis: middle, radius } => {
                of(&[middle]).into_iter().chain([radius]).collect()
            }
        }
    }

    /// The objects that naming an item links to.
    pub(in crate::solver) fn linked_by(&self, item: Item) -> Objects {
        let leaders = if let Item::Thing(thing) = item { self.leaders.get(&thing) } else { None };
        leaders.map_or_else(|| self.objects_of(item), |leaders| Objects::from_slice(leaders))
    }

    /// Says what was wanted, and what was given instead.
    pub(in crate::solver) fn unfit(&self, wanted: &str, given: &[Thing]) -> Mismatch {
        let given: Vec<&str> = given.iter().take(4).map(|&thing| self.pose(thing).noun()).collect();
        Mismatch(format!("needs {wanted}, but got {}", given.join(" and ")))
    }

    /// The objects of some things that must be different points.
    pub(in crate::solver) fn expect_points(&self, things: &[Thing]) -> Result<Vec<ObjectId>, Mismatch> {
        let point = |&thing: &Thing| match self.shape(thing) {
            Shape::Point { at, .. } => Ok(at),
            _ => Err(self.unfit("a point", &[thing])),
        };
        let mut sorted = SmallVec::<[Thing; 4]>::from_slice(things);
        sorted.sort_unstable();
        if sorted.array_windows().any(|[one, next]| one == next) {
            return Err(Mismatch("names the same point twice".into()));
        }
        things.iter().map(point).collect()
    }

    pub(in crate::solver) fn add_flat(&mut self, space: Space, role: Role, through: Vector, normal: Vector) -> Flat {
        Flat {
            normal: self.add(Kind::Direction(space), role, normal).into(),
            offset: self.add(Kind::Scalar(Quantity::Length), role, Vector::zeros()),
            anchor: self.add(Kind::Point(space), Role::Constant, through),
        }
    }

    /// Lets a constant count toward the size of the model.
    pub(in crate::solver) fn as_length(&mut self, length: Scalar) -> ObjectId {
        if self.objects[length.0].role == Role::Constant {
            self.objects[length.0].kind = Kind::Scalar(Quantity::Length);
        }
        length.0
    }

    pub(super) fn add_built_ins(&mut self) {
        self.shapes.push(Shape::Point { at: ObjectId::ORIGIN, sketch: None });
        for rest in [[ObjectId::Z, ObjectId::X], [ObjectId::X, ObjectId::Y], [ObjectId::Y, ObjectId::Z]] {
            let flat = Flat { normal: rest[0].into(), anchor: ObjectId::ORIGIN, offset: ObjectId::NOUGHT };
            self.shapes.push(Shape::Plane { flat, rest: rest.map(Operand::from) });
        }
    }

    fn add_round(&mut self, shape: Shape, radius: Scalar) -> Thing {
        let (thing, radius) = (self.own(shape, &[]), self.as_length(radius));
        self.record(vec![not_negative(radius)], self.objects_of(thing.into()), Some(thing));
        thing
    }

    pub(in crate::solver) fn own(&mut self, shape: Shape, objects: &[ObjectId]) -> Thing {
        let thing = Thing(self.shapes.len());
        self.shapes.push(shape);
        objects.iter().for_each(|&id| self.owners[id] = Some(thing.into()));
        thing
    }

    pub(in crate::solver) fn plane_parts(&self, plane: Thing) -> Result<(Flat, [Operand; 2]), Mismatch> {
        if let Shape::Plane { flat, rest } = self.shape(plane) {
            Ok((flat, rest))
        } else {
            Err(self.unfit("a plane", &[plane]))
        }
    }
}

/// Beyond this, squares and cubes of coordinates overflow.
const LARGEST: f64 = 1e30;

pub fn is_in_range(coordinates: impl Into<[f64; 3]>) -> bool {
    coordinates.into().iter().all(|coordinate| coordinate.abs() <= LARGEST)
}

fn finite(coordinates: [f64; 3]) -> Result<Vector, Mismatch> {
    is_in_range(coordinates)
        .then(|| coordinates.into())
        .ok_or_else(|| Mismatch(format!("coordinates must be numbers up to {LARGEST:e}")))
}

fn unit(along: [f64; 3], what: &str) -> Result<Vector, Mismatch> {
    finite(along)?.try_normalize(1.0 / LARGEST).ok_or_else(|| Mismatch(format!("the {what} has no length")))
}
