//! Points, curves and loose surfaces. Colour and glyph both tell how free each is.

use bevy::prelude::*;
use bevy_egui::egui::{self, Align2, Color32, Painter, Pos2, Stroke, Ui, vec2};

use super::pen::Pen;
use crate::editor::diagnosis::{Diagnosis, Freedom};
use crate::editor::document::Document;
use crate::editor::report::name_control;
use crate::editor::theme;
use crate::editor::view::{Shapes, Viewpoint, strokes};
use crate::model::Id;
use crate::solver::Pose;

pub fn show(
    InMut(ui): InMut<Ui>,
    (document, diagnosis, view): (Res<Document>, Res<Diagnosis>, Res<Viewpoint>),
    shapes: Shapes,
) {
    let (model, pen) = (document.model(), Pen::new(ui, &view));
    let mut glyphs = Vec::new();
    for (id, shape) in shapes.iter() {
        let freedom = diagnosis.freedom(id);
        let color = theme::color_of(freedom);
        let color = if document.is_dimmed(id) && freedom != Freedom::InConflict { theme::dimmed(color) } else { color };
        let is_built_in = matches!(id, Id::Feature(_));
        let color = if is_built_in { theme::dimmed(theme::muted()) } else { color };
        let strokes = strokes(model, shape.thing, &view);
        let first = &strokes[0];
        let middle = nalgebra::center(&first[(first.len() - 1) / 2], &first[first.len() / 2]);
        match shape.pose {
            Pose::Point(at) => {
                glyphs.push((at, if is_built_in { 3.0 } else { 4.5 }, freedom, shape.is_fixed, color));
                continue;
            }
            Pose::Plane(_) => {
                pen.fill(first, color.gamma_multiply(0.14));
                pen.outline(first, Stroke::new(1.2, color));
                if let Some(at) = view.project(nalgebra::center(&first[0], &first[2])).filter(|_| is_built_in) {
                    pen.painter.text(
                        at,
                        Align2::CENTER_CENTER,
                        model.name_of(shape.thing),
                        theme::TEXT,
                        theme::muted(),
                    );
                }
            }
            _ if is_built_in => pen.chain(first, Stroke::new(1.0, color)),
            _ if shape.is_construction => strokes.iter().for_each(|stroke| pen.dashed(stroke, Stroke::new(1.3, color))),
            _ => strokes.iter().for_each(|stroke| pen.chain(stroke, Stroke::new(2.0, color))),
        }
        let control: Vec<_> =
            model.net().control_points(shape.thing).iter().filter_map(|&it| model.net().position(it)).collect();
        pen.dashed(&control, Stroke::new(1.0, theme::dimmed(color)));
        // A determined curve is the normal case, and goes unmarked.
        glyphs.extend((freedom != Freedom::Determined).then_some((middle, 2.6, freedom, false, color)));
    }
    for (gap, at) in diagnosis.gaps.iter().filter_map(|&gap| Some((gap, view.project(model.net().position(gap)?)?))) {
        pen.painter.circle_stroke(at, 10.0, (2.5, theme::red()));
        name_control(ui, "gap", &model.name_of(gap), egui::Rect::from_pos(at));
    }
    for (place, size, freedom, is_fixed, color) in glyphs {
        if let Some(at) = view.project(place) {
            glyph(&pen.painter, at, size, freedom, is_fixed, color);
        }
    }
}

fn glyph(painter: &Painter, at: Pos2, size: f32, freedom: Freedom, is_fixed: bool, color: Color32) {
    let polygon = |corners: &[(f32, f32)]| {
        let corners = corners.iter().map(|&(x, y)| at + vec2(x, y) * size).collect();
        painter.add(egui::Shape::convex_polygon(corners, color, (1.0, theme::panel())));
    };
    match freedom {
        Freedom::InConflict => {
            for arm in [vec2(1.0, 1.0), vec2(1.0, -1.0)].map(|arm| arm * (size + 1.5)) {
                painter.line_segment([at - arm, at + arm], (2.2, color));
            }
        }
        Freedom::Movable => _ = painter.circle(at, size, theme::panel(), (1.8, color)),
        Freedom::Determined if is_fixed => polygon(&[(0.0, -1.6), (1.6, 1.2), (-1.6, 1.2)]),
        Freedom::Determined => polygon(&[(-1.0, -1.0), (1.0, -1.0), (1.0, 1.0), (-1.0, 1.0)]),
    }
}
