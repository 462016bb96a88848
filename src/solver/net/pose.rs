//! Where things are now.

use nalgebra::{Point3, Vector3};

use super::{Flat, Net, Shape, Thing};
use crate::solver::law::Lift;
use crate::solver::object::{ObjectId, Vector, perpendiculars};

/// A plane with the origin and axes of a sketch on it.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Frame {
    /// The sketch's origin.
    pub origin: Point3<f64>,
    /// The sketch's first axis.
    pub x_axis: Vector3<f64>,
    /// The plane's unit normal.
    pub normal: Vector3<f64>,
}

impl Frame {
    /// A place in space, from a sketch's coordinates and a height above it.
    pub fn to_world(&self, local: Point3<f64>) -> Point3<f64> {
        self.origin + self.turn(local.coords)
    }

    /// A sketch's coordinates and the height above it, from a place in space.
    pub fn to_local(&self, world: Point3<f64>) -> Point3<f64> {
        [self.x_axis, self.normal.cross(&self.x_axis), self.normal].map(|axis| axis.dot(&(world - self.origin))).into()
    }

    /// The first axis of a plane that is given none: level, and +x if the plane itself is level.
    pub fn level_axis(normal: Vector3<f64>) -> Vector3<f64> {
        Vector::z().cross(&normal).try_normalize(1e-9).unwrap_or(Vector::x())
    }

    fn turn(&self, local: Vector) -> Vector {
        self.x_axis * local.x + self.normal.cross(&self.x_axis) * local.y + self.normal * local.z
    }
}

/// The shape and place of a thing. Directions are unit vectors.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
#[allow(missing_docs, reason = "plain geometry")]
pub enum Pose {
    Point(Point3<f64>),
    Direction(Vector3<f64>),
    Line {
        through: Point3<f64>,
        along: Vector3<f64>,
    },
    Plane(Frame),
    Segment {
        from: Point3<f64>,
        to: Point3<f64>,
    },
    /// Only its first and last control point; [`Net::control_points`] has all.
    Spline {
        from: Point3<f64>,
        to: Point3<f64>,
    },
    Circle {
        center: Point3<f64>,
        normal: Vector3<f64>,
        radius: f64,
    },
    /// Counter-clockwise about the normal.
    Arc {
        center: Point3<f64>,
        normal: Vector3<f64>,
        from: Point3<f64>,
        to: Point3<f64>,
    },
    Sphere {
        center: Point3<f64>,
        radius: f64,
    },
    Cylinder {
        through: Point3<f64>,
        along: Vector3<f64>,
        radius: f64,
    },
}

impl Pose {
    /// What it is called, with its article.
    pub fn noun(&self) -> &'static str {
        match self {
            Self::Point(_) => "a point",
            Self::Direction(_) => "a direction",
            Self::Line { .. } => "a line",
            Self::Plane(_) => "a plane",
            Self::Segment { .. } => "a segment",
            Self::Spline { .. } => "a spline",
            Self::Circle { .. } => "a circle",
            Self::Arc { .. } => "an arc",
            Self::Sphere { .. } => "a sphere",
            Self::Cylinder { .. } => "a cylinder",
        }
    }

    /// Its direction, axis or normal.
    pub fn direction(&self) -> Option<Vector3<f64>> {
        match *self {
            Self::Direction(along) | Self::Line { along, .. } | Self::Cylinder { along, .. } => Some(along),
            Self::Plane(Frame { normal, .. }) | Self::Circle { normal, .. } | Self::Arc { normal, .. } => Some(normal),
            Self::Segment { from, to } => Some((to - from).try_normalize(0.0).unwrap_or(Vector::x())),
            Self::Point(_) | Self::Spline { .. } | Self::Sphere { .. } => None,
        }
    }

    /// Its nearest point to a place. A segment counts as its line, an arc as its circle, a spline as its start, and a
    /// direction as a ray from the origin.
    pub fn nearest(&self, place: Point3<f64>) -> Point3<f64> {
        let axis = self.direction().unwrap_or_default();
        let foot = |through: Point3<f64>| through + axis * axis.dot(&(place - through));
        let outward = |from: Point3<f64>| (place - from).try_normalize(0.0).unwrap_or(perpendiculars(axis)[0]);
        match *self {
            Self::Point(at) | Self::Spline { from: at, .. } => at,
            Self::Direction(along) => (along * place.coords.norm()).into(),
            Self::Line { through, .. } | Self::Segment { from: through, .. } => foot(through),
            Self::Plane(frame) => place - axis * axis.dot(&(place - frame.origin)),
            Self::Circle { center, radius, .. } => center + outward(foot(center)) * radius,
            Self::Arc { center, from, .. } => center + outward(foot(center)) * (from - center).norm(),
            Self::Sphere { center, radius } => center + outward(center) * radius,
            Self::Cylinder { through, radius, .. } => foot(through) + outward(foot(through)) * radius,
        }
    }

    /// Whether another pose of the same thing is elsewhere, or turned, by more than rounding.
    pub fn differs(&self, other: &Self) -> bool {
        let marks = |pose: &Self| match *pose {
            Self::Segment { from, to } | Self::Spline { from, to } | Self::Arc { from, to, .. } => [from, to],
            _ => [Point3::origin(), self.nearest(Point3::origin())].map(|place| pose.nearest(place)),
        };
        let is_shifted = |(a, b): (Point3<f64>, Point3<f64>)| (a - b).norm() > 1e-9 * a.coords.norm().max(1e-3);
        let is_turned = self.direction().zip(other.direction()).is_some_and(|(a, b)| (a - b).norm() > 1e-9);
        is_turned || marks(self).into_iter().zip(marks(other)).any(is_shifted)
    }
}

impl Net {
    /// A thing in space.
    pub fn pose(&self, thing: Thing) -> Pose {
        self.pose_in(thing, None)
    }

    /// A thing in the coordinates of its sketch, with `z = 0`, or in space if it is in none.
    pub fn local_pose(&self, thing: Thing) -> Pose {
        self.pose_in(thing, self.sketch_of(thing))
    }

    /// Where a point is in space. `None` for any other thing.
    pub fn position(&self, thing: Thing) -> Option<Point3<f64>> {
        if let Pose::Point(at) = self.pose(thing) { Some(at) } else { None }
    }

    /// The frame of a plane. `None` for any other thing.
    pub fn frame(&self, thing: Thing) -> Option<Frame> {
        if let Pose::Plane(frame) = self.pose(thing) { Some(frame) } else { None }
    }

    /// The point of a flat that is nearest its anchor.
    pub(in crate::solver) fn foot(&self, flat: Flat) -> Vector {
        self.values[flat.anchor] + flat.normal.read(&self.values) * self.values[flat.offset].x
    }

    fn pose_in(&self, thing: Thing, within: Option<Thing>) -> Pose {
        let frame = self.sketch_of(thing).filter(|_| within.is_none()).and_then(|plane| self.frame(plane));
        let place = |local: Vector| frame.map_or(local.into(), |frame| frame.to_world(local.into()));
        let turn = |local: Vector| frame.map_or(local, |frame| frame.turn(local));
        let at = |point: Thing| self.pose_in(point, within).nearest(Point3::origin());
        let direction = |thing: Thing| self.pose(thing).direction().unwrap_or_default();
        let value = |id: ObjectId| self.values[id];
        match self.shape(thing) {
            Shape::Point { at, .. } => Pose::Point(place(value(at))),
            Shape::Direction(id) => Pose::Direction(value(id)),
            Shape::Line(line) => {
                Pose::Line { through: value(line.base).into(), along: line.direction.read(&self.values) }
            }
            Shape::Line2 { flat, .. } => Pose::Line {
                through: place(self.foot(flat)),
                along: turn(flat.normal.read(&self.values).cross(&Vector::z())),
            },
            Shape::Plane { flat, rest } => {
                let normal = flat.normal.read(&self.values);
                let [x_axis, _] = Lift::axes(normal, rest[0].read(&self.values), rest[1].read(&self.values));
                Pose::Plane(Frame { origin: self.foot(flat).into(), x_axis, normal })
            }
            Shape::Segment([from, to]) => Pose::Segment { from: at(from), to: at(to) },
            Shape::Spline(index) => {
                let points = &self.splines[index];
                Pose::Spline { from: at(points[0]), to: at(points[points.len() - 1]) }
            }
            Shape::Circle { center, ends: Some([from, to]), .. } => {
                Pose::Arc { center: at(center), normal: turn(Vector::z()), from: at(from), to: at(to) }
            }
            Shape::Circle { center, radius, normal, .. } => Pose::Circle {
                center: at(center),
                normal: normal.map_or(turn(Vector::z()), direction),
                radius: value(radius).x,
            },
            Shape::Sphere { center, radius } => Pose::Sphere { center: at(center), radius: value(radius).x },
            Shape::Cylinder { axis, radius } => {
                let through = match self.pose(axis) {
                    Pose::Line { through, .. } | Pose::Segment { from: through, .. } => through,
                    other => other.nearest(Point3::origin()),
                };
                Pose::Cylinder { through, along: direction(axis), radius: value(radius).x }
            }
        }
    }
}
