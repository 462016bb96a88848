//! What is recorded of a cycle.

use std::f64::consts::FRAC_PI_2;

use super::{assert_close, mechanism};
use crate::support::models::crank;
use crate::support::{Desk, Draft, assert_within, flat, polar};

#[test]
fn a_piston_has_the_speed_and_acceleration_of_the_textbook() {
    let engine =
        crank(30.0, 0.0).measure("stroke", "120 mm").point("piston", flat(120.0, 0.0)).bar("pin", "piston", 90);
    let mut subject = engine.hold("On('piston', 'x_axis')").hold("Coordinate('piston', X, 'stroke')").open();
    let (cycle, spin) = (subject.driven_by("crank", &["pin", "stroke"]).cycle(24), FRAC_PI_2);
    assert_eq!((cycle.is_closed, cycle.samples.len(), cycle.rate), (true, 25, 90.0));
    for (at, sample) in cycle.samples.iter().enumerate() {
        let [pin, piston] = [0, 1].map(|trace| cycle.traces[trace].states[at]);
        assert_close(sample.drive, 15.0 * at as f64, 1e-9);
        assert_within(pin.velocity.unwrap(), polar(30.0 * spin, sample.drive + 90.0), 1e-5);
        assert_within(pin.acceleration.unwrap(), polar(-30.0 * spin * spin, sample.drive), 1e-3);
        let (sin, cos) = sample.drive.to_radians().sin_cos();
        let root = (8100.0 - 900.0 * sin * sin).sqrt();
        let bend = -30.0 * cos - 900.0 * (cos * cos - sin * sin) / root - (900.0 * sin * cos).powi(2) / root.powi(3);
        assert_close(piston.position.x, 30.0 * cos + root, 1e-8);
        assert_close(piston.velocity.unwrap().x, spin * (-30.0 * sin - 900.0 * sin * cos / root), 1e-5);
        assert_close(piston.acceleration.unwrap().x, spin * spin * bend, 1e-3);
    }
}

/// A bar of 100 by 10 by 10 turns about the middle of its lower left edge, from the x axis on.
fn sweeping(blocks: &[(&str, [f64; 3], [f64; 3])]) -> Vec<String> {
    let arm = Draft::space().param("turn", "0 deg").shape("frame", "Placed(on: 'xy', turn: 'turn')");
    let arm = arm
        .block("blank", [0.0, -5.0, 0.0], [100.0, 10.0, 10.0])
        .solid("arm", "Carried(of: 'blank', from: 'xy', to: 'frame')");
    let mut subject = blocks.iter().fold(arm, |draft, &(name, at, size)| draft.block(name, at, size)).open();
    let cycle = subject.driven_by("turn", &[]).cycle(360);
    assert_within(
        subject.drive(90.0).solid("arm").body.unwrap().centroid().unwrap().coords,
        [0.0, 50.0, 5.0].into(),
        1e-9,
    );
    cycle.collisions.iter().map(|it| cycle.in_words(it)).collect()
}

#[test]
fn solids_that_run_into_each_other_are_flagged_and_those_that_touch_or_are_joined_are_not() {
    let (floor, hub) =
        (("floor", [-200.0, -200.0, -10.0], [400.0, 400.0, 10.0]), ("hub", [-3.0, -3.0, 0.0], [6.0, 6.0, 20.0]));
    assert_eq!(sweeping(&[floor, hub]), [""; 0]);
    // The corners at (10, 50) and (-10, 50) are met by the sides of the bar.
    let half = (10_f64.atan2(50.0) + (5.0 / 10_f64.hypot(50.0)).asin()).to_degrees();
    let (from, to) = ((90.0 - half).ceil(), (90.0 + half).floor());
    let post = ("post", [-10.0, 50.0, 0.0], [20.0, 20.0, 30.0]);
    assert_eq!(sweeping(&[floor, post]), [format!("arm and post collide, with turn from {from} to {to} deg")]);
    // It is wholly within the bar at 180 degrees.
    assert_eq!(
        sweeping(&[("crumb", [-51.0, -1.0, 4.0], [2.0; 3])]),
        ["arm and crumb collide, with turn from 173 to 187 deg"]
    );
}

#[test]
fn links_on_one_level_collide_where_those_on_two_pass() {
    let mut subject = mechanism("coupler_curve");
    let cycle = subject.retype("crank_pivot.height", 12.0).cycle(90);
    let pairs = Vec::from_iter(cycle.collisions.iter().map(|it| it.solids.clone().map(|path| path.to_string())));
    assert!(pairs.contains(&["crank_pivot.body".into(), "coupler.body".into()]), "{pairs:?}");
}

#[test]
fn the_command_line_writes_a_table() {
    let desk = Desk::new();
    let run = desk.run("drive scenes/four_bar.ron --by crank --trace pin --rate -180 --samples 4");
    let lines = Vec::from_iter(run.out.lines());
    assert!(
        lines[0].starts_with("time (s),crank (deg),pin x (mm),pin y (mm),pin z (mm),pin velocity x (mm/s),"),
        "{}",
        run.out
    );
    assert!(lines[0].ends_with("pin acceleration z (mm/s^2),collisions") && lines.len() == 6);
    let numbers = lines[2].split(',').filter_map(|cell| cell.parse::<f64>().ok());
    let pi = 2.0 * FRAC_PI_2;
    let wanted = [0.5, 0.0, 30.0, 0.0, 0.0, 0.0, -30.0 * pi, 0.0, -30.0 * pi * pi, 0.0, 0.0];
    assert_eq!(numbers.zip(wanted).inspect(|&(got, want)| assert_close(got, want, 1e-2)).count(), 11);
    for (line, status, words) in [
        ("drive scenes/four_bar.ron", 2, "--by"),
        ("drive scenes/four_bar.ron --by crnk", 2, "crank"),
        ("drive scenes/four_bar.ron --by crank --rate 0", 2, "zero"),
        ("drive scenes/four_bar.ron --by crank --measure arm", 2, "neither a point nor a parameter"),
        ("drive scenes/four_bar.ron --by crank -o out.txt", 2, ".csv"),
        ("drive scenes/four_bar.ron --by crank --fix tip", 1, "cannot drive"),
    ] {
        let run = desk.run(line);
        assert!(run.status == status && run.said.contains(words), "{line}: {}", run.said);
    }
}
