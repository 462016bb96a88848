use std::fmt::Write;
use std::fs;

use super::*;
use crate::model::scene::{Geometry, Parameter};

#[test]
fn a_saved_file_is_saved_unchanged() {
    assert_eq!(saved(&read(SHED)), SHED);
}

#[test]
fn indentation_and_line_ends_do_not_matter() {
    let flat = SHED.replace("\n    ", "\n\t");
    for text in [flat.replace('\n', "\r\n"), flat.replace('\n', "\r"), format!("\u{feff}{flat}")] {
        assert_eq!(read(&text), read(SHED));
    }
}

#[test]
fn an_empty_scene_is_short() {
    assert_eq!(saved(&Scene::default()), "Scene(\n    format: 1,\n    unit: \"mm\",\n    model: (),\n)\n");
}

#[test]
fn other_spellings_become_the_one_layout() {
    let text = r##"#![enable(implicit_some)]
        (model: Feature(geometry: {r#"a"#: Point2(fixed: false, at: (4_0.0, -0.0,))}, stiff: false, solids: {},
        sketch_on: Some("xy"), params: {"w": Parameter(min: None, value: "\u{fc}")}), format: 1)"##;
    let want = r#"sketch_on: "xy",
params: {
    "w": (value: "ü"),
},
geometry: {
    "a": Point2(at: (40, 0)),
},"#;
    assert_eq!(saved_model(&read(text)), want);
}

#[test]
fn one_changed_value_changes_one_line() {
    let mut scene = read(SHED);
    scene.model.params["depth"].value = "250 cm".into();
    assert_eq!(saved(&scene), SHED.replace("240 cm", "250 cm"));
}

#[test]
fn any_name_survives() {
    let mut scene = Scene::default();
    for name in ["", "\"", "\\", "a\r\nb", "/*", ")", "\0", "屋根", "e\u{301}", "r#", "\u{feff}"] {
        scene.model.params.insert(name.into(), Parameter::new(name));
    }
    assert_eq!(read(&saved(&scene)), scene);
}

#[test]
fn a_file_is_read_and_written() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("shed.ron");
    fs::write(&path, SHED.replace('\n', "\r\n").encode_utf16().flat_map(u16::to_le_bytes).collect::<Vec<_>>()).unwrap();
    write_scene(&read_scene(&path).unwrap().0, &path).unwrap();
    assert_eq!(fs::read_to_string(&path).unwrap(), SHED);
}

#[test]
fn what_could_not_be_read_again_is_not_saved() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("shed.ron");
    fs::write(&path, SHED).unwrap();
    let mut scene = read(SHED);
    scene.model.geometry["peg"] = Geometry::Point { at: [0.0, f64::NAN, 0.0], fixed: false };
    let want = format!("{}: the scene is not saved: `NaN` is not a finite number", path.display());
    assert_eq!(write_scene(&scene, &path).unwrap_err().to_string(), want);
    assert_eq!(fs::read_to_string(&path).unwrap(), SHED);
}

#[test]
fn the_deepest_nesting_fits_a_small_stack() {
    let features = format!("{}// deepest\n{}", "features: {\"f\": (\n".repeat(63), ")}".repeat(63));
    let constraint =
        format!("constraints: {{\"c\": {}Vertical(\"s\" // deepest\n){}}}", "Off(".repeat(124), ")".repeat(124));
    let round_trip = move || [features, constraint].map(|body| saved(&read(&with_model(&body))));
    let texts = std::thread::Builder::new().stack_size(2 << 20).spawn(round_trip).unwrap().join().unwrap();
    assert!(texts.iter().all(|text| text.contains("// deepest")));
}

/// Anything quadratic would take minutes here.
#[test]
fn a_large_scene_keeps_a_comment_on_every_point() {
    let mut body = String::from("geometry: {\n");
    for i in 0..100_000 {
        writeln!(body, "    \"p{i}\": Point(at: ({i}.25, 1234.5678, -7)), // peg {i}").unwrap();
    }
    body += "},\nconstraints: {\n";
    for i in 0..200_000 {
        writeln!(body, "    \"k{i}\": Distance(\"p{}\", \"p{}\", \"12.5 mm\"),", i / 2, i / 3).unwrap();
    }
    body += "},";
    assert!(saved_model(&read(&with_model(&body))) == body);
}
