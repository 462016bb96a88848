//! Freedoms, redundancies and conflicts.

use crate::support::models::{FourBar, Framework, chain, slider, truss};
use crate::support::{Draft, Subject, Vector, assert_at, flat, jolt};

fn dimensioned_twice(top: f64, right: f64) -> Draft {
    let rectangle = Draft::sketch().rectangle(flat(0.0, 0.0), 40.0, 20.0).hold("Coincident('a', 'origin')");
    rectangle.bar("a", "b", 40).bar("d", "c", top).bar("a", "d", 20).bar("b", "c", right)
}

fn movable(subject: &Subject) -> Vec<(&str, usize)> {
    subject.0.diagnose().movable.into_iter().map(|(id, ways)| (subject.0.path(id), ways)).collect()
}

#[test]
fn freedoms_are_found_where_they_are() {
    let scene = slider(10.0, "measure: true")
        .point("loose", flat(5.0, 5.0))
        .point("held", flat(0.0, 7.0))
        .segment("link", "held", "end");
    let subject = scene.hold("On('held', 'y_axis')").bar("origin", "held", 7).open();
    assert_eq!((subject.freedoms(), movable(&subject)), (3, vec![("reach", 1), ("end", 1), ("loose", 2), ("link", 1)]));
}

#[test]
fn each_redundancy_is_its_own_smallest_set_and_no_error() {
    let subject = dimensioned_twice(40.0, 20.0).open();
    assert_eq!((subject.freedoms(), subject.conflicts().len()), (0, 0));
    assert_eq!(
        subject.redundancies(),
        [["bottom_straight", "top_straight", "a_d", "b_c"], ["left_straight", "right_straight", "a_b", "d_c"]]
    );
    let twice = Draft::sketch()
        .point("p", flat(0.0, 0.0))
        .rule("one", "Coincident('p', 'origin')")
        .rule("two", "Coincident('origin', 'p')");
    assert_eq!(twice.open().redundancies(), [["one", "two"]]);
}

#[test]
fn parameters_that_depend_on_each_other_are_no_redundancy() {
    let mut room = Subject::shipped("lean_to");
    room.fix("depth").fix("front_height").fix("back_height").fix("pitch");
    assert_eq!((room.freedoms(), room.redundancies().len()), (0, 0));
}

#[test]
fn each_conflict_is_its_own_smallest_set() {
    let dimensions = |set: &Vec<String>| set.iter().filter(|name| name.len() == 3).cloned().collect::<Vec<_>>();
    let one = dimensioned_twice(41.0, 20.0).open().conflicts();
    assert_eq!(one.iter().map(dimensions).collect::<Vec<_>>(), [["a_b", "d_c"]]);
    assert_eq!(one[0].len(), 5, "the two lengths, the two uprights, and that the longer side is level");
    let mut two: Vec<_> = dimensioned_twice(41.0, 23.0).open().conflicts().iter().map(dimensions).collect();
    two.sort();
    assert_eq!(two, [["a_b", "d_c"], ["a_d", "b_c"]]);
}

#[test]
fn a_conflict_names_fixed_parameters_and_speaks_in_words() {
    let triangle = Draft::sketch()
        .param_with("long", "30 mm", "fixed: true")
        .point("a", flat(0.0, 0.0))
        .point("b", flat(10.0, 0.0))
        .point("c", flat(5.0, 8.0));
    let subject = triangle
        .point("d", flat(5.0, 18.0))
        .bar("a", "b", "long")
        .bar("b", "c", 10)
        .bar("a", "c", 10)
        .bar("c", "d", 10)
        .open();
    let words: Vec<String> = subject.0.conflicts().remove(0).into_iter().map(|culprit| culprit.demand).collect();
    assert_eq!(
        words,
        ["long stays at 30 mm", "a and b are long apart", "b and c are 10 apart", "a and c are 10 apart"]
    );
}

#[test]
fn a_conflict_leaves_the_rest_editable_and_can_be_mended() {
    let scene = dimensioned_twice(41.0, 20.0)
        .point("tail", flat(40.0, 30.0))
        .bar("c", "tail", 10)
        .feature("other", &slider(10.0, ""));
    let mut subject = scene.open();
    subject.set("other.reach", 15).drag("tail", flat(70.0, 20.0));
    assert_at(subject.at("other.end"), flat(15.0, 0.0));
    assert_at(subject.at("tail"), flat(50.0, 20.0));
    assert_eq!(subject.conflicts().len(), 1);
    assert_eq!(subject.switch("d_c", false).conflicts().len(), 0);
}

#[test]
fn sets_stay_small_in_large_nets() {
    assert_eq!(truss(1000).bar("p500", "p503", 50).open().conflicts()[0].len(), 3);

    // In a row of rectangles that share their corners, each height repeats the one before.
    let row = (0..150).fold(Draft::sketch(), |row, at| {
        let mut cell = Draft::within_sketch().rectangle(flat(40.0 * f64::from(at), 0.0), 40.0, 20.0).bar("a", "d", 20);
        for (own, other) in [("a", "b"), ("d", "c")].into_iter().filter(|_| at > 0) {
            cell = cell.hold(&format!("Coincident('{own}', 'cell{}.{other}')", at - 1));
        }
        row.feature(&format!("cell{at}"), &cell)
    });
    let redundancies = row.open().redundancies();
    assert_eq!(redundancies.len(), 2 * 149);
    assert!(redundancies.iter().all(|set| set.len() <= 10));
}

#[test]
fn a_dead_centre_does_not_change_the_verdict() {
    let mut parallelogram = FourBar { ground: 100.0, arm: 40.0, coupler: 100.0, rocker: 40.0 }.draft(30.0).open();
    parallelogram.set("crank", 180);
    assert_eq!((parallelogram.freedoms(), parallelogram.redundancies().len()), (0, 0));
    assert_eq!((parallelogram.switch("drive", false).freedoms(), parallelogram.redundancies().len()), (1, 0));
    let mut taut = chain(3, 0.0).draft().open();
    assert_eq!(taut.fix("p0").fix("p3").freedoms(), 0);
}

#[test]
fn a_distance_of_zero_is_a_coincidence() {
    let subject = Draft::sketch().pin("a", flat(5.0, 5.0)).point("b", flat(8.0, 9.0)).bar("a", "b", 0).open();
    assert_eq!((subject.freedoms(), subject.at("b")), (0, flat(5.0, 5.0)));
}

#[test]
fn two_bodies_on_two_shared_points_hinge_though_counting_says_no() {
    let mut random = fastrand::Rng::with_seed(1);
    let body = |points: [usize; 3]| {
        points
            .into_iter()
            .flat_map(move |a| [0, 1].into_iter().chain(points).filter(move |&b| b < a).map(move |b| (a, b)))
    };
    let bars = body([2, 3, 4]).chain(body([5, 6, 7])).collect();
    let subject =
        Framework { places: (0..8).map(|_| jolt(&mut random, 50.0, 3)).collect(), bars, pinned: 0, dimensions: 3 }
            .draft()
            .open();
    assert_eq!((subject.freedoms(), subject.redundancies().iter().map(Vec::len).collect()), (7, vec![18]));
}

#[test]
fn a_frame_held_at_two_points_still_turns() {
    // Döring, example 3.15.
    let mut frame = Draft::space().plane("u", [0.0; 3], [1.0, 0.0, 0.0]).plane("v", [0.0; 3], [0.0, 1.0, 0.0]).plane(
        "w",
        [0.0; 3],
        [0.0, 0.0, 1.0],
    );
    frame = frame.hold("Perpendicular('u', 'v')").hold("Perpendicular('v', 'w')").hold("Perpendicular('w', 'u')");
    for (name, at) in [("a", Vector::new(15.0, 35.0, 40.0)), ("b", Vector::new(60.0, 12.0, 21.0))] {
        frame = ["u", "v", "w"].iter().zip(&at).fold(frame.pin(name, at), |frame, (plane, by)| {
            frame.hold(&format!("Offset('{plane}', '{name}', '{by}')"))
        });
    }
    assert_eq!((frame.open().freedoms(), frame.open().redundancies().len()), (1, 1));
}

#[test]
fn a_ring_of_six_is_rigid_as_a_chair_and_moves_as_a_boat() {
    // Carbon atoms of the diamond lattice make the chair. Mirroring one in the plane of its neighbours makes the boat.
    let chair = [[0, 0, 0], [1, 1, 1], [2, 2, 0], [3, 1, -1], [2, 0, -2], [1, -1, -1]]
        .map(|at| Vector::from(at.map(f64::from)) * 30.0);
    let normal = (chair[1] - chair[2]).cross(&(chair[4] - chair[2])).normalize();
    let mut boat = chair;
    boat[3] -= normal * 2.0 * normal.dot(&(chair[3] - chair[2]));
    for (places, freedoms) in [(chair, 6), (boat, 7)] {
        let bars = (0..6).flat_map(|at| [(at, (at + 1) % 6), (at, (at + 2) % 6)]).collect();
        let ring = Framework { places: places.to_vec(), bars, pinned: 0, dimensions: 3 };
        let mut subject = ring.draft().open();
        assert_eq!(subject.freedoms(), freedoms);
        subject.fix("p0").fix("p1").fix("p2").drag("p4", places[4] + Vector::new(5.0, 20.0, 10.0));
        assert_eq!((subject.at("p4") - places[4]).norm() > 1.0, freedoms == 7);
        ring.assert_bars_hold(&subject.points());
    }
}

#[test]
fn planes_that_share_a_line_do_not_fix_a_corner() {
    // Döring, example 2.16.
    let scene =
        Draft::space().param("h", "50 mm").shape("slant", "Plane(through: (0, 0, 0), normal: (1, 2, 0), fixed: true)");
    let scene = scene
        .plane("lid", [0.0, 0.0, 50.0], [0.0, 0.0, 1.0])
        .point("corner", Vector::z() * 50.0)
        .hold("Offset('xy', 'lid', 'h')");
    let mut subject = ["yz", "zx", "slant", "lid"]
        .iter()
        .fold(scene, |scene, plane| scene.rule(&format!("on_{plane}"), &format!("On('corner', '{plane}')")))
        .open();
    assert_at(subject.set("h", 75).at("corner"), Vector::z() * 75.0);
    assert_eq!(subject.redundancies(), [["on_yz", "on_zx", "on_slant"]]);
}

#[test]
fn parts_that_are_remembered_still_move_on_their_own() {
    let pendulum =
        |draft: Draft, at: usize| draft.point(&format!("p{at}"), flat(3.0, 4.0)).bar("origin", &format!("p{at}"), 5.0);
    let mut subject = (0..2).fold(Draft::sketch(), pendulum).segment("between", "p0", "p1").open();
    for pointer in [flat(3.0, 4.0), flat(0.0, 5.0), flat(-3.0, 4.0)] {
        let findings = subject.drag("p1", pointer).0.diagnose();
        assert_eq!((findings.freedoms, Vec::from_iter(findings.movable.iter().map(|it| it.1))), (2, vec![1, 1, 2]));
    }
}
