//! The form in which a preview's sizes are typed and its choices made.

use bevy_egui::egui::{self, Align, Button, ComboBox, Grid, Key, Label, RichText, TextEdit, Ui};

use super::Making;
use super::order::{Operation, Order};
use crate::editor::drafting::value::shown;
use crate::editor::panels::focus_field;
use crate::editor::report::name_control;
use crate::editor::theme;
use crate::editor::tools::Bench;
use crate::model::scene::{Entry, Solid};
use crate::model::{Command, Model, readable};

impl Making {
    pub(super) fn fill_form(&mut self, ui: &mut Ui, bench: &mut Bench) {
        let (mut has_changed, mut is_done, mut is_cancelled) = (false, false, false);
        ui.heading(self.order.path().split().1);
        ui.add(Label::new(RichText::new(self.maker.prompt()).small().weak()).wrap());
        ui.add_space(6.0);
        has_changed |= self.maker.options(ui, &mut self.order);
        if let Some(mover) = &self.order.mover {
            ui.add_space(6.0);
            ui.add(Label::new(format!("Move {} by", &mover.item.as_str()[1..])).truncate());
        }
        Grid::new("sizes").num_columns(2).show(ui, |ui| {
            for at in 0..self.order.sizes.len() {
                let field = size_field(ui, bench.model(), &mut self.order, at);
                let is_left_by = |key| field.lost_focus() && ui.input(|input| input.key_pressed(key));
                (is_done, is_cancelled) = (is_done || is_left_by(Key::Enter), is_cancelled || is_left_by(Key::Escape));
                has_changed |= field.changed();
                ui.end_row();
            }
        });
        has_changed |= operations(ui, &mut self.order);
        let shortfall = bench.model().shortfall().map(|shortfall| shortfall.reason.as_str());
        if let Some(mistake) = self.mistake.as_deref().or(fault(bench.model(), &self.order)).or(shortfall) {
            ui.add(Label::new(RichText::new(mistake).small().color(theme::red())).wrap());
        }
        if let Some(doubt) = doubt(bench.model(), &self.order) {
            ui.add(Label::new(RichText::new(doubt).small().color(theme::amber())).wrap());
        }
        ui.add_space(6.0);
        ui.horizontal(|ui| {
            is_done |= ui.add_enabled(self.can_finish(bench.model()), Button::new("OK").selected(true)).clicked();
            is_cancelled |= ui.button("Cancel").clicked();
        });
        if is_cancelled {
            bench.send(Command::Cancel);
            bench.put_down();
        } else if has_changed {
            self.propose(bench);
        } else if is_done {
            self.finish(bench);
        }
    }
}

fn size_field(ui: &mut Ui, model: &Model, order: &mut Order, at: usize) -> egui::Response {
    let (wants_keys, size) = (std::mem::take(&mut order.wants_keys), &mut order.sizes[at]);
    let (id, (value, unit)) = (egui::Id::new(("size", size.name)), shown(model, size.value, size.quantity));
    let mut text = size.text.clone().unwrap_or_else(|| readable(value, unit));
    ui.label(size.name[..1].to_uppercase() + &size.name[1..]);
    let edit = TextEdit::singleline(&mut text).id(id).desired_width(150.0).horizontal_align(Align::Max);
    let field = ui.add(edit.background_color(theme::canvas()));
    name_control(ui, "size", size.name, field.rect);
    if wants_keys || field.gained_focus() && size.text.is_none() {
        focus_field(ui, id, if wants_keys { usize::MAX } else { 0 });
    }
    if field.changed() {
        size.text = Some(text);
    }
    field
}

fn operations(ui: &mut Ui, order: &mut Order) -> bool {
    let (Some(shown), Some(host)) = (order.operation, &mut order.host) else { return false };
    let (mut operation, before) = (shown, host.clone());
    ui.horizontal(|ui| {
        ui.spacing_mut().item_spacing.x = 1.0;
        for choice in [Operation::New, Operation::Join, Operation::Cut, Operation::Intersect] {
            if ui.selectable_value(&mut operation, choice, format!("{choice:?}")).clicked() {
                order.chosen = Some(choice);
            }
        }
    });
    if operation != Operation::New {
        ComboBox::from_id_salt("host").selected_text(&before.as_str()[1..]).width(210.0).truncate().show_ui(ui, |ui| {
            order.stock.iter().for_each(|solid| _ = ui.selectable_value(host, solid.clone(), &solid.as_str()[1..]));
        });
    }
    operation != shown || *host != before
}

/// What is no error in the preview, but hardly meant.
fn doubt(model: &Model, order: &Order) -> Option<&'static str> {
    model.solids().filter(|&id| order.has_made(&model.reference(id))).find_map(|id| {
        let (volume, operands) = (model.solid(id).body.ok()?.volume(), model.solid(id).operands);
        let is_idle = matches!(model.entry(id), Entry::Solid(Solid::Difference(..) | Solid::Cut { .. }))
            && volume >= (1.0 - 1e-12) * model.solid(*operands.first()?).body.ok()?.volume();
        (volume == 0.0).then_some("Nothing is left of it.").or(is_idle.then_some("This cuts nothing away."))
    })
}

/// Why the preview cannot be built.
fn fault<'a>(model: &'a Model, order: &Order) -> Option<&'a str> {
    model.solids().filter(|&id| order.has_made(&model.reference(id))).find_map(|id| model.solid(id).body.err())
}
