//! The library, making and changing templates, and the arrange wizard.

use std::f64::consts::PI;

use bevy_egui::egui::{Key, Modifiers};

use super::user::User;

const STAIRS: &str = include_str!("../../../scenes/stairs.ron");
const PLATE: &str = r#"Scene(format: 1, model: (features: {"plate": (
    params: {"long": (value: "100 mm"), "thick": (value: "10 mm")},
    geometry: {"foot": Point(at: (0, 0, 0))},
    solids: {"body": Box(at: "foot", size: ("long", "40", "thick"))},
)}))"#;

impl User {
    pub fn place(&mut self, card: &str) {
        self.command("library");
        self.click(card);
    }
}

#[test]
fn each_built_in_template_is_previewed_at_once_and_cancelled_without_a_trace() {
    let mut user = User::with_nothing();
    let before = user.text();
    let cases = [
        ("stairs", 16),
        ("spiral_stairs", 17),
        ("railing", 7),
        ("glazing_bars", 5),
        ("rib_array", 7),
        ("hole_row", 1),
        ("circular_pattern", 6),
    ];
    for (name, solids) in cases {
        user.place(&format!("library {name}"));
        assert_eq!(user.solids_on_show(), solids);
        user.click("Cancel");
        assert_eq!(user.text(), before);
    }
}

#[test]
fn a_form_takes_picks_and_values_and_names_a_wrong_one() {
    let mut user = User::opening(PLATE);
    user.place("library hole_row");
    // The preview lies over the plate until that is picked.
    user.choose_row("plate.body");
    user.point_at([70.0, 30.0, 10.0]);
    user.point_at([20.0, 30.0, 10.0]);
    user.point_at([80.0, 28.0, 10.0]);
    user.fill_in("holes", "3");
    user.fill_in("diameter", "2 kg");
    user.expect_text("the argument diameter");
    user.fill_in("diameter", "plate.thick / 2");
    user.click("OK");
    user.expect_solid("hole_row1.result", 40_000.0 - 3.0 * 62.5 * PI, 9);
    user.choose_row("plate");
    user.set("plate.thick", "8");
    user.expect_solid("hole_row1.result", 32_000.0 - 3.0 * 32.0 * PI, 9);
}

#[test]
fn a_template_is_made_placed_again_and_changed_for_all() {
    let mut user = User::opening(PLATE);
    user.click("row plate");
    user.command("make template");
    user.click("thick (a value)");
    user.click("Make it");
    assert!(!user.sees("Make it") && user.model().scene().templates["plate"].args.len() == 2);
    user.place("template plate");
    user.point_at([0.0, -30.0, 0.0]);
    user.fill_in("long", "50");
    user.keys(&[Key::Enter]);
    user.expect_solid("plate1.body", 20_000.0, 6);
    assert!(user.place_of("plate1.foot").y < -25.0);
    user.set("plate1.thick", "5");
    user.expect_solid("plate.body", 40_000.0, 6);
    user.command("update the template");
    user.expect_solid("plate.body", 20_000.0, 6);
}

#[test]
fn where_an_instance_stands_is_no_part_of_its_template() {
    let mut user = User::opening(&PLATE.replace("solids:", r#"constraints: {"stands": On("foot", "xy")}, solids:"#));
    user.click("row plate");
    user.command("make template");
    user.click("Make it");
    user.place("template plate");
    user.point_at([70.0, 30.0, 10.0]);
    user.keys(&[Key::Enter]);
    user.expect_solid("plate.body", 40_000.0, 6);
    assert_eq!((user.place_of("plate1.foot").z, user.has("plate.stands"), user.sees("redundan")), (10.0, true, false));
    user.command("update the template");
    user.expect_text("nothing but its arguments and its place");
}

#[test]
fn a_value_beyond_the_limits_of_a_template_is_refused() {
    let mut user = User::with_nothing();
    user.place("library spiral_stairs");
    user.fill_in("rise", "0");
    user.expect_text("the argument rise: it must be at least 1 mm");
}

#[test]
fn a_step_shows_what_it_shares_and_can_have_its_own() {
    let mut user = User::opening(STAIRS);
    user.zoom_to(6.0);
    user.drag([-450.0, 930.0, 700.0], [-450.0, 930.0, 800.0]);
    user.expect_text("step[3]");
    user.expect(&[("rise", 200.0), ("steps", 14.0)]);
    assert_eq!(user.solids_on_show(), 28);
    user.click("override going");
    user.set("stairs.step[3].going", "900");
    user.expect_solid("stairs.step[3].tread", 940.0 * 900.0 * 40.0, 6);
    user.expect(&[("going", 270.0)]);
    user.click("override going");
    user.expect_solid("stairs.step[3].tread", 310.0 * 900.0 * 40.0, 6);
    user.choose_row("stairs.step");
    user.fill_in("row count", "3");
    assert_eq!(user.solids_on_show(), 6);
}

#[test]
fn the_templates_of_another_file_are_used_and_found_again() {
    let mut user = User::with_nothing();
    std::fs::write(user.file("parts.ron"), crate::format::scene_text(crate::format::library())).unwrap();
    user.command("library");
    user.click("Use a file…");
    user.enter("parts");
    user.click("template parts.railing");
    user.click("OK");
    user.press(Modifiers::COMMAND, Key::S);
    user.press(Modifiers::COMMAND, Key::R);
    assert!(user.text().contains(r#""parts": "parts.ron""#) && user.solids_on_show() == 7, "{}", user.text());
}

#[test]
fn layouts_are_listed_and_one_is_applied_as_limits() {
    let mut user = User::with_nothing();
    user.command("arrange");
    for (name, width, depth) in [("room", "9", "11"), ("bed", "5", "2"), ("desk", "3", "1"), ("shelf", "4", "10")] {
        user.fill_in(&format!("{name} width"), width);
        user.fill_in(&format!("{name} depth"), depth);
    }
    user.expect_text("56 layouts");
    ["bed", "desk", "shelf"].into_iter().for_each(|name| user.click(&format!("turn {name}")));
    user.expect_text("12 layouts");
    user.click("layout 1");
    user.click("Apply");
    assert_eq!((user.solids_on_show(), user.model().undo_label()), (4, Some("Apply a layout")));
    let (from, to) = (user.value("room1.shelf.y"), 5.0);
    let x = user.value("room1.shelf.x") + 2.0;
    user.drag([x, from, 0.45], [x, from + to, 0.45]);
    user.expect(&[("room1.shelf.y", 1.0), ("room1.shelf.depth", 10.0)]);
    user.choose_row("room1.shelf");
    user.set("room1.shelf.height", "2");
    user.command("arrange");
    user.expect_text("12 layouts");
    user.click("Add a rule");
    assert!(!user.sees("12 layouts"));
    user.click("layout 1");
    user.click("Apply");
    user.expect(&[("room1.shelf.height", 2.0)]);
    user.command("arrange");
    user.expect_text("left of");
}
