//! Locks and unlocks geometry.

use bevy_egui::egui::Key;
use egui_phosphor::regular as icon;

use super::{Bench, Tool, ToolEvent};
use crate::editor::actions::{Action, Menu, model, plain};
use crate::editor::selection::{Selection, Target};
use crate::model::{Command, GeometryId, Id, Model};

pub const ACTION: Action = Action::tool(Menu::Tools, icon::LOCK_SIMPLE, "Lock geometry", || Box::new(Lock))
    .keys(&[plain(Key::K)])
    .when("Draw something first", |world| model(world).geometries().next().is_some());

struct Lock;

impl Tool for Lock {
    fn handle(&mut self, event: ToolEvent, bench: &mut Bench) {
        if let (ToolEvent::Press, Some(id)) = (event, hovered(bench.model(), &bench.selection)) {
            bench.send(Command::Fix(id.into(), !bench.model().geometry(id).is_fixed));
        }
    }

    fn prompt(&self, model: &Model, selection: &Selection) -> String {
        match hovered(model, selection) {
            Some(id) if model.geometry(id).is_fixed => format!("Click to unlock {}", model.path(id)),
            Some(id) => format!("Click to lock {}", model.path(id)),
            None => "Click a point, curve or face to lock or unlock it. Esc goes back to dragging.".into(),
        }
    }

    fn aim(&self, model: &Model, _: &Selection, target: Target) -> Option<Target> {
        matches!(target.item(model), Id::Geometry(_)).then_some(target)
    }
}

fn hovered(model: &Model, selection: &Selection) -> Option<GeometryId> {
    if let Id::Geometry(id) = selection.hovered.as_ref()?.target.item(model) { Some(id) } else { None }
}
