//! An export that is made aside, and can still be dropped.

use std::fs;
use std::path::{Path, PathBuf};

use tempfile::TempDir;

use super::{ExportFormat, Flat, export};
use crate::format::Error;
use crate::format::atomic::write_atomically;
use crate::format::error::Fault;
use crate::model::Model;

/// The files of an export, in a temporary folder.
#[derive(Debug)]
pub struct Staged {
    folder: TempDir,
    path: PathBuf,
    remarks: Vec<String>,
}

impl Staged {
    /// Like [`export`], but nothing is at `path` yet.
    ///
    /// # Errors
    ///
    /// As for [`export`].
    pub fn export(model: &Model, title: &str, format: ExportFormat, flat: Flat, path: &Path) -> Result<Self, Error> {
        let folder = TempDir::new().map_err(|error| Fault::from(error).in_file(path))?;
        let remarks = export(model, title, format, flat, &folder.path().join(path.file_name().unwrap_or_default()));
        Ok(Self { remarks: remarks.map_err(|error| error.about(path))?, folder, path: path.into() })
    }

    /// Gives the remarks of the export.
    ///
    /// # Errors
    ///
    /// If a file cannot be written. The old one is then left as it was.
    pub fn put_in_place(self) -> Result<Vec<String>, Error> {
        let blame = |error| Fault::from(error).in_file(&self.path);
        for file in fs::read_dir(&self.folder).map_err(blame)? {
            let file = file.map_err(blame)?;
            let (target, mut made) =
                (self.path.with_file_name(file.file_name()), fs::File::open(file.path()).map_err(blame)?);
            write_atomically(&target, |writer| std::io::copy(&mut made, writer).map(drop))
                .map_err(|it| it.in_file(&target))?;
        }
        Ok(self.remarks)
    }
}
