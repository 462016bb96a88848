//! The actions that make polyhedra and groups of what is selected.

use bevy::prelude::*;
use egui_phosphor::regular as icon;

use super::{Action, Menu, edit, model};
use crate::editor::document::Document;
use crate::editor::drafting::{groups, polyhedra};
use crate::editor::notice::Notice;
use crate::editor::selection::Selection;
use crate::editor::tools::sketch::home_of_new_features;
use crate::model::{Amendment, Command, FeatureId, Id, SolidId};
use crate::solver::Thing;

pub const ACTIONS: [Action; 4] = [
    Action::new(Menu::Space, icon::POLYGON, "Convex hull", |world| {
        amend(world, polyhedra::hull(model(world), home_of_new_features(model(world)), &points(world)));
    })
    .hint(|_| Some("A polyhedron around four or more selected points"))
    .when("Select four or more points", |world| points(world).len() > 3)
    .in_toolbar(),
    Action::new(Menu::Space, icon::CUBE_TRANSPARENT, "Make an editable polyhedron", |world| {
        let made = solid(world).map(|id| polyhedra::of_solid(model(world), home_of_new_features(model(world)), id));
        made.into_iter().for_each(|made| amend(world, made));
    })
    .hint(|_| Some("Frees the corners and faces of the selected solid, and suppresses the original"))
    .when("Select a solid that has only flat faces", |world| solid(world).is_some()),
    Action::new(Menu::Space, icon::BOUNDING_BOX, "Group of points", |world| {
        amend(world, Ok(groups::new_group(model(world), home_of_new_features(model(world)), &points(world))));
    })
    .hint(|_| Some("A frame that holds the selected points, and can be stretched and turned"))
    .when("Select two or more points", |world| points(world).len() > 1)
    .in_toolbar(),
    Action::new(Menu::Space, icon::PLUS_MINUS, "Add to or take out of the group", |world| {
        let made = group(world).and_then(|id| groups::toggle_members(model(world), id, &points(world)));
        made.into_iter().for_each(|made| amend(world, Ok(made)));
    })
    .when("Select points, and with Shift their group in the tree", |world| {
        group(world).is_some() && !points(world).is_empty()
    }),
];

fn points(world: &World) -> Vec<Thing> {
    let (model, group) = (model(world), group(world).map(Id::from));
    let selected =
        world.resource::<Selection>().selected.iter().filter(|target| Some(target.id) != group).cloned().collect();
    Selection { selected, ..default() }.points(model)
}

fn solid(world: &World) -> Option<SolidId> {
    world
        .resource::<Selection>()
        .selected
        .iter()
        .find_map(|target| if let Id::Solid(id) = target.id { Some(id) } else { None })
}

/// One that is selected, or else current.
fn group(world: &World) -> Option<FeatureId> {
    let selected = world.resource::<Selection>().selected.iter();
    let features = selected.filter_map(|target| if let Id::Feature(id) = target.id { Some(id) } else { None });
    features.chain(world.resource::<Document>().current_feature()).find(|&id| model(world).mobility(id).is_some())
}

fn amend(world: &mut World, amendment: Result<Amendment, String>) {
    match amendment {
        Ok(amendment) => edit(world, Command::Amend(amendment)),
        Err(why) => world.insert_resource(Notice::saying(why)),
    }
}
