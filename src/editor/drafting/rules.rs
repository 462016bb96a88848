//! The constraints that can be put on what is selected.

use super::{Operand, Scribe};
use crate::model::scene::{Constraint, Reference};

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
        }
    }

    /// How many picks it takes at most.
    pub fn most_picks(self) -> usize {
        if self == Self::Symmetric { 3 } else { 2 }
    }

    /// `None` unless the operands suit it.
    pub fn constraints(self, scribe: &Scribe, operands: &[Operand]) -> Option<Vec<Constraint>> {
        use Constraint::*;
        let all = |is: fn(&Operand) -> bool| !operands.is_empty() && operands.iter().all(is);
        let like_the_first = |make: fn(Reference, Reference) -> Constraint| {
            let rest = operands[1..].iter().map(|other| make(operands[0].path.clone(), other.path.clone()));
            Some(rest.collect::<Vec<_>>()).filter(|constraints| !constraints.is_empty())
        };
        let path = |operand: &Operand| operand.path.clone();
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
            _ => None,
        }
    }
}
