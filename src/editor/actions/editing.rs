//! The actions that work on the selection and on the open sketch.

use bevy::prelude::*;
use bevy_egui::egui::Key;
use egui_phosphor::regular as icon;

use super::{Action, Menu, edit, model, plain};
use crate::editor::deletion::delete_selected;
use crate::editor::document::Document;
use crate::editor::selection::Selection;
use crate::editor::tools::{ActiveTool, Construction};
use crate::editor::view::Look;
use crate::model::scene::Entry;
use crate::model::{Amendment, Command, Id, SketchView};

pub const DELETE: Action = Action::new(Menu::Edit, icon::TRASH, "Delete", delete_selected)
    .keys(&[plain(Key::Delete), plain(Key::Backspace)])
    .when("Select what is to go", |world| !super::arranging::items(world).is_empty());

pub const CANCEL: Action = Action::new(Menu::Edit, icon::X, "Cancel and deselect", cancel).keys(&[plain(Key::Escape)]);

pub const STEP_ON: Action = Action::new(Menu::Edit, icon::STACK, "Next under the pointer", |world| {
    world.resource_mut::<Selection>().step_on();
})
.keys(&[plain(Key::Tab)]);

pub const OPEN_SKETCH: Action = Action::new(Menu::Sketch, icon::PENCIL_SIMPLE_LINE, "Edit the sketch", open_sketch)
    .hint(|_| Some("Opens the current feature's sketch, and looks at it square on"))
    .when("Select a sketch, or something in one", |world| current_sketch(world).is_some())
    .on_when(is_sketching)
    .in_toolbar();

pub const CLOSE_SKETCH: Action =
    Action::new(Menu::Sketch, icon::CHECK, "Finish the sketch", close_sketch).when("No sketch is open", is_sketching);

pub const CONSTRUCTION: Action = Action::new(Menu::Sketch, icon::CIRCLE_DASHED, "Construction", toggle_construction)
    .hint(|_| Some("Keeps the selected curves, or else those drawn next, out of solids"))
    .keys(&[plain(Key::X)])
    .on_when(|world| world.resource::<Construction>().0)
    .in_toolbar();

pub const FLIP: Action = Action::new(Menu::Constrain, icon::SWAP, "Flip to the other solution", |world| {
    flippable(world).into_iter().for_each(|id| edit(world, Command::Flip(id)));
})
.when("Select one point, curve or constraint", |world| flippable(world).is_some())
.in_toolbar();

/// A tool first drops what it has begun, and only then is put down.
pub fn cancel(world: &mut World) {
    edit(world, Command::Cancel);
    if !world.resource_mut::<ActiveTool>().tool.step_back() {
        world.insert_resource(ActiveTool::default());
    }
    world.resource_mut::<Selection>().selected.clear();
}

fn is_sketching(world: &World) -> bool {
    world.resource::<Selection>().is_sketching
}

fn current_sketch(world: &World) -> Option<SketchView> {
    model(world).sketch(world.resource::<Document>().current_feature()?)
}

fn open_sketch(world: &mut World) {
    world.resource_mut::<Selection>().is_sketching = true;
    world.write_message_batch(current_sketch(world).map(|sketch| Look::Square(sketch.frame.normal, None)));
}

fn close_sketch(world: &mut World) {
    world.insert_resource(ActiveTool::default());
    world.resource_mut::<Selection>().is_sketching = false;
    world.write_message(Look::Askew);
}

fn toggle_construction(world: &mut World) {
    let (model, mut amendment) = (model(world), Amendment::new("Switch construction"));
    let curves = world.resource::<Selection>().selected.iter().filter_map(|target| match target.id {
        Id::Geometry(id) => Some((id, model.geometry(id).is_construction)),
        _ => None,
    });
    let mut wanted = None;
    for (id, is_construction) in curves {
        if let Entry::Geometry(mut geometry) = model.entry(id)
            && let Some(flag) = geometry.construction_mut()
        {
            *flag = *wanted.get_or_insert(!is_construction);
            amendment.put(&model.reference(id), geometry);
        }
    }
    match wanted {
        Some(_) => edit(world, Command::Amend(amendment)),
        None => world.resource_mut::<Construction>().0 ^= true,
    }
}

fn flippable(world: &World) -> Option<Id> {
    let [target] = &world.resource::<Selection>().selected[..] else { return None };
    matches!(target.id, Id::Geometry(_) | Id::Constraint(_)).then_some(target.id)
}
