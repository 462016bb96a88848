//! Selects with a click, and pulls with a drag.

use bevy_egui::egui::{Key, Pos2};
use egui_phosphor::regular as icon;
use nalgebra::Point3;

use super::guide::Guide;
use super::{Bench, Tool, ToolEvent, is_active, take_up};
use crate::editor::actions::{Action, Menu, plain};
use crate::editor::document::Edit;
use crate::editor::selection::{Hit, Selection};
use crate::editor::view::Viewpoint;
use crate::model::{Command, Model};

/// How far the pointer may slip in a click, in points.
const SLIP: f32 = 4.0;

pub const ACTION: Action = Action::new(Menu::Tools, icon::CURSOR, "Select and drag", take_up::<Drag>)
    .keys(&[plain(Key::S)])
    .on_when(is_active::<Drag>)
    .in_toolbar();

#[derive(Default)]
pub enum Drag {
    #[default]
    Idle,
    Pressed(Hit, Pos2),
    Pulling(Guide),
}

impl Tool for Drag {
    fn handle(&mut self, event: ToolEvent, bench: &mut Bench) {
        let at = bench.pointer.at;
        match (event, &*self) {
            (ToolEvent::Press, _) => match bench.selection.hovered.clone() {
                Some(hit) => {
                    bench.edits.extend(bench.selection.pick(bench.model, hit.target.clone()));
                    *self = Self::Pressed(hit, at);
                }
                None => bench.selection.selected = None,
            },
            (ToolEvent::Move, Self::Pressed(hit, from)) if from.distance(at) > SLIP => {
                bench.edits.push(Edit(Command::Grab(hit.target.things.clone(), hit.at)));
                *self = Self::Pulling(Guide::new(bench.model, bench.view, hit, *from));
                self.handle(event, bench);
            }
            (ToolEvent::Move, Self::Pulling(guide)) => {
                let place = guide.follow(bench.view, at, !bench.pointer.modifiers.alt);
                bench.edits.extend(place.map(|place| Edit(Command::Pull(place))));
            }
            (ToolEvent::Move, _) => {}
            (ToolEvent::Release, state) => {
                bench.edits.extend(matches!(state, Self::Pulling(_)).then_some(Edit(Command::Release)));
                *self = Self::Idle;
            }
        }
    }

    fn prompt(&self, model: &Model, selection: &Selection) -> String {
        match (self, &selection.hovered) {
            (Self::Idle, None) => {
                "Drag a face, edge, corner or point. Right button orbits, middle pans, wheel zooms.".into()
            }
            (Self::Idle, Some(hit)) | (Self::Pressed(hit, _), _) => format!("Drag to move {}", hit.target.name(model)),
            (Self::Pulling(_), _) => "Let go to keep this. Esc puts it back. Hold Alt to move without snapping.".into(),
        }
    }

    fn guidelines(&self, view: &Viewpoint) -> Vec<[Point3<f64>; 2]> {
        if let Self::Pulling(guide) = self { guide.lines(view) } else { Vec::new() }
    }
}
