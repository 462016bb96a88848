//! Looking at the model: from where, what that shows, and what is under the pointer.

mod figure;
mod look;
mod navigation;
mod picker;
mod reveal;
mod section;
mod shapes;
mod sphere;
mod viewpoint;

use bevy::prelude::*;

pub use figure::strokes;
pub use look::Look;
pub use navigation::{Fit, navigate};
pub use picker::{Badges, Picker};
pub use section::Section;
pub use shapes::{Aids, Shapes};
pub use sphere::Sphere;
pub use viewpoint::{FIELD_OF_VIEW, FLAT_DEPTH, NEAR, Sightline, Viewpoint};

use super::document::Opened;
use super::{Stage, input, mirror};

pub fn plugin(app: &mut App) {
    app.init_resource::<Aids>().init_resource::<Badges>().init_resource::<Section>().add_message::<Look>();
    app.init_resource::<Viewpoint>().add_message::<Fit>().add_plugins(reveal::plugin);
    app.add_systems(Update, navigate.in_set(Stage::Input).after(input::read_inbox));
    let is_new = |mut opened: MessageReader<Opened>| opened.read().filter(|&&it| it == Opened::Another).count() > 0;
    let mend = |mut section: ResMut<Section>| _ = section.set_if_neq(Section(None));
    app.add_systems(Update, mend.run_if(is_new).in_set(Stage::Sync).before(mirror::follow));
    let framing = (navigation::face_new_scene.run_if(is_new), look::turn, navigation::fit);
    app.add_systems(Update, framing.chain().in_set(Stage::Sync).after(mirror::follow));
}
