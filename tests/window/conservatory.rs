//! A first sitting with the conservatory.

use crate::driver::{Editor, report};

const EAVE: &str = "glazing: edge front / roof";
const DOWN: [f32; 3] = [0.0, 0.0, -400.0];
const PARAMETERS: [&str; 7] = ["width", "depth", "front_height", "back_height", "pitch", "floor_area", "glass_area"];

/// The screen shows six digits.
#[track_caller]
fn assert_shown(shown: f64, expected: f64) {
    assert!((shown - expected).abs() <= 1e-5 * expected.abs(), "{shown} is not {expected}");
}

#[test]
fn it_is_dragged_locked_refused_undone_and_saved() {
    let folder = tempfile::tempdir().unwrap();
    let file = folder.path().join("conservatory.ron");
    std::fs::write(&file, include_str!("../../scenes/lean_to.ron")).unwrap();
    let mut editor = Editor::open(&file);

    let screen = editor.drag("glazing: face front", [600.0, 0.0, 0.0]);
    let depth = screen.value("depth");
    assert!((3500.0..=3700.0).contains(&depth), "the depth is {depth}");
    let pitch = 800f64.atan2(depth).to_degrees();
    assert_shown(screen.value("pitch"), pitch);
    assert_eq!([screen.value("front_height"), screen.value("back_height")], [2200.0, 3000.0]);

    editor.click("padlock pitch");
    let screen = editor.drag(EAVE, DOWN);
    let front = screen.value("front_height");
    assert!((1700.0..=1900.0).contains(&front), "the front is {front} high");
    assert_shown(screen.value("back_height"), front + 800.0);
    assert_shown(screen.value("pitch"), pitch);
    assert_eq!(screen.value("depth"), depth);

    editor.click("padlock back_height");
    editor.click("padlock depth");
    let screen = editor.drag(EAVE, DOWN);
    assert!(screen.shows("cannot follow") && screen.shows("back_height and pitch are locked"), "{screen:?}");
    let screen = editor.slide("front_height", 0.2, 0.1);
    assert!(screen.shows("depth, back_height and pitch are locked"), "{screen:?}");
    assert_eq!(screen.value("front_height"), front);

    // What was refused is no step, so this frees the depth.
    assert!(editor.press("ctrl+z").shows("conservatory.ron*"));
    let screen = editor.press("ctrl+s");
    assert!(!screen.shows("conservatory.ron*"));
    assert_eq!(std::fs::read_to_string(&file).unwrap().matches("fixed: true").count(), 2);

    let report = report(&file);
    for name in PARAMETERS {
        assert_shown(screen.value(name), report["params"][name]["value"].as_f64().unwrap());
    }
}
