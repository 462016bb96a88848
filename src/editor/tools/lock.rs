//! Locks and unlocks geometry.

use bevy_egui::egui::Key;
use egui_phosphor::regular as icon;

use super::{Bench, Tool, ToolEvent, is_active, take_up};
use crate::editor::actions::{Action, Menu, model, plain};
use crate::editor::document::Edit;
use crate::editor::selection::Selection;
use crate::model::{Command, GeometryId, Id, Model};

pub const ACTION: Action = Action::new(Menu::Tools, icon::LOCK_SIMPLE, "Lock geometry", take_up::<Lock>)
    .keys(&[plain(Key::K)])
    .when(|world| model(world).geometries().next().is_some())
    .on_when(is_active::<Lock>)
    .in_toolbar();

#[derive(Default)]
pub struct Lock;

impl Tool for Lock {
    fn handle(&mut self, event: ToolEvent, bench: &mut Bench) {
        if let (ToolEvent::Press, Some(id)) = (event, hovered(bench.model, bench.selection)) {
            bench.edits.push(Edit(Command::Fix(id.into(), !bench.model.geometry(id).is_fixed)));
        }
    }

    fn prompt(&self, model: &Model, selection: &Selection) -> String {
        match hovered(model, selection) {
            Some(id) if model.geometry(id).is_fixed => format!("Click to unlock {}", model.path(id)),
            Some(id) => format!("Click to lock {}", model.path(id)),
            None => "Click a point, curve or face to lock or unlock it. Esc goes back to dragging.".into(),
        }
    }
}

fn hovered(model: &Model, selection: &Selection) -> Option<GeometryId> {
    if let Id::Geometry(id) = selection.hovered.as_ref()?.target.item(model) { Some(id) } else { None }
}
