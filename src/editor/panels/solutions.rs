//! The other ways in which the model could hold.

use bevy::prelude::*;
use bevy_egui::egui::{Align, Align2, Layout, ProgressBar, ScrollArea, Ui, vec2};

use super::findings::freedoms_in_words;
use super::widgets::{counted, floating_card};
use crate::editor::document::{Document, Edit};
use crate::editor::search::{List, Search};
use crate::editor::view::Viewpoint;
use crate::model::Command;
use crate::solver::Completeness;

pub fn show(
    InMut(ui): InMut<Ui>,
    (document, view): (Res<Document>, Res<Viewpoint>),
    mut search: ResMut<Search>,
    mut edits: MessageWriter<Edit>,
) {
    if matches!(*search, Search::Closed) {
        return;
    }
    let model = document.model();
    let corner = (Align2::RIGHT_BOTTOM, view.free.right_bottom() - vec2(14.0, 14.0));
    let is_closed = floating_card(ui, "Other solutions", corner, 220.0, |ui| {
        let why_none = match &mut *search {
            Search::Closed => return,
            Search::Running(job) => {
                ui.add(ProgressBar::new(job.status().share as f32).text(format!("{} found", job.status().found)));
                if ui.button("Cancel").clicked() {
                    job.cancel();
                }
                return ui.ctx().request_repaint();
            }
            Search::Found(list) => match list.place_of(model) {
                Some(place) => return show_list(ui, list, place, &mut edits),
                None => "The model has been edited since the search.".into(),
            },
            Search::Endless(findings) => format!("The solutions are endless. {}", freedoms_in_words(model, findings)),
            Search::Impossible(why) => (*why).into(),
        };
        ui.label(why_none);
        if ui.button("Search again").clicked() {
            *search = Search::begin(model);
        }
    });
    if is_closed {
        *search = Search::Closed;
    }
}

fn show_list(ui: &mut Ui, list: &mut List, place: usize, edits: &mut MessageWriter<Edit>) {
    const HEIGHT: f32 = 190.0;
    ui.label(format!("{}, the nearest first", counted(list.alternatives.len(), "solution", "solutions")));
    let row_height = ui.text_style_height(&bevy_egui::egui::TextStyle::Button) + 2.0 * ui.spacing().button_padding.y;
    let area = ScrollArea::vertical().max_height(HEIGHT).min_scrolled_height(HEIGHT);
    area.show_rows(ui, row_height, list.alternatives.len(), |ui, rows| {
        ui.with_layout(Layout::top_down_justified(Align::Min), |ui| {
            for at in rows {
                if ui.selectable_label(at == place, format!("Solution {}", at + 1)).clicked() {
                    list.chosen = at;
                    edits.write(Edit(Command::Choose(list.alternatives[at].clone())));
                }
            }
        });
    });
    ui.weak(match list.completeness {
        Completeness::Proven => "The list is complete.",
        Completeness::Searched => "A loop was searched numerically, so the list is not proven complete.",
        Completeness::CutShort => "The search was cut short, so there may be more.",
    });
}
