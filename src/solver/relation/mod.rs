//! The relations that callers state, and how each comes down to laws.

mod axial;
mod derived;
mod direction;
mod distance;
mod form;
mod framed;
mod hint;
mod incidence;
mod leaning;
mod placed;
mod size;
mod symmetry;

pub(crate) use derived::Face;
pub(super) use form::{Form, Helpers, Lowering};
pub(crate) use leaning::PathEnd;
pub(crate) use placed::Placing;

use super::constraint::Constraint;
use super::law::Equation;
use super::net::{Item, Mismatch, Net, RelationId, Scalar, Shape, Thing};
use super::object::{ObjectId, Space};
use crate::expr::Formula;

/// A relation between things and numbers. `docs/constraints.md` lists the things that each accepts.
///
/// It is stated in a sketch when all its things are drawn in that one, and otherwise in space. Where it has two sides,
/// it takes the one that its things are on when it is made.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub enum Relation {
    /// Two points, lines or planes are in one place.
    Coincident(Thing, Thing),
    /// A point lies on a curve or surface, or a line in a plane.
    On(Thing, Thing),
    /// A sketch point is where another point is seen along the sketch's normal.
    Projected(Thing, Thing),
    /// The unsigned distance between two things.
    Distance(Thing, Thing, Scalar),
    /// The signed distance along a plane's normal, or to the left of a sketch line.
    Offset(Thing, Thing, Scalar),
    /// How far the second point is beyond the first along the axis with this index.
    AxisDistance(Thing, Thing, usize, Scalar),
    /// How far the third thing, a point, is beyond the second along the direction of the first.
    DistanceAlong(Thing, Thing, Thing, Scalar),
    /// A point's coordinate on the axis with this index.
    Coordinate(Thing, usize, Scalar),
    /// In a sketch counter-clockwise, whole turns counting; in space up to half a turn.
    Angle(Thing, Thing, Scalar),
    /// The angle at the second of three points.
    AngleAt(Thing, Thing, Thing, Scalar),
    /// The right-handed angle about a line from one point to another, whole turns counting.
    AngleAbout(Thing, Thing, Thing, Scalar),
    /// The rise over the run of a line or plane.
    Slope(Thing, Scalar),
    /// The radius of something round.
    Radius(Thing, Scalar),
    /// The length along an arc or circle.
    ArcLength(Thing, Scalar),
    /// The first segment's length over the second's.
    Ratio(Thing, Thing, Scalar),
    /// Two things are parallel.
    Parallel(Thing, Thing),
    /// Two things are at right angles.
    Perpendicular(Thing, Thing),
    /// A line or plane is level.
    Horizontal(Thing),
    /// A line or plane is upright.
    Vertical(Thing),
    /// Two things touch.
    Tangent(Thing, Thing),
    /// Two segments or arcs are equally long.
    EqualLength(Thing, Thing),
    /// Two round things have one radius.
    EqualRadius(Thing, Thing),
    /// The angle between the first pair is that between the second.
    EqualAngle([Thing; 2], [Thing; 2]),
    /// A point halves a segment.
    Midpoint(Thing, Thing),
    /// Two things mirror each other in the third.
    Symmetric(Thing, Thing, Thing),
    /// Two things share their centre.
    Concentric(Thing, Thing),
    /// Two things share their axis.
    Coaxial(Thing, Thing),
    /// Points lie on one line.
    Collinear(Vec<Thing>),
    /// Points lie in one plane.
    Coplanar(Vec<Thing>),
    /// Points follow each other in equal steps along a line.
    EqualSpacing(Vec<Thing>),
    /// A formula is zero. Its variables are the numbers, in order.
    Equation(Formula, Vec<Scalar>),
    /// A formula is not negative. This takes no freedom until it is reached.
    Limit(Formula, Vec<Scalar>),
    /// A hint that three sketch points turn left.
    LeftTurn([Thing; 3]),
    /// A hint that four points in space are right-handed.
    RightHanded([Thing; 4]),
    /// A hint that three directions are right-handed.
    RightHandedAxes([Thing; 3]),
}

impl Relation {
    fn operands(&self) -> (Vec<Thing>, Vec<Scalar>) {
        use Relation::*;
        match *self {
            Horizontal(a) | Vertical(a) => (vec![a], vec![]),
            Projected(a, b) => (vec![a, b], vec![]),
            Coincident(a, b) | On(a, b) | Parallel(a, b) | Perpendicular(a, b) | Tangent(a, b) => (vec![a, b], vec![]),
            EqualLength(a, b) | EqualRadius(a, b) | Midpoint(a, b) | Concentric(a, b) | Coaxial(a, b) => {
                (vec![a, b], vec![])
            }
            Coordinate(a, _, value) | Slope(a, value) | Radius(a, value) | ArcLength(a, value) => {
                (vec![a], vec![value])
            }
            Distance(a, b, value) | Offset(a, b, value) | AxisDistance(a, b, _, value) => (vec![a, b], vec![value]),
            Angle(a, b, value) | Ratio(a, b, value) => (vec![a, b], vec![value]),
            AngleAt(a, b, c, value) | AngleAbout(a, b, c, value) | DistanceAlong(a, b, c, value) => {
                (vec![a, b, c], vec![value])
            }
            Symmetric(a, b, c) | LeftTurn([a, b, c]) | RightHandedAxes([a, b, c]) => (vec![a, b, c], vec![]),
            EqualAngle([a, b], [c, d]) | RightHanded([a, b, c, d]) => (vec![a, b, c, d], vec![]),
            Collinear(ref points) | Coplanar(ref points) | EqualSpacing(ref points) => (points.clone(), vec![]),
            Equation(_, ref values) | Limit(_, ref values) => (vec![], values.clone()),
        }
    }

    /// Whether it only makes sense in space, even for things of one sketch.
    fn is_spatial(&self) -> bool {
        matches!(self, Self::Coplanar(_) | Self::AngleAbout(..) | Self::RightHanded(_) | Self::RightHandedAxes(_))
            || matches!(self, Self::Coordinate(_, axis, _) | Self::AxisDistance(_, _, axis, _) if *axis > 1)
    }
}

impl Net {
    /// States a relation. Nothing moves until [`Net::settle`].
    pub fn relate(&mut self, relation: Relation) -> Result<RelationId, Mismatch> {
        let (mut things, scalars) = relation.operands();
        if things.iter().any(|&thing| matches!(self.shape(thing), Shape::Spline(_))) {
            return Err(Mismatch("a spline is constrained by its control points".into()));
        }
        let in_sketch = !relation.is_spatial() && self.common_sketch(&things).is_some();
        let mut lowering = Lowering::new(self, if in_sketch { Space::Sketch } else { Space::World });
        lowering.lower(relation)?;
        let constraints = lowering.finish();
        if !in_sketch {
            things.extend(things.iter().filter_map(|&thing| self.sketch_of(thing)).collect::<Vec<_>>());
        }
        let items = things.into_iter().map(Item::from).chain(scalars.into_iter().map(Item::from));
        let linked = items.flat_map(|item| self.linked_by(item)).collect();
        Ok(self.record(constraints, linked, None))
    }
}

impl Lowering<'_> {
    fn lower(&mut self, relation: Relation) -> Result<(), Mismatch> {
        match relation {
            Relation::Coincident(a, b) => self.coincident(a, b),
            Relation::On(a, b) => self.on(a, b),
            Relation::Projected(a, b) => self.projected(a, b),
            Relation::Distance(a, b, length) => self.distance(a, b, length),
            Relation::Offset(from, to, length) => self.offset(from, to, length),
            Relation::AxisDistance(from, to, axis, length) => self.axis_distance(Some(from), to, axis, length),
            Relation::Coordinate(point, axis, length) => self.axis_distance(None, point, axis, length),
            Relation::Angle(a, b, angle) => self.angle([a, b], angle),
            Relation::AngleAt(a, corner, b, angle) => self.angle_at([a, corner, b], angle),
            Relation::AngleAbout(axis, from, to, angle) => self.angle_about(axis, [from, to], angle),
            Relation::DistanceAlong(axis, from, to, length) => self.distance_along(axis, [from, to], length),
            Relation::Slope(thing, slope) => self.slope(thing, slope),
            Relation::Radius(round, radius) => self.radius(round, radius),
            Relation::ArcLength(arc, length) => self.arc_length(arc, length),
            Relation::Ratio(a, b, ratio) => self.ratio(a, b, ratio),
            Relation::Parallel(a, b) => self.align(a, b, true),
            Relation::Perpendicular(a, b) => self.align(a, b, false),
            Relation::Horizontal(thing) => self.level(thing, true),
            Relation::Vertical(thing) => self.level(thing, false),
            Relation::Tangent(a, b) => self.tangent(a, b),
            Relation::EqualLength(a, b) => self.equal_length(a, b),
            Relation::EqualRadius(a, b) => self.equal_radius(a, b),
            Relation::EqualAngle(first, second) => self.equal_angle(first, second),
            Relation::Midpoint(point, segment) => self.midpoint(point, segment),
            Relation::Symmetric(a, b, mirror) => self.symmetric(a, b, mirror),
            Relation::Concentric(a, b) => self.concentric(a, b),
            Relation::Coaxial(a, b) => self.coaxial(a, b),
            Relation::Collinear(points) => self.collinear(&points),
            Relation::Coplanar(points) => self.coplanar(&points),
            Relation::EqualSpacing(points) => self.equal_spacing(&points),
            Relation::Equation(formula, values) => equation(formula, &values).map(|it| self.push(it)),
            Relation::Limit(formula, values) => equation(formula, &values).map(|it| self.push(it.into_limit())),
            Relation::LeftTurn(points) => self.left_turn(points),
            Relation::RightHanded(points) => self.right_handed(points),
            Relation::RightHandedAxes(things) => self.right_handed_axes(things),
        }
    }
}

fn equation(formula: Formula, values: &[Scalar]) -> Result<Constraint, Mismatch> {
    if formula.variable_count() > values.len() {
        return Err(Mismatch(format!(
            "the formula has {} variables, but got {}",
            formula.variable_count(),
            values.len()
        )));
    }
    Ok(Constraint::new(Equation::new(formula), values.iter().map(|value| value.0)))
}

pub(super) fn not_negative(value: ObjectId) -> Constraint {
    Constraint::new(Equation::new(Formula::variable(0)), [value]).into_limit()
}
