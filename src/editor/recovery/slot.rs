//! The place on disk where one window keeps its unsaved work.

use std::fs::{self, File};
use std::io::{self, Seek};
use std::path::{Path, PathBuf};
use std::time::SystemTime;

use serde::{Deserialize, Serialize};

use crate::editor::fingerprint::Fingerprint;

const LABEL: &str = "json";

/// What a backup is of.
#[derive(Default, Serialize, Deserialize)]
pub struct Label {
    pub file: Option<PathBuf>,
    pub fingerprint: Option<Fingerprint>,
}

/// A scene file with a label beside it. The label is locked for as long as its window lives, however that ends.
pub struct Slot {
    path: PathBuf,
    lock: File,
}

impl Slot {
    pub fn new(folder: &Path) -> io::Result<Self> {
        fs::create_dir_all(folder)?;
        let suffix = format!(".{LABEL}");
        let (lock, path) = tempfile::Builder::new().prefix("work-").suffix(&suffix).tempfile_in(folder)?.keep()?;
        lock.lock()?;
        Ok(Self { path, lock })
    }

    /// Those whose windows are gone.
    pub fn orphans(folder: &Path) -> impl Iterator<Item = (Self, Label)> {
        let paths = fs::read_dir(folder).into_iter().flatten().flatten().map(|entry| entry.path());
        paths.filter(|path| path.extension().is_some_and(|it| it == LABEL)).filter_map(|path| {
            let slot = Self { lock: File::options().read(true).write(true).open(&path).ok()?, path };
            (slot.scene().is_file() && slot.lock.try_lock().is_ok()).then_some(())?;
            let label = serde_json::from_reader(io::BufReader::new(&slot.lock)).unwrap_or_default();
            Some((slot, label))
        })
    }

    pub fn scene(&self) -> PathBuf {
        self.path.with_extension("ron")
    }

    pub fn written(&self) -> Option<SystemTime> {
        self.scene().metadata().and_then(|it| it.modified()).ok()
    }

    pub fn label(&mut self, label: &Label) -> io::Result<()> {
        // A path that is no text cannot be kept, but the work can.
        let text = serde_json::to_vec(label).unwrap_or_default();
        self.lock.rewind()?;
        io::Write::write_all(&mut self.lock, &text)?;
        self.lock.set_len(text.len() as u64)
    }

    /// If that fails, the work is only offered once more.
    pub fn remove(self) {
        _ = fs::remove_file(self.scene());
        _ = fs::remove_file(&self.path);
    }
}
