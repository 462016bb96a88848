//! Things that are placed in the axes of a plane, or carried from one plane to another. They only follow.

use nalgebra::Point3;

use super::form::{Lowering, NOUGHT, ORIGIN, operands};
use crate::solver::constraint::Constraint;
use crate::solver::law::{Aim, Lift};
use crate::solver::net::{Flat, Frame, Line, Mismatch, Net, Scalar, Shape, Thing};
use crate::solver::object::{Kind, ObjectId, Operand, Quantity, Role, Space, Vector};

/// How a plane is placed from another, in this order.
#[derive(Clone, Copy, Default)]
pub(crate) struct Placing {
    /// A point to start at, in place of the other's origin.
    pub from: Option<Thing>,
    /// A point for the first axis to head for, as seen along the normal.
    pub toward: Option<Thing>,
    pub shift: Option<[Scalar; 3]>,
    /// About the normal.
    pub turn: Option<Scalar>,
    /// About the first axis.
    pub tilt: Option<Scalar>,
}

/// A plane whose anchor is the origin of a sketch on it.
#[derive(Clone, Copy, PartialEq)]
struct Axes {
    origin: ObjectId,
    normal: Operand,
    rest: [Operand; 2],
}

impl Axes {
    fn of(origin: ObjectId, normal: Operand, x: Operand) -> Self {
        Self { origin, normal, rest: [normal, x] }
    }

    fn shape(self) -> Shape {
        Shape::Plane { flat: Flat { normal: self.normal, anchor: self.origin, offset: NOUGHT }, rest: self.rest }
    }

    fn lifting(self, [flat, height, lifted]: [ObjectId; 3]) -> Constraint {
        Constraint::new(Lift, operands![self.normal, self.origin, flat, lifted, height, self.rest[0], self.rest[1]])
    }

    fn aiming(self, local: Operand, aimed: ObjectId) -> Constraint {
        Constraint::new(Aim, operands![self.normal, local, aimed, self.rest[0], self.rest[1]])
    }
}

impl Net {
    pub(crate) fn placed(&mut self, on: Thing, placing: Placing) -> Result<Thing, Mismatch> {
        let (Placing { from, toward, shift, turn, tilt }, first) = (placing, self.objects.len());
        let mut lowering = Lowering::new(self, Space::World);
        let mut axes = lowering.axes(on)?;
        if let Some(from) = from {
            axes.origin = lowering.points(&[from])?[0];
        }
        if let Some(toward) = toward {
            axes = lowering.heading(axes, toward)?;
        }
        if let Some(shift) = shift {
            axes.origin = lowering.spot(axes, shift);
        }
        if let Some(turn) = turn {
            axes.rest[1] = lowering.swung_square(axes.rest[0], axes.rest[1], turn.0).into();
        }
        if let Some(tilt) = tilt {
            let x = lowering.first_axis(axes);
            axes = Axes::of(axes.origin, lowering.swung_square(x, axes.normal, tilt.0).into(), x);
        }
        let scalars = Vec::from_iter(shift.into_iter().flatten().chain(turn).chain(tilt));
        Ok(self.own_since(first, axes.shape(), &Vec::from_iter([on].into_iter().chain(from).chain(toward)), &scalars))
    }

    /// The planes through the origin of one that look along its three axes, as the built-in ones do in space.
    pub(crate) fn axis_planes(&mut self, on: Thing) -> Result<[Thing; 3], Mismatch> {
        let mut lowering = Lowering::new(self, Space::World);
        let axes = lowering.axes(on)?;
        let [x, y, z] = [lowering.first_axis(axes), lowering.aimed(axes, ObjectId::Y.into()), axes.normal];
        let planes = [(x, y), (y, z), (z, x)].map(|(normal, x)| Axes::of(axes.origin, normal, x).shape());
        Ok(planes.map(|shape| self.own_since(self.objects.len(), shape, &[on], &[])))
    }

    /// A point in space, by its coordinates in a plane's axes.
    pub(crate) fn spot(&mut self, on: Thing, at: [Scalar; 3]) -> Result<Thing, Mismatch> {
        let first = self.objects.len();
        let mut lowering = Lowering::new(self, Space::World);
        let axes = lowering.axes(on)?;
        let point = lowering.spot(axes, at);
        Ok(self.own_since(first, Shape::Point { at: point, sketch: None }, &[on], &at))
    }

    /// A point of a sketch, by its coordinates.
    pub(crate) fn spot2(&mut self, plane: Thing, at: [Scalar; 2]) -> Thing {
        let first = self.objects.len();
        let point = Lowering::new(self, Space::Sketch).coordinates(at);
        self.own_since(first, Shape::Point { at: point, sketch: Some(plane) }, &[], &at)
    }

    /// Where something would be if it went along with one plane to another.
    pub(crate) fn image(&mut self, of: Thing, planes: [Thing; 2]) -> Result<Thing, Mismatch> {
        if let Some(&known) = self.helpers.carried.get(&(of, planes)) {
            return Ok(known);
        }
        let (first, shape) = (self.objects.len(), self.shape(of));
        let carry = |net: &mut Self, it: Operand| Lowering::new(net, Space::World).carry(it, planes);
        let optional = |net: &mut Self, it: Option<Thing>| it.map(|it| net.image(it, planes)).transpose();
        let pair = |net: &mut Self, [a, b]: [Thing; 2]| Ok([net.image(a, planes)?, net.image(b, planes)?]);
        let image = match shape {
            // What is drawn in a sketch keeps its coordinates.
            Shape::Point { at, sketch: sketch @ Some(_) } => Shape::Point { at, sketch: optional(self, sketch)? },
            Shape::Line2 { flat, sketch } => Shape::Line2 { flat, sketch: self.image(sketch, planes)? },
            Shape::Point { at, sketch } => Shape::Point { at: carry(self, at.into())?.object, sketch },
            Shape::Direction(_) => return Err(self.unfit("something that has a place", &[of])),
            Shape::Line(Line { base, direction }) => {
                Shape::Line(Line { base: carry(self, base.into())?.object, direction: carry(self, direction)? })
            }
            Shape::Plane { flat, rest } => Shape::Plane {
                flat: Flat {
                    normal: carry(self, flat.normal)?,
                    anchor: carry(self, flat.anchor.into())?.object,
                    ..flat
                },
                rest: [carry(self, rest[0])?, carry(self, rest[1])?],
            },
            Shape::Segment(ends) => Shape::Segment(pair(self, ends)?),
            Shape::Spline(at) => {
                let points =
                    self.splines[at].clone().into_iter().map(|it| self.image(it, planes)).collect::<Result<_, _>>()?;
                self.splines.push(points);
                Shape::Spline(self.splines.len() - 1)
            }
            Shape::Circle { center, radius, normal, ends } => Shape::Circle {
                center: self.image(center, planes)?,
                radius,
                normal: optional(self, normal)?,
                ends: ends.map(|ends| pair(self, ends)).transpose()?,
            },
            Shape::Sphere { center, radius } => Shape::Sphere { center: self.image(center, planes)?, radius },
            Shape::Cylinder { axis, radius } => Shape::Cylinder { axis: self.image(axis, planes)?, radius },
        };
        let image = self.own_since(first, image, &[of, planes[0], planes[1]], &[]);
        self.helpers.carried.insert((of, planes), image);
        Ok(image)
    }

    /// Adds a thing that has the helpers from `first` on as its own.
    fn own_since(&mut self, first: usize, shape: Shape, things: &[Thing], scalars: &[Scalar]) -> Thing {
        /// In a long chain, only what is at its two ends counts as near.
        const MOST_LEADERS: usize = 32;
        let own =
            Vec::from_iter((first..self.objects.len()).map(ObjectId::new).filter(|&id| self.owners[id].is_none()));
        let thing = self.own(shape, &own);
        self.following(thing, things, &Vec::from_iter(scalars.iter().map(|scalar| scalar.0)));
        let leaders = self.leaders.entry(thing).or_default();
        leaders.retain(|&id| self.objects[id].role != Role::Constant);
        leaders.sort_unstable();
        leaders.dedup();
        if leaders.len() > MOST_LEADERS {
            leaders.drain(MOST_LEADERS / 2..leaders.len() - MOST_LEADERS / 2);
        }
        thing
    }
}

impl Lowering<'_> {
    fn axes(&mut self, plane: Thing) -> Result<Axes, Mismatch> {
        let (flat, rest) = self.net.plane_parts(plane)?;
        let axes = Axes { origin: flat.anchor, normal: flat.normal, rest };
        if flat.offset == NOUGHT {
            return Ok(axes);
        }
        let known = self.net.helpers.origins.get(&plane).copied();
        let origin = known.unwrap_or_else(|| self.lifted(axes, ORIGIN, flat.offset));
        self.net.helpers.origins.insert(plane, origin);
        Ok(Axes { origin, ..axes })
    }

    fn frame(&self, axes: Axes) -> Frame {
        let normal = self.value(axes.normal);
        let [x_axis, _] = Lift::axes(normal, self.value(axes.rest[0]), self.value(axes.rest[1]));
        Frame { origin: self.value(axes.origin).into(), x_axis, normal }
    }

    /// A helper, or a constant if all that defines it is.
    fn derived(&mut self, kind: Kind, value: Vector, laws: impl FnOnce(ObjectId) -> Vec<Constraint>) -> ObjectId {
        let id = self.helper(kind, value);
        let laws = laws(id);
        if laws.iter().flat_map(Constraint::objects).all(|it| it == id || self.net.objects[it].role == Role::Constant) {
            (self.net.objects[id].role, self.net.objects[id].fixed) = (Role::Constant, true);
        } else {
            laws.into_iter().for_each(|law| self.net.define(law));
        }
        id
    }

    fn coordinates(&mut self, at: [Scalar; 2]) -> ObjectId {
        let [x, y] = at.map(|scalar| self.net.as_length(scalar));
        let sides = [(ObjectId::X, x), (ObjectId::Y, y)];
        self.derived(Kind::Point(Space::Sketch), Vector::new(self.value(x).x, self.value(y).x, 0.0), |point| {
            sides
                .map(|(axis, it)| Flat { normal: axis.into(), anchor: ORIGIN, offset: NOUGHT }.offsetting(point, it))
                .into()
        })
    }

    fn spot(&mut self, axes: Axes, [x, y, z]: [Scalar; 3]) -> ObjectId {
        let (flat, height) = (self.coordinates([x, y]), self.net.as_length(z));
        self.lifted(axes, flat, height)
    }

    fn lifted(&mut self, axes: Axes, flat: ObjectId, height: ObjectId) -> ObjectId {
        let local = Point3::new(self.value(flat).x, self.value(flat).y, self.value(height).x);
        let place = self.frame(axes).to_world(local).coords;
        self.derived(Kind::Point(Space::World), place, |lifted| vec![axes.lifting([flat, height, lifted])])
    }

    fn first_axis(&mut self, axes: Axes) -> Operand {
        if axes.rest[0] == axes.normal { axes.rest[1] } else { self.aimed(axes, ObjectId::X.into()) }
    }

    fn aimed(&mut self, axes: Axes, local: Operand) -> Operand {
        let aimed = Frame { origin: Point3::origin(), ..self.frame(axes) }.to_world(self.value(local).into()).coords;
        self.derived(Kind::Direction(Space::World), aimed, |aimed| vec![axes.aiming(local, aimed)]).into()
    }

    fn heading(&mut self, axes: Axes, toward: Thing) -> Result<Axes, Mismatch> {
        let ends = [axes.origin, self.points(&[toward])?[0]];
        let (normal, stretch) = (self.value(axes.normal), self.value(ends[1]) - self.value(ends[0]));
        let left = normal.cross(&stretch).try_normalize(1e-9 * stretch.norm());
        let left = left.ok_or_else(|| Mismatch("the point to head for is straight above or below".into()))?;
        let way = self.line_through(ends, None).direction().map_or(axes.rest[1], |(way, _)| way);
        let y = self.net.square_to([axes.normal, way], left);
        Ok(Axes::of(axes.origin, axes.normal, self.net.square_to([y.into(), axes.normal], left.cross(&normal)).into()))
    }

    /// The image of a point or direction.
    fn carry(&mut self, original: Operand, planes: [Thing; 2]) -> Result<Operand, Mismatch> {
        let (from, to, id) = (self.axes(planes[0])?, self.axes(planes[1])?, original.object);
        let image = match (self.net.helpers.images.get(&(id, planes)), self.net.objects[id].kind) {
            (Some(&image), _) => image,
            (None, Kind::Point(_)) => {
                let local = self.frame(from).to_local(self.value(id).into());
                let flat = self.helper(Kind::Point(Space::Sketch), Vector::new(local.x, local.y, 0.0));
                let height = self.helper(Kind::Scalar(Quantity::Length), Vector::x() * local.z);
                self.net.define(from.lifting([flat, height, id]));
                self.lifted(to, flat, height).into()
            }
            _ if (from.normal, from.rest) == (to.normal, to.rest) => id.into(),
            _ if from.normal.object == id => to.normal.negated_if(from.normal.sign() < 0.0),
            (None, kind) => {
                let local = Frame { origin: Point3::origin(), ..self.frame(from) }.to_local(self.value(id).into());
                let local = self.derived(kind, local.coords, |local| vec![from.aiming(local.into(), id)]);
                self.aimed(to, local.into())
            }
        };
        self.net.helpers.images.insert((id, planes), image);
        Ok(image.negated_if(original.sign() < 0.0))
    }
}
