//! DXF, as text: the curves and points of model space, with its blocks in their places.

mod records;
mod shapes;

use std::rc::Rc;

use foldhash::{HashMap, HashSet};
use nalgebra::{Affine3, Matrix4, Point3, Rotation3, Translation3, Vector3};

use self::records::{Record, code_page, pairs, sections, unescaped};
use self::shapes::{own_axes, shapes};
use super::draft::Draft;
use super::figures::{self, Figure, MOST_FIGURES, Origin};
use super::too_many;
use crate::format::decode::text_in;
use crate::format::error::{Fault, excerpt};

const DEEPEST: usize = 32;

/// Of all entities, each as often as it is inserted.
const MOST_PAIRS: usize = 20_000_000;

const INCH: f64 = 25.4;
const SURVEY_FOOT: f64 = 1200e3 / 3937.0;

/// In millimetres, for the values of `$INSUNITS` from 1 on.
const UNITS: [f64; 24] = [
    INCH,
    304.8,
    1_609_344.0,
    1.0,
    10.0,
    1e3,
    1e6,
    INCH / 1e6,
    INCH / 1e3,
    914.4,
    1e-7,
    1e-6,
    1e-3,
    1e2,
    1e4,
    1e5,
    1e12,
    1.495_978_707e14,
    9.460_730_472_580_8e18,
    3.085_677_581_491_367e19,
    SURVEY_FOOT,
    SURVEY_FOOT / 12.0,
    SURVEY_FOOT * 3.0,
    SURVEY_FOOT * 5280.0,
];

struct Reader<'a> {
    draft: &'a mut Draft,
    /// By their names in capitals; each starts with its `BLOCK` record.
    blocks: HashMap<String, &'a [Record<'a>]>,
    frozen_layers: HashSet<String>,
    /// Unlike freezing, this does not hide what a block has on other layers.
    layers_off: HashSet<String>,
    /// The handles of the dictionaries that clip an insert.
    clips: HashSet<&'a str>,
    figures: Vec<Figure>,
    work: usize,
}

pub fn read(bytes: &[u8], draft: &mut Draft) -> Result<(), Fault> {
    if bytes.starts_with(b"AutoCAD Binary DXF") || bytes.starts_with(b"AC10") {
        return Err(Fault::new("this is binary DXF, or DWG; save it as ASCII DXF"));
    }
    let text = text_in(bytes, code_page(bytes))?;
    let pairs = pairs(&text)?;
    let sections = sections(&pairs)?;
    let section = |name: &str| sections.iter().find(|it| it[0].text(2) == Some(name)).map_or(&[][..], Vec::as_slice);

    let stated = section("HEADER").iter().flat_map(|it| it.parts(9)).find(|it| it.kind() == "$INSUNITS");
    let stated =
        stated.map(|it| it.number(70)).transpose()?.and_then(|code| UNITS.get((code as usize).checked_sub(1)?));
    let unit = draft.unit.or(stated.copied()).unwrap_or_else(|| draft.assumed_unit());
    let layers = || section("TABLES").iter().filter(|it| it.kind() == "LAYER");
    let clips = section("OBJECTS").iter().filter(|it| it.parts(3).any(|entry| entry.kind() == "ACAD_FILTER"));
    let name = |record: &Record| record.text(2).unwrap_or_default().to_uppercase();
    let blocks = section("BLOCKS").chunk_by(|_, next| next.kind() != "BLOCK").filter(|it| it[0].kind() == "BLOCK");
    let mut reader = Reader {
        draft,
        blocks: blocks.map(|block| (name(&block[0]), block)).collect(),
        frozen_layers: layers().filter(|it| it.has_flag(1) == Ok(true)).map(name).collect(),
        layers_off: layers().filter(|it| it.number(62).is_ok_and(|it| it < 0.0)).map(name).collect(),
        clips: clips.filter_map(|it| it.text(5)).collect(),
        figures: Vec::new(),
        work: 0,
    };
    let scaling = Affine3::from_matrix_unchecked(Matrix4::new_scaling(unit));
    reader.walk(section("ENTITIES"), &scaling, "0", 0)?;

    let figures = reader.figures;
    if figures.is_empty() { Err(draft.lack("curves or points")) } else { figures::add(figures, Origin::Drawing, draft) }
}

impl<'a> Reader<'a> {
    /// The first record is the head of the section or block. What is on layer 0 goes on the layer that it is put on.
    fn walk(&mut self, records: &[Record<'a>], motion: &Affine3<f64>, outer: &str, depth: usize) -> Result<(), Fault> {
        self.work += records.iter().map(|record| record.0.len()).sum::<usize>();
        if self.work > MOST_PAIRS {
            return Err(too_many(MOST_PAIRS, "values, with its blocks in their places"));
        }
        for group in records.chunk_by(|_, next| matches!(next.kind(), "VERTEX" | "SEQEND")).skip(1) {
            let (entity, layer) = (group[0], group[0].text(8).filter(|&it| it != "0").unwrap_or(outer));
            let what = || format!("{} on layer {}", excerpt(entity.kind()), unescaped(layer));
            let is_in = |layers: &HashSet<String>| layers.contains(&layer.to_uppercase());
            let is_hidden = is_in(&self.frozen_layers) || entity.kind() != "INSERT" && is_in(&self.layers_off);
            match entity.kind() {
                "ENDBLK" | "VIEWPORT" => {}
                _ if entity.number(67)? == 1.0 => self.draft.leave_out(format!("{}, in paper space", what())),
                _ if entity.number(60)? == 1.0 || is_hidden => {
                    self.draft.leave_out(format!("{}, which is not shown", what()));
                }
                "INSERT" => self.insert(entity, motion, layer, depth)?,
                kind => {
                    let Some(shapes) = shapes(entity, &group[1..])? else {
                        self.draft.leave_out(what());
                        continue;
                    };
                    let codes: &[i32] = if kind.ends_with("POLYLINE") { &[39, 40, 41, 43] } else { &[39] };
                    if entity.0.iter().any(|pair| codes.contains(&pair.code) && pair.number() != Ok(0.0)) {
                        self.draft.leave_out(format!("the width or thickness of {}", what()));
                    }
                    let layer: Rc<str> = unescaped(layer).into();
                    self.figures
                        .extend(shapes.into_iter().map(|it| Figure { shape: it.moved(motion), layer: layer.clone() }));
                }
            }
            if self.figures.len() > MOST_FIGURES {
                return Err(too_many(MOST_FIGURES, "curves"));
            }
        }
        Ok(())
    }

    fn insert(&mut self, insert: Record<'a>, motion: &Affine3<f64>, layer: &str, depth: usize) -> Result<(), Fault> {
        const EXTERNAL: u32 = 4;

        let name = insert.text(2).unwrap_or_default();
        let Some(&block) = self.blocks.get(&name.to_uppercase()).filter(|it| it[0].has_flag(EXTERNAL) != Ok(true))
        else {
            self.draft.leave_out(format!("the block {}, which is not in this file", unescaped(name)));
            return Ok(());
        };
        if depth >= DEEPEST {
            return Err(
                insert.fault(format!("the block {} holds itself, or blocks are over {DEEPEST} deep", unescaped(name)))
            );
        }
        if insert.text(360).is_some_and(|dictionary| self.clips.contains(dictionary)) {
            self.draft.leave_out(format!("the clipping of the block {}", unescaped(name)));
        }
        let [columns, rows] = [insert.number(70)?, insert.number(71)?].map(|count| count.max(1.0) as usize);
        if columns.saturating_mul(rows) > MOST_FIGURES {
            return Err(too_many(MOST_FIGURES, "curves"));
        }
        let turn = Rotation3::from_axis_angle(&Vector3::z_axis(), insert.number(50)?.to_radians());
        let place = motion * own_axes(insert)? * Translation3::from(insert.point(10)?) * turn;
        let scales = Vector3::new(insert.number_or(41, 1.0)?, insert.number_or(42, 1.0)?, insert.number_or(43, 1.0)?);
        let base: Point3<f64> = block[0].point(10)?;
        let sized =
            Affine3::from_matrix_unchecked(Matrix4::new_nonuniform_scaling(&scales)) * Translation3::from(-base);
        let spacing = [insert.number(44)?, insert.number(45)?];
        (0..columns * rows).try_for_each(|at| {
            let shift = Translation3::new((at % columns) as f64 * spacing[0], (at / columns) as f64 * spacing[1], 0.0);
            self.walk(block, &(place * shift * sized), layer, depth + 1)
        })
    }
}
