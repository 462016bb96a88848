//! The lines, arrows and labels of dimensions.

use bevy_egui::egui::{Align2, Color32, FontId, Painter, Pos2, Rect, Shape, Stroke, StrokeKind, vec2};
use egui_phosphor::regular as icon;
use nalgebra::{Point3, Vector3};

use super::Pen;
use crate::editor::drafting::dimension::Dimension;
use crate::editor::drafting::span::{Span, middle_of};
use crate::editor::theme;
use crate::editor::view::Viewpoint;
use crate::model::{Id, Model};

/// How far a label that has not been placed stands off, in points.
const GAP: f64 = 38.0;
const PADLOCK: f32 = 15.0;

pub fn offset(model: &Model, view: &Viewpoint, dimension: &Dimension) -> [f64; 2] {
    /// Enough to tell which side of a sketch is outside.
    const SAMPLES: usize = 24;
    model.label(dimension.id).unwrap_or_else(|| {
        let own = model.feature(model.owner(dimension.id)).items.into_iter().take(SAMPLES);
        let places: Vec<_> = own
            .filter_map(|id| if let Id::Geometry(id) = id { Some(middle_of(model.geometry(id).pose)) } else { None })
            .collect();
        let middle = places.iter().map(|at| at.coords).sum::<Vector3<f64>>() / places.len().max(1) as f64;
        dimension.span.usual_offset(GAP * view.pixel_at(dimension.span.frame.origin), middle.into())
    })
}

pub fn label_place(model: &Model, view: &Viewpoint, dimension: &Dimension) -> Point3<f64> {
    dimension.span.place(offset(model, view, dimension))
}

pub fn lines(pen: &Pen, span: &Span, offset: [f64; 2], color: Color32) {
    let work = span.sketchwork(offset);
    work.lines.iter().for_each(|line| pen.chain(line, Stroke::new(1.0, color.gamma_multiply(0.8))));
    for (tip, toward) in work.arrows {
        let behind = toward.try_normalize(0.0).map(|toward| tip - toward * pen.view.pixel_at(tip));
        if let Some((tip, behind)) = pen.view.project(tip).zip(behind.and_then(|it| pen.view.project(it))) {
            let back = (behind - tip).normalized() * 9.0;
            let corners = vec![tip, tip + back + back.rot90() * 0.3, tip + back - back.rot90() * 0.3];
            pen.painter.add(Shape::convex_polygon(corners, color, Stroke::NONE));
        }
    }
}

/// Gives the rectangles of the text, and of the padlock if there is one.
pub fn plate(
    painter: &Painter,
    at: Pos2,
    text: String,
    color: Color32,
    is_locked: Option<bool>,
) -> (Rect, Option<Rect>) {
    let text = painter.layout_no_wrap(text, FontId::proportional(13.0), color);
    let whole = Rect::from_center_size(at.round(), text.size() + vec2(is_locked.map_or(8.0, |_| 8.0 + PADLOCK), 3.0));
    painter.rect(whole, 4, theme::panel(), (1.0, color.gamma_multiply(0.35)), StrokeKind::Inside);
    painter.galley(whole.min + vec2(4.0, 1.5), text, color);
    let Some(is_locked) = is_locked else { return (whole, None) };
    let (label, padlock) = whole.split_left_right_at_x(whole.right() - PADLOCK - 2.0);
    let (icon, color) =
        if is_locked { (icon::LOCK_SIMPLE, theme::blue()) } else { (icon::LOCK_SIMPLE_OPEN, theme::muted()) };
    painter.text(padlock.center(), Align2::CENTER_CENTER, icon, FontId::proportional(12.0), color);
    (label, Some(padlock))
}
