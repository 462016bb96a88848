//! The constraints that have no value.

use nalgebra::center;

use super::Translator;
use super::codes::constraint::*;
use super::codes::entity;
use super::entities::Place;
use super::records::{Handle, Record};
use crate::model::scene::Constraint::{self, *};
use crate::model::scene::Reference;

impl Translator<'_> {
    /// `None` if it is not carried over.
    pub(super) fn constrain(&mut self, record: &Record) -> Option<()> {
        if record.kind() == LOCKED {
            let point = self.point(record.handle("ptA.v"))?;
            let (home, name) = point.split();
            let geometry = self.draft.scene.feature_mut(&home)?.geometry.get_mut(name)?;
            return geometry.fixed().map(|_| geometry.set_fixed(true));
        }
        let place = &self.place_of(record)?;
        let (stem, constraint) = self.constraint(place, record)?;
        let is_relaxed = self.groups[&place.group].0.is("relaxConstraints");
        self.draft.put(&place.home, stem, if is_relaxed { Off(Box::new(constraint)) } else { constraint });
        Some(())
    }

    fn constraint(&mut self, place: &Place, record: &Record) -> Option<(&'static str, Constraint)> {
        let [p, q, a, b] = ["ptA.v", "ptB.v", "entityA.v", "entityB.v"].map(|key| record.handle(key));
        let file = self.file;
        macro_rules! seen {
            ($handle:expr) => {
                self.seen(place, $handle)?
            };
        }
        Some(match record.kind() {
            COINCIDENT => ("joined", Coincident(seen!(p), seen!(q))),
            IN_PLANE | ON_FACE => ("on", On(self.thing(p)?, self.thing(a)?)),
            ON_LINE | ON_CIRCLE => ("on", On(seen!(p), seen!(a))),
            EQUAL_LENGTH | LENGTH_AS_ARC => ("equal", EqualLength(seen!(a), self.measurable(place, b)?)),
            EQUAL_RADIUS => ("equal", EqualRadius(self.thing(a)?, self.thing(b)?)),
            SYMMETRIC => ("symmetric", Symmetric(self.thing(p)?, self.thing(q)?, self.thing(a)?)),
            SYMMETRIC_LEVEL => ("symmetric", Symmetric(seen!(p), seen!(q), axis(place, "y_axis")?)),
            SYMMETRIC_UPRIGHT => ("symmetric", Symmetric(seen!(p), seen!(q), axis(place, "x_axis")?)),
            SYMMETRIC_ABOUT_LINE => ("symmetric", Symmetric(seen!(p), seen!(q), seen!(a))),
            MIDPOINT if p == Handle::NONE => {
                let ([from, to], plane) = (file.ends(a).map(|end| file.place(end)), self.thing(b)?);
                let (line, middle) = (seen!(a), self.new_point(place, "middle", center(&from, &to))?);
                self.draft.put(&place.home, "on", On(middle.clone(), plane));
                ("halfway", Midpoint(middle, line))
            }
            MIDPOINT => ("halfway", Midpoint(seen!(p), seen!(a))),
            HORIZONTAL if a == Handle::NONE => ("level", VerticalDistance(seen!(p), seen!(q), "0".into())),
            VERTICAL if a == Handle::NONE => ("upright", HorizontalDistance(seen!(p), seen!(q), "0".into())),
            HORIZONTAL => ("level", Horizontal(seen!(a))),
            VERTICAL => ("upright", Vertical(seen!(a))),
            kind @ (PARALLEL | PERPENDICULAR | SAME_ORIENTATION) => {
                if kind == SAME_ORIENTATION {
                    self.leave_out(place.group, "that two parallel normals are also turned alike");
                }
                aligned([seen!(a), seen!(b)], (kind != PERPENDICULAR) == (file.is_normal(a) == file.is_normal(b)))
            }
            ARC_TANGENT | CUBIC_TANGENT | CURVE_TANGENT => {
                self.tangent(place, [(a, record.is("other")), (b, record.is("other2"))])?
            }
            _ => self.dimension(place, record)?,
        })
    }

    /// An arc has its own length, and a line the one that is seen.
    pub(super) fn measurable(&mut self, place: &Place, curve: Handle) -> Option<Reference> {
        if self.file.entity(curve).kind() == entity::LINE { self.seen(place, curve) } else { self.thing(curve) }
    }

    /// Each curve says whether its last end is meant. They need not meet there.
    fn tangent(&mut self, place: &Place, curves: [(Handle, bool); 2]) -> Option<(&'static str, Constraint)> {
        let file = self.file;
        let kinds = curves.map(|(curve, _)| file.entity(curve).kind());
        // Two points along a line or cubic, or across an arc. The second is the end.
        let spans = curves.map(|(curve, is_last)| {
            let last = (0..).take_while(|&at| file.entity(curve).point(at) != Handle::NONE).last().unwrap_or(0);
            let points = match file.entity(curve).kind() {
                entity::ARC => [0, 1 + usize::from(is_last)],
                _ if is_last => [last.saturating_sub(1), last],
                _ => [1, 0],
            };
            points.map(|at| file.entity(curve).point(at))
        });
        let ends = if kinds[1] == entity::LINE { &spans[1][..] } else { &spans[1][1..] };
        let is_joined = ends.iter().any(|&end| (file.place(end) - file.place(spans[0][1])).norm() < 1e-6);
        if is_joined && kinds.iter().all(|kind| matches!(*kind, entity::ARC | entity::LINE)) {
            return Some(("tangent", Tangent(self.seen(place, curves[1].0)?, self.seen(place, curves[0].0)?)));
        }
        let mut line = |at: usize| {
            if kinds[at] == entity::LINE { self.seen(place, curves[at].0) } else { self.span(place, spans[at]) }
        };
        Some(("tangent", aligned([line(0)?, line(1)?], (kinds[0] == entity::ARC) == (kinds[1] == entity::ARC)).1))
    }
}

fn axis(place: &Place, name: &str) -> Option<Reference> {
    (place.workplane != Handle::NONE).then(|| place.home.join(name))
}

fn aligned([a, b]: [Reference; 2], is_parallel: bool) -> (&'static str, Constraint) {
    if is_parallel { ("parallel", Parallel(a, b)) } else { ("square", Perpendicular(a, b)) }
}
