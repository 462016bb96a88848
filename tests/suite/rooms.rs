//! Each room of the code uses only those above it.

use crate::support::{files_below, in_project};

const ROOMS: [&str; 7] = ["expr", "solver", "solid", "model", "format", "editor", "cli"];

/// The code of a room, without its comments, by file.
fn code(room: &str) -> Vec<(String, String)> {
    let files = files_below(&in_project("src").join(room), "rs").into_iter().map(|path| {
        let text = std::fs::read_to_string(&path).unwrap();
        (path.display().to_string(), text.lines().filter(|line| !line.trim_start().starts_with("//")).collect())
    });
    files.collect()
}

#[test]
fn no_room_reaches_down() {
    for (at, room) in ROOMS.into_iter().enumerate() {
        let unrelated = if room == "solid" { &ROOMS[1..2] } else { &[] };
        for (file, code) in code(room) {
            assert!(!code.contains("crate::{"), "{file} hides which rooms it uses");
            for other in ROOMS[at + 1..].iter().chain(unrelated) {
                assert!(!code.contains(&format!("crate::{other}")), "{file} uses {other}");
            }
        }
    }
}

#[test]
fn only_the_editor_knows_bevy_and_only_the_outer_rooms_know_files() {
    for room in ROOMS.into_iter().filter(|&room| room != "editor") {
        for (file, code) in code(room) {
            assert!(!code.contains("bevy") && !code.contains("egui"), "{file} uses the editor's libraries");
            assert!(["format", "cli"].contains(&room) || !code.contains("std::fs"), "{file} touches files");
        }
    }
}
