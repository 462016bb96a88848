use std::f64::consts::{FRAC_1_SQRT_2, PI};

use super::ImportFormat::Dxf;
use super::*;

/// From codes and values that are parted by spaces.
fn dxf(unit: u8, blocks: &str, entities: &str) -> String {
    let layers = "0 TABLE 2 LAYER 0 LAYER 2 frozen 70 1 0 LAYER 2 off 62 -7 0 ENDTAB";
    let sections = [
        ("HEADER", &*format!("9 $INSUNITS 70 {unit}")),
        ("TABLES", layers),
        ("BLOCKS", blocks),
        ("ENTITIES", entities),
    ];
    let words = sections.map(|(name, body)| format!("0 SECTION 2 {name} {body} 0 ENDSEC ")).concat() + "0 EOF";
    words.split_whitespace().flat_map(|word| [word, "\r\n"]).collect()
}

fn drawn(entities: &str) -> Outcome {
    read(dxf(4, "", entities), Dxf)
}

const SLOT: &str = "0 LWPOLYLINE 90 4 70 1 10 0 20 0 10 4 20 0 42 1 10 4 20 2 10 0 20 2 42 1";
const HOLE: &str = "0 BLOCK 2 Hole 10 1 20 1 0 CIRCLE 10 1 20 1 40 1 0 ENDBLK";

pub fn sample() -> String {
    let spline = "0 SPLINE 71 2 40 0 40 0 40 0 40 1 40 3 40 3 40 3 10 0 20 5 10 1 20 7 10 2 20 5 10 4 20 8";
    let rest = "0 INSERT 2 HOLE 10 9 41 2 70 2 44 5 0 ARC 40 3 50 10 51 80 0 ELLIPSE 10 -9 11 2 40 0.5 0 SPLINE 11 0 21 9 11 1 21 8 11 3 21 9";
    dxf(1, HOLE, &format!("{SLOT} {spline} {rest} 0 POLYLINE 70 8 0 VERTEX 10 1 0 VERTEX 10 2 20 -1 0 SEQEND"))
}

#[test]
fn bulges_become_arcs_in_the_unit_of_the_file() {
    let slot = read(dxf(1, "", SLOT), Dxf);
    slot.has_points(&[[101.6, 25.4, 0.0], [0.0, 25.4, 0.0], [101.6, 50.8, 0.0]]);
    assert_eq!(slot.points().len(), 6);
    assert_near(slot.area("drawing"), (8.0 + PI) * 25.4 * 25.4, 1e-3);
    let bitten =
        "0 POLYLINE 70 1 0 VERTEX 10 0 20 0 0 VERTEX 10 4 20 0 42 -1 0 VERTEX 10 4 20 2 0 VERTEX 10 0 20 2 0 SEQEND";
    assert_near(drawn(bitten).area("drawing"), 8.0 - PI / 2.0, 1e-3);
}

#[test]
fn a_unit_is_assumed_aloud_or_given() {
    assert!(read(dxf(0, "", SLOT), Dxf).imported.remarks[0].contains("millimetres"));
    read_with(dxf(1, "", SLOT), Dxf, &ImportOptions { unit: Some("cm".into()), infers: false })
        .has_points(&[[40.0, 20.0, 0.0]]);
}

#[test]
fn what_is_drawn_from_behind_is_mirrored() {
    let quarter =
        drawn("0 ARC 10 10 20 5 40 2 50 0 51 90 230 -1 0 LINE 10 -12 20 5 11 -10 21 5 0 LINE 10 -10 20 5 11 -10 21 7");
    quarter.has_points(&[[-10.0, 5.0, 0.0], [-12.0, 5.0, 0.0], [-10.0, 7.0, 0.0]]);
    assert_near(quarter.area("drawing"), PI, 1e-3);
}

#[test]
fn a_drawing_keeps_its_plane_unless_that_is_level() {
    let upright = drawn("0 CIRCLE 10 1 20 2 30 3 40 1 210 0 220 -1 230 0");
    upright.has_points(&[[1.0, -3.0, 2.0]]);
    assert_near(upright.area("drawing"), PI, 1e-3);
    let raised = drawn("0 CIRCLE 10 1 20 2 30 3 40 1");
    raised.has_points(&[[1.0, 2.0, 0.0]]);
    assert_eq!(raised.imported.left_out, ["its height of 3 mm"]);
    drawn("0 POLYLINE 70 8 0 VERTEX 0 VERTEX 10 1 0 VERTEX 20 1 0 VERTEX 30 1 0 SEQEND").has_points(&[[0.0, 0.0, 1.0]]);
}

#[test]
fn blocks_are_nested_turned_stretched_and_repeated() {
    let blocks = format!("{HOLE} 0 BLOCK 2 row 0 INSERT 2 hole 10 5 70 3 44 10 0 ENDBLK");
    let turned = read(dxf(4, &blocks, "0 INSERT 2 row 10 100 41 -2 42 2 50 90"), Dxf);
    turned.has_points(&[[100.0, -10.0, 0.0], [100.0, -30.0, 0.0], [100.0, -50.0, 0.0]]);
    assert_near(turned.area("drawing"), 12.0 * PI, 1e-3);
    assert_near(read(dxf(4, HOLE, "0 INSERT 2 hole 41 3 42 2"), Dxf).area("drawing"), 6.0 * PI, 1e-4);
}

#[test]
fn splines_keep_their_shape() {
    let base = "0 LINE 11 10";
    let arch = "0 SPLINE 71 3 40 0 40 0 40 0 40 0 40 1 40 1 40 1 40 1 10 0 20 0 10 0 20 8 10 10 20 8 10 10 20 0";
    assert_near(drawn(&format!("{base} {arch}")).area("drawing"), 48.0, 1e-3);
    let knots = "40 0 40 0 40 0 40 1 40 1 40 1";
    let round =
        format!("0 SPLINE 71 2 {knots} 41 1 41 {FRAC_1_SQRT_2} 41 1 10 10 20 0 10 10 20 10 10 0 20 10 0 LINE 21 10");
    assert_near(drawn(&format!("{base} {round}")).area("drawing"), 25.0 * PI, 1e-4);
    let fitted = String::from_iter(
        (0..24).map(|at| f64::from(at) * PI / 12.0).map(|it| format!(" 11 {} 21 {}", it.cos(), it.sin())),
    );
    assert_near(drawn(&format!("0 SPLINE 70 1{fitted}")).area("drawing"), PI, 1e-4);
}

#[test]
fn ends_that_nearly_meet_are_joined_and_doubles_go() {
    let sides = "0 LINE 11 30 0 LINE 10 30.001 11 0 21 40 0 LINE 20 40 21 0.0005 0 LINE 10 30 11 0";
    let triangle = drawn(sides);
    assert_eq!((triangle.points().len(), &*triangle.imported.remarks), (3, &["Closed 2 tiny gaps.".to_owned()][..]));
    assert_eq!(triangle.imported.left_out, ["a second copy of a curve or point"]);
    assert_near(triangle.area("drawing"), 600.0, 1e-4);
}

#[test]
fn inference_leaves_a_slot_its_place_length_and_width() {
    let slot = read_with(
        dxf(4, "", &SLOT.replace("20 0", "20 1").replace("20 2", "20 3")),
        Dxf,
        &ImportOptions { unit: None, infers: true },
    );
    let findings = slot.model.diagnose();
    assert_eq!((findings.freedoms, findings.redundancies.len()), (4, 0));
}

#[test]
fn what_is_left_out_is_named() {
    let others = "0 TEXT 8 M\\U+00FCll 0 TEXT 8 M\\U+00FCll 0 HATCH 0 LINE 8 Frozen 11 1 0 LINE 8 off 11 1 0 LINE 67 1 11 1 0 INSERT 2 logo";
    assert_eq!(
        drawn(&format!("{SLOT} {others}")).imported.left_out,
        [
            "TEXT on layer Müll (2 times)",
            "HATCH on layer 0",
            "LINE on layer Frozen, which is not shown",
            "LINE on layer off, which is not shown",
            "LINE on layer 0, in paper space",
            "the block logo, which is not in this file",
        ]
    );
    assert_eq!(refusal(dxf(4, "", "0 HATCH"), Dxf), "f: it has no curves or points, only HATCH on layer 0");
}

#[test]
fn damage_and_excess_are_refused_with_their_cause() {
    let whole = dxf(4, "", SLOT);
    let fans = "0 BLOCK 2 a 0 ENDBLK 0 BLOCK 2 b 0 INSERT 2 a 70 400 71 400 0 ENDBLK";
    for (text, cause) in [
        (whole[..whole.len() - 30].to_owned(), "cut short"),
        (dxf(4, "", "0 LINE 10 NaN"), "`NaN` is no number"),
        (dxf(4, "0 BLOCK 2 a 0 INSERT 2 a 0 ENDBLK", "0 INSERT 2 a"), "holds itself"),
        (dxf(4, HOLE, "0 INSERT 2 hole 70 30000 71 30000"), "limit of 200000 curves"),
        (dxf(4, fans, "0 INSERT 2 b 70 400 71 400"), "limit of 20000000 values"),
        ("AutoCAD Binary DXF\r\n".into(), "ASCII"),
    ] {
        assert!(refusal(&text, Dxf).contains(cause), "{}", refusal(&text, Dxf));
    }
}

#[test]
fn an_end_a_little_too_high_leaves_a_drawing_flat() {
    let lines = "0 LINE 11 40 0 LINE 10 40 11 40 21 30 31 0.001 0 LINE 10 40 20 30";
    assert_near(drawn(lines).area("drawing"), 600.0, 1e-9);
}

#[test]
fn only_freezing_hides_a_whole_block() {
    let block = "0 BLOCK 2 b 0 POINT 8 own 10 1 0 POINT 10 2 0 ENDBLK";
    let drawing = read(dxf(4, block, "0 INSERT 8 off 2 b 0 INSERT 8 frozen 2 b 20 5"), Dxf);
    assert_eq!(drawing.points(), [Point3::new(1.0, 0.0, 0.0)]);
}

#[test]
fn a_clipped_block_says_so_in_the_code_page_of_the_file() {
    let entities = "0 INSERT 360 2F 2 Круг 0 ENDSEC 0 SECTION 2 OBJECTS 0 DICTIONARY 5 2F 3 ACAD_FILTER";
    let text = dxf(4, &HOLE.replace("Hole", "Круг"), entities).replace("$INS", "$DWGCODEPAGE\n3\nANSI_1251\n9\n$INS");
    let drawing = read(encoding_rs::WINDOWS_1251.encode(&text).0, Dxf);
    assert_eq!(drawing.imported.left_out, ["the clipping of the block Круг"]);
}
