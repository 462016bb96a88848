//! A frame of a drag on each shipped scene: solving, expanding and meshing.

use std::f64::consts::TAU;
use std::path::Path;

use maquette::format::read_scene;
use maquette::model::{Command, Current, FeatureId, Model};
use nalgebra::{Point3, Vector3};

use crate::timing::{percentile, print_header, shown, timed, verdict};

const FRAMES: u32 = 300;

pub fn print(wanted: &str) {
    print_header(&["A drag frame", "Held", "Median", "99th percentile", "Goal of 8 ms", "With all solids, median"]);
    for row in include_str!("drags.txt").lines().filter(|row| !row.starts_with('#') && row.contains(wanted)) {
        let words = Vec::from_iter(row.split_whitespace());
        let reach = Vector3::from_iterator(words[2..].iter().map(|word| word.parse().unwrap()));
        let scene =
            read_scene(&Path::new(env!("CARGO_MANIFEST_DIR")).join(format!("scenes/{}.ron", words[0]))).unwrap().0;
        let [mut quick, mut whole] = [true, false].map(|may_lag| {
            let mut model = Model::new(scene.clone()).unwrap();
            may_lag.then(|| model.set_patience(Model::SMOOTH));
            frames(model, words[1], reach, if may_lag { FRAMES } else { FRAMES / 10 })
        });
        let (high, name) = (percentile(&mut quick, 0.99), words[0].trim_start_matches("mechanisms/"));
        let [median, whole] = [&mut quick, &mut whole].map(|times| shown(percentile(times, 0.5)));
        println!("| {name} | {} | {median} | {} | {} | {whole} |", words[1], shown(high), verdict(high < 8e-3));
    }
}

/// The pointer goes to and fro by `reach` in a hundred frames.
fn frames(mut model: Model, name: &str, reach: Vector3<f64>, count: u32) -> Vec<f64> {
    let thing = model.find_thing(name).unwrap();
    let start = model.net().pose(thing).nearest(Point3::origin());
    model.apply(Command::MakeCurrent(Current::Feature(FeatureId::ROOT))).unwrap();
    model.apply(Command::Grab(vec![thing], start)).unwrap();
    let mut farthest = 0.0_f64;
    let times = Vec::from_iter((1..=count).map(|frame| {
        let pointer = start + reach * (TAU * f64::from(frame) / 100.0).sin();
        let (time, ()) = timed(|| model.apply(Command::Pull(pointer)).unwrap());
        farthest = farthest.max((model.grip().unwrap() - start).norm());
        time
    }));
    model.apply(Command::Release).unwrap();
    assert!(farthest > 0.1 * reach.norm() && model.conflicts().is_empty(), "{name} hardly moves");
    times
}
