//! The built-in parts of mechanisms.

use std::f64::consts::PI;

use maquette::format::mechanism_library;
use maquette::model::scene::Feature;
use maquette::model::{Command, Model};

use super::assert_close;
use crate::support::{Draft, Subject, Vector, assert_at, assert_within, flat, polar};

/// A name, a template, and its arguments.
type Part<'a> = (&'a str, &'a str, &'a [(&'a str, &'a str)]);

fn assembled(draft: &Draft, parts: &[Part]) -> Subject {
    assembled_in(&draft.text(), parts)
}

fn assembled_in(text: &str, parts: &[Part]) -> Subject {
    let (mut scene, _) = maquette::format::parse_scene(text, "test.ron".as_ref()).unwrap();
    for &(name, template, given) in parts {
        let mut feature = Feature::instance(scene.borrow(mechanism_library(), template));
        let plane = mechanism_library().templates[template].args.contains_key("plane").then_some(("plane", "xy"));
        feature.with.extend(plane.iter().chain(given).map(|&(name, text)| (name.into(), text.into())));
        scene.model.features.insert(name.into(), feature);
    }
    Subject(Model::new(scene).unwrap())
}

fn alone(template: &str) -> Subject {
    assembled(&Draft::space(), &[("it", template, &[])])
}

#[test]
fn each_has_its_freedoms_and_its_solids_in_any_unit() {
    let cases = [
        ("link", 3),
        ("fixed_pivot", 0),
        ("free_pivot", 2),
        ("slider", 1),
        ("gear_pair", 1),
        ("rack", 1),
        ("belt", 1),
        ("geneva_drive", 1),
        ("contact", 6),
        ("rod", 5),
        ("plate", 6),
    ];
    for (template, freedoms) in cases {
        let subject = alone(template);
        assert_eq!(
            (subject.freedoms(), subject.redundancies(), subject.conflicts()),
            (freedoms, vec![], vec![]),
            "{template}"
        );
        let in_metres = assembled_in("Scene(format: 1, unit: \"m\")", &[("it", template, &[])]);
        for id in subject.0.solids() {
            let [volume, other] = [&subject, &in_metres].map(|it| it.0.solid(id).body.unwrap().volume());
            assert_close(other * 1e9, volume, 1e-3 * volume);
        }
    }
    alone("link").has_solid("it.body", (1200.0 + 36.0 * PI - 2.0 * 2.4 * 2.4 * PI) * 4.0, 8);
}

#[test]
fn gears_count_whole_turns_also_through_saving() {
    let mut subject = alone("gear_pair");
    subject.retype("it.teeth", 17.0);
    let (start, other_start) = (subject.value("it.angle"), subject.value("it.other_angle"));
    for turned in [3700.0, -1000.0] {
        subject = subject.set("it.angle", start + turned).reopened();
        let other = other_start - turned * 17.0 / 24.0;
        assert_close(subject.value("it.other_angle"), other, 1e-7);
        assert_within(subject.at("it.other_pin"), flat(80.0, 0.0) + polar(24.0, other), 1e-7);
    }
    let cycle = alone("gear_pair").driven_by("it.angle", &[]).cycle(499);
    assert_close(cycle.period, 3.0 * 360.0, 1e-6);
    assert_eq!(cycle.collisions, []);
}

#[test]
fn a_gear_on_a_link_rolls_round_a_fixed_one() {
    let draft =
        Draft::sketch().pin("sun", flat(0.0, 0.0)).pin("mark", flat(16.0, 0.0)).point("planet", flat(80.0, 0.0));
    let mut subject = assembled(
        &draft,
        &[
            ("carrier", "link", &[("from", "sun"), ("to", "planet"), ("length", "80")]),
            ("gears", "gear_pair", &[("center", "sun"), ("pin", "mark"), ("other_center", "planet")]),
        ],
    );
    assert_close(
        subject.set("carrier.angle", 540).value("gears.other_angle"),
        187.5 + 540.0 * (1.0 + 16.0 / 24.0),
        1e-7,
    );
}

#[test]
fn a_rack_and_a_slider_stop_at_their_ends_and_a_belt_keeps_its_ratio() {
    let mut rack = alone("rack");
    assert_at(rack.set("it.angle", 0).at("it.middle"), flat(16.0 * PI, -32.0));
    assert_close(rack.drag("it.middle", flat(-500.0, 0.0)).value("it.angle"), -90.0 - 3_f64.to_degrees(), 1e-6);
    assert_at(alone("slider").drag("it.pin", flat(500.0, 30.0)).at("it.pin"), flat(110.0, 0.0));
    assert_eq!(alone("slider").refusal("it.travel", 5), ["it.stop", "it.travel"]);
    let mut belt = alone("belt");
    belt.set("it.angle", 1080).has(&[("it.other_angle", 720.0)]);
    // The rule of thumb for an open belt.
    assert_close(belt.value("it.length"), 200.0 + 50.0 * PI + 20.0 * 20.0 / 400.0, 1e-2);
}

#[test]
fn a_geneva_wheel_of_six_slots_turns_by_a_sixth() {
    let mut subject = assembled(&Draft::space(), &[("it", "geneva_drive", &[("slots", "6")])]);
    let (start, angle) = (subject.value("it.turn"), subject.value("it.angle"));
    assert_close(subject.set("it.angle", angle + 720.0).value("it.turn"), start - 120.0, 1e-6);
}

#[test]
fn each_joint_in_space_leaves_its_freedoms() {
    let frame =
        Draft::space().pin("foot", Vector::zeros()).pin("head", Vector::x() * 50.0).pin("mark", Vector::y() * 20.0);
    let frame = frame.segment("shaft", "foot", "head");
    let ends = [("axis", "shaft"), ("arm", "mark"), ("other_axis", "part.a_b"), ("other_arm", "part.c")];
    let joined = |template| assembled(&frame, &[("part", "plate", &[]), ("joint", template, &ends)]);
    let pointer = Vector::new(35.0, 70.0, 70.0);
    let turned = Vector::new(0.0, 1.0, 1.0).normalize() * 60.0;
    for (template, freedoms, reached) in [
        ("revolute_joint", 1, turned),
        ("sliding_joint", 1, Vector::new(35.0, 60.0, 0.0)),
        ("cylindrical_joint", 2, turned + Vector::x() * 35.0),
    ] {
        let mut subject = joined(template);
        assert_eq!((subject.freedoms(), subject.redundancies().len()), (freedoms, 0), "{template}");
        assert_within(subject.drag("part.c", pointer).reopened().at("part.c"), reached, 1e-5);
    }
    let mut hinge = joined("revolute_joint");
    assert_within(
        hinge.set("joint.angle", 990).reopened().has(&[("joint.angle", 990.0)]).at("part.c"),
        Vector::z() * -60.0,
        1e-6,
    );
    let centroid = hinge.solid("part.body").body.unwrap().centroid().unwrap();
    assert_within(centroid.coords, Vector::new(80.0, 0.0, -60.0) / 3.0, 1e-6);
    let mut ball =
        assembled(&frame, &[("part", "plate", &[]), ("joint", "ball_joint", &[("at", "foot"), ("other", "part.a")])]);
    assert_eq!(ball.freedoms(), 3);
    assert_within(ball.drag("part.c", pointer).at("part.c"), pointer.normalize() * 60.0, 1e-5);
}

#[test]
fn a_group_that_may_turn_is_a_rigid_part_too() {
    let planes = Draft::space().plane("x", [0.0; 3], [1.0, 0.0, 0.0]).plane("y", [0.0; 3], [0.0, 1.0, 0.0]).plane(
        "z",
        [0.0; 3],
        [0.0, 0.0, 1.0],
    );
    let corners = planes
        .point("low", Vector::zeros())
        .point("high", Vector::z() * 200.0)
        .point("knob", Vector::new(80.0, 0.0, 100.0));
    let door = corners.segment("edge", "low", "high").field(
        "frame: (planes: ('x', 'y', 'z'), scales: ('80', '4', '200'), mobility: Turning,
        points: {'low': (0, 0, 0), 'high': (0, 0, 1), 'knob': (1, 0, 0.5)})",
    );
    let wall = Draft::space()
        .pin("top", Vector::z() * 210.0)
        .pin("latch", Vector::new(90.0, 0.0, 100.0))
        .segment("jamb", "origin", "top");
    let ends = [("axis", "jamb"), ("arm", "latch"), ("other_axis", "door.edge"), ("other_arm", "door.knob")];
    let mut subject = assembled(&wall.feature("door", &door), &[("hinge", "revolute_joint", &ends)]);
    subject.driven_by("hinge.angle", &[]).drive(120.0).apply(Command::Release).assert_holds();
    assert_within(subject.at("door.knob"), polar(80.0, 120.0) + Vector::z() * 100.0, 1e-6);
}
