//! What the items of a model are in its net.

use foldhash::HashMap;
use indexmap::IndexMap;
use smallvec::SmallVec;

use super::{Bound, BoundFacet, BoundGroup, BoundMode, BoundMotion, BoundSolid, Gauge, Test};
use crate::expr::Unit;
use crate::model::error::quoted;
use crate::model::index::{ConstraintId, FeatureId, Id, Index, ParamId, SolidId};
use crate::model::lookup::{BUILT_INS, SKETCH_PARTS, SketchPart, Target};
use crate::model::scene::{Material, Name, Scene};
use crate::solid::Source;
use crate::solver::{Item, RelationId, Scalar, Thing};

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
    pub motion: BoundMotion,
    pub gauges: Vec<(ParamId, Gauge)>,
    pub sketch_parts: HashMap<(FeatureId, SketchPart), Thing>,
    pub ids: HashMap<Item, Id>,
    pub purposes: HashMap<RelationId, Purpose>,
    /// What each piece of geometry, constraint and solid names.
    pub named: HashMap<Id, SmallVec<[Item; 2]>>,
    /// The plane of each feature that starts a sketch.
    pub planes: HashMap<FeatureId, Thing>,
    /// The conditions of instances, and the counts of rows.
    pub tests: HashMap<FeatureId, Test>,
    pub counts: HashMap<FeatureId, Bound>,
    pub checks: HashMap<ConstraintId, Test>,
    tally: Tally,
}

/// How much of an index has been built.
#[derive(Clone, Copy, Debug, Default)]
pub struct Tally {
    pub params: usize,
    pub geometry: usize,
    pub constraints: usize,
    pub solids: usize,
    pub features: usize,
    pub filled: usize,
}

impl Bindings {
    pub fn new(unit: Unit) -> Self {
        Self {
            unit,
            params: Vec::new(),
            things: Vec::new(),
            relations: Vec::new(),
            solids: Vec::new(),
            solid_order: Vec::new(),
            handles: HashMap::default(),
            face_names: HashMap::default(),
            face_roots: HashMap::default(),
            facets: HashMap::default(),
            groups: Vec::new(),
            modes: IndexMap::new(),
            motion: BoundMotion::default(),
            gauges: Vec::new(),
            sketch_parts: HashMap::default(),
            ids: HashMap::default(),
            purposes: HashMap::default(),
            named: HashMap::default(),
            planes: HashMap::default(),
            tests: HashMap::default(),
            counts: HashMap::default(),
            checks: HashMap::default(),
            tally: Tally::default(),
        }
    }

    /// Says how much there was before.
    pub(super) fn make_room(&mut self, index: &Index) -> Tally {
        let tally = Tally {
            params: index.params.len(),
            geometry: index.geometry.len(),
            constraints: index.constraints.len(),
            solids: index.solids.len(),
            features: index.features.len(),
            filled: index.filled.len(),
        };
        let [params, geometry, constraints] = [
            tally.params - self.tally.params,
            tally.geometry - self.tally.geometry,
            tally.constraints - self.tally.constraints,
        ];
        self.ids.reserve(params + geometry);
        self.purposes.reserve(constraints);
        self.named.reserve(constraints);
        self.things.resize(tally.geometry, Thing::ORIGIN);
        self.relations.resize(tally.constraints, Vec::new());
        self.solids.resize(tally.solids, BoundSolid::default());
        std::mem::replace(&mut self.tally, tally)
    }

    pub fn thing(&self, target: Target, path: &str) -> Result<Thing, String> {
        match target {
            Target::Item(Id::Geometry(id)) => Ok(self.things[id.0]),
            Target::BuiltIn(thing) => Ok(thing),
            Target::OfSketch(sketch, part) => Ok(self.sketch_parts[&(sketch, part)]),
            Target::Face(solid, name) => self.solids[solid.0].face(name),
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
        let said = |id: SolidId| {
            index.layers(scene, index.entry(id).owner).filter_map(move |it| it.materials.get(index.name(id)))
        };
        let materials = lineage.flat_map(said);
        materials.fold(Material::default(), |own, stock| Material {
            color: own.color.or(stock.color),
            opacity: own.opacity.or(stock.opacity),
            density: own.density.or(stock.density),
        })
    }
}
