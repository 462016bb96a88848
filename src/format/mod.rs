//! Files: reading and writing scenes, exporting solids, and what all formats share.

mod atomic;
mod decode;
mod error;
mod scene;
mod stl;

pub use error::Error;
pub use scene::{Source, parse_scene, read_scene, scene_text, write_scene};
pub use stl::write_stl;
