//! Symmetry: one thing coincides with the image of the other.

use super::form::{Form, Lowering, NOUGHT, operands};
use crate::solver::constraint::Constraint;
use crate::solver::law::{Between, MirrorDirection, MirrorPoint};
use crate::solver::net::{Flat, Line, Mismatch, Thing};
use crate::solver::object::{Kind, ObjectId, Operand};

/// Symmetry about a line in space is half a turn about it.
#[derive(Clone, Copy)]
pub(super) enum Mirror {
    Flat(Flat),
    Axis(Line),
}

impl Lowering<'_> {
    pub(super) fn symmetric(&mut self, a: Thing, b: Thing, about: Thing) -> Result<(), Mismatch> {
        let mirror = match self.form(about) {
            Form::Flat(flat) => Mirror::Flat(flat),
            Form::Line(line) => Mirror::Axis(line),
            _ => return Err(self.net.unfit("a line or plane to mirror in", &[about])),
        };
        let forms = (self.form(a), self.form(b));
        self.mirror_forms(mirror, forms).ok_or_else(|| self.net.unfit("two things of one kind", &[a, b]))
    }

    fn mirror_forms(&mut self, mirror: Mirror, forms: (Form, Form)) -> Option<()> {
        let image = match forms {
            (Form::Point(a), Form::Point(b)) => {
                self.mirroring(mirror, a, b).into_iter().for_each(|constraint| self.push(constraint));
                return Some(());
            }
            (Form::Ball { center, radius }, Form::Ball { center: other, radius: second }) => {
                return self.mirror_round(mirror, (Form::Point(center), Form::Point(other)), [radius, second]);
            }
            (Form::Tube { axis, radius }, Form::Tube { axis: other, radius: second }) => {
                return self.mirror_round(mirror, (Form::Line(axis), Form::Line(other)), [radius, second]);
            }
            (Form::Ring { axis, radius }, Form::Ring { axis: other, radius: second }) => {
                self.mirror_forms(mirror, (Form::Direction(axis.direction), Form::Direction(other.direction)))?;
                return self.mirror_round(mirror, (Form::Point(axis.base), Form::Point(other.base)), [radius, second]);
            }
            (Form::Direction(_), Form::Direction(b)) => Form::Direction(self.direction_image(mirror, b)),
            (Form::Flat(_), Form::Flat(b)) => Form::Flat(Flat {
                normal: self.direction_image(mirror, b.normal),
                anchor: self.point_image(mirror, b.anchor),
                ..b
            }),
            (Form::Line(_), Form::Line(b)) => Form::Line(Line {
                direction: self.direction_image(mirror, b.direction),
                base: self.point_image(mirror, b.base),
            }),
            _ => return None,
        };
        self.coincide((forms.0, image))
    }

    fn mirror_round(&mut self, mirror: Mirror, middles: (Form, Form), radii: [ObjectId; 2]) -> Option<()> {
        if radii[0] != radii[1] {
            self.equate(radii);
        }
        self.mirror_forms(mirror, middles)
    }

    fn mirroring(&mut self, mirror: Mirror, a: ObjectId, b: ObjectId) -> Vec<Constraint> {
        match mirror {
            Mirror::Flat(flat) => {
                vec![Constraint::new(MirrorPoint(self.space), operands![flat.normal, flat.anchor, a, b, flat.offset])]
            }
            Mirror::Axis(axis) => {
                let (base, along) = (self.value(axis.base), self.value(axis.direction));
                let foot = self.helper(Kind::Point(self.space), base + along * along.dot(&(self.value(a) - base)));
                self.net.define(axis.holding(foot));
                self.net.define(Flat { normal: axis.direction, anchor: a, offset: NOUGHT }.holding(foot));
                vec![Constraint::new(Between { space: self.space, share: 0.5 }, [a, b, foot])]
            }
        }
    }

    pub(super) fn point_image(&mut self, mirror: Mirror, point: ObjectId) -> ObjectId {
        let at = self.value(point);
        let image = match mirror {
            Mirror::Flat(flat) => {
                MirrorPoint::image(self.value(flat.normal), self.value(flat.anchor), self.value(flat.offset).x, at)
            }
            Mirror::Axis(axis) => {
                let base = self.value(axis.base);
                2.0 * base - MirrorPoint::image(self.value(axis.direction), base, 0.0, at)
            }
        };
        let image = self.helper(Kind::Point(self.space), image);
        self.mirroring(mirror, point, image).into_iter().for_each(|constraint| self.net.define(constraint));
        image
    }

    pub(super) fn direction_image(&mut self, mirror: Mirror, direction: Operand) -> Operand {
        let (Mirror::Flat(Flat { normal, .. }) | Mirror::Axis(Line { direction: normal, .. })) = mirror;
        let image =
            self.helper(Kind::Direction(self.space), MirrorDirection::image(self.value(normal), self.value(direction)));
        self.net.define(Constraint::new(MirrorDirection(self.space), operands![normal, direction, image]));
        Operand::from(image).negated_if(matches!(mirror, Mirror::Axis(_)))
    }
}
