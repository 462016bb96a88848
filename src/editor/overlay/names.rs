//! The names of points, beside them.

use bevy::prelude::*;
use bevy_egui::egui::{self, Align2, Order, Rect, Ui};

use crate::editor::document::Document;
use crate::editor::drafting::is_automatic;
use crate::editor::theme;
use crate::editor::view::{Badges, Shapes, Viewpoint};
use crate::model::Id;
use crate::solver::Pose;

/// With more points in view, names would hide the model.
const MOST_POINTS: usize = 30;
/// Half the side of the square that a point keeps clear.
const CLEARANCE: f32 = 7.0;
/// The corners by which a name may touch that square, the best first.
const ANCHORS: [Align2; 4] = [Align2::LEFT_BOTTOM, Align2::RIGHT_BOTTOM, Align2::LEFT_TOP, Align2::RIGHT_TOP];

pub fn show(
    InMut(ui): InMut<Ui>,
    (document, view): (Res<Document>, Res<Viewpoint>),
    badges: Res<Badges>,
    shapes: Shapes,
) {
    let named =
        shapes.iter().filter(|&(id, _)| matches!(id, Id::Geometry(_)) && !is_automatic(document.model().name(id)));
    let points = named.filter_map(|(id, shape)| match shape.pose {
        Pose::Point(place) => Some((id, view.project(place).filter(|&at| view.free.contains(at))?)),
        _ => None,
    });
    let mut points: Vec<_> = points.take(MOST_POINTS + 1).collect();
    if points.len() > MOST_POINTS {
        return;
    }
    points.sort_by_key(|&(id, _)| (document.is_dimmed(id), id));
    let mut taken = floating_over_view(ui);
    taken.extend(badges.0.iter().map(|badge| badge.0));
    taken.extend(points.iter().map(|&(_, at)| Rect::from_center_size(at, egui::Vec2::splat(2.0 * CLEARANCE - 1.0))));
    let painter = ui.painter_at(view.free);
    for (id, at) in points {
        let color = if document.is_dimmed(id) { theme::muted() } else { theme::ink() };
        let name = painter.layout_no_wrap(document.model().name(id).into(), theme::SMALL, color);
        let spots = ANCHORS.map(|anchor| anchor.anchor_size(at - anchor.to_sign() * CLEARANCE, name.size()));
        let is_free =
            |spot: &Rect| view.free.contains_rect(*spot) && !taken.iter().any(|other| other.intersects(*spot));
        if let Some(spot) = spots.into_iter().find(is_free) {
            painter.rect_filled(spot.expand2(egui::vec2(2.0, 0.0)), 3, theme::canvas().gamma_multiply(0.85));
            painter.galley(spot.min, name, color);
            taken.push(spot.expand2(egui::vec2(3.0, 0.0)));
        }
    }
}

/// The view cube and the banner.
fn floating_over_view(ui: &Ui) -> Vec<Rect> {
    ui.memory(|memory| {
        let layers = memory.areas().visible_layer_ids().into_iter().filter(|layer| layer.order == Order::Middle);
        layers.filter_map(|layer| memory.area_rect(layer.id)).collect()
    })
}
