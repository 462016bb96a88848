//! Work in the panels.

use std::sync::mpsc::channel;

use bevy_egui::egui::{Event, Key, Modifiers, PointerButton, Pos2, vec2};
use egui_phosphor::regular::ARROW_RIGHT;

use super::user::{User, button};
use super::{FOUR_BAR, LEAN_TO, LOOSE, assert_near, pitch};
use crate::editor::actions;
use crate::editor::diagnosis::{Diagnosis, Freedom};
use crate::editor::input::Inbox;
use crate::editor::worker::HOLD_UP;

/// Where a value is on a slider that runs between two others.
fn on_slider(user: &User, name: &str, [low, high]: [f32; 2], value: f32) -> Pos2 {
    user.find(&format!("slider {name}")).lerp_inside(vec2((value - low) / (high - low), 0.5))
}

#[test]
fn a_slider_moves_the_model_and_escape_takes_it_back() {
    let mut user = User::opening(LEAN_TO);
    let [from, to] = [4000.0, 6010.0].map(|width| on_slider(&user, "width", [1000.0, 9000.0], width));
    user.pull(from, to);
    user.expect(&[("width", 6000.0), ("floor_area", 18.0)]);
    user.press(Modifiers::NONE, Key::Escape);
    user.release();
    user.expect(&[("width", 4000.0)]);
    user.drag_with(PointerButton::Primary, from, to);
    assert_eq!(user.model().undo_label(), Some("Set width"));
}

#[test]
fn a_move_of_a_slider_that_takes_long_is_waited_for_or_cancelled() {
    for (is_cancelled, width) in [(false, 7000.0), (true, 4000.0)] {
        let (mut user, (go_on, hold_up)) = (User::opening(LEAN_TO), channel());
        let [from, via, to] = [4000.0, 6010.0, 7010.0].map(|width| on_slider(&user, "width", [1000.0, 9000.0], width));
        user.pull(from, via);
        HOLD_UP.set(Some(hold_up));
        user.app.world_mut().resource_mut::<Inbox>().0.push_back(Event::PointerMoved(to));
        (0..3).for_each(|_| user.frame());
        user.expect_text("Working on the edit");
        if is_cancelled {
            user.keys(&[Key::Escape]);
        }
        drop(go_on);
        user.send([button(to, PointerButton::Primary, false)]);
        user.expect(&[("width", width), ("floor_area", width * 0.003)]);
        assert_eq!(user.model().undo_label().is_none(), is_cancelled);
    }
}

#[test]
fn a_preview_that_takes_long_is_waited_for_or_cancelled() {
    for is_cancelled in [false, true] {
        let (mut user, (go_on, hold_up)) = (User::sketching(), channel());
        user.draw("rectangle", &[[0.0, 0.0], [60.0, 40.0]]);
        user.keys(&[Key::E]);
        HOLD_UP.set(Some(hold_up));
        user.app.world_mut().resource_mut::<Inbox>().0.push_back(Event::Text("7".into()));
        (0..3).for_each(|_| user.frame());
        user.expect_text("Working on the edit");
        if is_cancelled {
            user.keys(&[Key::Escape]);
        }
        drop(go_on);
        user.send([]);
        assert_eq!(user.has("extrude1").then(|| user.value("extrude1.height")), (!is_cancelled).then_some(7.0));
    }
}

#[test]
fn a_slider_stops_at_its_limit_and_says_why() {
    let mut user = User::opening(LEAN_TO);
    let [from, to] = [15.0, 1.0].map(|pitch| on_slider(&user, "pitch", [5.0, 60.0], pitch));
    user.drag_with(PointerButton::Primary, from, to);
    user.expect(&[("pitch", 5.0), ("back_height", 2200.0 + 3000.0 * 5f64.to_radians().tan())]);
    user.expect_text("pitch must be at least 5 deg");
}

#[test]
fn an_expression_or_a_measure_can_be_typed() {
    let mut user = User::opening(LEAN_TO);
    user.set("depth", "width - 0.5 m");
    user.expect(&[("depth", 3500.0), ("pitch", pitch(800.0, 3500.0))]);
    user.set("floor_area", "16");
    user.expect(&[("width", 4000.0), ("depth", 4000.0)]);
}

#[test]
fn a_mistyped_value_says_why_and_can_be_mended() {
    let mut user = User::opening(LEAN_TO);
    user.set("depth", "widt");
    user.expect_text("did you mean \"width\"");
    user.expect(&[("depth", 3000.0)]);
    user.enter("h");
    user.expect(&[("depth", 4000.0)]);
    assert!(!user.sees("did you mean"));
}

#[test]
fn a_padlock_passes_the_change_on_until_it_is_refused() {
    let mut user = User::opening(LEAN_TO);
    user.click("padlock pitch");
    user.set("front_height", "2000");
    user.expect(&[("back_height", 2800.0), ("depth", 3000.0)]);
    user.click("padlock back_height");
    user.click("padlock depth");
    user.set("front_height", "1800");
    user.expect(&[("front_height", 2000.0)]);
    user.expect_text("depth, back_height and pitch are locked");
}

#[test]
fn reordering_changes_what_gives_way() {
    let mut user = User::opening(LEAN_TO);
    let (from, to) = (user.find("grip pitch").center(), user.find("grip width").center_top());
    user.drag_with(PointerButton::Primary, from, to);
    assert!(user.find("grip pitch").top() < user.find("grip width").top());
    user.set("depth", "4500");
    user.expect(&[("pitch", pitch(800.0, 3000.0)), ("back_height", 3400.0)]);
}

#[test]
fn what_gave_way_on_loading_is_shown_from_any_feature() {
    let mut user = User::opening(&LEAN_TO.replace(r#""depth": (value: "3000 mm""#, r#""depth": (value: "800 mm""#));
    user.click("house");
    user.expect_text("thickness");
    user.expect_text(&format!("14.9314 {ARROW_RIGHT} 45 deg"));
}

#[test]
fn switching_a_constraint_off_frees_the_model() {
    let mut user = User::opening(FOUR_BAR);
    user.expect_text("No freedoms left");
    user.click("Constraints (6)");
    user.click("switch drive");
    user.expect_text("1 freedom left");
    assert_eq!(user.get::<Diagnosis>().freedom(user.model().find("tip").unwrap()), Freedom::Movable);
}

#[test]
fn a_conflict_is_marked_and_put_in_words() {
    let short = r#""short": Distance("origin", "bead", "40"), "string":"#;
    let mut user = User::opening(&LOOSE.replace(r#""string":"#, short));
    user.click("1 conflict");
    user.expect_text("sketch.short: origin and bead are 40 apart");
    assert_eq!(user.get::<Diagnosis>().freedom(user.model().find("sketch.bead").unwrap()), Freedom::InConflict);
}

#[test]
fn another_solution_is_a_click_away() {
    let mut user = User::opening(
        r#"Scene(format: 1, model: (sketch_on: "xy",
            geometry: {"foot": Point2(at: (6, 0), fixed: true), "apex": Point2(at: (3, 4))},
            constraints: {"left": Distance("origin", "apex", "5"), "right": Distance("foot", "apex", "5")}))"#,
    );
    user.click("button Other solutions");
    user.expect_text("The list is complete");
    for (solution, height) in [("solution 2", -4.0), ("solution 1", 4.0)] {
        user.click(solution);
        assert_near(user.place_of("apex").y, height);
    }
    user.click("Constraints (2)");
    user.click("switch left");
    user.click("Search again");
    user.expect_text("endless. 1 freedom is left. These can move: apex");
}

#[test]
fn each_menu_and_each_key_occurs_once() {
    let all = Vec::from_iter(actions::all());
    let menus: Vec<_> = all.chunk_by(|a, b| a.menu == b.menu).map(|group| group[0].menu).collect();
    let keys: Vec<_> = all.iter().flat_map(|action| action.keys).collect();
    assert!(menus.iter().enumerate().all(|(at, menu)| !menus[..at].contains(menu)));
    assert!(keys.iter().enumerate().all(|(at, key)| !keys[..at].contains(key)));
}
