//! Entities that mirror the model's features, geometry and solids.

use bevy::prelude::*;
use foldhash::{HashMap, HashSet};

use super::Stage;
use super::document::{Document, Regrown, Renumbered};
use super::hull::Hull;
use super::view::Section;
use crate::model::scene::{Entry, Geometry};
use crate::model::{FeatureId, GeometryId, Id, Model};
use crate::solver::{Pose, Thing};

pub fn plugin(app: &mut App) {
    let systems = (
        respawn.run_if(on_message::<Renumbered>.or_eager(on_message::<Regrown>)),
        follow.run_if(resource_changed::<Document>.or_eager(resource_changed::<Section>)),
    );
    app.add_systems(Update, systems.chain().in_set(Stage::Sync));
}

/// What an entity stands for. Its parent stands for the feature that holds it.
#[derive(Component, Clone, Copy, Debug, PartialEq, Eq)]
#[require(Transform, Visibility)]
pub struct Item(pub Id);

/// A point, curve or surface as it is now.
#[derive(Component, Clone, Copy, Debug, PartialEq)]
pub struct Shape {
    pub thing: Thing,
    pub pose: Pose,
    pub is_fixed: bool,
    pub is_construction: bool,
    /// What has gone into a solid is seen and grabbed as a part of that.
    pub is_shown: bool,
}

/// Only instances that have come or gone are touched, unless all has been renumbered.
fn respawn(
    mut commands: Commands,
    document: Res<Document>,
    mut renumbered: MessageReader<Renumbered>,
    mut entities: Local<HashMap<Id, Entity>>,
) {
    let (model, is_all_new) = (document.model(), renumbered.read().count() > 0);
    entities
        .extract_if(|&id, _| is_all_new || !model.exists(id))
        .for_each(|(_, entity)| commands.entity(entity).try_despawn());
    entities.entry(FeatureId::ROOT.into()).or_insert_with(|| commands.spawn(Item(FeatureId::ROOT.into())).id());
    let ids =
        model.features().map(Id::from).chain(model.geometries().map(Id::from)).chain(model.solids().map(Id::from));
    for id in ids {
        let parent = entities[&model.owner(id).into()];
        entities.entry(id).or_insert_with(|| commands.spawn((Item(id), ChildOf(parent))).id());
    }
}

pub fn follow(
    mut commands: Commands,
    (document, section): (Res<Document>, Res<Section>),
    items: Query<(Entity, &Item, Option<&Shape>, Option<&Hull>)>,
    mut absorbed: Local<Option<(u64, Absorbed)>>,
) {
    let model = document.model();
    // A motion changes that only if instances come or go.
    absorbed.take_if(|(growth, _)| !model.is_moving() || *growth != model.growth());
    let (_, absorbed) = absorbed.get_or_insert_with(|| (model.growth(), Absorbed::of(&document)));
    for (entity, &Item(id), old_shape, old_hull) in &items {
        match id {
            Id::Geometry(id) => {
                let view = model.geometry(id);
                let (thing, pose, is_fixed, is_construction) =
                    (view.thing, view.pose, view.is_fixed, view.is_construction);
                let is_away = model.is_hidden(id) || model.is_suppressed(id) || model.is_absent(id);
                let is_shown = !is_away && !absorbed.has(model, id);
                let shape = Shape { thing, pose, is_fixed, is_construction, is_shown };
                if old_shape != Some(&shape) {
                    commands.entity(entity).insert(shape);
                }
            }
            Id::Solid(id) if old_hull.is_none_or(|hull| hull.is_outdated(model.solid(id), section.0)) => {
                match Hull::new(model, id, section.0) {
                    Some(hull) => commands.entity(entity).insert((hull, Visibility::Inherited)),
                    None => commands.entity(entity).remove::<Hull>().insert(Visibility::Hidden),
                };
            }
            _ => {}
        }
    }
}

/// The sketches that the current feature draws in or sweeps.
pub fn sketches_at_hand(document: &Document) -> Vec<FeatureId> {
    let (model, Some(current)) = (document.model(), document.current_feature()) else { return Vec::new() };
    let own = model.solids().filter(|&id| model.owner(id) == current).flat_map(|id| model.profiles(id));
    own.chain([current]).filter_map(|feature| Some(model.sketch(feature)?.feature)).collect()
}

/// The planes, corners and sketches that have gone into solids or frames, but for those at hand.
pub struct Absorbed {
    things: HashSet<Thing>,
    sketches: HashSet<FeatureId>,
}

impl Absorbed {
    fn of(document: &Document) -> Self {
        let model = document.model();
        let sound = || model.solids().filter(|&id| model.solid(id).body.is_ok() && !model.is_hidden(id));
        let handles = sound().flat_map(|id| model.solid(id).handles).filter_map(|handles| handles.first().copied());
        let mut sketches: HashSet<FeatureId> = sound().flat_map(|id| model.profiles(id)).collect();
        let under = sketches.iter().filter_map(|&feature| Some(model.sketch(feature)?.plane));
        let is_elsewhere = |&id: &FeatureId| Some(id) != document.current_feature();
        let frames = model.features().filter(is_elsewhere).filter(|&id| model.mobility(id).is_some());
        let planes = handles.chain(under).chain(frames.flat_map(|id| model.things_named(id).take(3)));
        let polyhedra = sound().filter(|&id| is_elsewhere(&model.owner(id)));
        let corners = polyhedra
            .flat_map(|id| model.solid(id).handles)
            .flat_map(|faces| model.shared_corners(&faces[..faces.len().min(1)]));
        let mut things: HashSet<Thing> =
            planes.filter(|&thing| model.net().frame(thing).is_some()).chain(corners).collect();
        document
            .current_feature()
            .into_iter()
            .flat_map(|id| model.members(id))
            .for_each(|point| _ = things.remove(&point));
        sketches_at_hand(document).iter().for_each(|sketch| _ = sketches.remove(sketch));
        Self { things, sketches }
    }

    fn has(&self, model: &Model, id: GeometryId) -> bool {
        let thing = model.geometry(id).thing;
        match model.net().sketch_of(thing) {
            Some(_) => model.sketch(model.owner(id)).is_some_and(|sketch| self.sketches.contains(&sketch.feature)),
            None => {
                self.things.contains(&thing)
                    || matches!(model.entry(id), Entry::Geometry(Geometry::Edge(..) | Geometry::Corner(..)))
            }
        }
    }
}
