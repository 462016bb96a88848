//! Work that a crash would have lost, and scenes that are not sound.

use std::fs;

use bevy_egui::egui::{Key, Modifiers};

use super::LEAN_TO;
use super::user::User;
use crate::editor::document::Document;

const OFFER: &str = "Recover the unsaved work on scene.ron?";

fn with_unsaved_depth() -> User {
    let mut user = User::opening(LEAN_TO);
    user.set("depth", "3400");
    user.set("depth", "3500");
    user
}

#[test]
fn the_last_edit_is_recovered_and_saved_to_its_own_file() {
    let mut user = with_unsaved_depth().after_crash();
    user.expect_text(OFFER);
    user.click("Recover");
    user.expect(&[("depth", 3500.0)]);
    assert_eq!(user.get::<Document>().title(), "scene.ron*");
    user.press(Modifiers::COMMAND, Key::S);
    let user = user.after_crash();
    assert!(!user.sees(OFFER));
    user.expect(&[("depth", 3500.0)]);
}

#[test]
fn it_is_offered_though_the_file_is_newer_or_cut_short() {
    for text in [&LEAN_TO.replace("4000 mm", "5000 mm"), &LEAN_TO[..LEAN_TO.len() / 2], ""] {
        let user = with_unsaved_depth();
        fs::write(user.file("scene.ron"), text).unwrap();
        let mut user = user.after_crash();
        user.expect_text("the file has changed since");
        user.click("Recover");
        user.expect(&[("depth", 3500.0), ("width", 4000.0)]);
        user.press(Modifiers::COMMAND, Key::S);
        assert_eq!(fs::read_to_string(user.file("scene.ron")).unwrap(), text);
        user.click("Overwrite");
        user.after_crash().expect(&[("depth", 3500.0)]);
    }
}

#[test]
fn it_stays_on_offer_until_it_is_saved_or_discarded() {
    let mut user = with_unsaved_depth();
    for answer in ["Cancel", "Recover", "Discard"] {
        user = user.after_crash();
        user.expect_text(OFFER);
        user.click(answer);
    }
    assert!(!user.after_crash().sees(OFFER));
}

#[test]
fn a_window_that_lives_or_has_quit_leaves_nothing_to_recover() {
    let mut user = with_unsaved_depth();
    assert!(!user.another().sees(OFFER));
    user.press(Modifiers::COMMAND, Key::Q);
    user.click("Discard");
    assert_eq!(fs::read_dir(user.file("recovery")).unwrap().count(), 0);
}

#[test]
fn a_backup_that_cannot_be_written_is_reported() {
    let mut user = User::opening(LEAN_TO);
    fs::write(user.file("recovery"), "").unwrap();
    user.set("depth", "3500");
    user.expect_text("not being backed up");
    user.expect(&[("depth", 3500.0)]);
}

#[test]
fn a_scene_with_a_conflict_and_a_broken_solid_is_saved_and_mended() {
    let mut user = User::opening(
        r#"Scene(format: 1, model: (
            params: {"a": (value: "1 mm", fixed: true), "b": (value: "2 mm", fixed: true), "tall": (value: "0 mm")},
            constraints: {"same": Equation("a = b")},
            solids: {"pin": Cylinder(at: "origin", radius: "5", height: "tall")},
        ))"#,
    );
    let is_built = |user: &User| user.model().solids().all(|id| user.model().solid(id).body.is_ok());
    user.press(Modifiers::COMMAND, Key::S);
    assert!(fs::read_to_string(user.file("scene.ron")).unwrap().starts_with("Scene(\n"));
    let mut user = user.after_crash();
    assert!(user.model().conflicts().len() == 1 && !is_built(&user));
    user.choose_row("same");
    user.press(Modifiers::NONE, Key::Delete);
    user.set("tall", "3");
    assert!(user.model().conflicts().is_empty() && is_built(&user));
}
