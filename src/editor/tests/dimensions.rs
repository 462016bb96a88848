//! Dimensions, constraints and their glyphs.

use bevy_egui::egui::{Key, Modifiers, PointerButton, vec2};

use super::user::User;

/// Corners at the origin, (40, -30) and (40, 30), and a circle about (-40, 20).
fn with_triangle() -> User {
    let mut user = User::sketching();
    user.draw("line", &[[0.0, 0.0], [40.0, -30.0], [40.0, 30.0], [0.0, 0.0]]);
    user.draw("circle", &[[-40.0, 20.0], [-30.0, 20.0]]);
    user
}

#[test]
fn the_kind_of_a_dimension_follows_from_what_is_picked_and_where_its_label_goes() {
    let cases: [(&[[f64; 2]], &str, f64); 8] = [
        (&[[12.0, 9.0], [14.0, 24.0]], "Distance", 50.0),
        (&[[12.0, 9.0], [20.0, 45.0]], "HorizontalDistance", 40.0),
        (&[[12.0, 9.0], [60.0, 15.0]], "VerticalDistance", 30.0),
        (&[[-34.0, 28.0], [-20.0, 45.0]], "Radius", 20.0),
        (&[[-34.0, 28.0], [40.0, 15.0], [-10.0, 50.0]], "Distance", 80.0),
        (&[[40.0, 15.0], [0.0, -40.0], [20.0, -50.0]], "Distance", 40.0),
        (&[[12.0, 9.0], [12.0, -9.0], [25.0, 5.0]], "Angle", 2.0 * 0.75f64.atan().to_degrees()),
        (&[[12.0, 9.0], [12.0, -9.0], [5.0, 25.0]], "Angle", 180.0 - 2.0 * 0.75f64.atan().to_degrees()),
    ];
    for (places, kind, value) in cases {
        let mut user = with_triangle();
        user.dimension(places, "");
        assert_eq!(user.constraints().last().unwrap(), kind);
        user.expect(&[("sketch1.d1", value)]);
        user.expect_freedoms(5);
        user.expect_point("sketch1.p3", [40.0, 30.0, 0.0]);
    }
}

#[test]
fn a_typed_number_is_locked_until_its_padlock_is_clicked() {
    let mut user = User::sketching();
    user.draw("rectangle", &[[0.0, 0.0], [50.0, 30.0]]);
    user.dimension(&[[20.0, 30.0], [25.0, 42.0]], "w = 40");
    user.expect_text("w = 40");
    user.drag([40.0, 10.0, 0.0], [60.0, 10.0, 0.0]);
    user.expect_text("w is locked");
    user.click("lock sketch1.w");
    user.drag([40.0, 10.0, 0.0], [60.0, 10.0, 0.0]);
    user.expect(&[("sketch1.w", 60.0)]);
}

#[test]
fn a_dimension_is_retyped_renamed_and_given_a_formula_in_the_view() {
    let mut user = User::sketching();
    user.draw("rectangle", &[[0.0, 0.0], [50.0, 30.0]]);
    user.dimension(&[[20.0, 30.0], [25.0, 42.0]], "40");
    user.dimension(&[[40.0, 10.0], [55.0, 15.0]], "");
    let retype = |user: &mut User, dimension: &str, text: &str| {
        user.keys(&[Key::Escape]);
        (0..2).for_each(|_| user.click(&format!("label sketch1.{dimension}")));
        user.enter(text);
    };
    retype(&mut user, "distance1", "2 in");
    user.expect(&[("sketch1.d1", 50.8)]);
    retype(&mut user, "distance1", "w = 60");
    retype(&mut user, "distance2", "w = 5");
    user.expect_text("The name w is taken");
    retype(&mut user, "distance2", "w / 3");
    user.expect_text("w / 3 = 20");
    user.expect_point("sketch1.p3", [60.0, 20.0, 0.0]);
    assert_eq!(user.model().parameters().count(), 1);
    user.press(Modifiers::COMMAND, Key::Z);
    user.expect_point("sketch1.p3", [60.0, 30.0, 0.0]);
}

#[test]
fn a_label_is_dragged_and_stays_there() {
    let mut user = with_triangle();
    user.dimension(&[[40.0, 15.0], [55.0, 5.0]], "");
    let from = user.find("label sketch1.distance1").center();
    user.drag_with(PointerButton::Primary, from, from + vec2(60.0, -20.0));
    assert!(user.find("label sketch1.distance1").center().distance(from + vec2(60.0, -20.0)) < 1.5);
    assert!(user.text().contains("labels:") && user.model().undo_label().unwrap().contains("Move the label"));
}

#[test]
fn a_surplus_dimension_is_offered_as_a_measure() {
    let mut user = User::sketching();
    user.draw("rectangle", &[[0.0, 0.0], [50.0, 30.0]]);
    user.dimension(&[[20.0, 30.0], [25.0, 42.0]], "w = 40");
    user.keys(&[Key::D]);
    user.clicks(&[[12.0, 0.0], [20.0, -15.0]]);
    user.click("Add as a measure");
    user.set("sketch1.w", "55");
    user.expect_text("(55)");
    user.expect_freedoms(1);
}

#[test]
fn a_value_that_cannot_be_reached_adds_nothing() {
    let mut user = with_triangle();
    user.dimension(&[[12.0, 9.0], [14.0, 24.0]], "50");
    user.dimension(&[[12.0, -9.0], [14.0, -24.0]], "50");
    let before = user.text();
    user.keys(&[Key::D]);
    user.clicks(&[[40.0, 15.0], [60.0, 5.0]]);
    user.enter("150");
    user.expect_text("cannot go above 100");
    assert_eq!(user.text(), before);
}

#[test]
fn a_glyph_is_hovered_selected_and_deleted() {
    let mut user = with_triangle();
    user.move_to(user.find("glyph sketch1.straight1").center());
    user.expect_text("line2 is upright");
    user.click("glyph sketch1.straight1");
    user.keys(&[Key::Delete]);
    assert_eq!(user.constraints(), ["Coincident"]);
    user.expect_text("7 freedoms left");
}

#[test]
fn constraints_take_the_selection_or_the_next_clicks() {
    let mut user = with_triangle();
    user.clicks(&[[12.0, 9.0]]);
    user.holding(Modifiers::SHIFT, |user| user.clicks(&[[12.0, -9.0]]));
    user.command("equal");
    user.draw("coincident", &[[-40.0, 20.0], [-70.0, 0.0]]);
    user.draw("parallel", &[[-40.0, 0.0], [12.0, 9.0]]);
    user.draw("upright", &[[40.0, 15.0]]);
    assert_eq!(user.constraints(), ["Coincident", "Vertical", "EqualLength", "On"]);
    user.expect_freedoms(4);
}

#[test]
fn a_conflict_shows_its_smallest_set() {
    let mut user = User::sketching();
    user.draw("rectangle", &[[0.0, 0.0], [50.0, 30.0]]);
    user.dimension(&[[20.0, 30.0], [25.0, 42.0]], "w = 50");
    user.dimension(&[[50.0, 10.0], [75.0, 15.0]], "h = 30");
    user.draw("equal", &[[15.0, 30.0], [50.0, 8.0]]);
    user.expect_text("These cannot hold together");
    let mut names: Vec<String> = user.model().conflicts().concat().into_iter().map(|culprit| culprit.name).collect();
    names.sort();
    assert_eq!(names, ["distance1", "distance2", "equal1", "h", "w"].map(|name| format!("sketch1.{name}")));
    user.click("glyph sketch1.equal1");
    user.keys(&[Key::Delete]);
    user.expect_freedoms(0);
}

#[test]
fn a_chosen_point_goes_over_to_its_other_solution() {
    let mut user = User::sketching();
    user.draw("line", &[[10.0, 10.0], [40.0, 50.0], [70.0, 10.0]]);
    user.dimension(&[[19.0, 22.0], [20.0, 36.0]], "50");
    user.dimension(&[[61.0, 22.0], [60.0, 36.0]], "50");
    user.clicks(&[[40.0, 50.0]]);
    user.command("flip");
    user.expect_point("sketch1.p2", [40.0, -30.0, 0.0]);
}

#[test]
fn a_first_length_far_from_the_drawing_scales_the_sketch_and_the_view_and_a_second_does_not() {
    let mut user = User::sketching();
    user.draw("rectangle", &[[0.0, 0.0], [60.0, 40.0]]);
    user.draw("circle", &[[20.0, 20.0], [30.0, 20.0]]);
    let before = user.flat([60.0, 40.0]);
    user.dimension(&[[45.0, 40.0], [30.0, 50.0]], "6 m");
    assert!(user.flat([6000.0, 4000.0]).distance(before) < 0.1);
    user.expect(&[("sketch1.radius1", 1000.0)]);
    user.dimension(&[[6000.0, 1000.0], [7000.0, 2000.0]], "40 m");
    user.expect(&[("sketch1.radius1", 1000.0)]);
    user.extrude("1");
    user.expect_solid("extrude1.body", 240e6 - std::f64::consts::PI * 1e6, 7);
}
