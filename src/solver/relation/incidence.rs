//! Things that lie on each other.

use super::form::{Form, Lowering, NOUGHT, ORIGIN, operands};
use crate::solver::constraint::Constraint;
use crate::solver::law::{Between, Coincident, Distance, LineDistance};
use crate::solver::net::{Line, Mismatch, Thing};
use crate::solver::object::{ObjectId, Role, Space, perpendiculars};

impl Lowering<'_> {
    pub(super) fn coincident(&mut self, a: Thing, b: Thing) -> Result<(), Mismatch> {
        let forms = (self.form(a), self.form(b));
        self.coincide(forms).ok_or_else(|| self.net.unfit("two points, two lines or two planes", &[a, b]))
    }

    pub(super) fn coincide(&mut self, forms: (Form, Form)) -> Option<()> {
        match forms {
            (Form::Point(a), Form::Point(b)) => self.push(Constraint::new(Coincident(self.space), [a, b])),
            (Form::Direction(a), Form::Direction(b)) => _ = self.parallel(a, b),
            (Form::Flat(a), Form::Flat(b)) => {
                let gap = self.gap(a, b, NOUGHT);
                self.push(gap);
            }
            (Form::Line(a), Form::Line(b)) => {
                self.parallel(a.direction, b.direction);
                self.push(a.holding(b.base));
            }
            _ => return None,
        }
        Some(())
    }

    pub(super) fn on(&mut self, a: Thing, b: Thing) -> Result<(), Mismatch> {
        match (self.form(a), self.form(b)) {
            (Form::Point(point), form) | (form, Form::Point(point)) if !matches!(form, Form::Direction(_)) => {
                self.put_on(point, form)
            }
            (Form::Line(line), Form::Flat(flat)) => {
                self.perpendicular(line.direction, flat.normal);
                self.push(flat.holding(line.base));
            }
            _ => return Err(self.net.unfit("a point and a curve or surface, or a line and a plane", &[a, b])),
        }
        Ok(())
    }

    pub(super) fn projected(&mut self, image: Thing, source: Thing) -> Result<(), Mismatch> {
        let points = self.points(&[image, source])?;
        let sketch = self.net.sketch_of(image).ok_or_else(|| self.net.unfit("a point in a sketch", &[image]))?;
        match self.space {
            Space::Sketch => self.put_on(points[0], Form::Point(points[1])),
            Space::World => {
                let direction = self.net.plane_parts(sketch)?.0.normal;
                self.put_on(points[0], Form::Line(Line { base: points[1], direction }));
            }
        }
        Ok(())
    }

    /// A direction counts as a line through the origin.
    pub fn put_on(&mut self, point: ObjectId, form: Form) {
        match form {
            Form::Point(other) => self.push(Constraint::new(Coincident(self.space), [point, other])),
            Form::Direction(direction) => self.push(Line { base: ORIGIN, direction }.holding(point)),
            Form::Flat(flat) => self.push(flat.holding(point)),
            Form::Line(line) => self.push(line.holding(point)),
            Form::Ball { center, radius } => self.push(Constraint::new(Distance, [center, point, radius, NOUGHT])),
            Form::Ring { axis, radius } => {
                self.push(axis.across().holding(point));
                self.put_on(point, Form::Ball { center: axis.base, radius });
            }
            Form::Tube { axis, radius } => {
                self.push(Constraint::new(LineDistance, operands![axis.base, axis.direction, point, radius, NOUGHT]));
            }
        }
    }

    pub(super) fn concentric(&mut self, a: Thing, b: Thing) -> Result<(), Mismatch> {
        let center = |form| match form {
            Form::Point(center) | Form::Ball { center, .. } | Form::Ring { axis: Line { base: center, .. }, .. } => {
                Some(center)
            }
            _ => None,
        };
        match (self.form(a), self.form(b)) {
            (Form::Tube { axis, .. }, other) | (other, Form::Tube { axis, .. }) => match center(other) {
                Some(center) => self.push(axis.holding(center)),
                None => return self.coaxial(a, b),
            },
            (first, second) => {
                let centers =
                    center(first).zip(center(second)).ok_or_else(|| self.net.unfit("two round things", &[a, b]))?;
                self.put_on(centers.0, Form::Point(centers.1));
            }
        }
        Ok(())
    }

    pub(super) fn coaxial(&mut self, a: Thing, b: Thing) -> Result<(), Mismatch> {
        let axis = |form| match form {
            Form::Line(axis) | Form::Ring { axis, .. } | Form::Tube { axis, .. } => Some(Form::Line(axis)),
            Form::Ball { center, .. } => Some(Form::Point(center)),
            _ => None,
        };
        match axis(self.form(a)).zip(axis(self.form(b))) {
            Some((Form::Point(point), other) | (other, Form::Point(point))) => self.put_on(point, other),
            Some(axes) => _ = self.coincide(axes),
            None => return Err(self.net.unfit("lines in space or round things", &[a, b])),
        }
        Ok(())
    }

    pub(super) fn midpoint(&mut self, point: Thing, segment: Thing) -> Result<(), Mismatch> {
        let (point, [from, to]) = (self.points(&[point])?[0], self.ends(segment)?);
        self.push(Constraint::new(Between { space: self.space, share: 0.5 }, [from, to, point]));
        Ok(())
    }

    pub(super) fn equal_spacing(&mut self, things: &[Thing]) -> Result<(), Mismatch> {
        let points = self.at_least(3, things)?;
        let last = points.len() - 1;
        for (index, &point) in points.iter().enumerate().take(last).skip(1) {
            let law = Between { space: self.space, share: index as f64 / last as f64 };
            self.push(Constraint::new(law, [points[0], points[last], point]));
        }
        Ok(())
    }

    pub(super) fn collinear(&mut self, things: &[Thing]) -> Result<(), Mismatch> {
        let points = self.at_least(3, things)?;
        let ends = self.far_apart(&points);
        let line = self.line_through(ends, None);
        points.into_iter().filter(|point| !ends.contains(point)).for_each(|point| self.put_on(point, line));
        Ok(())
    }

    pub(super) fn coplanar(&mut self, things: &[Thing]) -> Result<(), Mismatch> {
        let points = self.at_least(4, things)?;
        let [from, to] = self.far_apart(&points).map(|end| self.value(end));
        let normals = points.iter().map(|&point| (to - from).cross(&(self.value(point) - from)));
        let widest = normals.max_by(|a, b| a.norm().total_cmp(&b.norm())).and_then(|normal| normal.try_normalize(0.0));
        let flat = self.net.add_flat(self.space, Role::Helper, from, widest.unwrap_or(perpendiculars(to - from)[0]));
        points.into_iter().for_each(|point| self.push(flat.holding(point)));
        Ok(())
    }

    fn at_least(&mut self, count: usize, things: &[Thing]) -> Result<Vec<ObjectId>, Mismatch> {
        if things.len() < count {
            return Err(Mismatch(format!("needs at least {count} points")));
        }
        self.points(things)
    }

    /// Two of the points that span them well.
    fn far_apart(&self, points: &[ObjectId]) -> [ObjectId; 2] {
        let farthest = |from: ObjectId| {
            let distance = |point: &ObjectId| (self.value(*point) - self.value(from)).norm();
            let others = points.iter().copied().filter(|&point| point != from);
            others.max_by(|a, b| distance(a).total_cmp(&distance(b))).unwrap_or(from)
        };
        let end = farthest(points[0]);
        [farthest(end), end]
    }
}
