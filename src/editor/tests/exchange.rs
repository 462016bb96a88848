//! Importing and exporting.

use std::fs;

use bevy_egui::egui::{Event, Key, Modifiers};

use super::user::User;
use super::{BRACKET, FOUR_BAR};
use crate::editor::selection::Selection;
use crate::format::ExportFormat;

fn choose_import(user: &mut User, name: &str, text: &str) {
    fs::write(user.file(name), text).unwrap();
    user.press(Modifiers::COMMAND, Key::I);
    user.click(name);
    user.click("Open");
}

fn export(user: &mut User, format: &str) {
    user.press(Modifiers::COMMAND, Key::E);
    user.click(format);
    user.click("Save");
}

#[test]
fn a_table_arrives_as_a_feature_in_one_undo_step() {
    let mut user = User::opening(FOUR_BAR);
    choose_import(&mut user, "rib 2.CSV", "x;y;note\n0;0;nose\n1;0;tail\n0,5;0,25;back\n");
    user.click("entry unit");
    user.send([Event::Text("200 mm".into())]);
    user.click("Import");
    assert_eq!(user.place_of("rib_2.contour.p3"), [100.0, 50.0, 0.0].into());
    user.expect_text("Left out: column 3, which starts with `note`");
    user.press(Modifiers::COMMAND, Key::Z);
    assert!(user.model().find("rib_2").is_err());
}

#[test]
fn a_bad_file_is_blamed_by_line() {
    let mut user = User::opening(FOUR_BAR);
    choose_import(&mut user, "plate.dxf", "0\nSECTION\nhello\n");
    user.click("Import");
    user.expect_text("plate.dxf:3: ");
    assert_eq!(user.model().undo_label(), None);
}

#[test]
fn every_format_is_written_beside_the_scene() {
    let mut user = User::opening(BRACKET);
    for format in ExportFormat::ALL {
        export(&mut user, format.name());
        let name = format!("scene.{}", format.extensions()[0]);
        user.expect_text(&format!("Exported {name}."));
        assert!(user.file(&name).is_file());
    }
}

#[test]
fn a_drawing_shows_the_selected_sketch() {
    let mut user = User::opening(BRACKET);
    user.click("hole");
    export(&mut user, "DXF");
    let text = fs::read_to_string(user.file("scene.dxf")).unwrap();
    assert_eq!(["CIRCLE", "LINE"].map(|kind| text.lines().filter(|line| *line == kind).count()), [1, 0]);
}

#[test]
fn a_scene_without_solids_says_so() {
    let mut user = User::opening(FOUR_BAR);
    export(&mut user, "STEP");
    user.expect_text("no solids on show");
}

#[test]
fn an_export_takes_the_name_that_is_typed_at_once() {
    let mut user = User::opening(BRACKET);
    user.press(Modifiers::COMMAND, Key::E);
    user.click("STL");
    user.press(Modifiers::COMMAND, Key::A);
    user.enter("printed");
    assert!(user.file("printed.stl").exists());
}

#[test]
fn an_imported_contour_is_ready_to_be_extruded() {
    let mut user = User::opening("Scene(format: 1)");
    choose_import(&mut user, "plate.csv", "0,0\n40,0\n0,30");
    user.click("Import");
    let selected = Vec::from_iter(user.get::<Selection>().selected.iter().map(|it| it.name(user.model())));
    assert_eq!(selected, ["plate.contour"]);
}
