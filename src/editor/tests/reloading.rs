//! A file that is also edited elsewhere.

use std::fs;

use bevy_egui::egui::{Event, Key, Modifiers};

use super::LEAN_TO;
use super::user::User;
use crate::editor::files::Touched;
use crate::editor::view::Viewpoint;

const NOTE: &str = "// Written elsewhere.";

fn widen_in_file(user: &User) {
    fs::write(user.file("scene.ron"), format!("{NOTE}\n{}", LEAN_TO.replace("4000 mm", "5000 mm"))).unwrap();
}

fn come_back(user: &mut User) {
    user.send([Event::WindowFocused(true)]);
}

#[test]
fn coming_back_reloads_and_keeps_the_view_and_the_feature() {
    let mut user = User::opening(LEAN_TO);
    user.click("house");
    user.press(Modifiers::NONE, Key::Num1);
    let view = user.get::<Viewpoint>().clone();
    widen_in_file(&user);
    come_back(&mut user);
    user.expect(&[("width", 5000.0)]);
    user.expect_text("thickness");
    assert_eq!(user.get::<Viewpoint>(), &view);
}

#[test]
fn a_change_is_followed_without_the_focus() {
    let mut user = User::opening(LEAN_TO);
    widen_in_file(&user);
    user.app.world_mut().write_message(Touched);
    user.send([]);
    user.expect(&[("width", 5000.0)]);
}

#[test]
fn ones_own_save_is_no_change_on_disk() {
    let mut user = User::opening(LEAN_TO);
    user.set("depth", "3500");
    user.press(Modifiers::COMMAND, Key::S);
    come_back(&mut user);
    assert_eq!(user.model().undo_label(), Some("Set depth"));
}

#[test]
fn unsaved_work_is_reloaded_over_only_when_asked() {
    let mut user = User::opening(LEAN_TO);
    user.click("value depth");
    user.send([Event::Text("3500".into())]);
    widen_in_file(&user);
    come_back(&mut user);
    user.press(Modifiers::NONE, Key::Enter);
    user.expect_text("scene.ron has changed on disk");
    user.click("Cancel");
    come_back(&mut user);
    assert!(!user.sees("has changed on disk"));
    user.command("reload");
    user.expect(&[("width", 4000.0), ("depth", 3500.0)]);
    user.click("Reload");
    user.expect(&[("width", 5000.0), ("depth", 3000.0)]);
}

#[test]
fn a_file_that_no_longer_reads_leaves_the_model() {
    let mut user = User::opening(LEAN_TO);
    fs::write(user.file("scene.ron"), "Scene(").unwrap();
    come_back(&mut user);
    user.expect_text("Not reloaded.");
    user.expect(&[("width", 4000.0)]);
    user.press(Modifiers::COMMAND, Key::S);
    user.expect_text("has changed on disk");
}

#[test]
fn saving_over_a_changed_file_asks_first() {
    for (answer, is_file_kept, depth) in
        [("Cancel", true, 3500.0), ("Save as…", true, 3500.0), ("Reload", true, 3000.0), ("Overwrite", false, 3500.0)]
    {
        let mut user = User::opening(LEAN_TO);
        user.set("depth", "3500");
        widen_in_file(&user);
        user.press(Modifiers::COMMAND, Key::S);
        user.click(answer);
        user.expect(&[("depth", depth)]);
        assert_eq!(fs::read_to_string(user.file("scene.ron")).unwrap().contains(NOTE), is_file_kept, "{answer}");
        assert_eq!(user.sees("Save the scene"), answer == "Save as…");
    }
}
