//! Conflicts, redundancies, broken solids, vanished faces and freedoms in words.

use bevy::prelude::*;
use bevy_egui::egui::{Label, Ui};

use super::widgets::{counted, drawer, listed};
use crate::editor::diagnosis::Diagnosis;
use crate::editor::document::Document;
use crate::editor::selection::Selection;
use crate::editor::theme;
use crate::model::{Findings, Model};

#[derive(Resource, Default)]
pub struct FindingsList {
    pub is_open: bool,
}

pub fn show(
    InMut(ui): InMut<Ui>,
    (document, diagnosis): (Res<Document>, Res<Diagnosis>),
    mut list: ResMut<FindingsList>,
    mut selection: ResMut<Selection>,
) {
    if !list.is_open {
        return;
    }
    let conflicts = diagnosis.conflicts.iter().map(|set| (set, theme::red(), "These cannot hold together:"));
    let redundancies = diagnosis.findings.redundancies.iter().map(|set| {
        (
            set,
            theme::amber(),
            if set.len() == 1 { "This says nothing new:" } else { "These depend on each other, and agree:" },
        )
    });
    let model = document.model();
    let sets: Vec<_> = conflicts.chain(redundancies).collect();
    let contents = |ui: &mut Ui| {
        for (at, &(set, color, heading)) in sets.iter().enumerate() {
            listed(ui, at, sets.len(), |ui| {
                ui.colored_label(color, heading);
                for (at, culprit) in set.iter().enumerate() {
                    let line = |ui: &mut Ui| ui.add(Label::new(format!("{}: {}", culprit.name, culprit.demand)).wrap());
                    if listed(ui, (at, &culprit.name), set.len(), line).1.is_some_and(|line| line.hovered()) {
                        selection.hovered_row = culprit.id;
                    }
                }
                ui.separator();
            });
        }
        if sets.is_empty() {
            ui.label("No conflicts and no redundancies.");
        }
        for (&id, fault) in diagnosis.broken.iter().filter_map(|id| Some((id, model.solid(*id).body.err()?))) {
            ui.colored_label(theme::red(), format!("{} cannot be built: {fault}.", model.path(id)));
        }
        for &id in &diagnosis.failing {
            ui.colored_label(theme::red(), format!("{} fails: {}.", model.path(id), model.constraint(id).written));
        }
        for face in &diagnosis.vanished {
            ui.colored_label(
                theme::amber(),
                format!("The face {face} has vanished. What names it still uses its plane."),
            );
        }
        ui.weak(freedoms_in_words(model, &diagnosis.findings));
    };
    list.is_open = !drawer(ui, "Conflicts and redundancies", 150.0, contents);
}

pub fn freedoms_in_words(model: &Model, findings: &Findings) -> String {
    const MOST_NAMED: usize = 12;
    if findings.freedoms == 0 {
        return "While the parameters keep their values, nothing can move.".into();
    }
    let names: Vec<&str> = findings.movable.iter().take(MOST_NAMED).map(|&(id, _)| model.path(id)).collect();
    let more = if findings.movable.len() > MOST_NAMED { " and more" } else { "" };
    format!(
        "{} left. These can move: {}{more}.",
        counted(findings.freedoms, "freedom is", "freedoms are"),
        names.join(", ")
    )
}
