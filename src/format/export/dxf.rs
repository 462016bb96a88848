//! DXF of AutoCAD 2007, the first in UTF-8, in millimetres and with a layer for each feature or solid.

use std::f64::consts::TAU;
use std::io;
use std::path::Path;

use dxf::entities::{Arc, Circle, Ellipse, Entity, EntityType, Line, Spline};
use dxf::enums::{AcadVersion, DrawingUnits, Units};
use nalgebra::Point2;

use super::drawing::{Conic, Drawing, Mark};
use crate::format::atomic::write_atomically;
use crate::format::error::Fault;

/// The longest name that a layer may have.
const LONGEST_NAME: usize = 255;

pub fn write(drawing: &Drawing, path: &Path) -> Result<(), Fault> {
    let mut file = dxf::Drawing::new();
    let header = &mut file.header;
    header.version = AcadVersion::R2007;
    (header.default_drawing_units, header.drawing_units) = (Units::Millimeters, DrawingUnits::Metric);
    [header.minimum_drawing_extents, header.maximum_drawing_extents] = drawing.bounds().map(point);
    for layer in &drawing.layers {
        for mark in &layer.marks {
            let mut entity = Entity::new(entity(mark));
            entity.common.layer = layer.name.chars().take(LONGEST_NAME).collect();
            if let Some([red, green, blue]) = layer.color.map(|color| color.0) {
                entity.common.color_24_bit = i32::from_be_bytes([0, red, green, blue]);
            }
            file.add_entity(entity);
        }
    }
    let mut bytes = Vec::new();
    file.save(&mut bytes).map_err(io::Error::other)?;
    write_atomically(path, |writer| writer.write_all(&bytes))
}

fn point(place: Point2<f64>) -> dxf::Point {
    dxf::Point::new(place.x, place.y, 0.0)
}

fn entity(mark: &Mark) -> EntityType {
    match *mark {
        Mark::Line([from, to]) => EntityType::Line(Line::new(point(from), point(to))),
        Mark::Conic(Conic { center, major, ratio: 1.0, sweep: TAU, .. }) => {
            EntityType::Circle(Circle::new(point(center), major.norm()))
        }
        Mark::Conic(Conic { center, major, ratio: 1.0, start, sweep }) => {
            let [from, to] =
                [start, start + sweep].map(|it| (it + major.y.atan2(major.x)).to_degrees().rem_euclid(360.0));
            EntityType::Arc(Arc::new(point(center), major.norm(), from, to))
        }
        Mark::Conic(Conic { center, major, ratio, start, sweep }) => {
            let [from, to] =
                if sweep == TAU { [0.0, TAU] } else { [start, start + sweep].map(|it| it.rem_euclid(TAU)) };
            EntityType::Ellipse(Ellipse {
                center: point(center),
                major_axis: dxf::Vector::new(major.x, major.y, 0.0),
                minor_axis_ratio: ratio,
                start_parameter: from,
                end_parameter: to,
                ..Ellipse::default()
            })
        }
        Mark::Spline(ref arches) => {
            let knots = [0].into_iter().chain((0..=arches.len()).flat_map(|joint| [joint; 3])).chain([arches.len()]);
            let points = [&arches[0][0]].into_iter().chain(arches.iter().flat_map(|arch| &arch[1..]));
            let mut spline = Spline {
                degree_of_curve: 3,
                knot_values: knots.map(|knot| knot as f64).collect(),
                control_points: points.copied().map(point).collect(),
                ..Spline::default()
            };
            spline.set_is_planar(true);
            EntityType::Spline(spline)
        }
    }
}
