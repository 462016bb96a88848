//! Copies of curves that stay tied to their originals: mirror images, and shadows from outside the sketch.

use super::Scribe;
use super::flat::{Place, are_one, nearest_on, place_of};
use crate::model::Id;
use crate::model::scene::{Constraint, Reference};
use crate::solid::Curve;
use crate::solver::{Pose, Thing};

pub enum Likeness {
    /// As it is seen along the sketch's normal.
    Shadow,
    /// In a line of the sketch.
    Image(Reference, Curve),
}

impl Scribe<'_> {
    /// `None` for what has no such copy, like a circle that is seen aslant.
    pub fn copy(&mut self, thing: Thing, likeness: &Likeness) -> Option<Reference> {
        let (model, sketch, pose) = (self.model, self.sketch?, self.model.net().pose(thing));
        let id = model.id_of(thing);
        let points: Vec<Thing> = id.into_iter().flat_map(|id| model.things_named(id)).collect();
        let original = model.reference_to(thing);
        let is_image = matches!(likeness, Likeness::Image(..));
        let facing = pose.direction().map_or(0.0, |normal| normal.dot(&sketch.frame.normal));
        let is_construction = match id {
            Some(Id::Geometry(id)) if is_image => model.geometry(id).is_construction,
            _ => self.is_construction,
        };
        self.as_construction(is_construction, |scribe| match (pose, &points[..]) {
            (Pose::Point(_), _) => Some(scribe.copy_point(thing, likeness)),
            (Pose::Segment { .. }, &[from, to]) => {
                let [a, b] = [from, to].map(|end| scribe.seen(end, likeness));
                let is_itself =
                    |(a, b)| [(a, from), (b, to)].iter().all(|&(at, end)| are_one(at, place_of(model, &sketch, end)));
                (!are_one(a, b) && !(is_image && (is_itself((a, b)) || is_itself((b, a))))).then_some(())?;
                let [from, to] = [from, to].map(|end| scribe.copy_point(end, likeness));
                Some(scribe.segment_between(&from, &to).unwrap_or_else(|| scribe.segment(&from, &to)))
            }
            (Pose::Spline { .. }, [first, rest @ ..]) => {
                let closed = rest.last() == Some(first);
                let points = points[..points.len() - usize::from(closed)].iter();
                let points = points.map(|&point| scribe.copy_point(point, likeness)).collect();
                Some(scribe.spline(points, closed))
            }
            _ if facing.abs() < 1.0 - 1e-9 => None,
            (Pose::Circle { radius, .. }, _) => {
                let center = points.iter().copied().find(|&point| model.net().position(point).is_some())?;
                (!is_image || !are_one(scribe.seen(center, likeness), place_of(model, &sketch, center)))
                    .then_some(())?;
                let center = scribe.copy_point(center, likeness);
                let circle = scribe.circle(&center, radius);
                scribe.wish(Constraint::EqualRadius(circle.clone(), original));
                Some(circle)
            }
            (Pose::Arc { .. }, &[center, from, to]) => {
                let ends = if is_image || facing < 0.0 { [to, from] } else { [from, to] };
                Some(scribe.copy_arc(center, ends, original, likeness))
            }
            _ => None,
        })
    }

    /// With its ends tied, one more number holds an arc. Its radius does not do for half a circle, nor its length for a
    /// flat one.
    fn copy_arc(&mut self, center: Thing, ends: [Thing; 2], original: Reference, likeness: &Likeness) -> Reference {
        let [from, to] = ends.map(|end| self.copy_point(end, likeness));
        let center = self.point(self.seen(center, likeness));
        let arc = self.arc(&center, &from, &to);
        let [first, second] = [&from, &to].map(|end| self.place(end) - self.place(&center));
        let is_flat = first.perp(&second) > 0.0 && first.angle(&second) < 2.0;
        self.wish(if is_flat { Constraint::EqualRadius } else { Constraint::EqualLength }(arc.clone(), original));
        arc
    }

    fn seen(&self, point: Thing, likeness: &Likeness) -> Place {
        let at = self.sketch.map_or(Place::origin(), |sketch| place_of(self.model, &sketch, point));
        match likeness {
            Likeness::Shadow => at,
            Likeness::Image(_, line) => at + (nearest_on(line, at) - at) * 2.0,
        }
    }

    fn copy_point(&mut self, point: Thing, likeness: &Likeness) -> Reference {
        let (at, original) = (self.seen(point, likeness), self.model.reference_to(point));
        match likeness {
            Likeness::Image(mirror, _) if are_one(at, self.place(&original)) => {
                self.wish(Constraint::On(original.clone(), mirror.clone()));
                original
            }
            _ if let Some(copy) = self.shadow_at(at) => copy,
            Likeness::Image(mirror, _) => {
                let copy = self.point(at);
                self.hold(Constraint::Symmetric(copy.clone(), original, mirror.clone()));
                copy
            }
            Likeness::Shadow => {
                let copy = self.point(at);
                self.hold(Constraint::Projected(copy.clone(), original));
                copy
            }
        }
    }

    /// Mirrors things of the sketch in a line. Says whether that adds anything.
    pub fn mirror(&mut self, things: &[Thing], line: &super::Operand) -> bool {
        let (Some(sketch), Some(along)) = (self.sketch, line.pose.direction()) else { return false };
        let through = line.pose.nearest(sketch.frame.origin);
        let [from, to] = [through, through + along].map(|at| sketch.frame.to_local(at).xy());
        let likeness = Likeness::Image(line.path.clone(), Curve::Segment { from, to });
        let (mut points, curves): (Vec<Thing>, Vec<Thing>) =
            things.iter().partition(|&&thing| self.model.net().position(thing).is_some());
        // The centre of an arc is copied with the arc.
        let used =
            curves.iter().filter_map(|&curve| self.model.id_of(curve)).flat_map(|id| self.model.things_named(id));
        let used: Vec<Thing> = used.collect();
        points.retain(|point| !used.contains(point));
        curves.into_iter().chain(points).for_each(|thing| _ = self.copy(thing, &likeness));
        self.amendment.entries().next().is_some()
    }
}
