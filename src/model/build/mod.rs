//! Turns a scene into a net.

mod bindings;
mod calls;
mod conditions;
mod constraints;
mod faces;
mod facets;
mod formula;
mod gauges;
mod geometry;
mod groups;
mod leaning_faces;
mod linking;
mod modes;
mod motion;
mod outline;
mod params;
mod placement;
mod recipe;
mod skins;
mod solids;
mod walls;

use std::cell::OnceCell;

use foldhash::{HashMap, HashSet};

use bindings::Tally;
pub(super) use bindings::{Bindings, BoundParam, Purpose};
pub(super) use calls::Test;
pub(super) use facets::BoundFacet;
pub(super) use formula::{Bound, bind_statement, evaluate, evaluate_in, expecting};
pub(super) use gauges::Gauge;
pub(super) use groups::BoundGroup;
pub(super) use leaning_faces::{Bevel, Bevels};
pub(super) use modes::BoundMode;
pub(super) use motion::BoundMotion;
pub(super) use outline::{Outline, placement, spline_path};
pub(super) use placement::{Placement, maker};
pub(super) use recipe::{BoundLattice, BoundProfile, BoundSolid, Recipe};

use super::error::{Fault, quoted};
use super::index::{FeatureId, GeometryId, Id, Index};
use super::lookup::Target;
use super::scene::{Reference, Scene, Section};
use crate::expr::{Dimension, Unit};
use crate::solver::{Item, Net, Thing};

struct Builder<'a> {
    scene: &'a Scene,
    bevels: &'a Bevels,
    index: &'a Index,
    net: &'a mut Net,
    bindings: &'a mut Bindings,
    /// How many of each were there before.
    old: Tally,
    begun: HashMap<Id, Option<bool>>,
    /// The same for new geometry, of which there is much.
    begun_geometry: Vec<Option<bool>>,
    depth: usize,
    /// The points that are in groups.
    grouped: OnceCell<HashSet<Id>>,
}

/// What a net is built from.
#[derive(Clone, Copy)]
pub struct Sources<'a> {
    pub scene: &'a Scene,
    pub index: &'a Index,
    pub bevels: &'a Bevels,
}

pub fn build(scene: &Scene, index: &Index, bevels: &Bevels) -> Result<(Net, Bindings), Fault> {
    let (mut net, bindings) = Sources { scene, index, bevels }.build()?;
    if !scene.came_from.is_empty() {
        let before = super::store::moment_before(scene, index, &bindings);
        Sources { scene: &before, index, bevels }.build().iter().for_each(|before| net.head_on_from(&before.0));
    }
    Ok((net, bindings))
}

impl Sources<'_> {
    fn build(self) -> Result<(Net, Bindings), Fault> {
        let Self { scene, index, .. } = self;
        let unit = Unit::parse(scene.unit.as_str()).ok().filter(|unit| unit.dimension() == Dimension::LENGTH);
        let unit = unit.ok_or_else(|| Fault {
            site: Box::new(index.site(FeatureId::ROOT, Section::Unit, None)),
            cause: format!(
                "the scene's unit must be one of length, such as \"mm\", not {}",
                quoted(scene.unit.as_str())
            ),
        })?;
        let (mut net, mut bindings) = (Net::new(), Bindings::new(unit));
        self.extend(&mut net, &mut bindings)?;
        self.link(&mut net, &mut bindings)?;
        if index.has_instances() {
            // Instances come to their arguments, and not the other way round.
            let is_drawn = |&id: &GeometryId| !index.is_written(id) && index.shape(scene, id).fixed().is_some();
            net.fit_things((0..index.geometry.len()).map(GeometryId).filter(is_drawn).map(|id| bindings.things[id.0]));
        }
        Ok((net, bindings))
    }

    /// Adds what the index has gained. After a fault, the net and the bindings are of no use.
    pub fn extend(self, net: &mut Net, bindings: &mut Bindings) -> Result<(), Fault> {
        let mut builder = self.builder(net, bindings);
        builder.check_aliases()?;
        builder.add_params()?;
        builder.check_values()?;
        builder.add_geometry()?;
        builder.add_solids()?;
        builder.add_groups()?;
        builder.add_constraints()?;
        builder.add_gauges()?;
        builder.add_calls()
    }

    /// Brings up to date all that goes by whatever is in some feature.
    pub fn link(self, net: &mut Net, bindings: &mut Bindings) -> Result<(), Fault> {
        let mut builder = self.builder(net, bindings);
        builder.link_solids();
        builder.check_folds()?;
        builder.add_modes()?;
        builder.add_motion()
    }

    fn builder<'a>(self, net: &'a mut Net, bindings: &'a mut Bindings) -> Builder<'a>
    where
        Self: 'a,
    {
        let Self { scene, index, bevels } = self;
        let old = bindings.make_room(index);
        let begun_geometry = vec![None; index.geometry.len() - old.geometry];
        Builder {
            scene,
            bevels,
            index,
            net,
            bindings,
            old,
            begun: HashMap::default(),
            begun_geometry,
            depth: 0,
            grouped: OnceCell::new(),
        }
    }
}

impl<'a> Builder<'a> {
    /// The features that have got their items since the last time.
    fn filled(&self) -> impl Iterator<Item = FeatureId> + use<'a> {
        self.index.filled[self.old.filled..].iter().copied()
    }

    fn is_old(&self, id: Id) -> bool {
        match id {
            Id::Geometry(id) => id.0 < self.old.geometry,
            Id::Solid(id) => id.0 < self.old.solids,
            Id::Feature(id) => self.bindings.planes.contains_key(&id),
            Id::Param(_) | Id::Constraint(_) => true,
        }
    }

    /// Makes geometry, a solid or a feature's sketch unless it is there, so that the order of writing does not matter.
    fn ensure(&mut self, id: impl Into<Id>) -> Result<(), Fault> {
        const DEEPEST: usize = 200;
        let id = id.into();
        let begun = *self.begun(id);
        match begun {
            Some(true) => return Ok(()),
            None if self.is_old(id) => {}
            Some(_) => return Err(self.index.fault(id, None, "it is made from itself")),
            None if self.depth == DEEPEST => {
                return Err(self.index.fault(
                    id,
                    None,
                    format!("over {DEEPEST} things wait for it in a row; write it before them"),
                ));
            }
            None => {
                *self.begun(id) = Some(false);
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
        *self.begun(id) = Some(true);
        Ok(())
    }

    /// Whether something is finished, if it has been begun.
    fn begun(&mut self, id: Id) -> &mut Option<bool> {
        match id {
            Id::Geometry(id) if id.0 >= self.old.geometry => &mut self.begun_geometry[id.0 - self.old.geometry],
            _ => self.begun.entry(id).or_default(),
        }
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
        items.into_iter().for_each(|item| self.bindings.named.entry(user).or_default().push(item.into()));
    }

    /// The geometry that an item refers to.
    fn thing(&mut self, user: impl Into<Id>, reference: &Reference) -> Result<Thing, Fault> {
        let (user, path, index) = (user.into(), reference.as_str(), self.index);
        let thing = self.find(index.scope(user), path, |cause| index.fault(user, Some(path), cause))?;
        let instance = index.outwards(index.scope(user)).find(|&outer| index.alias(outer, path).is_some());
        instance.map(|id| self.check_given(id, path)).transpose()?;
        self.note_named(user, [thing]);
        Ok(thing)
    }

    /// Makes sure that a thing is one of some kinds.
    fn expect(&self, id: impl Into<Id>, path: &str, thing: Thing, nouns: &[&str]) -> Result<Thing, Fault> {
        let noun = self.net.pose(thing).noun();
        let cause = || format!("{} is {noun}, not {}", quoted(path), nouns[0]);
        nouns.contains(&noun).then_some(thing).ok_or_else(|| self.index.fault(id, Some(path), cause()))
    }

    fn plane(&mut self, id: impl Into<Id> + Copy, reference: &Reference) -> Result<Thing, Fault> {
        let thing = self.thing(id, reference)?;
        self.expect(id, reference.as_str(), thing, &["a plane"])
    }
}
