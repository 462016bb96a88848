//! Importing and exporting.

mod export;
mod import;

use bevy::prelude::*;
use bevy_egui::egui::Key;
use egui_phosphor::regular as icon;

pub use self::export::ExportWanted;
use super::Stage;
use super::actions::{Action, Menu, control};
use super::files::Question;
use super::gui::AddPainter;

pub const IMPORT: Action =
    Action::new(Menu::File, icon::DOWNLOAD_SIMPLE, "Import…", |world| world.insert_resource(Question::WhatToImport))
        .hint(|_| Some("DXF, STL, OBJ, a table of points, an airfoil or a SolveSpace model, as a new feature"))
        .keys(&[control(Key::I)]);

pub const EXPORT: Action =
    Action::new(Menu::File, icon::EXPORT, "Export…", |world| world.insert_resource(Question::HowToExport))
        .hint(|_| Some("The solids, a sketch or a section, for another program"))
        .keys(&[control(Key::E)]);

pub fn plugin(app: &mut App) {
    app.add_message::<ExportWanted>().add_message::<import::ImportWanted>();
    app.add_systems(Update, (export::serve, import::serve).chain().in_set(Stage::Solve));
    app.add_painter(import::show_outcome).add_painter(import::ask_how).add_painter(export::ask_how);
}
