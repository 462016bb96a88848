//! A drive goes on and on, and turns back at the ends of its range.

use maquette::model::{Command, Error, Rearrangement};

use super::{assert_close, mechanism};
use crate::support::models::{FourBar, crank, slider};
use crate::support::{Draft, Vector, apex, assert_at, assert_within, between, flat, polar};

/// Its arm swings until coupler and rocker lie in one line.
const ROCKER: FourBar = FourBar { ground: 100.0, arm: 60.0, coupler: 50.0, rocker: 40.0 };

fn angle_opposite(far: f64, [a, b]: [f64; 2]) -> f64 {
    ((a * a + b * b - far * far) / (2.0 * a * b)).acos().to_degrees()
}

fn joint(linkage: FourBar, degrees: f64, side: f64) -> Vector {
    apex((polar(linkage.arm, degrees), linkage.coupler), (flat(linkage.ground, 0.0), linkage.rocker), side)
}

#[test]
fn two_hundred_grashof_four_bars_turn_in_steps_of_any_size_without_a_flip() {
    let (mut random, mut count) = (fastrand::Rng::with_seed(8), 0);
    while count < 200 {
        let lengths = [(); 4].map(|()| between(&mut random, 10.0, 100.0));
        let (mut sorted, [ground, arm, coupler, rocker]) = (lengths, lengths);
        sorted.sort_by(f64::total_cmp);
        if sorted[0] + sorted[3] >= sorted[1] + sorted[2] || sorted[0] < ground.min(arm) {
            continue;
        }
        count += 1;
        let (linkage, start) = (FourBar { ground, arm, coupler, rocker }, between(&mut random, -180.0, 180.0));
        let [side, sense] = [(); 2].map(|()| if random.bool() { 1.0 } else { -1.0 });
        let draft = crank(arm, start).pin("bearing", flat(ground, 0.0)).point("joint", joint(linkage, start, side));
        let first = draft.bar("pin", "joint", coupler).bar("bearing", "joint", rocker).open();
        for step in [1, 30, 60, 90] {
            // In one gesture, and in an edit for each step.
            let (mut slid, mut set) = (first.clone(), first.clone());
            for degrees in (step..=360).step_by(step).map(|turned| start + sense * turned as f64) {
                slid.slide("crank", degrees).unwrap();
                for subject in [&slid, &*set.set("crank", degrees)] {
                    assert_within(subject.at("joint"), joint(linkage, degrees, side), 1e-6);
                }
            }
        }
    }
}

#[test]
fn a_rocker_turns_back_and_carries_on_along_the_other_branch() {
    let end = angle_opposite(90.0, [60.0, 100.0]);
    for step in [1.0, 17.0, 100.0, -45.0] {
        let mut subject = ROCKER.draft(30.0).open();
        subject.driven_by("crank", &[]);
        for count in 1..=(600.0 / f64::abs(step)) as i32 {
            let phase = (30.0 + end + step * f64::from(count)).rem_euclid(4.0 * end);
            let (degrees, side) = if phase < 2.0 * end { (phase - end, 1.0) } else { (3.0 * end - phase, -1.0) };
            assert_close(subject.drive(step).value("crank"), degrees, 1e-5);
            assert_within(subject.at("joint"), joint(ROCKER, degrees, side), 1e-4);
        }
        let cycle = subject.cycle(8);
        assert!(cycle.is_closed);
        assert_close(cycle.period, 4.0 * end, 1e-5);
    }
}

#[test]
fn a_rocker_keeps_its_way_after_a_pause_and_its_links_do_not_stretch() {
    let draft =
        crank(60.0, 30.0).param("coupler", "50 mm").pin("bearing", flat(100.0, 0.0)).point("joint", ROCKER.joint(30.0));
    let mut subject = draft.bar("pin", "joint", "coupler").bar("bearing", "joint", 40).open();
    let (text, end) = (subject.driven_by("crank", &[]).text(), angle_opposite(90.0, [60.0, 100.0]));
    subject.drive(end - 20.0).apply(Command::Release).drive(15.0).has(&[("coupler", 50.0)]);
    assert_within(subject.at("joint"), joint(ROCKER, end - 25.0, -1.0), 1e-4);
    subject.apply(Command::Release).assert_holds();
    assert_eq!(subject.apply(Command::Undo).apply(Command::Undo).text(), text);
    assert_at(subject.drive(200.0).apply(Command::Cancel).at("joint"), ROCKER.joint(30.0));
}

#[test]
fn the_drive_moves_to_the_rocker_and_the_crank_goes_right_round() {
    let linkage = FourBar { ground: 90.0, arm: 30.0, coupler: 100.0, rocker: 70.0 };
    let swing = angle_opposite(130.0, [90.0, 70.0]) - angle_opposite(70.0, [90.0, 70.0]);
    let plain = linkage.draft(90.0).measure("lean", "80 deg").segment("lever", "bearing", "joint");
    let plain = plain.hold("Angle('x_axis', 'lever', 'lean')").open();
    for (mut subject, drive, crank) in
        [(mechanism("coupler_curve"), "rocker.angle", "crank.angle"), (plain, "lean", "crank")]
    {
        subject.driven_by(drive, &[]);
        let mut last = 90.0;
        for _ in 0..14 {
            let degrees = subject.drive(swing / 7.0).value(crank);
            assert!(std::mem::replace(&mut last, degrees) < degrees);
            assert_within(subject.at("joint"), linkage.joint(degrees), 1e-6);
        }
        assert_close(last, 450.0, 1e-4);
    }
}

#[test]
fn a_loop_is_taken_through_its_dead_centres_too() {
    let mut circle = Draft::space().param("t", "0").measure("x", "1").hold("Equation('x * x + t * t = 1')").open();
    circle.driven_by("t", &[]);
    for (way, t, x) in [(1.4, 0.6, -0.8), (1.2, -0.6, -0.8), (0.8, -0.6, 0.8), (-1.0, -0.4, -0.84_f64.sqrt())] {
        assert_close(circle.drive(way).value("t"), t, 1e-6);
        assert_close(circle.value("x"), x, 1e-5);
    }
    let mut six_bar = mechanism("six_bar");
    let cycle = six_bar.driven_by("left_rocker.angle", &["crank.angle"]).cycle(40);
    let angles = Vec::from_iter(cycle.traces[0].states.iter().map(|state| state.position.x));
    assert!(cycle.is_closed && (angles.is_sorted() || angles.iter().rev().is_sorted()), "{angles:?}");
    assert_close((angles[40] - angles[0]).abs(), 360.0, 1e-3);
}

#[test]
fn at_an_end_stop_it_goes_back_the_way_it_came() {
    let mut subject = slider(12.0, "min: '10', max: '20'").open();
    subject.driven_by("reach", &[]);
    for (way, reach) in [(8.0, 20.0), (3.0, 17.0), (9.0, 12.0), (-4.0, 12.0), (41.0, 11.0)] {
        assert_within(subject.drive(way).at("end"), flat(reach, 0.0), 1e-5);
    }
    assert_close(subject.cycle(4).period, 20.0, 1e-5);
    assert!(!slider(12.0, "").open().driven_by("reach", &[]).cycle(4).is_closed);
}

#[test]
fn what_cannot_move_does_not_drive() {
    let mut subject = crank(30.0, 0.0).rule("wedged", "On('pin', 'x_axis')").open();
    assert!(matches!(subject.0.apply(Command::Drive(1.0)), Err(Error::Invalid(_))));
    let error = subject.driven_by("crank", &[]).0.apply(Command::Drive(10.0)).unwrap_err().to_string();
    assert!(error.contains("crank cannot drive on from 0 deg") && error.contains("wedged"), "{error}");
    assert!(ROCKER.draft(30.0).open().driven_by("crank", &[]).0.apply(Command::Drive(f64::NAN)).is_err());
}

#[test]
fn the_motion_follows_renaming_and_deleting() {
    let mut subject = mechanism("coupler_curve");
    let [crank, rocker] = ["crank", "rocker"].map(|name| subject.0.find(name).unwrap());
    let removal = subject.0.removal(&[rocker]).amendment;
    subject.apply(Command::Rearrange(Rearrangement::Rename(crank, "input".into()))).apply(Command::Amend(removal));
    assert!(subject.reopened().text().contains("motion: (drive: \"input.angle\", traces: [\"tip\"])"));
}

#[test]
fn a_dragged_point_keeps_to_its_path_where_that_crosses_itself() {
    // The middle of the coupler of this crossed linkage runs along Bernoulli's lemniscate, whose foci are the pivots.
    let lemniscate = |t: f64| flat(t.cos(), t.sin() * t.cos()) * (50.0 * 2_f64.sqrt() / (1.0 + t.sin().powi(2)));
    let (arm, start) = (50.0 * 2_f64.sqrt(), lemniscate(0.6));
    let end = apex((flat(-50.0, 0.0), arm), (start, 50.0), 1.0);
    let end = [end, apex((flat(-50.0, 0.0), arm), (start, 50.0), -1.0)]
        .into_iter()
        .find(|end| {
            ((2.0 * start - end - flat(50.0, 0.0)).norm() - arm).abs() < 1e-6
                && (end - start + flat(50.0, 0.0)).norm() > 1.0
        })
        .unwrap();
    let pivots = Draft::sketch().pin("left", flat(-50.0, 0.0)).pin("right", flat(50.0, 0.0));
    let draft = pivots.point("a", end).point("b", 2.0 * start - end).point("pen", start).segment("coupler", "a", "b");
    let mut subject =
        draft.bar("left", "a", arm).bar("right", "b", arm).bar("a", "b", 100).hold("Midpoint('pen', 'coupler')").open();
    subject.grab("pen", start);
    for t in (13..=55).map(|step| f64::from(step) * 0.05) {
        // Near the crossing, this is nearer to the other stretch.
        let beside = Vector::z().cross(&(lemniscate(t + 1e-5) - lemniscate(t - 1e-5))).normalize() * 6.0;
        assert_within(subject.pull(lemniscate(t) + beside).at("pen"), lemniscate(t), 1e-3);
    }
}

#[test]
fn a_joint_follows_the_pointer_whatever_is_current() {
    let linkage = FourBar { ground: 90.0, arm: 30.0, coupler: 100.0, rocker: 70.0 };
    for mut subject in [mechanism("coupler_curve"), linkage.draft(90.0).open().driven_by("crank", &[]).clone()] {
        assert_within(subject.drag("pin", polar(80.0, 150.0)).at("joint"), linkage.joint(150.0), 1e-4);
    }
}

#[test]
fn the_other_assemblies_are_found_with_the_drive_where_it_is() {
    let (solutions, _) = mechanism("coupler_curve").solutions(100);
    let linkage = FourBar { ground: 90.0, arm: 30.0, coupler: 100.0, rocker: 70.0 };
    for side in [1.0, -1.0] {
        let alike = solutions.iter().filter(|it| (it.at("joint") - joint(linkage, 90.0, side)).norm() < 1e-6);
        assert_eq!(alike.count(), 2);
    }
    assert_eq!(solutions.len(), 4);
    assert!(solutions.into_iter().all(|mut it| it.drive(360.0).value("crank.angle").round() == 450.0));
}
