//! Templates from other files.

use std::path::Path;

use maquette::format::{parse_scene, read_scene, scene_text, write_scene};
use maquette::model::Model;

use super::{CUBE, text};
use crate::support::{Subject, Vector, assert_at};

fn write(folder: &Path, name: &str, text: &str) {
    std::fs::create_dir_all(folder.join(name).parent().unwrap()).unwrap();
    std::fs::write(folder.join(name), text.replace('\'', "\"")).unwrap();
}

fn open(file: &Path) -> Subject {
    Subject(Model::new(read_scene(file).unwrap().0).unwrap())
}

#[test]
fn they_keep_their_unit_find_each_other_and_are_found_again_after_saving_elsewhere() {
    let desk = tempfile::tempdir().unwrap();
    write(desk.path(), "parts/basic/cube.ron", &text(CUBE, ""));
    write(
        desk.path(),
        "parts/tower.ron",
        "Scene(format: 1, unit: 'cm', uses: {'basic': 'basic/cube.ron'}, templates: {'tower': (body: (
            geometry: {'flag': Point(at: (1, 2, 3)), 'plinth': Placed(on: 'xy', shift: ('0', '0', '5'))},
            features: {'pile': (template: 'basic.cube', with: {'base': 'plinth'}, count: '2')},
        ))})",
    );
    write(
        desk.path(),
        "work/town.ron",
        "Scene(format: 1, unit: 'm', uses: {'lib': '../parts/tower.ron'}, model: (features: {'t': (template: 'lib.tower')}))",
    );
    let mut subject = open(&desk.path().join("work/town.ron"));
    assert_at(subject.shows(2, 2e-6).at("t.flag"), Vector::new(0.01, 0.02, 0.03));
    assert_at(subject.origin_of("t.pile[1].top"), Vector::z() * 0.07);
    write_scene(subject.0.scene(), &desk.path().join("moved.ron")).unwrap();
    assert!(open(&desk.path().join("moved.ron")).shows(2, 2e-6).text().contains("\"lib\": \"parts/tower.ron\""));
    assert!(write_scene(subject.0.scene(), &desk.path().join("parts/basic/cube.ron")).is_err());
}

#[test]
fn a_file_that_uses_itself_or_is_missing_is_named() {
    let desk = tempfile::tempdir().unwrap();
    for (name, used) in [("a", "sub/../b"), ("b", "a"), ("own", "./own"), ("lost", "nowhere")] {
        write(desk.path(), "sub/empty", "");
        write(desk.path(), &format!("{name}.ron"), &format!("Scene(format: 1,\nuses: {{'x': '{used}.ron'}})"));
    }
    for (name, cause) in [
        ("a", "a.ron uses b.ron uses a.ron"),
        ("own", "own.ron uses own.ron"),
        ("lost", "nowhere.ron: there is no such file"),
    ] {
        let message = read_scene(&desk.path().join(format!("{name}.ron"))).unwrap_err().to_string();
        assert!(message.contains(&format!("{name}.ron:2: ")) && message.contains(cause), "{message}");
    }
}

#[test]
fn comments_in_templates_survive() {
    let written = include_str!("../../../assets/library.ron");
    let saved = scene_text(&parse_scene(written, "library.ron".as_ref()).unwrap().0);
    let comments = |text: &str| Vec::from_iter(text.lines().filter(|line| line.contains("//")).map(str::to_owned));
    assert_eq!(comments(&saved), comments(written));
}
