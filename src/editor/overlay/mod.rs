//! What is drawn flat over the solids: handles are never hidden, and stay sharp at any scale.

mod cube;
mod geometry;
mod highlight;
mod names;
mod pen;

use bevy::prelude::*;

use super::gui::AddPainter;

pub fn plugin(app: &mut App) {
    app.add_painter(highlight::show)
        .add_painter(geometry::show)
        .add_painter(names::show)
        .add_painter(highlight::show_name)
        .add_painter(cube::show);
}
