//! Opening, saving and leaving.

use std::fs;

use bevy_egui::egui::{Key, Modifiers};

use super::user::User;
use super::{FOUR_BAR, LEAN_TO};
use crate::editor::document::Document;

fn with_unsaved_depth() -> User {
    let mut user = User::opening(LEAN_TO);
    user.set("depth", "3500");
    user
}

fn has_saved_depth(user: &User, name: &str) -> bool {
    fs::read_to_string(user.file(name)).unwrap().contains(r#""depth": (value: "3500 mm""#)
}

fn open(user: &mut User, text: &str) {
    fs::write(user.file("other.ron"), text).unwrap();
    user.press(Modifiers::COMMAND, Key::O);
    if user.sees("Discard") {
        user.click("Discard");
    }
    user.click("other.ron");
    user.click("Open");
}

#[test]
fn unsaved_work_is_not_dropped_without_a_question() {
    for key in [Key::N, Key::O, Key::Q] {
        let mut user = with_unsaved_depth();
        user.press(Modifiers::COMMAND, key);
        user.expect_text("Save the changes to scene.ron?");
        user.click("Cancel");
        user.expect(&[("depth", 3500.0)]);
        assert!(!user.sees("Save the changes") && !user.has_quit);
    }
}

#[test]
fn the_answer_decides_whether_the_file_is_written() {
    for (answer, is_written) in [("Discard", false), ("Save", true)] {
        let mut user = with_unsaved_depth();
        user.press(Modifiers::COMMAND, Key::N);
        user.click(answer);
        user.expect_text("This scene is empty");
        assert_eq!(has_saved_depth(&user, "scene.ron"), is_written);
        user.press(Modifiers::COMMAND, Key::Q);
        assert!(user.has_quit);
    }
}

fn save_as(user: &mut User, name: &str) {
    user.press(Modifiers::COMMAND | Modifiers::SHIFT, Key::S);
    user.press(Modifiers::COMMAND, Key::A);
    user.enter(name);
}

#[test]
fn save_as_gives_the_extension_once() {
    for typed in ["deeper", "deeper.ron.ron"] {
        let mut user = with_unsaved_depth();
        save_as(&mut user, typed);
        assert_eq!(user.get::<Document>().title(), "deeper.ron");
        assert!(has_saved_depth(&user, "deeper.ron") && !has_saved_depth(&user, "scene.ron"));
    }
}

#[test]
fn the_added_extension_overwrites_nothing_unasked() {
    let mut user = with_unsaved_depth();
    save_as(&mut user, "scene");
    user.click("Save");
    assert!(!has_saved_depth(&user, "scene.ron"));
    user.click("Overwrite");
    assert!(has_saved_depth(&user, "scene.ron"));
}

#[test]
fn a_failed_save_keeps_the_edits_and_the_editor() {
    let mut user = with_unsaved_depth();
    fs::remove_file(user.file("scene.ron")).unwrap();
    fs::create_dir(user.file("scene.ron")).unwrap();
    user.press(Modifiers::COMMAND, Key::Q);
    user.click("Save");
    user.expect_text("Not saved.");
    assert!(user.get::<Document>().is_unsaved() && !user.has_quit);
}

#[test]
fn a_bad_file_is_blamed_by_line_and_the_model_stays() {
    let mut user = with_unsaved_depth();
    open(&mut user, "Scene(format: 1, model: (\n constraints: {\"level\": Horizontal(\"nothing\")}))");
    user.expect_text("other.ron:2: ");
    user.expect_text("unknown name \"nothing\"");
    user.expect(&[("depth", 3500.0)]);
}

#[test]
fn a_good_file_replaces_the_model_and_what_was_selected_in_it() {
    let mut user = User::opening(FOUR_BAR);
    user.click("belly");
    open(&mut user, LEAN_TO);
    user.expect_text("glazing");
    assert!(!user.sees("belly"));
}

#[test]
fn a_file_is_opened_by_typing_its_name() {
    let mut user = User::opening(FOUR_BAR);
    fs::write(user.file("shed.ron"), LEAN_TO).unwrap();
    user.press(Modifiers::COMMAND, Key::O);
    user.enter("shed.ron");
    assert_eq!(user.get::<Document>().title(), "shed.ron");
}

#[test]
fn save_as_lists_only_scenes() {
    let mut user = User::opening(FOUR_BAR);
    for name in ["shed.ron", "notes.txt"] {
        fs::write(user.file(name), "").unwrap();
    }
    user.press(Modifiers::COMMAND | Modifiers::SHIFT, Key::S);
    assert!(user.sees("shed.ron") && !user.sees("notes.txt"));
}

#[test]
fn what_loading_moved_is_said_once() {
    assert!(!User::opening(LEAN_TO).sees("Moved on loading"));
    let mut user = User::opening(&LEAN_TO.replace("through: (-300, 0, 0)", "through: (-350, 0, 0)"));
    user.expect_text("Moved on loading, so that the constraints hold: house.inside");
    user.set("depth", "3500");
    user.press(Modifiers::COMMAND, Key::Z);
    assert!(!user.sees("Moved on loading"));
}
