//! Every kind of constraint, on every kind of operand.
//!
//! Each feature in `tests/fixtures/constraints` is one case: geometry in whole numbers that satisfies one constraint
//! exactly. The constraint's name says how many freedoms it takes, and a dimension is the parameter `size`.

use std::f64::consts::PI;

use maquette::format::{parse_scene, scene_text};
use maquette::model::scene::{Geometry, Scene};
use maquette::model::{Command, Model};
use maquette::solver::Pose;
use nalgebra::Rotation3;

use crate::support::{Subject, Vector, assert_near, assert_within, files_below, in_project, jolt};

pub struct Case {
    pub title: String,
    pub scene: Scene,
    constraint: String,
}

impl Case {
    fn open(&self) -> Subject {
        eprintln!("{}", self.title);
        Subject(Model::new(self.scene.clone()).unwrap())
    }

    fn takes(&self) -> usize {
        self.constraint["takes_".len()..].parse().unwrap()
    }

    fn is(&self, words: &[&str]) -> bool {
        words.iter().any(|word| self.title.contains(word))
    }

    /// The case with each place and direction changed.
    fn moved(&self, mut place: impl FnMut(Vector) -> Vector, mut direction: impl FnMut(Vector) -> Vector) -> Self {
        fn change(numbers: &mut [f64], mut how: impl FnMut(Vector) -> Vector) {
            let changed = how(Vector::from_fn(|axis, _| numbers.get(axis).copied().unwrap_or(0.0)));
            numbers.copy_from_slice(&changed.as_slice()[..numbers.len()]);
        }
        let mut scene = self.scene.clone();
        for geometry in scene.model.geometry.values_mut() {
            let (at, along): (&mut [f64], &mut [f64]) = match geometry {
                Geometry::Point { at, .. } => (at, &mut []),
                Geometry::Point2 { at, .. } => (at, &mut []),
                Geometry::Direction { along, .. } => (&mut [], along),
                Geometry::Line { through, along, .. } | Geometry::Plane { through, normal: along, .. } => {
                    (through, along)
                }
                Geometry::Line2 { through, along, .. } => (through, along),
                _ => continue,
            };
            change(at, &mut place);
            change(along, &mut direction);
        }
        Self { title: self.title.clone(), scene, constraint: self.constraint.clone() }
    }
}

fn fixtures() -> impl Iterator<Item = (String, String)> {
    let files = files_below(&in_project("tests/fixtures/constraints"), "ron").into_iter();
    files.map(|path| (path.file_stem().unwrap().to_string_lossy().into_owned(), std::fs::read_to_string(path).unwrap()))
}

pub fn cases() -> impl Iterator<Item = Case> {
    fixtures().flat_map(|(kind, text)| {
        parse_scene(&text, kind.as_ref()).unwrap().0.model.features.into_iter().map(move |(name, feature)| {
            let (constraint, mut scene) = (feature.constraints.keys()[0].to_string(), Scene::default());
            scene.model = feature;
            Case { title: format!("{kind}/{name}"), scene, constraint }
        })
    })
}

#[test]
fn every_documented_constraint_has_a_fixture() {
    let manual = std::fs::read_to_string(in_project("docs/constraints.md")).unwrap();
    let source = std::fs::read_to_string(in_project("src/model/scene/constraint.rs")).unwrap();
    let variants = source.lines().filter_map(|line| line.strip_prefix("    ")?.split_once('(')).map(|(kind, _)| kind);
    let kinds: Vec<&str> = variants.filter(|kind| kind.chars().all(char::is_alphabetic)).collect();
    assert!(kinds.len() > 30);
    for kind in kinds {
        assert!(manual.contains(&format!("`{kind}(")), "{kind} is not in the manual");
        let has_fixture = fixtures().any(|(_, text)| text.contains(&format!(": {kind}(")));
        assert!(has_fixture || ["Off", "Soft", "AnyOf", "While", "Check"].contains(&kind), "{kind} has no fixture");
    }
}

#[test]
fn each_fixture_holds_and_is_saved_as_it_was() {
    for (kind, text) in fixtures() {
        let subject = Subject::open(&text);
        assert!(subject.conflicts().is_empty(), "{kind}");
        assert_eq!(subject.text(), text, "{kind}");
    }
}

#[test]
fn each_takes_its_freedoms_and_is_not_redundant() {
    for case in cases() {
        let mut subject = case.open();
        assert_eq!(subject.redundancies(), [[""; 0]; 0]);
        let left = subject.freedoms();
        assert_eq!(subject.switch(&case.constraint, false).freedoms() - left, case.takes());
    }
}

#[test]
fn each_holds_at_any_scale_and_in_any_place() {
    for case in cases() {
        let is_about_axes = case.is(&["horizontal", "vertical", "coordinate", "slope"]);
        let axis = if case.scene.model.sketch_on.is_some() { Vector::z() } else { Vector::new(0.3, -0.5, 0.8) };
        let turn = Rotation3::new(axis * if is_about_axes { 0.0 } else { 0.7 * PI });
        let shift = Vector::new(3e4, -2e4, 0.0) * if case.is(&["coordinate"]) { 0.0 } else { 1.0 };
        // Lengths are written in mm, so another unit for the coordinates scales the numbers and nothing else.
        for (unit, scale) in [("km", 1e-6), ("mm", 1.0), ("um", 1e3)] {
            let mut moved = case.moved(|at| (turn * at + shift) * scale, |along| turn * along);
            moved.scene.unit = unit.into();
            let subject = moved.open();
            assert_eq!(subject.text(), scene_text(&moved.scene), "in {unit}");
            assert_eq!(subject.freedoms(), case.open().freedoms(), "in {unit}");
        }
    }
}

#[test]
fn each_mends_a_rough_drawing_nearby() {
    let (mut places, mut directions) = (fastrand::Rng::with_seed(1), fastrand::Rng::with_seed(2));
    // Lines that are not drawn parallel have a distance all the same, which is another constraint.
    for case in cases()
        .filter(|case| case.takes() > 0 && !case.is(&["equation", "radius", "arc_length/circle", "parallel_lines"]))
    {
        let rough = case
            .moved(|at| at + jolt(&mut places, 1.0, 3), |along| along + jolt(&mut directions, 0.02 * along.norm(), 3));
        let subject = rough.open();
        assert_ne!(subject.text(), scene_text(&rough.scene));
        assert_eq!(subject.gave_way().len(), 0);
        subject.assert_holds();
        for (mended, exact) in subject.points().into_iter().zip(case.open().points()) {
            assert_within(mended, exact, 8.0);
        }
    }
}

#[test]
fn each_dimension_can_be_set_and_can_be_a_measure() {
    for mut case in cases().filter(|case| case.takes() > 0 && case.scene.model.params.contains_key("size")) {
        let mut subject = case.open();
        let (size, freedoms) = (subject.value("size"), subject.freedoms());
        subject.set("size", 1.2 * size).has(&[("size", 1.2 * size)]).assert_holds();

        let param = &mut case.scene.model.params["size"];
        param.measure = true;
        param.value = format!("1.1 * ({})", param.value).into();
        let measured = case.open();
        assert_eq!((measured.freedoms(), measured.points()), (freedoms + 1, case.open().points()));
        if !case.is(&["equation", "circle", "sphere", "cylinder"]) {
            assert_near(measured.value("size"), size);
        }
    }
}

#[test]
fn each_goes_on_holding_whatever_is_dragged() {
    let mut random = fastrand::Rng::with_seed(3);
    for case in cases() {
        let mut subject = case.open();
        let dimensions = if case.scene.model.sketch_on.is_some() { 2 } else { 3 };
        for id in subject.0.geometries() {
            let geometry = subject.0.geometry(id);
            let start = geometry.pose.nearest(Vector::new(40.0, 30.0, 0.0).into());
            let pointer = start + jolt(&mut random, 8.0, dimensions);
            subject.apply(Command::Grab(vec![geometry.thing], start)).pull(pointer.coords);
            // Nothing is fixed, so all but a single coordinate can follow, short of sending a centre through infinity.
            let miss = (subject.0.grip().unwrap() - pointer).norm();
            let is_straightened =
                matches!(subject.0.geometry(id).pose, Pose::Arc { center, .. } if center.coords.norm() > 1e4);
            assert!(
                miss < 1e-6 || is_straightened || case.is(&["coordinate"]),
                "{} misses by {miss}",
                subject.0.path(id)
            );
            subject.apply(Command::Release).assert_holds();
            if is_straightened {
                break;
            }
        }
    }
}
