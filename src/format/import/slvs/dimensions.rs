//! The constraints that have a value, which becomes a parameter. Signs are read off the saved places.

use std::f64::consts::TAU;

use nalgebra::Vector3;

use super::Translator;
use super::codes::constraint::*;
use super::codes::entity;
use super::entities::Place;
use super::records::{Handle, Record};
use crate::model::scene::Constraint::{self, *};
use crate::model::scene::Expression;

impl Translator<'_> {
    pub(super) fn dimension(&mut self, place: &Place, record: &Record) -> Option<(&'static str, Constraint)> {
        let [p, q, a, b, c, d] =
            ["ptA.v", "ptB.v", "entityA.v", "entityB.v", "entityC.v", "entityD.v"].map(|key| record.handle(key));
        let file = self.file;
        let distance = |it: &mut Self| it.value(place, record, "distance", "mm");
        let constraint = match record.kind() {
            POINT_DISTANCE => Distance(self.seen(place, p)?, self.seen(place, q)?, distance(self).into()),
            FACE_DISTANCE => Distance(self.thing(p)?, self.thing(a)?, distance(self).into()),
            PLANE_DISTANCE => {
                let height = file.frame(a).to_local(file.place(p)).z;
                Offset(self.thing(a)?, self.thing(p)?, signed(height, &distance(self)))
            }
            PROJECTED_DISTANCE => {
                let ahead = file.direction(a).dot(&(file.place(q) - file.place(p)));
                DistanceAlong(self.thing(a)?, self.thing(p)?, self.thing(q)?, signed(ahead, &distance(self)))
            }
            LINE_DISTANCE => {
                let name = distance(self);
                self.beside(place, p, a, &name)?
            }
            LENGTH_AS_DISTANCE => {
                let length = self.length(place, a)?;
                self.beside(place, p, b, &length)?
            }
            EQUAL_DISTANCES => {
                let gap = self.draft.parameter(&place.home, "gap", (self.lever(place, p, a).norm(), "mm"), true);
                let first = self.beside(place, p, a, &gap)?;
                self.draft.put(&place.home, "dimension", first);
                self.beside(place, q, b, &gap)?
            }
            DIAMETER => Radius(self.thing(a)?, self.half_diameter(place, record).into()),
            LENGTH_RATIO => {
                Ratio(self.seen(place, a)?, self.seen(place, b)?, self.value(place, record, "ratio", "").into())
            }
            kind @ (LENGTH_DIFFERENCE | ARC_RATIO | ARC_LINE_RATIO | ARC_DIFFERENCE | ARC_LINE_DIFFERENCE) => {
                let is_ratio = matches!(kind, ARC_RATIO | ARC_LINE_RATIO);
                let ([one, other], value) =
                    ([a, b].map(|curve| self.length_of(place, curve)), record.number("valA").abs());
                let miss = |one: f64, other: f64| (if is_ratio { one / other } else { one - other } - value).abs();
                let [a, b] = if miss(one, other) <= miss(other, one) { [a, b] } else { [b, a] };
                let (a, b) = (self.length(place, a)?, self.length(place, b)?);
                Equation(Expression::from(match is_ratio {
                    true => format!("{a} = {b} * {}", self.value(place, record, "ratio", "")),
                    false => format!("{a} = {b} + {}", self.value(place, record, "difference", "mm")),
                }))
            }
            ANGLE => {
                let name = self.value(place, record, "angle", "deg");
                self.angle(place, [a, b], (&name, record.number("valA").abs()))?
            }
            EQUAL_ANGLE => {
                let degrees = self.turn(place, [a, b]).abs();
                let name = self.draft.parameter(&place.home, "angle", (degrees, "deg"), true);
                let first = self.angle(place, [a, b], (&name, degrees))?;
                self.draft.put(&place.home, "dimension", first);
                self.angle(place, [c, d], (&name, degrees))?
            }
            _ => return None,
        };
        Some(("dimension", constraint))
    }

    /// The name of a new parameter with the size of a dimension.
    fn value(&mut self, place: &Place, record: &Record, stem: &str, unit: &str) -> String {
        let share = if record.kind() == DIAMETER && record.is("other") { 0.5 } else { 1.0 };
        let is_measure = record.is("reference") || self.groups[&place.group].0.is("allDimsReference");
        self.draft.parameter(&place.home, stem, (record.number("valA").abs() * share, unit), is_measure)
    }

    /// The formula for a radius. The dimension says whether it is shown as that or as a diameter.
    pub(super) fn half_diameter(&mut self, place: &Place, record: &Record) -> String {
        if record.is("other") {
            self.value(place, record, "radius", "mm")
        } else {
            self.value(place, record, "diameter", "mm") + " / 2"
        }
    }

    /// A vector without what cannot be seen in a workplane.
    fn flattened(&self, place: &Place, vector: Vector3<f64>) -> Vector3<f64> {
        self.normal(place).map_or(vector, |normal| vector - normal * normal.dot(&vector))
    }

    fn normal(&self, place: &Place) -> Option<Vector3<f64>> {
        (place.workplane != Handle::NONE).then(|| self.file.frame(place.workplane).normal)
    }

    /// As long as a point is far from a line. In a workplane it is along the normal if the point is on the left.
    fn lever(&self, place: &Place, point: Handle, line: Handle) -> Vector3<f64> {
        let along = self.flattened(place, self.file.direction(line)).try_normalize(0.0).unwrap_or_default();
        along.cross(&self.flattened(place, self.file.place(point) - self.file.place(self.file.ends(line)[0])))
    }

    fn beside(&mut self, place: &Place, point: Handle, line: Handle, name: &str) -> Option<Constraint> {
        let left = self.normal(place).map(|normal| normal.dot(&self.lever(place, point, line)));
        let (point, line) = (self.seen(place, point)?, self.seen(place, line)?);
        Some(match left {
            Some(left) => Offset(line, point, signed(left, name)),
            None => Distance(point, line, name.into()),
        })
    }

    fn length_of(&self, place: &Place, curve: Handle) -> f64 {
        let (file, record) = (self.file, self.file.entity(curve));
        let [from, to] = [1, 2].map(|end| file.frame(curve).to_local(file.place(record.point(end))));
        match record.kind() {
            entity::ARC => file.radius(curve) * (to.y.atan2(to.x) - from.y.atan2(from.x)).rem_euclid(TAU),
            _ => self.flattened(place, file.direction(curve)).norm(),
        }
    }

    /// The name of a new measure of a line or arc.
    fn length(&mut self, place: &Place, curve: Handle) -> Option<String> {
        let name = self.draft.parameter(&place.home, "length", (self.length_of(place, curve), "mm"), true);
        let constraint = match (self.file.entity(curve).kind(), self.file.ends(curve)) {
            (entity::ARC, _) => ArcLength(self.thing(curve)?, name.as_str().into()),
            (_, [from, to]) => Distance(self.seen(place, from)?, self.seen(place, to)?, name.as_str().into()),
        };
        self.draft.put(&place.home, "dimension", constraint);
        Some(name)
    }

    /// In degrees, and signed between lines in a workplane.
    fn turn(&self, place: &Place, pair: [Handle; 2]) -> f64 {
        let [a, b] = pair.map(|it| self.flattened(place, self.file.direction(it)));
        let normal = self.normal(place).filter(|_| !pair.iter().any(|&it| self.file.is_normal(it)));
        normal.map_or(a.angle(&b), |normal| normal.dot(&a.cross(&b)).atan2(a.dot(&b))).to_degrees()
    }

    /// SolveSpace knows only an angle's cosine, and that up to its sign.
    fn angle(&mut self, place: &Place, [a, b]: [Handle; 2], (name, degrees): (&str, f64)) -> Option<Constraint> {
        let turn = self.turn(place, [a, b]);
        let ways = [
            (degrees, name.to_owned()),
            (180.0 - degrees, format!("180 deg - {name}")),
            (360.0 - degrees, format!("360 deg - {name}")),
            (degrees - 180.0, format!("{name} - 180 deg")),
        ];
        let (_, formula) =
            ways.into_iter().min_by(|a, b| (a.0 - turn.abs()).abs().total_cmp(&(b.0 - turn.abs()).abs()))?;
        let [a, b] = if turn < 0.0 { [b, a] } else { [a, b] };
        Some(Angle(self.seen(place, a)?, self.seen(place, b)?, formula.into()))
    }
}

fn signed(like: f64, name: &str) -> Expression {
    format!("{}{name}", if like < 0.0 { "-" } else { "" }).into()
}
