//! Large scenes, as the text of their files.

use std::fmt::Write;

use maquette::format::parse_scene;
use maquette::model::Model;

use crate::linkages::Linkage;

pub fn open(text: &str) -> Model {
    let model = Model::new(parse_scene(text, "large.ron".as_ref()).unwrap().0).unwrap();
    assert!(model.conflicts().is_empty());
    model
}

/// Its first bar is as long as the parameter `first`. With one fixed point it can swing.
pub fn truss(count: usize, fixed: usize) -> String {
    let (truss, mut geometry, mut constraints) = (Linkage::truss(count), String::new(), String::new());
    for (at, place) in truss.points.iter().enumerate() {
        _ = writeln!(geometry, r#""p{at}": Point2(at: ({}, {}), fixed: {}),"#, place.x, place.y, at < fixed);
    }
    let base = (fixed < 2).then_some(&[0, 1]);
    for (bar, [a, b]) in truss.bars.iter().chain(base).enumerate() {
        let length = if bar == 0 { "first".into() } else { (truss.points[*a] - truss.points[*b]).norm().to_string() };
        _ = writeln!(constraints, r#""bar{bar}": Distance("p{a}", "p{b}", "{length}"),"#);
    }
    let params = r#""first": (value: "10 mm")"#;
    format!(
        r#"Scene(format: 1, model: (sketch_on: "xy", params: {{{params}}}, geometry: {{{geometry}}}, constraints: {{{constraints}}}))"#
    )
}

/// Each is a feature `r0` and on with a `width` and a `height`, and six constraints.
pub fn rectangles(count: usize) -> String {
    let rectangle = |at: usize| {
        let (x, y) = (at % 100 * 50, at / 100 * 50);
        let corners = [("a", x, y), ("b", x + 40, y), ("c", x + 40, y + 30), ("d", x, y + 30)];
        let corners = corners.map(|(name, x, y)| format!(r#""{name}": Point2(at: ({x}, {y})),"#)).concat();
        format!(
            r#""r{at}": (params: {{"width": (value: "40 mm"), "height": (value: "30 mm")}},
            geometry: {{{corners} "ab": Segment(from: "a", to: "b"), "bc": Segment(from: "b", to: "c"),
                "cd": Segment(from: "c", to: "d"), "da": Segment(from: "d", to: "a")}},
            constraints: {{"foot": Horizontal("ab"), "right": Vertical("bc"), "head": Horizontal("cd"), "left": Vertical("da"),
                "wide": Distance("a", "b", "width"), "high": Distance("b", "c", "height")}}),"#
        )
    };
    format!(
        r#"Scene(format: 1, model: (sketch_on: "xy", features: {{{}}}))"#,
        String::from_iter((0..count).map(rectangle))
    )
}
