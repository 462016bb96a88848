//! A scene that makes no sense gets its line and its cause.

use maquette::format::parse_scene;
use maquette::model::Model;

use crate::support::Subject;

fn complaint(text: &str) -> Option<String> {
    let model = parse_scene(text, "room.ron".as_ref())
        .and_then(|(scene, source)| Model::new(scene).map_err(|fault| source.blame(&fault.site, &fault)));
    model.err().map(|error| error.to_string())
}

#[test]
fn each_mistake_is_named_on_its_line() {
    let text = Subject::shipped("lean_to").text();
    let mistakes = [
        (r#""yz", "front", "depth""#, r#""yz", "fornt", "depth""#, r#"unknown name "fornt"; did you mean "front"?"#),
        (r#""eave", "front_height""#, r#""eave", "front_hieght""#, r#"did you mean "front_height"?"#),
        (r#""eave", "front_height""#, r#""eave", "margin""#, r#"did you mean "house.margin"?"#),
        (r#""eave", "front_height""#, r#""eave", "floor_area""#, "expected a length"),
        (r#""eave", "front_height""#, r#""eave", "roof""#, "not a parameter"),
        (r#"On("eave", "roof")"#, r#"On("eave", "width")"#, "not geometry"),
        (r#"On("eave", "roof")"#, r#"Tangent("eave", "roof")"#, "but got a point and a plane"),
        (r#"On("eave", "roof")"#, r#"AnyOf(2, [On("eave", "roof")])"#, "cannot choose 2 of 1"),
        (r#"On("eave", "roof")"#, r#"Soft(1, Soft(2, On("eave", "roof")))"#, "plain constraints"),
        (r#"On("eave", "roof")"#, r#"On("eave" "roof")"#, "comma"),
        ("floor_area = width * depth", "floor_area = width + depth", "an area"),
        ("floor_area = width * depth", "floor_area <= width * depth", "use a Limit"),
        ("normal: (4, 0, 15)", "normal: (0, 0, 0)", "roof: the normal has no length"),
        ("Point(at: (0, -2000, 3000))", "Point2(at: (0, 3000))", "sketch_on"),
        ("Point(at: (0, -2000, 3000))", "Point(at: (1e300, 0, 0))", "coordinates"),
        (r#""ridge": Point"#, r#""depth": Point"#, "already the name of a parameter"),
        (r#""ridge": Point"#, r#""ridge.left": Point"#, "cannot be a name"),
        (r#""4000 mm""#, r#""4000 mmm""#, "mm"),
        (r#""4000 mm""#, r#""2 * width""#, "depends on itself"),
        (r#""4000 mm""#, r#""4000""#, "width has no unit"),
        (r#""zx", "left""#, r#""xz", "left""#, r#"did you mean "zx"?"#),
        (r#"max: "9000 mm""#, r#"max: "9 kg""#, "a mass"),
        (r#"max: "9000 mm""#, r#"max: "9 mm""#, "above its max"),
        (r#"priority: ["width""#, r#"priority: ["widht""#, r#"did you mean "width"?"#),
        (r#""-xy", "-yz""#, r#""-xy", "-eave""#, "a point, not a plane"),
        ("opacity: 0.45", "opacity: 45", "between 0 and 1"),
        ("stiff: true", r#"sketch_on: "eave""#, "not a plane"),
        (r#"unit: "mm""#, r#"unit: "kg""#, "unit must be one of length"),
    ];
    for (right, wrong, cause) in mistakes {
        let line = 1 + text[..text.find(right).unwrap()].matches('\n').count();
        let complaint = complaint(&text.replacen(right, wrong, 1)).unwrap_or_else(|| panic!("{wrong} is accepted"));
        assert!(
            complaint.starts_with(&format!("room.ron:{line}: ")) && complaint.contains(cause),
            "line {line}: {complaint}"
        );
    }
}

#[test]
fn a_value_that_makes_no_sense_changes_nothing() {
    let mut room = Subject::shipped("lean_to");
    let text = room.text();
    for typed in ["3 kg", "", "1,500", "1/0", "sqrt(-1)", "widht", "(1", "1e400"] {
        assert!(matches!(room.try_set("depth", typed), Err(maquette::model::Error::Invalid(_))), "{typed}");
    }
    for value in [f64::NAN, f64::INFINITY, -1e300, 1e300] {
        assert!(room.slide("width", value).is_err());
        room.apply(maquette::model::Command::Cancel);
    }
    assert_eq!(room.text(), text);
}

#[test]
fn an_edit_that_could_not_be_opened_again_is_refused() {
    let mut subject = crate::support::models::slider(10.0, "").open();
    let text = subject.text();
    assert!(subject.try_set("reach", "1e35").unwrap_err().to_string().contains("end would be too far away"));
    assert_eq!((subject.text(), subject.value("reach")), (text, 10.0));
}

#[test]
fn no_swap_of_words_or_numbers_makes_a_scene_panic() {
    let mut random = fastrand::Rng::with_seed(1);
    let mut opened = 0;
    for name in ["lean_to", "four_bar", "bracket"] {
        let text = Subject::shipped(name).text();
        let pieces: Vec<&str> = text.split('"').collect();
        for _ in 0..400 {
            let mut mixed = pieces.clone();
            let [a, b] = [(); 2].map(|()| 1 + 2 * random.usize(..pieces.len() / 2));
            mixed[a] = if random.bool() { pieces[b] } else { ["0", "-1", "1e9", "origin", "xy"][random.usize(..5)] };
            opened += usize::from(complaint(&mixed.join("\"")).is_none());
        }
    }
    assert!(opened > 50, "too few of the scenes reached the solver");
}
