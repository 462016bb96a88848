//! Drawing figures, with snapping and typed sizes.

use std::f64::consts::PI;

use bevy_egui::egui::{Key, Modifiers, PointerButton};

use super::user::User;

#[test]
fn a_chain_of_lines_closes_and_is_held_level_and_upright() {
    let mut user = User::sketching();
    user.keys(&[Key::L]);
    user.clicks(&[[0.3, 0.2]]);
    user.move_to(user.flat([40.2, 14.0]));
    assert!(!user.has_control("tie level"));
    user.clicks(&[[0.4, 30.2]]);
    user.move_to(user.flat([40.2, 30.6]));
    assert!(user.has_control("tie level"));
    user.clicks(&[[40.2, 30.6], [40.5, -20.1]]);
    user.move_to(user.flat([0.5, 0.5]));
    assert!(user.has_control("tie coincident"));
    user.clicks(&[[0.5, 0.5]]);
    assert_eq!(user.constraints(), ["Coincident", "On", "Horizontal", "Vertical"]);
    user.expect_point("sketch1.p4", [40.0, -20.0, 0.0]);
    user.expect_freedoms(3);
    user.extrude("10");
    user.expect_solid("extrude1.body", 16_000.0, 6);
}

#[test]
fn a_tie_that_would_be_redundant_is_neither_shown_nor_made() {
    let mut user = User::sketching();
    user.draw("rectangle", &[[10.0, 10.0], [50.0, 40.0]]);
    user.keys(&[Key::L]);
    user.clicks(&[[30.0, 10.0]]);
    user.move_to(user.flat([30.0, 40.0]));
    assert!(user.has_control("tie midpoint") && !user.has_control("tie upright"));
    user.clicks(&[[30.0, 40.0]]);
    assert_eq!(user.constraints()[4..], ["Midpoint", "Midpoint"]);
    user.expect_freedoms(4);
}

#[test]
fn shift_leaves_out_every_tie() {
    let mut user = User::sketching();
    user.keys(&[Key::L]);
    user.holding(Modifiers::SHIFT, |user| user.clicks(&[[0.5, 0.5], [40.0, 0.75]]));
    user.expect_freedoms(4);
}

#[test]
fn points_snap_onto_curves_crossings_and_tangents() {
    let mut user = User::sketching();
    user.draw("circle", &[[30.0, 30.0], [45.0, 30.0]]);
    user.draw("line", &[[-10.0, 39.0], [70.0, 39.0]]);
    user.draw("point", &[[42.3, 39.3]]);
    user.expect_point("sketch1.p4", [42.0, 39.0, 0.0]);
    // From 25 away, the tangents of a circle of 15 are 20 long.
    user.draw("line", &[[30.0, 5.0], [42.4, 21.3]]);
    user.expect_point("sketch1.p6", [42.0, 21.0, 0.0]);
    assert_eq!(user.constraints(), ["Horizontal", "On", "On", "On", "Tangent"]);
    user.draw("circle", &[[-30.0, 29.0], [-30.5, 0.5]]);
    assert_eq!(user.constraints().last().unwrap(), "Tangent");
    user.expect(&[("sketch1.radius2", 29.0)]);
}

#[test]
fn typed_sizes_become_locked_dimensions() {
    let mut user = User::sketching();
    user.keys(&[Key::R]);
    user.clicks(&[[0.0, 0.0]]);
    user.move_to(user.flat([-20.0, 20.0]));
    user.write("w = 2 * 2,5 cm");
    user.keys(&[Key::Tab]);
    user.enter("30");
    user.expect_freedoms(0);
    user.expect_point("sketch1.p3", [-50.0, 30.0, 0.0]);
    user.keys(&[Key::C]);
    user.clicks(&[[-25.0, 15.0]]);
    user.move_to(user.flat([-20.0, 18.0]));
    user.write("w / 5 kg");
    user.expect_text("w / 5 kg");
    user.keys(&[Key::Enter]);
    assert!(user.model().find("sketch1.circle1").is_err());
    user.keys(&[Key::Backspace; 3]);
    user.keys(&[Key::Enter]);
    user.set("sketch1.w", "80");
    user.expect(&[("sketch1.radius1", 8.0)]);
    assert_eq!(user.text().matches("fixed: true").count(), 2);
}

#[test]
fn a_line_along_an_axis_stays_level_when_its_length_is_typed() {
    let mut user = User::sketching();
    user.keys(&[Key::L]);
    user.clicks(&[[0.0, 0.0]]);
    user.move_to(user.flat([20.0, 0.3]));
    user.enter("70");
    user.expect_freedoms(0);
}

#[test]
fn a_line_takes_a_length_and_an_angle() {
    let mut user = User::sketching();
    user.keys(&[Key::L]);
    user.clicks(&[[0.0, 0.0]]);
    user.move_to(user.flat([20.0, 30.0]));
    user.write("40");
    user.keys(&[Key::Tab]);
    user.enter("30");
    user.expect_point("sketch1.p2", [20.0 * 3f64.sqrt(), 20.0, 0.0]);
    user.expect_freedoms(0);
}

#[test]
fn each_figure_has_its_freedoms_and_its_area() {
    let figures = [
        ("rectangle", &[[10.0, 10.0], [50.0, 40.0]][..], 4, 1200.0, 6),
        ("circle", &[[30.0, 30.0], [42.0, 46.0]], 3, 400.0 * PI, 3),
        ("regular polygon", &[[30.0, 30.0], [42.0, 46.0]], 4, 600.0 * 3f64.sqrt(), 8),
        ("slot", &[[20.0, 20.0], [60.0, 20.0], [40.0, 28.0]], 4, 640.0 + 64.0 * PI, 6),
        ("spline", &[[60.0, 35.0], [35.0, 60.0], [10.0, 35.0], [35.0, 10.0], [60.0, 35.0]], 8, 1250.0 * 61.0 / 90.0, 3),
    ];
    for (tool, places, freedoms, area, faces) in figures {
        let mut user = User::sketching();
        user.draw(tool, places);
        user.expect_freedoms(freedoms);
        user.extrude("2");
        user.expect_solid("extrude1.body", 2.0 * area, faces);
    }
}

#[test]
fn a_polygon_takes_its_number_of_sides_and_a_rectangle_can_be_pulled_open() {
    let mut user = User::sketching();
    user.command("regular polygon");
    user.clicks(&[[30.0, 30.0]]);
    user.move_to(user.flat([50.0, 30.0]));
    user.keys(&[Key::Tab]);
    user.enter("2");
    user.expect_text("from 3 to 64 sides");
    user.keys(&[Key::Backspace]);
    user.enter("4");
    user.keys(&[Key::R]);
    user.drag_with(PointerButton::Primary, user.flat([25.0, 25.0]), user.flat([35.0, 33.0]));
    user.extrude("1");
    user.expect_solid("extrude1.body", 800.0 - 80.0, 10);
}

#[test]
fn arcs_are_drawn_in_three_ways() {
    let mut user = User::sketching();
    user.draw("arc through three", &[[10.0, 10.0], [50.0, 10.0], [42.0, 26.0]]);
    user.expect_point("sketch1.p1", [30.0, 10.0, 0.0]);
    user.draw("line", &[[10.0, 10.0], [10.0, -20.0]]);
    user.draw("tangent arc", &[[10.0, -20.0], [30.0, -40.0]]);
    user.draw("arc about", &[[30.0, -20.0], [30.0, -40.0], [50.0, -20.0]]);
    user.draw("line", &[[50.0, -20.0], [50.0, 10.0]]);
    assert_eq!(user.constraints(), ["Tangent"; 3]);
    user.extrude("1");
    user.expect_solid("extrude1.body", 1200.0 + 400.0 * PI, 6);
}

#[test]
fn construction_lines_stay_out_of_solids_and_an_open_spline_ends_with_enter() {
    let mut user = User::sketching();
    user.command("spline");
    user.clicks(&[[10.0, 10.0], [10.0, 50.0], [60.0, 50.0], [60.0, 10.0]]);
    user.keys(&[Key::Enter, Key::X]);
    user.draw("line", &[[20.0, -10.0], [45.0, 60.0]]);
    user.draw("line", &[[10.0, 10.0], [60.0, 10.0]]);
    user.clicks(&[[45.0, 10.0]]);
    user.keys(&[Key::X]);
    user.extrude("1");
    user.expect_solid("extrude1.body", 0.6 * 2000.0, 4);
}

#[test]
fn a_drawing_tool_asks_for_a_plane_and_undo_takes_the_sketch_from_under_it() {
    let mut user = User::with_nothing();
    user.zoom_to(0.25);
    user.keys(&[Key::L]);
    user.expect_text("Click the plane");
    user.click_at(user.spot([10.0, 0.0, 20.0]));
    user.click_at(user.spot([10.0, 0.0, 10.0]));
    user.move_to(user.spot([50.0, 0.0, 10.5]));
    assert!(user.has_control("tie level"));
    user.click_at(user.spot([50.0, 0.0, 10.5]));
    user.expect_point("sketch1.p2", [50.0, 0.0, 10.0]);
    (0..2).for_each(|_| user.press(Modifiers::COMMAND, Key::Z));
    user.expect_text("Click the plane");
    assert_eq!(user.model().features().count(), 1);
}
