//! The theme, units, sections, measuring, help, dropped files and long work.

use std::path::Path;
use std::sync::mpsc::channel;

use bevy::prelude::World;
use bevy_egui::egui::{Key, Modifiers};

use super::user::{User, key_stroke};
use super::{BRACKET, FOUR_BAR};
use crate::editor::document::LongEdit;
use crate::editor::errand::Errand;
use crate::editor::files::Request;
use crate::editor::gui::Gui;
use crate::editor::hull::Hull;
use crate::editor::input::Inbox;
use crate::editor::notice::Notice;
use crate::editor::settings::{Lengths, Settings};
use crate::editor::view::Viewpoint;
use crate::editor::worker::Progress;
use crate::editor::{actions, theme};
use crate::solver::checkpoint;

/// 60 by 40 by 20, with a hole of radius 5 down through (15, 20).
const BLOCK: &str = r#"Scene(format: 1, model: (
    params: {"length": (value: "60 mm")},
    geometry: {"foot": Point(at: (15, 20, -5), fixed: true)},
    solids: {
        "blank": Box(at: "origin", size: ("length", "40", "20")),
        "drill": Cylinder(at: "foot", radius: "5", height: "30"),
        "block": Difference("blank", ["drill"]),
    },
))"#;

#[test]
fn the_fonts_have_every_sign_that_the_program_can_show() {
    let (user, mut signs) = (User::with_nothing(), String::from_iter(actions::all().map(|action| action.icon)));
    let mut paths =
        Vec::from(["editor", "model"].map(|room| Path::new(env!("CARGO_MANIFEST_DIR")).join("src").join(room)));
    while let Some(path) = paths.pop() {
        paths.extend(path.read_dir().into_iter().flatten().map(|entry| entry.unwrap().path()));
        let text = std::fs::read_to_string(path).unwrap_or_default();
        signs.extend(text.lines().filter(|line| !line.trim().starts_with("//")).flat_map(str::chars));
    }
    user.get::<Gui>()
        .context
        .fonts_mut(|fonts| signs.retain(|sign| !sign.is_ascii() && !fonts.has_glyph(&theme::TEXT, sign)));
    assert_eq!(signs, "");
}

#[test]
fn no_two_actions_share_a_name_or_a_key_and_the_sheet_lists_all_keys() {
    let mut user = User::opening(FOUR_BAR);
    user.keys(&[Key::F1]);
    for (at, action) in actions::all().enumerate() {
        let clashes =
            |other: &actions::Action| other.name == action.name || other.keys.iter().any(|it| action.keys.contains(it));
        assert!(!actions::all().take(at).any(clashes), "{}", action.name);
        assert!(action.keys.is_empty() || user.sees(action.name), "{}", action.name);
    }
    user.keys(&[Key::Escape]);
    assert!(!user.sees("Orbit"));
}

#[test]
fn what_cannot_be_used_says_what_to_select() {
    let mut user = User::opening(FOUR_BAR);
    user.press(Modifiers::COMMAND, Key::G);
    user.expect_text("Select the items to group");
    user.press(Modifiers::COMMAND, Key::K);
    user.write("convex");
    user.expect_text("Select four or more points");
}

#[test]
fn settings_are_kept_between_runs_and_a_damaged_file_gives_the_usual_ones() {
    let mut user = User::opening(FOUR_BAR);
    let file = user.file("data/settings.ron");
    user.app.insert_resource(Settings::kept_in(file.clone()));
    ["dark theme", "lengths in feet"].into_iter().for_each(|words| user.command(words));
    let kept = Settings::kept_in(file.clone());
    assert_eq!((kept.is_dark, kept.lengths), (true, Some(Lengths::Feet)));
    std::fs::write(&file, "(is_dark: tr").unwrap();
    assert!(!Settings::kept_in(file).is_dark);
}

#[test]
fn lengths_are_shown_and_typed_in_the_display_unit_and_saved_in_their_own() {
    let mut user = User::opening(BLOCK);
    user.command("lengths in centimetres");
    user.expect_text("6 cm");
    for (typed, length) in [("8", 80.0), ("2 * 3,5", 70.0), ("2 in", 50.8)] {
        user.set("length", typed);
        user.expect(&[("length", length)]);
    }
    assert!(user.text().contains("50.8 mm"));
    user.command("point in space");
    user.enter("1, 2, 3");
    user.expect_point("p1", [10.0, 20.0, 30.0]);
}

#[test]
fn the_grid_is_round_in_the_display_unit_and_a_new_scene_forgets_the_zoom() {
    let mut user = User::opening(BLOCK);
    user.zoom_to(10.0);
    user.command("lengths in inches");
    // A square is 22 points or more, which is 8.7 inches here.
    user.expect_text("Grid 10 in");
    user.press(Modifiers::COMMAND, Key::N);
    assert_eq!(user.get::<Viewpoint>().distance, Viewpoint::FIRST_DISTANCE);
}

#[test]
fn a_section_opens_the_solids_in_the_view_only() {
    let mut user = User::opening(BLOCK);
    let (version, whole) = (user.model().version(), user.body("block").volume());
    let shown = |user: &User| {
        let mut hulls = user.app.world().try_query::<&Hull>().unwrap();
        hulls.iter(user.app.world()).map(|hull| hull.body.volume()).sum()
    };
    user.command("section plane");
    user.click("section X");
    super::assert_near(shown(&user), whole - 24_000.0);
    user.click("section flip");
    super::assert_near(shown(&user), 24_000.0);
    user.click("close Section");
    assert_eq!((shown(&user), user.model().version()), (whole, version));
}

#[test]
fn the_measuring_tool_reads_sizes_distances_and_angles() {
    let mut user = User::opening(BLOCK);
    user.keys(&[Key::I]);
    for (places, texts) in [
        ([[60.0, 0.0, 0.0], [60.0, 40.0, 20.0]], ["44.7214 mm", "0, 40, 20 mm"]),
        ([[20.0, 20.0, 20.0], [60.0, 20.0, 10.0]], ["45 mm", "800 mm^2"]),
        ([[40.0, 0.0, 10.0], [45.0, 25.0, 20.0]], ["90 deg", "1200 mm^2"]),
    ] {
        places.into_iter().for_each(|place| user.point_at(place));
        texts.into_iter().for_each(|text| user.expect_text(text));
    }
    assert_eq!(user.model().undo_label(), None);

    user.point_at([60.0, 0.0, 0.0]);
    user.app.world_mut().resource_mut::<Settings>().lengths = Some(Lengths::Centimetres);
    user.point_at([60.0, 40.0, 20.0]);
    user.expect_text("0, 4, 2 cm");
}

#[test]
fn an_open_menu_follows_the_pointer_along_the_bar() {
    let mut user = User::opening(BLOCK);
    user.click("File");
    user.move_to(user.find("Edit").center());
    assert!(user.sees("Undo") && !user.sees("Save as"));
}

#[test]
fn a_face_is_named_without_the_path_of_its_solid_twice() {
    let mut user = User::opening(
        r#"Scene(format: 1, model: (features: {"shed": (solids: {"wall": Box(at: "origin", size: ("60", "40", "20"))})}))"#,
    );
    user.move_to(user.spot([30.0, 20.0, 20.0]));
    user.expect_text("shed.wall: face top");
}

#[test]
fn a_dropped_file_is_opened_imported_or_named() {
    let mut user = User::opening(FOUR_BAR);
    let mut drop_file = |name: &str, text: &str, answer: &str| {
        let file = user.file(name);
        std::fs::write(&file, text).unwrap();
        user.app.world_mut().write_message(Request::Take(file));
        user.send([]);
        user.click(answer);
    };
    drop_file("photo.jpg", "", "nothing that can be imported.");
    drop_file("plate.csv", "0,0\n4,0\n0,3", "Import");
    drop_file("other.RON", BRACKET, "Discard");
    assert!(user.has("outline") && !user.has("plate"));
}

#[test]
fn long_work_says_so_and_leaves_no_trace_if_it_is_called_off() {
    let (mut user, (working, signs)) = (User::opening(FOUR_BAR), channel::<()>());
    let end = |world: &mut World, _| world.insert_resource(Notice::saying("Ended"));
    let work = move |progress: Progress| {
        while progress.tell(0.4).is_continue() {
            _ = working.send(());
            std::thread::sleep(std::time::Duration::from_millis(5));
        }
    };
    user.app.insert_resource(Errand::begin_telling("Waiting".into(), work, end));
    signs.recv().unwrap();
    (0..3).for_each(|_| user.frame());
    ["s so far", "40%"].into_iter().for_each(|text| user.expect_text(text));
    user.click("Cancel");
    // The signs end when the work does.
    signs.iter().for_each(drop);
    user.send([]);
    assert!(!user.sees("Waiting") && !user.sees("Ended"));
}

#[test]
fn work_that_tells_nothing_ends_in_the_solver_when_it_is_called_off() {
    let (mut user, (working, signs)) = (User::opening(FOUR_BAR), channel::<()>());
    let work = move || {
        loop {
            _ = working.send(());
            std::thread::sleep(std::time::Duration::from_millis(5));
            checkpoint(0);
        }
    };
    user.app.insert_resource(Errand::begin("Waiting".into(), work, |_, ()| {}));
    (0..3).for_each(|_| user.frame());
    user.click("Cancel");
    signs.iter().for_each(drop);
    assert!(!user.sees("Waiting"));
}

#[test]
fn what_is_typed_during_a_long_edit_waits_for_it_unless_that_is_called_off() {
    for is_called_off in [false, true] {
        let (mut user, (go_on, wait)) = (User::opening(BLOCK), channel::<()>());
        let end = |world: &mut World, _| world.resource_mut::<Settings>().hides_constraints = true;
        LongEdit::begin(user.app.world_mut(), Errand::begin(String::new(), move || wait.recv(), end));
        user.app.world_mut().resource_mut::<Inbox>().0.extend(key_stroke(Modifiers::NONE, Key::I));
        (0..3).for_each(|_| user.frame());
        assert!(user.sees("Working on the edit") && user.sees("length"));
        if is_called_off {
            user.click("Cancel (Esc)");
        }
        drop(go_on);
        user.send([]);
        assert_eq!([user.get::<Settings>().hides_constraints, user.sees("to measure it")], [!is_called_off; 2]);
        assert_eq!([user.sees("cancelled"), user.sees("Working")], [is_called_off, false]);
    }
}
