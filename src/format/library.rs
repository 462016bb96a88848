//! The templates that are built in.

use std::sync::LazyLock;

use super::parse_scene;
use crate::model::scene::Scene;

/// A scene with the built-in templates. Those that say what they are about are meant to be used, and the rest serve them.
pub fn library() -> &'static Scene {
    static LIBRARY: LazyLock<Scene> = LazyLock::new(|| {
        let text = include_str!("../../assets/library.ron");
        parse_scene(text, "library.ron".as_ref()).expect("a test reads the library").0
    });
    &LIBRARY
}
