//! DXF of AutoCAD 2007, the first in UTF-8, in millimetres and with a layer for each feature or solid.

mod skeleton;
mod tags;

use std::f64::consts::TAU;
use std::path::Path;

use foldhash::HashSet;
use nalgebra::Vector2;

use self::tags::Tags;
use super::drawing::{Conic, Drawing, Mark};
use crate::format::atomic::write_atomically;
use crate::format::error::Fault;

/// What is kept of a layer's name, which may have 255 letters with its number.
const LONGEST_NAME: usize = 240;

pub fn write(drawing: &Drawing, path: &Path) -> Result<(), Fault> {
    let names = layer_names(drawing);
    let text = skeleton::around(&names, drawing.bounds(), |tags, model_space| {
        for (layer, name) in drawing.layers.iter().zip(&names) {
            for mark in &layer.marks {
                tags.entity(kind(mark), model_space, name);
                if let Some([red, green, blue]) = layer.color.map(|color| color.0) {
                    tags.put(420, u32::from_be_bytes([0, red, green, blue]));
                }
                shape(tags, mark);
            }
        }
    });
    write_atomically(path, |writer| writer.write_all(text.as_bytes()))
}

/// DXF takes names that differ only in letter case for one.
fn layer_names(drawing: &Drawing) -> Vec<String> {
    let mut taken = HashSet::default();
    let names = drawing.layers.iter().enumerate().map(|(at, layer)| {
        let name = String::from_iter(layer.name.chars().take(LONGEST_NAME));
        if taken.insert(name.to_uppercase()) { name } else { format!("{name} {}", at + 1) }
    });
    names.collect()
}

fn kind(mark: &Mark) -> &'static str {
    match mark {
        Mark::Line(_) => "LINE",
        Mark::Conic(Conic { ratio: 1.0, sweep: TAU, .. }) => "CIRCLE",
        Mark::Conic(Conic { ratio: 1.0, .. }) => "ARC",
        Mark::Conic(_) => "ELLIPSE",
        Mark::Spline(_) => "SPLINE",
    }
}

fn shape(tags: &mut Tags, mark: &Mark) {
    const PLANAR: u8 = 8;

    match *mark {
        Mark::Line([from, to]) => _ = tags.put(100, "AcDbLine").point(10, from.coords).point(11, to.coords),
        Mark::Conic(Conic { center, major, ratio: 1.0, start, sweep }) => {
            tags.put(100, "AcDbCircle").point(10, center.coords).real(40, major.norm());
            if sweep != TAU {
                let degrees = |angle: f64| (angle + major.y.atan2(major.x)).to_degrees().rem_euclid(360.0);
                tags.put(100, "AcDbArc").real(50, degrees(start)).real(51, degrees(start + sweep));
            }
        }
        Mark::Conic(Conic { center, major, ratio, start, sweep }) => {
            let [from, to] =
                if sweep == TAU { [0.0, TAU] } else { [start, start + sweep].map(|it| it.rem_euclid(TAU)) };
            tags.put(100, "AcDbEllipse").point(10, center.coords).point(11, major);
            tags.real(40, ratio).real(41, from).real(42, to);
        }
        Mark::Spline(ref arches) => {
            let count = arches.len();
            tags.put(100, "AcDbSpline").flat(210, Vector2::zeros()).real(230, 1.0).put(70, PLANAR).put(71, 3);
            tags.put(72, 3 * count + 5).put(73, 3 * count + 1).put(74, 0);
            for knot in [0].into_iter().chain((0..=count).flat_map(|joint| [joint; 3])).chain([count]) {
                tags.real(40, knot as f64);
            }
            for point in [&arches[0][0]].into_iter().chain(arches.iter().flat_map(|arch| &arch[1..])) {
                tags.point(10, point.coords);
            }
        }
    }
}
