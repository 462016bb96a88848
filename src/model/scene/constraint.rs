//! Constraints as they are written.

use serde::{Deserialize, Serialize};

use super::{Condition, Expression, Reference};

/// A relation between items. `docs/constraints.md` lists what each one accepts.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub enum Constraint {
    /// Two points are in one place.
    Coincident(Reference, Reference),
    /// A point lies on a curve or surface.
    On(Reference, Reference),
    /// A sketch point is where another point is seen along the sketch's normal.
    Projected(Reference, Reference),
    /// The unsigned distance between two things.
    Distance(Reference, Reference, Expression),
    /// The signed distance along a plane's normal, or to the left of a sketch line.
    Offset(Reference, Reference, Expression),
    /// How far the second point is beyond the first along x.
    HorizontalDistance(Reference, Reference, Expression),
    /// How far the second point is above the first: along y in a sketch, along z in space.
    VerticalDistance(Reference, Reference, Expression),
    /// How far the second of two points is beyond the first along the direction of a line.
    DistanceAlong(Reference, Reference, Reference, Expression),
    /// One coordinate of a point.
    Coordinate(Reference, Axis, Expression),
    /// The angle from the first thing's direction to the second's.
    Angle(Reference, Reference, Expression),
    /// The angle at the second of three points.
    AngleAt(Reference, Reference, Reference, Expression),
    /// The right-handed angle about a line from one point to another.
    AngleAbout(Reference, Reference, Reference, Expression),
    /// The rise over the run of a line or plane.
    Slope(Reference, Expression),
    /// The radius of something round.
    Radius(Reference, Expression),
    /// The length along an arc.
    ArcLength(Reference, Expression),
    /// The first segment's length over the second's.
    Ratio(Reference, Reference, Expression),
    /// Two things are parallel.
    Parallel(Reference, Reference),
    /// Two things are at right angles.
    Perpendicular(Reference, Reference),
    /// A line or plane is level.
    Horizontal(Reference),
    /// A line or plane is upright.
    Vertical(Reference),
    /// Two things touch.
    Tangent(Reference, Reference),
    /// Two segments or arcs are equally long.
    EqualLength(Reference, Reference),
    /// Two round things have one radius.
    EqualRadius(Reference, Reference),
    /// The angle between the first pair is that between the second.
    EqualAngle(Reference, Reference, Reference, Reference),
    /// A point halves a segment.
    Midpoint(Reference, Reference),
    /// Two things mirror each other in the third.
    Symmetric(Reference, Reference, Reference),
    /// Two things share their centre.
    Concentric(Reference, Reference),
    /// Two things share their axis.
    Coaxial(Reference, Reference),
    /// Points lie on one line.
    Collinear(Vec<Reference>),
    /// Points lie in one plane.
    Coplanar(Vec<Reference>),
    /// Points follow each other in equal steps along a line.
    EqualSpacing(Vec<Reference>),
    /// `lhs = rhs`, solvable for any parameter in it.
    Equation(Expression),
    /// `lhs <= rhs` or `lhs >= rhs`. It takes no freedom until it is reached.
    Limit(Expression),
    /// A statement that is only watched. While it is false, the solids of its feature are red.
    Check(Expression),
    /// A hint that three sketch points turn left.
    LeftTurn(Reference, Reference, Reference),
    /// A hint that four points in space are right-handed.
    RightHanded(Reference, Reference, Reference, Reference),
    /// A hint that three directions are right-handed.
    RightHandedAxes(Reference, Reference, Reference),
    /// A constraint that is switched off.
    Off(Box<Constraint>),
    /// A constraint that is dropped when it cannot hold, the lowest rank first.
    Soft(u32, Box<Constraint>),
    /// Alternatives, of which this many must hold.
    AnyOf(usize, Vec<Constraint>),
    /// A constraint that holds only while a condition is true.
    While(Condition, Box<Constraint>),
}

/// An axis of space or of a sketch.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[allow(missing_docs, reason = "the letters say it all")]
pub enum Axis {
    X,
    Y,
    Z,
}
