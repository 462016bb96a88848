//! The start page, and the editor on the examples.

use bevy_egui::egui::{Key, Modifiers};

use super::user::User;
use crate::editor::start::Recent;
use crate::format::Example;

const WINGBOX: &str = include_str!("../../../scenes/wingbox.ron");

#[test]
fn every_scene_is_an_example_with_a_picture_and_opens_without_a_file() {
    let scenes = std::fs::read_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/scenes")).unwrap();
    let mut user = User::with_nothing();
    user.click("Examples and recent files");
    for file in scenes.map(|entry| entry.unwrap().path()).filter(|path| path.is_file()) {
        assert!(user.has_control(&format!("thumbnail {}", file.file_stem().unwrap().display())), "{}", file.display());
    }
    assert!(Example::all().iter().all(|example| !example.about().is_empty()));
    user.click("thumbnail stairs");
    assert_eq!((user.value("steps"), user.sees("RECENT FILES")), (16.0, false));
    user.set("rise", "200");
    user.command("examples");
    user.click("thumbnail bracket");
    user.expect_text("Save");
    user.expect(&[("rise", 200.0)]);
}

#[test]
fn recent_files_are_kept_between_runs_and_opened_by_a_click() {
    let mut user = User::opening(super::FOUR_BAR);
    let list = user.file("data/recent.txt");
    user.app.insert_resource(Recent::kept_in(Some(list.clone())));
    for name in ["one", "two"] {
        std::fs::write(user.file(&format!("{name}.ron")), if name == "one" { super::BRACKET } else { super::LEAN_TO })
            .unwrap();
        user.press(Modifiers::COMMAND, Key::O);
        user.enter(name);
    }
    user.command("examples");
    user.click("recent 2");
    assert!(user.has("width") && !user.has("pitch"));
    assert_eq!(Recent::kept_in(Some(list.clone())).files(), [user.file("one.ron"), user.file("two.ron")]);
    std::fs::remove_file(user.file("one.ron")).unwrap();
    assert_eq!(Recent::kept_in(Some(list)).files(), [user.file("two.ron")]);
}

#[test]
fn a_bar_of_the_wingbox_is_dragged_by_the_priorities_of_the_root() {
    let mut user = User::opening(WINGBOX);
    let (load, skin) = (user.value("load"), user.value("skin"));
    let top = user.body("bay[0].actual_bar").centroid().unwrap();
    let [from, to] = [1.0, 1.5].map(|share| [top.x, top.y, 200.0 + 5.0 * share * user.value("bay[0].stress")]);
    user.zoom_to(4.0);
    user.app.world_mut().resource_mut::<crate::editor::view::Viewpoint>().target = top;
    user.drag(from, to);
    assert!((user.value("load") / load - 1.5).abs() < 0.05 && user.value("skin") == skin, "{}", user.value("load"));
    user.click("failing check");
    user.expect_text("bay[0].stays_flat fails");
}

#[test]
fn the_windscreen_is_pulled_forward_from_the_home_view() {
    let mut user = User::opening(include_str!("../../../scenes/car.ron"));
    user.click("choice mode");
    user.click("stretch the neighbours");
    user.drag([1500.0, -520.0, 1345.0], [1700.0, -520.0, 1345.0]);
    user.expect(&[("roof.length", 1350.0), ("windscreen.length", 750.0), ("roof.height", 100.0)]);
}

#[test]
fn the_parts_list_selects_and_exports() {
    let mut user = User::opening(include_str!("../../../scenes/stairs.ron"));
    user.command("parts list");
    user.expect_text("32 parts, in mm");
    user.click("tread");
    assert_eq!(user.get::<crate::editor::selection::Selection>().selected.len(), 16);
    user.click("Export CSV…");
    user.click("Save");
    let text = std::fs::read_to_string(user.file("scene_parts.csv")).unwrap();
    assert!(text.contains("tread,16,900,310,40,") && text.contains("riser,16,900,135,40,"), "{text}");
}

#[test]
fn a_skin_and_a_panel_are_made_from_clicked_points() {
    let rings = [0.0, 40.0].map(|z| [[30.0, 0.0, z], [0.0, 30.0, z], [-30.0, 0.0, z], [0.0, -30.0, z]]);
    let points =
        rings.concat().into_iter().enumerate().map(|(at, [x, y, z])| format!("\"p{at}\": Point(at: ({x}, {y}, {z})),"));
    let mut user = User::opening(&format!("Scene(format: 1, model: (geometry: {{{}}}))", String::from_iter(points)));
    user.command("skin through");
    [0, 1, 2, 3, 0, 4, 5, 6, 7].into_iter().for_each(|at| user.point_at(rings[at / 4][at % 4]));
    user.keys(&[Key::Enter]);
    user.expect_solid("skin1.body", 36_000.0 * std::f64::consts::PI, 3);
    user.command("panel on");
    [rings[0][3], rings[1][0]].into_iter().for_each(|at| user.point_at(at));
    user.size("margin", "0");
    user.size("thickness", "1");
    user.click("OK");
    assert!((user.body("panel1.body").volume() / (600.0 * std::f64::consts::PI) - 1.0).abs() < 0.01);
}
