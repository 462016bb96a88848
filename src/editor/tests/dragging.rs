//! Gestures in the view.

use bevy_egui::egui::{Event, Key, Modifiers, vec2};
use egui_phosphor::regular::ARROW_RIGHT;

use super::user::User;
use super::{BRACKET, FOUR_BAR, LEAN_TO, LOOSE, assert_near, pitch};
use crate::editor::document::Document;

const ON_FRONT: [f64; 3] = [3000.0, 0.0, 1000.0];
const ON_EAVE: [f64; 3] = [3000.0, 0.0, 2200.0];

#[test]
fn a_face_follows_in_round_steps_while_the_button_is_down() {
    let mut user = User::opening(LEAN_TO);
    user.move_to(user.spot(ON_FRONT));
    user.expect_text("glazing: face front");
    user.pull(user.spot(ON_FRONT), user.spot([3507.0, 0.0, 1000.0]));
    user.expect(&[("depth", 3500.0), ("pitch", pitch(800.0, 3500.0)), ("back_height", 3000.0), ("floor_area", 14.0)]);
    user.expect_text(&format!("3000 {ARROW_RIGHT} 3500 mm"));
}

#[test]
fn a_face_of_a_boolean_changes_the_sketch_under_it() {
    let mut user = User::opening(BRACKET);
    user.move_to(user.spot([60.0, 20.0, 2.5]));
    user.expect_text("bracket: face angle.side.toe");
    user.drag([60.0, 20.0, 2.5], [70.0, 20.0, 2.5]);
    user.expect(&[("outline.length", 70.0), ("outline.wall", 8.0), ("width", 40.0)]);
}

#[test]
fn alt_switches_snapping_off() {
    let mut user = User::opening(LEAN_TO);
    user.send([Event::ModifiersChanged(Modifiers::ALT)]);
    user.drag(ON_FRONT, [3507.0, 0.0, 1000.0]);
    assert!((user.value("depth") - 3507.0).abs() < 0.1);
}

#[test]
fn an_edge_moves_across_itself_and_its_faces_keep_their_slope() {
    let mut user = User::opening(LEAN_TO);
    user.drag(ON_EAVE, [3400.0, 0.0, 1800.0]);
    user.expect(&[("depth", 3400.0), ("front_height", 1800.0), ("width", 4000.0), ("pitch", pitch(800.0, 3000.0))]);
}

#[test]
fn a_corner_on_the_ground_slides_on_it() {
    let mut user = User::opening(LEAN_TO);
    user.drag([3000.0, -2000.0, 0.0], [3500.0, -2500.0, 0.0]);
    user.expect(&[("depth", 3500.0), ("width", 5000.0), ("front_height", 2200.0)]);
}

#[test]
fn escape_puts_everything_back() {
    let mut user = User::opening(LEAN_TO);
    user.pull(user.spot(ON_FRONT), user.spot([3500.0, 0.0, 1000.0]));
    user.expect(&[("depth", 3500.0)]);
    user.press(Modifiers::NONE, Key::Escape);
    user.move_to(user.spot([3800.0, 0.0, 1000.0]));
    user.release();
    user.expect(&[("depth", 3000.0), ("pitch", pitch(800.0, 3000.0))]);
    assert_eq!(user.model().undo_label(), None);
}

#[test]
fn a_gesture_is_one_undo_step() {
    let mut user = User::opening(LEAN_TO);
    user.pull(user.spot(ON_FRONT), user.spot([3500.0, 0.0, 1000.0]));
    user.move_to(user.spot([3800.0, 0.0, 1000.0]));
    user.release();
    for (modifiers, key) in [(Modifiers::COMMAND | Modifiers::SHIFT, Key::Z), (Modifiers::COMMAND, Key::Y)] {
        user.press(Modifiers::COMMAND, Key::Z);
        user.expect(&[("depth", 3000.0)]);
        assert_eq!(user.get::<Document>().title(), "scene.ron");
        user.press(modifiers, key);
        user.expect(&[("depth", 3800.0)]);
        user.expect_text("scene.ron*");
    }
}

#[test]
fn a_drag_that_cannot_move_names_the_locks() {
    let mut user = User::opening(LEAN_TO);
    for name in ["pitch", "back_height", "depth"] {
        user.click(&format!("padlock {name}"));
    }
    user.drag(ON_EAVE, [3000.0, 0.0, 1700.0]);
    user.expect(&[("front_height", 2200.0)]);
    user.expect_text("back_height and pitch are locked");
}

#[test]
fn picking_makes_a_feature_current_unless_one_is_pinned() {
    let mut user = User::opening(LEAN_TO);
    let on_wall = [0.0, 0.0, 3400.0];
    user.click_at(user.spot(on_wall));
    user.expect_text("thickness");
    user.click("button Pin the current feature");
    user.drag(ON_FRONT, [3500.0, 0.0, 1000.0]);
    user.expect(&[("depth", 3000.0)]);
    user.expect_text("outside the current feature");
}

#[test]
fn with_no_current_feature_a_drag_changes_no_parameter() {
    let mut user = User::opening(LEAN_TO);
    user.command("no current");
    user.drag(ON_FRONT, [3500.0, 0.0, 1000.0]);
    user.expect(&[("depth", 3000.0)]);
    user.expect_text("held while no feature is current");
}

#[test]
fn sketch_geometry_moves_in_its_plane() {
    let mut user = User::opening(LOOSE);
    user.drag([-30.0, -40.0, 0.0], [0.0, -60.0, 0.0]);
    assert!((user.place_of("sketch.bead") - nalgebra::Point3::new(0.0, -50.0, 0.0)).norm() < 1e-6);
    user.drag([0.0, -20.0, 0.0], [0.0, -30.0, 0.0]);
    user.expect(&[("sketch.size", 30.0)]);
}

#[test]
fn every_kind_of_curve_ends_up_under_the_pointer() {
    let scene = r#"Scene(format: 1, model: (
        geometry: {
            "rail": Line(through: (0, 80, 40), along: (0, 1, 0)),
            "axis": Line(through: (-80, 0, 0), along: (0, 0, 1)),
            "pipe": Cylinder(axis: "axis", radius: "10"),
        },
        features: {"sketch": (sketch_on: "xy", geometry: {
            "a": Point2(at: (60, -40)), "b": Point2(at: (90, -40)), "c": Point2(at: (30, -40)),
            "bow": Arc(center: "a", from: "c", to: "b"),
            "d": Point2(at: (100, 60)),
            "bar": Segment(from: "b", to: "d"),
        })},
    ))"#;
    for (name, from, to) in [
        ("rail", [0.0, 60.0, 40.0], [0.0, 60.0, 60.0]),
        ("pipe", [-70.0, 0.0, 15.0], [-50.0, 0.0, 15.0]),
        ("sketch.bow", [60.0, -70.0, 0.0], [60.0, -90.0, 0.0]),
        ("sketch.bar", [95.0, 10.0, 0.0], [110.0, 10.0, 0.0]),
    ] {
        let mut user = User::opening(scene);
        user.drag(from, to);
        let pose = user.model().net().pose(user.model().find_thing(name).unwrap());
        assert!((pose.nearest(to.into()) - nalgebra::Point3::from(to)).norm() < 1e-2, "{name} is at {pose:?}");
    }
}

#[test]
fn a_loose_plane_moves_along_its_normal_and_a_point_across_the_view() {
    let mut user = User::opening(LOOSE);
    user.drag([60.0, 0.0, 0.0], [70.0, 0.0, 0.0]);
    assert_near(user.place_of("sheet").x, 70.0);
    user.drag([0.0, 0.0, 60.0], [0.0, 0.0, 40.0]);
    assert_eq!(user.place_of("free"), [0.0, 0.0, 40.0].into());
}

#[test]
fn a_mechanism_follows_as_near_as_it_can_without_complaint() {
    let mut user = User::opening(FOUR_BAR);
    user.drag([0.0, 30.0, 0.0], [24.0, 24.0, 0.0]);
    user.expect(&[("crank", 45.0)]);
    assert!(!user.sees("cannot follow"));
}

#[test]
fn the_lock_tool_pins_geometry_down() {
    let mut user = User::opening(LOOSE);
    user.press(Modifiers::NONE, Key::K);
    user.click_at(user.spot([0.0, 0.0, 60.0]));
    user.press(Modifiers::NONE, Key::Escape);
    user.drag([0.0, 0.0, 60.0], [0.0, 0.0, 40.0]);
    assert_near(user.place_of("free").z, 60.0);
    user.expect_text("free is locked");
}

#[test]
fn the_reason_outlasts_any_drag_of_a_locked_face() {
    for path in [&[vec2(60.0, 30.0)][..], &[vec2(6.0, 2.0)], &[vec2(60.0, 30.0), vec2(1.0, 0.0)]] {
        let mut user = User::opening(&LEAN_TO.replace("normal: (1, 0, 0))", "normal: (1, 0, 0), fixed: true)"));
        let from = user.spot(ON_FRONT);
        user.pull(from, from + path[0]);
        path.iter().for_each(|&shift| user.move_to(from + shift));
        user.release();
        user.move_to(from);
        user.expect_text("front is locked");
        user.set("width", "5000");
        assert!(!user.sees("is locked"));
    }
}

#[test]
fn a_slanted_face_or_edge_rises_by_round_steps() {
    for y in [0.0, -2000.0] {
        let mut user = User::opening(LEAN_TO);
        user.drag([1500.0, y, 2600.0], [1577.0, y, 2889.0]);
        user.expect(&[("front_height", 2500.0), ("back_height", 3300.0)]);
    }
}

#[test]
fn the_toolbar_says_how_a_drag_takes_the_rest_along() {
    let chain = r#"Scene(format: 1, model: (sketch_on: "xy",
        geometry: {"tail": Point2(at: (-10, 50)), "knee": Point2(at: (40, 50)), "head": Point2(at: (70, 10))},
        constraints: {"rear": Distance("tail", "knee", "50"), "fore": Distance("knee", "head", "50")}))"#;
    let [local, trailing, rigid] = ["Local", "Trailing", "Rigid"].map(|mode| {
        let mut user = User::opening(chain);
        user.click(&format!("button {mode} drag"));
        user.drag([70.0, 10.0, 0.0], [80.0, 10.0, 0.0]);
        assert_near(user.place_of("head").x, 80.0);
        user.place_of("tail").x + 10.0
    });
    assert_near(local, 0.0);
    assert_near(rigid, 10.0);
    assert!(trailing > 0.01 && trailing < 9.0, "the tail is towed by {trailing}");
}
