//! Entities that mirror the model's features, geometry and solids.

use std::collections::{HashMap, HashSet};

use bevy::prelude::*;

use super::Stage;
use super::document::{Document, Opened};
use super::hull::Hull;
use crate::model::{FeatureId, Id, Model};
use crate::solver::{Pose, Thing};

pub fn plugin(app: &mut App) {
    let systems = (respawn.run_if(on_message::<Opened>), follow.run_if(resource_changed::<Document>));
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
    /// A plane that bounds a solid is seen and grabbed as that solid's face.
    pub is_face: bool,
}

fn respawn(mut commands: Commands, document: Res<Document>, roots: Query<Entity, (With<Item>, Without<ChildOf>)>) {
    roots.iter().for_each(|root| commands.entity(root).despawn());
    let model = document.model();
    let mut entities = HashMap::from([(Id::from(FeatureId::ROOT), commands.spawn(Item(FeatureId::ROOT.into())).id())]);
    for feature in model.features() {
        let parent = entities[&feature.into()];
        for id in model.feature(feature).items.into_iter().filter(|id| !matches!(id, Id::Constraint(_))) {
            entities.insert(id, commands.spawn((Item(id), ChildOf(parent))).id());
        }
    }
}

pub fn follow(
    mut commands: Commands,
    document: Res<Document>,
    items: Query<(Entity, &Item, Option<&Shape>, Option<&Hull>)>,
) {
    let model = document.model();
    let faces = planes_with_faces(model);
    for (entity, &Item(id), old_shape, old_hull) in &items {
        match id {
            Id::Geometry(id) => {
                let view = model.geometry(id);
                let is_face = matches!(view.pose, Pose::Plane(_)) && faces.contains(&view.thing);
                let shape = Shape { thing: view.thing, pose: view.pose, is_fixed: view.is_fixed, is_face };
                if old_shape != Some(&shape) {
                    commands.entity(entity).insert(shape);
                }
            }
            Id::Solid(id) if old_hull.is_none_or(|hull| hull.version != model.solid(id).version) => {
                match Hull::new(model, id) {
                    Some(hull) => commands.entity(entity).insert((hull, Visibility::Inherited)),
                    None => commands.entity(entity).remove::<Hull>().insert(Visibility::Hidden),
                };
            }
            _ => {}
        }
    }
}

fn planes_with_faces(model: &Model) -> HashSet<Thing> {
    let solids = model.solids().map(|id| model.solid(id));
    solids.flat_map(|solid| solid.body).flat_map(|body| body.faces()).filter_map(|face| model.handle(face)).collect()
}
