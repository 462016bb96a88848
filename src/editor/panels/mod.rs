//! The panels around the view, and the dialogs over it.

mod addition;
mod answers;
mod banner;
mod bar;
mod condition;
mod context;
mod dialogs;
mod field;
mod findings;
mod instance;
mod modes;
mod palette;
mod parameters;
mod parts;
mod properties;
mod questions;
mod section;
mod shortcuts;
mod slider;
mod solutions;
mod status;
mod tree;
mod tree_row;
mod value_box;
mod widgets;

use bevy::prelude::*;
use bevy_egui::egui::Ui;

pub use answers::{Answer, Drawers, Offers};
pub use bar::entry;
pub use condition::Conditioning;
pub use context::Renaming;
pub use findings::{FindingsList, freedoms_in_words};
pub use palette::Palette;
pub use shortcuts::ShortcutSheet;
pub use value_box::{Outcome, ValueBox, focus_field, starts_a_number};
pub use widgets::{
    caption, drawer, drawer_of_rows, entry_field, icon_button, is_narrow, listed, modal, right_panel, side_frame,
    split_row,
};

use super::gui::AddPainter;
use super::tools;
use super::view::Viewpoint;

pub fn plugin(app: &mut App) {
    app.init_resource::<Palette>().init_resource::<FindingsList>().init_resource::<Drawers>();
    app.add_message::<context::MenuWanted>();
    app.add_painter(bar::show).add_plugins(super::start::plugin).add_painter(status::show).add_painter(tree::show);
    app.add_painter(tools::show_form).add_painter(parameters::show);
    app.add_painter(answers::show_answer).add_painter(answers::show_plan).add_painter(answers::show_offers);
    app.add_plugins((super::wizards::plugin, super::study::plugin, super::motion::plugin, super::exchange::plugin))
        .add_painter(parts::show);
    app.add_painter(modes::show)
        .add_painter(findings::show)
        .add_painter(solutions::show)
        .add_painter(leave_rest_to_view);
    app.add_painter(banner::show_notice).add_painter(banner::show_welcome).add_painter(banner::show_open_sketch);
    app.add_painter(context::watch_view).add_painter(context::show_menu).add_painter(context::show_renaming);
    app.add_painter(section::show).add_painter(shortcuts::show).add_painter(condition::show).add_painter(palette::show);
    app.add_painter(questions::show).add_painter(questions::confirm_deletion).add_painter(dialogs::ask_for_file);
}

fn leave_rest_to_view(InMut(ui): InMut<Ui>, mut view: ResMut<Viewpoint>) {
    (view.window, view.free) = (ui.ctx().viewport_rect(), ui.available_rect_before_wrap());
}
