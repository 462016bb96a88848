//! The size and mass of a solid.

use bevy_egui::egui::{Label, RichText, Ui};

use super::widgets::{caption, split_row};
use crate::editor::theme;
use crate::model::{Model, SolidId, readable, readable_place};

pub fn show(ui: &mut Ui, model: &Model, id: SolidId) {
    ui.add_space(12.0);
    caption(ui, &format!("Solid {}", model.name(id)));
    let body = match model.solid(id).body {
        Ok(body) => body,
        Err(fault) => {
            ui.add(Label::new(RichText::new(format!("It cannot be built: {fault}")).color(theme::RED)).wrap());
            return;
        }
    };
    let unit = model.unit();
    let center = body.centroid().map(|at| format!("{} {unit}", readable_place(at.coords.as_slice()).join(", ")));
    let rows = [
        ("Volume", Some(readable(body.volume(), &format!("{unit}^3")))),
        ("Area", Some(readable(body.area(), &format!("{unit}^2")))),
        ("Centre", center),
        ("Mass", model.mass(id).map(|mass| readable(mass, "kg"))),
    ];
    for (name, value) in rows {
        if let Some(value) = value {
            split_row(ui, |ui| _ = ui.label(value), |ui| _ = ui.weak(name));
        }
    }
}
