//! The part in `scenes/bracket.ron`, made from an empty scene.

use std::f64::consts::PI;

use serde_json::Value;

use crate::driver::{Editor, report};

#[test]
fn it_is_drawn_dimensioned_extruded_drilled_and_dragged() {
    let folder = tempfile::tempdir().unwrap();
    let file = folder.path().join("bracket.ron");
    std::fs::write(&file, "Scene(format: 1)").unwrap();
    let mut editor = Editor::open(&file);

    editor.press("n");
    editor.click("zx");
    editor.zoom_in(3.2);
    editor.press("l");
    for [x, z] in [[0.0, 0.0], [55.0, 0.0], [55.0, 12.0], [14.0, 12.0], [14.0, 45.0], [0.0, 45.0], [0.0, 0.0]] {
        editor.click_at([x, 0.0, z]);
    }
    assert!(editor.press("d").shows("4 freedoms left"));
    let dimensions = [
        ([20.0, 0.0], [30.0, -10.0], "length = 60"),
        ([0.0, 30.0], [-12.0, 25.0], "height = 50"),
        ([7.0, 50.0], [7.0, 58.0], "wall = 8"),
        ([60.0, 6.0], [70.0, 4.0], "wall"),
    ];
    for ([x, z], [label_x, label_z], value) in dimensions {
        editor.click_at([x, 0.0, z]);
        editor.click_at([label_x, 0.0, label_z]);
        editor.enter(value);
    }
    assert!(editor.press("e").shows("No freedoms left"));
    editor.enter("40");

    editor.press("c");
    editor.click("extrude1.body: face extrude1.body.side.line4");
    editor.click_at([8.0, 20.0, 34.0]);
    editor.enter("12");
    editor.press("e");
    editor.enter("-8");
    editor.command("home view");
    editor.command("chamfer");
    editor.click("extrude2.result: edge extrude1.body.side.line2 / extrude1.body.side.line3");
    editor.enter("3");
    editor.press("ctrl+s");
    let volume = |length: f64| ((length + 42.0) * 8.0 - 4.5) * 40.0 - 36.0 * PI * 8.0;
    let is_near = |solid: &Value, length| (solid["volume"].as_f64().unwrap() / volume(length) - 1.0).abs() < 1e-4;
    let shipped = report(concat!(env!("CARGO_MANIFEST_DIR"), "/scenes/bracket.ron").as_ref());
    assert!(is_near(&report(&file)["solids"]["chamfer1.body"], 60.0) && is_near(&shipped["solids"]["bracket"], 60.0));

    let toe = "chamfer1.body: face extrude1.body.side.line2";
    assert!(editor.drag(toe, [15.0, 0.0, 0.0]).shows("sketch1.length is locked"));
    editor.click("lock sketch1.length");
    editor.drag(toe, [15.0, 0.0, 0.0]);
    editor.press("ctrl+s");
    let dragged = report(&file);
    let length = dragged["params"]["sketch1.length"]["value"].as_f64().unwrap();
    assert!((72.0..=78.0).contains(&length), "the length is {length}");
    assert!((dragged["points"]["sketch1.p2"][1].as_f64().unwrap() - length).abs() < 1e-9);
    assert!(is_near(&dragged["solids"]["chamfer1.body"], length));
    assert_eq!(dragged["solids"]["chamfer1.body"]["faces"], 10);
}
