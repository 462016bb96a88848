//! The panel that tries out variants of the model, and searches for the best.

mod form;
mod plot;
mod run;

use std::path::PathBuf;

use bevy::prelude::*;
use bevy_egui::egui::{Button, Frame, Label, Panel, ProgressBar, RichText, ScrollArea, Ui};
use egui_phosphor::regular as icon;

use self::form::Form;
use self::plot::Axes;
use self::run::Run;
use super::Stage;
use super::actions::{Action, Menu};
use super::document::{Document, Edit, Opened};
use super::files::Question;
use super::gui::AddPainter;
use super::notice::Notice;
use super::panels::{caption, icon_button, side_frame, split_row};
use super::report::name_control;
use super::view::Fit;
use crate::model::{Command, Goal, counted};

pub const ACTION: Action = Action::new(Menu::Model, icon::CHART_SCATTER, "Study and optimise", |world| {
    world.resource_mut::<Desk>().is_open ^= true;
    world.write_message(Fit);
})
.hint(|_| Some("Tries many values, and plots what comes of them"))
.on_when(|world| world.resource::<Desk>().is_open);

/// The user has chosen a file of variants.
#[derive(Message)]
pub struct TablePicked(pub PathBuf);

#[derive(Resource, Default)]
struct Desk {
    is_open: bool,
    form: Form,
    axes: Axes,
    run: Option<Run>,
}

pub fn plugin(app: &mut App) {
    app.init_resource::<Desk>().add_message::<TablePicked>().add_painter(show);
    app.add_systems(Update, keep_up.in_set(Stage::Sync));
}

fn keep_up(mut desk: ResMut<Desk>, mut opened: MessageReader<Opened>, mut tables: MessageReader<TablePicked>) {
    if opened.read().filter(|&&how| how == Opened::Another).count() > 0 {
        *desk = Desk::default();
    }
    tables.read().for_each(|table| desk.form.table = Some(table.0.clone()));
    desk.run.iter_mut().for_each(Run::keep_up);
}

fn show(
    InMut(ui): InMut<Ui>,
    (document, mut desk): (Res<Document>, ResMut<Desk>),
    (mut notice, mut question, mut edits): (ResMut<Notice>, ResMut<Question>, MessageWriter<Edit>),
) {
    let (model, Desk { is_open: is_open @ true, form, axes, run }) = (document.model(), &mut *desk) else { return };
    let panel = Panel::bottom("study").frame(side_frame()).resizable(true).default_size(290.0);
    panel.size_range(200.0..=ui.available_height().max(260.0) * 0.8).show(ui, |ui| {
        let close = split_row(
            ui,
            |ui| icon_button(ui, icon::X, false),
            |ui| {
                caption(ui, "Study");
                if let Some(goal) = show_starts(ui, form) {
                    notice.clear();
                    Run::begin(model, form, goal)
                        .map_or_else(|why| *notice = Notice::saying(why), |begun| *run = Some(begun));
                }
                if let Some(run) = run.as_ref().filter(|run| !run.is_busy())
                    && ui.button(format!("{} Export CSV…", icon::EXPORT)).clicked()
                {
                    *question = Question::WhereToExport("study", run.table());
                }
            },
        );
        name_control(ui, "close", "Study", close.rect);
        *is_open = !close.clicked();
        Panel::left("study form")
            .frame(Frame::NONE)
            .exact_size(320.0)
            .resizable(false)
            .show_separator_line(false)
            .show(ui, |ui| {
                if ScrollArea::both().auto_shrink(false).show(ui, |ui| form.show(ui, model)).inner {
                    *question = Question::WhatToStudy;
                }
            });
        let Some(run) = run else {
            ui.weak("Choose what to vary and what to measure. Then click a point of the plot to apply it.");
            return;
        };
        let chosen = show_progress(ui, run);
        let chosen = axes.show(ui, run, model).or(chosen);
        edits.write_batch(chosen.map(|at| Edit(Command::Vary(run.outcomes[at].variant.clone()))));
    });
}

/// Gives the goal of the button that was clicked.
fn show_starts(ui: &mut Ui, form: &Form) -> Option<Option<Goal>> {
    let starts = [
        ("Run", None, "Tries every combination"),
        ("Minimise", Some(Goal::Least), "Searches the ranges for the least of the first measure, within the limits"),
        ("Maximise", Some(Goal::Greatest), "The same for the greatest"),
    ];
    let clicked = starts.into_iter().filter(|&(name, goal, hint)| {
        let is_ready = form.has_measures() && (form.has_ranges() || form.table.is_some() && goal.is_none());
        let button = ui.add_enabled(is_ready, Button::new(name).selected(goal.is_none()));
        button.on_hover_text(hint).on_disabled_hover_text("Choose something to vary, and a measure").clicked()
    });
    Vec::from_iter(clicked).pop().map(|(_, goal, _)| goal)
}

/// Gives the number of the best outcome, if that is asked for.
fn show_progress(ui: &mut Ui, run: &mut Run) -> Option<usize> {
    let (count, best) = (run.outcomes.len(), run.best());
    let row = ui.horizontal(|ui| {
        if run.is_busy() {
            if ui.button("Stop").clicked() {
                run.stop();
            }
            ui.add(ProgressBar::new(count as f32 / run.most as f32).text(counted(count, "variant")));
            ui.ctx().request_repaint();
            return None;
        }
        let chosen = best.filter(|_| ui.add(Button::new("Apply the best").selected(true)).clicked());
        let mut unsolved = run.outcomes.iter().filter(|outcome| outcome.measures.is_err()).peekable();
        let why = unsolved.peek().map(|outcome| outcome.note());
        let remark = match (unsolved.count(), run.goal.is_some() && best.is_none()) {
            (_, true) => ", and none within the limits".into(),
            (0, _) => String::new(),
            (unsolved, _) => format!(", {unsolved} with no solution"),
        };
        let label = ui.add(Label::new(RichText::new(counted(count, "variant") + &remark).weak()).truncate());
        why.into_iter().fold(label, |label, why| label.on_hover_text(why));
        chosen
    });
    row.inner
}
