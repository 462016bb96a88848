//! The field in which a parameter's value is shown and typed.

use bevy_egui::egui::text::{CCursor, CCursorRange};
use bevy_egui::egui::{self, Align, Key, TextEdit, Ui};

use crate::editor::drafts::{Drafts, Phase};
use crate::editor::notice::Notice;
use crate::editor::report::name_control;
use crate::editor::theme;
use crate::model::{Command, Model, ParamId};

/// Between these, it leaves room for the parameter's name and for the button beside that.
const WIDTHS: [f32; 2] = [56.0, 108.0];
const BUTTON: f32 = 40.0;

pub fn field(ui: &mut Ui, model: &Model, id: ParamId, notice: &Notice, drafts: &mut Drafts) -> Option<Command> {
    let (widget, shown) = (egui::Id::new(("value", id)), model.parameter(id).readable());
    let draft = drafts.0.remove(&id);
    let is_wrong = draft.is_some() && notice.mistyped == Some(id);
    let (mut text, phase) = draft.unwrap_or_else(|| (shown.clone(), Phase::Left));
    if phase == Phase::Entered {
        ui.memory_mut(|memory| memory.request_focus(widget));
    }
    let width_of = |text: &str| ui.painter().layout_no_wrap(text.into(), theme::TEXT, theme::ink()).size().x;
    let spare = (ui.available_width() - BUTTON - width_of(model.name(id))).max(width_of(&shown) + 10.0);
    let edit = TextEdit::singleline(&mut text)
        .id(widget)
        .desired_width(spare.clamp(WIDTHS[0], WIDTHS[1]))
        .horizontal_align(Align::Max);
    let mut output = edit.background_color(theme::canvas()).text_color_opt(is_wrong.then_some(theme::red())).show(ui);
    name_control(ui, "value", model.path(id), output.response.rect);
    if output.response.gained_focus() && !is_wrong {
        let all = CCursorRange::two(CCursor::new(0), CCursor::new(text.chars().count()));
        output.state.cursor.set_char_range(Some(all));
        output.state.store(ui.ctx(), widget);
    }

    let is_pressed = |key| ui.input(|input| input.key_pressed(key));
    if text == shown || is_pressed(Key::Escape) {
        return None;
    }
    let next = match ui.memory(|memory| memory.has_focus(widget)) {
        true => Phase::Typing,
        false if is_pressed(Key::Enter) && output.response.lost_focus() => Phase::Entered,
        false => Phase::Left,
    };
    let is_sent = next == Phase::Entered || (phase, next) == (Phase::Typing, Phase::Left);
    let command = is_sent.then(|| Command::Retype(id, text.as_str().into()));
    drafts.0.insert(id, (text, next));
    command
}
