//! The editor: a window on a model.
//!
//! All but `window` runs without a display or a graphics card, on egui's input events, which is how it is tested.

mod actions;
mod backlog;
mod deletion;
mod diagnosis;
mod document;
mod drafting;
mod drafts;
mod errand;
mod exchange;
mod files;
mod fingerprint;
mod gui;
mod hull;
mod input;
mod mirror;
mod motion;
mod notice;
mod overlay;
mod panels;
mod preview;
mod recovery;
mod report;
mod round;
mod search;
mod selection;
mod settings;
mod shortfall;
mod start;
mod study;
#[cfg(test)]
mod tests;
mod theme;
mod tools;
mod view;
mod window;
mod wizards;
mod worker;

use std::path::PathBuf;

use bevy::prelude::*;

use document::{Document, LongEdit};
use recovery::Backups;

/// Why the editor did not open, or did not close in order.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// The scene cannot be read.
    #[error(transparent)]
    File(#[from] crate::format::Error),
    /// The machine lacks something that a window needs.
    #[error("the editor cannot open: {0}\n`maquette solve FILE` works without a window")]
    Missing(String),
    /// The window or the graphics driver gave up.
    #[error("the editor's window failed; run it with RUST_LOG=warn to see why")]
    Failed,
}

/// Opens the editor on a scene file, or else on its start page, and returns when it is closed.
pub fn run(file: Option<PathBuf>) -> Result<(), Error> {
    let mut backups = Backups::of_user();
    window::run(backups.begin(file)?, backups)
}

/// Where the editor keeps what it remembers.
fn data_folder() -> Option<PathBuf> {
    directories::ProjectDirs::from("", "", "maquette").map(|folders| folders.data_local_dir().into())
}

/// The parts of a frame, in order.
#[derive(SystemSet, Clone, Copy, Debug, PartialEq, Eq, Hash)]
enum Stage {
    /// Events become the pointer's state, the viewpoint, and what is hovered.
    Input,
    /// The active tool turns the pointer into edits.
    Tools,
    /// Actions from menus and keys are carried out.
    Commands,
    /// Edits reach the model. While a long one is under way, only this and drawing run.
    Edits,
    /// Solids catch up, and files are read and written.
    Solve,
    /// What other threads have read or made is taken over.
    Errands,
    /// Entities and findings catch up with the model.
    Sync,
    /// The panels and the view are drawn. What a panel asks for is done in the next frame.
    Draw,
    /// The window's meshes and lines follow the entities.
    Render,
}

/// Adds the whole editor but for its window.
fn add_editor(app: &mut App, document: Document) {
    use Stage::{Commands, Draw, Edits, Errands, Input, Render, Solve, Sync, Tools};
    app.configure_sets(Update, (Input, Tools, Commands, Edits, Solve, Errands, Sync, Draw, Render).chain())
        .insert_resource(document);
    // Meanwhile the document has a standby, for which the ids of entities and of the selection mean nothing.
    for stage in [Input, Tools, Commands, Solve, Errands, Sync, Render] {
        app.configure_sets(Update, stage.run_if(not(resource_exists::<LongEdit>)));
    }
    app.add_plugins((gui::plugin, input::plugin, view::plugin, selection::plugin, tools::plugin, actions::plugin));
    app.add_plugins((document::plugin, notice::plugin, files::plugin, mirror::plugin, diagnosis::plugin));
    app.add_plugins((
        backlog::plugin,
        drafts::plugin,
        shortfall::plugin,
        settings::plugin,
        search::plugin,
        preview::plugin,
        panels::plugin,
        overlay::plugin,
        errand::plugin,
        report::plugin,
        recovery::plugin,
    ));
}
