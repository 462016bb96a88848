//! A plan without loops, as statements in Rust.

mod geometry;
mod loci;
mod names;

use self::geometry::{Choice, Locus, V};
use self::loci::LociCode;
pub use self::names::Names;
use super::constraint::Duty;
use super::law::AnyLaw;
use super::locus::Loci;
use super::net::{Item, Net, Scalar, Shape};
use super::object::{Kind, ObjectId, Role, Space, Vector};
use super::outline::{PlannedStep, describe};
use super::plan::{Construction, Footing, Intersection, Method, Plan, Step};
use super::search::resting_order;
use super::system::{Merging, System, TOLERANCE};
use crate::expr::Code;

/// The body of a function that returns an `Option`.
pub struct Listing {
    /// The numbers that it is given, and what it calls them.
    pub inputs: Vec<(Scalar, String)>,
    pub statements: Vec<String>,
    /// The numbers of each item that is wanted and no input: a value, a point's coordinates, or a normal and an offset.
    pub outputs: Vec<(Item, Vec<Code>)>,
}

/// Why a plan cannot be written as code.
pub enum Unlistable {
    Conditional,
    Iterates(PlannedStep),
    /// The step only tests the number that is to lead, which therefore cannot change.
    Held(PlannedStep),
    NoClosedForm(PlannedStep),
}

impl Listing {
    /// The module that its statements use all of.
    pub const GEOMETRY: &str = include_str!("geometry.rs");
}

struct Writer<'a> {
    system: &'a System,
    values: &'a [Vector],
    /// Of the objects that vary, and have been computed so far.
    variables: Vec<Option<String>>,
}

impl Net {
    /// The statements that compute some items from a `leader` and from those parameters in `order` that keep their values.
    /// Each branch is the one that the net is on, and what is free stays as near as it can to where it is.
    pub(crate) fn listing(
        &self,
        (leader, order): (Option<Scalar>, &[Scalar]),
        wanted: &[Item],
        name_of: impl Fn(Item) -> String,
    ) -> Result<Listing, Unlistable> {
        if !self.gates.is_empty() {
            return Err(Unlistable::Conditional);
        }
        let seeds =
            Vec::from_iter(wanted.iter().flat_map(|&item| self.shown_objects(item)).chain(leader.map(|it| it.0)));
        let (mut system, values) = System::extract(self, self.parts(|_| true).concat(), &seeds);
        system.keep_holding(&values);
        system.simplify(&values, Merging::All);
        let (leader, ranked) =
            (leader.and_then(|it| system.local(it.0)), order.iter().filter_map(|it| system.local(it.0)));
        let mut unknowns = indexmap::IndexSet::<ObjectId>::from_iter(ranked.chain(resting_order(&system)));
        unknowns.retain(|&id| !system.objects[id].fixed && Some(id) != leader);
        let plan = Plan::new(&system, &Vec::from_iter(unknowns.iter().copied()), &values, Footing::Solved);

        let is_given = |id: &ObjectId| system.objects[*id].role == Role::Parameter && plan.taken[*id] == 0;
        let given = Vec::from_iter(leader.into_iter().chain(unknowns.into_iter().filter(is_given)));
        let mut varies = vec![false; values.len()];
        given.iter().for_each(|&id| varies[id] = true);
        let is_live = plan.downstream(&system, &mut varies, |_| false);
        let is_bound = |&index: &usize| matches!(system.constraints[index].law, AnyLaw::Equation(_));
        let limits = Vec::from_iter(system.with_duty(Duty::Limit).filter(is_bound));
        let mut is_end = vec![false; values.len()];
        let ends = seeds.iter().filter_map(|&id| system.local(id)).map(|id| system.stand_in(id));
        ends.chain(limits.iter().flat_map(|&it| system.constraints[it].objects())).for_each(|id| is_end[id] = true);
        let (is_needed, _) = plan.upstream(&system, |at| {
            plan.steps[at].objects.iter().any(|&id| is_end[id])
                || plan.steps[at].objects.is_empty() && plan.steps[at].inputs(&system).any(|id| Some(id) == leader)
        });

        let (mut names, mut writer) =
            (Names::of_variables(), Writer { system: &system, values: &values, variables: vec![None; values.len()] });
        let mut christen = |id: ObjectId| {
            let owner = system.sources.get(id.index()).and_then(|&source| self.owners[source]);
            let suffix = match (system.kind(id), owner) {
                (Kind::Direction(_), _) => "direction",
                (Kind::Scalar(_), Some(Item::Thing(_))) => "offset",
                (_, None) => "helper",
                _ => "",
            };
            names.claim(&format!("{} {suffix}", owner.map(&name_of).unwrap_or_default()))
        };
        let inputs = Vec::from_iter(given.iter().map(|&id| (Scalar(system.sources[id]), christen(id))));
        given.iter().zip(&inputs).for_each(|(&id, (_, name))| writer.variables[id] = Some(name.clone()));
        let mut statements = Vec::new();
        for (_, step) in plan.steps.iter().enumerate().filter(|&(at, _)| is_live[at] && is_needed[at]) {
            let described = || describe(self, &system, step);
            let value = match &step.method {
                Method::Construct(construction) => writer.construct(construction),
                Method::Check => return Err(Unlistable::Held(described())),
                Method::Loop(_) | Method::Descend(_) => return Err(Unlistable::Iterates(described())),
            };
            let value = value.ok_or_else(|| Unlistable::NoClosedForm(described()))?;
            statements.push(writer.declare(step, value, &mut christen));
        }
        statements.extend(limits.into_iter().filter_map(|limit| writer.guard(limit)));
        let outputs = wanted.iter().filter(|&&item| inputs.iter().all(|input| item != input.0.into()));
        let outputs = outputs.map(|&item| (item, self.numbers_of(item, &writer))).collect();
        Ok(Listing { inputs, statements, outputs })
    }

    fn shown_objects(&self, item: Item) -> Vec<ObjectId> {
        match item {
            Item::Scalar(scalar) => vec![scalar.0],
            Item::Thing(thing) => match self.shape(thing) {
                Shape::Point { at, .. } => vec![at],
                Shape::Plane { flat, .. } => vec![flat.normal.object, flat.anchor, flat.offset],
                _ => Vec::new(),
            },
        }
    }

    fn numbers_of(&self, item: Item, writer: &Writer) -> Vec<Code> {
        let of = |source: ObjectId| {
            let alias = writer.system.alias(writer.system.local(source).unwrap_or(ObjectId::ORIGIN));
            writer.code_of(alias.object).times_sign(alias.sign())
        };
        let coordinates = |vector: Code| [".0", ".1", ".2"].map(|field| vector.clone().then(field));
        match item {
            Item::Scalar(scalar) => vec![of(scalar.0)],
            Item::Thing(thing) => match self.shape(thing) {
                Shape::Point { at, sketch } => coordinates(of(at))[..if sketch.is_some() { 2 } else { 3 }].to_vec(),
                Shape::Plane { flat, .. } => {
                    let normal = of(flat.normal.object).times_sign(flat.normal.sign());
                    let offset = Code::call("dot", [normal.clone(), of(flat.anchor)]) + of(flat.offset);
                    coordinates(normal).into_iter().chain([offset]).collect()
                }
                _ => Vec::new(),
            },
        }
    }
}

impl Writer<'_> {
    fn code_of(&self, id: ObjectId) -> Code {
        match &self.variables[id] {
            Some(name) => Code::name(name),
            None if self.system.kind(id).is_scalar() => Code::number(self.values[id].x),
            None => vector_code(self.values[id]),
        }
    }

    fn declare(&mut self, step: &Step, value: Code, christen: &mut impl FnMut(ObjectId) -> String) -> String {
        let names = Vec::from_iter(step.objects.iter().map(|&id| self.variables[id].insert(christen(id)).clone()));
        match &names[..] {
            [name] => format!("let {name} = {value};"),
            _ => format!("let ({}) = {value};", names.join(", ")),
        }
    }

    /// A statement that returns if a limit is broken, unless that cannot happen.
    fn guard(&self, limit: usize) -> Option<String> {
        let constraint = &self.system.constraints[limit];
        let AnyLaw::Equation(law) = &constraint.law else { return None };
        let operand =
            |slot: usize| self.code_of(constraint.operands[slot].object).times_sign(constraint.operands[slot].sign());
        let play = format!("{:.0e}", TOLERANCE * self.system.unit(constraint, self.values));
        let varies = constraint.objects().any(|id| self.variables[id].is_some());
        varies.then(|| format!("not_negative({})?;", law.0.code(&operand) + Code::name(play)))
    }

    fn construct(&self, construction: &Construction) -> Option<Code> {
        match *construction {
            Construction::Value(id, None) => Some(self.code_of(id)),
            Construction::Value(id, Some(index)) => self.loci(&[index], [None, Some(id)], LociCode::default()).value,
            Construction::Intersect(ref cut) => self.intersect(cut),
            Construction::Place(ref placement) => {
                let base = |at: usize| placement.base.get(at).map(|&id| self.code_of(id));
                let (origin, along) = (base(0)?, base(1)?);
                let left = Code::call("cross", [vector_code(Vector::z()), along.clone() - origin.clone()]);
                let axes = Code::call("axes_of", [origin.clone(), along, base(2).unwrap_or(origin.clone() + left)]);
                Some(origin + Code::call("to_world", [axes, vector_code(placement.coordinates)]))
            }
        }
    }

    fn loci(&self, constraints: &[usize], unknowns: [Option<ObjectId>; 2], mut loci: LociCode) -> LociCode {
        for &index in constraints {
            loci.add(&self.system.constraints[index], unknowns, (self.values, &|id| self.code_of(id)));
        }
        loci
    }

    fn intersect(&self, cut: &Intersection) -> Option<Code> {
        let mut tethers = LociCode::default();
        cut.tethers.iter().for_each(|&(point, length)| tethers.sphere(self.code_of(point), Code::number(length)));
        let loci = self.loci(&cut.constraints, [Some(cut.vector), cut.scalar], tethers);
        if loci.place.is_some() {
            return loci.place;
        }
        let (kind, now) = (self.system.kind(cut.vector), plain(self.values[cut.vector]));
        let in_sketch = matches!(kind, Kind::Point(Space::Sketch) | Kind::Direction(Space::Sketch));
        let sketch = in_sketch.then(|| (Code::name("SKETCH"), geometry::SKETCH));
        let unit = kind.is_direction().then(|| (Code::name("UNIT_LENGTH"), geometry::UNIT_LENGTH));

        // The choice is the one under which the code gives what the net has.
        let mut present = Loci::new(self.system.size);
        cut.add_loci(self.system, self.values, &mut present);
        let flats = present.flats().map(|(normal, slope, offset)| Locus::Flat(plain(normal), slope, offset));
        let rounds =
            present.rounds().map(|(center, axis, r, growth)| Locus::Round(plain(center), plain(axis), r, growth));
        let all =
            Vec::from_iter(sketch.iter().map(|it| it.1).chain(flats).chain(rounds).chain(unit.iter().map(|it| it.1)));
        let miss = |choice| Some(geometry::length(geometry::meet(&all, choice)?.0 - now));
        let choices =
            if cut.freedoms > 0 { vec![Choice::Near(now)] } else { vec![Choice::Side(1.0), Choice::Side(-1.0)] };
        let misses = choices.into_iter().filter_map(|choice| Some((miss(choice)?, choice)));
        let (miss, choice) = misses.min_by(|a, b| a.0.total_cmp(&b.0))?;
        let choice = match choice {
            _ if miss > 1e-4 * self.system.scale(cut.vector, self.values) => return None,
            Choice::Side(side) => Code::call("Choice::Side", [Code::number(side)]),
            Choice::Near(_) => Code::call("Choice::Near", [vector_code(self.values[cut.vector])]),
        };
        let all = sketch.map(|it| it.0).into_iter().chain(loci.flats).chain(loci.rounds).chain(unit.map(|it| it.0));
        let list = Code::name(format!("&[{}]", Vec::from_iter(all.map(|it| it.to_string())).join(", ")));
        Some(Code::call("meet", [list, choice]).then(if cut.scalar.is_some() { "?" } else { "?.0" }))
    }
}

fn plain(vector: Vector) -> V {
    V(vector.x, vector.y, vector.z)
}

fn vector_code(vector: Vector) -> Code {
    if vector == Vector::zeros() {
        Code::name("ORIGIN")
    } else {
        Code::call("V", vector.iter().map(|&it| Code::number(it)))
    }
}
