//! The frames of groups, around their points.

use bevy::prelude::*;
use bevy_egui::egui::{Stroke, Ui};

use super::pen::Pen;
use crate::editor::document::Document;
use crate::editor::selection::Selection;
use crate::editor::theme;
use crate::editor::view::Viewpoint;

pub fn show(InMut(ui): InMut<Ui>, (document, view, selection): (Res<Document>, Res<Viewpoint>, Res<Selection>)) {
    let (model, pen) = (document.model(), Pen::new(ui, &view));
    let hovered = selection.hovered.iter().flat_map(|hit| &hit.target.things);
    for feature in model.features().filter(|&id| !model.is_hidden(id)) {
        let Some(corners) = model.frame_corners(feature) else { continue };
        let members = model.members(feature);
        let is_meant = selection.hovered_row == Some(feature.into()) || hovered.clone().any(|it| members.contains(it));
        let color = match document.current_feature() == Some(feature) {
            true => theme::blue(),
            false if is_meant => theme::amber(),
            false => continue,
        };
        for (from, to) in
            (0..8).flat_map(|from| [1, 2, 4].map(|bit| (from, from | bit))).filter(|(from, to)| from != to)
        {
            pen.dashed(&[corners[from], corners[to]], Stroke::new(1.0, color));
        }
        for at in members.iter().filter_map(|&point| view.project(model.net().position(point)?)) {
            pen.painter.circle_stroke(at, 8.0, (1.0, color));
        }
    }
}
