//! The study panel.

use bevy_egui::egui::{Key, Modifiers};

use super::LEAN_TO;
use super::user::User;

fn measuring_the_floor() -> User {
    let mut user = User::opening(LEAN_TO);
    user.command("study");
    user.click("choice Measure");
    user.click("floor_area");
    user
}

#[test]
fn a_click_on_a_point_applies_that_variant() {
    let mut user = measuring_the_floor();
    user.click("choice Vary");
    user.click("depth");
    [("from", "0"), ("to", "4 m"), ("count", "5")]
        .into_iter()
        .for_each(|(name, text)| user.fill_in(&format!("depth {name}"), text));
    user.click("Run");
    user.expect_text("5 variants, 1 with no solution");
    user.click("variant 3");
    user.expect(&[("depth", 2000.0), ("floor_area", 8.0)]);
    user.click("variant 5");
    user.expect(&[("depth", 4000.0)]);
    user.press(Modifiers::COMMAND, Key::Z);
    user.expect(&[("depth", 2000.0)]);
    user.click("Export CSV…");
    user.click("Save");
    assert!(std::fs::read_to_string(user.file("scene_study.csv")).unwrap().contains("\n4,3000,12,solved,"));
    user.fill_in("depth to", "4 kg");
    user.click("Run");
    user.expect_text("a mass");
}

#[test]
fn the_best_within_a_limit_is_found_and_applied() {
    let mut user = measuring_the_floor();
    user.click("choice Vary");
    user.click("width");
    user.fill_in("limit 1", "width + 2 * depth <= 11 m");
    user.click("Maximise");
    user.click("Apply the best");
    assert!((14.99..=15.000_001).contains(&user.value("floor_area")), "{}", user.value("floor_area"));
}

#[test]
fn variants_come_from_a_table() {
    let mut user = measuring_the_floor();
    std::fs::write(user.file("orders.csv"), "width (m);depth (m)\n2;2,5\n5;3,5\n").unwrap();
    user.click("Rows of a CSV file…");
    user.enter("orders");
    user.click("Run");
    user.click("variant 2");
    user.expect(&[("floor_area", 17.5)]);
}
