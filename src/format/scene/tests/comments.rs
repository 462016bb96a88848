use super::*;
use crate::model::scene::{Feature, Placement, Remark};

fn resaved(body: &str) -> String {
    saved_model(&read(&with_model(body)))
}

fn remark(anchor: &[&str], placement: Placement, text: &str) -> Remark {
    Remark { anchor: anchor.iter().map(|&step| step.into()).collect(), placement, text: text.into() }
}

#[test]
fn a_comment_belongs_to_the_feature_it_is_written_in() {
    let scene = read(SHED);
    assert!(scene.remarks.contains(&remark(&["unit"], Placement::Beside, "// not mm")));
    assert!(scene.model.remarks.contains(&remark(&["params", "depth"], Placement::Above, "// from the fence")));
    assert!(scene.model.remarks.contains(&remark(&["features", "plan"], Placement::Above, "// seen from above")));
    assert_eq!(scene.model.features["plan"].remarks, [remark(&[], Placement::Within, "// no back wall yet")]);
}

#[test]
fn comments_travel_with_their_entries() {
    let mut scene =
        read(&with_model("priority: [\n\"a\", // A\n// B\n\"b\"], features: {\"f\": (stiff: true // F\n)}"));
    scene.model.priority.reverse();
    let feature = scene.model.features.shift_remove("f").unwrap();
    scene.model.features.insert("g".into(), feature);
    let want = r#"priority: [
    // B
    "b",
    "a", // A
],
features: {
    "g": (
        stiff: true, // F
    ),
},"#;
    assert_eq!(saved_model(&scene), want);
}

#[test]
fn a_comment_in_a_one_line_item_stays_on_that_line() {
    let body = r#"geometry: {"a": Point2(at: (1, /* up */ 2)), /* next */ "b" /* B */: Point2(at: (3, 4))}"#;
    let want = r#"geometry: {
    "a": Point2(at: (1, 2)), /* up */
    /* next */
    "b": Point2(at: (3, 4)), /* B */
},"#;
    assert_eq!(resaved(body), want);
}

#[test]
fn an_item_stays_spread_only_for_its_comments() {
    let body = "params: {\"a\": (\nvalue: \"1/2\",\n\nmin: \"0\"), \"b\": (value: \"2\", // guess\nmax: \"3\")}";
    let want = r#"params: {
    "a": (value: "1/2", min: "0"),
    "b": (
        value: "2", // guess
        max: "3",
    ),
},"#;
    assert_eq!(resaved(body), want);
}

#[test]
fn comments_on_defaults_move_to_what_remains() {
    let body =
        "// soft\nstiff: false,\nsolids: { // none\n},\nparams: {\"a\": (value: \"1\",\nfixed: false, // free\n)}";
    assert_eq!(resaved(body), "params: {\n    // free\n    \"a\": (value: \"1\"),\n},\n// soft\n// none");
}

#[test]
fn comments_outlive_their_entry() {
    let mut scene =
        read(&with_model("params: {\"a\": (value: \"1\"),\n\n// above\n\"b\": (value: \"2\"), // beside\n}"));
    scene.model.params.shift_remove("b");
    assert_eq!(saved_model(&scene), "params: {\n    \"a\": (value: \"1\"),\n    // above\n    // beside\n},");
    scene.model.params.clear();
    assert_eq!(saved_model(&scene), "// above\n// beside");
}

#[test]
fn blank_lines_are_single_and_only_between_entries() {
    assert_eq!(resaved("\n\nsketch_on: \"xy\",\n \n\n\nstiff: true,\n\n"), "sketch_on: \"xy\",\n\nstiff: true,");
}

#[test]
fn plain_text_becomes_line_comments() {
    let mut scene = Scene::default();
    scene.model.remarks.push(remark(&[], Placement::Within, "// one\rstiff: true,\n\n*/"));
    assert_eq!(saved_model(&scene), "// one\n// stiff: true,\n//\n// */");
}

#[test]
fn no_text_breaks_out_of_a_comment() {
    use Placement::*;
    let texts =
        ["/* open", "/* a */ stiff: true, /* b */", "// a\n)", "/*/", "/* a\nb */", "// a", "\"", "", "/* /* */"];
    let anchors: [&[&str]; 5] = [&[], &["gone"], &["priority"], &["priority", "a"], &["sketch_on"]];
    let plain = read(&with_model("sketch_on: \"xy\", priority: [\"a\", \"b\"]"));
    let mut random = fastrand::Rng::with_seed(2);
    for _ in 0..3000 {
        let mut scene = plain.clone();
        for _ in 0..4 {
            let placement = random.choice([Above, Beside, Opening, Within, Below]).unwrap();
            let remarks = if random.bool() { &mut scene.remarks } else { &mut scene.model.remarks };
            remarks.push(remark(random.choice(anchors).unwrap(), placement, random.choice(texts).unwrap()));
        }
        assert_eq!(Feature { remarks: Vec::new(), ..read(&saved(&scene)).model }, plain.model);
    }
}
