//! Small pieces that several panels use.

use std::fmt::Debug;
use std::hash::Hash;

use bevy_egui::egui::{
    self, Align, Button, Key, Layout, Panel, Rect, Response, RichText, ScrollArea, TextEdit, Ui, vec2,
};
use egui_phosphor::regular as icon;

use super::focus_field;
use crate::editor::report::name_control;
use crate::editor::theme;

pub fn side_frame() -> egui::Frame {
    egui::Frame::new().fill(theme::panel()).inner_margin(10)
}

/// It holds the parameters, or the form of a tool.
pub fn right_panel(ui: &Ui) -> Panel {
    side_panel(ui, Panel::right("parameters"), [260.0, 310.0, 480.0])
}

/// In a narrow window it has its least width.
pub fn side_panel(ui: &Ui, panel: Panel, [least, usual, most]: [f32; 3]) -> Panel {
    panel.frame(side_frame()).default_size(usual).size_range(least..=if is_narrow(ui) { least } else { most })
}

pub fn is_narrow(ui: &Ui) -> bool {
    ui.ctx().content_rect().width() < 1150.0
}

pub fn caption(ui: &mut Ui, text: &str) {
    ui.label(RichText::new(text.to_uppercase()).size(11.0).extra_letter_spacing(0.8).weak());
}

pub fn icon_button(ui: &mut Ui, icon: impl Into<RichText>, is_on: bool) -> Response {
    ui.scope(|ui| {
        ui.spacing_mut().button_padding = vec2(3.0, 2.0);
        ui.add(Button::selectable(is_on, icon.into().size(16.0)))
    })
    .inner
}

/// A row with something at its right end, and the rest of the room for something else.
pub fn split_row<R>(ui: &mut Ui, right: impl FnOnce(&mut Ui) -> R, left: impl FnOnce(&mut Ui)) -> R {
    let row =
        ui.allocate_ui_with_layout(vec2(ui.available_width(), 22.0), Layout::right_to_left(Align::Center), |ui| {
            let result = right(ui);
            ui.with_layout(Layout::left_to_right(Align::Center), left);
            result
        });
    row.inner
}

/// Draws a row of a list only if it is in sight, and else takes the room that it had, or a like one has. Short lists
/// are drawn whole, so that a field keeps its focus when it is scrolled away.
pub fn listed<R>(
    ui: &mut Ui,
    key: impl Hash + Debug,
    count: usize,
    row: impl FnOnce(&mut Ui) -> R,
) -> (Rect, Option<R>) {
    const SHORT: usize = 40;
    let (own, usual) = (ui.id().with(key), ui.id().with("usual row"));
    let height = ui.data(|data| data.get_temp::<f32>(own).or_else(|| data.get_temp(usual)));
    let room = height.map(|height| Rect::from_min_size(ui.cursor().min, vec2(ui.available_width(), height)));
    if let Some(room) = room.filter(|&room| count > SHORT && !ui.is_rect_visible(room)) {
        return (ui.allocate_space(room.size()).1, None);
    }
    let shown = ui.scope(row);
    ui.data_mut(|data| [own, usual].into_iter().for_each(|id| _ = data.insert_temp(id, shown.response.rect.height())));
    (shown.response.rect, Some(shown.inner))
}

/// A field that shows a text, and gives another when that has been typed and the field is left.
pub fn entry_field(ui: &mut Ui, name: &str, shown: &str, width: f32) -> Option<String> {
    let id = egui::Id::new(("entry", name));
    let mut text = ui.data_mut(|data| data.remove_temp::<String>(id)).unwrap_or_else(|| shown.to_owned());
    let edit = TextEdit::singleline(&mut text).id(id).horizontal_align(Align::Max).background_color(theme::canvas());
    let field = ui.add_sized([width, ui.spacing().interact_size.y], edit);
    name_control(ui, "entry", name, field.rect);
    if field.gained_focus() {
        focus_field(ui, id, 0);
    }
    if field.has_focus() {
        ui.data_mut(|data| data.insert_temp(id, text));
        return None;
    }
    Some(text.trim().to_owned()).filter(|text| text != shown && !ui.input(|input| input.key_pressed(Key::Escape)))
}

/// A dialog over everything. The contents say whether it is cancelled, and so does the result.
pub fn modal(ui: &Ui, heading: &str, contents: impl FnOnce(&mut Ui) -> bool) -> bool {
    let modal = egui::Modal::new(egui::Id::new(heading)).frame(theme::card().inner_margin(20)).show(ui.ctx(), |ui| {
        ui.set_width(360.0);
        ui.heading(heading);
        contents(ui)
    });
    modal.inner || modal.should_close()
}

/// A panel below the view, with a title. Says whether it was closed.
pub fn drawer(ui: &mut Ui, title: &str, height: f32, contents: impl FnOnce(&mut Ui)) -> bool {
    bare_drawer(ui, title, height, |_| {}, |ui, area| _ = area.show(ui, contents))
}

/// The same for a list, of which only the rows in sight are drawn. The head goes beside the title.
pub fn drawer_of_rows(
    ui: &mut Ui,
    title: &str,
    head: impl FnOnce(&mut Ui),
    count: usize,
    mut row: impl FnMut(&mut Ui, usize),
) -> bool {
    bare_drawer(ui, title, 180.0, head, |ui, area| {
        ui.spacing_mut().item_spacing.y = 1.0;
        let height = ui.spacing().interact_size.y;
        area.show_rows(ui, height, count, |ui, in_sight| in_sight.for_each(|at| _ = ui.horizontal(|ui| row(ui, at))));
    })
}

fn bare_drawer(
    ui: &mut Ui,
    title: &str,
    height: f32,
    head: impl FnOnce(&mut Ui),
    contents: impl FnOnce(&mut Ui, ScrollArea),
) -> bool {
    let panel = Panel::bottom(egui::Id::new(title)).frame(side_frame()).resizable(true);
    let shown = panel.default_size(height).size_range(80.0..=ui.available_height().max(160.0) / 2.0).show(ui, |ui| {
        let close = split_row(
            ui,
            |ui| icon_button(ui, icon::X, false),
            |ui| {
                caption(ui, title);
                head(ui);
            },
        );
        name_control(ui, "close", title, close.rect);
        contents(ui, ScrollArea::vertical().auto_shrink(false).min_scrolled_height(0.0));
        close.clicked()
    });
    shown.inner
}

/// "1 freedom", "2 freedoms".
pub fn counted(count: usize, one: &str, many: &str) -> String {
    format!("{count} {}", if count == 1 { one } else { many })
}
