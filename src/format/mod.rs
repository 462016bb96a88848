//! Files: reading and writing scenes, exporting solids, and what all formats share.

mod atomic;
mod decode;
mod error;
mod library;
mod scene;
mod stl;

pub use error::Error;
pub use library::library;
pub use scene::{Source, parse_scene, read_import, read_scene, scene_text, write_scene};
pub use stl::write_stl;
