//! Files: reading and writing scenes, imports, exports, pictures, tables and code, and what all formats share.

mod atomic;
mod decode;
mod error;
mod examples;
mod export;
mod import;
mod library;
mod picture;
mod rust;
mod scene;
mod table;

pub use error::Error;
pub use examples::Example;
pub use export::{ExportFormat, Flat, Staged, export};
pub use import::{ImportFormat, ImportOptions, Imported, import};
pub use library::{library, mechanism_library};
pub use picture::{Picture, View};
pub use rust::plan_as_rust;
pub use scene::{Source, parse_scene, read_import, read_scene, scene_text, write_scene};
pub use table::{Table, read_variants};

/// In any letter case.
pub(crate) fn has_extension(path: &std::path::Path, known: &[&str]) -> bool {
    path.extension().is_some_and(|own| known.iter().any(|known| own.eq_ignore_ascii_case(known)))
}
