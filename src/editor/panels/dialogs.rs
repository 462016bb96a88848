//! The questions that opening and saving ask.

use std::path::{Path, PathBuf};

use bevy::prelude::*;
use bevy_egui::egui::{self, Align2, Button, Modal, Ui};
use egui_file_dialog::{DialogState, FileDialog};
use egui_phosphor::regular as icon;

use crate::editor::document::Document;
use crate::editor::files::{Question, Request};
use crate::editor::theme;

const EXTENSION: &str = "ron";

pub fn ask_whether_to_save(
    InMut(ui): InMut<Ui>,
    document: Res<Document>,
    mut question: ResMut<Question>,
    mut requests: MessageWriter<Request>,
) {
    let Question::WhetherToSave(departure) = *question else { return };
    let modal = Modal::new(egui::Id::new("unsaved")).frame(theme::card().inner_margin(20)).show(ui.ctx(), |ui| {
        ui.set_width(340.0);
        ui.heading(format!("Save the changes to {}?", document.name()));
        ui.weak("They are lost if you discard them.");
        ui.add_space(10.0);
        let answers = ui.horizontal(|ui| {
            if ui.add(Button::new("Save").selected(true)).clicked() {
                requests.write(Request::Save { to: None, then: Some(departure) });
            }
            if ui.button("Discard").clicked() {
                requests.write(Request::Discard(departure));
            }
            ui.button("Cancel").clicked()
        });
        answers.inner
    });
    if modal.inner || modal.should_close() {
        *question = Question::None;
    }
}

pub fn ask_for_file(
    InMut(ui): InMut<Ui>,
    document: Res<Document>,
    mut question: ResMut<Question>,
    mut requests: MessageWriter<Request>,
    mut open_dialog: Local<Option<FileDialog>>,
) {
    if !matches!(*question, Question::WhatToOpen | Question::WhereToSave(_)) {
        *open_dialog = None;
        return;
    }
    let dialog = open_dialog.get_or_insert_with(|| {
        new_dialog(&document.file().map_or_else(|| with_extension(document.name().into()), Path::to_owned), *question)
    });
    match (dialog.update(ui.ctx()).state().clone(), *question) {
        (DialogState::Open, _) => return,
        (DialogState::Picked(typed), Question::WhereToSave(then)) => {
            let file = with_extension(typed.clone());
            // The dialog warns of overwriting only the very name that was typed, so it is asked again with the full one.
            if file != typed && file.exists() {
                *dialog = new_dialog(&file, *question);
                return;
            }
            requests.write(Request::Save { to: Some(file), then });
        }
        (DialogState::Picked(file), _) => _ = requests.write(Request::Load(file)),
        _ => {}
    }
    *question = Question::None;
}

fn with_extension(file: PathBuf) -> PathBuf {
    let has_it = file.extension().is_some_and(|extension| extension.eq_ignore_ascii_case(EXTENSION));
    if has_it { file } else { file.with_added_extension(EXTENSION) }
}

/// A dialog that starts out at a file.
fn new_dialog(file: &Path, question: Question) -> FileDialog {
    const KIND: &str = "Scenes";
    let folder = std::path::absolute(file).ok().and_then(|file| file.parent().map(Path::to_owned)).unwrap_or_default();
    let mut dialog = FileDialog::new()
        .initial_directory(folder)
        .add_file_filter_extensions(KIND, vec![EXTENSION])
        .default_file_filter(KIND)
        .default_file_name(&file.file_name().unwrap_or_default().to_string_lossy())
        .anchor(Align2::CENTER_CENTER, [0.0, 0.0])
        .default_size([720.0, 420.0])
        .default_file_icon(icon::FILE)
        .default_folder_icon(icon::FOLDER)
        .parent_directory_icon(icon::ARROW_UP)
        .back_icon(icon::ARROW_LEFT)
        .forward_icon(icon::ARROW_RIGHT)
        .new_folder_icon(icon::FOLDER_PLUS)
        .menu_icon(icon::LIST)
        .path_edit_icon(icon::PENCIL_SIMPLE);
    let config = dialog.config_mut();
    (config.load_via_thread, config.show_devices, config.show_pinned_folders) = (false, false, false);
    config.show_search = false;
    let labels = &mut config.labels;
    (labels.title_select_file, labels.title_save_file) = ("Open a scene".into(), "Save the scene".into());
    (labels.open_button, labels.save_button, labels.cancel_button) = ("Open".into(), "Save".into(), "Cancel".into());
    if question == Question::WhatToOpen {
        dialog.pick_file()
    } else {
        dialog.save_file()
    }
    dialog
}
