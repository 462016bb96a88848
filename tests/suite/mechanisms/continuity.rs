//! Edits are continuous motions, whatever the size of their steps.

use crate::support::models::{FourBar, crank, jansen, jansen_joint, slider, truss, truss_places};
use crate::support::{Draft, Vector, assert_at, assert_within, flat, polar};

const PARALLELOGRAM: FourBar = FourBar { ground: 100.0, arm: 40.0, coupler: 100.0, rocker: 40.0 };

/// Turns a crank from 30 degrees once round, in steps of several sizes.
#[track_caller]
fn assert_turns(scene: &Draft, joint: &str, place: impl Fn(f64) -> Vector) {
    for steps in [360, 12, 3, 1] {
        let mut subject = scene.open();
        for degrees in (1..=steps).map(|step| 30.0 + 360.0 * f64::from(step) / f64::from(steps)) {
            subject.slide("crank", degrees).unwrap();
            assert_within(subject.at(joint), place(degrees), if degrees % 180.0 == 0.0 { 1e-3 } else { 1e-7 });
        }
    }
}

#[test]
fn jansens_leg_walks() {
    assert_turns(&jansen(30.0), "foot", |degrees| jansen_joint("foot", degrees));
}

#[test]
fn a_parallelogram_runs_through_its_dead_centres() {
    assert_turns(&PARALLELOGRAM.draft(30.0), "joint", |degrees| flat(100.0, 0.0) + polar(40.0, degrees));
}

#[test]
fn a_rhombus_runs_over_its_own_pivot() {
    let rhombus = FourBar { arm: 100.0, rocker: 100.0, ..PARALLELOGRAM };
    assert_turns(&rhombus.draft(30.0), "joint", |degrees| flat(100.0, 0.0) + polar(100.0, degrees));
}

#[test]
fn a_near_parallelogram_turns_back_where_the_true_one_runs_through() {
    let near = FourBar { rocker: 40.001, ..PARALLELOGRAM };
    assert_turns(&near.draft(30.0), "joint", |degrees| near.joint(degrees));
    FourBar { rocker: 39.999, ..PARALLELOGRAM }.draft(30.0).open().refusal("crank", 270);
}

#[test]
fn a_loop_tells_a_dead_centre_from_a_near_miss() {
    // The lines x = t and x = -t cross, and the hyperbola between them turns back.
    for (gap, end) in [(0.0, -0.77), (1e-6, (0.77_f64 * 0.77 + 1e-6).sqrt())] {
        let scene = Draft::space().param("t", "1").measure("x", "1").hold(&format!("Equation('x * x = t^2 + {gap}')"));
        scene.open().set("t", -0.77).has(&[("x", end)]);
    }
}

#[test]
fn a_third_parallel_crank_is_redundant_and_still_turns() {
    let third =
        PARALLELOGRAM.draft(30.0).pin("foot", flat(50.0, 60.0)).point("head", flat(50.0, 60.0) + polar(40.0, 30.0));
    let third = third.bar("foot", "head", 40).bar("pin", "head", 6100_f64.sqrt()).bar("joint", "head", 6100_f64.sqrt());
    assert_turns(&third, "head", |degrees| flat(50.0, 60.0) + polar(40.0, degrees));
}

#[test]
fn a_hint_turns_a_parallelogram_back_on_its_dead_centre() {
    let hinted = PARALLELOGRAM.draft(30.0).hold("LeftTurn('pin', 'bearing', 'joint')");
    assert_at(hinted.open().set("crank", 250).at("joint"), PARALLELOGRAM.joint(250.0));
}

#[test]
fn the_way_on_from_a_dead_centre_survives_saving() {
    for (rest, end) in [(180.0, 215.0), (180.0, 150.0), (360.0, 400.0)] {
        let mut subject = PARALLELOGRAM.draft(30.0).open();
        let mut reopened = subject.set("crank", rest).reopened();
        assert_eq!(reopened.text(), subject.text());
        for subject in [&mut subject, &mut reopened] {
            assert_at(subject.set("crank", end).at("joint"), flat(100.0, 0.0) + polar(40.0, end));
            assert!(!subject.text().contains("came_from"));
        }
    }
}

#[test]
fn a_rocker_cannot_be_turned_round_even_to_where_it_could_be() {
    let mut subject = FourBar { ground: 100.0, arm: 60.0, coupler: 50.0, rocker: 40.0 }.draft(30.0).open();
    assert_eq!(subject.refusal("crank", 390), ["origin_pin", "drive", "pin_joint", "bearing_joint"]);
    subject.slide("crank", 390.0).unwrap_err();
    let stretched =
        ((60.0_f64.powi(2) + 100.0_f64.powi(2) - 90.0_f64.powi(2)) / (2.0 * 60.0 * 100.0)).acos().to_degrees();
    subject.has(&[("crank", stretched)]);
}

#[test]
fn a_crank_drives_a_slider_and_the_slider_the_crank() {
    let stroke = |degrees: f64| polar(30.0, degrees).x + (8100.0 - polar(30.0, degrees).y.powi(2)).sqrt();
    let engine =
        crank(30.0, 30.0).measure("travel", "0 mm").point("piston", flat(stroke(30.0), 0.0)).bar("pin", "piston", 90);
    let engine = engine.hold("On('piston', 'x_axis')").hold("Coordinate('piston', X, 'travel')");
    assert_turns(&engine, "piston", |degrees| flat(stroke(degrees), 0.0));
    engine.open().set("travel", stroke(140.0)).has(&[("crank", 140.0)]).refusal("travel", 59);
}

#[test]
fn a_crank_in_space_drives_a_slider() {
    let scene = Draft::space()
        .param("reach", "0 mm")
        .point("pin", Vector::new(0.0, 25.0, 0.0))
        .point("slider", Vector::new(40.0, 5.0, 90.0));
    let scene = scene
        .shape("rail", "Line(through: (40, 5, 0), along: (0, 0, 1), fixed: true)")
        .hold("On('slider', 'rail')")
        .bar("pin", "slider", 100);
    let mut subject =
        scene.hold("On('pin', 'xy')").bar("origin", "pin", 25).hold("Offset('yz', 'pin', 'reach')").open();
    assert_at(
        subject.set("reach", -15).at("slider"),
        Vector::new(40.0, 5.0, (1e4_f64 - 55.0 * 55.0 - 15.0 * 15.0).sqrt()),
    );
}

#[test]
fn no_triangle_of_a_truss_flips_on_a_jump() {
    for chord in [0.3, 19.9] {
        for (got, want) in truss(30).open().set("chord", chord).points().into_iter().zip(truss_places(30, chord)) {
            assert_at(got, want);
        }
    }
    assert_eq!(truss(6).open().refusal("chord", 25), ["p0_p2", "p1_p2"]);
}

#[test]
fn a_triangle_laid_flat_opens_to_the_side_it_came_from() {
    let mut subject = truss(3).open();
    assert_at(subject.set("chord", 20).reopened().set("chord", 10).at("p2"), flat(10.0, 0.0));
}

#[test]
fn a_distance_keeps_its_side_even_through_zero() {
    let ledge = slider(25.0, "").point("ledge", flat(22.0, 0.0)).hold("On('ledge', 'x_axis')").bar("end", "ledge", 3);
    assert_at(ledge.open().set("reach", 5).at("ledge"), flat(2.0, 0.0));
    assert_at(slider(25.0, "").open().set("reach", 0).set("reach", 7).at("end"), flat(7.0, 0.0));

    let below = Draft::space().param("gap", "5 mm").point("p", Vector::new(1.0, 2.0, -5.0)).bar("p", "xy", "gap");
    assert_at(below.open().set("gap", 0).set("gap", 9).at("p"), Vector::new(1.0, 2.0, -9.0));
    assert_eq!(below.open().refusal("gap", -1), ["p_xy"]);
}

#[test]
fn a_belts_length_moves_a_pulley() {
    // After Rosendahl and Berling, figure 5.
    let pulleys = Draft::sketch()
        .param("span", "60 mm")
        .point("far", flat(61.0, 0.0))
        .circle("big", "origin", "20")
        .circle("small", "far", "10");
    let belt = pulleys
        .point("from", flat(3.0, 20.0))
        .point("to", flat(62.0, 10.0))
        .segment("belt", "from", "to")
        .bar("from", "to", "span");
    let rules = [
        "On('from', 'big')",
        "On('to', 'small')",
        "Tangent('belt', 'big')",
        "Tangent('belt', 'small')",
        "On('far', 'x_axis')",
    ];
    let mut subject = rules.into_iter().fold(belt, Draft::hold).open();
    assert_eq!((subject.freedoms(), subject.redundancies().len()), (0, 0));
    assert_at(subject.set("span", 240).at("far"), flat(240_f64.hypot(10.0), 0.0));
    assert!(subject.at("from").y > 0.0 && subject.at("to").y > 0.0);
}

#[test]
fn a_deep_truss_needs_no_deep_stack() {
    let work = || {
        let mut subject = truss(20_000).open();
        assert_eq!(subject.freedoms(), 0);
        assert_within(subject.set("chord", 11).at("p19999"), truss_places(20_000, 11.0)[19_999], 1e-3);
    };
    std::thread::Builder::new().stack_size(256 << 10).spawn(work).unwrap().join().unwrap();
}
