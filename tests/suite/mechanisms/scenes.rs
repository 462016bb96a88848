//! The shipped mechanisms, against closed forms and what they conserve.

use nalgebra::{Matrix2, Vector2};

use super::{assert_close, mechanism};
use crate::support::models::{FourBar, jansen_joint};
use crate::support::{Subject, Vector, apex, assert_within, files_below, flat, in_project, polar};

/// Drives a scene through so much in steps of several sizes, and has each state checked with the way that it has come.
fn run(name: &str, way: f64, check: impl Fn(&Subject, f64)) {
    let first = mechanism(name);
    for steps in [72, 7, 1] {
        let mut subject = first.clone();
        (1..=steps)
            .for_each(|step| check(subject.drive(way / f64::from(steps)), way * f64::from(step) / f64::from(steps)));
        check(&subject.apply(maquette::model::Command::Release).reopened(), way);
    }
}

#[test]
fn each_says_nothing_twice_and_runs_without_a_collision() {
    for path in files_below(&in_project("scenes/mechanisms"), "ron") {
        let name = path.file_stem().unwrap().to_str().unwrap();
        let (subject, cycle) = (mechanism(name), mechanism(name).cycle(151));
        assert_eq!(subject.redundancies(), [[""; 0]; 0], "{name}");
        assert_eq!(Vec::from_iter(cycle.collisions.iter().map(|it| cycle.in_words(it))), [""; 0], "{name}");
        assert_eq!(cycle.is_closed, name != "pin_and_lever", "{name}");
    }
}

#[test]
fn the_coupler_curve_is_where_its_circles_meet() {
    run("coupler_curve", 400.0, |subject, way| {
        let joint = FourBar { ground: 90.0, arm: 30.0, coupler: 100.0, rocker: 70.0 }.joint(90.0 + way);
        assert_within(subject.at("tip"), apex((polar(30.0, 90.0 + way), 60.0), (joint, 60.0), 1.0), 1e-7);
        let middle = (joint + polar(30.0, 90.0 + way)) / 2.0 + Vector::z() * 7.0;
        assert_within(subject.solid("coupler.body").body.unwrap().centroid().unwrap().coords, middle, 1e-2);
    });
}

#[test]
fn jansens_foot_is_where_his_numbers_put_it() {
    run("jansen_leg", 400.0, |subject, way| {
        assert_within(subject.at("foot"), 3.0 * jansen_joint("foot", 90.0 + way), 1e-7)
    });
}

#[test]
fn the_six_bar_keeps_its_lengths_and_its_assembly() {
    let first = mechanism("six_bar");
    assert_eq!(first.clone().drive(1.0).loops().len(), 1);
    run("six_bar", 360.0, |subject, way| {
        assert_within(subject.at("pin"), polar(20.0, 90.0 + way), 1e-7);
        for (a, b) in [("pin", "p"), ("left", "q"), ("right", "r"), ("p", "q"), ("q", "r"), ("r", "p")] {
            assert_close(subject.apart(a, b), first.apart(a, b), 1e-7);
        }
        // Its three links would meet in one point before it could go over to another assembly.
        let hand = |it: &Subject| {
            let lines = [("pin", "p"), ("left", "q"), ("right", "r")]
                .map(|(a, b)| (it.at(a) + Vector::z()).cross(&(it.at(b) + Vector::z())));
            lines[0].cross(&lines[1]).dot(&lines[2]).signum()
        };
        assert_eq!(hand(subject), hand(&first));
        if way == 360.0 {
            assert_within(subject.at("q"), first.at("q"), 1e-6);
        }
    });
}

/// How far a Geneva wheel has turned when its crank is so far past the line of centres, in degrees.
fn geneva(slots: f64, crank: f64) -> f64 {
    let (rounds, throw) = ((crank / 360.0).round(), (180.0 / slots).to_radians().sin());
    let within = (crank - 360.0 * rounds).clamp(180.0 / slots - 90.0, 90.0 - 180.0 / slots).to_radians();
    -(rounds * 360.0 / slots + (throw * within.sin()).atan2(1.0 - throw * within.cos()).to_degrees())
}

#[test]
fn the_geneva_counter_steps_as_its_formula_says() {
    run("geneva_counter", 3250.0, |subject, way| {
        let first = geneva(4.0, 180.0 + way) + 90.0;
        assert_close(subject.value("first.turn"), first, 1e-5);
        assert_close(subject.value("second.turn"), geneva(4.0, first + 90.0) + 90.0, 1e-5);
    });
    assert_close(mechanism("geneva_counter").cycle(1).period, 16.0 * 360.0, 1e-6);
    assert_close(
        mechanism("geneva_counter").set("first.angle", -1700).value("first.turn"),
        geneva(4.0, -1700.0) + 90.0,
        1e-5,
    );
}

#[test]
fn the_gear_train_stays_in_step() {
    run("gear_train", 100.0, |subject, way| {
        assert_close(subject.value("gears.other_angle"), 187.5 - way * 16.0 / 24.0, 1e-7);
        assert_within(subject.at("rack.middle"), flat(210.0 - 32.0 * (way * 4.0 / 9.0).to_radians(), -32.0), 1e-7);
    });
}

/// The forces of two bars at a joint that balance a third force. Tension pulls toward their other ends.
fn balance(subject: &Subject, joint: &str, ends: [&str; 2], force: Vector2<f64>) -> [(f64, Vector2<f64>); 2] {
    let ways =
        ends.map(|end| (subject.at(&format!("truss.{end}")) - subject.at(&format!("truss.{joint}"))).xy().normalize());
    let sizes = Matrix2::from_columns(&ways).lu().solve(&-force).unwrap();
    [0, 1].map(|at| (sizes[at], ways[at] * sizes[at]))
}

fn assert_method_of_joints(subject: &Subject) {
    let (load, ridge) =
        (polar(subject.value("load"), subject.value("load_angle")).xy(), subject.at("truss.ridge").xy());
    let lift = Vector2::y() * -ridge.perp(&load) / subject.at("truss.rolling").x;
    let [left_rafter, left_tie] = balance(subject, "pinned", ["ridge", "knot"], -load - lift);
    let [right_rafter, right_tie] = balance(subject, "rolling", ["ridge", "knot"], lift);
    let [post, _] = balance(subject, "knot", ["ridge", "rolling"], -left_tie.1);
    let forces = [
        ("left_rafter", left_rafter),
        ("left_tie", left_tie),
        ("right_rafter", right_rafter),
        ("right_tie", right_tie),
        ("post", post),
    ];
    forces.into_iter().for_each(|(name, force)| assert_close(subject.value(name), force.0, 1e-6));
    assert_close(subject.value("lift"), lift.y, 1e-6);
}

#[test]
fn the_cremona_diagram_agrees_with_the_method_of_joints() {
    // The forces change their signs as the load swings past the pinned bearing.
    run("roof_truss", 190.0, |subject, _| assert_method_of_joints(subject));
    let (first, mut subject) = (mechanism("roof_truss"), mechanism("roof_truss"));
    for (joint, to) in [("knot", flat(3000.0, -900.0)), ("ridge", flat(5000.0, 2500.0)), ("rolling", flat(9000.0, 0.0))]
    {
        let joint = format!("truss.{joint}");
        assert_within(subject.current("truss").drag(&joint, to).at(&joint), to, 1e-6);
        subject.has(&[("load", first.value("load")), ("load_angle", first.value("load_angle"))]);
        assert_method_of_joints(&subject);
    }
    assert_method_of_joints(subject.current("arrow").set("load", 25));
    assert_within(subject.at("truss.ridge"), flat(5000.0, 2500.0), 1e-6);
}

#[test]
fn the_spherical_four_bar_follows_spherical_trigonometry() {
    let [crank, coupler, rocker, ground] = [25.0, 75.0, 55.0, 70.0].map(f64::to_radians);
    let opposite = |far: f64, a: f64, b: f64| ((far.cos() - a.cos() * b.cos()) / (a.sin() * b.sin())).acos();
    run("spherical_four_bar", 400.0, |subject, way| {
        let input = (90.0 + way).to_radians();
        let diagonal = (crank.cos() * ground.cos() + crank.sin() * ground.sin() * input.cos()).acos();
        let to_pin = (crank.sin() * input.sin() / diagonal.sin()).asin();
        assert_close(subject.value("swing"), -(to_pin + opposite(coupler, diagonal, rocker)).to_degrees(), 1e-6);
    });
}

#[test]
fn the_spatial_slider_is_where_the_rod_meets_its_line() {
    let (start, along) = (mechanism("spatial_slider").at("beside"), Vector::new(2.0, 1.0, 2.0) / 3.0);
    run("spatial_slider", 400.0, |subject, way| {
        let apart = start - polar(30.0, 90.0 + way) - Vector::z() * 20.0;
        let travel = (apart.dot(&along).powi(2) - apart.norm_squared() + 130.0 * 130.0).sqrt() - apart.dot(&along);
        assert_within(subject.at("ball"), start + along * travel, 1e-6);
        assert_close(subject.value("guide.travel"), travel, 1e-6);
    });
}

#[test]
fn the_stewart_platform_takes_the_pose_that_its_legs_were_measured_in() {
    let (first, mut subject) = (mechanism("stewart_platform"), mechanism("stewart_platform"));
    let pose = nalgebra::Isometry3::new(Vector::new(8.0, -18.0, 5.0), Vector::new(-0.06, 0.04, 0.1));
    let moved = |name: &str| (pose * nalgebra::Point3::from(first.at(name))).coords;
    for leg in 1..=6 {
        subject.set(
            &format!("leg{leg}"),
            (moved(&format!("deck.top{leg}")) - first.at(&format!("base.foot{leg}"))).norm(),
        );
    }
    assert_within(subject.at("deck.tool"), moved("deck.tool"), 1e-6);
    run("stewart_platform", 100.0, |subject, _| {
        for leg in 2..=6 {
            assert_close(
                subject.apart(&format!("deck.top{leg}"), &format!("base.foot{leg}")),
                first.value("leg1"),
                1e-6,
            );
        }
    });
}

#[test]
fn what_is_current_neither_holds_the_deck_nor_bends_the_truss() {
    let mut platform = mechanism("stewart_platform");
    let pointer = platform.at("deck.tool") + Vector::new(12.0, 5.0, -4.0);
    assert_within(platform.current("deck").drag("deck.tool", pointer).at("deck.tool"), pointer, 1e-6);
    let mut roof = mechanism("roof_truss");
    assert_within(roof.current("truss").drive(20.0).at("truss.ridge"), Vector::new(3500.0, 3200.0, 0.0), 1e-9);
}
