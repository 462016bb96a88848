//! The panel with the drive, the traces and their plot.

use bevy::prelude::*;
use bevy_egui::egui::{Button, ComboBox, Frame, Label, Panel, ProgressBar, RichText, ScrollArea, Ui};
use egui_phosphor::regular as icon;

use super::Player;
use super::actions::{is_lively, setting, toggling_traces, with_drive};
use super::plot::Chart;
use super::scrubber::scrubber;
use crate::editor::diagnosis::Diagnosis;
use crate::editor::document::{Document, Edit};
use crate::editor::files::Question;
use crate::editor::notice::Notice;
use crate::editor::panels::{caption, entry_field, icon_button, is_narrow, listed, side_frame, split_row};
use crate::editor::report::name_control;
use crate::editor::theme;
use crate::format::Table;
use crate::model::scene::{Motion, Reference};
use crate::model::{Command, Model, ParamId, readable};

pub fn show(
    InMut(ui): InMut<Ui>,
    (document, diagnosis, mut player): (Res<Document>, Res<Diagnosis>, ResMut<Player>),
    (mut notice, mut question, mut edits): (ResMut<Notice>, ResMut<Question>, MessageWriter<Edit>),
    mut chart: Local<Chart>,
) {
    if !player.is_open {
        return;
    }
    let (model, mut commands) = (document.model(), Vec::new());
    let panel = Panel::bottom("motion").frame(side_frame()).resizable(true).default_size(225.0);
    panel.size_range(170.0..=ui.available_height().max(260.0) * 0.8).show(ui, |ui| {
        let ends = |ui: &mut Ui| {
            let close = icon_button(ui, icon::X, false);
            name_control(ui, "close", "Motion", close.rect);
            let cycle = player.good_cycle().filter(|_| player.recording.is_none());
            let words = if is_narrow(ui) { "CSV" } else { "Export CSV…" };
            let export = ui.add_enabled(cycle.is_some(), Button::new(format!("{} {words}", icon::EXPORT)));
            if let Some(cycle) = cycle.filter(|_| export.clicked()) {
                *question = Question::WhereToExport("motion", Table::of_cycle(cycle));
            }
            close.clicked()
        };
        let is_closed = split_row(ui, ends, |ui| {
            if !is_narrow(ui) {
                caption(ui, "Motion");
            }
            let name = model.drive().map_or("Choose the drive", |id| model.path(id));
            commands.extend(choose(ui, ["drive", name], model, &diagnosis).map(|id| with_drive(model, id)));
            let shown = model.drive().zip(model.rate().or(player.good_cycle().map(|cycle| cycle.rate)));
            match shown.and_then(|(id, rate)| show_rate(ui, model, id, rate)) {
                Some(Ok(command)) => commands.push(command),
                Some(Err(mistake)) => *notice = Notice::saying(mistake),
                None => {}
            }
        });
        player.is_open = !is_closed;
        if model.drive().is_none() {
            ui.weak("Any parameter can drive. Choose one above, or right-click a link and take “Drive by this”.");
            return;
        }
        commands.extend(show_transport(ui, model, &mut player));
        let side =
            Panel::left("traces").frame(Frame::NONE).exact_size(190.0).resizable(false).show_separator_line(false);
        side.show(ui, |ui| {
            ScrollArea::vertical().auto_shrink(false).show(ui, |ui| {
                commands.extend(show_traces(ui, model, &diagnosis, &mut chart));
                show_remarks(ui, model, &player);
            });
        });
        player.good_cycle().into_iter().for_each(|cycle| chart.show(ui, model, cycle, player.share()));
    });
    edits.write_batch(commands.into_iter().map(Edit));
}

fn choose(ui: &mut Ui, [purpose, text]: [&str; 2], model: &Model, diagnosis: &Diagnosis) -> Option<ParamId> {
    let list = ComboBox::from_id_salt(purpose).selected_text(text).width(150.0).truncate().show_ui(ui, |ui| {
        let lively = model
            .parameters()
            .filter(|&id| is_lively(model, diagnosis, id) || purpose == "trace" && model.is_written(id));
        let lively = Vec::from_iter(lively);
        let is_chosen = |&id: &ParamId| {
            listed(ui, id, lively.len(), |ui| ui.selectable_label(false, model.path(id)).clicked()).1 == Some(true)
        };
        Vec::from_iter(lively.iter().copied().filter(is_chosen)).pop()
    });
    name_control(ui, "choice", purpose, list.response.rect);
    list.inner.flatten()
}

fn show_rate(ui: &mut Ui, model: &Model, id: ParamId, rate: f64) -> Option<Result<Command, String>> {
    ui.label("at");
    let typed = entry_field(ui, "rate", &readable(rate, model.parameter(id).unit), 76.0);
    ui.label("a second");
    let rate = model.evaluate(id, &typed?.into()).map_err(|error| error.to_string());
    Some(rate.map(|rate| setting("Set the rate", Motion { rate: Some(rate), ..model.scene().motion.clone() })))
}

fn show_transport(ui: &mut Ui, model: &Model, player: &mut Player) -> Option<Command> {
    let (value, mut command) = (model.parameter(model.drive()?).readable(), None);
    let reading = |ui: &mut Ui| ui.add_sized([92.0, 22.0], Label::new(value).truncate());
    split_row(ui, reading, |ui| {
        let button = icon_button(ui, if player.is_playing { icon::PAUSE } else { icon::PLAY }, player.is_playing);
        name_control(ui, "button", "play", button.rect);
        command = button.on_hover_text("Play or pause (Space)").clicked().then(|| player.toggle());
        match (&player.recording, player.good_cycle()) {
            (Some(recording), _) => _ = ui.add(ProgressBar::new(recording.share()).desired_height(6.0)),
            (None, Some(cycle)) => {
                command =
                    scrubber(ui, cycle, player.share()).and_then(|share| player.scrub_to(share)).or(command.take());
            }
            (None, None) => {}
        }
    });
    command
}

fn show_traces(ui: &mut Ui, model: &Model, diagnosis: &Diagnosis, chart: &mut Chart) -> Option<Command> {
    let (traces, mut toggled) = (&model.scene().motion.traces, None);
    chart.trace = chart.trace.min(traces.len().saturating_sub(1));
    ui.spacing_mut().item_spacing.y = 2.0;
    for (at, path) in traces.iter().enumerate() {
        let cross = split_row(
            ui,
            |ui| icon_button(ui, icon::X, false),
            |ui| {
                let row = ui.add(Button::selectable(chart.trace == at, path.as_str()).truncate());
                name_control(ui, "trace", path.as_str(), row.rect);
                chart.trace = if row.clicked() { at } else { chart.trace };
            },
        );
        name_control(ui, "untrace", path.as_str(), cross.rect);
        toggled = toggled.or(cross.on_hover_text("Stop tracing it").clicked().then(|| path.clone()));
    }
    let added = choose(ui, ["trace", "Trace a value"], model, diagnosis).map(|id| model.reference(id));
    if traces.is_empty() {
        ui.add(Label::new(RichText::new("Right-click a point to trace it.").small().weak()).wrap());
    }
    toggled.or(added).map(|path| toggling_traces(model, &[path]))
}

fn show_remarks(ui: &mut Ui, model: &Model, player: &Player) {
    let mut remark = |text: String, color| _ = ui.add(Label::new(RichText::new(text).small().color(color)).wrap());
    match &player.cycle {
        Some(Err(why)) => remark(why.clone(), theme::red()),
        Some(Ok(cycle)) => {
            cycle
                .collisions
                .iter()
                .for_each(|it| remark(format!("{} {}", icon::WARNING, cycle.in_words(it)), theme::red()));
            let has_level = |solid: &Reference| model.find_parameter(solid.split().0.join("level").as_str()).is_ok();
            if cycle.collisions.iter().flat_map(|it| &it.solids).any(has_level) {
                remark("Parts pass each other if their “level” differs.".into(), theme::muted());
            }
            if !cycle.is_closed {
                remark("The motion does not repeat, so this is only its start.".into(), theme::muted());
            }
        }
        None => {}
    }
}
