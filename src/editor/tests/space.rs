//! Points, axes, planes, polyhedra and groups of points.

use bevy_egui::egui::{Key, Modifiers};
use nalgebra::Vector3;

use super::assert_near;
use super::user::User;

/// A box of 60 by 40 by 20 from the origin, made into `polyhedron1.body`.
fn with_polyhedron() -> User {
    let mut user = with_box();
    user.point_at([45.0, 12.0, 20.0]);
    user.command("editable polyhedron");
    user.expect_solid("polyhedron1.body", 48_000.0, 6);
    user
}

fn with_box() -> User {
    let mut user = User::opening(
        r#"Scene(format: 1, model: (
            geometry: {"foot": Point(at: (0, 0, 0), fixed: true)},
            solids: {"block": Box(at: "foot", size: ("60", "40", "20"))},
        ))"#,
    );
    user.zoom_to(0.25);
    user
}

fn with_points(places: &[[f64; 3]]) -> User {
    let mut user = User::with_nothing();
    user.zoom_to(0.25);
    user.command("point in space");
    places.iter().for_each(|[x, y, z]| user.enter(&format!("{x}, {y}, {z}")));
    user.keys(&[Key::Escape]);
    user
}

impl User {
    fn select_all_at(&mut self, places: &[[f64; 3]]) {
        self.keys(&[Key::Escape]);
        self.holding(Modifiers::SHIFT, |user| places.iter().for_each(|&place| user.point_at(place)));
    }

    fn tool_on(&mut self, tool: &str, places: &[[f64; 3]]) {
        self.keys(&[Key::Escape]);
        self.command(tool);
        places.iter().for_each(|&place| self.point_at(place));
    }

    #[track_caller]
    fn expect_along(&self, name: &str, way: [f64; 3]) {
        let found = self.model().net().pose(self.model().find_thing(name).unwrap()).direction().unwrap();
        assert!(found.cross(&Vector3::from(way)).norm() < 1e-6, "{name} runs along {found}");
    }
}

const PEAK: [[f64; 3]; 5] =
    [[0.0, -30.0, 0.0], [40.0, -30.0, 0.0], [40.0, 10.0, 0.0], [0.0, 10.0, 0.0], [20.0, -10.0, 45.0]];

#[test]
fn a_plane_and_an_axis_follow_their_points() {
    let places = [[30.0, 0.0, 0.0], [0.0, 30.0, 0.0], [0.0, 0.0, 30.0]];
    let mut user = with_points(&places);
    user.tool_on("plane through points", &places);
    user.tool_on("axis", &[places[0], places[2]]);
    user.expect_along("plane1", [1.0; 3]);
    user.expect_freedoms(9);
    user.tool_on("move along axes", &[places[2]]);
    user.click("handle z");
    user.enter("30");
    user.expect_point("p3", [0.0, 0.0, 60.0]);
    let [a, b, c] = ["p1", "p2", "p3"].map(|name| user.place_of(name));
    user.expect_along("plane1", (b - a).cross(&(c - a)).normalize().into());
    user.expect_along("axis1", (c - a).into());
}

#[test]
fn points_in_a_row_make_no_plane() {
    let places = [[10.0, 0.0, 10.0], [30.0, 0.0, 10.0], [50.0, 0.0, 10.0]];
    let mut user = with_points(&places);
    user.tool_on("plane through points", &places);
    user.expect_text("lie in a row");
}

#[test]
fn planes_go_between_faces_and_at_an_angle_to_them() {
    let mut user = with_box();
    user.tool_on("midplane", &[[60.0, 20.0, 10.0], [30.0, 0.0, 10.0]]);
    user.expect_along("plane1", [1.0, 1.0, 0.0]);
    user.expect_point("plane1", [30.0, 30.0, 0.0]);
    let mut user = with_box();
    user.tool_on("angled plane", &[[45.0, 12.0, 20.0], [30.0, 0.0, 20.0]]);
    user.enter("45");
    user.expect_along("plane1.plane", [0.0, -1.0, 1.0]);
    user.expect_freedoms(0);
}

#[test]
fn a_face_is_pushed_and_tilted_by_typed_amounts() {
    let mut user = with_polyhedron();
    user.tool_on("move along axes", &[[45.0, 12.0, 20.0]]);
    user.enter("1 cm");
    user.expect_solid("polyhedron1.body", 72_000.0, 6);
    user.tool_on("tilt about", &[[45.0, 12.0, 30.0], [30.0, 0.0, 30.0]]);
    user.enter("45");
    user.expect_solid("polyhedron1.body", 72_000.0 + 60.0 * 800.0, 6);
    user.press(Modifiers::COMMAND, Key::Z);
    user.expect_solid("polyhedron1.body", 72_000.0, 6);
}

#[test]
fn a_face_follows_its_arrow_and_stops_before_the_solid_turns_inside_out() {
    let mut user = with_polyhedron();
    user.tool_on("move along axes", &[[60.0, 20.0, 10.0]]);
    user.pull_handle("x", [70.0, 20.0, 10.0], [80.0, 20.0, 10.0]);
    user.expect_solid("polyhedron1.body", 56_000.0, 6);
    user.enter("-100");
    assert!((0.0..4000.0).contains(&user.body("polyhedron1.body").volume()));
    user.expect_text("inside out");
}

#[test]
fn a_hull_is_edited_by_its_peak_and_cut_by_a_plane() {
    let mut user = with_points(&PEAK);
    user.select_all_at(&PEAK);
    user.command("convex hull");
    user.expect_solid("hull1.body", 1600.0 * 15.0, 5);
    user.tool_on("move along axes", &[PEAK[4]]);
    user.click("handle z");
    user.enter("15");
    user.expect_solid("hull1.body", 1600.0 * 20.0, 5);

    let mut user = with_box();
    user.tool_on("cut with a plane", &[[45.0, 12.0, 20.0], [60.0, 20.0, 10.0]]);
    user.enter("-15");
    user.expect_solid("cut1.body", 45.0 * 800.0, 6);
}

#[test]
fn inferred_constraints_make_a_free_polyhedron_a_box_and_say_nothing_twice() {
    let mut user = with_polyhedron();
    user.expect_freedoms(18);
    user.command("infer");
    user.click("button Add");
    // Its sizes and its place, and nothing else.
    assert!(user.get::<crate::editor::diagnosis::Diagnosis>().findings.redundancies.is_empty());
    user.drag([60.0, 0.0, 20.0], [70.0, 0.0, 20.0]);
    let body = user.body("polyhedron1.body");
    let (low, high) = body.points().iter().fold((Vector3::repeat(1e9), Vector3::repeat(-1e9)), |(low, high), at| {
        (at.coords.inf(&low), at.coords.sup(&high))
    });
    assert_near(body.volume(), (high - low).product());
    assert!(high.x > 65.0);
    user.command("infer");
    user.expect_text("Nothing new");
}

#[test]
fn a_group_stretches_shifts_and_lets_a_point_go_by_the_mode() {
    let mut user = with_points(&PEAK);
    user.select_all_at(&PEAK);
    user.command("group of points");
    let push = |user: &mut User, mode: &str, name: &str| {
        user.click("choice mode");
        user.click(mode);
        user.tool_on("move along axes", &[user.place_of(name).into()]);
        user.click("handle x");
        user.enter("10");
    };
    push(&mut user, "stretch", "p2");
    user.expect(&[("frame1.length", 50.0)]);
    user.expect_point("p5", [25.0, -10.0, 45.0]);
    push(&mut user, "rigid", "p2");
    user.expect_point("p5", [35.0, -10.0, 45.0]);
    push(&mut user, "move within group", "p5");
    user.expect_point("p5", [45.0, -10.0, 45.0]);
    user.expect_point("p1", [10.0, -30.0, 0.0]);
}

#[test]
fn the_rarer_constraints_start_from_what_the_model_has() {
    let mut user = with_points(&PEAK);
    user.tool_on("points in one plane", &PEAK[..4]);
    user.tool_on("height above", &[PEAK[1], PEAK[4]]);
    user.tool_on("angle at a point", &PEAK[..3]);
    user.expect(&[("d1", 45.0), ("d2", 90.0)]);
    user.expect_freedoms(12);
}

#[test]
fn a_feature_that_holds_its_own_extrusion_is_moved_whole() {
    let mut user = User::opening(
        r#"Scene(format: 1, model: (features: {"disc": (
            sketch_on: "xy",
            geometry: {"middle": Point2(at: (5, 0)), "rim": Circle(center: "middle", radius: "20")},
            solids: {"body": Extrude(profile: "disc", height: "5")},
        )}))"#,
    );
    user.click("row disc");
    user.command("move along axes");
    user.click("handle x");
    user.enter("10");
    user.expect_point("disc.middle", [15.0, 0.0, 0.0]);
}
