//! The other ways in which the model could hold.

use bevy::prelude::*;
use bevy_egui::egui::{Button, ProgressBar, Ui, vec2};

use super::widgets::{counted, drawer};
use crate::editor::document::{Document, Edit};
use crate::editor::report::name_control;
use crate::editor::search::{List, Search};
use crate::model::Command;
use crate::solver::Completeness;

pub fn show(InMut(ui): InMut<Ui>, document: Res<Document>, mut search: ResMut<Search>, mut edits: MessageWriter<Edit>) {
    if matches!(*search, Search::Closed) {
        return;
    }
    let model = document.model();
    let is_closed = drawer(ui, "Other solutions", 112.0, |ui| {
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
                Some(place) => {
                    if let Some(at) = show_list(ui, list, place) {
                        list.chosen = at;
                        edits.write(Edit(Command::Choose(list.alternatives[at].clone())));
                    }
                    return;
                }
                None => "The model has been edited since the search.".into(),
            },
            Search::Endless(freedoms) => format!("The solutions are endless. {freedoms}"),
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

/// Gives the number of the solution that was clicked.
fn show_list(ui: &mut Ui, list: &List, place: usize) -> Option<usize> {
    let verdict = match list.completeness {
        Completeness::Proven => "The list is complete.",
        Completeness::Searched => "A loop was searched numerically, so the list is not proven complete.",
        Completeness::CutShort => "The search was cut short, so there may be more.",
    };
    ui.label(format!("{}, the nearest first. {verdict}", counted(list.alternatives.len(), "solution", "solutions")));
    let buttons = ui.horizontal_wrapped(|ui| {
        let mut clicked = None;
        for at in 0..list.alternatives.len() {
            let number = (at + 1).to_string();
            let button = ui.add(Button::new(&number).selected(at == place).min_size(vec2(30.0, 0.0)));
            name_control(ui, "solution", &number, button.rect);
            clicked = clicked.or(button.clicked().then_some(at));
        }
        clicked
    });
    buttons.inner
}
