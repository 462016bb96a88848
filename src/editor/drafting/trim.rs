//! Takes away the piece of a curve between the places where others cross it.

use super::Scribe;
use super::flat::{Place, are_one, covers, curve_of, ends_of, geometry_in, place_of, tolerance, written};
use crate::model::scene::{Constraint, Entry, Expression, Geometry, Reference};
use crate::model::{Amendment, GeometryId, Id, Model, SketchView};
use crate::solid::Curve;
use crate::solver::{Pose, Thing};

#[derive(Clone, Copy)]
struct Stop {
    share: f64,
    cutter: GeometryId,
}

/// A piece of a curve.
pub struct Piece {
    id: GeometryId,
    curve: Curve,
    /// `None` where it runs to the curve's own end.
    stops: [Option<Stop>; 2],
}

impl Piece {
    /// The piece of a segment, arc or circle that a place is on.
    pub fn at(model: &Model, sketch: &SketchView, id: GeometryId, place: Place) -> Option<Self> {
        let view = model.geometry(id);
        let curve = curve_of(model, view.thing).filter(|_| !matches!(view.pose, Pose::Line { .. }))?;
        let is_closed = matches!(curve, Curve::Circle { .. });
        let mut stops: Vec<Stop> = Vec::new();
        for (cutter, thing) in geometry_in(model, sketch).filter(|&(other, _)| other != id) {
            let is_endless = matches!(model.net().pose(thing), Pose::Line { .. });
            for other in pieces_of(model, sketch, thing) {
                let places = curve.meets(&other, tolerance(place)).into_iter();
                let places = places.filter(|&at| covers(&curve, at) && (is_endless || covers(&other, at)));
                let inner = places.filter(|&at| is_closed || ![0.0, 1.0].iter().any(|&end| are_one(curve.at(end), at)));
                stops.extend(inner.map(|at| Stop { share: curve.share_of(at), cutter }));
            }
        }
        stops.sort_by(|a, b| a.share.total_cmp(&b.share));
        stops.dedup_by(|a, b| are_one(curve.at(a.share), curve.at(b.share)));
        let next = stops.partition_point(|stop| stop.share < curve.share_of(place));
        let [before, after] = [next.checked_sub(1), Some(next)].map(|at| stops.get(at?).copied());
        let turned = |stop: &Stop, turns: f64| Stop { share: stop.share + turns, ..*stop };
        let stops = match &stops[..] {
            [first, .., last] if is_closed => [before.or(Some(turned(last, -1.0))), after.or(Some(turned(first, 1.0)))],
            _ if is_closed => [None; 2],
            _ => [before, after],
        };
        Some(Self { id, curve, stops })
    }

    pub fn is_whole(&self) -> bool {
        self.stops.iter().all(Option::is_none)
    }

    pub fn path(&self) -> impl Iterator<Item = Place> {
        let [from, to] = [0, 1].map(|end| self.stops[end].map_or(end as f64, |stop| stop.share));
        (0..=48).map(move |step| self.curve.at(from + (to - from) * f64::from(step) / 48.0))
    }

    /// What is left keeps the curve's name, and so the name of the face that it sweeps.
    pub fn removal(&self, model: &Model) -> Amendment {
        let mut scribe = Scribe::new(model, model.owner(self.id), format!("Trim {}", model.path(self.id)));
        let (path, mut obsolete) = (model.reference(self.id), length_constraints(model, self.id));
        let [before, after] = self.stops.map(|stop| Some(self.point_at(&mut scribe, stop?, &mut obsolete)));
        let mut geometry = written(model, self.id);
        scribe.is_construction = geometry.is_construction();
        let mut idle: Vec<Id> = Vec::new();
        match (&mut geometry, before, after) {
            (Geometry::Circle { center, radius, construction, .. }, Some(to), Some(from)) => {
                match free_radius(model, self.id, radius) {
                    Some(measure) => idle.push(measure),
                    None => _ = scribe.hold(Constraint::Radius(path.clone(), radius.clone())),
                }
                geometry = Geometry::Arc { center: center.clone(), from, to, construction: *construction };
            }
            (Geometry::Segment { to, .. }, Some(before), Some(after)) => {
                let end = std::mem::replace(to, before);
                scribe.segment(&after, &end);
                [after, end].into_iter().for_each(|point| scribe.wish(Constraint::On(point, path.clone())));
            }
            (Geometry::Arc { center, to, .. }, Some(before), Some(after)) => {
                let rest = scribe.arc(center, &after, &std::mem::replace(to, before));
                scribe.wish(Constraint::EqualRadius(rest, path.clone()));
            }
            (Geometry::Segment { from, to, .. } | Geometry::Arc { from, to, .. }, before, after) => {
                let old = ends_of(model, self.id).and_then(|ends| model.id_of(ends[usize::from(before.is_some())]));
                let users = old.map_or(Vec::new(), |point| model.users(point));
                if users.iter().all(|&user| user == self.id.into() || matches!(user, Id::Constraint(_))) {
                    obsolete.extend(users.into_iter().filter(|user| matches!(user, Id::Constraint(_))));
                    idle.extend(old);
                }
                (*from, *to) = (after.unwrap_or(from.clone()), before.unwrap_or(to.clone()));
            }
            _ => {}
        }
        scribe.amendment.put(&path, geometry).append(model.removal(&obsolete).amendment);
        idle.into_iter().for_each(|id| _ = scribe.amendment.remove(&model.reference(id)));
        scribe.finish()
    }

    /// The cutter's end if that is there, which then need not be held on the curve any more.
    fn point_at(&self, scribe: &mut Scribe, stop: Stop, obsolete: &mut Vec<Id>) -> Reference {
        let (model, at) = (scribe.model, self.curve.at(stop.share));
        let is_there = |end: &Thing| scribe.sketch.is_some_and(|sketch| are_one(place_of(model, &sketch, *end), at));
        if let Some(end) = ends_of(model, stop.cutter).into_iter().flatten().find(is_there) {
            let holds_it = |&id: &Id| {
                matches!(model.entry(id), Entry::Constraint(Constraint::On(..)))
                    && model.things_named(id).any(|it| it == end)
            };
            obsolete.extend(model.users(self.id).into_iter().filter(holds_it));
            return model.reference_to(end);
        }
        let point = scribe.point(at);
        scribe.wish(Constraint::On(point.clone(), model.reference(stop.cutter)));
        point
    }
}

fn pieces_of(model: &Model, sketch: &SketchView, thing: Thing) -> Vec<Curve> {
    let path: Vec<Place> = model.spline(thing).into_iter().map(|at| sketch.frame.to_local(at).xy()).collect();
    curve_of(model, thing)
        .into_iter()
        .chain(path.windows(2).map(|it| Curve::Segment { from: it[0], to: it[1] }))
        .collect()
}

/// Those that are about where a curve ends, and not only about its line or circle.
pub(super) fn length_constraints(model: &Model, id: GeometryId) -> Vec<Id> {
    use Constraint::{ArcLength, EqualLength, Midpoint, Ratio};
    let mut users = model.users(id);
    users.retain(|&user| {
        matches!(model.entry(user), Entry::Constraint(EqualLength(..) | Midpoint(..) | Ratio(..) | ArcLength(..)))
    });
    users
}

/// The measure that is a circle's radius, if nothing else names it.
fn free_radius(model: &Model, circle: GeometryId, radius: &Expression) -> Option<Id> {
    let is_it = |&id: &Id| {
        matches!(id, Id::Param(id) if model.name(id) == radius.as_str() && model.parameter(id).written.measure)
            && model.users(id) == [circle.into()]
    };
    model.operands(circle).find(is_it)
}
