//! The files that were last opened or saved.

use std::fs;
use std::path::PathBuf;

use bevy::prelude::*;

use crate::editor::data_folder;
use crate::editor::document::Document;

const MOST: usize = 10;

#[derive(Resource, Default)]
pub struct Recent {
    /// The latest first.
    files: Vec<PathBuf>,
    /// Where they are kept from one run to the next, a line each.
    list: Option<PathBuf>,
}

impl Recent {
    pub fn of_user() -> Self {
        Self::kept_in(data_folder().map(|folder| folder.join("recent.txt")))
    }

    pub fn kept_in(list: Option<PathBuf>) -> Self {
        let text = list.as_ref().and_then(|list| fs::read_to_string(list).ok()).unwrap_or_default();
        Self { files: text.lines().map(PathBuf::from).filter(|file| file.is_file()).take(MOST).collect(), list }
    }

    pub fn files(&self) -> &[PathBuf] {
        &self.files
    }

    fn note(&mut self, file: PathBuf) {
        // Another window may have added to the list.
        if self.list.is_some() {
            *self = Self::kept_in(self.list.take());
        }
        self.files.retain(|known| *known != file);
        self.files.insert(0, file);
        self.files.truncate(MOST);
        let lines = Vec::from_iter(self.files.iter().filter_map(|file| file.to_str())).join("\n");
        if let Some(list) = &self.list {
            // Without a place for the list, the files are only forgotten.
            _ = fs::create_dir_all(list.with_file_name("")).and_then(|()| fs::write(list, lines));
        }
    }
}

pub fn note_file(document: Res<Document>, mut recent: ResMut<Recent>, mut known: Local<Option<PathBuf>>) {
    if document.file() != known.as_deref() {
        *known = document.file().map(PathBuf::from);
        known.iter().filter_map(|file| std::path::absolute(file).ok()).for_each(|file| recent.note(file));
    }
}
