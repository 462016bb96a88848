//! The current feature decides where an edit lands (Döring, example 5.5).

use crate::support::{Draft, Subject, Vector, assert_at, flat};

/// A part stands on a base, `gap` from its right side, and has a slot that is `inset` from its own left side.
fn slotted_part() -> Subject {
    let block = |low, width: f64, height: f64| {
        let sized = Draft::within_sketch().param("w", &format!("{width} mm")).param("h", &format!("{height} mm"));
        sized.rectangle(low, width, height).bar("a", "b", "w").bar("a", "d", "h")
    };
    let part = block(flat(40.0, 30.0), 60.0, 50.0).param("inset", "25 mm");
    let part = part.hold("On('slot.d', 'top')").hold("Offset('left', 'slot.d', '-inset')");
    let whole = Draft::sketch()
        .param("gap", "20 mm")
        .hold("On('part.b', 'base.top')")
        .hold("Offset('base.right', 'part.b', 'gap')");
    whole
        .feature("base", &block(flat(0.0, 0.0), 120.0, 30.0))
        .feature("part", &part)
        .feature("slot", &block(flat(65.0, 60.0), 14.0, 20.0))
        .open()
}

#[track_caller]
fn assert_changes(subject: &Subject, wanted: &[(&str, f64)]) {
    let round = |by: f64| (by * 1e6).round() / 1e6;
    let changes: Vec<_> =
        subject.0.changes().iter().map(|it| (subject.0.path(it.id), round(it.to - it.from))).collect();
    assert_eq!(changes, wanted);
}

#[test]
fn one_drag_does_different_things() {
    let outcomes: [(_, &[_]); 6] = [
        (None, &[]),
        (Some("."), &[("gap", 3.0)]),
        (Some("base"), &[("base.w", -3.0), ("base.h", 5.0)]),
        (Some("part"), &[("part.w", 3.0), ("part.h", -5.0)]),
        (Some("slot"), &[("slot.w", -3.0), ("slot.h", 5.0)]),
        (Some("part.inset"), &[("part.inset", -3.0)]),
    ];
    for (current, changes) in outcomes {
        let mut subject = slotted_part();
        current.into_iter().for_each(|name| _ = subject.current(name));
        assert_changes(subject.drag("base.d", flat(3.0, 35.0)), changes);
        assert_at(subject.at("base.d"), flat(3.0, 35.0));
    }
}

#[test]
fn a_set_value_lands_in_the_current_feature() {
    assert_changes(slotted_part().current("slot").set("slot.h", 26), &[("slot.h", 6.0)]);
    assert_changes(slotted_part().current("part").set("slot.h", 26), &[("part.h", 6.0), ("slot.h", 6.0)]);
    assert_changes(slotted_part().current("base").set("slot.h", 26), &[("base.h", 6.0), ("slot.h", 6.0)]);
}

#[test]
fn the_parameters_of_far_features_keep_their_values_first() {
    let inner = Draft::space().param("y", "2 mm").feature("deep", &Draft::space().param("z", "3 mm"));
    let scene = Draft::space()
        .param("x", "1 mm")
        .param("sum", "6 mm")
        .feature("inner", &inner)
        .hold("Equation('sum = x + inner.y + inner.deep.z')");
    assert_eq!(scene.open().set("sum", 9).gave_way(), ["x"]);
    assert_eq!(scene.open().set("inner.deep.z", 9).gave_way(), ["inner.y"]);
}

#[test]
fn names_are_looked_up_outwards_in_any_order_and_hide_built_in_ones() {
    let early = Draft::space().point("p", Vector::zeros()).hold("Coincident('p', 'late.origin')");
    let late = Draft::space()
        .pin("origin", Vector::new(1.0, 2.0, 3.0))
        .point("q", Vector::zeros())
        .hold("Coincident('q', 'origin')");
    let subject = Draft::space().feature("early", &early).feature("late", &late).open();
    assert_eq!(subject.points(), [Vector::new(1.0, 2.0, 3.0); 3]);
}

#[test]
fn a_sketch_and_space_move_each_other() {
    let lid = Draft::sketch_on("lid").point("mark", flat(10.0, 20.0));
    let scene =
        Draft::space().plane("lid", [0.0, 0.0, 50.0], [0.0, 0.0, 1.0]).point("pole", Vector::new(10.0, 20.0, 50.0));
    let mut subject = scene.feature("on_lid", &lid).hold("Coincident('pole', 'on_lid.mark')").open();
    subject.drag("pole", Vector::new(30.0, 5.0, 80.0));
    assert_at(subject.at("on_lid.mark"), Vector::new(30.0, 5.0, 80.0));
    assert!(subject.text().contains("Point2(at: (30, 5))"));
    assert_at(subject.drag("on_lid.mark", Vector::new(-7.0, 9.0, 80.0)).at("pole"), Vector::new(-7.0, 9.0, 80.0));
    assert_at(subject.drag("lid", Vector::new(0.0, 0.0, 60.0)).at("pole"), Vector::new(-7.0, 9.0, 60.0));
}

#[test]
fn a_sketch_tilts_with_its_plane_and_is_saved_so() {
    let lid = Draft::sketch_on("lid").pin("mark", flat(10.0, 20.0));
    let scene = Draft::space().param("tilt", "0 deg").plane("lid", [0.0; 3], [0.0, 0.0, 1.0]).feature("on_lid", &lid);
    let mut subject =
        scene.hold("On('origin', 'lid')").hold("Perpendicular('lid', 'zx')").hold("Angle('xy', 'lid', 'tilt')").open();
    let mark = subject.set("tilt", 30).at("on_lid.mark");
    assert_at(Vector::new(mark.x, mark.y, mark.z.abs()), Vector::new(75_f64.sqrt(), 20.0, 5.0));
    assert_at(subject.reopened().at("on_lid.mark"), mark);
}

#[test]
fn the_built_in_planes_have_the_axes_they_are_named_after() {
    for (plane, place) in [("xy", [1.0, 2.0, 0.0]), ("yz", [0.0, 1.0, 2.0]), ("zx", [2.0, 0.0, 1.0])] {
        assert_eq!(Draft::sketch_on(plane).point("p", flat(1.0, 2.0)).open().at("p"), Vector::from(place));
    }
}
