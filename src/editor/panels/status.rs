//! The strip at the bottom: the next step, and how far the model is determined.

use bevy::prelude::*;
use bevy_egui::egui::{Button, Frame, Label, Margin, Panel, RichText, Ui};
use egui_phosphor::regular as icon;

use super::FindingsList;
use super::widgets::{counted, split_row};
use crate::editor::diagnosis::Diagnosis;
use crate::editor::document::Document;
use crate::editor::drafting::value::in_words;
use crate::editor::preview::Preview;
use crate::editor::selection::Selection;
use crate::editor::theme;
use crate::editor::tools::ActiveTool;
use crate::editor::view::Viewpoint;
use crate::solver::Quantity;

pub fn show(
    InMut(ui): InMut<Ui>,
    (document, diagnosis, view): (Res<Document>, Res<Diagnosis>, Res<Viewpoint>),
    (tool, selection, preview): (Res<ActiveTool>, Res<Selection>, Res<Preview>),
    mut list: ResMut<FindingsList>,
) {
    let (model, findings) = (document.model(), &diagnosis.findings);
    let freedoms = match findings.freedoms {
        0 => (icon::CHECK_SQUARE, "No freedoms left".into(), theme::green()),
        count => (icon::CIRCLE, counted(count, "freedom left", "freedoms left"), theme::blue()),
    };
    let faults = [
        (findings.redundancies.len(), icon::COPY, "redundancy", "redundancies", theme::amber()),
        (diagnosis.vanished.len(), icon::WARNING, "vanished face", "vanished faces", theme::amber()),
        (diagnosis.failing.len(), icon::WARNING, "failing check", "failing checks", theme::red()),
        (diagnosis.broken.len(), icon::X_CIRCLE, "broken solid", "broken solids", theme::red()),
        (diagnosis.conflicts.len(), icon::X_CIRCLE, "conflict", "conflicts", theme::red()),
    ];
    let faults = faults.into_iter().filter(|fault| fault.0 > 0);
    let faults = faults.map(|(count, icon, one, many, color)| (icon, counted(count, one, many), color));
    let summary = |ui: &mut Ui| {
        for (icon, text, color) in [freedoms].into_iter().chain(faults) {
            let button = Button::selectable(false, RichText::new(format!("{icon} {text}")).color(color));
            list.is_open ^= ui.add(button).on_hover_text("Show in words").clicked();
        }
        ui.separator();
        ui.weak(format!("Grid {}", in_words(model, view.grid_step(), Quantity::Length)));
    };
    let prompt = match selection.hovered.as_ref().zip(preview.foresight.as_ref()) {
        Some((hit, foresight)) if foresight.things.is_empty() => {
            format!("Click to select {}", hit.target.caption(model))
        }
        _ => tool.tool.prompt(model, &selection),
    };
    let frame = Frame::new().fill(theme::panel()).inner_margin(Margin::symmetric(10, 4));
    Panel::bottom("status").frame(frame).show(ui, |ui| {
        split_row(ui, summary, |ui| _ = ui.add(Label::new(prompt).truncate()));
    });
}
