//! Things that only follow others: the planes of a solid's faces, and the edges and corners where those meet.

use nalgebra::Matrix3;

use super::form::{Lowering, NOUGHT, operands};
use crate::expr::Formula;
use crate::solver::constraint::Constraint;
use crate::solver::law::Perpendicular;
use crate::solver::net::{Flat, Line, Mismatch, Net, Scalar, Shape, Thing};
use crate::solver::object::{Kind, ObjectId, Operand, Quantity, Role, Space, Vector};

/// Where a face is, seen from a plane that it is parallel to.
#[derive(Clone, Copy, Default)]
pub(crate) struct Face {
    /// The point that it is measured from, in place of that plane.
    pub from: Option<Thing>,
    /// How far along the plane's normal it is: a number times a factor.
    pub distance: Option<(Scalar, f64)>,
    /// Whether it looks the other way.
    pub is_turned: bool,
}

impl Net {
    /// A sketch on it has the first axis of one on `base`.
    pub(crate) fn parallel_face(&mut self, base: Thing, face: Face) -> Result<Thing, Mismatch> {
        let (flat, [rest_normal, rest_x]) = self.plane_parts(base)?;
        let mut lowering = Lowering::new(self, Space::World);
        let from = face.from.map(|point| lowering.points(&[point])).transpose()?;
        let (anchor, start) = from.map_or((flat.anchor, flat.offset), |from| (from[0], NOUGHT));
        let (distance, factor) =
            face.distance.map_or((NOUGHT, 0.0), |(scalar, factor)| (lowering.net.as_length(scalar), factor));
        let beyond = Formula::variable(0) + Formula::variable(1) * Formula::constant(factor);
        let beyond = if face.is_turned { -beyond } else { beyond };
        let offset = lowering.computed(Quantity::Length, beyond, &[start, distance]);
        let flat = Flat { normal: flat.normal.negated_if(face.is_turned), anchor, offset };
        let plane = self.own(Shape::Plane { flat, rest: [rest_normal.negated_if(face.is_turned), rest_x] }, &[offset]);
        Ok(self.following(plane, &[face.from.unwrap_or(base)], &[distance]))
    }

    /// The plane that stands on a sketch's segment, and looks to its right or left. Seen from there, a sketch on it
    /// starts at the segment's left end, with its first axis along the segment and its second along the normal below.
    /// It may lean toward a point, or along the normal of a plane.
    pub(crate) fn standing_face(
        &mut self,
        segment: Thing,
        looks_left: bool,
        lean: Option<Thing>,
    ) -> Result<Thing, Mismatch> {
        let sketch = self.sketch_of(segment).ok_or_else(|| self.unfit("a segment in a sketch", &[segment]))?;
        let up = self.plane_parts(sketch)?.0.normal;
        let mut lowering = Lowering::new(self, Space::World);
        let mut ends = lowering.ends(segment)?;
        ends.rotate_left(usize::from(looks_left));
        let along = lowering.line_through(ends, Some(segment)).direction().map_or(up, |(along, _)| along);
        let outward = lowering.value(along).cross(&lowering.value(up)).try_normalize(1e-9).unwrap_or(Vector::y());
        let normal = match lean {
            None => self.square_to([along, up], outward),
            Some(lean) => {
                let rise = match lowering.net.plane_parts(lean) {
                    Ok((flat, _)) => flat.normal,
                    Err(_) => {
                        let apex = lowering.points(&[lean])?[0];
                        lowering.line_through([ends[0], apex], None).direction().map_or(up, |(rise, _)| rise)
                    }
                };
                let square = lowering.value(along).cross(&lowering.value(rise)).try_normalize(1e-9);
                let square = square.ok_or_else(|| Mismatch("the face would lie along its segment".into()))?;
                self.square_to([along, rise], square * square.dot(&outward).signum())
            }
        };
        let flat = Flat { normal: normal.into(), anchor: ends[0], offset: NOUGHT };
        let plane = self.own(Shape::Plane { flat, rest: [flat.normal, along] }, &[normal]);
        Ok(self.following(plane, &Vec::from_iter([segment].into_iter().chain(lean)), &[]))
    }

    /// The point where three planes meet, or the line where two do, directed by the cross product of their normals.
    pub(crate) fn meeting(&mut self, planes: &[Thing]) -> Result<Thing, Mismatch> {
        let mut flats: Vec<Flat> =
            planes.iter().map(|&plane| Ok(self.plane_parts(plane)?.0)).collect::<Result<_, _>>()?;
        let apart = || Mismatch("the faces are parallel, or do not meet in one place".into());
        let mut direction = None;
        if let [first, second] = flats[..] {
            let along = first.normal.read(&self.values).cross(&second.normal.read(&self.values));
            let along = self.square_to([first.normal, second.normal], along.try_normalize(1e-9).ok_or_else(apart)?);
            flats.push(Flat { normal: along.into(), anchor: first.anchor, offset: NOUGHT });
            direction = Some(along);
        }
        let flats: [Flat; 3] = flats.try_into().map_err(|_| apart())?;
        let normals = Matrix3::from_columns(&flats.map(|flat| flat.normal.read(&self.values))).transpose();
        let offsets = Vector::from(flats.map(|flat| flat.normal.read(&self.values).dot(&self.foot(flat))));
        let at = normals.lu().solve(&offsets).filter(|_| normals.determinant().abs() > 1e-9).ok_or_else(apart)?;
        let at = self.add(Kind::Point(Space::World), Role::Helper, at);
        flats.into_iter().for_each(|flat| self.define(flat.holding(at)));
        let thing = match direction {
            Some(direction) => self.own(Shape::Line(Line { base: at, direction: direction.into() }), &[at, direction]),
            None => self.own(Shape::Point { at, sketch: None }, &[at]),
        };
        Ok(self.following(thing, planes, &[]))
    }

    pub(super) fn square_to(&mut self, directions: [Operand; 2], value: Vector) -> ObjectId {
        let square = self.add(Kind::Direction(Space::World), Role::Helper, value);
        directions.into_iter().for_each(|other| self.define(Constraint::new(Perpendicular, operands![square, other])));
        square
    }

    /// Notes what a thing follows, so that naming it links to that.
    pub(super) fn following(&mut self, thing: Thing, things: &[Thing], scalars: &[ObjectId]) -> Thing {
        let leaders =
            things.iter().flat_map(|&leader| self.linked_by(leader.into())).chain(scalars.iter().copied()).collect();
        self.leaders.insert(thing, leaders);
        thing
    }
}
