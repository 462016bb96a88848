//! The list of tools and actions.

use bevy::prelude::*;
use bevy_egui::egui::Key;
use egui_phosphor::regular as icon;

use super::{Action, Menu, arranging, asking, control, control_shift, edit, editing, model, shaping, viewing};
use crate::editor::document::Document;
use crate::editor::exchange;
use crate::editor::files::{Departure, Request};
use crate::editor::motion;
use crate::editor::panels::{FindingsList, Palette};
use crate::editor::search::Search;
use crate::editor::selection::Selection;
use crate::editor::tools;
use crate::editor::wizards;
use crate::model::{Command, Current, FeatureId};
use crate::solver::DragMode;

pub const OPEN: Action = Action::new(Menu::File, icon::FOLDER_OPEN, "Open…", |world| leave(world, Departure::Open))
    .keys(&[control(Key::O)])
    .in_toolbar();

pub const PALETTE: Action =
    Action::new(Menu::Tools, icon::MAGNIFYING_GLASS, "Search commands", |world| world.resource_mut::<Palette>().open())
        .keys(&[control(Key::K)]);

pub const PIN: Action = Action::new(Menu::Model, icon::PUSH_PIN, "Pin the current feature", |world| {
    world.resource_mut::<Selection>().is_pinned ^= true;
})
.hint(|_| Some("It stays current whatever is picked"))
.on_when(|world| world.resource::<Selection>().is_pinned);

pub const NO_CURRENT_FEATURE: Action = Action::new(Menu::Model, icon::PROHIBIT, "No current feature", toggle_current)
    .hint(|_| Some("A drag then changes no parameter"))
    .on_when(has_no_current_feature);

/// In the order of the menus.
pub fn all() -> impl Iterator<Item = &'static Action> {
    const SKETCH: &[Action] = &[tools::sketch::ACTION, editing::OPEN_SKETCH, editing::CLOSE_SKETCH];
    const CURVES: &[Action] =
        &[tools::trim::ACTION, tools::reflect::ACTION, tools::project::ACTION, editing::CONSTRUCTION];
    const GROUPS: &[&[Action]] = &[
        FILE_AND_EDIT,
        &arranging::CLIPBOARD,
        &[editing::DELETE, editing::STEP_ON, editing::CANCEL],
        &arranging::TREE,
        &[
            tools::drag::ACTION,
            tools::shift::MOVE,
            tools::shift::TILT,
            tools::lock::ACTION,
            tools::measure::ACTION,
            PALETTE,
        ],
        SKETCH,
        &tools::draw::ACTIONS,
        CURVES,
        &[tools::dimension::ACTION],
        &tools::constrain::ACTIONS,
        &[asking::INFER, editing::FLIP, tools::point::ACTION],
        &tools::datum::ACTIONS,
        &tools::solids::PLANES,
        &shaping::ACTIONS,
        &tools::solids::ACTIONS,
        &wizards::ACTIONS,
        &motion::ACTIONS,
        &motion::IN_CONTEXT,
        &[tools::solids::RIDE],
        DRAG_AND_MODEL,
        &asking::WHY,
        &asking::PANELS,
        viewing::ACTIONS,
    ];
    GROUPS.iter().copied().flatten()
}

/// Those that a right click offers.
pub fn in_context() -> impl Iterator<Item = &'static Action> {
    const GROUPS: &[&[Action]] =
        &[&asking::WHY, &motion::IN_CONTEXT, &arranging::TREE, &arranging::CLIPBOARD, &[editing::DELETE]];
    GROUPS.iter().copied().flatten()
}

const FILE_AND_EDIT: &[Action] = &[
    Action::new(Menu::File, icon::FILE, "New", |world| leave(world, Departure::New)).keys(&[control(Key::N)]),
    OPEN,
    crate::editor::start::ACTION,
    Action::new(Menu::File, icon::ARROW_CLOCKWISE, "Reload", |world| leave(world, Departure::Reload))
        .hint(|_| Some("Reads the file again, and keeps the view"))
        .keys(&[control(Key::R)])
        .when("This scene has no file yet", |world| world.resource::<Document>().file().is_some()),
    Action::new(Menu::File, icon::FLOPPY_DISK, "Save", |world| {
        _ = world.write_message(Request::Save { to: None, then: None })
    })
    .keys(&[control(Key::S)])
    .in_toolbar(),
    Action::new(Menu::File, icon::FLOPPY_DISK_BACK, "Save as…", |world| {
        _ = world.write_message(Request::SaveAs(None))
    })
    .keys(&[control_shift(Key::S)]),
    exchange::IMPORT,
    exchange::EXPORT,
    Action::new(Menu::File, icon::SIGN_OUT, "Quit", |world| leave(world, Departure::Quit)).keys(&[control(Key::Q)]),
    Action::new(Menu::Edit, icon::ARROW_U_UP_LEFT, "Undo", undo)
        .hint(|world| model(world).undo_label())
        .keys(&[control(Key::Z)])
        .when("There is nothing to undo", |world| model(world).undo_label().is_some() || model(world).has_proposal())
        .in_toolbar(),
    Action::new(Menu::Edit, icon::ARROW_U_UP_RIGHT, "Redo", |world| edit(world, Command::Redo))
        .hint(|world| model(world).redo_label())
        .keys(&[control_shift(Key::Z), control(Key::Y)])
        .when("There is nothing to redo", |world| model(world).redo_label().is_some())
        .in_toolbar(),
];

const DRAG_AND_MODEL: &[Action] = &[
    Action::new(Menu::Drag, icon::CROSSHAIR_SIMPLE, "Local drag", |world| {
        edit(world, Command::DragAs(DragMode::Local))
    })
    .hint(|_| Some("The change stays near the pointer"))
    .on_when(|world| model(world).drag_mode() == DragMode::Local)
    .in_toolbar(),
    Action::new(Menu::Drag, icon::LINE_SEGMENTS, "Trailing drag", |world| {
        edit(world, Command::DragAs(DragMode::Trailing))
    })
    .hint(|_| Some("The rest is towed like a chain"))
    .on_when(|world| model(world).drag_mode() == DragMode::Trailing)
    .in_toolbar(),
    Action::new(Menu::Drag, icon::HAND_GRABBING, "Rigid drag", |world| edit(world, Command::DragAs(DragMode::Rigid)))
        .hint(|_| Some("All that is connected shifts as one body"))
        .on_when(|world| model(world).drag_mode() == DragMode::Rigid)
        .in_toolbar(),
    PIN,
    NO_CURRENT_FEATURE,
    Action::new(Menu::Model, icon::STETHOSCOPE, "Conflicts and redundancies", |world| {
        world.resource_mut::<FindingsList>().is_open ^= true;
    })
    .on_when(|world| world.resource::<FindingsList>().is_open)
    .in_toolbar(),
    Action::new(Menu::Model, icon::GIT_FORK, "Other solutions", toggle_search).on_when(is_searching).in_toolbar(),
];

/// A preview is the last thing that was done.
fn undo(world: &mut World) {
    if model(world).has_proposal() { editing::cancel(world) } else { edit(world, Command::Undo) }
}

fn leave(world: &mut World, departure: Departure) {
    world.write_message(Request::Leave(departure));
}

fn has_no_current_feature(world: &World) -> bool {
    model(world).current() == Current::None
}

fn toggle_current(world: &mut World) {
    let current = if has_no_current_feature(world) { Current::Feature(FeatureId::ROOT) } else { Current::None };
    edit(world, Command::MakeCurrent(current));
}

fn is_searching(world: &World) -> bool {
    !matches!(world.resource::<Search>(), Search::Closed)
}

fn toggle_search(world: &mut World) {
    let search = if is_searching(world) { Search::Closed } else { Search::begin(model(world)) };
    world.insert_resource(search);
}
