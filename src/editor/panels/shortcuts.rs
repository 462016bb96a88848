//! The sheet of all keys, and of what the mouse does.

use bevy::prelude::*;
use bevy_egui::egui::{self, Label, Modal, RichText, ScrollArea, Ui};
use egui_phosphor::regular as icon;

use super::bar::keys;
use super::widgets::{caption, icon_button, split_row};
use crate::editor::actions::{self, Menu};
use crate::editor::theme;

const MOUSE: [[&str; 2]; 8] = [
    ["Select; with Shift, add", "Click"],
    ["Move; on nothing, select in a box", "Drag"],
    ["Drag without snapping", "Alt"],
    ["Draw without snapping", "Shift"],
    ["Menu", "Right click"],
    ["Orbit", "Right drag"],
    ["Pan", "Middle drag"],
    ["Zoom", "Wheel"],
];

#[derive(Resource)]
pub struct ShortcutSheet;

pub fn show(InMut(ui): InMut<Ui>, sheet: Option<Res<ShortcutSheet>>, mut commands: Commands) {
    if sheet.is_none() {
        return;
    }
    let room = ui.ctx().content_rect().size();
    let modal = Modal::new(egui::Id::new("shortcuts")).frame(theme::card().inner_margin(20)).show(ui.ctx(), |ui| {
        ui.set_width((room.x - 80.0).min(900.0));
        let close = split_row(ui, |ui| icon_button(ui, icon::X, false), |ui| _ = ui.heading("Keys and mouse"));
        let area = ScrollArea::vertical().max_height(room.y - 110.0).min_scrolled_height(room.y - 110.0);
        area.show(ui, |ui| {
            ui.spacing_mut().item_spacing = egui::vec2(28.0, 0.0);
            ui.columns_const(|[first, second, third]| {
                list(first, "Mouse", MOUSE.map(|[what, how]| (what, how.to_owned())).into_iter());
                keys_of(first, "View", &[Menu::View]);
                keys_of(second, "Files and edits", &[Menu::File, Menu::Edit, Menu::Feature]);
                keys_of(
                    third,
                    "Tools",
                    &[Menu::Tools, Menu::Sketch, Menu::Constrain, Menu::Space, Menu::Solid, Menu::Motion],
                );
            });
        });
        close.clicked()
    });
    if modal.inner || modal.should_close() {
        commands.remove_resource::<ShortcutSheet>();
        ui.ctx().request_repaint();
    }
}

fn keys_of(ui: &mut Ui, title: &str, menus: &[Menu]) {
    let bound = actions::all().filter(|action| menus.contains(&action.menu) && !action.keys.is_empty());
    let rows = Vec::from_iter(bound.map(|action| (action.name, keys(ui, action))));
    list(ui, title, rows.into_iter());
}

fn list<'a>(ui: &mut Ui, title: &str, rows: impl Iterator<Item = (&'a str, String)>) {
    ui.add_space(10.0);
    caption(ui, title);
    ui.spacing_mut().item_spacing.x = 6.0;
    for (what, how) in rows {
        split_row(
            ui,
            |ui| ui.label(RichText::new(how).color(theme::blue())),
            |ui| _ = ui.add(Label::new(what).truncate()),
        );
    }
}
