//! One drag under three current features.

use crate::driver::Editor;

#[test]
fn each_pinned_feature_takes_up_the_drag_in_its_own_way() {
    let folder = tempfile::tempdir().unwrap();
    let file = folder.path().join("slotted_part.ron");
    std::fs::write(&file, include_str!("../../scenes/slotted_part.ron")).unwrap();
    let mut editor = Editor::open(&file);
    editor.command("pin");
    // The sizes of base, part and slot, and which way each goes.
    let sizes =
        [("base.w", 120.0), ("base.h", 30.0), ("part.w", 60.0), ("part.h", 50.0), ("slot.w", 14.0), ("slot.h", 20.0)];
    let outcomes = [("base", [-1, 1, 0, 0, 0, 0]), ("part", [0, 0, 1, -1, 0, 0]), ("slot", [0, 0, 0, 0, -1, 1])];
    for (feature, signs) in outcomes {
        editor.click("field search");
        editor.press("ctrl+a");
        editor.enter(feature);
        editor.click(&format!("row {feature}"));
        editor.drag("solid.whole: edge solid.foot.side.top / solid.foot.side.left", [6.0, 0.0, 6.0]);
        editor.press("ctrl+s");
        let report = crate::driver::report(&file);
        let corner = &report["points"]["base.d"];
        let moved = [corner[0].as_f64().unwrap(), corner[1].as_f64().unwrap() - 30.0];
        assert!(moved.iter().all(|by| (4.0..=8.0).contains(by)), "the corner is at {corner}");
        for (at, ((name, size), sign)) in sizes.into_iter().zip(signs).enumerate() {
            let value = report["params"][name]["value"].as_f64().unwrap();
            assert!((value - size - f64::from(sign) * moved[at % 2]).abs() < 1e-6, "{name} is {value} under {feature}");
        }
        editor.press("ctrl+z");
    }
}
