//! Tools: state machines that turn the left button into edits.
//!
//! A tool is one file with a [`Tool`] and the [`Action`](super::actions::Action) that says when it suits and takes it
//! up. Listing that action puts it in the menus, the toolbar and the palette, and gives it its key.

pub mod drag;
mod guide;
pub mod lock;

use std::any::Any;

use bevy::prelude::*;
use bevy_egui::egui::{self, PointerButton};
use nalgebra::Point3;

use super::Stage;
use super::document::{Document, Edit, Opened};
use super::input::Pointer;
use super::selection::Selection;
use super::view::Viewpoint;
use crate::model::Model;

pub fn plugin(app: &mut App) {
    app.init_resource::<ActiveTool>().add_systems(Update, feed_tool.in_set(Stage::Tools));
    let put_down = |mut tool: ResMut<ActiveTool>| *tool = default();
    app.add_systems(Update, put_down.run_if(on_message::<Opened>).in_set(Stage::Sync));
}

pub trait Tool: Any + Send + Sync {
    fn handle(&mut self, event: ToolEvent, bench: &mut Bench);

    /// What to do next, in words.
    fn prompt(&self, model: &Model, selection: &Selection) -> String;

    /// Lines that help to aim.
    fn guidelines(&self, _view: &Viewpoint) -> Vec<[Point3<f64>; 2]> {
        Vec::new()
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ToolEvent {
    Press,
    Move,
    Release,
}

/// What a tool works with.
pub struct Bench<'a> {
    pub model: &'a Model,
    pub view: &'a Viewpoint,
    pub pointer: &'a Pointer,
    pub selection: &'a mut Selection,
    pub edits: Vec<Edit>,
}

#[derive(Resource)]
pub struct ActiveTool(pub Box<dyn Tool>);

impl Default for ActiveTool {
    fn default() -> Self {
        Self(Box::new(drag::Drag::default()))
    }
}

fn take_up<T: Tool + Default>(world: &mut World) {
    world.insert_resource(ActiveTool(Box::new(T::default())));
}

fn is_active<T: Tool>(world: &World) -> bool {
    (&*world.resource::<ActiveTool>().0 as &dyn Any).is::<T>()
}

fn feed_tool(
    (pointer, view, document): (Res<Pointer>, Res<Viewpoint>, Res<Document>),
    mut tool: ResMut<ActiveTool>,
    mut selection: ResMut<Selection>,
    mut edits: MessageWriter<Edit>,
) {
    let event = match (pointer.pressed, pointer.released) {
        (Some(PointerButton::Primary), _) => ToolEvent::Press,
        (_, Some(PointerButton::Primary)) => ToolEvent::Release,
        _ if pointer.moved != egui::Vec2::ZERO => ToolEvent::Move,
        _ => return,
    };
    let mut bench =
        Bench { model: document.model(), view: &view, pointer: &pointer, selection: &mut selection, edits: Vec::new() };
    tool.0.handle(event, &mut bench);
    edits.write_batch(bench.edits);
}
