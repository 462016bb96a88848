//! Turns a scene into a net.

mod constraints;
mod formula;
mod geometry;
mod params;
mod solids;

use std::collections::HashMap;

pub(super) use formula::evaluate;
pub(super) use solids::BoundSolid;

use super::error::{Fault, quoted};
use super::index::{FeatureId, GeometryId, Id, Index, ParamId};
use super::lookup::{SketchPart, Target};
use super::scene::{Reference, Scene, Section};
use crate::expr::{Dimension, Unit};
use crate::solver::{Item, Net, RelationId, Scalar, Thing};

#[derive(Clone, Debug)]
pub struct BoundParam {
    pub scalar: Scalar,
    pub unit: Unit,
    /// One of its unit, as the net counts.
    pub size: f64,
    /// The value that the scene has for it; none if that is a formula.
    pub stored: Option<f64>,
    pub is_measure: bool,
}

/// Why a relation is in the net.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Purpose {
    /// It is a constraint, or a formula written in some item.
    Item(Id),
    Min(ParamId),
    Max(ParamId),
}

/// What each item of a scene has become in the net, and the other way round.
#[derive(Clone, Debug)]
pub struct Bindings {
    pub unit: Unit,
    pub params: Vec<BoundParam>,
    pub things: Vec<Thing>,
    /// Those of each constraint: one, or one for each alternative.
    pub relations: Vec<Vec<RelationId>>,
    pub solids: Vec<BoundSolid>,
    pub sketch_parts: HashMap<(FeatureId, SketchPart), Thing>,
    pub ids: HashMap<Item, Id>,
    pub purposes: HashMap<RelationId, Purpose>,
    /// What each piece of geometry, constraint and solid names.
    pub named: HashMap<Id, Vec<Item>>,
}

impl Bindings {
    pub fn thing(&self, target: Target, path: &str) -> Result<Thing, String> {
        match target {
            Target::Item(Id::Geometry(id)) => Ok(self.things[id.0]),
            Target::BuiltIn(thing) => Ok(thing),
            Target::OfSketch(sketch, part) => {
                self.sketch_parts.get(&(sketch, part)).copied().ok_or_else(|| not_yet(path))
            }
            Target::Item(other) => Err(format!("{} is {}, not geometry", quoted(path), other.noun())),
        }
    }
}

fn not_yet(path: &str) -> String {
    format!("{} is not the kind of geometry that is needed here", quoted(path))
}

struct Builder<'a> {
    scene: &'a Scene,
    index: &'a Index,
    net: Net,
    bindings: Bindings,
    /// Geometry is made in rounds, simple things first.
    is_made: Vec<bool>,
}

pub fn build(scene: &Scene, index: &Index) -> Result<(Net, Bindings), Fault> {
    let mut builder = Builder::run(scene, index)?;
    if !scene.came_from.is_empty() {
        let before = super::store::moment_before(scene, index, &builder.bindings);
        Builder::run(&before, index).iter().for_each(|before| builder.net.head_on_from(&before.net));
    }
    Ok((builder.net, builder.bindings))
}

impl<'a> Builder<'a> {
    fn run(scene: &'a Scene, index: &'a Index) -> Result<Self, Fault> {
        let unit = Unit::parse(scene.unit.as_str()).ok().filter(|unit| unit.dimension() == Dimension::LENGTH);
        let unit = unit.ok_or_else(|| Fault {
            site: Box::new(index.site(FeatureId::ROOT, Section::Unit, None)),
            cause: format!(
                "the scene's unit must be one of length, such as \"mm\", not {}",
                quoted(scene.unit.as_str())
            ),
        })?;
        let bindings = Bindings {
            unit,
            params: Vec::new(),
            things: vec![Thing::ORIGIN; index.geometry.len()],
            relations: vec![Vec::new(); index.constraints.len()],
            solids: Vec::new(),
            sketch_parts: HashMap::new(),
            ids: HashMap::new(),
            purposes: HashMap::new(),
            named: HashMap::new(),
        };
        let mut builder = Self { scene, index, net: Net::new(), bindings, is_made: vec![false; index.geometry.len()] };
        builder.add_params()?;
        builder.add_geometry()?;
        builder.add_constraints()?;
        builder.add_solids()?;
        Ok(builder)
    }

    fn find(&self, from: FeatureId, path: &str) -> Result<Thing, String> {
        match self.index.look_up(from, path)? {
            Target::Item(Id::Geometry(GeometryId(at))) if !self.is_made[at] => Err(not_yet(path)),
            target => self.bindings.thing(target, path),
        }
    }

    fn note_named(&mut self, user: Id, items: impl IntoIterator<Item = impl Into<Item>>) {
        self.bindings.named.entry(user).or_default().extend(items.into_iter().map(Into::into));
    }

    /// The geometry that an item refers to.
    fn thing(&mut self, user: impl Into<Id>, reference: &Reference) -> Result<Thing, Fault> {
        let (user, path) = (user.into(), reference.as_str());
        let feature = self.index.entry(user).owner;
        let thing = self.find(feature, path).map_err(|cause| self.index.fault(user, Some(path), cause))?;
        self.note_named(user, [thing]);
        Ok(thing)
    }
}
