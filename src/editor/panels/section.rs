//! The card that moves the section plane.

use bevy::prelude::*;
use bevy_egui::egui::{self, Align2, Area, Slider, Ui, vec2};
use egui_phosphor::regular as icon;
use nalgebra::Vector3;

use super::widgets::{caption, icon_button};
use crate::editor::document::Document;
use crate::editor::drafting::value::in_words;
use crate::editor::report::name_control;
use crate::editor::round::{round_step_in, snap};
use crate::editor::theme;
use crate::editor::view::{Section, Viewpoint};
use crate::solver::Quantity;

pub fn show(InMut(ui): InMut<Ui>, (document, view): (Res<Document>, Res<Viewpoint>), mut section: ResMut<Section>) {
    let (Some(mut plane), model) = (section.0, document.model()) else { return };
    let area =
        Area::new(egui::Id::new("section")).pivot(Align2::RIGHT_BOTTOM).fixed_pos(view.free.max - vec2(12.0, 12.0));
    let row = |ui: &mut Ui| {
        caption(ui, "Section");
        for (axis, name) in ["X", "Y", "Z"].into_iter().enumerate() {
            let button = ui.selectable_label(plane.normal[axis].abs() == 1.0, name);
            name_control(ui, "section", name, button.rect);
            if button.clicked() {
                plane = Section::halving(model, &view, Vector3::ith(axis, 1.0));
            }
        }
        let flip = icon_button(ui, icon::FLIP_HORIZONTAL, false).on_hover_text("Keep the other side");
        name_control(ui, "section", "flip", flip.rect);
        if flip.clicked() {
            plane = plane.flipped();
        }
        // It is read along the axis, whichever side is kept.
        let sense = plane.normal[plane.normal.iamax()].signum();
        let ([low, high], mut place) = (Section::range(model, plane.normal * sense), plane.offset * sense);
        let slider =
            ui.add(Slider::new(&mut place, low..=high).show_value(false).clamping(egui::SliderClamping::Never));
        name_control(ui, "section", "place", slider.rect);
        if slider.changed() {
            plane.offset = snap(place, round_step_in(view.unit, (high - low) / 200.0)) * sense;
        }
        ui.add_sized(
            [70.0, 20.0],
            egui::Label::new(in_words(model, plane.offset * sense, Quantity::Length)).truncate(),
        );
        let close = icon_button(ui, icon::X, false);
        name_control(ui, "close", "Section", close.rect);
        close.clicked()
    };
    let card = area.show(ui.ctx(), |ui| theme::card().inner_margin(6).show(ui, |ui| ui.horizontal(row).inner).inner);
    if section.set_if_neq(Section(Some(plane).filter(|_| !card.inner))) {
        ui.ctx().request_repaint();
    }
}
