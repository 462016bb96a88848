//! Conflicts, redundancies and freedoms in words.

use bevy::prelude::*;
use bevy_egui::egui::{Align2, Label, ScrollArea, Ui, vec2};

use super::widgets::{counted, floating_card};
use crate::editor::diagnosis::Diagnosis;
use crate::editor::document::Document;
use crate::editor::selection::Selection;
use crate::editor::theme;
use crate::editor::view::Viewpoint;
use crate::model::{Findings, Model};

#[derive(Resource, Default)]
pub struct FindingsList {
    pub is_open: bool,
}

pub fn show(
    InMut(ui): InMut<Ui>,
    (document, diagnosis, view): (Res<Document>, Res<Diagnosis>, Res<Viewpoint>),
    mut list: ResMut<FindingsList>,
    mut selection: ResMut<Selection>,
) {
    if !list.is_open {
        return;
    }
    let conflicts = diagnosis.conflicts.iter().map(|set| (set, theme::RED, "These cannot hold together:"));
    let redundancies = diagnosis.findings.redundancies.iter().map(|set| {
        (
            set,
            theme::AMBER,
            if set.len() == 1 { "This says nothing new:" } else { "These depend on each other, and agree:" },
        )
    });
    let sets: Vec<_> = conflicts.chain(redundancies).collect();
    let contents = |ui: &mut Ui| {
        for &(set, color, heading) in &sets {
            ui.colored_label(color, heading);
            for culprit in set {
                if ui.add(Label::new(format!("{}: {}", culprit.name, culprit.demand)).wrap()).hovered() {
                    selection.hovered_row = culprit.id;
                }
            }
            ui.separator();
        }
        if sets.is_empty() {
            ui.label("No conflicts and no redundancies.");
        }
        ui.weak(freedoms_in_words(document.model(), &diagnosis.findings));
    };
    let corner = (Align2::LEFT_BOTTOM, view.free.left_bottom() + vec2(14.0, -14.0));
    list.is_open = !floating_card(ui, "Conflicts and redundancies", corner, 340.0, |ui| {
        let height = view.free.height() / 2.0;
        ScrollArea::vertical().max_height(height).min_scrolled_height(height).show(ui, contents);
    });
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
