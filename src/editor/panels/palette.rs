//! Finds an action by its name.

use bevy::prelude::*;
use bevy_egui::egui::{self, Align, Align2, Key, Layout, Modal, Modifiers, TextEdit, Ui};

use super::bar::entry;
use crate::editor::actions::{self, Action, Invoke, PALETTE};
use crate::editor::theme;

const MOST_SHOWN: usize = 12;

#[derive(Resource, Clone, Default)]
pub struct Palette {
    is_open: bool,
    query: String,
    marked: usize,
}

impl Palette {
    pub fn open(&mut self) {
        *self = Self { is_open: true, ..default() };
    }

    fn finds(&self, action: &Action) -> bool {
        action.name != PALETTE.name
            && self.query.to_lowercase().split_whitespace().all(|word| action.name.to_lowercase().contains(word))
    }
}

pub fn show(InMut(ui): InMut<Ui>, world: &mut World) {
    let mut palette = world.resource::<Palette>().clone();
    if !palette.is_open {
        return;
    }
    let id = egui::Id::new("palette");
    let area = Modal::default_area(id).anchor(Align2::CENTER_TOP, [0.0, 90.0]);
    let modal = Modal::new(id).area(area).frame(theme::card()).show(ui.ctx(), |ui| {
        let presses = |key| ui.input_mut(|input| input.count_and_consume_key(Modifiers::NONE, key));
        let [down, up, enter] = [Key::ArrowDown, Key::ArrowUp, Key::Enter].map(presses);
        ui.set_width(400.0);
        let field =
            ui.add(TextEdit::singleline(&mut palette.query).hint_text("Type a command").margin(6).desired_width(400.0));
        field.request_focus();
        let mut found: Vec<&Action> =
            actions::all().filter(|action| palette.finds(action) && (action.suits)(world)).collect();
        found.sort_by_key(|action| !action.name.eq_ignore_ascii_case(palette.query.trim()));
        let moved = if field.changed() { 0 } else { (palette.marked + down).saturating_sub(up) };
        palette.marked = moved.min(found.len().saturating_sub(1));
        ui.with_layout(Layout::top_down_justified(Align::Min), |ui| {
            let first = (palette.marked + 1).saturating_sub(MOST_SHOWN);
            for (at, action) in found.iter().enumerate().skip(first).take(MOST_SHOWN) {
                palette.is_open &= !entry(ui, world, action, at == palette.marked).clicked();
            }
        });
        match found.get(palette.marked) {
            None => match actions::all().find(|action| palette.finds(action)) {
                Some(action) => _ = ui.weak(format!("{}: {}.", action.name, action.needs)),
                None => _ = ui.weak("There is no such command."),
            },
            Some(&&action) if enter > 0 => {
                world.write_message(Invoke(action));
                palette.is_open = false;
            }
            Some(_) => {}
        }
    });
    palette.is_open &= !modal.should_close();
    world.insert_resource(palette);
}
