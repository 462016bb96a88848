//! The constraints that can be put on what is selected.

use super::span::middle_of;
use super::{Operand, Scribe};
use crate::model::scene::{Axis, Constraint, Expression, Reference};
use crate::solver::Quantity;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Rule {
    Coincident,
    Level,
    Upright,
    Parallel,
    Perpendicular,
    Tangent,
    Equal,
    Midpoint,
    Symmetric,
    Concentric,
    Coaxial,
    Collinear,
    Coplanar,
    EvenlySpaced,
    EqualAngles,
    Projected,
    Handedness,
    Coordinate(Axis),
    AlongX,
    Above,
    AngleAt,
    AngleAbout,
    AlongLine,
    Slope,
    ArcLength,
    Ratio,
}

impl Rule {
    /// What to pick.
    pub fn wants(self) -> &'static str {
        match self {
            Self::Coincident => "a point and what it is to lie on, or two lines or faces",
            Self::Level | Self::Upright => "a line or face, or two points",
            Self::Parallel | Self::Perpendicular => "two lines or faces",
            Self::Tangent => "something round, and what it is to touch",
            Self::Equal => "two lines, or two round things",
            Self::Midpoint => "a point and a line",
            Self::Symmetric => "two things of one kind, and then the line or face between them",
            Self::Concentric => "two round things",
            Self::Coaxial => "two lines or round things",
            Self::Collinear | Self::EvenlySpaced => "three points, or select more first",
            Self::Coplanar => "four points, or select more first",
            Self::EqualAngles => "two pairs of lines or faces",
            Self::Projected => "a point of a sketch, and the point that it is to follow",
            Self::Handedness => "three points of a sketch, four in space, or three lines or faces",
            Self::Coordinate(_) => "a point",
            Self::AlongX | Self::Above => "two points",
            Self::AngleAt => "three points, with the corner second",
            Self::AngleAbout | Self::AlongLine => "a line, and then two points",
            Self::Slope => "a line or face",
            Self::ArcLength => "an arc",
            Self::Ratio => "two segments",
        }
    }

    /// How many picks it takes at most.
    pub fn most_picks(self) -> usize {
        match self {
            Self::Coordinate(_) | Self::Slope | Self::ArcLength => 1,
            Self::Symmetric
            | Self::Collinear
            | Self::EvenlySpaced
            | Self::AngleAt
            | Self::AngleAbout
            | Self::AlongLine => 3,
            Self::Coplanar | Self::EqualAngles | Self::Handedness => 4,
            _ => 2,
        }
    }

    /// What its value is, if it has one.
    pub fn quantity(self) -> Option<Quantity> {
        match self {
            Self::Coordinate(_) | Self::AlongX | Self::Above | Self::AlongLine | Self::ArcLength => {
                Some(Quantity::Length)
            }
            Self::AngleAt | Self::AngleAbout => Some(Quantity::Angle),
            Self::Slope | Self::Ratio => Some(Quantity::Other(1.0)),
            _ => None,
        }
    }

    /// `None` unless the operands suit it.
    pub fn constraints(self, scribe: &Scribe, operands: &[Operand], value: Expression) -> Option<Vec<Constraint>> {
        use Constraint::*;
        let all = |is: fn(&Operand) -> bool| !operands.is_empty() && operands.iter().all(is);
        let like_the_first = |make: fn(Reference, Reference) -> Constraint| {
            let rest = operands[1..].iter().map(|other| make(operands[0].path.clone(), other.path.clone()));
            Some(rest.collect::<Vec<_>>()).filter(|constraints| !constraints.is_empty())
        };
        let path = |operand: &Operand| operand.path.clone();
        let paths = || operands.iter().map(path).collect();
        match (self, operands) {
            (Self::Coincident, _) if all(Operand::is_point) || all(Operand::is_plane) => like_the_first(Coincident),
            (Self::Coincident, [a, b] | [b, a]) if a.is_point() && (b.is_flat() || b.is_round()) => {
                Some(vec![On(path(a), path(b))])
            }
            (Self::Coincident, [a, b] | [b, a]) if a.is_line() && b.is_plane() => Some(vec![On(path(a), path(b))]),
            (Self::Coincident, _) if all(Operand::is_line) => like_the_first(Coincident),
            (Self::Level | Self::Upright, _) if all(Operand::is_flat) => {
                Some(operands.iter().map(|it| scribe.straight(&it.path, self == Self::Level)).collect())
            }
            (Self::Level | Self::Upright, [a, b]) if all(Operand::is_point) => {
                match (scribe.straight(&a.path, self == Self::Level), scribe.sketch) {
                    (Horizontal(_), _) => Some(vec![VerticalDistance(path(a), path(b), "0".into())]),
                    (_, sketch) => sketch.map(|_| vec![HorizontalDistance(path(a), path(b), "0".into())]),
                }
            }
            (Self::Parallel, _) if all(Operand::is_flat) => like_the_first(Parallel),
            (Self::Perpendicular, [_, _]) if all(Operand::is_flat) => like_the_first(Perpendicular),
            (Self::Tangent, [a, b] | [b, a]) if a.is_round() && (b.is_round() || b.is_flat()) => {
                like_the_first(Tangent)
            }
            (Self::Equal, _) if all(Operand::is_segment) => like_the_first(EqualLength),
            (Self::Equal, _) if all(Operand::is_round) => like_the_first(EqualRadius),
            (Self::Midpoint, [a, b] | [b, a]) if a.is_point() && b.is_segment() => {
                Some(vec![Midpoint(path(a), path(b))])
            }
            (Self::Symmetric, [a, b, mirror] | [a, mirror, b] | [mirror, a, b])
                if mirror.is_flat() && a.pose.noun() == b.pose.noun() =>
            {
                Some(vec![Symmetric(path(a), path(b), path(mirror))])
            }
            (Self::Concentric, _) if all(|it| it.is_round() || it.is_point()) && !all(Operand::is_point) => {
                like_the_first(Concentric)
            }
            (Self::Coaxial, _) if all(|it| it.is_round() || it.is_line()) => like_the_first(Coaxial),
            (Self::Collinear, [_, _, _, ..]) if all(Operand::is_point) => Some(vec![Collinear(paths())]),
            (Self::EvenlySpaced, [_, _, _, ..]) if all(Operand::is_point) => Some(vec![EqualSpacing(paths())]),
            (Self::Coplanar, [_, _, _, _, ..]) if all(Operand::is_point) => Some(vec![Coplanar(paths())]),
            (Self::EqualAngles, [a, b, c, d]) if all(Operand::is_flat) => {
                Some(vec![EqualAngle(path(a), path(b), path(c), path(d))])
            }
            (Self::Projected, [a, b]) if all(Operand::is_point) => Some(vec![Projected(path(a), path(b))]),
            (Self::Handedness, _) => hint(operands, scribe).map(|hint| vec![hint]),
            (Self::Coordinate(axis), [a]) if a.is_point() => Some(vec![Coordinate(path(a), axis, value)]),
            (Self::AlongX, [a, b]) if all(Operand::is_point) => Some(vec![HorizontalDistance(path(a), path(b), value)]),
            (Self::Above, [a, b]) if all(Operand::is_point) => Some(vec![VerticalDistance(path(a), path(b), value)]),
            (Self::AngleAt, [a, b, c]) if all(Operand::is_point) => {
                Some(vec![AngleAt(path(a), path(b), path(c), value)])
            }
            (Self::AngleAbout | Self::AlongLine, [line, a, b]) if line.is_line() && a.is_point() && b.is_point() => {
                let make = if self == Self::AngleAbout { AngleAbout } else { DistanceAlong };
                Some(vec![make(path(line), path(a), path(b), value)])
            }
            (Self::Slope, [a]) if a.is_flat() => Some(vec![Slope(path(a), value)]),
            (Self::ArcLength, [a]) if a.is_round() => Some(vec![ArcLength(path(a), value)]),
            (Self::Ratio, [a, b]) if all(Operand::is_segment) => Some(vec![Ratio(path(a), path(b), value)]),
            _ => None,
        }
    }
}

/// The hint that things keep the hand that they have now.
fn hint(operands: &[Operand], scribe: &Scribe) -> Option<Constraint> {
    let (at, way) = (|it: &Operand| middle_of(it.pose), |it: &Operand| it.pose.direction().unwrap_or_default());
    let are_points = operands.iter().all(Operand::is_point);
    let [x, y, z] = match operands {
        [a, b, c] if are_points => [at(b) - at(a), at(c) - at(a), scribe.sketch?.frame.normal],
        [a, b, c, d] if are_points => [b, c, d].map(|it| at(it) - at(a)),
        [a, b, c] if operands.iter().all(Operand::is_flat) => [a, b, c].map(way),
        _ => return None,
    };
    let [b, c] = if x.cross(&y).dot(&z) < 0.0 { [2, 1] } else { [1, 2] }.map(|at| operands[at].path.clone());
    let a = operands[0].path.clone();
    Some(match operands.get(3) {
        Some(d) => Constraint::RightHanded(a, b, c, d.path.clone()),
        None if are_points => Constraint::LeftTurn(a, b, c),
        None => Constraint::RightHandedAxes(a, b, c),
    })
}
