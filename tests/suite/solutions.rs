//! Every real solution.

use std::ops::ControlFlow;

use maquette::model::Command;
use maquette::solver::{Completeness, Technique};

use crate::support::models::{Framework, hexagon, truss};
use crate::support::{Draft, Subject, Vector, assert_at, assert_near, assert_within, flat};

/// All solutions, which must hold and differ.
#[track_caller]
fn solutions(scene: &Draft, count: usize, completeness: Completeness) -> Vec<Subject> {
    let (found, how) = scene.open().solutions(1000);
    assert_eq!((found.len(), how), (count, completeness));
    for (at, one) in found.iter().enumerate() {
        one.assert_holds();
        assert!(found[..at].iter().all(|other| other.text() != one.text()));
    }
    found
}

#[test]
fn the_hexagon_has_sixteen() {
    let found = solutions(&hexagon().draft(), 16, Completeness::Searched);
    assert_at(found[0].at("p4"), hexagon().places[4]);
    found.iter().for_each(|one| hexagon().assert_bars_hold(&one.points()));
}

#[test]
fn the_prism_has_twenty_four() {
    // Lengths for which Borcea and Streinu's bound on the Desargues framework is reached.
    let places = [(0.0, 0.0), (100.0, 0.0), (15.0, 175.0), (-20.0, 110.0), (120.0, 100.0), (100.0, 170.0)]
        .map(|(x, y)| flat(x, y));
    let lengths =
        [(0, 2, 176), (1, 2, 195), (3, 4, 140), (3, 5, 131), (4, 5, 68), (0, 3, 117), (1, 4, 107), (2, 5, 193)];
    let points = Framework { places: places.to_vec(), bars: Vec::new(), pinned: 2, dimensions: 2 }.draft();
    let prism =
        lengths.iter().fold(points, |prism, (a, b, length)| prism.bar(&format!("p{a}"), &format!("p{b}"), length));
    solutions(&prism, 24, Completeness::Searched);
}

#[test]
fn dietmaiers_platform_has_forty() {
    // P. Dietmaier, "The Stewart-Gough platform of general geometry can have 40 real postures", 1998.
    let legs = [
        ([0.0, 0.0, 0.0], [0.0, 0.0, 0.0], 1000.0),
        ([1107.915, 0.0, 0.0], [542.805, 0.0, 0.0], 645.275),
        ([549.094, 756.063, 0.0], [956.919, -528.915, 0.0], 1086.284),
        ([735.077, -223.935, 525.991], [665.885, -353.482, 1402.538], 1503.439),
        ([514.188, -526.063, -368.418], [478.359, 1158.742, 107.672], 1281.933),
        ([590.473, 94.733, -205.018], [-137.087, -235.121, 353.913], 771.071),
    ];
    let places = legs.iter().map(|leg| Vector::from(leg.1) + Vector::new(100.0, 100.0, 900.0)).collect();
    let platform = Framework {
        places,
        bars: (0..6).flat_map(|a| (0..a).map(move |b| (a, b))).collect(),
        pinned: 0,
        dimensions: 3,
    };
    let scene = legs.iter().enumerate().fold(
        platform.draft().hold("RightHanded('p0', 'p2', 'p1', 'p3')"),
        |scene, (at, leg)| {
            scene.pin(&format!("base{at}"), leg.0.into()).bar(&format!("base{at}"), &format!("p{at}"), leg.2)
        },
    );
    assert_eq!(scene.open().loops(), [Technique::Tear(3)]);
    solutions(&scene, 40, Completeness::Searched).iter().for_each(|one| platform.assert_bars_hold(&one.points()));
}

#[test]
fn eight_circles_touch_three() {
    let given = [(flat(0.0, 0.0), 10.0), (flat(110.0, 0.0), 17.0), (flat(35.0, 85.0), 21.0)];
    let ring = Draft::sketch().measure("r", "40 mm").point("m", flat(50.0, 30.0)).circle("ring", "m", "r");
    let scene = given.iter().enumerate().fold(ring, |scene, (at, (center, radius))| {
        let (middle, circle) = (format!("m{at}"), format!("c{at}"));
        scene
            .pin(&middle, *center)
            .circle(&circle, &middle, &radius.to_string())
            .hold(&format!("Tangent('ring', '{circle}')"))
    });
    for one in solutions(&scene, 8, Completeness::Proven) {
        given
            .iter()
            .for_each(|(center, radius)| assert_near(((one.at("m") - center).norm() - one.value("r")).abs(), *radius));
    }
}

#[test]
fn four_circles_touch_three_lines_and_four_lines_two_circles() {
    let corners = Draft::sketch().pin("a", flat(0.0, 0.0)).pin("b", flat(40.0, 0.0)).pin("c", flat(0.0, 30.0));
    let sides = corners
        .segment("ab", "a", "b")
        .segment("bc", "b", "c")
        .segment("ca", "c", "a")
        .measure("r", "8 mm")
        .point("m", flat(9.0, 9.0));
    let scene = ["ab", "bc", "ca"]
        .iter()
        .fold(sides.circle("ring", "m", "r"), |scene, side| scene.hold(&format!("Tangent('{side}', 'ring')")));
    let radii: Vec<f64> = solutions(&scene, 4, Completeness::Proven).iter().map(|one| one.value("r").round()).collect();
    assert_eq!(radii, [10.0, 20.0, 30.0, 60.0]);

    let pulleys = Draft::sketch().pin("m", flat(100.0, 0.0)).circle("big", "origin", "20").circle("small", "m", "10");
    let belt = pulleys
        .shape("belt", "Line2(through: (0, 20), along: (1, 0))")
        .hold("Tangent('belt', 'big')")
        .hold("Tangent('belt', 'small')");
    solutions(&belt, 4, Completeness::Proven);
}

#[test]
fn a_dimensioned_rectangle_lies_in_any_quadrant() {
    let rectangle = Draft::sketch()
        .rectangle(flat(0.0, 0.0), 40.0, 20.0)
        .hold("Coincident('a', 'origin')")
        .bar("a", "b", 40)
        .bar("a", "d", 20);
    let corners: Vec<Vector> = solutions(&rectangle, 4, Completeness::Proven).iter().map(|one| one.at("c")).collect();
    assert_eq!(corners, [flat(40.0, 20.0), flat(40.0, -20.0), flat(-40.0, 20.0), flat(-40.0, -20.0)]);
}

#[test]
fn equations_have_their_roots_listed() {
    let roots = |law: &str, count, completeness| {
        let scene = Draft::space().measure("x", "0.9").hold(&format!("Equation('{law}')"));
        solutions(&scene, count, completeness)
            .iter()
            .map(|one| (one.value("x") * 1e4).round() / 1e4)
            .collect::<Vec<_>>()
    };
    assert_eq!(roots("x^2 = 4", 2, Completeness::Proven), [2.0, -2.0]);
    assert_eq!(roots("x^3 - 7*x + 6 = 0", 3, Completeness::Searched), [1.0, 2.0, -3.0]);
    assert_eq!(
        roots("(x - 1) * (x - 5) * (x - 5) = 0", 2, Completeness::Searched),
        [1.0, 5.0],
        "a root that only touches"
    );
}

#[test]
fn hints_and_limits_filter_them() {
    solutions(&truss(5), 8, Completeness::Proven);
    solutions(&truss(5).hold("LeftTurn('p0', 'p2', 'p1')"), 4, Completeness::Proven);
    let low = truss(3).measure("x", "10 mm").hold("Coordinate('p2', X, 'x')").hold("Limit('x >= 0')");
    solutions(&low, 1, Completeness::Proven);
}

#[test]
fn separate_parts_multiply_and_the_cap_keeps_the_nearest() {
    let scene = Draft::space().feature("one", &truss(4)).feature("two", &truss(4));
    solutions(&scene, 16, Completeness::Proven);
    let (found, completeness) = truss(200).open().solutions(5);
    assert_eq!((found.len(), completeness), (5, Completeness::CutShort));
    assert_within(found[0].at("p199"), flat(995.0, 75_f64.sqrt()), 1e-6);
}

#[test]
fn the_caller_sees_progress_and_can_stop() {
    let mut shares = Vec::new();
    let stopped = hexagon().draft().open().0.solutions(100, |progress| {
        shares.push(progress.share);
        if progress.share > 0.5 { ControlFlow::Break(()) } else { ControlFlow::Continue(()) }
    });
    assert_eq!(stopped.unwrap().1, Completeness::CutShort);
    assert!(shares.len() > 2 && shares.iter().all(|share| (0.0..=1.0).contains(share)));
}

#[test]
fn a_loose_model_has_freedoms_instead() {
    let loose = Framework { pinned: 1, ..hexagon() }.draft().open();
    assert_eq!(loose.0.solutions(10, |_| ControlFlow::Continue(())).unwrap_err().freedoms, 2);
}

#[test]
fn a_solution_can_be_chosen_until_the_model_is_edited() {
    let mut subject = truss(3).open();
    let (found, _) = subject.0.solutions(10, |_| ControlFlow::Continue(())).unwrap();
    assert_at(subject.apply(Command::Choose(found[1].clone())).reopened().at("p2"), flat(-5.0, 75_f64.sqrt()));
    assert_at(subject.apply(Command::Choose(found[0].clone())).at("p2"), flat(10.0, 0.0));
    assert!(subject.set("chord", 12).0.apply(Command::Choose(found[1].clone())).is_err());
}
