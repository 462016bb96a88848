//! The parts list.

use bevy::prelude::*;
use bevy_egui::egui::{Align, Button, Label, Layout, RichText, Ui, vec2};
use egui_phosphor::regular as icon;

use super::Drawers;
use super::widgets::drawer_of_rows;
use crate::editor::document::{Document, Renumbered};
use crate::editor::files::Question;
use crate::editor::selection::{Selection, Target};
use crate::format::Table;
use crate::model::{Lot, counted, readable};

const NAME_WIDTH: f32 = 130.0;
const NUMBER_WIDTH: f32 = 80.0;

pub fn show(
    InMut(ui): InMut<Ui>,
    (document, mut renumbered): (Res<Document>, MessageReader<Renumbered>),
    (mut drawers, mut selection, mut question): (ResMut<Drawers>, ResMut<Selection>, ResMut<Question>),
    mut known: Local<Option<(u64, Vec<Lot>)>>,
) {
    let (model, is_new) = (document.model(), renumbered.read().count() > 0);
    known.take_if(|(version, _)| is_new || *version != model.version());
    if !drawers.has_parts {
        return;
    }
    let (_, lots) = known.get_or_insert_with(|| (model.version(), model.parts()));
    let head = |ui: &mut Ui| {
        ui.weak(format!(
            "{}, in {}",
            counted(lots.iter().map(|lot| lot.solids.len()).sum(), "part"),
            model.displayed(1.0, 1).1
        ));
        if ui.add_enabled(!lots.is_empty(), Button::new(format!("{} Export CSV…", icon::EXPORT))).clicked() {
            *question = Question::WhereToExport("parts", Table::of_parts(model));
        }
    };
    let row = |ui: &mut Ui, at: usize| {
        let Some(lot) = at.checked_sub(1).map(|at| &lots[at]) else {
            cell(ui, NAME_WIDTH, Align::Min, |ui| _ = ui.weak("   Part"));
            return numbers(
                ui,
                ["Count", "Length", "Width", "Thickness", "Mass each"].map(|it| RichText::new(it).weak()),
            );
        };
        let targets = Vec::from_iter(lot.solids.iter().map(|&id| Target::whole(model, id.into())));
        cell(ui, NAME_WIDTH, Align::Min, |ui| {
            let button = Button::selectable(selection.selected == targets, &lot.name).truncate().small();
            if ui.add(button).on_hover_text("Select them").clicked() {
                selection.selected = targets;
            }
        });
        let [length, width, thickness] = lot.size.map(|side| short(model.displayed(side, 1).0, ""));
        let mass = lot.mass.map_or(String::new(), |mass| short(mass, "kg"));
        numbers(ui, [lot.solids.len().to_string(), length, width, thickness, mass].map(RichText::new));
    };
    drawers.has_parts = !drawer_of_rows(ui, "Parts list", head, lots.len() + 1, row);
}

/// To four digits.
fn short(value: f64, unit: &str) -> String {
    readable(if value < 1e4 { format!("{value:.3e}").parse().unwrap_or(value) } else { value.round() }, unit)
}

fn numbers(ui: &mut Ui, texts: [RichText; 5]) {
    texts.into_iter().for_each(|text| cell(ui, NUMBER_WIDTH, Align::Max, |ui| _ = ui.add(Label::new(text).truncate())));
}

fn cell(ui: &mut Ui, width: f32, side: Align, contents: impl FnOnce(&mut Ui)) {
    let layout =
        if side == Align::Min { Layout::left_to_right(Align::Center) } else { Layout::right_to_left(Align::Center) };
    ui.allocate_ui_with_layout(vec2(width, ui.spacing().interact_size.y), layout, |ui| {
        ui.set_min_width(width);
        contents(ui);
    });
}
