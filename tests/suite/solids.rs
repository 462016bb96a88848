//! Solids that feed the same net as their sketches.

use std::f64::consts::PI;

use maquette::model::Model;

use crate::support::{Draft, Subject, Vector, assert_at, assert_near, flat};

/// A pad of `w` by 30 by `h`, whose sketch has a corner at the origin.
fn pad(more: impl FnOnce(Draft) -> Draft) -> Draft {
    let outline =
        Draft::sketch().param("w", "40 mm").rectangle(flat(0.0, 0.0), 40.0, 30.0).hold("Coincident('a', 'origin')");
    let outline = more(outline.bar("a", "b", "w").bar("a", "d", 30));
    Draft::space()
        .param("h", "5 mm")
        .feature("outline", &outline)
        .solid("pad", "Extrude(profile: 'outline', height: 'h')")
}

const WINDOW: [[f64; 2]; 4] = [[10.0, 10.0], [20.0, 10.0], [20.0, 20.0], [10.0, 20.0]];

#[test]
fn a_plate_follows_its_sketch_and_nested_contours_are_holes() {
    let guide = "Segment(from: 'a', to: 'c', construction: true)";
    let mut plate = pad(|outline| outline.polygon("window", &WINDOW).shape("guide", guide)).open();
    plate.has_solid("pad", 5500.0, 10).set("outline.w", 70).has_solid("pad", 10_000.0, 10);
}

#[test]
fn dragging_a_face_changes_the_sketch_or_the_height() {
    let mut subject = pad(|outline| outline).open();
    subject.drag("pad.side.right", Vector::new(55.0, 9.0, 2.0)).has(&[("outline.w", 40.0)]);
    subject
        .current(".")
        .drag("pad.side.right", Vector::new(55.0, 9.0, 2.0))
        .drag("pad.top", Vector::new(1.0, 1.0, 8.0));
    subject.has(&[("outline.w", 55.0), ("h", 8.0)]).has_solid("pad", 55.0 * 30.0 * 8.0, 6).assert_holds();
}

#[test]
fn a_point_in_space_sets_a_height() {
    let scene = pad(|outline| outline).pin("target", Vector::new(70.0, 70.0, 12.0)).hold("On('target', 'pad.top')");
    scene.open().has(&[("h", 12.0)]).has_solid("pad", 1200.0 * 12.0, 6);
}

#[test]
fn faces_look_outwards() {
    let subject = pad(|outline| outline).block("crate", [1.0, 2.0, 3.0], [4.0, 5.0, 6.0]).open();
    let faces = [
        ("pad.top", [0.0, 0.0, 1.0], 5.0),
        ("pad.bottom", [0.0, 0.0, -1.0], 0.0),
        ("pad.side.top", [0.0, 1.0, 0.0], 30.0),
        ("pad.side.bottom", [0.0, -1.0, 0.0], 0.0),
        ("pad.side.left", [-1.0, 0.0, 0.0], 0.0),
        ("crate.left", [-1.0, 0.0, 0.0], -1.0),
        ("crate.back", [0.0, 1.0, 0.0], 7.0),
        ("crate.top", [0.0, 0.0, 1.0], 9.0),
    ];
    for (name, normal, offset) in faces {
        assert_at(subject.pose(name).direction().unwrap(), normal.into());
        assert_near(subject.pose(name).nearest([0.0; 3].into()).coords.dot(&Vector::from(normal)), offset);
    }
}

#[test]
fn a_boss_stays_on_its_face_when_the_sketch_below_gains_a_hole_and_a_round_corner() {
    let boss = Draft::sketch_on("pad.top").pin("m", flat(28.0, 12.0)).circle("rim", "m", "4");
    let with_boss = |pad: Draft| {
        pad.feature("boss", &boss)
            .solid("pin", "Extrude(profile: 'boss', height: '6')")
            .solid("all", "Union(['pad', 'pin'])")
    };
    let plain = with_boss(pad(|outline| outline));
    assert_at(
        plain.open().set("h", 9).has_solid("all", 10_800.0 + 96.0 * PI, 8).at("boss.m"),
        Vector::new(28.0, 12.0, 9.0),
    );

    let corners =
        [("a", 0.0, 0.0), ("b", 40.0, 0.0), ("c", 40.0, 25.0), ("m", 35.0, 25.0), ("e", 35.0, 30.0), ("d", 0.0, 30.0)];
    let rounded = corners
        .iter()
        .fold(Draft::sketch().polygon("window", &WINDOW), |draft, &(name, x, y)| draft.pin(name, flat(x, y)));
    let rounded =
        ["ab", "bc", "ed", "da"].iter().fold(rounded, |draft, side| draft.segment(side, &side[..1], &side[1..]));
    let rounded = Draft::space().feature("outline", &rounded.shape("bow", "Arc(center: 'm', from: 'c', to: 'e')"));
    let mut subject = with_boss(rounded.solid("pad", "Extrude(profile: 'outline', height: '9')")).open();
    subject.has_solid("all", 9.0 * (1075.0 + 6.25 * PI) + 96.0 * PI, 13);
    assert_at(subject.at("boss.m"), Vector::new(28.0, 12.0, 9.0));
}

#[test]
fn a_sketch_on_a_side_moves_with_it_and_is_saved_so() {
    let mark = Draft::sketch_on("pad.side.right").pin("p", flat(10.0, 2.0));
    let mut subject = pad(|outline| outline).feature("mark", &mark).open();
    assert_at(subject.set("outline.w", 60).at("mark.p"), Vector::new(60.0, 10.0, 2.0));
    assert_at(subject.reopened().at("mark.p"), Vector::new(60.0, 10.0, 2.0));
}

#[test]
fn edges_and_corners_can_be_constrained() {
    let scene = pad(|outline| outline)
        .shape("peak", "Corner('pad.top', 'pad.side.right', 'pad.side.top')")
        .shape("ridge", "Edge('pad.top', 'pad.side.right')");
    let scene = scene
        .measure("diagonal", "1 mm")
        .bar("origin", "peak", "diagonal")
        .point("bead", Vector::new(40.0, 7.0, 5.0))
        .hold("On('bead', 'ridge')");
    let mut subject = scene.open();
    assert_eq!(subject.freedoms(), 1);
    subject.fix("outline.w").set("diagonal", 130).has(&[("h", 120.0)]);
    assert_at(subject.at("bead"), Vector::new(40.0, 7.0, 120.0));
}

#[test]
fn an_extrusion_goes_both_ways_down_or_up_to_a_plane() {
    let extruded = |fields: &str| {
        let scene = Draft::space().feature("s", &Draft::sketch().polygon("p", &WINDOW)).plane(
            "roof",
            [0.0, 0.0, 4.0],
            [1.0, 0.0, -2.0],
        );
        scene
            .plane("cellar", [0.0, 0.0, -7.0], [0.0, 0.0, 1.0])
            .solid("body", &format!("Extrude(profile: 's', {fields})"))
            .open()
    };
    let height = |subject: &Subject| subject.solid("body").body.unwrap().centroid().unwrap().z;
    assert_near(height(extruded("height: '6', both_sides: true").has_solid("body", 600.0, 6)), 0.0);
    assert_near(height(extruded("height: '-6'").has_solid("body", 600.0, 6)), -3.0);
    assert_near(height(extruded("up_to: 'cellar'").has_solid("body", 700.0, 6)), -3.5);
    extruded("up_to: 'roof'").has_solid("body", 100.0 * (4.0 + 7.5), 6);
    assert!(extruded("up_to: 'yz'").solid("body").body.unwrap_err().contains("cuts through"));
}

#[test]
fn round_solids_have_their_volumes() {
    let cone = Draft::space()
        .param("turn", "360 deg")
        .feature("s", &Draft::sketch().polygon("p", &[[0.0, 0.0], [20.0, 0.0], [0.0, 30.0]]));
    let mut cone = cone.solid("cone", "Revolve(profile: 's', axis: 's.y_axis', angle: 'turn')").open();
    cone.has_solid("cone", 4000.0 * PI, 2).set("turn", 90).has_solid("cone", 1000.0 * PI, 4);
    let peg = Draft::space()
        .pin("foot", Vector::new(1.0, 2.0, 3.0))
        .solid("peg", "Cylinder(at: 'foot', radius: '5', height: '20', normal: 'yz')");
    assert_at(
        peg.open().has_solid("peg", 500.0 * PI, 3).solid("peg").body.unwrap().centroid().unwrap().coords,
        Vector::new(11.0, 2.0, 3.0),
    );
}

#[test]
fn a_draft_and_a_loft_make_the_same_frustum() {
    let small = [[12.0, 12.0], [18.0, 12.0], [18.0, 18.0], [12.0, 18.0]];
    let scene = Draft::space().param("lean", "atan(1/3)").feature("low", &Draft::sketch().polygon("p", &WINDOW));
    let scene = scene
        .solid("drafted", "Extrude(profile: 'low', height: '6', draft: 'lean')")
        .feature("high", &Draft::sketch_on("drafted.top").polygon("p", &small));
    let mut subject =
        scene.solid("lofted", "Loft(profiles: ['low', 'high'])").solid("flat", "Loft(profiles: ['low', 'low'])").open();
    subject.has_solid("drafted", 2.0 * (100.0 + 60.0 + 36.0), 6).has_solid("lofted", 2.0 * (100.0 + 60.0 + 36.0), 6);
    assert!(subject.solid("flat").body.unwrap_err().ends_with("see low and low"));
    assert!(subject.set("lean", 60).solid("drafted").body.unwrap_err().contains("_side"));
}

#[test]
fn a_profile_is_carried_round_a_corner_and_mirrored() {
    let section = Draft::sketch_on("yz").polygon("p", &[[-1.0, -1.0], [1.0, -1.0], [1.0, 1.0], [-1.0, 1.0]]);
    let path = Draft::sketch()
        .pin("a", flat(20.0, 0.0))
        .point("b", flat(20.0, 30.0))
        .segment("out", "origin", "a")
        .segment("up", "a", "b");
    let scene = Draft::space()
        .feature("section", &section)
        .feature("path", &path)
        .solid("rail", "Sweep(profile: 'section', path: 'path')");
    let mut subject = scene.solid("image", "Mirror(of: 'rail', plane: 'yz')").open();
    subject.has_solid("rail", 4.0 * 50.0, 8).drag("path.b", flat(20.0, 45.0)).has_solid("image", 4.0 * 65.0, 8);
    let [rail, image] = ["rail", "image"].map(|name| subject.solid(name).body.unwrap().centroid().unwrap().coords);
    assert_at(image, Vector::new(-rail.x, rail.y, rail.z));
    assert!(!subject.solid("rail").is_used_up);
}

#[test]
fn booleans_use_up_their_operands_and_may_leave_nothing() {
    let blocks = Draft::space()
        .block("a", [0.0; 3], [10.0; 3])
        .block("b", [5.0, 0.0, 0.0], [10.0; 3])
        .block("far", [50.0; 3], [1.0; 3]);
    let scene = blocks
        .solid("either", "Union(['a', 'b'])")
        .solid("both", "Intersection(['a', 'b'])")
        .solid("rest", "Difference('a', ['b'])");
    let mut subject = scene.solid("none", "Intersection(['a', 'far'])").open();
    subject
        .has_solid("either", 1500.0, 6)
        .has_solid("both", 500.0, 6)
        .has_solid("rest", 500.0, 6)
        .has_solid("none", 0.0, 0);
    assert!(subject.solid("a").is_used_up && !subject.solid("either").is_used_up);
}

#[test]
fn a_chamfer_stays_on_its_edge_when_the_box_is_resized_and_notched() {
    let scene =
        Draft::space().param("length", "40 mm").param("notch", "1 mm").point("cut_at", Vector::new(10.0, 0.0, 20.0));
    let scene = scene
        .solid("stock", "Box(at: 'origin', size: ('length', '20', '15'))")
        .solid("cut", "Box(at: 'cut_at', size: ('5', '8', '9'))");
    let scene =
        scene.hold("Offset('stock.top', 'cut.bottom', 'notch')").solid("notched", "Difference('stock', ['cut'])");
    let mut subject =
        scene.solid("part", "Chamfer(of: 'notched', edges: [('stock.top', 'stock.front')], width: '2')").open();
    subject.has_solid("part", 40.0 * 298.0, 7).set("length", 60).has_solid("part", 60.0 * 298.0, 7);
    subject.set("notch", -6).has_solid("part", 60.0 * 300.0 - 5.0 * 48.0 - 55.0 * 2.0, 12);
}

#[test]
fn a_chamfer_fills_a_valley() {
    let steps = Draft::space()
        .block("low", [0.0; 3], [20.0, 10.0, 5.0])
        .block("high", [0.0; 3], [8.0, 10.0, 15.0])
        .solid("both", "Union(['low', 'high'])");
    steps.solid("part", "Chamfer(of: 'both', edges: [('low.top', 'high.right')], width: '3')").open().has_solid(
        "part",
        1800.0 + 45.0,
        9,
    );
}

#[test]
fn what_has_vanished_is_reported_by_name() {
    let scene =
        Draft::space().param("reach", "5 mm").block("stock", [0.0; 3], [10.0; 3]).pin("at", Vector::new(0.0, 0.0, 8.0));
    let scene = scene
        .solid("cut", "Box(at: 'at', size: ('reach', '10', '5'))")
        .solid("rest", "Difference('stock', ['cut'])")
        .feature("mark", &Draft::sketch_on("stock.top"));
    assert_eq!(scene.open().0.vanished(), [""; 0]);
    assert_eq!(scene.open().set("reach", 12).0.vanished(), ["stock.top"]);
    let mut bevelled =
        scene.solid("part", "Chamfer(of: 'rest', edges: [('stock.top', 'stock.right')], width: '1')").open();
    assert_eq!(
        bevelled.set("reach", 12).solid("part").body.unwrap_err(),
        "there is no edge between stock.top and stock.right"
    );
}

#[test]
fn a_broken_solid_names_the_place_and_leaves_the_model_editable() {
    let fault = |outline: Draft, solid: &str| {
        let subject =
            Draft::space().feature("s", &outline).solid("body", solid).solid("whole", "Union(['body'])").open();
        assert!(subject.solid("whole").body.unwrap_err().contains("made from body"));
        subject.solid("body").body.unwrap_err().to_owned()
    };
    let extrude = "Extrude(profile: 's', height: '5')";
    let hook = Draft::sketch()
        .pin("a", flat(0.0, 0.0))
        .pin("b", flat(9.0, 0.0))
        .pin("c", flat(9.0, 9.0))
        .segment("ab", "a", "b")
        .segment("bc", "b", "c");
    assert!(["see s.a", "see s.c"].iter().any(|end| fault(hook.clone(), extrude).ends_with(end)));
    let bow_tie = Draft::sketch().polygon("p", &[[0.0, 0.0], [8.0, 8.0], [8.0, 0.0], [0.0, 8.0]]);
    assert!(fault(bow_tie, extrude).ends_with("at (4, 4): see s.p0_side and s.p2_side"));
    let across = Draft::sketch().polygon("p", &[[-2.0, 0.0], [8.0, 0.0], [8.0, 8.0]]);
    assert!(fault(across, "Revolve(profile: 's', axis: 's.y_axis', angle: '90')").contains("across the axis"));

    let mut flattened = pad(|outline| outline).open();
    assert!(flattened.set("h", 0).solid("pad").body.unwrap_err().contains("no thickness"));
    flattened.set("h", 2).has_solid("pad", 2400.0, 6);
}

#[test]
fn solids_that_make_no_sense_are_refused() {
    let mistakes = [
        ("Union(['wrong'])", "made from itself"),
        ("Union([])", "at least one"),
        ("Union(['outline'])", "a feature, not a solid"),
        ("Extrude(profile: 'pad', height: '1')", "a solid, not a feature"),
        ("Extrude(profile: 'outline')", "either a height"),
        ("Revolve(profile: 'outline', axis: 'origin', angle: '1')", "a point, not a line"),
        ("Polyhedron(faces: ['pad.tpo'])", "there are top,"),
    ];
    for (solid, cause) in mistakes {
        let text = pad(|outline| outline).solid("wrong", solid).text();
        let fault = Model::new(maquette::format::parse_scene(&text, "".as_ref()).unwrap().0).unwrap_err();
        assert!(fault.cause.contains(cause), "{solid}: {fault}");
    }
}

#[test]
fn the_bracket_is_shaped_by_its_faces() {
    let volume = |wall: f64| 40.0 * (wall * (110.0 - wall) - 4.5) - 36.0 * PI * wall;
    let mut bracket = Subject::shipped("bracket");
    bracket.current(".").drag("angle.side.inner", Vector::new(11.0, 5.0, 30.0)).has_solid("bracket", volume(8.0), 10);
    bracket.apply(maquette::model::Command::Fix(bracket.0.find("outline.wall").unwrap(), false));
    bracket.drag("angle.side.inner", Vector::new(11.0, 5.0, 30.0)).has(&[("outline.wall", 11.0)]).has_solid(
        "bracket",
        volume(11.0),
        10,
    );
}
