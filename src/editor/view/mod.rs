//! Looking at the model: from where, what that shows, and what is under the pointer.

mod figure;
mod navigation;
mod picker;
mod sphere;
mod viewpoint;

use bevy::prelude::*;

pub use figure::strokes;
pub use navigation::{Fit, navigate};
pub use picker::Picker;
pub use sphere::Sphere;
pub use viewpoint::{FIELD_OF_VIEW, FLAT_DEPTH, NEAR, Sightline, Viewpoint};

use super::document::Opened;
use super::{Stage, input, mirror};

pub fn plugin(app: &mut App) {
    app.init_resource::<Viewpoint>().add_message::<Fit>();
    app.add_systems(Update, navigate.in_set(Stage::Input).after(input::read_inbox));
    let framing = (navigation::face_new_scene.run_if(on_message::<Opened>), navigation::fit);
    app.add_systems(Update, framing.chain().in_set(Stage::Sync).after(mirror::follow));
}
