//! Files go out and come back in. `tests/readers` has other programs read them.

use std::f64::consts::PI;

use crate::support::{Desk, Subject};

/// A tube of radii 3 and 1 cm and 5 cm long, and a hidden box.
const TUBE: &str = r#"Scene(format: 1, unit: "cm", model: (
    geometry: {"slant": Plane(through: (0, 0, 2.5), normal: (1, 0, 2))},
    solids: {"tube": Extrude(profile: "ring", height: "5"), "crate": Box(at: "origin", size: ("9", "9", "9"))},
    hidden: ["crate"],
    features: {"ring": (sketch_on: "xy", geometry: {
        "outer": Circle(center: "origin", radius: "3"),
        "inner": Circle(center: "origin", radius: "1"),
        "guide": Circle(center: "origin", radius: "2", construction: true),
    })},
))"#;

fn desk() -> Desk {
    let desk = Desk::new();
    desk.write("tube.ron", TUBE);
    desk
}

/// The volume of what comes back, or of a slab of 1 mm on it.
fn round_trip(desk: &Desk, export: &str, file: &str) -> f64 {
    assert_eq!(desk.run(&format!("export {export} -o {file}")).status, 0);
    assert_eq!(desk.run(&format!("import {file} -o back.ron")).status, 0);
    let slab = r#"model: (solids: {"slab": Extrude(profile: "drawing", height: "1")},"#;
    let text = desk.read("back.ron").unwrap();
    let back = Subject::open(&if file.ends_with("DXF") { text.replacen("model: (", slab, 1) } else { text });
    back.0.solids().map(|id| back.0.solid(id).body.unwrap().volume()).sum()
}

#[test]
fn what_is_on_show_comes_back_in_millimetres() {
    let desk = desk();
    for (export, file, volume) in [
        ("tube.ron", "tube.STL", 40_000.0 * PI),
        ("tube.ron", "tube.obj", 40_000.0 * PI),
        ("tube.ron", "ring.DXF", 800.0 * PI),
        ("tube.ron --section tube.bottom", "end.DXF", 800.0 * PI),
        ("tube.ron --section xy", "foot.DXF", 800.0 * PI),
        ("tube.ron --section slant", "slant.DXF", 800.0 * PI * 1.25_f64.sqrt()),
        ("tube.ron --section x=0", "along.DXF", 2000.0),
        ("scenes/bracket.ron --sketch outline", "outline.DXF", 8.0 * 102.0),
    ] {
        let got = round_trip(&desk, export, file);
        assert!((got / volume - 1.0).abs() < 1e-3, "{file}: {got}");
    }
    let count = |file: &str, kind: &str| desk.read(file).unwrap().lines().filter(|line| *line == kind).count();
    assert_eq!([count("end.DXF", "CIRCLE"), count("slant.DXF", "ELLIPSE"), count("along.DXF", "LINE")], [2, 2, 8]);
    assert!(desk.run("export tube.ron -o tube.3mf").said.contains("1 hidden solid"));
}

#[test]
fn svg_is_to_scale_with_true_arcs_and_y_up() {
    let desk = Desk::new();
    let geometry = r#""o": Point2(at: (0, 0)), "a": Point2(at: (1, 0)), "b": Point2(at: (0, 1)),
        "foot": Segment(from: "o", to: "a"), "side": Segment(from: "o", to: "b"), "rim": Arc(center: "o", from: "a", to: "b")"#;
    desk.write(
        "a<b&c.ron",
        &format!(r#"Scene(format: 1, unit: "m", model: (sketch_on: "xy", geometry: {{{geometry}}}))"#),
    );
    desk.run("export a<b&c.ron -o fan.svg");
    let text = desk.read("fan.svg").unwrap();
    for part in [
        r#"width="1004mm" height="1004mm" viewBox="-2 -1002 1004 1004""#,
        "M 0 0 L 1000 0 A 1000 1000 0 0 0 0 -1000 L 0 0 Z",
        "a&lt;b&amp;c",
    ] {
        assert!(text.contains(part), "{text}");
    }
}

#[test]
fn step_has_true_cylinders_and_names_stay_text() {
    let desk = desk();
    desk.write("Jo's.ron", TUBE);
    desk.run("export Jo's.ron -o tube.stp");
    let text = desk.read("tube.stp").unwrap();
    let kinds = ["=ADVANCED_FACE(", "=PLANE(", "=CYLINDRICAL_SURFACE(", "=CIRCLE(", ",30.);", "FILE_NAME('Jo''s'"];
    assert_eq!(kinds.map(|kind| text.matches(kind).count()), [4, 2, 2, 4, 3, 1]);
}

#[test]
fn a_failure_names_its_cause_and_writes_nothing() {
    let desk = desk();
    desk.write("part.dwg", "AC1032");
    desk.write("points.csv", "0,0\n1,0\n0,1");
    for (line, cause) in [
        ("export tube.ron --section z=9 -o out.dxf", "cuts no solid"),
        ("export tube.ron --section w=1 -o out.dxf", "across x, y or z"),
        ("export tube.ron --sketch tube -o out.dxf", "not a sketch"),
        ("export tube.ron --sketch ring -o out.stl", "for .dxf and .svg"),
        ("import part.dwg -o out.ron", "one of .dxf"),
        ("import missing.dxf -o out.ron", "no such file"),
        ("import points.csv --unit kg -o out.ron", "a mass"),
        ("import points.csv -o out.dxf", "must be .ron"),
    ] {
        let run = desk.run(line);
        assert!(run.status == 2 && run.said.contains(cause), "{line}: {}", run.said);
    }
    assert!(["out.dxf", "out.stl", "out.ron"].iter().all(|file| desk.read(file).is_none()));
}

#[test]
fn a_damaged_table_of_variants_is_read_or_refused() {
    let (desk, model) = (Desk::new(), Subject::shipped("lean_to").0);
    let (sample, mut read) = ("Sheds\nname;depth (m);width\nsmall;2,5;\"3000\"\nlarge;4;5 m\n", 0);
    for mut random in (0..2000).map(fastrand::Rng::with_seed) {
        let mut text = sample.to_owned();
        for _ in 0..3 {
            let at = random.usize(..text.len() - 2);
            text.replace_range(
                at..at + random.usize(..2),
                random.choice(["", ";", ",", "\"", "\n", "(", "9e99"]).unwrap(),
            );
        }
        desk.write("rows.csv", &text);
        match maquette::format::read_variants(&desk.0.path().join("rows.csv"), &model) {
            Ok(rows) => read += usize::from(rows.iter().flat_map(|row| &row.1).all(|value| value.1.is_finite())),
            Err(error) => assert!(error.to_string().contains("rows.csv:"), "{error}"),
        }
    }
    assert!(read > 50, "{read}");
}
