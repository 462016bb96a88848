//! Files: reading and writing scenes, exporting solids, pictures, tables and code, and what all formats share.

mod atomic;
mod decode;
mod error;
mod library;
mod picture;
mod rust;
mod scene;
mod stl;
mod table;

pub use error::Error;
pub use library::{library, mechanism_library};
pub use picture::{Picture, View};
pub use rust::plan_as_rust;
pub use scene::{Source, parse_scene, read_import, read_scene, scene_text, write_scene};
pub use stl::write_stl;
pub use table::{Table, read_variants};
