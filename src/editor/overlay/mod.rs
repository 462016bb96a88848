//! What is drawn flat over the solids: handles are never hidden, and stay sharp at any scale.

mod constraints;
mod cube;
pub mod dimensions;
mod frames;
mod geometry;
pub mod glyphs;
mod highlight;
mod names;
mod pen;
pub mod preview;

use bevy::prelude::*;

pub use dimensions::label_place;
pub use pen::Pen;

use super::gui::AddPainter;
use super::tools;

pub fn plugin(app: &mut App) {
    app.add_painter(highlight::show)
        .add_painter(super::motion::show_in_view)
        .add_painter(frames::show)
        .add_painter(geometry::show)
        .add_painter(constraints::show)
        .add_painter(names::show)
        .add_painter(tools::show)
        .add_painter(highlight::show_name)
        .add_painter(cube::show);
}
