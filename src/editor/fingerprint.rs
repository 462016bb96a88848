//! Tells whether a file still holds what it did.

use std::fs::File;
use std::hash::{DefaultHasher, Hasher};
use std::io::Read;
use std::path::Path;

use serde::{Deserialize, Serialize};

/// More than any scene has.
const MOST_BYTES: u64 = 1 << 29;

/// Taken from the contents, since a file's time also changes when they do not.
#[derive(Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
pub struct Fingerprint(u64);

impl Fingerprint {
    /// `None` if there is no plain file to read. Reading a pipe would empty it.
    pub fn of(file: &Path) -> Option<Self> {
        if !file.is_file() {
            return None;
        }
        let (mut bytes, mut hasher) = (Vec::new(), DefaultHasher::new());
        File::open(file).ok()?.take(MOST_BYTES).read_to_end(&mut bytes).ok()?;
        hasher.write(&bytes);
        Some(Self(hasher.finish()))
    }
}
