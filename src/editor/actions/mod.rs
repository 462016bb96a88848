//! All that can be chosen by name. The menus, the toolbar, the keys and the palette are made from one list.

mod list;

use bevy::prelude::*;
use bevy_egui::egui::{Event, Key, KeyboardShortcut, Modifiers, Popup};

pub use list::{ACTIONS, NO_CURRENT_FEATURE, OPEN, PALETTE, PIN};

use super::Stage;
use super::document::Document;
use super::files::Question;
use super::gui::Gui;
use super::input::read_inbox;
use crate::model::Model;

pub fn plugin(app: &mut App) {
    app.add_message::<Invoke>();
    app.add_systems(Update, (read_keys.in_set(Stage::Input).after(read_inbox), carry_out.in_set(Stage::Commands)));
}

#[derive(Message)]
pub struct Invoke(pub Action);

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Menu {
    File,
    Edit,
    Tools,
    Drag,
    Model,
    View,
}

#[derive(Clone, Copy)]
pub struct Action {
    pub menu: Menu,
    pub icon: &'static str,
    pub name: &'static str,
    /// What the name leaves unsaid.
    pub hint: fn(&World) -> Option<&str>,
    pub keys: &'static [KeyboardShortcut],
    pub is_in_toolbar: bool,
    /// Whether it can be used on the model and the selection as they are.
    pub suits: fn(&World) -> bool,
    pub is_on: fn(&World) -> bool,
    run: fn(&mut World),
}

impl Action {
    pub const fn new(menu: Menu, icon: &'static str, name: &'static str, run: fn(&mut World)) -> Self {
        Self {
            menu,
            icon,
            name,
            hint: |_| None,
            keys: &[],
            is_in_toolbar: false,
            suits: |_| true,
            is_on: |_| false,
            run,
        }
    }

    pub const fn hint(self, hint: fn(&World) -> Option<&str>) -> Self {
        Self { hint, ..self }
    }

    pub const fn keys(self, keys: &'static [KeyboardShortcut]) -> Self {
        Self { keys, ..self }
    }

    pub const fn in_toolbar(self) -> Self {
        Self { is_in_toolbar: true, ..self }
    }

    pub const fn when(self, suits: fn(&World) -> bool) -> Self {
        Self { suits, ..self }
    }

    pub const fn on_when(self, is_on: fn(&World) -> bool) -> Self {
        Self { is_on, ..self }
    }
}

pub const fn plain(key: Key) -> KeyboardShortcut {
    KeyboardShortcut::new(Modifiers::NONE, key)
}

pub fn model(world: &World) -> &Model {
    world.resource::<Document>().model()
}

fn read_keys(gui: Res<Gui>, question: Res<Question>, mut invokes: MessageWriter<Invoke>) {
    let context = &gui.context;
    let is_modal = context.memory(|memory| memory.top_modal_layer().is_some());
    if *question != Question::None || is_modal || Popup::is_any_open(context) {
        return;
    }
    for event in &gui.input.events {
        let &Event::Key { key, modifiers, pressed: true, .. } = event else { continue };
        let is_bound = |action: &&Action| {
            action.keys.iter().any(|keys| keys.logical_key == key && modifiers.matches_exact(keys.modifiers))
        };
        let Some(action) = ACTIONS.iter().find(is_bound) else { continue };
        let is_for_field = context.text_edit_focused() && (!modifiers.command || action.menu == Menu::Edit);
        let would_break_gesture = context.input(|input| input.pointer.primary_down()) && key != Key::Escape;
        if !is_for_field && !would_break_gesture {
            invokes.write(Invoke(*action));
        }
    }
}

fn carry_out(world: &mut World) {
    let invoked: Vec<Invoke> = world.resource_mut::<Messages<Invoke>>().drain().collect();
    for Invoke(action) in invoked {
        if (action.suits)(world) {
            (action.run)(world);
        }
    }
}
