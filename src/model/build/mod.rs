//! Turns a scene into a net.

mod constraints;
mod faces;
mod facets;
mod formula;
mod gauges;
mod geometry;
mod groups;
mod leaning_faces;
mod modes;
mod outline;
mod params;
mod solids;

use std::collections::HashMap;

use indexmap::IndexMap;

pub(super) use facets::BoundFacet;
pub(super) use formula::{evaluate, evaluate_in, expecting};
pub(super) use gauges::Gauge;
pub(super) use groups::BoundGroup;
pub(super) use leaning_faces::{Bevel, Bevels};
pub(super) use modes::BoundMode;
pub(super) use outline::{Outline, placement, spline_path};
pub(super) use solids::{BoundProfile, BoundSolid, Recipe};

use super::error::{Fault, quoted};
use super::index::{FeatureId, Id, Index, ParamId, SolidId};
use super::lookup::{BUILT_INS, SKETCH_PARTS, SketchPart, Target};
use super::scene::{Material, Name, Reference, Scene, Section};
use crate::expr::{Dimension, Unit};
use crate::solid::Source;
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

impl BoundParam {
    /// Whether two of its values differ by more than rounding.
    pub fn differs(&self, from: f64, to: f64) -> bool {
        (to - from).abs() > 1e-9 * from.abs().max(1e-3 * self.size)
    }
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
    /// The solids, each after those it is made from.
    pub solid_order: Vec<SolidId>,
    /// The planes and curves that may move the faces of each part.
    pub handles: HashMap<Source, Vec<Thing>>,
    /// The paths of the planes that solids offer.
    pub face_names: HashMap<Thing, String>,
    /// The items, other than its solid, without which there would be no such face.
    pub face_roots: HashMap<Thing, Vec<Id>>,
    /// By their planes.
    pub facets: HashMap<Thing, BoundFacet>,
    pub groups: Vec<BoundGroup>,
    pub modes: IndexMap<Name, BoundMode>,
    pub gauges: Vec<(ParamId, Gauge)>,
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
            Target::OfSketch(sketch, part) => Ok(self.sketch_parts[&(sketch, part)]),
            Target::Face(solid, length) => self.solids[solid.0].face(&path[path.len() - length..]),
            Target::Item(other) => Err(format!("{} is {}, not geometry", quoted(path), other.noun())),
        }
    }

    pub fn name_of(&self, index: &Index, item: Item) -> String {
        let built_in =
            || BUILT_INS.iter().find(|(_, thing)| item == (*thing).into()).map(|(name, _)| (*name).to_owned());
        let of_sketch = || {
            let (&(sketch, part), _) = self.sketch_parts.iter().find(|(_, thing)| item == (**thing).into())?;
            let (name, _) = SKETCH_PARTS.iter().find(|(_, known)| *known == part)?;
            Some(format!("{}.{name}", index.entry(sketch).path).trim_start_matches('.').to_owned())
        };
        let face = if let Item::Thing(thing) = item { self.face_names.get(&thing).cloned() } else { None };
        face.or_else(|| self.ids.get(&item).map(|&id| index.entry(id).path.clone()))
            .or_else(built_in)
            .or_else(of_sketch)
            .unwrap_or_else(|| "a formula".into())
    }

    /// What a solid does not say itself comes from the first that it is made from.
    pub fn material(&self, scene: &Scene, index: &Index, id: SolidId) -> Material {
        let lineage = std::iter::successors(Some(id), |id| self.solids[id.0].recipe.operands().first().copied());
        let materials =
            lineage.filter_map(|id| index.feature(scene, index.entry(id).owner).materials.get(index.name(id)));
        materials.fold(Material::default(), |own, stock| Material {
            color: own.color.or(stock.color),
            opacity: own.opacity.or(stock.opacity),
            density: own.density.or(stock.density),
        })
    }
}

struct Builder<'a> {
    scene: &'a Scene,
    bevels: &'a Bevels,
    index: &'a Index,
    net: Net,
    bindings: Bindings,
    /// The geometry, solids and sketches that have been begun, and whether each is finished.
    begun: HashMap<Id, bool>,
    depth: usize,
    /// The plane of each feature that starts a sketch.
    planes: HashMap<FeatureId, Thing>,
}

pub fn build(scene: &Scene, index: &Index, bevels: &Bevels) -> Result<(Net, Bindings), Fault> {
    let mut builder = Builder::run(scene, index, bevels)?;
    if !scene.came_from.is_empty() {
        let before = super::store::moment_before(scene, index, &builder.bindings);
        Builder::run(&before, index, bevels).iter().for_each(|before| builder.net.head_on_from(&before.net));
    }
    Ok((builder.net, builder.bindings))
}

impl<'a> Builder<'a> {
    fn run(scene: &'a Scene, index: &'a Index, bevels: &'a Bevels) -> Result<Self, Fault> {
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
            solids: vec![BoundSolid::default(); index.solids.len()],
            solid_order: Vec::new(),
            handles: HashMap::new(),
            face_names: HashMap::new(),
            face_roots: HashMap::new(),
            facets: HashMap::new(),
            groups: Vec::new(),
            modes: IndexMap::new(),
            gauges: Vec::new(),
            sketch_parts: HashMap::new(),
            ids: HashMap::new(),
            purposes: HashMap::new(),
            named: HashMap::new(),
        };
        let mut builder = Self {
            scene,
            bevels,
            index,
            net: Net::new(),
            bindings,
            begun: HashMap::new(),
            depth: 0,
            planes: HashMap::new(),
        };
        builder.add_params()?;
        builder.add_geometry()?;
        builder.add_solids()?;
        builder.add_groups()?;
        builder.add_constraints()?;
        builder.add_gauges()?;
        builder.add_modes()?;
        Ok(builder)
    }

    /// Makes geometry, a solid or a feature's sketch unless it is there, so that the order of writing does not matter.
    fn ensure(&mut self, id: impl Into<Id>) -> Result<(), Fault> {
        const DEEPEST: usize = 200;
        let id = id.into();
        match self.begun.insert(id, false) {
            Some(true) => {}
            Some(false) => return Err(self.index.fault(id, None, "it is made from itself")),
            None if self.depth == DEEPEST => {
                return Err(self.index.fault(
                    id,
                    None,
                    format!("over {DEEPEST} things wait for it in a row; write it before them"),
                ));
            }
            None => {
                self.depth += 1;
                match id {
                    Id::Geometry(id) => self.add_shape(id)?,
                    Id::Solid(id) => self.add_solid(id)?,
                    Id::Feature(id) => self.add_sketch(id)?,
                    Id::Param(_) | Id::Constraint(_) => {}
                }
                self.depth -= 1;
            }
        }
        self.begun.insert(id, true);
        Ok(())
    }

    /// The geometry at a path. `blame` makes a fault of what is wrong with the path itself.
    fn find(&mut self, from: FeatureId, path: &str, blame: impl Fn(String) -> Fault) -> Result<Thing, Fault> {
        let target = self.index.look_up(from, path).map_err(&blame)?;
        match target {
            Target::Item(Id::Geometry(id)) => self.ensure(id)?,
            Target::Face(solid, _) => self.ensure(solid)?,
            Target::OfSketch(sketch, _) => self.ensure(sketch)?,
            Target::Item(_) | Target::BuiltIn(_) => {}
        }
        self.bindings.thing(target, path).map_err(blame)
    }

    fn note_named(&mut self, user: Id, items: impl IntoIterator<Item = impl Into<Item>>) {
        self.bindings.named.entry(user).or_default().extend(items.into_iter().map(Into::into));
    }

    /// The geometry that an item refers to.
    fn thing(&mut self, user: impl Into<Id>, reference: &Reference) -> Result<Thing, Fault> {
        let (user, path, index) = (user.into(), reference.as_str(), self.index);
        let thing = self.find(index.scope(user), path, |cause| index.fault(user, Some(path), cause))?;
        self.note_named(user, [thing]);
        Ok(thing)
    }
}
