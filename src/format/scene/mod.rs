//! The scene file.
//!
//! serde and `ron` turn text into data and back, so a new kind of item needs no change here. What they forget, places
//! and comments, comes from an [`Outline`] of the same text. Writing outlines what `ron` produced and lays that out.

mod check;
mod collect;
mod explain;
mod imports;
mod layout;
mod literal;
mod outline;
mod place;
mod preamble;
mod role;
mod scan;
mod source;
#[cfg(test)]
mod tests;
mod token;

use std::path::Path;

use ron::extensions::Extensions;
use serde::Deserialize;

use super::atomic::write_atomically;
use super::decode::{check_size, with_plain_line_ends};
use super::error::{Error, Fault};
use crate::model::scene::Scene;
pub use imports::read_import;
use outline::Outline;
pub use source::Source;

/// How deep brackets may be nested. A feature takes two levels. Everything that recurses over a file relies on this.
const MAX_NESTING: usize = 128;

/// Reads a scene file in UTF-8, UTF-16 or Windows-1252, with any line ends, and the files that it uses.
///
/// # Errors
///
/// If the file cannot be read, or [`parse_scene`] refuses its text.
pub fn read_scene(path: &Path) -> Result<(Scene, Source), Error> {
    imports::Reader::default().scene(path)
}

/// Reads a scene from text, with its comments. `file` is only used in messages, and no other file is read.
///
/// ```
/// let text = "Scene(format: 1, model: (stif: true))";
/// let error = maquette::format::parse_scene(text, "shed.ron".as_ref()).unwrap_err();
/// assert_eq!(error.to_string(), "shed.ron:1: unknown field `stif`; did you mean `stiff`?");
/// ```
///
/// # Errors
///
/// If the text is not a scene in a format that this release knows, is larger than 256 MB, or has brackets nested more
/// than 128 deep. Names and expressions are not looked at.
pub fn parse_scene(text: &str, file: &Path) -> Result<(Scene, Source), Error> {
    let text = text.strip_prefix('\u{feff}').unwrap_or(text);
    parse(with_plain_line_ends(text), file).map_err(|fault| fault.in_file(file))
}

/// The text of a scene's file, with its comments. The same scene always gives the same text.
pub fn scene_text(scene: &Scene) -> String {
    let compact = ron_options().to_string(scene).expect("a scene is plain data");
    let outline = scan::scan(format!("Scene{compact}"), usize::MAX).expect("ron writes well-formed text");
    layout::lay_out(&outline, &place::place_remarks(scene, &outline))
}

/// Saves a scene atomically. An existing file keeps its permissions, and a link to it stays a link. The paths of the
/// files that it uses are made to lead there from its new folder.
///
/// # Errors
///
/// If the file cannot be written, or could not be read again: the scene is past a limit, or holds a number that is not
/// finite. The old file is then left as it was.
pub fn write_scene(scene: &Scene, path: &Path) -> Result<(), Error> {
    let rebased = (!scene.uses.is_empty()).then(|| imports::rebased(scene, path)).transpose();
    let outline = checked_outline(scene_text(rebased.map_err(|fault| fault.in_file(path))?.as_ref().unwrap_or(scene)))
        .map_err(|fault| Fault::new(format!("the scene is not saved: {}", fault.cause)).in_file(path))?;
    write_atomically(path, |writer| writer.write_all(outline.text().as_bytes())).map_err(|fault| fault.in_file(path))
}

fn parse(text: String, file: &Path) -> Result<(Scene, Source), Fault> {
    let outline = checked_outline(text)?;
    let mut scene = deserialize(&outline)?;
    collect::collect_remarks(&outline, &mut scene);
    Ok((scene, Source::new(file, outline)))
}

fn checked_outline(text: String) -> Result<Outline, Fault> {
    check_size(text.len() as u64)?;
    preamble::check(&text)?;
    let outline = scan::scan(text, MAX_NESTING)?;
    check::unique_keys(&outline)?;
    check::finite_numbers(&outline)?;
    Ok(outline)
}

fn deserialize(outline: &Outline) -> Result<Scene, Fault> {
    let text = outline.text();
    let mut reader = ron::Deserializer::from_str_with_options(text, &ron_options()).map_err(|error| Fault {
        line: Some(error.span.end.line),
        cause: "this `#![...]` line is not understood; a scene needs none".into(),
    })?;
    Scene::deserialize(&mut reader)
        .map_err(|error| explain::explain(&error, outline, text.len() - reader.remainder().len()))
}

/// [`MAX_NESTING`] stands in for ron's own limit, which counts calls and so cannot be stated to a user.
fn ron_options() -> ron::Options {
    ron::Options::default().with_default_extension(Extensions::IMPLICIT_SOME).without_recursion_limit()
}
