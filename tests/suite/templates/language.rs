//! What a template can say.

use std::f64::consts::PI;

use maquette::model::Command;

use super::{CUBE, open};
use crate::support::{Subject, Vector, apex, assert_at, flat, jolt};

#[test]
fn every_kind_of_argument_ties_an_instance_to_the_scene_both_ways() {
    let mut subject = open(
        "'mark': (args: {'at': Point, 'up': Value}, body: (params: {'up': (value: '1 mm')}, geometry: {'tip': Spot(on: 'floor', at: ('0', '0', 'up')), 'floor': Placed(on: 'xy', from: 'at')})),
        'probe': (args: {'rail': Line, 'ring': Circle, 'wall': Plane, 'other': Instance('mark')}, body: (
            params: {'r': (value: '0 mm', measure: true), 'gap': (value: '0 mm', measure: true), 'twice': (value: '2 * other.up')},
            geometry: {'bead': Point(at: (0, 0, 0))},
            constraints: {'a': On('bead', 'rail'), 'b': On('bead', 'wall'), 'c': Radius('ring', 'r'), 'd': Distance('bead', 'other.tip', 'gap')},
        ))",
        "params: {'h': (value: '4 mm'), 'size': (value: '7 mm')},
        geometry: {'foot': Point(at: (3, 0, 0), fixed: true), 'rail': Line(through: (0, 0, 0), along: (1, 0, 0), fixed: true), 'wall': Plane(through: (6, 0, 0), normal: (1, 0, 0)), 'ring': Circle(center: 'foot', radius: 'size', normal: 'xy')},
        features: {
            'probe': (template: 'probe', with: {'rail': 'rail', 'ring': 'ring', 'wall': 'wall', 'other': 'mark'}),
            'mark': (template: 'mark', with: {'at': 'foot', 'up': 'h'}),
        }",
    );
    subject.has(&[("probe.r", 7.0), ("probe.gap", 5.0), ("probe.twice", 8.0), ("h", 4.0)]);
    subject.drag("probe.bead", Vector::x() * 15.0).set("probe.twice", 10).has(&[("h", 5.0), ("probe.gap", 13.0)]);
    assert_at(subject.origin_of("wall"), Vector::x() * 15.0);
    assert!(!subject.text().contains("\"bead\": Point(at: (15"), "what follows from the arguments is not stored");
}

const ROOF: &str = "'roof': (args: {'a': Point, 'b': Point}, next: {'a': 'a', 'b': 'peak'}, body: (
    geometry: {'a': Point2(at: (0, 0)), 'b': Point2(at: (10, 0)), 'peak': Point2(at: (5, 8)), 'bird': Point2(at: (5, 12))},
    constraints: {'left': Distance('a', 'peak', '10'), 'right': Distance('b', 'peak', '3')},
))";

#[test]
fn an_instance_has_things_on_the_sides_that_the_template_has_them_on_wherever_it_is() {
    let mut random = fastrand::Rng::with_seed(2);
    for _ in 0..20 {
        let a = jolt(&mut random, 500.0, 2);
        let mut b = a + jolt(&mut random, 1.0, 2).normalize() * 10.0;
        let points = format!("'p': Point2(at: ({}, {})), 'q': Point2(at: ({}, {}))", a.x, a.y, b.x, b.y);
        let subject = open(
            ROOF,
            &format!(
                "sketch_on: 'xy', geometry: {{{points}}}, features: {{'fan': (template: 'roof', with: {{'a': 'p', 'b': 'q'}}, count: '30')}}"
            ),
        );
        assert_at(subject.at("q"), b);
        for at in 0..30 {
            b = apex((a, 10.0), (b, 3.0), 1.0);
            assert_at(subject.at(&format!("fan[{at}].peak")), b);
        }
    }
}

#[test]
fn what_a_drag_leaves_different_in_one_instance_is_kept() {
    let points = "'p': Point2(at: (0, 0), fixed: true), 'q': Point2(at: (10, 0), fixed: true)";
    let mut subject = open(
        ROOF,
        &format!(
            "sketch_on: 'xy', geometry: {{{points}}}, features: {{'fan': (template: 'roof', with: {{'a': 'p', 'b': 'q'}}, count: '4')}}"
        ),
    );
    let (before, other) = (subject.text(), subject.at("fan[3].bird"));
    let reopened = subject.drag("fan[2].bird", flat(40.0, 50.0)).reopened();
    assert_at(reopened.at("fan[2].bird"), flat(40.0, 50.0));
    assert_at(reopened.at("fan[3].bird"), other);
    assert_eq!(subject.text().matches("Point2").count(), before.matches("Point2").count() + 1);
    assert_eq!(subject.apply(Command::Undo).text(), before);
}

#[test]
fn alternatives_take_turns() {
    let mut subject = open(
        "'post': (body: (solids: {'body': Cylinder(at: 'origin', radius: '1', height: 'span')})),
        'wall': (body: (sketch_on: 'xy', params: {'thick': (value: '2 mm')}, geometry: {'p': Point2(at: (0, 0))}, solids: {'body': Box(at: 'p', size: ('thick', '3', 'span'))}))",
        "params: {'span': (value: '10 mm'), 'walls': (value: '0', reads: Count('heavy'))}, features: {
            'light': (template: 'post', when: Holds('span <= 20')),
            'heavy': (template: 'wall', when: All([Not(Holds('span <= 20')), Any([Holds('span <= 50'), Holds('span = 70')])])),
        }",
    );
    subject
        .shows(1, 10.0 * PI)
        .set("span", 20)
        .shows(1, 20.0 * PI)
        .set("span", 30)
        .shows(1, 180.0)
        .has(&[("walls", 1.0)]);
    subject
        .set("heavy.thick", 4)
        .set("span", 60)
        .shows(0, 0.0)
        .set("span", 70)
        .shows(1, 840.0)
        .set("span", 5)
        .shows(1, 5.0 * PI);
}

#[test]
fn a_template_uses_itself_until_a_condition_ends_that() {
    let branch = |name: &str| {
        format!(
            "'{name}': (template: 'tree', with: {{'base': 'top', 'side': 'side / 2'}}, when: Holds('side >= least'))"
        )
    };
    let tree = format!(
        "'tree': (args: {{'base': Plane, 'side': Value}}, body: (
            params: {{'side': (value: '1 mm')}},
            geometry: {{'top': Placed(on: 'base', shift: ('0', '0', 'side'), turn: '90')}},
            solids: {{'body': Box(at: 'base', size: ('side', 'side', 'side'))}},
            features: {{{}, {}}},
        ))",
        branch("left"),
        branch("right")
    );
    let mut subject = open(
        &tree,
        "params: {'least': (value: '2 mm')}, features: {'oak': (template: 'tree', with: {'base': 'xy', 'side': '8'})}",
    );
    subject
        .shows(7, 512.0 + 128.0 + 32.0)
        .set("least", 3)
        .shows(3, 640.0)
        .set("oak.side", 24)
        .shows(15, 13_824.0 * 85.0 / 64.0);
    assert_at(subject.reopened().origin_of("oak.left.right.left.top"), Vector::z() * 45.0);
    assert!(!subject.text().contains("\"side\": \"8\""));
}

#[test]
fn a_boolean_and_a_profile_take_in_the_instances_that_there_are() {
    let mut subject = open(
        &format!("{CUBE} 'hole': (args: {{'x': Value}}, body: (params: {{'x': (value: '0 mm')}}, geometry: {{'c': Spot2(at: ('x', '0')), 'rim': Circle(center: 'c', radius: '1')}}))"),
        "params: {'n': (value: '2')},
        solids: {'tower': Union(['pile']), 'disc': Extrude(profile: 'plan', height: '-1')},
        features: {
            'pile': (template: 'cube', with: {'base': 'xy'}, count: 'n'),
            'plan': (sketch_on: 'xy', geometry: {'rim': Circle(center: 'origin', radius: '30')}, features: {'hole': (template: 'hole', with: {'x': '3 mm * index'}, count: 'n')}),
        }",
    );
    for count in [5, 1, 3] {
        subject.set("n", count).has_solid("tower", 1000.0 * count as f64, 6).has_solid(
            "disc",
            (900 - count) as f64 * PI,
            3 + count,
        );
        assert_eq!(subject.shown().0, 2);
    }
}

#[test]
fn copies_and_images_follow_their_original_and_can_drag_it() {
    let mut subject = open(
        "",
        "params: {'long': (value: '30 mm')},
        geometry: {
            'from': Plane(through: (5, 0, 0), normal: (0, 0, 1)),
            'to': Placed(on: 'from', shift: ('100', '0', '0'), turn: '90', tilt: '90'),
            'ring': Image(of: 'plan.ring', from: 'from', to: 'to'),
            'center': Image(of: 'plan.c', from: 'from', to: 'to'),
        },
        solids: {'bar': Box(at: 'origin', size: ('long', '20', '10')), 'twin': Copy(of: 'bar', from: 'from', to: 'to')},
        features: {'plan': (sketch_on: 'xy', geometry: {'c': Point2(at: (8, 4)), 'ring': Circle(center: 'c', radius: '2')})}",
    );
    // x goes to y, y to z, and z to x.
    assert_at(subject.solid("twin").body.unwrap().centroid().unwrap().coords, Vector::new(110.0, 10.0, 10.0));
    assert_at(subject.at("center"), Vector::new(105.0, 3.0, 4.0));
    assert_at(subject.pose("ring").direction().unwrap(), Vector::x());
    subject.fix("from").current(".").drag("twin.right", Vector::y() * 45.0).has(&[("long", 50.0)]).shows(2, 20_000.0);
    assert_at(subject.drag("center", Vector::new(105.0, 7.0, 9.0)).at("plan.c"), flat(12.0, 9.0));
}

#[test]
fn the_example_in_the_manual_has_its_landing() {
    let scene = include_str!("../../../docs/templates.md").split("```").nth(1).unwrap().trim_start_matches("ron");
    Subject::open(scene).has(&[("steps", 16.0)]).shows(16, (15.0 * 270.0 + 900.0) * 900.0 * 175.0);
}

#[test]
fn a_parameter_of_all_instances_is_read_as_its_least_greatest_and_sum() {
    let model = "params: {'n': (value: '3'), 'least': (value: '0 mm', reads: Least('pile', 'side')),
            'most': (value: '0 cm', reads: Greatest('pile', 'side')), 'sum': (value: '0 mm', reads: Sum('pile', 'side'))},
        features: {'pile': (template: 'cube', with: {'base': 'xy', 'side': '10 mm * (index + 1)'}, count: 'n')}";
    let mut subject = open(super::CUBE, model);
    subject.has(&[("least", 10.0), ("most", 3.0), ("sum", 60.0)]).set("n", 4).has(&[("most", 4.0), ("sum", 100.0)]);
    subject.set("n", 0).has(&[("least", 0.0), ("sum", 0.0)]);
    assert!(super::fault(super::CUBE, &model.replace("0 cm", "0 kg")).contains("like \"0 mm\""));
    assert!(super::fault(super::CUBE, &model.replace("'side'))", "'sid'))")).contains("unknown name"));
}
