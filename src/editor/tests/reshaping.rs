//! Trimming, rounding, mirroring, projecting, selecting and deleting in a sketch.

use std::f64::consts::PI;

use bevy_egui::egui::{Key, Modifiers, PointerButton};

use super::user::User;
use crate::editor::selection::Selection;

fn selected(user: &User) -> Vec<String> {
    user.get::<Selection>().selected.iter().map(|target| target.name(user.model())).collect()
}

#[test]
fn trimming_joins_two_outlines_into_one() {
    let mut user = User::sketching();
    user.draw("rectangle", &[[10.0, 10.0], [70.0, 40.0]]);
    user.draw("circle", &[[30.0, 40.0], [40.0, 52.0]]);
    let radius = user.value("sketch1.radius1");
    user.draw("trim", &[[36.0, 40.0], [30.0, 40.0 - radius]]);
    user.expect_freedoms(6);
    user.extrude("1");
    user.expect_solid("extrude1.body", 1800.0 + PI * radius * radius / 2.0, 8);
}

#[test]
fn what_is_left_of_a_trimmed_spline_keeps_its_shape() {
    // It encloses 61/90 of its square, and is symmetric about the square's middle.
    for (line, bulge) in [([[12.0, 12.0], [56.0, 56.0]], [46.46, 23.54]), ([[5.0, 35.0], [68.0, 35.0]], [35.0, 18.33])]
    {
        let mut user = User::sketching();
        user.draw("spline", &[[60.0, 35.0], [35.0, 60.0], [10.0, 35.0], [35.0, 10.0], [60.0, 35.0]]);
        user.command("line");
        user.holding(Modifiers::SHIFT, |user| user.clicks(&line));
        user.keys(&[Key::Escape, Key::Escape]);
        let tails =
            [0.12, 0.85].map(|share| [0, 1].map(|axis| line[0][axis] + share * (line[1][axis] - line[0][axis])));
        user.draw("trim", &[bulge, tails[0], tails[1]]);
        user.extrude("1");
        let area = user.body("extrude1.body").volume();
        assert!((area / (625.0 * 61.0 / 90.0) - 1.0).abs() < 1e-3, "{area}\n{}", user.text());
    }

    // The arch encloses 3/5 of its rectangle.
    let mut user = User::sketching();
    user.command("spline");
    user.clicks(&[[10.0, 10.0], [10.0, 50.0], [60.0, 50.0], [60.0, 10.0]]);
    user.keys(&[Key::Enter]);
    user.draw("line", &[[10.0, 10.0], [35.0, 10.0], [35.0, 60.0]]);
    user.draw("trim", &[[52.19, 32.5], [35.0, 50.0]]);
    assert!(!user.has("sketch1.p3") && !user.has("sketch1.p4"), "{}", user.text());
    user.extrude("1");
    user.expect_solid("extrude1.body", 0.6 * 1000.0, 5);
}

#[test]
fn trimming_takes_loose_ends_and_their_dimensions() {
    let mut user = User::sketching();
    user.draw("line", &[[10.0, 20.0], [80.0, 20.0]]);
    user.dimension(&[[20.0, 20.0], [30.0, 8.0]], "70");
    user.draw("line", &[[10.0, 20.0], [50.0, 50.0], [50.0, -15.0]]);
    user.draw("line", &[[-30.0, 30.0], [-20.0, 50.0]]);
    user.draw("trim", &[[70.0, 20.0], [50.0, -8.0], [-27.0, 36.0]]);
    assert_eq!((user.model().geometries().count(), user.model().parameters().count()), (6, 0));
    user.expect_freedoms(4);
    user.extrude("1");
    user.expect_solid("extrude1.body", 600.0, 5);
}

#[test]
fn a_fillet_keeps_the_dimensions_of_its_corner() {
    let mut user = User::sketching();
    user.draw("rectangle", &[[0.0, 0.0], [60.0, 40.0]]);
    user.dimension(&[[20.0, 40.0], [30.0, 50.0]], "w = 60");
    user.dimension(&[[60.0, 12.0], [72.0, 20.0]], "40");
    user.command("fillet");
    user.clicks(&[[60.0, 40.0]]);
    user.move_to(user.flat([52.0, 36.0]));
    user.enter("45");
    user.expect_text("too large");
    user.keys(&[Key::Backspace; 2]);
    user.enter("10");
    user.expect_freedoms(0);
    user.set("sketch1.w", "80");
    user.extrude("1");
    user.expect_solid("extrude1.body", 3200.0 - 100.0 + 25.0 * PI, 7);
}

#[test]
fn a_regular_polygon_stays_regular_when_a_corner_is_rounded() {
    let mut user = User::sketching();
    user.draw("regular polygon", &[[40.0, 30.0], [64.0, 30.0]]);
    user.draw("fillet", &[[64.0, 30.0], [60.0, 33.0]]);
    user.expect_freedoms(3);
    user.expect_point("sketch1.p3", [52.0, 30.0 + 12.0 * 3f64.sqrt(), 0.0]);
}

#[test]
fn a_mirrored_half_follows_the_other() {
    let mut user = User::sketching();
    user.draw("line", &[[0.0, 10.0], [30.0, 10.0]]);
    user.draw("tangent arc", &[[30.0, 10.0], [30.0, 40.0]]);
    user.draw("line", &[[30.0, 40.0], [0.0, 40.0]]);
    user.draw("circle", &[[20.0, 25.0], [25.0, 25.0]]);
    let before = user.get::<crate::editor::diagnosis::Diagnosis>().findings.freedoms;
    user.drag_with(PointerButton::Primary, user.flat([-10.0, 55.0]), user.flat([60.0, 4.0]));
    user.press(bevy_egui::egui::Modifiers::COMMAND, Key::M);
    user.clicks(&[[0.0, -30.0]]);
    user.expect_freedoms(before);
    user.set("sketch1.radius1", "8");
    user.extrude("1");
    user.expect_solid("extrude1.body", 1800.0 + 225.0 * PI - 128.0 * PI, 8);
}

#[test]
fn a_projected_outline_stays_live() {
    let mut user = User::sketching();
    user.draw("rectangle", &[[0.0, 0.0], [60.0, 40.0]]);
    user.dimension(&[[20.0, 40.0], [30.0, 50.0]], "w = 60");
    user.draw("circle", &[[20.0, 20.0], [25.0, 20.0]]);
    user.draw("fillet", &[[60.0, 40.0], [50.0, 40.0]]);
    user.extrude("10");
    user.sketch_on([45.0, 12.0, 10.0]);
    user.command("project into");
    user.click_at(user.spot([45.0, 12.0, 10.0]));
    user.expect_freedoms(4);
    user.extrude("5");
    user.click("sketch1");
    user.set("sketch1.w", "80");
    user.expect_solid("extrude2.result", 15.0 * (3200.0 - 100.0 + 25.0 * PI - 25.0 * PI), 8);
}

#[test]
fn a_box_selects_what_it_encloses_or_touches_and_delete_removes_that() {
    let mut user = User::sketching();
    user.draw("line", &[[10.0, 10.0], [30.0, 20.0], [70.0, 10.0]]);
    user.drag_with(PointerButton::Primary, user.flat([4.0, 30.0]), user.flat([40.0, 4.0]));
    assert_eq!(selected(&user), ["sketch1.p1", "sketch1.p2", "sketch1.line1"]);
    user.drag_with(PointerButton::Primary, user.flat([55.0, 30.0]), user.flat([45.0, 4.0]));
    assert_eq!(selected(&user), ["sketch1.line2"]);
    user.holding(Modifiers::SHIFT, |user| user.clicks(&[[10.0, 10.0]]));
    assert_eq!(selected(&user).len(), 2);
    user.keys(&[Key::Delete]);
    assert_eq!(user.model().geometries().count(), 0);
}

#[test]
fn tab_steps_through_what_overlaps() {
    let mut user = User::sketching();
    user.draw("line", &[[10.0, 10.0], [70.0, 40.0]]);
    user.draw("line", &[[10.0, 40.0], [70.0, 10.0]]);
    let picked = [0, 1].map(|tabs| {
        user.clicks(&[[-20.0, -20.0]]);
        user.move_to(user.flat([40.0, 25.0]));
        (0..tabs).for_each(|_| user.keys(&[Key::Tab]));
        user.expect_text(&format!("Tab: {} of 2", tabs + 1));
        user.clicks(&[[40.0, 25.0]]);
        selected(&user).concat()
    });
    assert!(picked.contains(&"sketch1.line1".into()) && picked.contains(&"sketch1.line2".into()), "{picked:?}");
}
