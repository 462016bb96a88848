//! Deals out input events to frames, and says what the pointer does in the view.

use std::collections::VecDeque;

use bevy::prelude::*;
use bevy_egui::egui::{self, Event, Key, Modifiers, MouseWheelUnit, Order, PointerButton, Popup, Pos2};

use super::Stage;
use super::gui::Gui;
use super::view::Viewpoint;

/// How much one notch of the wheel magnifies.
const ZOOM_PER_NOTCH: f32 = 1.2;
const POINTS_PER_NOTCH: f32 = 50.0;
/// The strip along a panel in which the pointer resizes it.
const PANEL_GRIP: f32 = 4.0;

pub fn plugin(app: &mut App) {
    app.init_resource::<Inbox>()
        .init_resource::<Keyboard>()
        .init_resource::<Pointer>()
        .add_systems(Update, read_inbox.in_set(Stage::Input));
}

/// The events that no frame has seen yet.
#[derive(Resource, Default)]
pub struct Inbox(pub VecDeque<Event>);

impl Inbox {
    /// A button or a command key gets a frame to itself. So however slow frames are, a press finds what was hovered,
    /// a release finds what was dragged, and typing finds the field that was opened.
    /// Outside a field, so does each character, as it may open one.
    fn next_frame(&mut self, is_in_field: bool) -> Vec<Event> {
        let stands_alone = |event: &Event| match event {
            Event::Key { pressed: true, key, modifiers, .. } => {
                modifiers.command || matches!(key, Key::Enter | Key::Escape | Key::Tab)
            }
            _ => matches!(event, Event::PointerButton { .. }),
        };
        let count = self.0.iter().position(stands_alone).map_or(self.0.len(), |at| at.max(1));
        let first_text = self.0.iter().take(count).position(|event| !is_in_field && matches!(event, Event::Text(_)));
        self.0.drain(..first_text.map_or(count, |at| at + 1)).collect()
    }
}

/// The keys that have gone down in this frame and the text that they make, unless a field or dialog has them.
#[derive(Resource, Default)]
pub struct Keyboard(pub Vec<Event>);

/// The pointer in this frame. Presses, scrolling and zooming count only over the view.
#[derive(Resource, Clone, Copy, Default)]
pub struct Pointer {
    pub at: Pos2,
    pub is_in_window: bool,
    pub is_over_view: bool,
    pub modifiers: Modifiers,
    pub moved: egui::Vec2,
    pub pressed: Option<PointerButton>,
    pub released: Option<PointerButton>,
    /// Two fingers on a touchpad.
    pub scrolled: egui::Vec2,
    /// The logarithm of the magnification.
    pub zoomed: f32,
}

pub fn read_inbox(
    mut inbox: ResMut<Inbox>,
    mut gui: ResMut<Gui>,
    view: Res<Viewpoint>,
    mut pointer: ResMut<Pointer>,
    mut keyboard: ResMut<Keyboard>,
) {
    let mut now =
        Pointer { at: pointer.at, is_in_window: pointer.is_in_window, modifiers: pointer.modifiers, ..default() };
    gui.input.events = inbox.next_frame(gui.context.text_edit_focused());
    for event in &gui.input.events {
        match *event {
            Event::PointerMoved(at) => (now.at, now.is_in_window) = (at, true),
            Event::PointerGone => now.is_in_window = false,
            Event::ModifiersChanged(modifiers) => now.modifiers = modifiers,
            Event::PointerButton { button, pressed: true, .. } => now.pressed = Some(button),
            Event::PointerButton { button, pressed: false, .. } => now.released = Some(button),
            Event::MouseWheel { unit: MouseWheelUnit::Point, delta, modifiers, .. } if modifiers.command => {
                now.zoomed += delta.y / POINTS_PER_NOTCH * ZOOM_PER_NOTCH.ln();
            }
            Event::MouseWheel { unit: MouseWheelUnit::Point, delta, .. } => now.scrolled += delta,
            Event::MouseWheel { delta, .. } => now.zoomed += delta.y * ZOOM_PER_NOTCH.ln(),
            Event::Zoom(factor) => now.zoomed += factor.ln(),
            _ => {}
        }
    }
    let context = &gui.context;
    let is_modal = context.memory(|memory| memory.top_modal_layer().is_some()) || Popup::is_any_open(context);
    let is_covered = is_modal || context.layer_id_at(now.at).is_some_and(|layer| layer.order != Order::Background);
    let is_typed = |event: &&Event| matches!(event, Event::Text(_) | Event::Key { pressed: true, .. });
    let are_keys_free = !is_modal && !context.text_edit_focused();
    keyboard.0 = gui.input.events.iter().filter(is_typed).filter(|_| are_keys_free).cloned().collect();
    now.moved = now.at - pointer.at;
    now.is_over_view = now.is_in_window && !is_covered && view.free.shrink(PANEL_GRIP).contains(now.at);
    *pointer = if now.is_over_view { now } else { Pointer { pressed: None, scrolled: default(), zoomed: 0.0, ..now } };
    if !inbox.0.is_empty() {
        context.request_repaint();
    }
}
