//! Writing a file so that it is either wholly old or wholly new.

#[cfg(test)]
mod tests;

use std::fs::{self, File, Metadata, OpenOptions};
use std::io::{self, BufWriter, ErrorKind, Write};
use std::path::{Path, PathBuf};

use tempfile::NamedTempFile;

use super::error::Fault;

/// As many links in a row as Linux follows.
const MAX_LINKS: usize = 40;

/// Replaces the file at `path` with what `content` writes, or leaves it as it was.
///
/// Links are followed. A device or pipe cannot be replaced, and is written to directly.
pub(super) fn write_atomically(
    path: &Path,
    content: impl FnOnce(&mut dyn Write) -> io::Result<()>,
) -> Result<(), Fault> {
    let target = follow_links(path)?;
    let old = match fs::metadata(&target) {
        Ok(old) => Some(old),
        Err(error) if matches!(error.kind(), ErrorKind::NotFound | ErrorKind::NotADirectory) => None,
        Err(error) => return Err(error.into()),
    };
    match &old {
        Some(old) if old.is_dir() => Err(io::Error::from(ErrorKind::IsADirectory).into()),
        Some(old) if !old.is_file() || is_open_stream(&target) => {
            Ok(fill(&OpenOptions::new().append(true).open(&target)?, content)?)
        }
        Some(old) if is_read_only(&target, old) => Err(Fault::new("the file is read-only")),
        _ => replace(&target, old.as_ref(), content),
    }
}

fn replace(
    target: &Path,
    old: Option<&Metadata>,
    content: impl FnOnce(&mut dyn Write) -> io::Result<()>,
) -> Result<(), Fault> {
    let folder = folder_of(target);
    let draft = draft_in(folder).map_err(|error| match error.kind() {
        ErrorKind::NotFound | ErrorKind::NotADirectory => {
            Fault::new(format!("the folder {} does not exist", folder.display()))
        }
        // The error itself would name the draft, which means nothing to the user.
        kind => Fault::new(format!("no file can be made in the folder {}: {kind}", folder.display())),
    })?;
    if let Some(old) = old {
        copy_access(old, draft.as_file())?;
    }
    fill(draft.as_file(), content)?;
    draft.as_file().sync_all()?;
    draft.persist(target).map_err(|failure| failure.error)?;
    // This makes the rename outlast a power cut. Not every system can do it, and the file is whole either way.
    let _ = File::open(folder).and_then(|folder| folder.sync_all());
    Ok(())
}

fn fill(file: &File, content: impl FnOnce(&mut dyn Write) -> io::Result<()>) -> io::Result<()> {
    let mut writer = BufWriter::new(file);
    content(&mut writer)?;
    writer.flush()
}

/// Unlike [`fs::canonicalize`], this also finds a target that does not exist yet.
fn follow_links(path: &Path) -> Result<PathBuf, Fault> {
    let mut path = path.to_owned();
    for _ in 0..=MAX_LINKS {
        match fs::read_link(&path) {
            Ok(next) if !is_open_stream(&path) => path = folder_of(&path).join(next),
            _ => return Ok(path),
        }
    }
    Err(Fault::new("its links go round in a circle"))
}

/// `/dev/stdout` leads here. Even if a regular file is behind it, replacing that would cut off the rest of the output.
fn is_open_stream(path: &Path) -> bool {
    path.starts_with("/dev/fd") || path.starts_with("/proc/self/fd")
}

/// A rename asks only the folder for permission, so the file has to be asked separately.
fn is_read_only(path: &Path, metadata: &Metadata) -> bool {
    metadata.permissions().readonly()
        || OpenOptions::new().write(true).open(path).is_err_and(|error| error.kind() == ErrorKind::PermissionDenied)
}

fn folder_of(path: &Path) -> &Path {
    path.parent().filter(|folder| !folder.as_os_str().is_empty()).unwrap_or(Path::new("."))
}

fn draft_in(folder: &Path) -> io::Result<NamedTempFile> {
    let mut builder = tempfile::Builder::new();
    // Temporary files are private by default. This leaves it to the umask, as for any new file.
    #[cfg(unix)]
    builder.permissions(std::os::unix::fs::PermissionsExt::from_mode(0o666));
    builder.prefix(".maquette-").suffix(".tmp").tempfile_in(folder)
}

fn copy_access(old: &Metadata, draft: &File) -> io::Result<()> {
    #[cfg(unix)]
    {
        use std::os::unix::fs::{MetadataExt, fchown};
        // Not everyone may give a file away, and that is no reason not to save.
        let _ = fchown(draft, Some(old.uid()), Some(old.gid())).or_else(|_| fchown(draft, None, Some(old.gid())));
    }
    // Some file systems have one set of permissions for all files, and refuse to be told it.
    if draft.metadata()?.permissions() == old.permissions() { Ok(()) } else { draft.set_permissions(old.permissions()) }
}
