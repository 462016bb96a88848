//! The tools that make solids.

use std::f64::consts::PI;

use bevy_egui::egui::{Key, Modifiers, PointerButton, Vec2};
use nalgebra::Point3;

use super::user::User;
use crate::editor::tools::handle::ARROW;
use crate::editor::view::Viewpoint;

/// A pad of 60 by 40 by 10 from the origin, called `extrude1.body`.
fn with_pad() -> User {
    let mut user = User::sketching();
    user.draw("rectangle", &[[0.0, 0.0], [60.0, 40.0]]);
    user.extrude("10");
    user
}

impl User {
    pub fn pull_handle(&mut self, size: &str, from: [f64; 3], to: [f64; 3]) {
        let (at, by): (_, Vec2) = (self.find(&format!("handle {size}")).center(), self.spot(to) - self.spot(from));
        self.drag_with(PointerButton::Primary, at, at + by);
    }

    /// Takes what an arrow stands on from one place to another.
    fn pull_arrow(&mut self, axis: &str, from: [f64; 3], to: [f64; 3]) {
        let [from, to] = [from, to].map(Point3::from);
        let shaft = (to - from).normalize() * ARROW * self.get::<Viewpoint>().pixel_at(from);
        self.pull_handle(axis, (from + shaft).into(), (to + shaft).into());
    }

    pub fn size(&mut self, name: &str, text: &str) {
        self.click(&format!("size {name}"));
        self.write(text);
    }

    pub fn point_at(&mut self, place: [f64; 3]) {
        self.click_at(self.spot(place));
    }
}

#[test]
fn an_extrusion_is_previewed_dragged_and_cancelled_without_a_trace() {
    let mut user = User::sketching();
    user.draw("rectangle", &[[0.0, 0.0], [60.0, 40.0]]);
    let before = user.text();
    user.keys(&[Key::E]);
    let height = user.value("extrude1.height");
    user.expect_solid("extrude1.body", 2400.0 * height, 6);
    user.pull_handle("height", [30.0, 20.0, height], [30.0, 20.0, height + 10.0]);
    user.expect(&[("extrude1.height", height + 10.0)]);
    user.click("Both sides");
    user.size("height", "10");
    user.size("draft", "45");
    // Two frustums, each 5 high.
    user.expect_solid("extrude1.body", 2.0 * 5.0 / 6.0 * (2400.0 + 4.0 * 55.0 * 35.0 + 1500.0), 10);
    user.keys(&[Key::Escape]);
    assert_eq!((user.text(), user.model().undo_label()), (before, Some("Draw a rectangle")));
}

#[test]
fn a_sketch_on_a_face_joins_outwards_and_cuts_inwards_or_up_to_a_face() {
    let mut user = with_pad();
    user.sketch_on([45.0, 12.0, 10.0]);
    user.draw("circle", &[[20.0, 20.0], [25.0, 20.0]]);
    user.keys(&[Key::E]);
    user.size("height", "4");
    user.expect_solid("extrude2.result", 24_000.0 + 100.0 * PI, 8);
    user.keys(&[Key::Backspace]);
    user.write("-4");
    user.expect_solid("extrude2.result", 24_000.0 - 100.0 * PI, 8);
    user.click("Up to");
    user.move_to(user.spot([50.0, 30.0, 0.0]));
    user.keys(&[Key::Tab]);
    user.point_at([50.0, 30.0, 0.0]);
    user.click("OK");
    user.expect_solid("extrude2.result", 24_000.0 - 250.0 * PI, 7);
    user.press(Modifiers::COMMAND, Key::Z);
    assert!(user.model().find("extrude2").is_err());
}

#[test]
fn a_face_drags_the_sketch_under_it_after_a_cut_and_a_boss_stays_when_that_sketch_changes() {
    let mut user = with_pad();
    user.sketch_on([45.0, 12.0, 10.0]);
    user.draw("circle", &[[20.0, 20.0], [25.0, 20.0]]);
    user.extrude("4");
    user.click("sketch1");
    user.draw("circle", &[[45.0, 15.0], [49.0, 15.0]]);
    user.draw("fillet", &[[60.0, 40.0], [50.0, 40.0]]);
    user.click("Finish the sketch");
    let area = 2400.0 - 16.0 * PI - 100.0 + 25.0 * PI;
    user.expect_solid("extrude2.result", 10.0 * area + 100.0 * PI, 10);
    user.drag([30.0, 0.0, 5.0], [30.0, -10.0, 5.0]);
    user.expect_text("cannot follow");
    user.drag([60.0, 12.0, 5.0], [70.0, 12.0, 5.0]);
    user.expect_point("sketch1.p2", [70.0, 0.0, 0.0]);
    user.drag([23.0, 16.0, 12.0], [24.2, 14.4, 12.0]);
    assert!(user.value("sketch2.radius1") > 6.0);
}

#[test]
fn a_sketch_on_a_side_stays_where_it_is_when_a_corner_beside_it_is_rounded() {
    let mut user = with_pad();
    user.sketch_on([30.0, 0.0, 5.0]);
    user.draw("point", &[[25.0, 4.0]]);
    user.click("sketch1");
    user.draw("fillet", &[[0.0, 0.0], [10.0, 0.0]]);
    assert!(user.model().find("sketch1.arc1").is_ok());
    user.expect_point("sketch2.p1", [25.0, 0.0, 4.0]);
}

#[test]
fn a_hole_is_dimensioned_from_the_edges_of_its_face() {
    let mut user = with_pad();
    user.sketch_on([45.0, 12.0, 10.0]);
    user.draw("circle", &[[20.0, 20.0], [25.0, 20.0]]);
    user.dimension(&[[20.0, 20.0], [60.0, 12.0], [40.0, 50.0]], "15");
    user.expect_point("sketch2.p1", [45.0, 20.0, 10.0]);
    user.click("Finish the sketch");
    user.drag([60.0, 12.0, 5.0], [70.0, 12.0, 5.0]);
    user.expect_point("sketch2.p1", [55.0, 20.0, 10.0]);
}

#[test]
fn a_revolution_takes_its_axis_and_a_bad_one_is_named() {
    let mut user = User::sketching();
    user.draw("rectangle", &[[10.0, -10.0], [30.0, 20.0]]);
    user.command("revolve");
    user.point_at([-40.0, 0.0, 0.0]);
    user.expect_text("axis");
    user.expect_text("see sketch1.line");
    user.point_at([0.0, -40.0, 0.0]);
    user.expect_solid("revolve1.body", 800.0 * PI * 30.0, 4);
    user.pull_handle("angle", [20.0, 5.0, 0.0], [0.0, 5.0, 20.0]);
    user.keys(&[Key::Enter]);
    user.expect_solid("revolve1.body", 600.0 * PI * 30.0, 6);
}

/// The preview of a loft between two squares, of which the upper is on an offset plane.
fn lofting(is_offset_free: bool) -> User {
    let mut user = User::sketching();
    user.draw("rectangle", &[[-20.0, -20.0], [20.0, 20.0]]);
    user.command("offset plane");
    user.point_at([12.0, -12.0, 0.0]);
    user.enter("30");
    if is_offset_free {
        user.click("padlock plane1.offset");
    }
    user.sketch_on([0.0, 0.0, 30.0]);
    user.draw("rectangle", &[[-10.0, -10.0], [10.0, 10.0]]);
    user.command("loft");
    user.point_at([8.0, -20.0, 0.0]);
    user.expect_solid("loft1.body", 10.0 * (1600.0 + 800.0 + 400.0), 6);
    user
}

#[test]
fn a_section_of_a_loft_is_moved_in_the_preview_unless_it_is_locked() {
    let mut user = lofting(false);
    user.pull_arrow("z", [0.0, 0.0, 30.0], [0.0, 0.0, 40.0]);
    user.expect_text("plane1.offset");
    user.expect(&[("plane1.offset", 30.0)]);

    let mut user = lofting(true);
    user.pull_arrow("z", [0.0, 0.0, 30.0], [0.0, 0.0, 45.0]);
    user.size("x", "-8");
    user.keys(&[Key::Enter]);
    user.expect_solid("loft1.body", 15.0 * (1600.0 + 800.0 + 400.0), 6);
    user.expect_point("sketch2.p1", [-18.0, -10.0, 45.0]);
    user.press(Modifiers::COMMAND, Key::Z);
    user.expect_point("sketch2.p1", [-10.0, -10.0, 30.0]);
    assert!(user.model().find("loft1").is_err());
}

#[test]
fn the_end_of_a_path_is_moved_in_the_preview_of_its_sweep() {
    let mut user = User::sketching();
    user.draw("line", &[[0.0, 0.0], [50.0, 0.0]]);
    user.click("Finish the sketch");
    user.sketch_on([0.0, -20.0, 20.0]);
    user.draw("circle", &[[0.0, 0.0], [3.0, 4.0]]);
    let before = user.text();
    user.command("sweep along");
    user.click("sketch1");
    user.pull_arrow("x", [50.0, 0.0, 0.0], [70.0, 0.0, 0.0]);
    user.expect_solid("sweep1.body", 25.0 * PI * 70.0, 3);
    user.keys(&[Key::Escape]);
    assert_eq!(user.text(), before);
}

#[test]
fn an_operand_is_moved_whole_in_the_preview_of_a_boolean() {
    let mut user = with_pad();
    user.command("box");
    user.point_at([-40.0, -40.0, 0.0]);
    [("length", "20"), ("width", "20"), ("height", "20")].into_iter().for_each(|(name, text)| user.size(name, text));
    user.keys(&[Key::Enter, Key::Escape]);
    user.command("difference");
    user.point_at([50.0, 10.0, 10.0]);
    user.point_at([-30.0, -30.0, 20.0]);
    user.expect_text("cuts nothing away");
    user.size("y", "30");
    user.pull_arrow("x", [-30.0, 0.0, 10.0], [0.0, 0.0, 10.0]);
    user.expect_solid("difference1.body", 24_000.0 - 1000.0, 8);
    user.click("Swap");
    user.size("x", "5");
    // A corner of the pad is on the origin.
    user.expect_text("sketch1.coincident1");
    user.keys(&[Key::Enter]);
    user.expect_solid("difference1.body", 8000.0 - 1000.0, 9);
}

#[test]
fn a_side_of_a_loft_is_sketched_on_and_its_edge_chamfered() {
    let mut user = lofting(false);
    user.keys(&[Key::Enter]);
    user.sketch_on([0.0, -15.0, 15.0]);
    user.draw("circle", &[[10.0, -19.0], [14.0, -16.0]]);
    user.extrude("4");
    user.expect_solid("extrude1.result", 28_000.0 + 100.0 * PI, 8);
    user.command("chamfer");
    user.point_at([15.0, -15.0, 15.0]);
    user.enter("2");
    assert_eq!(user.body("chamfer1.body").faces().len(), 9);
}

#[test]
fn a_sweep_follows_its_path() {
    let mut user = User::sketching();
    user.draw("line", &[[0.0, 0.0], [50.0, 0.0]]);
    user.draw("tangent arc", &[[50.0, 0.0], [70.0, 20.0]]);
    user.click("Finish the sketch");
    user.sketch_on([0.0, -20.0, 20.0]);
    user.draw("circle", &[[0.0, 0.0], [3.0, 4.0]]);
    user.command("sweep along");
    user.click("sketch1");
    user.keys(&[Key::Enter]);
    user.expect_solid("sweep1.body", 25.0 * PI * (50.0 + 10.0 * PI), 4);
}

#[test]
fn boxes_and_cylinders_are_placed_and_combined() {
    for (tool, volume, faces) in
        [("union", 24_000.0 + 500.0 * PI, 8), ("difference", 24_000.0 - 250.0 * PI, 7), ("intersection", 250.0 * PI, 3)]
    {
        let mut user = User::with_nothing();
        user.zoom_to(0.25);
        user.command("box");
        user.point_at([0.0, 0.0, 0.0]);
        [("length", "60"), ("width", "40"), ("height", "10")]
            .into_iter()
            .for_each(|(name, text)| user.size(name, text));
        user.keys(&[Key::Enter]);
        user.command("cylinder");
        user.point_at([-20.0, -20.0, 0.0]);
        [("radius", "5"), ("height", "30")].into_iter().for_each(|(name, text)| user.size(name, text));
        user.keys(&[Key::Enter]);
        user.command("top view");
        user.drag([-20.0, -20.0, 0.0], [20.0, 20.0, 0.0]);
        user.command("home view");
        user.keys(&[Key::Escape]);
        user.command(tool);
        user.point_at([50.0, 10.0, 10.0]);
        user.point_at([20.0, 20.0, 30.0]);
        user.keys(&[Key::Enter]);
        user.expect_solid(&format!("{tool}1.body"), volume, faces);
    }
}

#[test]
fn a_box_grows_out_of_any_face_and_slides_over_the_ground() {
    let mut user = with_pad();
    user.command("box");
    user.point_at([30.0, 0.0, 4.0]);
    [("length", "8"), ("width", "4"), ("height", "6")].into_iter().for_each(|(name, text)| user.size(name, text));
    user.keys(&[Key::Enter]);
    user.expect_solid("box1.result", 24_000.0 + 192.0, 11);

    user.command("box");
    user.point_at([-40.0, -40.0, 0.0]);
    user.keys(&[Key::Enter]);
    user.drag([-40.0, -40.0, 0.0], [-20.0, -60.0, 0.0]);
    user.expect_point("box2.foot", [-20.0, -60.0, 0.0]);
}

#[test]
fn the_menu_of_a_face_starts_a_sketch_on_it() {
    let (mut user, top) = (with_pad(), [45.0, 12.0, 10.0]);
    user.drag_with(PointerButton::Secondary, user.spot(top), user.spot(top));
    user.click("New sketch");
    assert!(user.text().contains(r#"sketch_on: "extrude1.body.top""#), "{}", user.text());
}

#[test]
fn a_chamfer_takes_edges_and_gives_them_back_and_a_mirror_image_joins_on() {
    let mut user = with_pad();
    user.command("chamfer");
    user.point_at([30.0, 0.0, 10.0]);
    user.point_at([60.0, 20.0, 10.0]);
    user.size("width", "4");
    user.point_at([58.0, 30.0, 8.0]);
    user.click("OK");
    user.expect_solid("chamfer1.body", 24_000.0 - 8.0 * 60.0, 7);
    user.command("mirror a solid");
    user.point_at([40.0, 20.0, 10.0]);
    user.point_at([60.0, 20.0, 5.0]);
    user.keys(&[Key::Enter]);
    user.expect_solid("mirror1.result", 2.0 * (24_000.0 - 8.0 * 60.0), 7);
}

#[test]
fn an_open_contour_marks_its_solid_and_closing_it_mends_that() {
    let mut user = User::sketching();
    user.draw("line", &[[10.0, 10.0], [50.0, 10.0], [50.0, 40.0]]);
    user.keys(&[Key::E]);
    user.expect_text("the contour is open");
    assert!(user.find("gap sketch1.p3").center().distance(user.spot([50.0, 40.0, 0.0])) < 1.0);
    user.enter("10");
    user.draw("line", &[[50.0, 40.0], [10.0, 10.0]]);
    user.expect_solid("extrude1.body", 6000.0, 5);
}

#[test]
fn deleting_lists_what_would_go_too() {
    let mut user = with_pad();
    user.click("sketch1");
    user.keys(&[Key::Delete]);
    user.expect_text("extrude1.body");
    user.click("Cancel");
    user.keys(&[Key::Delete]);
    user.click("Delete all");
    user.expect_text("This scene is empty");
}

#[test]
fn a_solid_is_painted_weighed_and_measured() {
    let mut user = with_pad();
    user.point_at([45.0, 12.0, 10.0]);
    user.click("swatch #c95245");
    for (field, text) in [("Opacity", "40"), ("Density", "2700")] {
        user.click(&format!("material {field}"));
        user.enter(text);
    }
    assert!(user.text().contains(r##"(color: "#c95245", opacity: 0.4, density: 2700)"##), "{}", user.text());
    user.click("measure Mass");
    user.set("extrude1.height", "20");
    user.expect(&[("extrude1.mass", 0.1296)]);

    user.command("cylinder");
    user.point_at([-30.0, 0.0, 0.0]);
    user.enter("5");
    user.point_at([45.0, 12.0, 20.0]);
    user.holding(Modifiers::SHIFT, |user| user.point_at([-27.0, -4.0, 8.0]));
    user.click("measure Clearance");
    user.expect(&[("cylinder1.clearance", 25.0)]);
}

#[test]
fn faces_are_dimensioned_and_constrained_in_space() {
    let mut user = with_pad();
    user.command("box");
    user.point_at([-40.0, -40.0, 0.0]);
    user.enter("20");
    user.keys(&[Key::D]);
    user.point_at([-20.0, -30.0, 8.0]);
    user.point_at([60.0, 20.0, 5.0]);
    user.point_at([20.0, -60.0, 0.0]);
    user.enter("gap = 100");
    user.expect(&[("box1.gap", 100.0)]);
    user.expect_freedoms(3);
    user.command("coincident");
    user.point_at([-50.0, -40.0, 8.0]);
    user.point_at([45.0, 0.0, 5.0]);
    user.expect_freedoms(2);
}
