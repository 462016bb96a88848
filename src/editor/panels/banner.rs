//! Messages over the view.

use bevy::prelude::*;
use bevy_egui::egui::{self, Align2, Area, Label, RichText, Ui, vec2};
use egui_phosphor::regular as icon;

use super::bar::entry;
use super::widgets::icon_button;
use crate::editor::actions::{OPEN, model};
use crate::editor::document::Document;
use crate::editor::notice::Notice;
use crate::editor::theme;
use crate::editor::view::Viewpoint;
use crate::model::FeatureId;

pub fn show_notice(InMut(ui): InMut<Ui>, view: Res<Viewpoint>, mut notice: ResMut<Notice>) {
    /// What the view cube, the icons and the margins take.
    const SPARED: f32 = 220.0;
    if notice.text.is_empty() {
        return;
    }
    let (mark, color) = if notice.is_remark { (icon::INFO, theme::AMBER) } else { (icon::WARNING_OCTAGON, theme::RED) };
    let frame = theme::card().fill(theme::wash(color)).stroke((1.0, color));
    let text =
        ui.painter().layout(notice.text.clone(), theme::TEXT, theme::INK, (view.free.width() - SPARED).max(120.0));
    Area::new(egui::Id::new("notice")).fixed_pos(view.free.min + vec2(14.0, 14.0)).show(ui.ctx(), |ui| {
        frame.show(ui, |ui| {
            ui.horizontal(|ui| {
                ui.set_min_height(text.size().y);
                ui.label(RichText::new(mark).size(20.0).color(color));
                ui.add(Label::new(text));
                if icon_button(ui, icon::X, false).clicked() {
                    notice.clear();
                }
            });
        });
    });
}

pub fn show_welcome(InMut(ui): InMut<Ui>, world: &mut World) {
    let root = || model(world).feature(FeatureId::ROOT);
    if world.resource::<Document>().file().is_some() || !root().items.is_empty() || !root().params.is_empty() {
        return;
    }
    let middle = world.resource::<Viewpoint>().free.center();
    Area::new(egui::Id::new("welcome")).pivot(Align2::CENTER_CENTER).fixed_pos(middle).show(ui.ctx(), |ui| {
        theme::card().inner_margin(20).show(ui, |ui| {
            ui.set_width(300.0);
            ui.heading("This scene is empty");
            ui.weak("Open a scene file to begin. The folder scenes in Maquette's source has some to try.");
            ui.add_space(6.0);
            entry(ui, world, &OPEN, true);
        });
    });
}
