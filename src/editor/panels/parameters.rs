//! The current feature's parameters, in the order in which they keep their values.

use bevy::prelude::*;
use bevy_egui::egui::{
    self, Color32, CursorIcon, DragAndDrop, Frame, Key, Label, Margin, Response, RichText, ScrollArea, Sense, Ui,
};
use egui_phosphor::regular as icon;

use super::addition::Addition;
use super::context::MenuWanted;
use super::field::field;
use super::instance::{override_button, show_call};
use super::modes::{choose_mobility, chooser};
use super::properties::Properties;
use super::slider::{Sliders, slider};
use super::tree::Carried;
use super::widgets::{caption, icon_button, listed, right_panel, split_row};
use crate::editor::diagnosis::{Diagnosis, Freedom};
use crate::editor::document::{Document, Edit, Renumbered};
use crate::editor::drafting::groups::{group_of, with_mobility};
use crate::editor::drafts::Drafts;
use crate::editor::notice::Notice;
use crate::editor::preview::Preview;
use crate::editor::report::name_control;
use crate::editor::selection::{Selection, Target};
use crate::editor::theme;
use crate::editor::tools::ActiveTool;
use crate::model::{Amendment, Change, Command, Current, FeatureId, Id, Model, ParamId, Reason, readable};

struct Sheet<'a> {
    model: &'a Model,
    notice: &'a Notice,
    diagnosis: &'a Diagnosis,
    changes: Vec<Change>,
    current: Option<FeatureId>,
    /// The parameters of other features that a drag of the current instance may change.
    shared: Vec<ParamId>,
    drafts: &'a mut Drafts,
    sliders: &'a mut Sliders,
    preview: &'a mut Preview,
    commands: Vec<Command>,
    /// The one whose menu is asked for.
    questioned: Option<ParamId>,
}

pub fn show(
    InMut(ui): InMut<Ui>,
    (document, diagnosis, selection, active): (Res<Document>, Res<Diagnosis>, Res<Selection>, Res<ActiveTool>),
    (mut notice, mut preview): (ResMut<Notice>, ResMut<Preview>),
    mut renumbered: MessageReader<Renumbered>,
    (mut edits, mut menus): (MessageWriter<Edit>, MessageWriter<MenuWanted>),
    mut addition: Local<Addition>,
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
    let shared = current.into_iter().filter(|&id| model.outermost_call(id).is_some());
    let mut sheet = Sheet {
        model,
        notice: &notice,
        diagnosis: &diagnosis,
        changes: model.changes().into_iter().filter(|it| is_visible(model, it)).collect(),
        current,
        shared: shared
            .flat_map(|id| model.parameters_at_hand(id))
            .filter(|&id| Some(model.owner(id)) != current)
            .collect(),
        drafts: &mut drafts,
        sliders: &mut sliders,
        preview: &mut preview,
        commands: Vec::new(),
        questioned: None,
    };
    let mut solids = Vec::new();
    for target in &selection.selected {
        solids.extend(if let Id::Solid(id) = target.id { Some(id).filter(|id| !solids.contains(id)) } else { None });
    }
    let mut change = None;
    right_panel(ui).show(ui, |ui| {
        let title =
            RichText::new(current.map_or("No current feature".into(), |id| document.feature_name(id))).heading();
        let mode = |ui: &mut Ui| (!model.scene().modes.is_empty()).then(|| chooser(ui, model)).flatten();
        sheet.commands.extend(split_row(ui, mode, |ui| _ = ui.add(Label::new(title).truncate())));
        ScrollArea::vertical().auto_shrink(false).show(ui, |ui| {
            ui.spacing_mut().item_spacing.y = 2.0;
            match current {
                Some(feature) => sheet.show_feature(ui, feature),
                None => _ = ui.weak("A drag changes no parameter. Click a feature in the tree to make it current."),
            }
            ui.add_space(4.0);
            change = current.and_then(|feature| addition.show(ui, model, feature));
            sheet.show_changes_outside(ui);
            change = properties.show(ui, model, &solids).or(change.take());
        });
    });
    menus.write_batch(sheet.questioned.map(|id| MenuWanted(Some(Target::whole(model, id.into())))));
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
        self.commands.extend(show_call(ui, self.model, feature));
        let hint = match self.model.current() {
            Current::Parameter(id) => format!("Only {} gives way.", self.model.name(id)),
            _ if ranked.is_empty() && self.shared.is_empty() => "This feature has no parameters.".into(),
            _ => "The lowest in the list gives way first.".into(),
        };
        let mut is_stiff = self.model.feature(feature).is_stiff;
        let stiffness = |ui: &mut Ui| {
            let hint = "The list, and not the nearest geometry, decides what gives way";
            !ranked.is_empty()
                && ui.checkbox(&mut is_stiff, RichText::new("Stiff").small()).on_hover_text(hint).changed()
        };
        if split_row(ui, stiffness, |ui| _ = ui.add(Label::new(RichText::new(hint).small().weak()).truncate())) {
            let mut amendment = Amendment::new(if is_stiff { "Make stiff" } else { "Make pliant" });
            amendment.stiffen(&self.model.reference(feature), is_stiff);
            self.commands.push(Command::Amend(amendment));
        }
        self.show_group(ui, feature);
        let count = ranked.len() + measures.len() + self.shared.len();
        let (rows, grips): (Vec<_>, Vec<_>) =
            ranked.iter().map(|&id| listed(ui, id, count, |ui| self.show_row(ui, id))).unzip();
        self.commands.extend(reorder(ui, &ranked, &rows, &grips).map(|order| Command::Prioritise(feature, order)));
        if !measures.is_empty() {
            section(ui, "Measures");
        }
        measures.into_iter().for_each(|id| _ = listed(ui, id, count, |ui| self.show_row(ui, id)));
        if !self.shared.is_empty() {
            section(ui, "Shared");
        }
        self.shared.clone().into_iter().for_each(|id| _ = listed(ui, id, count, |ui| self.show_row(ui, id)));
    }

    fn show_group(&mut self, ui: &mut Ui, feature: FeatureId) {
        let Some(in_mode) = self.model.mobility(feature) else { return };
        let Some(mut own) = group_of(self.model, feature).map(|group| group.mobility) else { return };
        let title = format!("Group of {} points", self.model.members(feature).len());
        if in_mode != own {
            ui.label(RichText::new("The mode overrules this:").small().color(theme::amber()));
        }
        if split_row(ui, |ui| choose_mobility(ui, "group", &mut own), |ui| _ = ui.label(title)) {
            self.commands.extend(with_mobility(self.model, feature, own).map(Command::Amend));
        }
    }

    fn show_changes_outside(&mut self, ui: &mut Ui) {
        let is_outside = |id: ParamId| {
            Some(self.model.owner(id)) != self.current && !self.shared.contains(&id) && self.model.is_written(id)
        };
        let changed = self.changes.iter().filter(|it| is_outside(it.id)).map(|it| (it.id, old_and_new(self.model, it)));
        let foreseen = self.preview.foresight.iter().flat_map(|it| &it.params).filter(|&&id| is_outside(id));
        let foreseen = foreseen.map(|&id| (id, RichText::new(self.model.parameter(id).readable()).small()));
        let lists: [(_, _, Vec<_>); 2] = [
            ("Changed in other features", theme::orange(), changed.collect()),
            ("Would give way elsewhere", theme::violet(), foreseen.collect()),
        ];
        for (title, color, rows) in lists.into_iter().filter(|list| !list.2.is_empty()) {
            section(ui, title);
            let count = rows.len();
            for (id, text) in rows {
                let name = |ui: &mut Ui| _ = ui.add(Label::new(self.model.path(id)).truncate());
                let (row, _) = listed(ui, (title, id), count, |ui| {
                    row_frame(theme::wash(color)).show(ui, |ui| split_row(ui, |ui| ui.label(text), name))
                });
                self.offer_menu(ui, id, row);
            }
        }
    }

    fn offer_menu(&mut self, ui: &Ui, id: ParamId, row: egui::Rect) {
        if ui.rect_contains_pointer(row) && ui.input(|input| input.pointer.secondary_clicked()) {
            self.questioned = Some(id);
        }
    }

    /// Gives the row's grip for reordering.
    fn show_row(&mut self, ui: &mut Ui, id: ParamId) -> Response {
        let (model, parameter) = (self.model, self.model.parameter(id));
        let change = self.changes.iter().find(|change| change.id == id).copied();
        let is_blamed =
            self.notice.culprits.contains(&id.into()) || self.diagnosis.freedom(id.into()) == Freedom::InConflict;
        let fill = match change.map(|change| change.reason) {
            _ if is_blamed => theme::wash(theme::red()),
            _ if self.preview.gives_way(id.into()) => theme::wash(theme::violet()),
            Some(Reason::GaveWay) => theme::wash(theme::orange()),
            _ => Color32::TRANSPARENT,
        };
        let row = row_frame(fill).show(ui, |ui| {
            ui.horizontal(|ui| {
                let mark = if parameter.is_measure { icon::RULER } else { icon::DOTS_SIX_VERTICAL };
                let grip = ui.add(Label::new(RichText::new(mark).size(16.0).weak()).sense(Sense::DRAG));
                name_control(ui, "grip", model.path(id), grip.rect);
                if grip.drag_started() {
                    DragAndDrop::set_payload(ui.ctx(), Carried(vec![id.into()]));
                }
                ui.vertical(|ui| {
                    split_row(ui, |ui| self.show_value(ui, id), |ui| _ = ui.add(Label::new(model.name(id)).truncate()));
                    if !parameter.is_measure {
                        let track =
                            ui.scope(|ui| self.commands.extend(slider(ui, model, id, self.sliders))).response.rect;
                        if ui.rect_contains_pointer(track) && !ui.input(|input| input.pointer.any_down()) {
                            self.preview.slider = Some(id);
                        }
                    }
                    // The line is always there, so that nothing shifts under the pointer in the middle of a gesture.
                    let history = change.map_or(RichText::new(" ").small(), |change| old_and_new(model, &change));
                    let foresight = if self.preview.gives_way(id.into()) { "would give way" } else { "" };
                    let line = ui.add(Label::new(history).truncate()).rect;
                    let end = egui::pos2(ui.max_rect().right(), line.center().y);
                    ui.painter().text(end, egui::Align2::RIGHT_CENTER, foresight, theme::SMALL, theme::violet());
                });
                grip
            })
        });
        self.offer_menu(ui, id, row.response.rect);
        row.inner.inner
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
        self.commands.extend(self.current.and_then(|instance| override_button(ui, self.model, instance, id)));
        let is_current = self.model.current() == Current::Parameter(id);
        let target = icon_button(
            ui,
            if is_current { RichText::new(icon::TARGET) } else { RichText::new(icon::TARGET).weak() },
            is_current,
        );
        name_control(ui, "alone", self.model.path(id), target.rect);
        if target.on_hover_text("Make it current, so that it alone gives way").clicked() {
            let current = if is_current { Current::Feature(self.model.owner(id)) } else { Current::Parameter(id) };
            self.commands.push(Command::MakeCurrent(current));
        }
    }
}

/// Shows where a dragged row would land, and gives the new order when it is dropped.
fn reorder(ui: &Ui, ranked: &[ParamId], rows: &[egui::Rect], grips: &[Option<Response>]) -> Option<Vec<ParamId>> {
    for grip in grips.iter().flatten() {
        grip.clone()
            .on_hover_cursor(CursorIcon::Grab)
            .on_hover_text("Drag to change its priority, or onto a feature in the tree");
    }
    let mut shown = grips.iter().enumerate().filter_map(|(at, grip)| Some((at, grip.as_ref()?)));
    let (from, grip) = shown.find(|(_, grip)| grip.dragged() || grip.drag_stopped())?;
    let pointer = ui.input(|input| input.pointer.latest_pos().filter(|_| !input.key_pressed(Key::Escape)))?;
    // Beside the list, it is on its way to the tree.
    (pointer.x > rows[from].left() - 40.0).then_some(())?;
    let gap = rows.iter().take_while(|row| row.center().y < pointer.y).count();
    let y = rows.get(gap).map_or(rows[rows.len() - 1].bottom(), egui::Rect::top);
    ui.ctx().set_cursor_icon(CursorIcon::Grabbing);
    ui.painter().rect_filled(rows[from], theme::RADIUS, theme::blue().gamma_multiply(0.1));
    ui.painter().hline(rows[from].x_range(), y, (2.0, theme::blue()));
    let (mut order, to) = (ranked.to_vec(), gap - usize::from(gap > from));
    order.remove(from);
    order.insert(to, ranked[from]);
    (grip.drag_stopped() && to != from).then_some(order)
}

fn is_visible(model: &Model, change: &Change) -> bool {
    let [from, to] = [change.from, change.to].map(|value| readable(model.parameter(change.id).displayed(value).0, ""));
    from != to
}

fn old_and_new(model: &Model, change: &Change) -> RichText {
    let [(from, _), (to, unit)] = [change.from, change.to].map(|value| model.parameter(change.id).displayed(value));
    let (from, to) = (readable(from, ""), readable(to, unit));
    let color = if change.reason == Reason::GaveWay { theme::amber() } else { theme::muted() };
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
