//! What a dimension measures, as lines in space.

use std::f64::consts::{PI, TAU};

use nalgebra::{Point3, Rotation3, Unit, Vector3};

use super::value::Form;
use crate::editor::view::Sphere;
use crate::model::Model;
use crate::model::scene::Constraint;
use crate::solver::{Frame, Pose, Quantity, Thing};

#[derive(Clone, Copy, Debug)]
pub struct Span {
    /// Its label's offset counts from this origin, along its first and second axis.
    pub frame: Frame,
    pub kind: Kind,
}

#[derive(Clone, Copy, Debug)]
pub enum Kind {
    /// Between two places, along the first axis.
    Length([Point3<f64>; 2]),
    Radius(f64),
    Diameter(f64),
    /// From the first axis.
    Angle(f64),
    /// Only a label.
    Note,
}

/// The lines of a dimension whose label is in some place.
#[derive(Default)]
pub struct Sketchwork {
    pub lines: Vec<Vec<Point3<f64>>>,
    /// Each tip, and the direction that it points in.
    pub arrows: Vec<(Point3<f64>, Vector3<f64>)>,
}

pub fn quantity_of(constraint: &Constraint) -> Quantity {
    match constraint {
        Constraint::Angle(..) | Constraint::AngleAt(..) => Quantity::Angle,
        Constraint::Slope(..) | Constraint::Ratio(..) => Quantity::Other(1.0),
        _ => Quantity::Length,
    }
}

/// Where a thing is. The plane of a face is given by the middle of that face.
pub fn pose_of(model: &Model, thing: Thing) -> Pose {
    let Some(frame) = model.net().frame(thing) else { return model.net().pose(thing) };
    let bounds = model.solids().map(|id| model.solid(id)).filter(|solid| !solid.is_used_up).find_map(|solid| {
        let (body, face) = (solid.body.ok()?, solid.handles.iter().position(|handles| handles.contains(&thing))?);
        let corners = body.triangles().filter(|triangle| triangle.0 == face).flat_map(|(_, corners)| corners);
        Sphere::around(&Vec::from_iter(corners.map(|corner| body.points()[corner])))
    });
    Pose::Plane(Frame { origin: bounds.map_or(frame.origin, |it| Pose::Plane(frame).nearest(it.center)), ..frame })
}

/// A place that stands for a thing.
pub fn middle_of(pose: Pose) -> Point3<f64> {
    match pose {
        Pose::Segment { from, to } | Pose::Spline { from, to } => nalgebra::center(&from, &to),
        Pose::Line { through: at, .. } | Pose::Plane(Frame { origin: at, .. }) => at,
        Pose::Arc { center, normal, from, to } => {
            center + (to - from).cross(&normal).try_normalize(0.0).unwrap_or_default() * (from - center).norm()
        }
        Pose::Circle { center, normal, radius } => center + Frame::level_axis(normal) * radius,
        _ => pose.nearest(Point3::origin()),
    }
}

impl Span {
    /// `poses` are those of the things that the constraint names.
    pub fn of(constraint: &Constraint, form: Form, poses: &[Pose], sketch: Option<Frame>) -> Option<Self> {
        use Constraint::*;
        let axis = |index: usize| match sketch {
            Some(frame) => [frame.x_axis, frame.normal.cross(&frame.x_axis)][index],
            None => Vector3::ith(2 * index, 1.0),
        };
        let normal = sketch.map(|frame| frame.normal);
        Some(match (constraint, poses) {
            (Distance(..) | Offset(..), &[a, b]) => {
                let (small, large) = if rank(a) < rank(b) { (a, b) } else { (b, a) };
                let ends = [large.nearest(middle_of(small)), middle_of(small)];
                Self::length(ends, (ends[1] - ends[0]).try_normalize(0.0).unwrap_or(axis(0)), normal)
            }
            (HorizontalDistance(..), &[Pose::Point(a), Pose::Point(b)]) => Self::length([a, b], axis(0), normal),
            (VerticalDistance(..), &[Pose::Point(a), Pose::Point(b)]) => Self::length([a, b], axis(1), normal),
            (Radius(..), &[round]) => {
                let (center, radius) = match round {
                    Pose::Arc { center, from, .. } => (center, (from - center).norm()),
                    Pose::Circle { center, radius, .. } | Pose::Sphere { center, radius } => (center, radius),
                    Pose::Cylinder { through, radius, .. } => (through, radius),
                    _ => return None,
                };
                let normal = round.direction().unwrap_or(Vector3::z());
                let x_axis = (middle_of(round) - center).try_normalize(0.0).filter(|it| it.dot(&normal).abs() < 1e-6);
                let frame = Frame { origin: center, x_axis: x_axis.unwrap_or(Frame::level_axis(normal)), normal };
                Self { frame, kind: if form == Form::Diameter { Kind::Diameter(radius) } else { Kind::Radius(radius) } }
            }
            (AngleAt(..), &[Pose::Point(a), Pose::Point(corner), Pose::Point(b)]) => {
                Self::angle([(corner, a - corner), (corner, b - corner)], normal, form)?
            }
            (Angle(..), &[a, b]) => {
                let hinge = a.direction()?.cross(&b.direction()?);
                let ray = |pose: Pose| match pose {
                    Pose::Plane(frame) => Some((frame.origin, hinge.cross(&frame.normal))),
                    _ => Some((middle_of(pose), pose.direction()?)),
                };
                let [mut first, second] = [ray(a)?, ray(b)?];
                // The heading of a segment is shown at its start, and not where it would meet a far line.
                if let (Pose::Line { .. }, Pose::Segment { from, .. }) = (a, b) {
                    first.0 = from;
                }
                Self::angle([first, second], normal, form)?
            }
            (_, &[first, ..]) => {
                let frame = Frame { origin: middle_of(first), x_axis: axis(0), normal: normal.unwrap_or(Vector3::z()) };
                Self { frame, kind: Kind::Note }
            }
            _ => return None,
        })
    }

    fn length(ends: [Point3<f64>; 2], along: Vector3<f64>, normal: Option<Vector3<f64>>) -> Self {
        let normal = normal.filter(|it| it.dot(&along).abs() < 1e-6).unwrap_or(along.cross(&Frame::level_axis(along)));
        Self {
            frame: Frame { origin: nalgebra::center(&ends[0], &ends[1]), x_axis: along, normal },
            kind: Kind::Length(ends),
        }
    }

    fn angle(rays: [(Point3<f64>, Vector3<f64>); 2], normal: Option<Vector3<f64>>, form: Form) -> Option<Self> {
        let [(a, first), (b, second)] = rays;
        let (first, second) = (first.try_normalize(1e-12)?, second.try_normalize(1e-12)?);
        let hinge = first.cross(&second);
        let normal = normal.or(hinge.try_normalize(1e-12)).unwrap_or(Frame::level_axis(first));
        let reach = (b - a).cross(&second).dot(&hinge) / hinge.norm_squared();
        let origin = if hinge.norm() > 1e-6 { a + first * reach } else { a };
        let (from, to) = if form == Form::Supplement { (second, -first) } else { (first, second) };
        let sweep = from.cross(&to).dot(&normal).atan2(from.dot(&to)).rem_euclid(TAU);
        Some(Self { frame: Frame { origin, x_axis: from, normal }, kind: Kind::Angle(sweep) })
    }

    /// The number that it shows. That of a note is not known.
    pub fn value(&self) -> f64 {
        match self.kind {
            Kind::Length([a, b]) => self.frame.x_axis.dot(&(b - a)).abs(),
            Kind::Radius(value) | Kind::Angle(value) => value,
            Kind::Diameter(radius) => 2.0 * radius,
            Kind::Note => 0.0,
        }
    }

    pub fn place(&self, [along, left]: [f64; 2]) -> Point3<f64> {
        self.frame.to_world(Point3::new(along, left, 0.0))
    }

    /// Where a label goes that has not been placed: a little way off, and away from the middle of the sketch.
    pub fn usual_offset(&self, gap: f64, middle: Point3<f64>) -> [f64; 2] {
        let toward = |angle: f64, reach: f64| [reach * angle.cos(), reach * angle.sin()];
        match self.kind {
            Kind::Length(ends) => {
                [0.0, (self.frame.to_local(ends[0]).y.abs() + gap).copysign(-self.frame.to_local(middle).y)]
            }
            Kind::Radius(radius) => [radius + gap, 0.0],
            Kind::Diameter(radius) => toward(0.7, radius + 1.4 * gap),
            Kind::Angle(sweep) => toward(sweep / 2.0, 2.0 * gap),
            Kind::Note => [gap, -gap],
        }
    }

    pub fn sketchwork(&self, offset: [f64; 2]) -> Sketchwork {
        let (Frame { origin, x_axis, normal }, label) = (self.frame, self.place(offset));
        let outward = (label - origin).try_normalize(0.0).unwrap_or(x_axis);
        match self.kind {
            Kind::Length(ends) => {
                let tips = ends.map(|end| self.place([self.frame.to_local(end).x, offset[1]]));
                let lines = vec![vec![ends[0], tips[0], tips[1], ends[1]], vec![tips[0], label]];
                Sketchwork { lines, arrows: vec![(tips[0], tips[0] - tips[1]), (tips[1], tips[1] - tips[0])] }
            }
            Kind::Radius(radius) | Kind::Diameter(radius) => {
                let sides = if matches!(self.kind, Kind::Diameter(_)) { &[1.0, -1.0][..] } else { &[1.0] };
                let arrows: Vec<_> =
                    sides.iter().map(|&side| (origin + outward * side * radius, outward * side)).collect();
                let lines = arrows.iter().map(|arrow| arrow.0).chain([label]).map(|end| vec![origin, end]).collect();
                Sketchwork { lines, arrows }
            }
            Kind::Angle(sweep) => {
                // The opposite sector has the same angle.
                let bearing = (offset[1].atan2(offset[0]) - sweep / 2.0 + PI).rem_euclid(TAU) - PI;
                let is_opposite = sweep < PI && bearing.abs() > PI / 2.0;
                let spoke = x_axis * (label - origin).norm() * if is_opposite { -1.0 } else { 1.0 };
                let at = |share: f64| Rotation3::from_axis_angle(&Unit::new_unchecked(normal), share * sweep) * spoke;
                let arc = (0..=32).map(|step| origin + at(f64::from(step) / 32.0)).collect();
                let arrows =
                    vec![(origin + at(0.0), at(0.0).cross(&normal)), (origin + at(1.0), normal.cross(&at(1.0)))];
                Sketchwork { lines: vec![arc, vec![arrows[0].0, origin, arrows[1].0]], arrows }
            }
            Kind::Note => Sketchwork { lines: vec![vec![origin, label]], arrows: Vec::new() },
        }
    }
}

/// The smaller a thing is, the better it tells where a distance is measured.
fn rank(pose: Pose) -> usize {
    match pose {
        Pose::Point(_) => 0,
        Pose::Segment { .. } => 1,
        _ => 2,
    }
}
