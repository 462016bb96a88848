//! The dialogs that ask for a file to read or to write.

use std::path::{Path, PathBuf};

use bevy::prelude::*;
use bevy_egui::egui::layers::ShapeIdx;
use bevy_egui::egui::{Align2, Frame, Key, LayerId, Order, Shape, Ui};
use egui_file_dialog::{DialogState, FileDialog, Filter};
use egui_phosphor::regular as icon;

use crate::editor::document::Document;
use crate::editor::exchange::ExportWanted;
use crate::editor::files::{Question, Request};
use crate::editor::study::TablePicked;
use crate::editor::theme;
use crate::format::{ImportFormat, has_extension};

/// What a dialog is for.
struct Purpose {
    title: &'static str,
    /// What such files are called, and their extensions, the usual one first.
    kind: (&'static str, Vec<&'static str>),
    is_reading: bool,
}

impl Purpose {
    fn of(question: &Question) -> Option<Self> {
        let (scenes, tables) = (("Scenes", vec!["ron"]), ("Tables", vec!["csv"]));
        let (title, kind, is_reading) = match question {
            Question::WhatToOpen => ("Open a scene", scenes, true),
            Question::WhatToUse => ("Use the templates of a scene", scenes, true),
            Question::WhatToStudy => ("Take the variants from a table", tables, true),
            Question::WhereToSave(_) => ("Save the scene", scenes, false),
            Question::WhereToExport(..) => ("Export the table", tables, false),
            Question::WhatToImport => {
                let known = ImportFormat::ALL.iter().flat_map(|format| format.extensions());
                ("Import a file", ("Drawings, meshes, points and SolveSpace models", known.copied().collect()), true)
            }
            Question::WhereToWrite(format, _) => {
                ("Export the model", (format.name(), format.extensions().into()), false)
            }
            _ => return None,
        };
        Some(Self { title, kind, is_reading })
    }

    /// A whole name that is typed over the selected stem has its extension twice.
    fn with_extension(&self, file: PathBuf) -> PathBuf {
        match [file.with_extension(""), file].map(|it| (has_extension(&it, &self.kind.1), it)) {
            [(true, stem), (true, _)] => stem,
            [_, (true, file)] => file,
            [_, (false, file)] => file.with_added_extension(self.kind.1[0]),
        }
    }
}

pub fn ask_for_file(
    InMut(ui): InMut<Ui>,
    document: Res<Document>,
    mut question: ResMut<Question>,
    (mut requests, mut tables): (MessageWriter<Request>, MessageWriter<TablePicked>),
    mut exports: MessageWriter<ExportWanted>,
    mut open_dialog: Local<Option<FileDialog>>,
) {
    let Some(purpose) = Purpose::of(&question) else {
        *open_dialog = None;
        return;
    };
    // While the question before it still counts as open, its field could not take the focus.
    if open_dialog.is_none() && ui.memory(|memory| memory.top_modal_layer().is_some()) {
        return ui.ctx().request_repaint();
    }
    let dialog = open_dialog.get_or_insert_with(|| {
        let mut file = document.file().map_or_else(|| document.name().into(), Path::to_owned);
        if let Question::WhereToExport(word, _) = *question {
            file.set_file_name(format!("{}_{word}", file.file_stem().unwrap_or_default().display()));
        }
        if matches!(*question, Question::WhereToWrite(..)) && has_extension(&file, &["ron"]) {
            file.set_extension("");
        }
        new_dialog(&if document.file() == Some(&file) { file } else { purpose.with_extension(file) }, &purpose)
    });
    let is_entered = ui.input(|input| input.key_pressed(Key::Enter));
    dialog.update(ui.ctx());
    mend_colors(ui, LayerId::new(Order::Middle, dialog.get_window_id()));
    let file = match dialog.state().clone() {
        // Typing marks a file, but the dialog would take a first Enter only as the end of the typing.
        DialogState::Open
            if purpose.is_reading
                && is_entered
                && let Some(file) = marked_file(dialog) =>
        {
            Some(file)
        }
        DialogState::Open => return,
        DialogState::Picked(typed) if !purpose.is_reading => {
            let file = purpose.with_extension(typed.clone());
            // The dialog warns of overwriting only the very name that was typed, so it is asked again with the full one.
            if file != typed && file.exists() {
                *dialog = new_dialog(&file, &purpose);
                return;
            }
            Some(file)
        }
        DialogState::Picked(file) => Some(file),
        _ => None,
    };
    match (file, std::mem::take(&mut *question)) {
        (None, _) => {}
        (Some(file), Question::WhatToStudy) => _ = tables.write(TablePicked(file)),
        (Some(file), Question::WhatToUse) => _ = requests.write(Request::Use(file)),
        (Some(file), Question::WhereToExport(_, table)) => _ = requests.write(Request::Export(file, table)),
        (Some(file), Question::WhatToImport) => *question = Question::HowToImport(file),
        (Some(file), Question::WhereToWrite(format, flat)) => _ = exports.write(ExportWanted(file, format, flat)),
        (to, Question::WhereToSave(then)) => _ = requests.write(Request::Save { to, then }),
        (Some(file), _) => _ = requests.write(Request::Load(file)),
    }
}

/// The dialog's fields are black whatever the theme, and it names the marked file in a colour meant for backgrounds.
fn mend_colors(ui: &Ui, layer: LayerId) {
    let (black, pale) = (Frame::dark_canvas(ui.style()).fill, ui.visuals().selection.bg_fill);
    ui.ctx().graphics_mut(|graphics| {
        let shapes = graphics.entry(layer);
        for at in 0..shapes.next_idx().0 {
            shapes.mutate_shape(ShapeIdx(at), |clipped| match &mut clipped.shape {
                Shape::Rect(rect) if rect.fill == black => rect.fill = theme::canvas(),
                Shape::Text(text) if text.galley.job.sections.iter().any(|part| part.format.color == pale) => {
                    text.override_text_color = Some(theme::blue());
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

/// A dialog that starts out at a file.
fn new_dialog(file: &Path, &Purpose { title, kind: (kind, ref extensions), is_reading }: &Purpose) -> FileDialog {
    let known = extensions.clone();
    let folder = std::path::absolute(file).ok().and_then(|file| file.parent().map(Path::to_owned)).unwrap_or_default();
    let mut dialog = FileDialog::new()
        .initial_directory(folder)
        .add_file_filter(kind, Filter::new(move |file: &Path| has_extension(file, &known)))
        .default_file_filter(kind)
        .add_save_extension(kind, extensions[0])
        .default_save_extension(kind)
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
    config.show_search = is_reading;
    let labels = &mut config.labels;
    (labels.title_select_file, labels.title_save_file) = (title.into(), title.into());
    (labels.open_button, labels.save_button, labels.cancel_button) = ("Open".into(), "Save".into(), "Cancel".into());
    if is_reading {
        dialog.pick_file()
    } else {
        dialog.save_file()
    }
    dialog
}
