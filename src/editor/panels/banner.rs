//! Messages over the view.

use bevy::prelude::*;
use bevy_egui::egui::{self, Align2, Area, Label, RichText, Ui, vec2};
use egui_phosphor::regular as icon;

use super::bar::entry;
use super::widgets::icon_button;
use crate::editor::actions::{CLOSE_SKETCH, OPEN, model};
use crate::editor::files::Question;
use crate::editor::notice::Notice;
use crate::editor::selection::Selection;
use crate::editor::tools::{ActiveTool, drag, sketch};
use crate::editor::view::Viewpoint;
use crate::editor::{start, theme, wizards};
use crate::model::FeatureId;

pub fn show_notice(InMut(ui): InMut<Ui>, view: Res<Viewpoint>, mut notice: ResMut<Notice>) {
    /// What the view cube, the icons and the margins take.
    const SPARED: f32 = 220.0;
    if notice.text.is_empty() {
        return;
    }
    let (mark, color) =
        if notice.is_remark { (icon::INFO, theme::amber()) } else { (icon::WARNING_OCTAGON, theme::red()) };
    let frame = theme::card().fill(theme::wash(color)).stroke((1.0, color));
    let text =
        ui.painter().layout(notice.text.clone(), theme::TEXT, theme::ink(), (view.free.width() - SPARED).max(120.0));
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
    let is_busy = world.resource::<ActiveTool>().name != drag::ACTION.name
        || wizards::is_any_open(world)
        || start::ACTION.is_on(world)
        || *world.resource::<Question>() != Question::None;
    if is_busy || !root().items.is_empty() || !root().params.is_empty() {
        return;
    }
    let middle = world.resource::<Viewpoint>().free.center();
    Area::new(egui::Id::new("welcome")).pivot(Align2::CENTER_CENTER).fixed_pos(middle).show(ui.ctx(), |ui| {
        theme::card().inner_margin(20).show(ui, |ui| {
            ui.set_width(300.0);
            ui.heading("This scene is empty");
            ui.weak("Draw a sketch and extrude it, or open a scene or an example.");
            ui.add_space(6.0);
            entry(ui, world, &sketch::ACTION, true);
            entry(ui, world, &OPEN, false);
            entry(ui, world, &start::ACTION, false);
        });
    });
}

pub fn show_open_sketch(InMut(ui): InMut<Ui>, world: &mut World) {
    if world.resource::<Selection>().is_sketching {
        let corner = world.resource::<Viewpoint>().free.left_bottom() + vec2(12.0, -12.0);
        Area::new(egui::Id::new("open sketch")).pivot(Align2::LEFT_BOTTOM).fixed_pos(corner).show(ui.ctx(), |ui| {
            theme::card().inner_margin(3).show(ui, |ui| entry(ui, world, &CLOSE_SKETCH, true));
        });
    }
}
