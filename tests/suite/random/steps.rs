//! One big step against many small ones, where the motion is determined.

use super::for_seeds;
use crate::support::models::{FourBar, Framework, crank, hexagon};
use crate::support::{Draft, Subject, Vector, assert_at, assert_within, between, jolt};

/// Slides a value in one step and in many, which must end in the same place, also if they are stopped on the way.
#[track_caller]
fn assert_steps_agree(scene: &Draft, driver: &str, by: f64) {
    let run = |steps: i32| {
        let mut subject: Subject = scene.open();
        let start = subject.value(driver);
        let is_through =
            (1..=steps).all(|step| subject.slide(driver, start + by * f64::from(step) / f64::from(steps)).is_ok());
        (is_through, subject)
    };
    let ((at_once, big), (slowly, small)) = (run(1), run(300));
    assert_eq!(at_once, slowly);
    assert!((big.value(driver) - small.value(driver)).abs() < 1e-5);
    big.points()
        .into_iter()
        .zip(small.points())
        .for_each(|(a, b)| assert_within(a, b, if at_once { 1e-6 } else { 0.1 }));
}

#[test]
fn cranks_and_rockers_never_flip() {
    for_seeds(200, |random| {
        let [ground, coupler, rocker] = [(); 3].map(|()| between(random, 50.0, 100.0));
        // The longest crank that can turn right round, by Grashof's condition.
        let longest = (coupler + rocker - ground).min(ground - (coupler - rocker).abs());
        let linkage = FourBar { ground, arm: longest.min(49.0) * between(random, 0.3, 0.999), coupler, rocker };
        for step in [1, 30, 60, 90, 360] {
            let mut subject = linkage.draft(17.0).open();
            for degrees in (17 + step..=377).step_by(step).map(|degrees| degrees as f64) {
                subject.slide("crank", degrees).unwrap();
                assert_at(subject.at("joint"), linkage.joint(degrees));
            }
        }
    });
}

#[test]
fn linkages_of_dyads() {
    for_seeds(100, |random| {
        let mut scene = crank(10.0, 0.0).pin("q0", jolt(random, 100.0, 2));
        let mut joints: Vec<(String, Vector)> =
            ["pin", "q0"].map(|name| (name.to_owned(), scene.open().at(name))).to_vec();
        for at in 1..random.usize(2..8) {
            let (name, place) = (format!("q{at}"), jolt(random, 100.0, 2));
            random.shuffle(&mut joints);
            scene = joints[..2]
                .iter()
                .fold(scene.point(&name, place), |scene, (other, from)| scene.bar(other, &name, (place - from).norm()));
            joints.push((name, place));
        }
        assert_steps_agree(&scene, "crank", between(random, -400.0, 400.0));
    });
}

#[test]
fn loops_in_the_plane_and_in_space() {
    for_seeds(120, |random| {
        let platform = (6..12).map(|at| (at - 6, at)).chain((6..12).flat_map(|a| (6..a.min(9)).map(move |b| (a, b))));
        let (bars, pinned, dimensions): (Vec<_>, _, _) = match random.u8(..4) {
            0 => (hexagon().bars, 2, 2),
            1 => (vec![(0, 3), (1, 4), (2, 5), (3, 4), (4, 5), (5, 3)], 3, 2),
            2 => (vec![(3, 0), (3, 1), (4, 1), (4, 2), (5, 2), (5, 0), (3, 4), (4, 5), (5, 3)], 3, 3),
            _ => (platform.collect(), 6, 3),
        };
        let places = (0..=bars.iter().map(|bar| bar.0.max(bar.1)).max().unwrap())
            .map(|_| jolt(random, 100.0, dimensions))
            .collect();
        let whole = Framework { places, bars, pinned, dimensions };
        let (a, b) = whole.bars[0];
        let scene = Framework { bars: whole.bars[1..].to_vec(), ..whole.clone() }
            .draft()
            .param("leg", &format!("{} mm", whole.length((a, b))));
        assert_steps_agree(
            &scene.bar(&format!("p{a}"), &format!("p{b}"), "leg"),
            "leg",
            between(random, -0.3, 0.3) * whole.length((a, b)),
        );
    });
}
