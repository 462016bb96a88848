//! Tools: state machines that turn the pointer and the keys into edits.
//!
//! A tool is one file with a [`Tool`] and the [`Action`](super::actions::Action) that takes it up. Listing that action
//! puts it in the menus, the toolbar and the palette, and gives it its key.

pub mod constrain;
pub mod datum;
pub mod dimension;
pub mod drag;
pub mod draw;
mod guide;
pub mod handle;
pub mod instance;
pub mod lock;
pub mod measure;
mod picking;
pub mod point;
pub mod project;
pub mod reflect;
pub mod shift;
pub mod sketch;
pub mod solids;
pub mod trim;

use bevy::ecs::system::SystemParam;
use bevy::prelude::*;
use bevy_egui::egui::{self, Key, PointerButton, ScrollArea, Ui};

pub use self::guide::Guide;
use super::Stage;
use super::document::{Document, Edit, Opened};
use super::gui::Gui;
use super::input::{Keyboard, Pointer};
use super::notice::Notice;
use super::panels::right_panel;
use super::selection::{Selection, Target};
use super::view::{Aids, Fit, Look, Picker, Viewpoint};
use crate::model::{Amendment, Command, Model};

pub fn plugin(app: &mut App) {
    app.init_resource::<ActiveTool>().init_resource::<Construction>().add_message::<Chosen>();
    app.add_systems(Update, feed_tool.in_set(Stage::Tools));
    let put_down = |mut tool: ResMut<ActiveTool>| *tool = default();
    app.add_systems(Update, (put_down.run_if(on_message::<Opened>), show_aids).chain().in_set(Stage::Sync));
}

pub trait Tool: Send + Sync + 'static {
    fn handle(&mut self, event: ToolEvent, bench: &mut Bench);

    /// What to do next, in words.
    fn prompt(&self, model: &Model, selection: &Selection) -> String;

    /// What a click on a target would take, if anything.
    fn aim(&self, model: &Model, selection: &Selection, target: Target) -> Option<Target>;

    /// Draws its preview.
    fn draw(&mut self, _ui: &mut Ui, _bench: &mut Bench) {}

    /// Whether it needs the panel on the right.
    fn has_form(&self) -> bool {
        false
    }

    fn show_form(&mut self, _ui: &mut Ui, _bench: &mut Bench) {}

    /// Takes what was clicked in the tree, and says whether it has.
    fn choose(&mut self, _target: &Target, _bench: &mut Bench) -> bool {
        false
    }

    /// Drops what it has begun, and says whether there was anything.
    fn step_back(&mut self) -> bool {
        false
    }

    fn typing(&self) -> Typing {
        Typing::Nothing
    }

    fn aids(&self, _selection: &Selection) -> Aids {
        Aids::default()
    }
}

/// The keys that go to a tool, and are no shortcuts meanwhile.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Typing {
    Nothing,
    Digits,
    Everything,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ToolEvent<'a> {
    /// It has been taken up.
    Start,
    Press,
    Move,
    Release,
    Text(&'a str),
    Key(Key),
}

/// A row of the tree has been clicked.
#[derive(Message)]
pub struct Chosen(pub Target);

/// Whether what is drawn is construction geometry.
#[derive(Resource, Default)]
pub struct Construction(pub bool);

/// What a tool works with.
#[derive(SystemParam)]
pub struct Bench<'w, 's> {
    pub document: Res<'w, Document>,
    pub view: Res<'w, Viewpoint>,
    pub pointer: Res<'w, Pointer>,
    pub construction: Res<'w, Construction>,
    pub picker: Picker<'w, 's>,
    pub selection: ResMut<'w, Selection>,
    pub notice: ResMut<'w, Notice>,
    pub edits: MessageWriter<'w, Edit>,
    pub looks: MessageWriter<'w, Look>,
    pub fits: MessageWriter<'w, Fit>,
    /// The tool that is to take over.
    next: Local<'s, Option<ActiveTool>>,
}

impl Bench<'_, '_> {
    pub fn model(&self) -> &Model {
        self.document.model()
    }

    pub fn send(&mut self, command: Command) {
        self.edits.write(Edit(command));
    }

    /// Makes an amendment, or says why there is none. Says whether there was one.
    pub fn amend(&mut self, amendment: Result<Amendment, String>) -> bool {
        amendment.map(|it| self.send(Command::Amend(it))).map_err(|why| *self.notice = Notice::saying(why)).is_ok()
    }

    pub fn hovered(&self) -> Option<Target> {
        self.selection.hovered.as_ref().map(|hit| hit.target.clone())
    }

    /// Goes back to selecting and dragging.
    pub fn put_down(&mut self) {
        *self.next = Some(default());
    }

    pub fn take_up(&mut self, tool: impl Tool) {
        *self.next = Some(ActiveTool::new("", Box::new(tool)));
    }
}

#[derive(Resource)]
pub struct ActiveTool {
    /// That of its action.
    pub name: &'static str,
    pub tool: Box<dyn Tool>,
    /// It starts a frame late, when the model has taken what the tool before it sent.
    has_started: bool,
    successor: Option<Box<Self>>,
}

impl ActiveTool {
    pub fn new(name: &'static str, tool: Box<dyn Tool>) -> Self {
        Self { name, tool, has_started: false, successor: None }
    }

    fn hand_over(&mut self, bench: &mut Bench) {
        if let Some(next) = bench.next.take().or(self.successor.take().map(|next| *next)) {
            *self = next;
        }
    }
}

impl Default for ActiveTool {
    fn default() -> Self {
        Self::new(drag::ACTION.name, Box::new(drag::Drag::default()))
    }
}

fn feed_tool(
    keyboard: Res<Keyboard>,
    mut chosen: MessageReader<Chosen>,
    mut active: ResMut<ActiveTool>,
    mut bench: Bench,
) {
    if !std::mem::replace(&mut active.has_started, true) {
        active.tool.handle(ToolEvent::Start, &mut bench);
    }
    for Chosen(target) in chosen.read() {
        match active.tool.choose(target, &mut bench) {
            true => {}
            false if bench.pointer.modifiers.shift || bench.pointer.modifiers.command => {
                bench.selection.toggle(target.clone())
            }
            false => _ = bench.edits.write_batch(bench.selection.pick(bench.document.model(), target.clone())),
        }
    }
    let pointed = match (bench.pointer.pressed, bench.pointer.released) {
        (Some(PointerButton::Primary), _) => Some(ToolEvent::Press),
        (_, Some(PointerButton::Primary)) => Some(ToolEvent::Release),
        _ => (bench.pointer.moved != egui::Vec2::ZERO).then_some(ToolEvent::Move),
    };
    let typed = keyboard.0.iter().filter_map(|event| match event {
        egui::Event::Text(text) => Some(ToolEvent::Text(text)),
        &egui::Event::Key { key, .. } => Some(ToolEvent::Key(key)),
        _ => None,
    });
    pointed.into_iter().chain(typed).for_each(|event| active.tool.handle(event, &mut bench));
    active.hand_over(&mut bench);
}

fn show_aids(active: Res<ActiveTool>, selection: Res<Selection>, mut aids: ResMut<Aids>) {
    let wanted = active.tool.aids(&selection);
    aids.set_if_neq(Aids { axes: wanted.axes || selection.is_sketching, ..wanted });
}

pub fn show_form(InMut(ui): InMut<Ui>, mut active: ResMut<ActiveTool>, mut bench: Bench) {
    if active.tool.has_form() {
        right_panel(ui).show(ui, |ui| {
            ScrollArea::vertical().auto_shrink(false).show(ui, |ui| active.tool.show_form(ui, &mut bench));
        });
        // The parameters get the panel back in the next frame, and not as well in this one.
        active.successor = bench.next.take().map(Box::new);
    }
}

pub fn show(InMut(ui): InMut<Ui>, gui: Res<Gui>, mut active: ResMut<ActiveTool>, mut bench: Bench) {
    active.tool.draw(ui, &mut bench);
    active.hand_over(&mut bench);
    if !active.has_started {
        gui.context.request_repaint();
    }
}
