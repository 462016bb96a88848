//! The paths of traced points, and the solids that collide.

use bevy::prelude::*;
use bevy_egui::egui::{Stroke, Ui};

use super::Player;
use crate::editor::document::Document;
use crate::editor::overlay::Pen;
use crate::editor::theme;
use crate::editor::view::Viewpoint;
use crate::model::{Id, Model, SolidId};

pub fn show(InMut(ui): InMut<Ui>, (document, view, player): (Res<Document>, Res<Viewpoint>, Res<Player>)) {
    let (model, pen, Some(cycle)) = (document.model(), Pen::new(ui, &view), player.good_cycle()) else { return };
    let color = if player.recording.is_some() { theme::dimmed(theme::violet()) } else { theme::violet() };
    player.paths().for_each(|path| pen.chain(&path, Stroke::new(1.8, color)));
    let now = (player.share() * (cycle.samples.len() - 1) as f64).round() as usize;
    let is_in_step = player.recording.is_none() && model.grip().is_none();
    let colliding = cycle.collisions.iter().filter(|it| is_in_step && it.has(now)).flat_map(|it| &it.solids);
    for id in indexmap::IndexSet::<SolidId>::from_iter(colliding.filter_map(|path| solid_at(model, path.as_str()))) {
        let Ok(body) = model.solid(id).body else { continue };
        let triangles = body.triangles().map(|(_, corners)| corners.map(|corner| body.points()[corner]));
        pen.fill_triangles(triangles, theme::red().gamma_multiply(0.35));
    }
}

fn solid_at(model: &Model, path: &str) -> Option<SolidId> {
    if let Ok(Id::Solid(id)) = model.find(path) { Some(id) } else { None }
}
