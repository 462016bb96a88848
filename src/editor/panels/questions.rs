//! The questions that are asked before work would be lost.

use bevy::prelude::*;
use bevy_egui::egui::{Button, Key, Label, ScrollArea, TextStyle, Ui};

use super::widgets::modal;
use crate::editor::deletion::Deletion;
use crate::editor::document::{Document, Edit};
use crate::editor::files::{Departure, Question, Request};
use crate::model::Command;

pub fn show(
    InMut(ui): InMut<Ui>,
    document: Res<Document>,
    mut question: ResMut<Question>,
    mut requests: MessageWriter<Request>,
) {
    let (name, reload) = (document.name(), ("Reload", Request::Discard(Departure::Reload)));
    // The first answer is the one that is advised.
    let (heading, detail, answers) = match question.clone() {
        Question::WhetherToSave(Departure::Reload) => (
            format!("Drop the changes to {name}?"),
            "Reloading loses what has not been saved.",
            vec![("Save as…", Request::SaveAs(None)), reload],
        ),
        Question::WhetherToSave(departure) => (
            format!("Save the changes to {name}?"),
            "They are lost if you discard them.",
            vec![
                ("Save", Request::Save { to: None, then: Some(departure.clone()) }),
                ("Discard", Request::Discard(departure)),
            ],
        ),
        Question::WhetherToOverwrite(file, then) => (
            format!("{name} has changed on disk"),
            "Overwriting loses the changes in the file, and reloading loses those made here.",
            vec![("Save as…", Request::SaveAs(then.clone())), ("Overwrite", Request::Overwrite(file, then)), reload],
        ),
        Question::WhetherToReload => (
            format!("{name} has changed on disk"),
            "Reloading loses the changes made here. Cancel to keep them for now.",
            vec![("Save as…", Request::SaveAs(None)), reload],
        ),
        Question::WhetherToRecover { name, is_outdated } => (
            format!("Recover the unsaved work on {name}?"),
            match is_outdated {
                true => {
                    "Maquette ended before it was saved, and the file has changed since. Cancel to be asked next time."
                }
                false => "Maquette ended before it was saved. Cancel to be asked next time.",
            },
            vec![("Recover", Request::Recover), ("Discard", Request::DropBackup)],
        ),
        _ => return,
    };
    let is_cancelled = modal(ui, &heading, |ui| {
        ui.weak(detail);
        ui.add_space(10.0);
        let row = ui.horizontal(|ui| {
            for (at, (answer, request)) in answers.into_iter().enumerate() {
                if ui.add(Button::new(answer).selected(at == 0)).clicked() {
                    requests.write(request);
                }
            }
            ui.button("Cancel").clicked()
        });
        row.inner
    });
    if is_cancelled {
        *question = Question::None;
    }
}

pub fn confirm_deletion(
    InMut(ui): InMut<Ui>,
    mut commands: Commands,
    deletion: Option<Res<Deletion>>,
    mut edits: MessageWriter<Edit>,
) {
    let Some(deletion) = deletion else { return };
    let heading = match &deletion.asked[..] {
        [one] => format!("Delete {one}?"),
        all => format!("Delete {} items?", all.len()),
    };
    let mut is_confirmed = !deletion.is_added() && ui.input(|input| input.key_pressed(Key::Enter));
    let is_cancelled = modal(ui, &heading, |ui| {
        ui.weak("These depend on it, and would go too:");
        let (paths, height) = (&deletion.dependents, ui.text_style_height(&TextStyle::Body));
        ScrollArea::vertical().max_height(200.0).show_rows(ui, height, paths.len(), |ui, in_sight| {
            paths[in_sight].iter().for_each(|path| _ = ui.add(Label::new(path).truncate()));
        });
        ui.add_space(10.0);
        let row = ui.horizontal(|ui| {
            is_confirmed |= ui.add(Button::new("Delete all").selected(true)).clicked();
            ui.button("Cancel").clicked()
        });
        row.inner
    });
    if is_confirmed {
        edits.write(Edit(Command::Amend(deletion.amendment.clone())));
    }
    if is_confirmed || is_cancelled {
        commands.remove_resource::<Deletion>();
    }
}
