//! The current feature's parameters, in the order in which they keep their values.

use bevy::prelude::*;
use bevy_egui::egui::{
    self, Color32, CursorIcon, Frame, Key, Label, Margin, Response, RichText, ScrollArea, Sense, Ui,
};
use egui_phosphor::regular as icon;

use super::field::field;
use super::properties::Properties;
use super::slider::{Sliders, slider};
use super::widgets::{caption, icon_button, right_panel, split_row};
use crate::editor::diagnosis::{Diagnosis, Freedom};
use crate::editor::document::{Document, Edit, Renumbered};
use crate::editor::drafts::Drafts;
use crate::editor::notice::Notice;
use crate::editor::report::name_control;
use crate::editor::selection::Selection;
use crate::editor::theme;
use crate::editor::tools::ActiveTool;
use crate::model::{Change, Command, FeatureId, Id, Model, ParamId, Reason, readable};

struct Sheet<'a> {
    model: &'a Model,
    notice: &'a Notice,
    diagnosis: &'a Diagnosis,
    changes: Vec<Change>,
    drafts: &'a mut Drafts,
    sliders: &'a mut Sliders,
    commands: Vec<Command>,
}

pub fn show(
    InMut(ui): InMut<Ui>,
    (document, diagnosis, selection, active): (Res<Document>, Res<Diagnosis>, Res<Selection>, Res<ActiveTool>),
    mut notice: ResMut<Notice>,
    mut renumbered: MessageReader<Renumbered>,
    mut edits: MessageWriter<Edit>,
    (mut drafts, mut sliders, mut properties): (ResMut<Drafts>, Local<Sliders>, Local<Properties>),
) {
    if renumbered.read().count() > 0 {
        (*sliders, *properties) = default();
    }
    if active.tool.has_form() {
        return;
    }
    drafts.prune(&notice);
    let (model, current) = (document.model(), document.current_feature());
    let mut sheet = Sheet {
        model,
        notice: &notice,
        diagnosis: &diagnosis,
        changes: model.changes(),
        drafts: &mut drafts,
        sliders: &mut sliders,
        commands: Vec::new(),
    };
    let mut solids = Vec::new();
    for target in &selection.selected {
        solids.extend(if let Id::Solid(id) = target.id { Some(id).filter(|id| !solids.contains(id)) } else { None });
    }
    let mut change = None;
    right_panel().show(ui, |ui| {
        ui.add(
            Label::new(
                RichText::new(current.map_or("No current feature".into(), |id| document.feature_name(id))).heading(),
            )
            .truncate(),
        );
        ScrollArea::vertical().auto_shrink(false).show(ui, |ui| {
            ui.spacing_mut().item_spacing.y = 2.0;
            match current {
                Some(feature) => sheet.show_feature(ui, feature),
                None => _ = ui.weak("A drag changes no parameter. Click a feature in the tree to make it current."),
            }
            sheet.show_changes_outside(ui, current);
            change = properties.show(ui, model, &solids);
        });
    });
    edits.write_batch(sheet.commands.into_iter().map(Edit));
    match change {
        Some(Ok(amendment)) => _ = edits.write(Edit(Command::Amend(amendment))),
        Some(Err(mistake)) => *notice = Notice::saying(mistake),
        None => {}
    }
}

impl Sheet<'_> {
    fn show_feature(&mut self, ui: &mut Ui, feature: FeatureId) {
        let (measures, ranked): (Vec<_>, Vec<_>) =
            self.model.feature(feature).params.into_iter().partition(|&id| self.model.parameter(id).is_measure);
        ui.label(
            RichText::new(if ranked.is_empty() {
                "This feature has no parameters."
            } else {
                "The lowest in the list gives way first."
            })
            .small()
            .weak(),
        );
        ui.add_space(6.0);
        let (rows, grips): (Vec<_>, Vec<_>) = ranked.iter().map(|&id| self.show_row(ui, id)).unzip();
        self.commands.extend(reorder(ui, &ranked, &rows, &grips).map(|order| Command::Prioritise(feature, order)));
        if !measures.is_empty() {
            section(ui, "Measures");
        }
        measures.into_iter().for_each(|id| _ = self.show_row(ui, id));
    }

    fn show_changes_outside(&self, ui: &mut Ui, current: Option<FeatureId>) {
        let outside: Vec<_> =
            self.changes.iter().filter(|change| Some(self.model.owner(change.id)) != current).collect();
        if !outside.is_empty() {
            section(ui, "Changed in other features");
        }
        for change in outside {
            row_frame(theme::wash(theme::ORANGE)).show(ui, |ui| {
                let name = Label::new(self.model.path(change.id)).truncate();
                split_row(ui, |ui| ui.label(old_and_new(self.model, change)), |ui| _ = ui.add(name));
            });
        }
    }

    /// Gives the row's rectangle, and its grip for reordering.
    fn show_row(&mut self, ui: &mut Ui, id: ParamId) -> (egui::Rect, Response) {
        let (model, parameter) = (self.model, self.model.parameter(id));
        let change = self.changes.iter().find(|change| change.id == id).copied();
        let is_blamed =
            self.notice.culprits.contains(&id.into()) || self.diagnosis.freedom(id.into()) == Freedom::InConflict;
        let fill = match change.map(|change| change.reason) {
            _ if is_blamed => theme::wash(theme::RED),
            Some(Reason::GaveWay) => theme::wash(theme::ORANGE),
            _ => Color32::TRANSPARENT,
        };
        let row = row_frame(fill).show(ui, |ui| {
            ui.horizontal(|ui| {
                let mark = if parameter.is_measure { icon::RULER } else { icon::DOTS_SIX_VERTICAL };
                let grip = ui.add(Label::new(RichText::new(mark).size(16.0).weak()).sense(Sense::DRAG));
                name_control(ui, "grip", model.path(id), grip.rect);
                ui.vertical(|ui| {
                    split_row(ui, |ui| self.show_value(ui, id), |ui| _ = ui.add(Label::new(model.name(id)).truncate()));
                    if !parameter.is_measure {
                        self.commands.extend(slider(ui, model, id, self.sliders));
                    }
                    // The line is always there, so that nothing shifts under the pointer in the middle of a gesture.
                    let history = change.map_or(RichText::new(" ").small(), |change| old_and_new(model, &change));
                    ui.add(Label::new(history).truncate());
                });
                grip
            })
        });
        (row.response.rect, row.inner.inner)
    }

    fn show_value(&mut self, ui: &mut Ui, id: ParamId) {
        let is_locked = self.model.parameter(id).written.fixed;
        let (padlock, hint) = match is_locked {
            true => (RichText::new(icon::LOCK_SIMPLE), "Locked: only typing here changes it"),
            false => (RichText::new(icon::LOCK_SIMPLE_OPEN).weak(), "Lock this value"),
        };
        let padlock = icon_button(ui, padlock, is_locked).on_hover_text(hint);
        name_control(ui, "padlock", self.model.path(id), padlock.rect);
        self.commands.extend(padlock.clicked().then_some(Command::Fix(id.into(), !is_locked)));
        self.commands.extend(field(ui, self.model, id, self.notice, self.drafts));
    }
}

/// Shows where a dragged row would land, and gives the new order when it is dropped.
fn reorder(ui: &Ui, ranked: &[ParamId], rows: &[egui::Rect], grips: &[Response]) -> Option<Vec<ParamId>> {
    for grip in grips {
        grip.clone().on_hover_cursor(CursorIcon::Grab).on_hover_text("Drag to change its priority");
    }
    let from = grips.iter().position(|grip| grip.dragged() || grip.drag_stopped())?;
    let pointer = ui.input(|input| input.pointer.latest_pos().filter(|_| !input.key_pressed(Key::Escape)))?;
    let gap = rows.iter().take_while(|row| row.center().y < pointer.y).count();
    let y = rows.get(gap).map_or(rows[rows.len() - 1].bottom(), egui::Rect::top);
    ui.ctx().set_cursor_icon(CursorIcon::Grabbing);
    ui.painter().rect_filled(rows[from], theme::RADIUS, theme::BLUE.gamma_multiply(0.1));
    ui.painter().hline(rows[from].x_range(), y, (2.0, theme::BLUE));
    let (mut order, to) = (ranked.to_vec(), gap - usize::from(gap > from));
    order.remove(from);
    order.insert(to, ranked[from]);
    (grips[from].drag_stopped() && to != from).then_some(order)
}

fn old_and_new(model: &Model, change: &Change) -> RichText {
    let (from, to) = (readable(change.from, ""), readable(change.to, model.parameter(change.id).unit));
    let color = if change.reason == Reason::GaveWay { theme::AMBER } else { theme::MUTED };
    RichText::new(format!("{from} {} {to}", icon::ARROW_RIGHT)).small().color(color)
}

fn row_frame(fill: Color32) -> Frame {
    Frame::new().fill(fill).corner_radius(theme::RADIUS).inner_margin(Margin::symmetric(4, 3))
}

fn section(ui: &mut Ui, title: &str) {
    ui.separator();
    ui.add_space(4.0);
    caption(ui, title);
    ui.add_space(4.0);
}
