//! Runs the model as a mechanism, and shows what it goes through.

mod actions;
mod overlay;
mod panel;
mod player;
mod plot;
mod recording;
mod scrubber;

use bevy::prelude::*;

pub use self::actions::{ACTIONS, IN_CONTEXT};
pub use self::overlay::show as show_in_view;
pub use self::player::Player;
use super::Stage;
use super::gui::AddPainter;

pub fn plugin(app: &mut App) {
    app.init_resource::<Player>().add_systems(Update, player::keep_up.in_set(Stage::Sync));
    app.add_painter(panel::show).add_painter(player::play);
}
