//! Working on the feature tree.

use bevy_egui::egui::{Key, Modifiers, PointerButton};

use super::user::User;
use super::{LEAN_TO, SLOTTED_PART};

const BLOCK: f64 = 40.0 * (120.0 * 30.0 + 60.0 * 50.0);
const SLOT: f64 = 40.0 * 14.0 * 20.0;

impl User {
    /// Brings a row into sight, and clicks it.
    pub fn choose_row(&mut self, path: &str) {
        self.search(path.rsplit('.').next().unwrap());
        self.click(&format!("row {path}"));
    }

    pub fn search(&mut self, text: &str) {
        self.click("field search");
        self.press(Modifiers::COMMAND, Key::A);
        self.keys(&[Key::Backspace]);
        self.enter(text);
    }

    fn carry(&mut self, from: &str, to: &str) {
        let (from, to) = (self.find(from).center(), self.find(to).center());
        self.pull(from, from.lerp(to, 0.5));
        self.move_to(to);
        self.release();
    }

    pub fn has(&self, path: &str) -> bool {
        self.model().find(path).is_ok()
    }
}

#[test]
fn a_search_leaves_the_matches_and_the_features_around_them() {
    let mut user = User::opening(SLOTTED_PART);
    user.search("INSET");
    assert!(user.has_control("row part.inset") && user.has_control("row part") && !user.has_control("row base"));
}

#[test]
fn a_new_name_reaches_paths_and_formulas_and_a_taken_one_is_refused() {
    let mut user = User::opening(SLOTTED_PART);
    for (path, name) in [("part.inset", "margin"), ("slot", "groove"), ("base", "part")] {
        user.choose_row(path);
        user.keys(&[Key::F2]);
        user.enter(name);
    }
    assert!(user.text().contains(r#"Offset("left", "groove.d", "-margin")"#) && user.has("base"), "{}", user.text());
    user.expect_text("is taken");
    user.expect_solid("solid.whole", BLOCK - SLOT, 14);
}

#[test]
fn features_are_grouped_carried_and_ungrouped() {
    let mut user = User::opening(SLOTTED_PART);
    user.choose_row("slot");
    user.press(Modifiers::COMMAND, Key::G);
    assert!(user.has("group1.slot.w"), "{}", user.text());
    user.command("new feature");
    assert!(user.text().contains("feature1"));
    user.press(Modifiers::COMMAND, Key::Z);
    user.search("gr");
    user.click("row group1");
    user.press(Modifiers::COMMAND | Modifiers::SHIFT, Key::G);
    user.search("w");
    user.carry("row slot", "row solid");
    assert!(user.has("solid.slot.w") && !user.has("group1"), "{}", user.text());
    user.expect_solid("solid.whole", BLOCK - SLOT, 14);
}

#[test]
fn a_parameter_is_carried_from_its_panel_to_another_feature() {
    let mut user = User::opening(SLOTTED_PART);
    user.carry("grip gap", "row base");
    user.expect(&[("base.gap", 20.0)]);
    assert!(user.text().contains(r#"Offset("base.right", "part.b", "base.gap")"#));
}

#[test]
fn a_feature_is_duplicated_and_pasted_into_another_scene() {
    let mut user = User::opening(SLOTTED_PART);
    user.choose_row("slot");
    user.press(Modifiers::COMMAND, Key::D);
    user.expect(&[("slot.w", 14.0), ("slot2.w", 14.0)]);
    user.press(Modifiers::COMMAND, Key::C);
    user.press(Modifiers::COMMAND, Key::Z);
    user.press(Modifiers::COMMAND, Key::N);
    user.press(Modifiers::COMMAND, Key::V);
    user.expect_point("slot2.c", [79.0, 0.0, 80.0]);
}

#[test]
fn what_is_hidden_cannot_be_picked_and_what_is_suppressed_comes_back() {
    let mut user = User::opening(LEAN_TO);
    let front = user.spot([3000.0, 0.0, 1000.0]);
    user.search("glazing");
    user.move_to(user.find("row glazing").center());
    user.click("eye glazing");
    user.move_to(front);
    assert!(!user.sees("glazing: face"));
    user.click("row glazing");
    user.command("hide or show");
    user.move_to(front);
    user.expect_text("glazing: face front");

    let mut user = User::opening(SLOTTED_PART);
    user.choose_row("solid.cutter");
    user.command("suppress");
    user.expect_solid("solid.whole", BLOCK, 10);
    user.click("row solid.cutter");
    user.command("suppress");
    user.expect_solid("solid.whole", BLOCK - SLOT, 14);
}

#[test]
fn a_right_click_offers_what_suits_a_row() {
    let mut user = User::opening(SLOTTED_PART);
    let row = user.find("row base").center();
    user.drag_with(PointerButton::Secondary, row, row);
    user.expect_text("Ungroup");
    user.click("Delete");
    user.expect_text("solid.foot");
}

#[test]
fn parameters_equations_and_limits_are_typed_in() {
    let mut user = User::with_nothing();
    user.click("field add");
    ["a = 2 m", "b = 4 m", "b = 2 * a", "a <= 3 m"].into_iter().for_each(|text| user.enter(text));
    assert_eq!(user.constraints(), ["Equation", "Limit"]);
    user.set("b", "5");
    user.set("b", "7");
    user.expect(&[("a", 2.5), ("b", 5.0)]);
}
