//! A sketch's geometry in its own coordinates.

use nalgebra::{Point2, Point3, Vector2};

use crate::model::scene::{Entry, Geometry};
use crate::model::{FeatureId, GeometryId, Id, Model, SketchView};
use crate::solid::Curve;
use crate::solver::{Frame, Pose, Thing};

pub type Place = Point2<f64>;

/// Places that are nearer than this share of their size are one.
const RESOLUTION: f64 = 1e-7;

pub fn tolerance(place: Place) -> f64 {
    RESOLUTION * place.coords.norm().max(1.0)
}

pub fn are_one(a: Place, b: Place) -> bool {
    (a - b).norm() <= tolerance(a)
}

pub fn left_of(direction: Vector2<f64>) -> Vector2<f64> {
    Vector2::new(-direction.y, direction.x)
}

/// Which of a sketch's axes runs across the screen when it is seen square on.
pub fn level_axis(frame: Frame) -> usize {
    usize::from(frame.x_axis.z.abs() > frame.normal.cross(&frame.x_axis).z.abs() + 1e-6)
}

/// Where a point is seen along the sketch's normal.
pub fn place_of(model: &Model, sketch: &SketchView, point: Thing) -> Place {
    let net = model.net();
    let own = (net.sketch_of(point) == Some(sketch.plane)).then(|| net.local_pose(point).nearest(Point3::origin()));
    own.unwrap_or_else(|| sketch.frame.to_local(net.pose(point).nearest(Point3::origin()))).xy()
}

/// An endless line is given by a stretch of it.
pub fn curve_of(model: &Model, thing: Thing) -> Option<Curve> {
    Some(match model.net().local_pose(thing) {
        Pose::Segment { from, to } => Curve::Segment { from: from.xy(), to: to.xy() },
        Pose::Line { through, along } => Curve::Segment { from: through.xy(), to: (through + along).xy() },
        Pose::Arc { center, from, to, .. } => Curve::Arc { center: center.xy(), from: from.xy(), to: to.xy() },
        Pose::Circle { center, radius, .. } => Curve::Circle { center: center.xy(), radius },
        _ => return None,
    })
}

/// The centre and radius of what is round.
pub fn circle_of(curve: &Curve) -> Option<(Place, f64)> {
    match *curve {
        Curve::Arc { center, from, .. } => Some((center, (from - center).norm())),
        Curve::Circle { center, radius } => Some((center, radius)),
        Curve::Segment { .. } => None,
    }
}

pub fn nearest_on(curve: &Curve, place: Place) -> Place {
    curve.at(curve.share_of(place))
}

/// Whether a place on its whole line or circle is between its ends.
pub fn covers(curve: &Curve, place: Place) -> bool {
    (0.0..=1.0).contains(&curve.share_of(place)) || [0.0, 1.0].iter().any(|&end| are_one(curve.at(end), place))
}

/// Whether an item is written in a feature, or in one inside it.
pub fn is_within(model: &Model, id: Id, feature: FeatureId) -> bool {
    std::iter::successors(Some(model.owner(id)), |&inner| model.feature(inner).parent).any(|outer| outer == feature)
}

/// All that is drawn in a sketch.
pub fn geometry_in(model: &Model, sketch: &SketchView) -> impl Iterator<Item = (GeometryId, Thing)> {
    let own =
        model.geometries().filter(|&id| model.sketch(model.owner(id)).is_some_and(|it| it.feature == sketch.feature));
    own.map(|id| (id, model.geometry(id).thing))
        .filter(|&(_, thing)| model.net().sketch_of(thing) == Some(sketch.plane))
}

pub fn written(model: &Model, id: GeometryId) -> Geometry {
    let Entry::Geometry(geometry) = model.entry(id) else { unreachable!("the id is one of geometry") };
    geometry
}

/// The points where a segment, an arc or an open spline starts and stops.
pub fn ends_of(model: &Model, id: GeometryId) -> Option<[Thing; 2]> {
    let points: Vec<Thing> = model.things_named(id).collect();
    match (model.geometry(id).pose, &points[..]) {
        (Pose::Arc { .. }, &[_, from, to]) => Some([from, to]),
        (Pose::Segment { .. } | Pose::Spline { .. }, &[from, .., to]) if from != to => Some([from, to]),
        _ => None,
    }
}

/// The ends of a feature's curves where no other goes on, but for construction.
pub fn loose_ends(model: &Model, feature: FeatureId) -> Vec<Thing> {
    let Some(sketch) = model.sketch(feature) else { return Vec::new() };
    let curves = geometry_in(model, &sketch).map(|(id, _)| id);
    let curves = curves.filter(|&id| is_within(model, id.into(), feature) && !model.geometry(id).is_construction);
    let ends = curves.filter_map(|id| ends_of(model, id)).flatten().map(|end| (end, place_of(model, &sketch, end)));
    let mut ends = Vec::from_iter(ends);
    ends.sort_by(|a, b| a.1.x.total_cmp(&b.1.x));
    let is_alone = |place: Place| {
        let [first, last] =
            [-1.0, 1.0].map(|side| ends.partition_point(|it| it.1.x < place.x + side * tolerance(place)));
        ends[first..last].iter().filter(|it| are_one(place, it.1)).count() == 1
    };
    ends.iter().filter(|it| is_alone(it.1)).map(|it| it.0).collect()
}

/// The unit direction in which a curve leaves one of its ends.
pub fn leaving(model: &Model, sketch: &SketchView, id: GeometryId, end: Thing) -> Option<Vector2<f64>> {
    let (is_start, points) = (ends_of(model, id)?[0] == end, Vec::from_iter(model.things_named(id)));
    let toward = |point: Thing| place_of(model, sketch, point) - place_of(model, sketch, end);
    let direction = match model.geometry(id).pose {
        Pose::Arc { .. } => left_of(toward(points[0])) * if is_start { -1.0 } else { 1.0 },
        _ => toward(points[if is_start { 1 } else { points.len() - 2 }]),
    };
    direction.try_normalize(0.0)
}

/// The curves that end on a point, those of the profile first, and among them the latest.
pub fn curves_at(model: &Model, sketch: &SketchView, point: Thing) -> Vec<GeometryId> {
    let ids = geometry_in(model, sketch).map(|(id, _)| id);
    let mut curves: Vec<_> = ids.filter(|&id| ends_of(model, id).is_some_and(|ends| ends.contains(&point))).collect();
    curves.sort_by_key(|&id| (model.geometry(id).is_construction, std::cmp::Reverse(id)));
    curves
}
