//! What a drawing tool would make, and the ties and sizes that go with it.

use bevy_egui::egui::{Align2, Pos2, Rect, Stroke, StrokeKind, Ui, vec2};

use super::Pen;
use super::glyphs::{SIZE, chip};
use crate::editor::drafting::{Place, Scribe};
use crate::editor::report::name_control;
use crate::editor::theme;
use crate::solid::Curve;

pub fn curves(pen: &Pen, scribe: &Scribe) {
    for (curve, is_construction) in &scribe.drawn {
        let steps = if matches!(curve, Curve::Segment { .. }) { 1 } else { 72 };
        let path: Vec<_> =
            (0..=steps).map(|step| scribe.in_space(curve.at(f64::from(step) / f64::from(steps)))).collect();
        if *is_construction {
            pen.dashed(&path, Stroke::new(1.2, theme::amber()))
        } else {
            pen.chain(&path, Stroke::new(2.0, theme::orange()))
        }
    }
}

pub fn figure(pen: &Pen, scribe: &Scribe, pointer: Place) {
    curves(pen, scribe);
    for at in scribe.new_points().chain([pointer]).filter_map(|place| pen.view.project(scribe.in_space(place))) {
        pen.painter.circle(at, 3.5, theme::panel(), (1.8, theme::orange()));
    }
}

/// The constraints that a click would add, each by its icon and its name.
pub fn ties(ui: &Ui, pointer: Pos2, looks: impl Iterator<Item = (&'static str, &'static str)>) {
    for (at, (icon, name)) in looks.enumerate() {
        let middle = pointer + vec2(20.0 + at as f32 * (SIZE + 2.0), -18.0);
        name_control(ui, "tie", name, chip(ui.painter(), middle, icon, theme::panel(), theme::amber()));
    }
}

pub struct Row {
    pub name: String,
    pub text: String,
    pub is_typed: bool,
    pub has_keys: bool,
}

/// The sizes that can be typed, and what is wrong with them.
pub fn sizes(pen: &Pen, pointer: Pos2, rows: Vec<Row>, mistake: Option<String>) {
    const ROW: f32 = 22.0;
    const NAME: f32 = 62.0;
    let (painter, free) = (&pen.painter, pen.view.free);
    let layout = |row: &Row| {
        painter.layout_no_wrap(row.text.clone(), theme::TEXT, if row.is_typed { theme::ink() } else { theme::muted() })
    };
    let texts: Vec<_> = rows.iter().map(layout).collect();
    let Some(width) = texts.iter().map(|text| text.size().x.max(64.0) + NAME + 16.0).reduce(f32::max) else { return };
    let size = vec2(width, ROW * rows.len() as f32 + 4.0);
    let card = Rect::from_min_size((pointer + vec2(22.0, 22.0)).min(free.max - size), size);
    painter.rect(card, theme::RADIUS, theme::panel(), (1.0, theme::rule()), StrokeKind::Inside);
    for (at, (row, text)) in rows.iter().zip(texts).enumerate() {
        let line =
            Rect::from_min_size(card.min + vec2(NAME, 3.0 + ROW * at as f32), vec2(width - NAME - 3.0, ROW - 2.0));
        painter.text(
            line.left_center() - vec2(NAME - 6.0, 0.0),
            Align2::LEFT_CENTER,
            &row.name,
            theme::SMALL,
            theme::muted(),
        );
        if row.has_keys {
            painter.rect(line, 3, theme::wash(theme::blue()), (1.0, theme::blue()), StrokeKind::Inside);
        }
        painter.galley(line.left_center() + vec2(5.0, -text.size().y / 2.0), text, theme::ink());
    }
    if let Some(mistake) = mistake {
        let text = painter.layout(mistake, theme::SMALL, theme::red(), 280.0);
        let plate = Rect::from_min_size((card.left_bottom() + vec2(4.0, 6.0)).min(free.max - text.size()), text.size());
        painter.rect_filled(plate.expand(3.0), theme::RADIUS, theme::wash(theme::red()));
        painter.galley(plate.min, text, theme::red());
    }
}
