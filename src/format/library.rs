//! The templates that are built in. Those that say what they are about are meant to be used, and the rest serve them.

use std::sync::LazyLock;

use super::parse_scene;
use crate::model::scene::Scene;

/// A scene with the built-in templates for stairs, railings and patterns.
pub fn library() -> &'static Scene {
    static LIBRARY: LazyLock<Scene> = LazyLock::new(|| read(include_str!("../../assets/library.ron")));
    &LIBRARY
}

/// A scene with the built-in templates for links, joints and gears.
pub fn mechanism_library() -> &'static Scene {
    static LIBRARY: LazyLock<Scene> = LazyLock::new(|| read(include_str!("../../assets/mechanisms.ron")));
    &LIBRARY
}

fn read(text: &str) -> Scene {
    parse_scene(text, "library.ron".as_ref()).expect("a test reads the libraries").0
}
