//! Takes away the piece of a curve between the places where others cross it.

use super::Scribe;
use super::flat::{Place, are_one, covers, curve_of, ends_of, geometry_in, place_of, tolerance, written};
use super::stretch::stretch;
use crate::model::scene::{Constraint, Entry, Expression, Geometry, Reference};
use crate::model::{Amendment, GeometryId, Id, Model, SketchView};
use crate::solid::{Curve, spline_arches};
use crate::solver::{Pose, Thing};

#[derive(Clone, Copy)]
struct Stop {
    share: f64,
    cutter: GeometryId,
}

/// A piece of a curve.
pub struct Piece {
    id: GeometryId,
    course: Course,
    /// `None` where it runs to the curve's own end.
    stops: [Option<Stop>; 2],
}

/// A curve, or the straight pieces of a spline, each of which takes the same share of it.
struct Course(Vec<Curve>);

impl Course {
    /// Beyond its ends, it starts again.
    fn at(&self, share: f64) -> Place {
        let along = if (0.0..=1.0).contains(&share) { share } else { share.rem_euclid(1.0) } * self.0.len() as f64;
        let piece = (along as usize).min(self.0.len() - 1);
        self.0[piece].at(along - piece as f64)
    }

    fn share_of(&self, place: Place) -> f64 {
        let shares = self.0.iter().enumerate().map(|(at, piece)| at as f64 + piece.share_of(place).clamp(0.0, 1.0));
        let miss = |share: &f64| (self.at(*share) - place).norm();
        shares.map(|along| along / self.0.len() as f64).min_by(|a, b| miss(a).total_cmp(&miss(b))).unwrap_or(0.0)
    }

    fn meets(&self, other: &Curve, tolerance: f64) -> impl Iterator<Item = Place> {
        self.0.iter().flat_map(move |piece| piece.meets(other, tolerance).into_iter().filter(|&at| covers(piece, at)))
    }
}

impl Piece {
    /// The piece of a curve that a place is on.
    pub fn at(model: &Model, sketch: &SketchView, id: GeometryId, place: Place) -> Option<Self> {
        let view = model.geometry(id);
        let curve = Course(pieces_of(model, sketch, view.thing));
        (!curve.0.is_empty() && !matches!(view.pose, Pose::Line { .. })).then_some(())?;
        let is_closed = ends_of(model, id).is_none();
        let mut stops: Vec<Stop> = Vec::new();
        for (cutter, thing) in geometry_in(model, sketch).filter(|&(other, _)| other != id) {
            let is_endless = matches!(model.net().pose(thing), Pose::Line { .. });
            for other in pieces_of(model, sketch, thing) {
                let places = curve.meets(&other, tolerance(place)).filter(|&at| is_endless || covers(&other, at));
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
        Some(Self { id, course: curve, stops })
    }

    pub fn is_whole(&self) -> bool {
        self.stops.iter().all(Option::is_none)
    }

    pub fn path(&self) -> impl Iterator<Item = Place> {
        let [from, to] = [0, 1].map(|end| self.stops[end].map_or(end as f64, |stop| stop.share));
        let steps = self.course.0.len().max(48);
        (0..=steps).map(move |step| self.course.at(from + (to - from) * step as f64 / steps as f64))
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
            (Geometry::Spline { points, closed, .. }, before, after) => {
                let things = Vec::from_iter(model.things_named(self.id).take(points.len()));
                let old = Vec::from_iter(things.iter().map(|&thing| model.reference_to(thing)));
                let mut rest = self.rest_of_spline(&mut scribe, *closed, &old, [before, after]);
                let lost = things.iter().zip(&old).filter(|(_, path)| !rest.iter().flatten().any(|it| it == *path));
                for point in lost.filter_map(|(&thing, _)| model.id_of(thing)) {
                    self.retire(model, point, &mut obsolete, &mut idle);
                }
                (*points, *closed) = (if rest.is_empty() { old } else { rest.remove(0) }, false);
                rest.into_iter().for_each(|points| _ = scribe.spline(points, false));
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
                old.into_iter().for_each(|point| self.retire(model, point, &mut obsolete, &mut idle));
                (*from, *to) = (after.unwrap_or(from.clone()), before.unwrap_or(to.clone()));
            }
            _ => {}
        }
        scribe.amendment.put(&path, geometry).append(model.removal(&obsolete).amendment);
        idle.into_iter().for_each(|id| _ = scribe.amendment.remove(&model.reference(id)));
        scribe.finish()
    }

    /// A point that the curve no longer has goes with its constraints, unless something else needs it.
    fn retire(&self, model: &Model, point: Id, obsolete: &mut Vec<Id>, idle: &mut Vec<Id>) {
        let users = model.users(point);
        if matches!(point, Id::Geometry(_))
            && users.iter().all(|&user| user == self.id.into() || matches!(user, Id::Constraint(_)))
        {
            obsolete.extend(users.into_iter().filter(|user| matches!(user, Id::Constraint(_))));
            idle.push(point);
        }
    }

    /// The points of the splines that are left, the longest first. Those that stay in place are the old ones.
    fn rest_of_spline(
        &self,
        scribe: &mut Scribe,
        is_closed: bool,
        old: &[Reference],
        ends: [Option<Reference>; 2],
    ) -> Vec<Vec<Reference>> {
        let control = Vec::from_iter(old.iter().chain(old.first().filter(|_| is_closed)).map(|it| scribe.place(it)));
        let arches = spline_arches(&control, is_closed);
        let ([before, after], [first, last]) =
            (self.stops.map(|stop| stop.map(|it| it.share)), [old.first(), old.last()]);
        let [end, start] = ends;
        let runs = match is_closed {
            true => vec![(after.zip(start), before.map(|share| share + 1.0).zip(end))],
            false => vec![
                (first.map(|it| (0.0, it.clone())), before.zip(end)),
                (after.zip(start), last.map(|it| (1.0, it.clone()))),
            ],
        };
        let mut splines: Vec<Vec<Reference>> = Vec::new();
        for ((from, start), (to, end)) in runs.into_iter().filter_map(|(start, end)| start.zip(end)) {
            let parts = stretch(&arches, [from, to].map(|share| share * arches.len() as f64));
            for (at, places) in parts.iter().enumerate() {
                let joint = splines.last().filter(|_| at > 0).map(|it| [2, 1].map(|back| it[it.len() - back].clone()));
                let mut points = vec![joint.as_ref().map_or(start.clone(), |[_, joint]| joint.clone())];
                let is_last = at + 1 == parts.len();
                for &place in &places[1..places.len() - usize::from(is_last)] {
                    let known = old.iter().find(|&point| are_one(scribe.place(point), place)).cloned();
                    points.push(known.unwrap_or_else(|| scribe.point(place)));
                }
                points.extend(is_last.then(|| end.clone()));
                if let Some([before, joint]) = joint {
                    scribe.wish(Constraint::Collinear(vec![before, joint, points[1].clone()]));
                }
                splines.push(points);
            }
        }
        splines.sort_by_key(|points| std::cmp::Reverse(points.len()));
        splines
    }

    /// The cutter's end if that is there, which then need not be held on the curve any more.
    fn point_at(&self, scribe: &mut Scribe, stop: Stop, obsolete: &mut Vec<Id>) -> Reference {
        let (model, at) = (scribe.model, self.course.at(stop.share));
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
