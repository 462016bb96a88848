//! Constraints and conditions in a designer's words.

use std::fmt::{Display, Formatter, Result};

use super::scene::{Condition, Constraint};

/// "a", "a and b", "a, b and c".
pub fn listed(items: impl IntoIterator<Item = impl Display>) -> String {
    let mut items: Vec<String> = items.into_iter().map(|item| item.to_string()).collect();
    let last = items.pop().unwrap_or_default();
    if items.is_empty() { last } else { format!("{} and {last}", items.join(", ")) }
}

/// The first few of some names, and how many more there are.
pub fn some_of(mut names: Vec<String>) -> String {
    const MOST: usize = 8;
    let more = names.len().saturating_sub(MOST);
    names.truncate(MOST);
    names.extend((more > 0).then(|| format!("and {more} more")));
    names.join(", ")
}

/// "1 step", "2 steps".
pub fn counted(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}

impl Display for Constraint {
    fn fmt(&self, out: &mut Formatter<'_>) -> Result {
        match self {
            Self::Coincident(a, b) => write!(out, "{a} and {b} are in one place"),
            Self::On(a, b) => write!(out, "{a} lies on {b}"),
            Self::Projected(a, b) => write!(out, "{a} is the projection of {b}"),
            Self::Distance(a, b, value) => write!(out, "{a} and {b} are {value} apart"),
            Self::Offset(from, to, value) => write!(out, "{to} is offset from {from} by {value}"),
            Self::HorizontalDistance(a, b, value) => write!(out, "{b} is {value} to the right of {a}"),
            Self::VerticalDistance(a, b, value) => write!(out, "{b} is {value} above {a}"),
            Self::Coordinate(a, axis, value) => write!(out, "the {axis:?} coordinate of {a} is {value}"),
            Self::Angle(a, b, value) => write!(out, "the angle from {a} to {b} is {value}"),
            Self::AngleAt(a, corner, b, value) => write!(out, "the angle at {corner} from {a} to {b} is {value}"),
            Self::AngleAbout(axis, a, b, value) => write!(out, "the angle about {axis} from {a} to {b} is {value}"),
            Self::DistanceAlong(axis, a, b, value) => write!(out, "{b} is {value} beyond {a} along {axis}"),
            Self::Slope(a, value) => write!(out, "the slope of {a} is {value}"),
            Self::Radius(a, value) => write!(out, "the radius of {a} is {value}"),
            Self::ArcLength(a, value) => write!(out, "{a} is {value} long"),
            Self::Ratio(a, b, value) => write!(out, "{a} is {value} times as long as {b}"),
            Self::Parallel(a, b) => write!(out, "{a} is parallel to {b}"),
            Self::Perpendicular(a, b) => write!(out, "{a} is square to {b}"),
            Self::Horizontal(a) => write!(out, "{a} is level"),
            Self::Vertical(a) => write!(out, "{a} is upright"),
            Self::Tangent(a, b) => write!(out, "{a} touches {b}"),
            Self::EqualLength(a, b) => write!(out, "{a} is as long as {b}"),
            Self::EqualRadius(a, b) => write!(out, "{a} has the radius of {b}"),
            Self::EqualAngle(a, b, c, d) => write!(out, "the angle from {a} to {b} is that from {c} to {d}"),
            Self::Midpoint(a, b) => write!(out, "{a} halves {b}"),
            Self::Symmetric(a, b, mirror) => write!(out, "{a} mirrors {b} in {mirror}"),
            Self::Concentric(a, b) => write!(out, "{a} and {b} share their centre"),
            Self::Coaxial(a, b) => write!(out, "{a} and {b} share their axis"),
            Self::Collinear(points) => write!(out, "{} lie on one line", listed(points)),
            Self::Coplanar(points) => write!(out, "{} lie in one plane", listed(points)),
            Self::EqualSpacing(points) => write!(out, "{} are evenly spaced along a line", listed(points)),
            Self::Equation(text) | Self::Limit(text) => text.fmt(out),
            Self::Check(text) => write!(out, "check that {text}"),
            Self::LeftTurn(a, b, c) => write!(out, "{a}, {b} and {c} turn left"),
            Self::RightHanded(a, b, c, d) => write!(out, "{a}, {b}, {c} and {d} are right-handed"),
            Self::RightHandedAxes(a, b, c) => write!(out, "{a}, {b} and {c} are right-handed"),
            Self::Off(inner) => inner.fmt(out),
            Self::Soft(_, inner) => write!(out, "if possible, {inner}"),
            Self::While(condition, inner) => write!(out, "{inner} while {condition}"),
            Self::AnyOf(count, members) => {
                write!(out, "{count} of these: {}", members.iter().map(Self::to_string).collect::<Vec<_>>().join("; "))
            }
        }
    }
}

impl Display for Condition {
    fn fmt(&self, out: &mut Formatter<'_>) -> Result {
        let part = |part: &Self| match (self, part) {
            (Self::Not(_), Self::All(_)) | (_, Self::Any(_)) => format!("({part})"),
            _ => part.to_string(),
        };
        match self {
            Self::Holds(text) => text.fmt(out),
            Self::Behind(thing, plane, margin) => write!(out, "{thing} is {margin} or more behind {plane}"),
            Self::Not(inner) => write!(out, "not {}", part(inner)),
            Self::All(parts) => Vec::from_iter(parts.iter().map(part)).join(" and ").fmt(out),
            Self::Any(parts) => Vec::from_iter(parts.iter().map(part)).join(" or ").fmt(out),
        }
    }
}
