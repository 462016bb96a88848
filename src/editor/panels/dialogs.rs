//! The dialogs that ask for a file to open or to save to.

use std::path::{Path, PathBuf};

use bevy::prelude::*;
use bevy_egui::egui::layers::ShapeIdx;
use bevy_egui::egui::{Align2, Frame, Key, LayerId, Order, Shape, Ui};
use egui_file_dialog::{DialogState, FileDialog};
use egui_phosphor::regular as icon;

use crate::editor::document::Document;
use crate::editor::files::{Question, Request};
use crate::editor::theme;

const EXTENSION: &str = "ron";

pub fn ask_for_file(
    InMut(ui): InMut<Ui>,
    document: Res<Document>,
    mut question: ResMut<Question>,
    mut requests: MessageWriter<Request>,
    mut open_dialog: Local<Option<FileDialog>>,
) {
    if !matches!(*question, Question::WhatToOpen | Question::WhatToUse | Question::WhereToSave(_)) {
        *open_dialog = None;
        return;
    }
    let dialog = open_dialog.get_or_insert_with(|| {
        new_dialog(&document.file().map_or_else(|| with_extension(document.name().into()), Path::to_owned), &question)
    });
    let is_entered = ui.input(|input| input.key_pressed(Key::Enter));
    dialog.update(ui.ctx());
    mend_colors(ui, LayerId::new(Order::Middle, dialog.get_window_id()));
    let read = if *question == Question::WhatToUse { Request::Use } else { Request::Load };
    match (dialog.state().clone(), question.clone()) {
        // Typing marks a file, but the dialog would take a first Enter only as the end of the typing.
        (DialogState::Open, Question::WhatToOpen | Question::WhatToUse)
            if is_entered && let Some(file) = marked_file(dialog) =>
        {
            requests.write(read(file));
        }
        (DialogState::Open, _) => return,
        (DialogState::Picked(typed), Question::WhereToSave(then)) => {
            let file = with_extension(typed.clone());
            // The dialog warns of overwriting only the very name that was typed, so it is asked again with the full one.
            if file != typed && file.exists() {
                *dialog = new_dialog(&file, &question);
                return;
            }
            requests.write(Request::Save { to: Some(file), then });
        }
        (DialogState::Picked(file), _) => _ = requests.write(read(file)),
        _ => {}
    }
    *question = Question::None;
}

/// The dialog's fields are black whatever the theme, and it names the marked file in a colour meant for backgrounds.
fn mend_colors(ui: &Ui, layer: LayerId) {
    let (black, pale) = (Frame::dark_canvas(ui.style()).fill, ui.visuals().selection.bg_fill);
    ui.ctx().graphics_mut(|graphics| {
        let shapes = graphics.entry(layer);
        for at in 0..shapes.next_idx().0 {
            shapes.mutate_shape(ShapeIdx(at), |clipped| match &mut clipped.shape {
                Shape::Rect(rect) if rect.fill == black => rect.fill = theme::CANVAS,
                Shape::Text(text) if text.galley.job.sections.iter().any(|part| part.format.color == pale) => {
                    text.override_text_color = Some(theme::BLUE);
                }
                _ => {}
            });
        }
    });
}

/// The dialog keeps its mark when it goes to another folder, where that no longer counts.
fn marked_file(dialog: &mut FileDialog) -> Option<PathBuf> {
    let file = dialog.selected_entry().filter(|entry| entry.is_file())?.to_path_buf();
    (file.parent() == dialog.storage_mut().last_visited_dir.as_deref()).then_some(file)
}

fn with_extension(file: PathBuf) -> PathBuf {
    let has_it = file.extension().is_some_and(|extension| extension.eq_ignore_ascii_case(EXTENSION));
    if has_it { file } else { file.with_added_extension(EXTENSION) }
}

/// A dialog that starts out at a file.
fn new_dialog(file: &Path, question: &Question) -> FileDialog {
    const KIND: &str = "Scenes";
    let folder = std::path::absolute(file).ok().and_then(|file| file.parent().map(Path::to_owned)).unwrap_or_default();
    let mut dialog = FileDialog::new()
        .initial_directory(folder)
        .add_file_filter_extensions(KIND, vec![EXTENSION])
        .default_file_filter(KIND)
        .add_save_extension(KIND, EXTENSION)
        .default_save_extension(KIND)
        .default_file_name(&file.file_name().unwrap_or_default().to_string_lossy())
        .anchor(Align2::CENTER_CENTER, [0.0, 0.0])
        .default_size([720.0, 420.0])
        .default_file_icon(icon::FILE)
        .default_folder_icon(icon::FOLDER)
        .parent_directory_icon(icon::ARROW_UP)
        .back_icon(icon::ARROW_LEFT)
        .forward_icon(icon::ARROW_RIGHT)
        .new_folder_icon(icon::FOLDER_PLUS)
        .search_icon(icon::MAGNIFYING_GLASS)
        .menu_icon(icon::LIST)
        .path_edit_icon(icon::PENCIL_SIMPLE);
    let config = dialog.config_mut();
    (config.load_via_thread, config.show_devices, config.show_pinned_folders) = (false, false, false);
    let is_reading = !matches!(question, Question::WhereToSave(_));
    config.show_search = is_reading;
    let labels = &mut config.labels;
    (labels.title_select_file, labels.title_save_file) = (
        if *question == Question::WhatToUse { "Use the templates of a scene" } else { "Open a scene" }.into(),
        "Save the scene".into(),
    );
    (labels.open_button, labels.save_button, labels.cancel_button) = ("Open".into(), "Save".into(), "Cancel".into());
    if is_reading {
        dialog.pick_file()
    } else {
        dialog.save_file()
    }
    dialog
}
