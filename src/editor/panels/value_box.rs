//! A field that floats in the view, for typing one value.

use bevy_egui::egui::text::{CCursor, CCursorRange};
use bevy_egui::egui::text_edit::TextEditState;
use bevy_egui::egui::{self, Align, Align2, Area, Key, Order, Pos2, Rect, TextEdit, Ui};

use crate::editor::theme;

pub struct ValueBox {
    text: String,
    is_new: bool,
    has_changed: bool,
    /// What it shows while it is empty, if it is for more than a value.
    hint: Option<&'static str>,
}

pub enum Outcome {
    Typing,
    Entered,
    Dropped,
}

/// Gives a field the keys, with its text selected from some character on.
pub fn focus_field(ui: &Ui, id: egui::Id, from: usize) {
    let mut state = TextEditState::default();
    state.cursor.set_char_range(Some(CCursorRange::two(CCursor::new(from), CCursor::new(usize::MAX))));
    state.store(ui.ctx(), id);
    ui.memory_mut(|memory| memory.request_focus(id));
}

pub fn starts_a_number(text: &str) -> bool {
    text.starts_with(|first: char| first.is_ascii_digit() || "-.(".contains(first))
}

impl ValueBox {
    pub fn new(text: String) -> Self {
        Self { text, is_new: true, has_changed: false, hint: None }
    }

    pub fn for_a_sentence(self, hint: &'static str) -> Self {
        Self { hint: Some(hint), ..self }
    }

    /// Starts one with what has been typed, if that begins a number, or goes on in one that has not got the keys yet.
    pub fn take_up(field: &mut Option<Self>, text: &str) {
        match field {
            Some(field) => field.text.push_str(text),
            None if starts_a_number(text) => *field = Some(Self { has_changed: true, ..Self::new(text.into()) }),
            None => {}
        }
    }

    pub fn is_under_pointer(&self, ui: &Ui) -> bool {
        let layer = ui.input(|input| input.pointer.latest_pos()).and_then(|at| ui.ctx().layer_id_at(at));
        self.is_new || layer.is_some_and(|layer| layer.order == Order::Foreground)
    }

    /// `None` if the user has not touched it.
    pub fn typed(&self) -> Option<&str> {
        self.has_changed.then_some(&self.text)
    }

    pub fn show(&mut self, ui: &Ui, at: Pos2, within: Rect) -> Outcome {
        let id = egui::Id::new("value box");
        let [enter, escape] =
            [Key::Enter, Key::Escape].map(|key| !self.is_new && ui.input(|input| input.key_pressed(key)));
        let area = Area::new(id.with("area")).order(Order::Foreground).pivot(Align2::CENTER_CENTER);
        area.fixed_pos(at).constrain_to(within).show(ui.ctx(), |ui| {
            let edit = TextEdit::singleline(&mut self.text).id(id).horizontal_align(Align::Center);
            let edit = edit.hint_text(self.hint.unwrap_or_default()).desired_width(self.hint.map_or(110.0, |_| 300.0));
            self.has_changed |=
                theme::card().inner_margin(3).show(ui, |ui| ui.add(edit.return_key(None))).inner.changed();
            // Only now, because what was typed in this frame has gone to the tool.
            if !ui.memory(|memory| memory.has_focus(id)) && !escape {
                focus_field(ui, id, if self.has_changed { usize::MAX } else { 0 });
            }
        });
        self.is_new = false;
        match (enter, escape) {
            (_, true) => Outcome::Dropped,
            (true, _) => Outcome::Entered,
            _ => Outcome::Typing,
        }
    }
}
