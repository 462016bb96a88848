//! Turns the window's events into egui's, in the order in which they happened.
//!
//! bevy_egui sorts a frame's events by kind, and so reads a Ctrl+Z that fits into one slow frame as a plain Z.

use bevy::input::keyboard::{Key, KeyboardInput};
use bevy::input::mouse::MouseScrollUnit;
use bevy::prelude::*;
use bevy::window::WindowEvent;
use bevy_egui::EguiClipboard;
use bevy_egui::egui::{self, Event, Modifiers, MouseWheelUnit, PointerButton, Pos2, TouchPhase};
use bevy_egui::helpers::{bevy_to_egui_key, bevy_to_egui_physical_key, vec2_into_egui_pos2};

use crate::editor::Stage;
use crate::editor::files::Request;
use crate::editor::input::Inbox;

pub fn plugin(app: &mut App) {
    app.add_systems(Update, translate.before(Stage::Input));
}

fn translate(
    mut events: MessageReader<WindowEvent>,
    mut clipboard: ResMut<EguiClipboard>,
    (mut inbox, mut requests): (ResMut<Inbox>, MessageWriter<Request>),
    (mut pos, mut modifiers): (Local<Pos2>, Local<Modifiers>),
) {
    for event in events.read() {
        let translated = match event {
            WindowEvent::CursorMoved(moved) => {
                *pos = vec2_into_egui_pos2(moved.position);
                Event::PointerMoved(*pos)
            }
            WindowEvent::CursorLeft(_) => Event::PointerGone,
            WindowEvent::MouseButtonInput(input) => {
                let button = match input.button {
                    MouseButton::Left => PointerButton::Primary,
                    MouseButton::Right => PointerButton::Secondary,
                    MouseButton::Middle => PointerButton::Middle,
                    _ => continue,
                };
                Event::PointerButton { pos: *pos, button, pressed: input.state.is_pressed(), modifiers: *modifiers }
            }
            WindowEvent::MouseWheel(wheel) => Event::MouseWheel {
                unit: if wheel.unit == MouseScrollUnit::Line { MouseWheelUnit::Line } else { MouseWheelUnit::Point },
                delta: egui::vec2(wheel.x, wheel.y),
                phase: TouchPhase::Move,
                modifiers: *modifiers,
            },
            WindowEvent::PinchGesture(pinch) => Event::Zoom(pinch.0.exp()),
            WindowEvent::WindowFocused(focus) if focus.focused => Event::WindowFocused(true),
            WindowEvent::KeyboardFocusLost(_) => {
                *modifiers = Modifiers::NONE;
                Event::ModifiersChanged(*modifiers)
            }
            WindowEvent::FileDragAndDrop(FileDragAndDrop::DroppedFile { path_buf, .. }) => {
                requests.write(Request::Take(path_buf.clone()));
                continue;
            }
            WindowEvent::KeyboardInput(input) => {
                inbox.0.extend(key_events(input, &mut modifiers, &mut clipboard));
                continue;
            }
            _ => continue,
        };
        inbox.0.push_back(translated);
    }
}

fn key_events(input: &KeyboardInput, modifiers: &mut Modifiers, clipboard: &mut EguiClipboard) -> Vec<Event> {
    let (pressed, before) = (input.state.is_pressed(), *modifiers);
    // Shift turns Alt into Meta on some keyboards, so Alt is also known by its place.
    match (&input.logical_key, input.key_code) {
        (Key::Shift, _) | (_, KeyCode::ShiftLeft | KeyCode::ShiftRight) => modifiers.shift = pressed,
        (Key::Control, _) => modifiers.ctrl = pressed,
        (Key::Alt, _) | (_, KeyCode::AltLeft) => modifiers.alt = pressed,
        (Key::Super, _) => modifiers.mac_cmd = pressed && cfg!(target_os = "macos"),
        _ => {}
    }
    modifiers.command = if cfg!(target_os = "macos") { modifiers.mac_cmd } else { modifiers.ctrl };
    if *modifiers != before {
        return vec![Event::ModifiersChanged(*modifiers)];
    }
    let physical_key = bevy_to_egui_physical_key(&input.key_code);
    let key = bevy_to_egui_key(&input.logical_key).or(physical_key);
    let meaning = match (modifiers.command, key) {
        _ if !pressed => None,
        (true, Some(egui::Key::C)) => Some(Event::Copy),
        (true, Some(egui::Key::X)) => Some(Event::Cut),
        (true, Some(egui::Key::V)) => clipboard.get_text().map(Event::Paste),
        (true, _) => None,
        (false, _) => input
            .text
            .as_ref()
            .filter(|text| !text.contains(char::is_control))
            .map(|text| Event::Text(text.to_string())),
    };
    let stroke = key.map(|key| Event::Key { key, physical_key, pressed, repeat: false, modifiers: *modifiers });
    stroke.into_iter().chain(meaning).collect()
}
