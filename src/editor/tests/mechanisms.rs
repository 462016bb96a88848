//! Building a mechanism from parts, driving it and watching it.

use bevy_egui::egui::{Key, Modifiers, PointerButton};

use super::user::User;
use crate::model::{Id, State};

const COUPLER_CURVE: &str = include_str!("../../../scenes/mechanisms/coupler_curve.ron");

impl User {
    /// Places a part by clicks on the ground.
    fn put(&mut self, part: &str, places: &[[f64; 2]]) {
        self.click(&format!("library {part}"));
        places.iter().for_each(|&[x, y]| self.click_at(self.spot([x, y, 0.0])));
        self.keys(&[Key::Enter]);
    }

    fn ask_at(&mut self, place: [f64; 3], action: &str) {
        self.drag_with(PointerButton::Secondary, self.spot(place), self.spot(place));
        self.click(action);
    }

    fn scrub_to(&mut self, share: f32) {
        let track = self.find("slider cycle");
        self.click_at(track.left_center().lerp(track.right_center(), share));
    }

    #[track_caller]
    fn expect_about(&self, name: &str, value: f64, tolerance: f64) {
        assert!((self.value(name) - value).abs() <= tolerance, "{name} is {}, not {value}", self.value(name));
    }
}

fn four_bar() -> User {
    let mut user = User::with_nothing();
    user.command("library");
    user.keys(&[Key::Num3]);
    user.zoom_to(0.5);
    let [axle, bearing, pin, joint] = [[-40.0, -30.0], [50.0, -30.0], [-40.0, 0.0], [40.0, 60.0]];
    [axle, bearing].into_iter().for_each(|at| user.put("fixed_pivot", &[at]));
    [[axle, pin], [pin, joint], [bearing, joint]].into_iter().for_each(|ends| user.put("link", &ends));
    user.click("close Library");
    user
}

#[test]
fn a_four_bar_is_put_together_with_the_mouse_and_runs() {
    let mut user = four_bar();
    user.expect_freedoms(1);
    user.expect(&[("link1.length", 30.0), ("link2.length", 100.0), ("fixed_pivot2.x", 50.0)]);
    user.ask_at([-40.0, -15.0, 0.0], "Drive by this");
    user.ask_at(user.place_of("link2.to").into(), "Trace, or stop tracing");
    assert!(user.text().contains("motion: (drive: \"link1.angle\", traces: [\"link2.to\"])"), "{}", user.text());
    let start = user.value("link1.angle");
    user.play(60);
    user.expect_about("link1.angle", start + 90.0, 5.0);
    user.scrub_to(0.75);
    user.expect_about("link1.angle", start + 270.0, 1e-2);
    user.press(Modifiers::COMMAND, Key::Z);
    user.expect_about("link1.angle", start + 90.0, 5.0);
    user.keys(&[Key::F]);
    user.drag(user.place_of("link1.to").into(), [-70.0, -60.0, 0.0]);
    user.expect_about("link1.angle", 225.0, 3.0);
    user.command("other solutions");
    user.expect_text("2 solutions");
}

#[test]
fn the_drive_moves_to_a_rocker_which_turns_back() {
    let mut user = User::opening(COUPLER_CURVE);
    let start = user.value("rocker.angle");
    user.click("choice drive");
    user.click("rocker.angle");
    user.scrub_to(0.5);
    user.scrub_to(1.0);
    user.expect_about("rocker.angle", start, 1e-2);
    user.expect_about("crank.angle", 450.0, 1e-1);
    user.fill_in("rate", "0");
    user.expect_text("other than zero");
}

#[test]
fn speeds_are_plotted_and_exported() {
    let mut user = User::opening(COUPLER_CURVE);
    user.click("untrace tip");
    user.ask_at([0.0, 30.0, 0.0], "Trace, or stop tracing");
    user.fill_in("rate", "2 rad");
    user.click("trace pin");
    user.click("Speed");
    user.expect_text("in all 60");
    user.click("Acceleration");
    user.expect_text("in all 120");
    user.click("Export CSV…");
    user.click("Save");
    let table = std::fs::read_to_string(user.file("scene_motion.csv")).unwrap();
    assert!(table.contains("pin velocity x (mm/s)") && table.lines().count() == 362);
}

#[test]
fn a_solid_rides_on_a_link_and_is_flagged_where_it_collides() {
    let block = r#"solids: {"block": Box(at: "corner", size: ("8", "8", "4"))},
        geometry: {"corner": Point(at: (-4, -60, 0), fixed: true),"#;
    let (templates, model) = COUPLER_CURVE.split_once("model: (").unwrap();
    let mut user = User::opening(&format!("{templates}model: ({}", model.replacen("geometry: {", block, 1)));
    assert!(!user.sees("collide"));
    user.command("ride");
    user.click_at(user.spot([0.0, -56.0, 4.0]));
    user.click_at(user.spot([93.5, 35.0, 4.0]));
    user.keys(&[Key::Enter]);
    let reach = |user: &User, name| (user.body("rider1.body").centroid().unwrap() - user.place_of(name)).norm();
    let before = [reach(&user, "bearing"), reach(&user, "joint")];
    user.scrub_to(0.4);
    assert!(user.body("rider1.body").centroid().unwrap().x > 20.0);
    before
        .into_iter()
        .zip(["bearing", "joint"])
        .for_each(|(before, name)| super::assert_near(reach(&user, name), before));
    user.choose_row("crank_pivot");
    user.set("crank_pivot.height", "12");
    user.expect_text("crank_pivot.body and coupler.body collide");
}

#[test]
fn a_constraint_is_given_a_condition() {
    let mut user = User::opening(super::FOUR_BAR);
    let state = |user: &User, name| match user.model().find(name) {
        Ok(Id::Constraint(id)) => user.model().constraint(id).state,
        _ => panic!("{}", user.text()),
    };
    for text in ["gap = 1 mm", "gap = 5 mm while crank >= 100 and crank <= 200"] {
        user.click("field add");
        user.enter(text);
    }
    assert_eq!(state(&user, "equation1"), State::Waiting);
    user.set("crank", "150");
    user.expect(&[("gap", 5.0)]);
    user.choose_row("back_length");
    user.command("hold only");
    user.enter("crank <=");
    assert_eq!(state(&user, "back_length"), State::Holding);
    user.enter(" 120");
    assert_eq!(state(&user, "back_length"), State::Waiting);
    user.expect_freedoms(1);
}

#[test]
fn a_part_in_space_is_hinged_to_another() {
    let mut user = User::opening(
        r#"Scene(format: 1, model: (geometry: {
            "foot": Point(at: (0, 0, 0), fixed: true), "head": Point(at: (100, 0, 0), fixed: true),
            "mark": Point(at: (0, -40, 30), fixed: true), "shaft": Segment(from: "foot", to: "head"),
            "far": Point(at: (0, 120, 0), fixed: true),
        }))"#,
    );
    user.command("library");
    user.keys(&[Key::Num3, Key::F]);
    user.click("library plate");
    [[20.0, 30.0], [80.0, 30.0], [50.0, 90.0]].into_iter().for_each(|[x, y]| user.click_at(user.spot([x, y, 0.0])));
    user.keys(&[Key::Enter]);
    user.click("library revolute_joint");
    let [a, b, c] = ["a", "b", "c"].map(|name| user.place_of(&format!("plate1.{name}")));
    for place in [[70.0, 0.0, 0.0].into(), user.place_of("mark"), a.lerp(&b, 0.3), c] {
        user.click_at(user.spot(place));
    }
    user.keys(&[Key::Enter]);
    user.expect_freedoms(1);
    assert!(user.place_of("plate1.a").yz().coords.norm() < 1e-6);
}
