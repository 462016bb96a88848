//! The track along which a cycle is scrubbed.

use bevy_egui::egui::{CursorIcon, Rect, Sense, Ui, pos2, vec2};

use crate::editor::report::name_control;
use crate::editor::theme;
use crate::model::Cycle;

const HANDLE: f32 = 7.0;

/// It is red where solids collide. Gives the share that it has been dragged to.
pub fn scrubber(ui: &mut Ui, cycle: &Cycle, share: f64) -> Option<f64> {
    let (rect, response) = ui.allocate_exact_size(vec2(ui.available_width(), 22.0), Sense::DRAG);
    let (response, track) =
        (response.on_hover_and_drag_cursor(CursorIcon::ResizeHorizontal), rect.shrink2(vec2(HANDLE + 1.0, 8.0)));
    name_control(ui, "slider", "cycle", track);
    let (x, last) = (|share: f32| track.left() + share * track.width(), (cycle.samples.len() - 1).max(1) as f32);
    ui.painter().rect_filled(track, 3, theme::rule());
    for run in cycle.collisions.iter().flat_map(|collision| &collision.samples) {
        let span = x(run.start as f32 / last) - 1.0..=x((run.end - 1) as f32 / last) + 1.0;
        ui.painter().rect_filled(Rect::from_x_y_ranges(span, track.y_range()), 0, theme::red());
    }
    let fill = if response.hovered() || response.dragged() { theme::blue() } else { theme::panel() };
    ui.painter().circle(pos2(x(share as f32), track.center().y), HANDLE, fill, (1.5, theme::blue()));
    let pointer = response.interact_pointer_pos().filter(|_| response.is_pointer_button_down_on())?;
    let wanted = f64::from((pointer.x - track.left()) / track.width()).clamp(0.0, 1.0);
    ((wanted - share).abs() > 1e-6).then_some(wanted)
}
