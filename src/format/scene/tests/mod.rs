//! Tests of reading and writing together.

mod comments;
mod layout;
mod lines;
mod mutation;
mod refusals;

use super::*;

/// A scene in the saved layout, with every section and every placement of a comment.
const SHED: &str = include_str!("shed.ron");

fn read(text: &str) -> Scene {
    parse_scene(text, Path::new("t.ron")).unwrap_or_else(|error| panic!("{error} in\n{text}")).0
}

/// The text of a scene, checked to be a fixed point.
fn saved(scene: &Scene) -> String {
    let text = scene_text(scene);
    assert_eq!(scene_text(&read(&text)), text);
    text
}

/// A scene whose root feature holds `body`, starting on line 2.
fn with_model(body: &str) -> String {
    format!("Scene(format: 1, model: (\n{body}\n))")
}

/// What a scene's root feature holds when saved, without its indentation.
fn saved_model(scene: &Scene) -> String {
    let text = saved(scene);
    text.lines()
        .filter_map(|line| line.strip_prefix("        ").or(line.is_empty().then_some("")))
        .collect::<Vec<_>>()
        .join("\n")
}
