//! The tables, blocks and dictionaries without which AutoCAD discards a drawing.

use nalgebra::{Point2, Vector2};

use super::tags::{Handle, Tags};

const SPACES: [&str; 2] = ["*Model_Space", "*Paper_Space"];
const DEFAULTED: [&str; 2] = ["ACDBDICTIONARYWDFLT", "AcDbDictionaryWithDefault"];
const PLACEHOLDER: [&str; 2] = ["ACDBPLACEHOLDER", "AcDbPlaceHolder"];

/// The whole file. `draw` writes the entities, given the handle of model space.
pub fn around(layers: &[String], bounds: [Point2<f64>; 2], draw: impl FnOnce(&mut Tags, Handle)) -> String {
    let mut tags = Tags::default();
    let plot_style = tags.handle();
    tags.section("CLASSES", |tags| {
        for [name, class] in [DEFAULTED, PLACEHOLDER] {
            tags.put(0, "CLASS").put(1, name).put(2, class).put(3, "ObjectDBX Classes");
            tags.put(90, 0).put(91, 1).put(280, 0).put(281, 0);
        }
    });
    let spaces = tags.section("TABLES", |tags| tables(tags, layers, bounds, plot_style));
    tags.section("BLOCKS", |tags| {
        for (name, &owner) in SPACES.into_iter().zip(&spaces) {
            tags.entity("BLOCK", owner, "0").put(100, "AcDbBlockBegin").put(2, name).put(70, 0);
            tags.point(10, Vector2::zeros()).put(3, name).put(1, "");
            tags.entity("ENDBLK", owner, "0").put(100, "AcDbBlockEnd");
        }
    });
    tags.section("ENTITIES", |tags| draw(tags, spaces[0]));
    tags.section("OBJECTS", |tags| dictionaries(tags, plot_style));
    header(bounds, tags.handle()) + &tags.put(0, "EOF").text
}

fn header([low, high]: [Point2<f64>; 2], unused: Handle) -> String {
    let mut tags = Tags::default();
    tags.section("HEADER", |tags| {
        tags.put(9, "$ACADVER").put(1, "AC1021").put(9, "$DWGCODEPAGE").put(3, "ANSI_1252");
        tags.put(9, "$EXTMIN").point(10, low.coords).put(9, "$EXTMAX").point(10, high.coords);
        tags.put(9, "$HANDSEED").put(5, unused).put(9, "$MEASUREMENT").put(70, 1).put(9, "$INSUNITS").put(70, 4);
    });
    tags.text
}

/// Returns the handles of the [`SPACES`].
fn tables(tags: &mut Tags, layers: &[String], [low, high]: [Point2<f64>; 2], plot_style: Handle) -> Vec<Handle> {
    table(tags, ["VPORT", "Viewport"], &["*Active"], |tags| {
        tags.put(70, 0).flat(10, Vector2::zeros()).flat(11, Vector2::repeat(1.0));
        tags.flat(12, (low.coords + high.coords) / 2.0).flat(16, Vector2::zeros()).real(36, 1.0);
        tags.point(17, Vector2::zeros()).real(40, 1.2 * (high - low).max().max(1.0)).real(41, 1.5).real(42, 50.0)
    });
    table(tags, ["LTYPE", "Linetype"], &["ByBlock", "ByLayer", "Continuous"], |tags| {
        tags.put(70, 0).put(3, "").put(72, 65).put(73, 0).real(40, 0.0)
    });
    let layers = Vec::from_iter(["0"].into_iter().chain(layers.iter().map(String::as_str)));
    table(tags, ["LAYER", "Layer"], &layers, |tags| {
        tags.put(70, 0).put(62, 7).put(6, "Continuous").put(370, -3).put(390, plot_style)
    });
    table(tags, ["STYLE", "TextStyle"], &["Standard"], |tags| {
        tags.put(70, 0).real(40, 0.0).real(41, 1.0).real(50, 0.0).put(71, 0).real(42, 2.5).put(3, "txt").put(4, "")
    });
    table(tags, ["VIEW", "View"], &[], |tags| tags);
    table(tags, ["UCS", "UCS"], &[], |tags| tags);
    table(tags, ["APPID", "RegApp"], &["ACAD"], |tags| tags.put(70, 0));
    table(tags, ["DIMSTYLE", "DimStyle"], &["Standard"], |tags| tags.put(70, 0));
    table(tags, ["BLOCK_RECORD", "Block"], &SPACES, |tags| tags.put(70, 0).put(280, 1).put(281, 0))
}

/// Returns the handles of its records.
fn table(
    tags: &mut Tags,
    [kind, class]: [&str; 2],
    names: &[&str],
    rest: impl Fn(&mut Tags) -> &mut Tags,
) -> Vec<Handle> {
    let own = tags.handle();
    tags.put(0, "TABLE").put(2, kind).put(5, own).put(330, Handle::NOBODY);
    tags.put(100, "AcDbSymbolTable").put(70, names.len().min(i16::MAX as usize));
    if kind == "DIMSTYLE" {
        tags.put(100, "AcDbDimStyleTable");
    }
    let handles = Vec::from_iter(names.iter().map(|_| tags.handle()));
    for (name, &handle) in names.iter().zip(&handles) {
        tags.record(kind, handle, own).put(100, "AcDbSymbolTableRecord");
        rest(tags.put(100, format_args!("AcDb{class}TableRecord")).put(2, name));
    }
    tags.put(0, "ENDTAB");
    handles
}

fn dictionaries(tags: &mut Tags, plot_style: Handle) {
    let [root, groups, plot_styles] = [(); 3].map(|()| tags.handle());
    tags.record("DICTIONARY", root, Handle::NOBODY).put(100, "AcDbDictionary").put(281, 1);
    tags.put(3, "ACAD_GROUP").put(350, groups).put(3, "ACAD_PLOTSTYLENAME").put(350, plot_styles);
    tags.record("DICTIONARY", groups, root).put(100, "AcDbDictionary").put(281, 1);
    tags.record(DEFAULTED[0], plot_styles, root).put(100, "AcDbDictionary").put(281, 1);
    tags.put(3, "Normal").put(350, plot_style).put(100, DEFAULTED[1]).put(340, plot_style);
    tags.record(PLACEHOLDER[0], plot_style, plot_styles);
}
