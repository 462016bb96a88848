//! Reads sizes, distances and angles off the model, and changes nothing.

use bevy_egui::egui::{Key, Label, RichText, Stroke, Ui};
use egui_phosphor::regular as icon;

use super::{Bench, Tool, ToolEvent};
use crate::editor::actions::{Action, Menu, plain};
use crate::editor::drafting::gauge::{Amount, Gauged, Readings};
use crate::editor::drafting::value::in_words;
use crate::editor::overlay::Pen;
use crate::editor::panels::{caption, split_row};
use crate::editor::selection::{Selection, Target};
use crate::editor::theme;
use crate::model::{Id, Model, Revision, readable, readable_place};
use crate::solver::Quantity;

pub const ACTION: Action = Action::tool(Menu::Tools, icon::RULER, "Measure", || Box::new(Measure::default()))
    .hint(|_| Some("Sizes, distances and angles; nothing is added to the model"))
    .keys(&[plain(Key::I)]);

#[derive(Default)]
struct Measure {
    /// One or two, with their names.
    picked: Vec<(String, Gauged)>,
    /// The model's state at the first pick.
    picked_in: Revision,
}

impl Tool for Measure {
    fn handle(&mut self, event: ToolEvent, bench: &mut Bench) {
        let is_over = self.picked.len() == 2 || bench.selection.hovered.is_none();
        let has_moved = self.picked_in != bench.model().revision() || bench.model().is_moving();
        if event == ToolEvent::Start || event == ToolEvent::Press && is_over || has_moved {
            (self.picked, bench.selection.selected, self.picked_in) =
                (Vec::new(), Vec::new(), bench.model().revision());
        }
        if let Some(hit) = bench.selection.hovered.clone().filter(|_| event == ToolEvent::Press) {
            self.picked.push((hit.target.caption(bench.model()), bench.picker.gauged(&hit)));
            bench.selection.selected.extend(Some(hit.target).filter(|target| !target.things.is_empty()));
        }
    }

    fn prompt(&self, _: &Model, _: &Selection) -> String {
        match self.picked.len() {
            1 => "Click a second one for their distance or angle.".into(),
            _ => "Click a point, corner, edge, curve or face to measure it. Esc goes back to dragging.".into(),
        }
    }

    fn aim(&self, _: &Model, _: &Selection, target: Target) -> Option<Target> {
        (!target.things.is_empty() || matches!(target.id, Id::Solid(_))).then_some(target)
    }

    fn draw(&mut self, ui: &mut Ui, bench: &mut Bench) {
        if let [(_, one), (_, other)] = &self.picked[..]
            && let (_, Some(ends)) = one.against(other)
        {
            let pen = Pen::new(ui, &bench.view);
            pen.chain(&ends, Stroke::new(2.0, theme::amber()));
            ends.into_iter()
                .filter_map(|end| pen.view.project(end))
                .for_each(|at| _ = pen.painter.circle_filled(at, 4.0, theme::amber()));
        }
    }

    fn has_form(&self) -> bool {
        true
    }

    fn show_form(&mut self, ui: &mut Ui, bench: &mut Bench) {
        ui.heading(ACTION.name);
        if let [(_, one), (_, other)] = &self.picked[..] {
            caption(ui, "Between them");
            show_readings(ui, bench.model(), one.against(other).0);
        }
        for (name, gauged) in &self.picked {
            ui.separator();
            ui.add(Label::new(name).truncate());
            show_readings(ui, bench.model(), gauged.readings());
        }
        if self.picked.is_empty() {
            ui.weak("Click one thing for its size, and a second for the distance and angle between them.");
        }
    }

    fn step_back(&mut self) -> bool {
        !std::mem::take(&mut self.picked).is_empty()
    }
}

fn show_readings(ui: &mut Ui, model: &Model, readings: Readings) {
    let unit = model.displayed(1.0, 1).1;
    for (name, amount) in readings {
        let text = match amount {
            Amount::Length(length) => in_words(model, length, Quantity::Length),
            Amount::Angle(angle) => in_words(model, angle, Quantity::Angle),
            Amount::Area(area) => readable(model.displayed(area, 2).0, &format!("{unit}^2")),
            Amount::Place(way) => {
                format!("{} {unit}", readable_place(way.map(|it| model.displayed(it, 1).0).as_slice()).join(", "))
            }
        };
        split_row(ui, |ui| ui.label(text), |ui| _ = ui.add(Label::new(RichText::new(name).weak()).truncate()));
    }
}
