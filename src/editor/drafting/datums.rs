//! Points, axes and planes in space, and what ties them to the things that they are made from.

use nalgebra::{Point3, Vector3};

use super::span::middle_of;
use super::{Operand, Scribe};
use crate::model::scene::{Constraint, Geometry, Reference};
use crate::model::tidy;
use crate::solver::Pose;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Datum {
    Segment,
    Axis,
    Plane,
    Midplane,
}

/// Without the digits that rounding has made up.
pub fn tidied(vector: Vector3<f64>) -> [f64; 3] {
    vector.map(|value| tidy(value, 1e-14 * vector.amax())).into()
}

pub fn point_at(at: [f64; 3]) -> Geometry {
    Geometry::Point { at, fixed: false }
}

pub fn plane_at(through: Point3<f64>, normal: Vector3<f64>) -> Geometry {
    Geometry::Plane { through: tidied(through.coords), normal: tidied(normal), x_axis: None, fixed: false }
}

impl Datum {
    /// What to pick.
    pub fn wants(self) -> &'static str {
        match self {
            Self::Segment => "two points",
            Self::Axis => "two points, two faces, a point and a face, an edge, or something round",
            Self::Plane => "three points, or a point and a line",
            Self::Midplane => "two faces, or two points",
        }
    }

    /// `None` unless the operands suit it, and an error if they do not settle where it is.
    pub fn draw(self, scribe: &mut Scribe, operands: &[Operand]) -> Option<Result<(), &'static str>> {
        let (at, way) = (|it: &Operand| middle_of(it.pose), |it: &Operand| it.pose.direction().unwrap_or_default());
        let all = |is: fn(&Operand) -> bool| operands.iter().all(is);
        let on =
            |new: &Reference| Vec::from_iter(operands.iter().map(|it| Constraint::On(it.path.clone(), new.clone())));
        type Ties<'a> = Box<dyn Fn(&Reference) -> Vec<Constraint> + 'a>;
        let (through, direction, ties): (_, _, Ties) = match (self, operands) {
            (Self::Segment, [a, b]) if all(Operand::is_point) => {
                scribe.add("line", Geometry::Segment { from: a.path.clone(), to: b.path.clone(), construction: true });
                return Some(Ok(()));
            }
            (Self::Axis, [a, b]) if all(Operand::is_point) => (at(a), at(b) - at(a), Box::new(on)),
            (Self::Axis, [a, b]) if all(Operand::is_plane) => {
                let (along, across) = (way(a).cross(&way(b)), way(a).cross(&way(b)).cross(&way(a)));
                let through = at(a) + across * way(b).dot(&(at(b) - at(a))) / way(b).dot(&across);
                (
                    through,
                    along,
                    Box::new(move |new| [a, b].map(|it| Constraint::On(new.clone(), it.path.clone())).into()),
                )
            }
            (Self::Axis, [point, plane] | [plane, point]) if point.is_point() && plane.is_plane() => {
                let ties = move |new: &Reference| {
                    vec![
                        Constraint::On(point.path.clone(), new.clone()),
                        Constraint::Perpendicular(new.clone(), plane.path.clone()),
                    ]
                };
                (at(point), way(plane), Box::new(ties))
            }
            (Self::Axis, [it]) if it.is_line() || it.is_round() && it.pose.direction().is_some() => {
                let through = match it.pose {
                    Pose::Circle { center, .. } | Pose::Arc { center, .. } | Pose::Cylinder { through: center, .. } => {
                        center
                    }
                    _ => at(it),
                };
                (through, way(it), Box::new(move |new| vec![Constraint::Coaxial(it.path.clone(), new.clone())]))
            }
            (Self::Plane, [a, b, c]) if all(Operand::is_point) => {
                (at(a) + (at(b) - at(a) + (at(c) - at(a))) / 3.0, (at(b) - at(a)).cross(&(at(c) - at(a))), Box::new(on))
            }
            (Self::Plane, [point, line] | [line, point]) if point.is_point() && line.is_line() => {
                (at(point), way(line).cross(&(at(point) - at(line))), Box::new(on))
            }
            (Self::Midplane, [a, b]) if all(Operand::is_point) || all(Operand::is_plane) => {
                let (through, normal) = if a.is_point() {
                    (nalgebra::center(&at(a), &at(b)), at(b) - at(a))
                } else {
                    between(a.pose, b.pose)
                };
                (
                    through,
                    normal,
                    Box::new(move |new| vec![Constraint::Symmetric(a.path.clone(), b.path.clone(), new.clone())]),
                )
            }
            _ => return None,
        };
        let Some(direction) = direction.try_normalize(1e-9).filter(|_| through.coords.norm().is_finite()) else {
            return Some(Err("Those do not settle where it is: they coincide, are parallel, or lie in a row"));
        };
        let path = match self {
            Self::Axis => scribe.add(
                "axis",
                Geometry::Line { through: tidied(through.coords), along: tidied(direction), fixed: false },
            ),
            _ => scribe.add("plane", plane_at(through, direction)),
        };
        ties(&path).into_iter().for_each(|tie| _ = scribe.hold(tie));
        Some(Ok(()))
    }
}

/// The plane that is equally far behind two faces, or halfway between two that look the same way.
fn between(a: Pose, b: Pose) -> (Point3<f64>, Vector3<f64>) {
    let (middle, [first, second]) =
        (nalgebra::center(&middle_of(a), &middle_of(b)), [a, b].map(|it| it.direction().unwrap_or_default()));
    let second = if (first - second).norm() < 1e-6 { -second } else { second };
    let miss = first.dot(&(middle - middle_of(a))) - second.dot(&(middle - middle_of(b)));
    (middle - (first - second) * miss / (first - second).norm_squared(), first - second)
}
