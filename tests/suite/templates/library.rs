//! The templates that are built in.

use std::f64::consts::PI;

use maquette::format::library;
use maquette::model::Model;
use maquette::model::scene::{Feature, Scene};

use crate::support::{Subject, Vector, assert_at};

fn instance(template: &str, unit: &str) -> Subject {
    let mut scene = Scene::default();
    scene.unit = unit.into();
    let feature = Feature::instance(scene.borrow(library(), template));
    scene.model.features.insert("it".into(), feature);
    Subject(Model::new(scene).unwrap())
}

#[test]
fn each_stands_on_its_own_in_any_unit() {
    let rib = |chord: f64| (160.0 * chord - 48.0 * 48.0 * PI) * 10.0;
    let tread = (900.0 * 900.0 - 6400.0) * PI * 25.0 / 360.0 * 50.0;
    let cases = [
        ("stairs", 16, 16.0 * 270.0 * 900.0 * 50.0),
        ("spiral_stairs", 17, 16.0 * tread + 6400.0 * PI * 2800.0),
        ("railing", 7, PI * (6.0 * 144.0 * 900.0 + 625.0 * 2000.0)),
        ("glazing_bars", 5, 5.0 * 40.0 * 60.0 * 2000.0),
        ("rib_array", 7, 7.0 * rib(600.0)),
        ("hole_row", 1, 30_000.0 - 5.0 * 160.0 * PI),
        ("circular_pattern", 6, 18_000.0),
    ];
    let offered = library().templates.iter().filter(|(_, template)| !template.about.is_empty());
    assert!(offered.map(|(name, _)| name.as_str()).eq(cases.map(|case| case.0)));
    for (name, count, volume) in cases {
        instance(name, "m").shows(count, volume * 1e-9);
        let mut subject = instance(name, "mm");
        assert!(subject.shows(count, volume).redundancies().is_empty(), "{name}: {:?}", subject.redundancies());
        subject.assert_holds();
    }
}

#[test]
fn a_railing_gains_posts_and_climbs_as_its_end_is_dragged_round() {
    let mut subject = instance("railing", "mm");
    subject.current("it").grab("it.to", Vector::x() * 2000.0);
    for (to, posts) in [
        ([2500.0, 0.0, 0.0], 8),
        ([0.0, 3000.0, 1000.0], 9),
        ([-600.0, 300.0, -200.0], 3),
        ([-3000.0, -4000.0, 900.0], 14),
    ] {
        let to = Vector::from(to);
        subject.pull(to).shows(posts + 1, PI * (posts as f64 * 144.0 * 900.0 + 625.0 * to.norm()));
        assert_at(subject.at(&format!("it.post[{}].foot", posts - 1)), to);
        let middle = subject.solid("it.rail").body.unwrap().centroid().unwrap().coords;
        assert!((middle - to / 2.0 - Vector::z() * 900.0).norm() < 1e-3, "{middle}");
    }
    assert_eq!(subject.apply(maquette::model::Command::Release).reopened().shown().0, 15);
}

#[test]
fn the_others_follow_their_ends_and_counts() {
    instance("glazing_bars", "mm").drag("it.to", Vector::new(3100.0, 0.0, 1000.0)).shows(7, 7.0 * 2400.0 * 1000.0);
    assert_eq!(instance("rib_array", "mm").drag("it.tip", Vector::new(3000.0, 500.0, 100.0)).shown().0, 9);
    let mut holes = instance("hole_row", "mm");
    holes.apply(maquette::model::Command::Retype(holes.0.find_parameter("it.holes").unwrap(), "3".into()));
    holes.has_solid("it.result", 30_000.0 - 480.0 * PI, 9).reopened().has_solid("it.result", 30_000.0 - 480.0 * PI, 9);
    let center = instance("circular_pattern", "mm").solid("it.copy[2].body").body.unwrap().centroid().unwrap();
    assert_at(center.coords, Vector::new(-45.0, 0.0, 5.0));
}
