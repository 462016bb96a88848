//! SVG that prints to scale: one unit is one millimetre.

use std::f64::consts::PI;
use std::path::Path;

use nalgebra::Point2;
use rstar::RTree;
use rstar::primitives::GeomWithData;

use super::drawing::{Drawing, Mark};
use super::xml::{document, leaf, parent, text};
use crate::format::atomic::write_atomically;
use crate::format::error::Fault;
use crate::model::{exact, tidy};

pub fn write(drawing: &Drawing, title: &str, path: &Path) -> Result<(), Fault> {
    let [low, high] = drawing.bounds();
    let size = (high - low).max();
    let (pen, line) = (Pen { noise: size * 1e-9 }, tidy(size / 500.0, size / 5000.0));
    let [width, height] = [high.x - low.x, high.y - low.y].map(|side| pen.number(side + 2.0 * line));
    let view = format!("{} {width} {height}", pen.place(Point2::new(low.x - line, high.y + line)));
    let (width, height, line) = (width + "mm", height + "mm", exact(line));
    let attributes =
        [("xmlns", "http://www.w3.org/2000/svg"), ("width", &width), ("height", &height), ("viewBox", &view)];
    write_atomically(path, |writer| {
        document(writer, |writer| {
            parent(writer, "svg", &attributes, |writer| {
                text(writer, "title", &[], title)?;
                drawing.layers.iter().try_for_each(|layer| {
                    let (fill, outline) = (layer.color.map_or("none".into(), String::from), pen.outline(&layer.marks));
                    let id = as_identifier(&layer.name);
                    let look =
                        [("fill", &*fill), ("fill-rule", "evenodd"), ("stroke", "black"), ("stroke-width", &line)];
                    parent(writer, "g", &[&[("id", &*id)], &look[..]].concat(), |writer| {
                        text(writer, "title", &[], &layer.name)?;
                        leaf(writer, "path", &[("d", &outline)])
                    })
                })
            })
        })
    })
}

/// An XML name has no brackets.
fn as_identifier(path: &str) -> String {
    path.replace('[', "-").replace(']', "")
}

struct Pen {
    /// Smaller lengths are rounding.
    noise: f64,
}

impl Pen {
    fn number(&self, value: f64) -> String {
        exact(tidy(value, self.noise))
    }

    /// In SVG, y runs down.
    fn place(&self, point: Point2<f64>) -> String {
        format!("{} {}", self.number(point.x), self.number(-point.y))
    }

    /// Marks that meet are drawn in one go, so that contours can be filled and cut.
    fn outline(&self, marks: &[Mark]) -> String {
        let end = |(at, is_last): (usize, bool)| {
            GeomWithData::<[f64; 2], _>::new(marks[at].ends()[usize::from(is_last)].into(), (at, is_last))
        };
        let ends = RTree::bulk_load((0..marks.len()).flat_map(|at| [(at, false), (at, true)]).map(end).collect());
        let (mut is_drawn, mut words, reach) = (vec![false; marks.len()], Vec::new(), 1e3 * self.noise);
        for first in 0..marks.len() {
            let (start, mut next) = (marks[first].ends()[0], Some((first, false)).filter(|_| !is_drawn[first]));
            words.extend(next.map(|_| format!("M {}", self.place(start))));
            while let Some((at, is_backward)) = next {
                is_drawn[at] = true;
                words.extend(self.strokes(&marks[at], is_backward));
                let place = marks[at].ends()[usize::from(!is_backward)];
                let mut near = ends.locate_within_distance(place.into(), reach * reach).map(|it| it.data);
                let is_closed = (place - start).norm() <= reach;
                next = near.find(|it| !is_closed && !is_drawn[it.0]);
                words.extend(is_closed.then(|| "Z".into()));
            }
        }
        words.join(" ")
    }

    fn strokes(&self, mark: &Mark, is_backward: bool) -> Vec<String> {
        match mark {
            Mark::Line(ends) => vec![format!("L {}", self.place(ends[usize::from(!is_backward)]))],
            Mark::Spline(arches) => {
                let mut points = arches.concat();
                if is_backward {
                    points.reverse();
                }
                let stroke = |arch: &[Point2<f64>]| format!("C {}", [1, 2, 3].map(|at| self.place(arch[at])).join(" "));
                points.chunks(4).map(stroke).collect()
            }
            Mark::Conic(conic) => {
                // The ends of a half circle say little about its centre.
                let count = (conic.sweep / (0.7 * PI)).ceil().max(1.0) as u32;
                let radii = [1.0, conic.ratio].map(|share| self.number(conic.major.norm() * share)).join(" ");
                let tilt = if conic.ratio == 1.0 { 0.0 } else { -conic.major.y.atan2(conic.major.x).to_degrees() };
                let stroke = |step: u32| {
                    let to = conic.at(f64::from(if is_backward { count - step } else { step }) / f64::from(count));
                    format!("A {radii} {} 0 {} {}", exact(tilt), u8::from(is_backward), self.place(to))
                };
                (1..=count).map(stroke).collect()
            }
        }
    }
}
