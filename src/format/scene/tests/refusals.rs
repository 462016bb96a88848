use super::*;

/// The message without its file.
fn refusal(text: &str) -> String {
    parse_scene(text, Path::new("t.ron")).unwrap_err().to_string().replacen("t.ron:", "", 1)
}

#[track_caller]
fn refuses(text: &str, want: &str) {
    assert_eq!(refusal(text), want);
}

#[track_caller]
fn refuses_model(body: &str, want: &str) {
    refuses(&with_model(body), want);
}

/// The item stands on line 3.
#[track_caller]
fn refuses_item(section: &str, item: &str, cause: &str) {
    refuses_model(&format!("{section}: {{\n\"x\": {item},\n}}"), &format!("3: {cause}"));
}

#[test]
fn the_format_is_checked_first() {
    let newer = "2: format 2 needs a newer Maquette; this one reads up to format 1";
    refuses("Scene(lights: [(format: 1) 'a'],\nformat: 2, model: (", newer);
    refuses("Scene(format: 0)", "1: there is no format 0; the first is `format: 1`");
    refuses("Scene(format: \"1\")", "1: the format is a whole number, as in `format: 1`, not `\"1\"`");
    refuses("\nScene(\nunit: \"mm\",\n)", "2: the format is missing: write `format: 1,` after `Scene(`");
}

#[test]
fn what_is_no_scene() {
    refuses(" \n", "1: the file is empty");
    refuses("// later\n", "1: the file holds no scene");
    refuses("solid cube\n", "1: a scene file starts with `Scene(`, but this one starts with `solid`");
    refuses("Scene(format: 1)\n)", "2: expected the end of the file after the scene, but found `)`");
    refuses("#![enable(magic)] Scene(format: 1)", "1: this `#![...]` line is not understood; a scene needs none");
}

#[test]
fn what_is_not_closed() {
    refuses(
        "Scene(\nmodel: (params: {\n\"a\": (),\n",
        "3: the file is cut short: the `{` opened on line 2 is not closed",
    );
    refuses("Scene(\nunit: \"m", "2: the file is cut short: the quote opened on line 2 is not closed");
    refuses("/* a\nScene()", "2: the file is cut short: the comment opened on line 1 is not closed");
    refuses_model("params: {\n\"a\": (value: \"1\",\n}", "4: found `}`, but the `(` opened on line 3 is not closed");
    refuses_model("sketch_on: \"xy,\npriority: [\"a\"]", "2: a closing quote is missing in `\"xy,...`");
}

#[test]
fn a_file_cut_anywhere_says_so() {
    for end in SHED.find("format").unwrap()..SHED.rfind(')').unwrap() {
        if let Some(text) = SHED.get(..end) {
            assert!(refusal(text).contains("cut short"), "{}", refusal(text));
        }
    }
}

#[test]
fn missing_punctuation() {
    refuses_model("stiff: true\n\nsketch_on: \"xy\"", "2: a comma is missing after `true`");
    refuses_model("params: {\"a\": (value: \"1\")\n\"b\": (value: \"1\")}", "2: a comma is missing after `)`");
    refuses_model("params: {\"a\" (value: \"1\")}", "2: a colon is missing after `\"a\"`");
    refuses_model("sketch_on = \"xy\"", "2: a colon is missing after `sketch_on`");
    refuses_model("constraints: {Vertical(\"s\")}", "2: expected a name in quotes and a colon before `Vertical`");
    refuses_model("stiff: true,,", "2: expected a value, but found `,`");
    refuses_item("geometry", "Point2(at: (1 2))", "a comma is missing after `1`");
}

#[test]
fn comments_of_other_languages() {
    let cause = "comments start with `//`, not with `#`";
    for body in ["# note\nstiff: true", "stiff: true # note", "stiff: true, #note: it's so", "params: {# a, b\n}"] {
        refuses_model(body, &format!("2: {cause}"));
    }
    refuses("# note\nScene(format: 1)", &format!("1: {cause}"));
    refuses("Scene(format: 1)\n# note", &format!("2: {cause}"));
    refuses_item("materials", "(color: #9cc7e8)", "names and expressions go in quotes: write \"#9cc7e8\"");
}

#[test]
fn pasted_characters() {
    refuses_model("sketch_on: “xy”", "2: text goes in straight double quotes (\"), not in “");
    refuses_model("stiff:\u{a0}true", "2: there is an invisible character here, U+00A0");
}

#[test]
fn misspellings_get_the_nearest_match() {
    refuses_model("priorty: []", "2: unknown field `priorty`; did you mean `priority`?");
    refuses_item("geometry", "Circle(centre: \"c\")", "unknown field `centre`; did you mean `center`?");
    refuses_item("constraints", "paralel(\"a\", \"b\")", "unknown kind `paralel`; did you mean `Parallel`?");
    refuses_item("constraints", "Coordinate(\"a\", Up, \"1\")", "unknown kind `Up`; the choices are `X`, `Y`, `Z`");
}

#[test]
fn missing_quotes_are_shown() {
    refuses_item(
        "params",
        "(value: 40)",
        "names and expressions go in quotes: write \"40\", or with a unit, as in \"40 mm\"",
    );
    refuses_item("params", "(value: \"1\", min: 40 mm)", "names and expressions go in quotes: write \"40 mm\"");
    refuses_item("constraints", "Radius(\"c\", reach / 2)", "names and expressions go in quotes: write \"reach / 2\"");
    refuses_model("features: {roof: ()}", "2: names and expressions go in quotes: write \"roof\"");
}

#[test]
fn values_of_the_wrong_shape() {
    refuses_item("params", "\"4 m\"", "expected a parameter like `(value: \"40 mm\")`, but found `\"4 m\"`");
    refuses_item("params", "(min: \"1\")", "the field `value` is missing in `(min: \"1\")`");
    refuses_item("params", "(value: \"1\", fixed: yes)", "expected `true` or `false`, but found `yes`");
    refuses_item(
        "params",
        r#"(value: "a\b")"#,
        r"a `\` in quotes starts an escape; write `\\` for the character itself",
    );
    refuses_item("geometry", "Point(at: (1, 2))", "`(1, 2)` needs 3 values");
    refuses_item("geometry", "Point2(at: (1, 2, 3))", "`(1, 2, 3)` has too many values");
    refuses_item("geometry", "Point2(at: [1, 2])", "expected values in `(...)`, but found `[1, 2]`");
    refuses_item("geometry", "Point2(at: (1 cm, 2))", "expected a plain number, but found `1 cm`");
    refuses_item("geometry", "Point2(at: (\"1\", 2))", "expected a plain number, but found `\"1\"`");
    refuses_item("geometry", "Segment(\"a\", \"b\")", "expected the name of a field or kind, but found `\"a\"`");
    refuses_item("constraints", "On(\"a\")", "`On(\"a\")` needs 2 values");
    refuses_item("constraints", "Vertical(line: \"a\")", "the values here have no names: leave out `line:`");
    refuses_item("constraints", "Soft(1.5, Vertical(\"a\"))", "expected a whole number, but found `1.5`");
    refuses_item("materials", "(color: \"red\")", "a colour is written like \"#9cc7e8\"");
    refuses_model("params: []", "2: expected named entries in `{...}`, but found `[]`");
}

#[test]
fn nothing_is_given_twice() {
    refuses_model(
        "features: {\"a\": (),\n\"b\": (),\n\"\\x61\": ()}",
        "4: the name `a` is used twice, on lines 2 and 4",
    );
    refuses_model("stiff: true, stiff: false", "2: the field `stiff` is used twice on this line");
}

#[test]
fn numbers_are_finite() {
    for number in ["NaN", "inf", "-inf", "1e999", "1_0e99f32", "NaNf64"] {
        refuses_item("geometry", &format!("Point2(at: (0, {number}))"), &format!("`{number}` is not a finite number"));
    }
}

#[test]
fn nesting_is_limited() {
    for depth in [64, 50_000] {
        refuses_model(&"features: {\"f\": (".repeat(depth), "2: brackets are nested more than 128 deep");
    }
}

#[test]
fn long_input_is_not_repeated() {
    let long = "x".repeat(100_000);
    for body in
        [format!("{long}: 1"), format!("stiff: {long}"), format!("features: {{\"{long}\": (), \"{long}\": ()}}")]
    {
        assert!(refusal(&with_model(&body)).len() < 300);
    }
}
