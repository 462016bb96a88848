//! Stored values need not hold.

use crate::support::models::{Framework, hexagon, pitch, slider, truss, truss_places};
use crate::support::{Draft, Subject, Vector, assert_at, assert_within, files_below, flat, in_project, jolt, polar};

fn edited_by_hand(from: &str, to: &str) -> Subject {
    let text = Subject::shipped("lean_to").text();
    assert!(text.contains(from));
    Subject::open(&text.replacen(from, to, 1))
}

#[test]
fn the_shipped_scenes_hold_and_are_saved_as_they_are() {
    for path in files_below(&in_project("scenes"), "ron") {
        let text = std::fs::read_to_string(&path).unwrap();
        let subject = Subject::open(&text);
        assert_eq!((subject.text(), subject.conflicts().len()), (text, 0));
        assert!(subject.0.solids().all(|id| subject.0.solid(id).body.is_ok()));
    }
}

#[test]
fn a_value_changed_by_hand_counts_as_set() {
    let mut deeper = edited_by_hand("\"depth\": (value: \"3000 mm\"", "\"depth\": (value: \"3.5 m\"");
    deeper.has(&[("depth", 3.5), ("pitch", pitch(3500.0, 2200.0, 3000.0)), ("floor_area", 14.0)]);
    assert_eq!(deeper.gave_way(), ["pitch"]);
    let mut steeper = edited_by_hand("14.93141717813755 deg", "45 deg");
    assert_eq!(steeper.has(&[("pitch", 45.0), ("back_height", 5200.0)]).gave_way(), ["back_height"]);
}

#[test]
fn a_stale_measure_or_a_misplaced_point_changes_no_parameter() {
    let text = Subject::shipped("lean_to").text();
    assert_eq!(edited_by_hand("12 m^2", "99 m^2").text(), text);
    let mut moved = edited_by_hand("(3000, -2000, 2200)", "(2900, -1800, 2300)");
    assert_eq!(moved.has(&[("depth", 3000.0), ("front_height", 2200.0)]).gave_way().len(), 0);
}

#[test]
fn a_value_beyond_its_limit_gives_way_and_a_fixed_one_conflicts() {
    assert_at(slider(30.0, "max: '20'").open().has(&[("reach", 20.0)]).at("end"), flat(20.0, 0.0));
    assert_eq!(slider(30.0, "max: '20', fixed: true").open().conflicts(), [["reach"]]);
}

#[test]
fn one_edit_gives_a_small_diff() {
    let mut room = Subject::shipped("lean_to");
    let before = room.text();
    let after = room.set("house.thickness", 365).text();
    let changed: Vec<&str> =
        after.lines().zip(before.lines()).filter(|(a, b)| a != b).map(|(line, _)| line.trim()).collect();
    assert_eq!(
        changed,
        [
            r#""thickness": (value: "365 mm", min: "50 mm"),"#,
            r#""inside": Plane(through: (-365, 0, 0), normal: (-1, 0, 0)),"#
        ]
    );
}

#[test]
fn things_stay_on_the_sides_they_were_drawn_on() {
    for written in ["\"19.5 mm\", ", "\"19.5 mm\", fixed: true"] {
        let subject = Subject::open(&truss(30).text().replace("\"10 mm\", ", written));
        subject.points().into_iter().zip(truss_places(30, 19.5)).for_each(|(got, want)| assert_at(got, want));
    }
}

#[test]
fn a_loose_drawing_is_mended_with_the_least_change() {
    let subject = Draft::sketch().point("a", flat(0.0, 0.0)).point("b", flat(10.0, 0.0)).bar("a", "b", 20).open();
    assert_at(subject.at("a"), flat(-5.0, 0.0));
    assert_at(subject.at("b"), flat(15.0, 0.0));
    let stacked = Draft::sketch().point("a", flat(0.0, 0.0)).point("b", flat(0.0, 0.0)).bar("a", "b", 20).open();
    assert!(((stacked.at("a") - stacked.at("b")).norm() - 20.0).abs() < 1e-9);
}

#[test]
fn a_hint_outranks_the_drawing() {
    for pinned in [0, 2] {
        let places = vec![flat(0.0, 0.0), flat(60.0, 0.0), flat(20.0, -30.0)];
        let triangle = Framework { places, bars: vec![(0, 1), (0, 2), (1, 2)], pinned, dimensions: 2 };
        assert_at(triangle.draft().hold("LeftTurn('p0', 'p1', 'p2')").open().at("p2"), flat(20.0, 30.0));
    }
}

#[test]
fn loops_come_back_from_rough_drawings() {
    let mut random = fastrand::Rng::with_seed(1);
    // Seven braces in a tree that touches every row and column are just enough for four by four cells.
    let places =
        (0..25).map(|at| flat(f64::from(at % 5), f64::from(at / 5)) * 80.0 + jolt(&mut random, 4.0, 2)).collect();
    let bars = (1..25).filter(|at| at % 5 < 4).map(|at| (at, at + 1)).chain((0..20).map(|at| (at, at + 5)));
    let grid = Framework {
        places,
        bars: bars.chain([1, 2, 5, 6, 12, 13, 18].map(|at| (at, at + 6))).collect(),
        pinned: 2,
        dimensions: 2,
    };
    let places = (0..6).map(|at| {
        polar(60.0, f64::from(at * 120 + at / 3 * 60))
            + Vector::z() * f64::from(at / 3 * 85)
            + jolt(&mut random, 6.0, 3)
    });
    let bars = vec![(3, 4), (4, 5), (5, 3), (3, 0), (3, 1), (4, 1), (4, 2), (5, 2), (5, 0)];
    let octahedron = Framework { places: places.collect(), bars, pinned: 3, dimensions: 3 };
    for (framework, seed) in [grid, octahedron].iter().flat_map(|framework| (0..10).map(move |seed| (framework, seed)))
    {
        let points = framework.drawn_roughly(4.0, seed).open().points();
        points.into_iter().zip(&framework.places).for_each(|(got, want)| assert_within(got, *want, 1e-7));
    }
}

#[test]
fn size_and_place_do_not_matter() {
    for (scale, shift) in [(1e-6, 0.0), (1e6, 0.0), (1.0, 1e7)] {
        let places: Vec<Vector> = hexagon().places.iter().map(|place| place * scale + flat(shift, shift)).collect();
        let subject = Framework { places: places.clone(), ..hexagon() }.drawn_roughly(0.05 * scale, 1).open();
        assert_within(subject.at("p4"), places[4], 1e-5 * scale);
        subject.assert_holds();
    }
}
