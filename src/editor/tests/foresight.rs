//! What the editor says before and after an edit.

use bevy_egui::egui::PointerButton;

use super::user::User;
use super::{LEAN_TO, SLOTTED_PART, pitch};
use crate::editor::preview::Preview;
use crate::model::Reason;

const FRONT: [f64; 3] = [3000.0, 0.0, 1000.0];

impl User {
    fn foreseen(&self) -> Vec<String> {
        let params = self.get::<Preview>().foresight.iter().flat_map(|it| &it.params);
        params.map(|&id| self.model().path(id).to_owned()).collect()
    }

    fn gave_way(&self) -> Vec<String> {
        let changes = self.model().changes().into_iter().filter(|change| change.reason == Reason::GaveWay);
        changes.map(|change| self.model().path(change.id).to_owned()).collect()
    }

    fn ask(&mut self, place: [f64; 3], question: &str) {
        self.drag_with(PointerButton::Secondary, self.spot(place), self.spot(place));
        self.click(question);
    }
}

#[test]
fn hovering_names_what_the_drag_then_changes_under_each_pinned_feature() {
    let (from, to) = ([0.0, 20.0, 30.0], [4.0, 20.0, 36.0]);
    let outcomes: [(_, &[_]); 3] =
        [("base", &["base.w", "base.h"]), ("part", &["part.w", "part.h"]), ("slot", &["slot.w", "slot.h"])];
    for (feature, names) in outcomes {
        let mut user = User::opening(SLOTTED_PART);
        user.choose_row(feature);
        user.command("pin");
        user.move_to(user.spot(from));
        assert_eq!(user.foreseen(), names);
        user.expect_text(&format!("Gives way: {}", names.join(", ")));
        user.drag(from, to);
        assert_eq!(user.gave_way(), names);
    }
}

#[test]
fn a_single_parameter_can_be_current() {
    let mut user = User::opening(SLOTTED_PART);
    user.choose_row("part");
    user.click("alone part.inset");
    user.drag([0.0, 20.0, 30.0], [5.0, 20.0, 30.0]);
    assert_eq!(user.gave_way(), ["part.inset"]);
}

#[test]
fn hovering_a_slider_marks_the_row_that_would_give_way() {
    let mut user = User::opening(LEAN_TO);
    user.move_to(user.find("slider front_height").center());
    assert_eq!(user.foreseen(), ["pitch"]);
    user.expect_text("would give way");
    user.move_to(user.find("field search").center());
    assert!(!user.sees("would give way"));
}

#[test]
fn a_face_says_why_it_has_moved_and_why_it_cannot() {
    let mut user = User::opening(LEAN_TO);
    user.set("depth", "3200");
    user.ask([3200.0, 0.0, 1000.0], "Why did this change?");
    user.expect_text("Setting depth has changed front by way of these");
    user.click("padlock depth");
    user.ask([3200.0, 0.0, 1000.0], "Why can't this move?");
    user.expect_text("front cannot move, because depth is locked");
}

#[test]
fn the_plan_is_that_of_the_latest_edit() {
    let mut user = User::opening(LEAN_TO);
    user.command("steps of the plan");
    user.expect_text("Building the model");
    user.drag(FRONT, [3500.0, 0.0, 1000.0]);
    user.expect_text("The edit: ");
    user.expect_text("construct ");
}

#[test]
fn a_mode_is_written_chosen_and_given_to_a_handle() {
    let mut user = User::opening(LEAN_TO);
    user.command("modes");
    user.click("field mode");
    user.enter("same slope");
    user.choose_row("pitch");
    user.click("add Fix");
    user.set("front_height", "2000");
    user.expect(&[("pitch", pitch(800.0, 3000.0))]);
    user.choose_row("front_height");
    user.click("add Handles");
    user.click("choice mode");
    user.click("No mode");
    assert_eq!(user.model().mode(), None);
    user.set("front_height", "2200");
    user.expect(&[("pitch", pitch(800.0, 3000.0)), ("back_height", 3000.0)]);
    user.set("depth", "4000");
    user.expect(&[("pitch", pitch(800.0, 4000.0))]);
}
