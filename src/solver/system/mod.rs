//! One connected part of the net, numbered compactly, as the planner and the numerics see it.

mod simplify;
mod tangent;
mod toil;

pub(super) use simplify::Merging;

use super::constraint::{Constraint, Duty};
use super::law::Law;
use super::net::Net;
use super::object::{Kind, Object, ObjectId, Operand, Positions, Quantity, Role, Vector};

/// The residual, as a share of its unit, up to which a constraint holds. Every other tolerance is set against it.
pub(super) const TOLERANCE: f64 = 1e-9;

#[derive(Clone, Debug)]
pub(super) struct System {
    pub objects: Vec<Object>,
    pub constraints: Vec<Constraint>,
    /// The length that lengths are measured against.
    pub size: f64,
    pub tolerance: f64,
    /// Whether iterations start right beside their solution, so that what converges slowly has none.
    pub starts_near: bool,
    pub toil: toil::Toil,
    /// What each object is in the net. Those added later are nothing there.
    pub sources: Vec<ObjectId>,
    locals: Positions,
    /// What stands in for each object since equal things were merged.
    aliases: Vec<Operand>,
}

impl System {
    /// Some constraints on objects of the net, and some further objects, with their values.
    pub fn extract(net: &Net, constraints: Vec<Constraint>, objects: &[ObjectId]) -> (Self, Vec<Vector>) {
        let mut sources: Vec<ObjectId> = (0..Object::constants().len()).map(ObjectId::new).collect();
        let named = constraints.iter().flat_map(Constraint::objects).chain(objects.iter().copied());
        if net.objects.len() < 16 * constraints.len() {
            let mut is_named = vec![false; net.objects.len()];
            named.for_each(|id| is_named[id] = true);
            sources.extend((sources.len()..is_named.len()).map(ObjectId::new).filter(|&id| is_named[id]));
        } else {
            named.for_each(|id| sources.push(id));
            sources.sort_unstable();
            sources.dedup();
        }
        let mut system = Self {
            objects: sources.iter().map(|&id| net.objects[id]).collect(),
            constraints: Vec::new(),
            size: 1.0,
            tolerance: TOLERANCE,
            starts_near: false,
            toil: toil::Toil::default(),
            locals: Positions::of(&sources),
            aliases: (0..sources.len()).map(|index| ObjectId::new(index).into()).collect(),
            sources,
        };
        system.adopt(constraints);
        let values = system.read(&net.values);
        system.size = system.measure(&values);
        (system, values)
    }

    /// Adds constraints of the net, on objects that it has.
    pub fn adopt(&mut self, mut constraints: Vec<Constraint>) {
        for operand in constraints.iter_mut().flat_map(|constraint| &mut constraint.operands) {
            operand.object = self.local(operand.object).expect("it has the objects of what it adopts");
        }
        if self.constraints.is_empty() { self.constraints = constraints } else { self.constraints.extend(constraints) }
    }

    /// Its own objects out of an array for the whole net.
    pub fn read(&self, net_values: &[Vector]) -> Vec<Vector> {
        self.sources.iter().map(|&id| net_values[id]).collect()
    }

    /// Writes back what differs from `start`, so that what did not move stays as it was to the last digit.
    pub fn write(&self, values: &[Vector], start: &[Vector], net_values: &mut [Vector]) {
        self.write_some(self.ids().take(self.sources.len()), values, start, net_values);
    }

    pub fn write_some(
        &self,
        ids: impl Iterator<Item = ObjectId>,
        values: &[Vector],
        start: &[Vector],
        net_values: &mut [Vector],
    ) {
        for id in ids {
            let value = self.aliases[id].read(values);
            let scale = if let Kind::Scalar(Quantity::Other(_)) = self.kind(id) { 0.0 } else { self.scale(id, start) };
            let noise = (8.0 * f64::EPSILON).powi(2) * start[id].norm_squared().max(scale * scale);
            let moved = (value - start[id]).norm_squared() > noise;
            net_values[self.sources[id]] = if moved && !self.objects[id].fixed { value } else { start[id] };
        }
    }

    pub fn ids(&self) -> impl DoubleEndedIterator<Item = ObjectId> + use<> {
        (0..self.objects.len()).map(ObjectId::new)
    }

    /// The objects that can change, without those that another stands in for.
    pub fn unknowns(&self) -> impl DoubleEndedIterator<Item = ObjectId> + '_ {
        self.ids().filter(|&id| !self.objects[id].fixed && self.aliases[id].object == id)
    }

    pub fn local(&self, source: ObjectId) -> Option<ObjectId> {
        self.locals.get(source).map(ObjectId::new)
    }

    /// What stands in for an object, with its sign.
    pub fn alias(&self, id: ObjectId) -> Operand {
        self.aliases[id]
    }

    pub fn stand_in(&self, id: ObjectId) -> ObjectId {
        self.aliases[id].object
    }

    pub fn add(&mut self, object: Object, value: Vector, values: &mut Vec<Vector>) -> ObjectId {
        let id = ObjectId::new(self.objects.len());
        self.objects.push(object);
        self.aliases.push(id.into());
        values.push(value);
        id
    }

    pub fn with_duty(&self, duty: Duty) -> impl Iterator<Item = usize> + '_ {
        (0..self.constraints.len()).filter(move |&index| self.constraints[index].duty == duty)
    }

    pub fn kind(&self, id: ObjectId) -> Kind {
        self.objects[id].kind
    }

    /// What counts as a large change of an object.
    #[inline]
    pub fn scale(&self, id: ObjectId, values: &[Vector]) -> f64 {
        match self.kind(id) {
            Kind::Point(_) => self.size,
            Kind::Direction(_) | Kind::Scalar(Quantity::Angle) => 1.0,
            Kind::Scalar(Quantity::Length) => self.size.max(values[id].x.abs()),
            Kind::Scalar(Quantity::Other(typical)) => typical.max(values[id].x.abs()),
        }
    }

    /// The largest difference between two states in some objects, each against its scale.
    pub fn difference(&self, objects: &[ObjectId], a: &[Vector], b: &[Vector]) -> f64 {
        objects.iter().map(|&id| (a[id] - b[id]).norm() / self.scale(id, a)).fold(0.0, f64::max)
    }

    #[inline]
    pub fn unit(&self, constraint: &Constraint, values: &[Vector]) -> f64 {
        let scale = |slot: usize| self.scale(constraint.operands[slot].object, values);
        let unit = constraint.law.unit(constraint.reader(values), self.size, scale);
        if unit > 0.0 && unit.is_finite() { unit } else { 1.0 }
    }

    /// How far a limit is from being reached; negative beyond it.
    pub fn slack(&self, index: usize, values: &[Vector]) -> f64 {
        let constraint = &self.constraints[index];
        constraint.residual(values).x / self.unit(constraint, values)
    }

    /// How far a constraint is from holding; endless where it is undefined.
    pub fn error(&self, index: usize, values: &[Vector]) -> f64 {
        let constraint = &self.constraints[index];
        Self::miss(constraint, values).map_or(0.0, |miss| miss / self.unit(constraint, values))
    }

    #[inline(always)]
    fn miss(constraint: &Constraint, values: &[Vector]) -> Option<f64> {
        let residual = constraint.residual(values);
        match if constraint.duty == Duty::Limit { -residual.x } else { residual.abs().sum() } {
            ..=0.0 => None,
            miss => Some(if miss.is_nan() { f64::INFINITY } else { miss }),
        }
    }

    pub fn holds(&self, index: usize, values: &[Vector]) -> bool {
        self.admits(&self.constraints[index], values)
    }

    #[inline(always)]
    fn admits(&self, constraint: &Constraint, values: &[Vector]) -> bool {
        Self::miss(constraint, values).is_none_or(|miss| miss <= self.tolerance * self.unit(constraint, values))
    }

    pub fn all_hold(&self, values: &[Vector]) -> bool {
        (0..self.constraints.len()).all(|index| self.holds(index, values))
    }

    /// Leaves out what is in conflict, so that the rest can be worked with.
    pub fn keep_holding(&mut self, values: &[Vector]) {
        let mut constraints = std::mem::take(&mut self.constraints);
        constraints.retain(|constraint| self.admits(constraint, values));
        self.constraints = constraints;
    }

    pub fn fix_parameters(&mut self) {
        self.objects.iter_mut().for_each(|object| object.fixed |= object.role == Role::Parameter);
    }

    /// Goes over to the other side of some choices of a relation.
    pub fn flip(&mut self, constraints: &[usize], choices: u8) {
        constraints.iter().for_each(|&index| self.constraints[index].flip(choices));
    }

    /// A state in which merged objects have their own values again.
    pub fn unmerged(&self, values: &[Vector]) -> Vec<Vector> {
        self.aliases.iter().map(|alias| alias.read(values)).collect()
    }

    /// The extent of the points or the longest length, and never so little that rounding far from the origin shows.
    fn measure(&self, values: &[Vector]) -> f64 {
        let (mut low, mut high) = (Vector::repeat(f64::INFINITY), Vector::repeat(f64::NEG_INFINITY));
        let mut size: f64 = 0.0;
        for id in self.ids().filter(|&id| id != ObjectId::ORIGIN) {
            match self.kind(id) {
                Kind::Point(_) => {
                    (low, high) = (low.inf(&values[id]), high.sup(&values[id]));
                    size = size.max((high - low).amax()).max(1e-4 * values[id].amax());
                }
                Kind::Scalar(Quantity::Length) => size = size.max(values[id].x.abs()),
                _ => {}
            }
        }
        if size > 0.0 { size } else { 1.0 }
    }
}
