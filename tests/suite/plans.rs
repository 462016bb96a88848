//! What is constructed in closed form, and what needs iteration.

use maquette::solver::{Pose, Technique};

use crate::support::models::{hexagon, jansen, truss};
use crate::support::{Draft, Subject, Vector, assert_at, assert_near, flat};

#[test]
fn linkages_trusses_and_the_conservatory_need_no_iteration() {
    let subjects = [
        (Subject::shipped("four_bar"), "crank"),
        (jansen(10.0).open(), "crank"),
        (truss(50).open(), "chord"),
        (Subject::shipped("lean_to"), "front_height"),
        (Subject::shipped("lean_to"), "pitch"),
    ];
    for (mut subject, driver) in subjects {
        assert_eq!(subject.loops(), []);
        subject.slide(driver, 1.1 * subject.value(driver)).unwrap();
        assert!(subject.loops().is_empty() && !subject.0.plan().is_empty());
    }
}

#[test]
fn the_hexagon_needs_one_torn_variable() {
    assert_eq!(hexagon().draft().open().loops(), [Technique::Tear(1)]);
}

#[test]
fn only_the_steps_downstream_of_an_edit_are_replayed() {
    let scene =
        truss(50).param("tail", "10 mm").point("end", flat(250.0, 0.0)).bar("p48", "end", 10).bar("p49", "end", "tail");
    let mut subject = scene.open();
    subject.slide("tail", 11.0).unwrap();
    assert_eq!(subject.0.plan().len(), 1);
}

/// Opens a rough drawing that must be determined, and need no iteration.
#[track_caller]
fn constructed(scene: Draft, rules: &[&str]) -> Subject {
    let subject = rules.iter().copied().fold(scene, Draft::hold).open();
    assert_eq!((subject.conflicts().len(), subject.freedoms(), subject.loops()), (0, 0, vec![]));
    subject
}

#[test]
fn a_circle_comes_from_any_three_conditions() {
    // The circle of radius 25 about (10, 10).
    let given = Draft::sketch().measure("r", "23 mm").point("m", flat(11.0, 8.0)).circle("ring", "m", "r");
    let given = given.pin("p", flat(25.0, 30.0)).pin("q", flat(-14.0, 17.0)).pin("s", flat(10.0, -15.0));
    let given = given
        .shape("k", "Line2(through: (35, 0), along: (0, 1), fixed: true)")
        .shape("l", "Line2(through: (-5, -10), along: (4, -3), fixed: true)");
    let given = given
        .pin("o", flat(-14.0, 42.0))
        .circle("outer", "o", "15")
        .pin("i", flat(22.0, 1.0))
        .circle("inner", "i", "10");
    let given = given
        .shape("track", "Line2(through: (0, 5), along: (2, 1), fixed: true)")
        .pin("c", flat(10.0, 60.0))
        .circle("orbit", "c", "50");
    let through = ["On('p', 'ring')", "On('q', 'ring')", "On('s', 'ring')"];
    let conditions = [
        &through[..],
        &[
            "Tangent('k', 'ring')",
            "Tangent('l', 'ring')",
            "Tangent('outer', 'ring')",
            "Tangent('inner', 'ring')",
            "On('m', 'track')",
        ],
    ]
    .concat();
    let count = conditions.len();
    let triples = (0..count).flat_map(|a| (0..a).flat_map(move |b| (0..b).map(move |c| [a, b, c])));
    let triples =
        triples.map(|triple| triple.map(|at| conditions[at])).chain([[through[0], through[1], "On('m', 'orbit')"]]);
    for triple in triples {
        eprintln!("{triple:?}");
        assert_at(constructed(given.clone(), &triple).has(&[("r", 25.0)]).at("m"), flat(10.0, 10.0));
    }
}

#[test]
fn a_plane_comes_from_any_points_spheres_and_cones() {
    // The plane through (10, 20, 30) with the normal (2, 3, 6) / 7.
    let given = Draft::space().plane("u", [11.0, 20.0, 31.0], [2.2, 3.0, 5.8]).pin("p", Vector::new(10.0, 20.0, 30.0));
    let given = given
        .pin("q", Vector::new(25.0, -10.0, 40.0))
        .pin("s", Vector::new(40.0, 30.0, 15.0))
        .pin("m", Vector::new(-10.0, 25.0, 75.0));
    let given = given
        .shape("ball", "Sphere(center: 'm', radius: '35')")
        .shape("n", "Direction(along: (3, -2, 0), fixed: true)");
    let conditions = [
        "On('p', 'u')",
        "On('q', 'u')",
        "On('s', 'u')",
        "Tangent('u', 'ball')",
        "Angle('xy', 'u', 'acos(6/7)')",
        "Angle('n', 'u', '90')",
    ];
    for triple in (0..6).flat_map(|a| (0..a).flat_map(move |b| (0..b).map(move |c| [a, b, c].map(|at| conditions[at]))))
    {
        eprintln!("{triple:?}");
        let Pose::Plane(frame) = constructed(given.clone(), &triple).pose("u") else { panic!() };
        assert_at(frame.normal, Vector::new(2.0, 3.0, 6.0) / 7.0);
        assert_near(frame.normal.dot(&frame.origin.coords), 260.0 / 7.0);
    }
}

#[test]
fn a_point_comes_from_planes_lines_spheres_and_a_cylinder() {
    let given = Draft::space().point("p", Vector::new(21.0, 29.0, 61.0)).pin("m", Vector::new(50.0, 0.0, 45.0));
    let given = given
        .shape("axis", "Line(through: (0, 0, 0), along: (0, 0, 1), fixed: true)")
        .shape("ray", "Line(through: (0, 0, 20), along: (2, 3, 4), fixed: true)");
    let (level, upright) = ("Offset('xy', 'p', '60')", "Offset('yz', 'p', '20')");
    let (ball, other, tube) =
        ("Distance('origin', 'p', '70')", "Distance('m', 'p', '45')", "Distance('p', 'axis', 'sqrt(1300)')");
    let mixes: [&[&str]; 7] = [
        &[level, upright, ball],
        &[level, ball, other],
        &[level, upright, tube],
        &[level, tube, other],
        &["On('p', 'ray')", level],
        &["On('p', 'ray')", ball],
        &["On('p', 'ray')", tube],
    ];
    for rules in mixes {
        eprintln!("{rules:?}");
        assert_at(constructed(given.clone(), rules).at("p"), Vector::new(20.0, 30.0, 60.0));
    }
}

#[test]
fn a_line_comes_from_points_circles_and_directions() {
    let given = Draft::sketch()
        .shape("k", "Line2(through: (0, 3), along: (4, 3.3))")
        .pin("p", flat(10.0, 10.0))
        .pin("q", flat(50.0, 40.0));
    let given = given
        .pin("m", flat(45.0, 5.0))
        .circle("below", "m", "25")
        .pin("n", flat(84.0, 78.0))
        .circle("above", "n", "10");
    let conditions = [
        "On('p', 'k')",
        "On('q', 'k')",
        "Tangent('k', 'below')",
        "Tangent('k', 'above')",
        "Angle('x_axis', 'k', 'atan(0.75)')",
    ];
    for pair in (0..5).flat_map(|a| (0..a).map(move |b| [conditions[a], conditions[b]])) {
        assert_at(constructed(given.clone(), &pair).pose("k").nearest(flat(45.0, 5.0).into()).coords, flat(30.0, 25.0));
    }
    let given =
        Draft::space().shape("k", "Line(through: (1, 0, 0), along: (2, 3, 5))").pin("p", Vector::new(2.0, 3.0, 6.0));
    assert_at(
        constructed(given, &["On('origin', 'k')", "On('p', 'k')"]).pose("k").direction().unwrap(),
        Vector::new(2.0, 3.0, 6.0) / 7.0,
    );
}
