use super::*;
use crate::model::scene::{Section, Site};

const TEXT: &str = r#"Scene(format: 1,
    unit: "mm",
    model: (
        priority: ["a",
            "b"],
        features: {
            "wing": (
                sketch_on: "xy",
                constraints: {
                    "span": Distance(
                        "root_tip", // "tip"
                        "tip",
                        "2 * half"),
    })}),
    came_from: {
        "wing.tip": [1, 2]},
)"#;

fn site(feature: &[&str], section: Section, name: Option<&str>, text: Option<&str>) -> Site {
    let feature = feature.iter().map(|&name| name.into()).collect();
    Site { template: None, feature, section, name: name.map(Into::into), text: text.map(Into::into) }
}

fn source(text: &str) -> Source {
    parse_scene(text, Path::new("t.ron")).unwrap().1
}

#[test]
fn a_site_has_the_line_of_the_nearest_thing_written() {
    let source = source(TEXT);
    let lines = [
        (site(&["wing"], Section::Constraints, Some("span"), Some("tip")), 12),
        (site(&["wing"], Section::Constraints, Some("span"), Some("half")), 13),
        (site(&["wing"], Section::Constraints, Some("span"), Some("absent")), 10),
        (site(&["wing"], Section::Constraints, Some("absent"), Some("tip")), 9),
        (site(&["wing"], Section::SketchOn, None, Some("xy")), 8),
        (site(&["wing"], Section::Solids, Some("span"), None), 7),
        (site(&["wing", "absent"], Section::SketchOn, None, None), 7),
        (site(&[], Section::Features, Some("wing"), None), 7),
        (site(&[], Section::Priority, Some("b"), None), 5),
        (site(&[], Section::Params, Some("b"), None), 3),
        (site(&[], Section::Unit, None, Some("mm")), 2),
        (site(&[], Section::CameFrom, Some("wing.tip"), None), 16),
    ];
    for (site, line) in lines {
        assert_eq!(source.line(&site), Some(line), "{site:?}");
    }
}

#[test]
fn blame_names_the_line_if_there_is_one() {
    let unit = site(&[], Section::Unit, None, None);
    assert_eq!(source(TEXT).blame(&unit, "no length").to_string(), "t.ron:2: no length");
    assert_eq!(source("Scene(format: 1)").blame(&unit, "no length").to_string(), "t.ron: no length");
}

#[test]
fn sources_and_errors_can_cross_threads() {
    fn shared<T: Send + Sync>() {}
    shared::<(Source, Error)>();
}
