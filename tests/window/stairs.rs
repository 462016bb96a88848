//! Stairs from an empty scene, by the repeat wizard.

use crate::driver::{Editor, report};

#[test]
fn they_are_built_grow_with_their_plane_and_are_the_same_after_reopening() {
    let folder = tempfile::tempdir().unwrap();
    let file = folder.path().join("stairs.ron");
    std::fs::write(&file, "Scene(format: 1)").unwrap();
    let mut editor = Editor::open(&file);

    editor.command("repeat");
    editor.command("box");
    editor.click_at([0.0; 3]);
    for (size, text) in [("length", "28"), ("width", "90"), ("height", "17")] {
        editor.click(&format!("size {size}"));
        editor.write(text);
    }
    editor.press("Return");
    editor.click("wizard Next");
    for (axis, text) in [("x", "28"), ("z", "17")] {
        editor.click(&format!("entry {axis}"));
        editor.enter(text);
    }
    assert!(editor.click("wizard Next").shows("6 in all"));
    assert_eq!(editor.click("wizard Finish").solids(), 6);

    let screen = editor.drag("repeat1.limit", [0.0, 0.0, -34.0]);
    let steps = (screen.value("repeat1.level") / 17.0).floor();
    assert_eq!((screen.solids(), steps), (4, 4.0));
    let screen = editor.drag("repeat1.limit", [0.0, 0.0, 68.0]);
    assert_eq!((screen.solids(), screen.value("repeat1.total")), (8, 8.0));
    editor.press("ctrl+s");
    drop(editor);

    assert_eq!(Editor::open(&file).press("f").solids(), 8);
    let solids = report(&file)["solids"].as_object().unwrap().clone();
    assert_eq!(solids.len(), 8);
    assert!((solids["repeat1[6].body"]["center"][2].as_f64().unwrap() - 7.5 * 17.0).abs() < 1e-9);
}
