//! All that can be chosen by name. The menus, the toolbar, the keys and the palette are made from one list.

mod arranging;
mod asking;
mod editing;
mod list;
mod shaping;
mod viewing;

use bevy::prelude::*;
use bevy_egui::egui::{Event, Key, KeyboardShortcut, Modifiers, Popup};

pub use editing::CLOSE_SKETCH;
pub use list::{NO_CURRENT_FEATURE, OPEN, PALETTE, PIN, all, in_context};
pub use viewing::SHORTCUTS;

use super::Stage;
use super::document::{Document, Edit};
use super::files::Question;
use super::gui::Gui;
use super::input::{Pointer, read_inbox};
use super::notice::Notice;
use super::tools::{ActiveTool, Tool, Typing};
use crate::model::{Command, Model};

pub fn plugin(app: &mut App) {
    app.add_message::<Invoke>().init_resource::<arranging::Clipboard>();
    app.add_systems(Update, (read_keys.in_set(Stage::Input).after(read_inbox), carry_out.in_set(Stage::Commands)));
}

#[derive(Message)]
pub struct Invoke(pub Action);

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Menu {
    File,
    Edit,
    Feature,
    Tools,
    Sketch,
    Constrain,
    Space,
    Solid,
    Template,
    Motion,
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
    /// What to do if it cannot.
    pub needs: &'static str,
    submenu: Option<&'static str>,
    is_lit: fn(&World) -> bool,
    effect: Effect,
}

#[derive(Clone, Copy)]
enum Effect {
    Run(fn(&mut World)),
    TakeUp(fn() -> Box<dyn Tool>),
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
            needs: "",
            submenu: None,
            is_lit: |_| false,
            effect: Effect::Run(run),
        }
    }

    pub const fn tool(menu: Menu, icon: &'static str, name: &'static str, tool: fn() -> Box<dyn Tool>) -> Self {
        Self { effect: Effect::TakeUp(tool), ..Self::new(menu, icon, name, |_| {}) }.in_toolbar()
    }

    pub fn is_on(&self, world: &World) -> bool {
        (self.is_lit)(world) || world.resource::<ActiveTool>().name == self.name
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

    pub const fn in_menu_only(self) -> Self {
        Self { is_in_toolbar: false, ..self }
    }

    pub const fn in_submenu(self, title: &'static str) -> Self {
        Self { submenu: Some(title), ..self }
    }

    /// The constraints that are seldom used would make their menu too long.
    pub fn submenu(&self) -> Option<&'static str> {
        self.submenu.or((self.menu == Menu::Constrain && !self.is_in_toolbar).then_some("More"))
    }

    pub const fn when(self, needs: &'static str, suits: fn(&World) -> bool) -> Self {
        Self { suits, needs, ..self }
    }

    pub const fn on_when(self, is_lit: fn(&World) -> bool) -> Self {
        Self { is_lit, ..self }
    }
}

pub const fn plain(key: Key) -> KeyboardShortcut {
    KeyboardShortcut::new(Modifiers::NONE, key)
}

pub const fn control(key: Key) -> KeyboardShortcut {
    KeyboardShortcut::new(Modifiers::COMMAND, key)
}

const fn control_shift(key: Key) -> KeyboardShortcut {
    KeyboardShortcut::new(Modifiers::COMMAND.plus(Modifiers::SHIFT), key)
}

pub fn model(world: &World) -> &Model {
    world.resource::<Document>().model()
}

pub fn edit(world: &mut World, command: Command) {
    world.write_message(Edit(command));
}

fn read_keys(
    mut gui: ResMut<Gui>,
    (question, active, pointer): (Res<Question>, Res<ActiveTool>, Res<Pointer>),
    mut invokes: MessageWriter<Invoke>,
) {
    let context = &gui.context.clone();
    let is_modal = context.memory(|memory| memory.top_modal_layer().is_some());
    if *question != Question::None || is_modal || Popup::is_any_open(context) {
        return;
    }
    for event in &gui.input.events {
        let &Event::Key { key, modifiers, pressed: true, .. } = event else { continue };
        let is_bound = |action: &&Action| {
            action.keys.iter().any(|keys| keys.logical_key == key && modifiers.matches_exact(keys.modifiers))
        };
        let Some(action) = all().find(is_bound) else { continue };
        let is_for_field =
            context.text_edit_focused() && (!modifiers.command || matches!(action.menu, Menu::Edit | Menu::Feature));
        let would_break_gesture = context.input(|input| input.pointer.primary_down()) && key != Key::Escape;
        let is_for_tool = !modifiers.command
            && match active.tool.typing() {
                Typing::Nothing => false,
                Typing::Digits => key.name().starts_with(|first: char| first.is_ascii_digit()),
                Typing::Everything => key != Key::Escape,
            };
        if !is_for_field && !would_break_gesture && !is_for_tool {
            invokes.write(Invoke(*action));
        }
    }
    // Over the view, Tab does not move the focus among the panels.
    if pointer.is_over_view && !context.text_edit_focused() {
        gui.input.events.retain(|event| !matches!(event, Event::Key { key: Key::Tab, pressed: true, .. }));
    }
}

fn carry_out(world: &mut World) {
    let invoked: Vec<Invoke> = world.resource_mut::<Messages<Invoke>>().drain().collect();
    for Invoke(action) in invoked {
        match action.effect {
            // Undoing and deleting are often tried once too often.
            _ if !(action.suits)(world) && action.menu == Menu::Edit => {}
            _ if !(action.suits)(world) => {
                world.insert_resource(Notice::remarking(format!("{}: {}.", action.name, action.needs)))
            }
            Effect::Run(run) => run(world),
            Effect::TakeUp(tool) => {
                edit(world, Command::Cancel);
                world.insert_resource(ActiveTool::new(action.name, tool()));
            }
        }
    }
}
