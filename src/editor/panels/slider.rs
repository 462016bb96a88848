//! A parameter's slider. Its handle shows the model's value, not the pointer's, and so stops where the model does.

use bevy_egui::egui::{CursorIcon, Key, Rect, Sense, Ui, pos2, vec2};
use foldhash::HashMap;

use crate::editor::report::name_control;
use crate::editor::round::{round_step, snap};
use crate::editor::theme;
use crate::model::{Command, Model, ParamId, ParameterView};

const HANDLE: f32 = 6.0;

/// What sliders remember between frames.
#[derive(Default)]
pub struct Sliders {
    /// A scale that followed its value would move the handle the wrong way, so it stays while the value is on it.
    ranges: HashMap<ParamId, [f64; 2]>,
    /// The one that is being dragged, and where the pointer was when it last counted.
    held: Option<(ParamId, f32)>,
}

pub fn slider(ui: &mut Ui, model: &Model, id: ParamId, Sliders { ranges, held }: &mut Sliders) -> Option<Command> {
    let parameter = model.parameter(id);
    let (rect, response) = ui.allocate_exact_size(vec2(ui.available_width(), 16.0), Sense::DRAG);
    let response = response.on_hover_and_drag_cursor(CursorIcon::ResizeHorizontal);
    let (track, mine) = (rect.shrink2(vec2(HANDLE + 1.0, 6.0)), held.filter(|held| held.0 == id).map(|(_, x)| x));
    name_control(ui, "slider", model.path(id), track);
    let range = ranges.entry(id).or_insert_with(|| range_around(&parameter));
    if mine.is_none() {
        let [low, high] =
            if (range[0]..=range[1]).contains(&parameter.value) { *range } else { range_around(&parameter) };
        *range = [parameter.min.unwrap_or(low), parameter.max.unwrap_or(high)];
    }
    let [low, high] = *range;
    let share = ((parameter.value - low) / (high - low).max(f64::MIN_POSITIVE)).clamp(0.0, 1.0) as f32;
    let handle = pos2(track.left() + share * track.width(), track.center().y);

    let color = if parameter.written.fixed { theme::muted().lerp_to_gamma(theme::rule(), 0.5) } else { theme::blue() };
    ui.painter().rect_filled(track, 2, theme::rule());
    ui.painter().rect_filled(Rect::from_x_y_ranges(track.left()..=handle.x, track.y_range()), 2, color);
    ui.painter().circle(
        handle,
        HANDLE,
        if response.hovered() || mine.is_some() { color } else { theme::panel() },
        (1.5, color),
    );

    let (pointer, is_precise) = ui.input(|input| (input.pointer.clone(), input.modifiers.alt));
    let x = pointer.latest_pos().map(|at| at.x).or(mine)?;
    let has_moved = match mine {
        None if pointer.primary_pressed() && response.is_pointer_button_down_on() => (x - handle.x).abs() > HANDLE,
        None => return None,
        Some(_) if ui.input(|input| input.key_pressed(Key::Escape)) => return held.take().map(|_| Command::Cancel),
        Some(_) if !pointer.primary_down() => return held.take().map(|_| Command::Release),
        Some(before) => before != x,
    };
    *held = Some((id, x));
    // The scale goes on past both ends, where the model either follows or says why not.
    let per_point = (high - low) / f64::from(track.width());
    let value = low + f64::from(x - track.left()) * per_point;
    let value = if is_precise || per_point <= 0.0 { value } else { snap(value, round_step(per_point)) };
    has_moved.then_some(Command::Slide(id, value))
}

/// Round ends well beyond the value, for a parameter that lacks a min or a max.
fn range_around(parameter: &ParameterView) -> [f64; 2] {
    let ParameterView { value, min, max, unit, .. } = *parameter;
    let size = [Some(value), min, max].into_iter().flatten().fold(0.0, |size: f64, end| size.max(end.abs()));
    let reach = match unit {
        "deg" => 360.0 * (size / 360.0).ceil().max(1.0),
        _ if size == 0.0 => 10.0,
        _ => round_step(1.5 * size),
    };
    [if value > 0.0 { 0.0 } else { -reach }, reach]
}
