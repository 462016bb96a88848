//! The repeat wizard.

use std::f64::consts::PI;

use bevy_egui::egui::{Key, Modifiers};
use nalgebra::{Rotation3, Vector3};

use super::user::User;

/// A step of 30 by 90 by 16 with its corner at the origin, called `step.body`.
fn with_step() -> User {
    User::opening(
        r#"Scene(format: 1, model: (features: {"step": (
            params: {"going": (value: "30 mm"), "height": (value: "16 mm"), "width": (value: "90 mm")},
            solids: {"body": Box(at: "origin", size: ("going", "width", "height"))},
        )}))"#,
    )
}

impl User {
    pub fn fill_in(&mut self, name: &str, text: &str) {
        self.click(&format!("entry {name}"));
        self.enter(text);
    }

    fn begin_repeating(&mut self, feature: &str) {
        self.click(&format!("row {feature}"));
        self.command("repeat");
        self.click("wizard Next");
    }

    pub fn solids_on_show(&self) -> usize {
        let mut hulls = self.app.world().try_query::<&crate::editor::hull::Hull>().unwrap();
        hulls.iter(self.app.world()).count()
    }

    #[track_caller]
    fn expect_center(&self, solid: &str, place: Vector3<f64>) {
        let center = self.body(solid).centroid().unwrap();
        assert!((center.coords - place).norm() < 1e-6, "{solid} is at {center}\n{}", self.text());
    }

    fn lift_limit(&mut self, by: f64) {
        self.keys(&[Key::F]);
        let at = self.model().net().frame(self.model().find_thing("repeat1.limit").unwrap()).unwrap().origin;
        self.drag(at.into(), (at + Vector3::z() * by).into());
    }
}

#[test]
fn stairs_grow_with_their_plane_and_the_whole_is_one_step() {
    let mut user = with_step();
    let before = user.text();
    user.begin_repeating("step");
    user.fill_in("x", "30");
    user.fill_in("z", "16");
    user.click("wizard Next");
    user.expect_text("6 in all");
    user.lift_limit(48.0);
    user.expect_text("9 in all");
    user.click("wizard Finish");
    user.expect_center("repeat1[7].body", Vector3::new(255.0, 45.0, 136.0));
    assert_eq!((user.solids_on_show(), user.model().undo_label()), (9, Some("Repeat")));
    assert!(!user.model().scene().templates["repeat1"].next.is_empty() && !user.has("repeat1.shift_y"));
    user.lift_limit(-80.0);
    assert_eq!((user.solids_on_show(), user.value("repeat1.total")), (4, 4.0));
    user.drag([105.0, 45.0, 64.0], [105.0, 45.0, 58.0]);
    assert!(user.value("repeat1.shift_z") < 16.0);
    (0..3).for_each(|_| user.press(Modifiers::COMMAND, Key::Z));
    assert_eq!((user.text(), user.solids_on_show()), (before, 1));
}

#[test]
fn a_deleted_repeat_or_library_part_leaves_no_template() {
    let mut user = with_step();
    let before = user.text();
    user.begin_repeating("step");
    ["wizard Next", "wizard Finish"].into_iter().for_each(|button| user.click(button));
    user.place("library stairs");
    user.keys(&[Key::Enter]);
    for row in ["row stairs1", "row repeat1"] {
        user.click(row);
        user.keys(&[Key::Delete]);
    }
    assert_eq!(user.text(), before);
}

#[test]
fn next_takes_what_is_being_typed_and_stays_if_that_is_refused() {
    let mut user = with_step();
    user.begin_repeating("step");
    user.fill_in("x", "30");
    for (typed, page) in [("3 kg", "2 of 3"), ("16", "3 of 3")] {
        user.click("entry z");
        user.write(typed);
        user.click("wizard Next");
        user.expect_text(page);
    }
    user.expect_center("repeat1[0].body", Vector3::new(45.0, 45.0, 24.0));
}

#[test]
fn a_copy_that_is_constrained_against_the_first_follows_its_size() {
    let mut user = with_step();
    user.begin_repeating("step");
    user.fill_in("z", "25");
    user.command("coincident");
    user.point_at([40.0, 0.0, 25.0]);
    user.point_at([30.0, 0.0, 16.0]);
    user.expect(&[("repeat1.shift_x", 30.0), ("repeat1.shift_z", 16.0)]);
    user.click("wizard Next");
    user.click("No plane");
    user.fill_in("most", "4");
    user.click("wizard Finish");
    user.click("row step");
    user.set("step.height", "20");
    user.set("step.going", "25");
    user.expect_center("repeat1[2].body", Vector3::new(87.5, 45.0, 70.0));
    user.expect_freedoms(0);
}

#[test]
fn back_and_cancel_work_on_every_page_even_after_modelling() {
    for pages in 0..3 {
        let mut user = User::with_nothing();
        let before = user.text();
        user.command("repeat");
        user.command("box");
        user.point_at([0.0, 0.0, 0.0]);
        user.enter("30");
        let mut states = vec![user.text()];
        for _ in 0..pages {
            user.click("wizard Next");
            states.push(user.text());
        }
        if let [.., earlier, later] = &states[..] {
            user.click("wizard Back");
            assert_eq!(user.text(), *earlier);
            user.click("wizard Next");
            assert_eq!(user.text(), *later);
        }
        user.click("wizard Cancel");
        assert_eq!((user.text(), user.model().undo_label(), user.sees("of 3")), (before, None, false));
        user.press(Modifiers::COMMAND, Key::Y);
        assert_eq!(user.text(), states[0]);
    }
}

#[test]
fn a_turn_gives_a_spiral_of_that_hand() {
    for angle in [30.0_f64, 170.0, 180.0, -100.0, 300.0] {
        let mut user = with_step();
        user.begin_repeating("step");
        [("z", "16"), ("turn", &angle.to_string())].into_iter().for_each(|(name, text)| user.fill_in(name, text));
        user.click("wizard Next");
        user.click("wizard Finish");
        user.set("repeat1.level", "500");
        assert_eq!(user.solids_on_show(), 31);
        for copy in [1_u32, 2, 30] {
            let turned =
                Rotation3::new(Vector3::z() * (angle * f64::from(copy)).to_radians()) * Vector3::new(15.0, 45.0, 8.0);
            user.expect_center(&format!("repeat1[{}].body", copy - 1), turned + Vector3::z() * 16.0 * f64::from(copy));
        }
    }
}

#[test]
fn round_copies_stop_at_their_plane_wherever_the_first_one_goes() {
    let mut user = User::opening(
        r#"Scene(format: 1, model: (features: {"peg": (
            params: {"x": (value: "0 mm"), "radius": (value: "4 mm")},
            geometry: {"foot": Spot(on: "xy", at: ("x", "0", "0"))},
            solids: {"body": Cylinder(at: "foot", radius: "radius", height: "20")},
        )}))"#,
    );
    user.begin_repeating("peg");
    user.click("wizard Next");
    user.click("wizard Finish");
    user.set("repeat1.level", "55");
    assert_eq!((user.value("repeat1.shift_x"), user.solids_on_show()), (10.0, 6));
    user.click("row peg");
    user.set("peg.x", "12");
    assert_eq!(user.solids_on_show(), 4);
    user.set("peg.radius", "2");
    assert_eq!(user.solids_on_show(), 5);
}

#[test]
fn a_hole_is_repeated_as_holes_and_a_sketch_as_curves() {
    let mut user = User::sketching();
    user.draw("rectangle", &[[0.0, 0.0], [60.0, 40.0]]);
    user.extrude("10");
    user.sketch_on([45.0, 12.0, 10.0]);
    user.draw("circle", &[[10.0, 20.0], [13.0, 20.0]]);
    user.extrude("-10");
    user.begin_repeating("extrude2");
    user.fill_in("x", "12");
    user.click("wizard Next");
    user.click("No plane");
    user.fill_in("most", "4");
    user.click("wizard Finish");
    user.expect_solid("repeat1.result", 24_000.0 - 4.0 * 90.0 * PI, 10);
    assert_eq!(user.solids_on_show(), 1);

    user.begin_repeating("sketch1");
    user.click("wizard Next");
    user.click("wizard Finish");
    user.expect_point("repeat2[3].p1", [4.0 * user.value("repeat2.shift_x"), 0.0, 0.0]);
}
