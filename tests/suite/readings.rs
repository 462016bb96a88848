//! Measures that are read off solids.

use std::time::Duration;

use maquette::format::parse_scene;
use maquette::model::{Command, Model};

use crate::support::{Draft, Vector};

/// A steel bar of `long` by 20 by 30 from the origin, and a cube of 10 that starts at x = 100.
fn bench() -> Draft {
    let bar = Draft::space().param("long", "50 mm").solid("bar", "Box(at: 'origin', size: ('long', '20', '30'))");
    bar.entry("materials", "bar", "(density: 8000)").block("cube", [100.0, 5.0, 5.0], [10.0; 3])
}

#[test]
fn size_mass_centre_and_clearance_are_read_and_feed_equations() {
    let scene = (bench().param_with("volume", "0 cm^3", "reads: Volume('bar')"))
        .param_with("area", "0 cm^2", "reads: Area('bar')")
        .param_with("mass", "0 kg", "reads: Mass('bar')")
        .param_with("middle", "0 mm", "reads: Center('bar', X)")
        .param_with("gap", "0 mm", "reads: Clearance('bar', 'cube')")
        .param("twice", "2 * mass")
        .point("mark", Vector::zeros())
        .hold("Coordinate('mark', X, 'middle')");
    let mut subject = scene.open();
    subject.has(&[("volume", 30.0), ("area", 62.0), ("mass", 0.24), ("middle", 25.0), ("gap", 50.0), ("twice", 0.48)]);
    subject.set("long", 80).has(&[("volume", 48.0), ("gap", 20.0), ("twice", 0.768)]).assert_holds();
    assert!((subject.at("mark").x - 40.0).abs() < 1e-9);
    subject.slide("long", 90.0).unwrap();
    subject.has(&[("gap", 10.0)]).apply(Command::Cancel).has(&[("gap", 20.0)]);
    subject.set("long", 105).has(&[("gap", 0.0)]).set("long", 200).has(&[("gap", 0.0)]);
    subject.apply(Command::Undo).has(&[("volume", 63.0), ("twice", 1.008)]);
    assert!(subject.try_set("volume", 5).unwrap_err().to_string().contains("read off the model"));
    assert!(!subject.text().contains("reads: Volume(\"bar\"), fixed") && subject.text().contains("\"63 cm^3\""));
}

#[test]
fn a_limit_on_a_reading_or_a_solid_that_chases_its_own_is_a_conflict() {
    let mut subject = bench().param_with("mass", "0 kg", "max: '0.3 kg', reads: Mass('bar')").open();
    assert!(subject.conflicts().is_empty());
    assert_eq!(subject.set("long", 100).conflicts(), [["mass"]]);
    assert!(subject.set("long", 60).conflicts().is_empty());

    let scene = Draft::space().param_with("middle", "1 mm", "reads: Center('bar', X)");
    let subject = scene.solid("bar", "Box(at: 'origin', size: ('3 * middle', '1', '1'))").open();
    assert_eq!(subject.conflicts(), [["middle"]]);
}

#[test]
fn a_reading_needs_a_solid_and_a_unit_that_fits() {
    let cases = [
        ("0 mm", "Volume('bar')", "like \"0 cm^3\""),
        ("0 kg", "Mass('cube')", "cube has no density"),
        ("0 mm", "Clearance('bar', 'long')", "not a solid"),
    ];
    for (value, reading, cause) in cases {
        let text = bench().param_with("it", value, &format!("reads: {reading}")).text();
        let fault = Model::new(parse_scene(&text, "test.ron".as_ref()).unwrap().0).unwrap_err();
        assert!(fault.cause.contains(cause), "{fault}");
    }
}

#[test]
fn slow_solids_wait_for_another_thread_or_for_the_end_of_the_gesture() {
    let mut subject = bench().open();
    subject.0.set_patience(Duration::ZERO);
    subject.slide("long", 60.0).unwrap();
    let backlog = subject.has_solid("bar", 30_000.0, 6).0.backlog().unwrap();
    subject.slide("long", 70.0).unwrap();
    subject.0.catch_up(std::thread::spawn(|| backlog.built()).join().unwrap());
    subject.has_solid("bar", 36_000.0, 6).apply(Command::Release).has_solid("bar", 42_000.0, 6);
    assert!(subject.0.backlog().is_none());
}

#[test]
fn a_feature_stands_for_its_solids_and_a_silhouette_counts_overlaps_once() {
    let scene = (bench().param_with("volume", "0 cm^3", "reads: Volume('.')"))
        .param_with("mass", "0 kg", "reads: Mass('.')")
        .param_with("front", "0 mm^2", "reads: Silhouette('.', X)")
        .param_with("plan", "0 mm^2", "reads: Silhouette('.', Z)")
        .param_with("reach", "0 mm", "reads: Reach('cube', '-zx')");
    let mut subject = scene.open();
    subject.has(&[("volume", 31.0), ("mass", 0.24), ("front", 600.0), ("plan", 1100.0), ("reach", -5.0)]);
    subject.set("long", 104).has(&[("plan", 104.0 * 20.0 + 60.0)]);

    // A quarter of the disc is within the bar.
    let scene = bench().solid("disc", "Cylinder(at: 'origin', radius: '15', height: '1')");
    let plan = scene.param_with("plan", "0 mm^2", "reads: Silhouette('.', Z)").open().value("plan");
    assert!((plan / (1100.0 + 0.75 * 225.0 * std::f64::consts::PI) - 1.0).abs() < 1e-3, "{plan}");
}
