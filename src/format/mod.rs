//! Files: reading and writing scenes, and what all formats share.

mod atomic;
mod decode;
mod error;
mod scene;

pub use error::Error;
pub use scene::{Source, parse_scene, read_scene, scene_text, write_scene};
