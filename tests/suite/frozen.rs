//! Files of format 1, which are never edited. Every later version must open them with the same values.

use std::f64::consts::PI;

use maquette::format::{read_scene, scene_text};
use maquette::model::Model;

use crate::support::{Subject, files_below, in_project};

#[test]
fn each_opens_whole_and_nothing_in_it_moves() {
    let files = files_below(&in_project("tests/fixtures/format1"), "ron");
    assert_eq!(files.len(), 8);
    for file in files {
        let (scene, _) = read_scene(&file).unwrap();
        let (model, name) = (Model::new(scene.clone()).unwrap(), file.display());
        assert!(model.conflicts().is_empty() && model.mended().is_empty(), "{name}");
        assert!(model.solids().all(|id| model.solid(id).body.is_ok()), "{name}");
        assert_eq!(model.changes(), [], "{name}");
        assert_eq!(scene_text(model.scene()), scene_text(&scene), "{name}");
    }
}

#[test]
fn their_solids_have_the_volumes_that_geometry_gives() {
    for (file, solid, volume) in [
        ("bracket", "bracket", 40.0 * (8.0 * 102.0 - 4.5) - PI * 36.0 * 8.0),
        ("shapes", "ring", 10.0 * PI * PI),
        ("shapes", "hollow", 216.0 - 32.0 * PI / 3.0),
        ("shapes", "tee", 10.0 * PI - 8.0 / 3.0),
        ("bodies", "scan", 8.0 * 4.0),
        ("bodies", "wedge", 4.0),
    ] {
        let subject =
            Subject::open(&std::fs::read_to_string(in_project(&format!("tests/fixtures/format1/{file}.ron"))).unwrap());
        assert!((subject.solid(solid).body.unwrap().volume() / volume - 1.0).abs() < 1e-3, "{solid}");
    }
}
