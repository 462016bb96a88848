//! A small picture of a layout.

use bevy_egui::egui::{Align2, Color32, FontId, Rect, Response, Sense, StrokeKind, Ui, Vec2, pos2, vec2};

use crate::editor::drafting::arrangement::{Arrangement, color_of};
use crate::editor::theme;
use crate::solver::Layout;

pub const SIZE: Vec2 = vec2(76.0, 76.0);

/// Each piece is in the middle of its ranges, and all that it can cover is tinted.
pub fn thumbnail(ui: &mut Ui, arrangement: &Arrangement, layout: &Layout, is_chosen: bool) -> Response {
    let (rect, response) = ui.allocate_exact_size(SIZE, Sense::CLICK);
    let (room, painter) = (arrangement.room, ui.painter());
    let scale = f64::from(SIZE.x - 8.0) / room[0].max(room[1]);
    let spot = |[x, y]: [f64; 2]| {
        rect.center() + pos2(((x - room[0] / 2.0) * scale) as f32, ((room[1] / 2.0 - y) * scale) as f32).to_vec2()
    };
    let area = |corner: &dyn Fn(usize) -> [f64; 2]| {
        Rect::from_two_pos(spot([0, 1].map(|axis| corner(axis)[0])), spot([0, 1].map(|axis| corner(axis)[1])))
    };
    if is_chosen || response.hovered() {
        painter.rect_filled(rect, theme::RADIUS, if is_chosen { theme::blue() } else { theme::wash(theme::blue()) });
    }
    painter.rect(area(&|axis| [0.0, room[axis]]), 0, theme::panel(), (1.0, theme::muted()), StrokeKind::Outside);
    let pieces = || layout.ranges.iter().zip(&layout.sizes).enumerate();
    let color = |piece: usize| {
        let [red, green, blue] = color_of(piece);
        Color32::from_rgb(red, green, blue)
    };
    for (piece, (range, size)) in pieces() {
        painter.rect_filled(
            area(&|axis| [range[axis][0], range[axis][1] + size[axis]]),
            0,
            color(piece).gamma_multiply(0.15),
        );
    }
    for (piece, (range, size)) in pieces() {
        let body = area(&|axis| [0.0, size[axis]].map(|side| (range[axis][0] + range[axis][1]) / 2.0 + side));
        painter.rect(body, 0, color(piece), (0.6, theme::ink()), StrokeKind::Inside);
        let initial = String::from_iter(arrangement.pieces[piece].name.chars().take(1));
        painter.text(body.center(), Align2::CENTER_CENTER, initial, FontId::proportional(10.0), theme::ink());
    }
    response
}
