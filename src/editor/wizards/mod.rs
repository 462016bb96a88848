//! The panels that lead through making templates and instances. The tools stay at hand meanwhile.

mod arrange;
mod library;
mod repeat;
mod template;
mod thumbnail;

pub use self::library::is_from_library;
use bevy::prelude::*;
use egui_phosphor::regular as icon;

use super::Stage;
use super::actions::{Action, Menu, edit, model};
use super::document::{Document, Opened};
use super::gui::AddPainter;
use crate::model::{Command, FeatureId, Rearrangement};

pub const ACTIONS: [Action; 5] = [
    Action::new(Menu::Template, icon::BOOKS, "Library", |world| toggle(world, |_| library::Shelf))
        .hint(|_| Some("Stairs, patterns, the parts of mechanisms, and the scene's own templates"))
        .on_when(|world| world.contains_resource::<library::Shelf>())
        .in_toolbar(),
    Action::new(Menu::Template, icon::STEPS, "Repeat", repeat::start)
        .hint(|_| Some("Copies of anything, up to a count or a plane"))
        .on_when(|world| world.contains_resource::<repeat::Wizard>())
        .in_toolbar(),
    Action::new(Menu::Template, icon::LAYOUT, "Arrange", |world| toggle(world, arrange::Wizard::new))
        .hint(|_| Some("Every way to lay rectangles out in a room"))
        .on_when(|world| world.contains_resource::<arrange::Wizard>()),
    Action::new(Menu::Template, icon::PUZZLE_PIECE, "Make template", |world| toggle(world, template::Form::new))
        .hint(|_| Some("Of the current feature"))
        .when("Select a feature that is not from a template", |world| {
            current(world).is_some_and(|id| id != FeatureId::ROOT && model(world).outermost_call(id).is_none())
        }),
    Action::new(Menu::Template, icon::ARROW_FAT_LINES_UP, "Update the template", |world| {
        current(world).into_iter().for_each(|id| edit(world, Command::Rearrange(Rearrangement::UpdateTemplate(id))));
    })
    .hint(|_| Some("All instances get what the current one has of its own"))
    .when("Select one instance of a template", |world| {
        current(world).and_then(|id| model(world).call(id)).is_some_and(|call| !call.is_row)
    }),
];

pub fn plugin(app: &mut App) {
    app.add_systems(Update, close_all.run_if(on_message::<Opened>).in_set(Stage::Sync));
    app.add_painter(repeat::show).add_painter(arrange::show).add_painter(template::show).add_painter(library::show);
}

pub fn is_any_open(world: &World) -> bool {
    ACTIONS.iter().any(|action| action.is_on(world))
}

fn current(world: &World) -> Option<FeatureId> {
    world.resource::<Document>().current_feature()
}

fn toggle<R: Resource>(world: &mut World, new: fn(&World) -> R) {
    if world.remove_resource::<R>().is_none() {
        world.insert_resource(new(world));
    }
}

fn close_all(world: &mut World) {
    world.remove_resource::<repeat::Wizard>();
    world.remove_resource::<arrange::Wizard>();
    world.remove_resource::<template::Form>();
}
