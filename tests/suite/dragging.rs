//! Drags: what follows, what stays, and where a drag stops.

use maquette::model::Command;
use maquette::solver::{DragMode, Pose};

use crate::support::models::{FourBar, Framework, chain, hexagon, slider, swinging_truss};
use crate::support::{Draft, Subject, Vector, apex, assert_at, assert_near, assert_within, flat, polar};

#[test]
fn the_three_modes_pull_a_chain_in_three_ways() {
    // Döring, example 2.19.
    let pointer = flat(80.0, 0.0);
    let pull = |mode| chain(2, 40.0).draft().open().apply(Command::DragAs(mode)).drag("p2", pointer).points();
    let start = chain(2, 40.0).places;
    for (got, want) in pull(DragMode::Local).into_iter().zip([start[0], flat(40.0, 30.0), pointer]) {
        assert_at(got, want);
    }
    for (got, place) in pull(DragMode::Rigid).into_iter().zip(&start) {
        assert_at(got, place + flat(20.0, 0.0));
    }
    // A towed bar follows a tractrix: the tangent of half its angle to the way falls off exponentially.
    let angle = 2.0 * (0.5 * (-20.0_f64 / 50.0).exp()).atan();
    let mut trailing = chain(2, 40.0).draft().open();
    trailing.apply(Command::DragAs(DragMode::Trailing)).grab("p2", pointer);
    (1..=200).for_each(|step| _ = trailing.pull(flat(60.0 + 0.1 * f64::from(step), 0.0)));
    assert_within(trailing.at("p1"), pointer + flat(-angle.cos(), angle.sin()) * 50.0, 0.02);
    assert!(trailing.at("p0").norm() > 0.01, "the far end is towed as well");
}

#[test]
fn a_rigid_drag_takes_planes_and_lines_along() {
    let scene = Draft::space()
        .point("p", Vector::new(1.0, 2.0, 3.0))
        .plane("u", [1.0, 2.0, 3.0], [1.0, 1.0, 0.0])
        .point("q", Vector::new(2.0, 1.0, 9.0));
    let scene =
        scene.shape("axis", "Line(through: (2, 1, 9), along: (0, 0, 1))").hold("On('p', 'u')").hold("On('q', 'u')");
    let mut subject = scene.hold("On('q', 'axis')").open();
    subject.apply(Command::DragAs(DragMode::Rigid)).drag("p", Vector::new(11.0, 2.0, 5.0)).assert_holds();
    assert_at(subject.at("q"), Vector::new(12.0, 1.0, 11.0));
    assert_at(subject.pose("u").direction().unwrap(), polar(1.0, 45.0));
}

#[test]
fn a_chain_is_taken_up_link_by_link_and_does_not_spring_back() {
    let chain = chain(6, 40.0);
    let mut subject = chain.draft().open();
    // Two links reach 40 farther when straight.
    subject.grab("p6", Vector::zeros()).pull(flat(215.0, 0.0));
    (0..5).for_each(|at| assert_at(subject.points()[at], chain.places[at]));
    subject.pull(flat(500.0, 0.0));
    (0..=6).for_each(|at| assert_within(subject.points()[at], flat(200.0 + 50.0 * at as f64, 0.0), 1e-3));
    subject.pull(flat(480.0, 0.0));
    assert_within(subject.at("p0"), flat(200.0, 0.0), 1e-3);
    chain.assert_bars_hold(&subject.points());
}

#[test]
fn a_long_straight_chain_is_towed_as_a_whole() {
    let mut subject = chain(300, 0.0).draft().open();
    assert_within(subject.drag("p300", flat(15_400.0, 0.0)).at("p0"), flat(400.0, 0.0), 1e-3);
}

#[test]
fn a_long_slack_chain_goes_taut_and_its_far_end_moves_least() {
    let (slack, pointer) = (chain(200, 30.0), flat(10_500.0, 0.0));
    let mut subject = slack.draft().open();
    assert_at(subject.drag("p200", pointer).at("p0"), flat(500.0, 0.0));
    slack.assert_bars_hold(&subject.points());
    let mut pinned = Framework { pinned: 1, ..chain(40, 30.0) }.draft().open();
    assert_within(pinned.drag("p40", polar(3000.0, 10.0)).at("p40"), polar(2000.0, 10.0), 1e-4);
}

#[test]
fn an_arm_points_at_what_it_cannot_reach_and_keeps_its_elbow() {
    for side in [1.0, -1.0] {
        let mut arm = Framework { pinned: 1, ..chain(2, 40.0 * side) }.draft().open();
        assert_at(arm.drag("p2", polar(300.0, 40.0)).at("p2"), polar(100.0, 40.0));
        assert_at(arm.drag("p2", polar(150.0, 120.0)).at("p2"), polar(100.0, 120.0));
        let hand = polar(60.0, 120.0);
        assert_at(arm.reopened().drag("p2", hand).at("p1"), apex((Vector::zeros(), 50.0), (hand, 50.0), side));
    }
}

#[test]
fn a_point_on_a_circle_goes_round_and_not_across() {
    let mut subject =
        Draft::sketch().measure("turn", "0 deg").point("p", flat(30.0, 0.0)).segment("spoke", "origin", "p");
    subject = subject.bar("origin", "p", 30).hold("Angle('x_axis', 'spoke', 'turn')");
    let mut subject = subject.open();
    for degrees in [170.0, 340.0, 500.0] {
        subject.drag("p", polar(2000.0, degrees)).has(&[("turn", degrees)]);
    }
}

#[test]
fn a_coupler_point_descends_to_the_nearest_place_on_its_curve() {
    let linkage = FourBar { ground: 100.0, arm: 35.0, coupler: 95.0, rocker: 70.0 };
    let tip = |degrees| apex((polar(35.0, degrees), 55.0), (linkage.joint(degrees), 60.0), 1.0);
    let scene = linkage.draft(50.0).point("tip", tip(50.0)).bar("pin", "tip", 55).bar("joint", "tip", 60);
    let outward = (tip(100.001) - tip(99.999)).cross(&Vector::z()).normalize();
    for away in [0.0, 2.0, 40.0] {
        assert_within(
            scene.open().current("crank").drag("tip", tip(100.0) + outward * away).at("tip"),
            tip(100.0),
            1e-6,
        );
    }
}

#[test]
fn a_rocker_stops_at_the_end_of_its_swing_and_comes_back() {
    let linkage = FourBar { ground: 100.0, arm: 30.0, coupler: 90.0, rocker: 65.0 };
    let mut subject = linkage.draft(90.0).open();
    let stretched = apex((Vector::zeros(), 120.0), (flat(100.0, 0.0), 65.0), 1.0);
    assert_at(subject.current("crank").grab("joint", Vector::zeros()).pull(flat(180.0, 40.0)).at("joint"), stretched);
    subject.pull(linkage.joint(90.0)).has(&[("crank", 90.0)]);
}

#[test]
fn a_drag_stops_at_a_limit_says_so_and_comes_back() {
    let mut subject = slider(12.0, "measure: true").rule("stop", "Limit('reach <= 20 mm')").open();
    assert_at(subject.grab("end", Vector::zeros()).pull(flat(35.0, 0.0)).at("end"), flat(20.0, 0.0));
    assert!(subject.0.held_back().unwrap().0.contains("stop"));
    assert_at(subject.pull(flat(15.0, 4.0)).at("end"), flat(15.0, 0.0));
}

#[test]
fn a_drag_slides_along_limits_into_their_corner() {
    let scene = Draft::sketch()
        .param_with("x", "1 mm", "measure: true, max: '10'")
        .measure("y", "1 mm")
        .point("p", flat(1.0, 1.0));
    let mut subject =
        scene.hold("Coordinate('p', X, 'x')").hold("Coordinate('p', Y, 'y')").hold("Limit('x + y <= 15 mm')").open();
    subject.grab("p", Vector::zeros());
    for (pointer, reached) in
        [((30.0, 2.0), (10.0, 2.0)), ((30.0, 20.0), (10.0, 5.0)), ((10.0, 25.0), (0.0, 15.0)), ((3.0, 4.0), (3.0, 4.0))]
    {
        assert_at(subject.pull(flat(pointer.0, pointer.1)).at("p"), flat(reached.0, reached.1));
    }
}

#[test]
fn only_what_must_moves() {
    let triangle = Draft::sketch().point("a", flat(0.0, 0.0)).point("b", flat(40.0, 0.0)).point("c", flat(20.0, 30.0));
    let mut subject = triangle.segment("ac", "a", "c").segment("bc", "b", "c").open();
    assert_eq!(subject.drag("c", flat(33.0, 44.0)).points(), [flat(0.0, 0.0), flat(40.0, 0.0), flat(33.0, 44.0)]);

    let mut subject = Draft::sketch().rectangle(flat(0.0, 0.0), 40.0, 20.0).open();
    assert_eq!(
        subject.drag("c", flat(-10.0, 35.0)).points(),
        [flat(0.0, 0.0), flat(-10.0, 0.0), flat(-10.0, 35.0), flat(0.0, 35.0)]
    );
    assert_at(subject.drag("bottom", flat(77.0, 5.0)).at("b"), flat(-10.0, 5.0));
}

#[test]
fn dragging_what_cannot_move_changes_nothing() {
    let mut subject = hexagon().draft().open();
    let text = subject.text();
    assert_eq!(
        subject.drag("p4", flat(0.0, 0.0)).drag("p0", flat(5.0, 5.0)).drag("x_axis", flat(5.0, 5.0)).text(),
        text
    );
    assert_eq!(subject.0.undo_label(), None);
}

#[test]
fn a_drag_of_something_fixed_says_so() {
    let mut room = Subject::shipped("lean_to");
    for (name, pointer) in [("front", Vector::x() * 3500.0), ("eave", Vector::zeros())] {
        let (reason, _) = room.current(".").fix(name).grab(name, pointer).pull(pointer).0.held_back().unwrap();
        assert_eq!(reason, format!("{name} cannot follow, because {name} is locked"));
    }
}

#[test]
fn a_circle_grows_if_its_radius_is_free_and_otherwise_shifts() {
    let circle = |draft: Draft| draft.point("m", flat(10.0, 0.0)).circle("rim", "m", "r").open();
    circle(Draft::sketch().measure("r", "5 mm")).drag("rim", flat(10.0, 12.0)).has(&[("r", 12.0)]);
    assert_at(circle(Draft::sketch().param("r", "5 mm")).drag("rim", flat(10.0, 12.0)).at("m"), flat(10.0, 7.0));
}

#[test]
fn a_rounded_corner_stays_tangent() {
    let corner = Draft::sketch()
        .pin("a", flat(0.0, 0.0))
        .point("b", flat(30.0, 0.0))
        .point("m", flat(30.0, 10.0))
        .point("c", flat(40.0, 10.0));
    let corner = corner
        .point("d", flat(40.0, 50.0))
        .segment("floor", "a", "b")
        .segment("wall", "c", "d")
        .shape("bow", "Arc(center: 'm', from: 'b', to: 'c')");
    let corner = corner
        .hold("Horizontal('floor')")
        .hold("Vertical('wall')")
        .hold("Tangent('floor', 'bow')")
        .hold("Tangent('wall', 'bow')");
    let mut subject = corner.param("r", "10 mm").hold("Radius('bow', 'r')").open();
    assert_eq!(subject.freedoms(), 2);
    assert_at(subject.drag("d", flat(70.0, 60.0)).at("b"), flat(60.0, 0.0));
    let Pose::Arc { center, from, .. } = subject.fix("d").set("r", 25).pose("bow") else { panic!() };
    assert_at(center.coords, flat(45.0, 25.0));
    assert_near((from - center).norm(), 25.0);
}

#[test]
fn a_floating_loop_is_carried_as_one_rigid_part() {
    let mut floating = hexagon();
    floating.bars.push((0, 1));
    floating.pinned = 0;
    let mut subject = floating.draft().open();
    subject.grab("p4", Vector::zeros()).pull(flat(400.0, -300.0));
    assert_eq!(subject.loops(), []);
    assert_at(subject.at("p4"), flat(400.0, -300.0));
    let all_pairs = (0..6).flat_map(|a| (0..a).map(move |b| (a, b))).collect();
    Framework { bars: all_pairs, ..floating }.assert_bars_hold(&subject.points());
}

#[test]
fn a_rigid_part_swings_by_a_point_that_no_bar_ties_to_its_pivot() {
    for count in [5, 12, 600] {
        let (truss, turned) =
            (swinging_truss(count), |at: Vector| flat(0.8 * at.x - 0.6 * at.y, 0.6 * at.x + 0.8 * at.y));
        let mut subject = truss.draft().open();
        assert_eq!(subject.0.diagnose().freedoms, 1);
        subject.drag(&format!("p{}", count - 1), turned(truss.places[count - 1]));
        for (got, &drawn) in subject.points().into_iter().zip(&truss.places) {
            assert_within(got, turned(drawn), 1e-5);
        }
    }
}
