//! The actions that change how the model is seen.

use bevy::prelude::*;
use bevy_egui::egui::Key;
use egui_phosphor::regular as icon;
use nalgebra::Vector3;

use super::{Action, Menu, plain};
use crate::editor::panels::ShortcutSheet;
use crate::editor::settings::{Lengths, Settings};
use crate::editor::view::{Fit, Section, Viewpoint};

pub const SHORTCUTS: Action =
    Action::new(Menu::View, icon::KEYBOARD, "Keys and mouse", |world| world.insert_resource(ShortcutSheet))
        .keys(&[plain(Key::F1)]);

macro_rules! lengths {
    ($name:literal, $lengths:expr) => {
        Action::new(Menu::View, icon::RULER, $name, |world| world.resource_mut::<Settings>().lengths = $lengths)
            .on_when(|world| world.resource::<Settings>().lengths == $lengths)
            .in_submenu("Units")
    };
}

pub const ACTIONS: &[Action] = &[
    Action::new(Menu::View, icon::CORNERS_OUT, "Fit the model", |world| _ = world.write_message(Fit))
        .keys(&[plain(Key::F)])
        .in_toolbar(),
    Action::new(Menu::View, icon::HOUSE, "Home view", |world| {
        world.resource_mut::<Viewpoint>().look_from_home();
        world.write_message(Fit);
    })
    .keys(&[plain(Key::Num0)])
    .in_toolbar(),
    Action::new(Menu::View, icon::SQUARE, "Front view", |world| look_from(world, -Vector3::y()))
        .keys(&[plain(Key::Num1)]),
    Action::new(Menu::View, icon::ARROW_LINE_LEFT, "Right view", |world| look_from(world, Vector3::x()))
        .keys(&[plain(Key::Num2)]),
    Action::new(Menu::View, icon::ARROW_LINE_DOWN, "Top view", |world| look_from(world, Vector3::z()))
        .keys(&[plain(Key::Num3)]),
    Action::new(Menu::View, icon::SELECTION, "Back view", |world| look_from(world, Vector3::y()))
        .keys(&[plain(Key::Num4)]),
    Action::new(Menu::View, icon::ARROW_LINE_RIGHT, "Left view", |world| look_from(world, -Vector3::x()))
        .keys(&[plain(Key::Num5)]),
    Action::new(Menu::View, icon::ARROW_LINE_UP, "Bottom view", |world| look_from(world, -Vector3::z()))
        .keys(&[plain(Key::Num6)]),
    Action::new(Menu::View, icon::PERSPECTIVE, "Perspective", |world| {
        world.resource_mut::<Viewpoint>().is_flat ^= true
    })
    .hint(|_| Some("Without it, the view is orthographic"))
    .keys(&[plain(Key::Num7)])
    .on_when(|world| !world.resource::<Viewpoint>().is_flat),
    Action::new(Menu::View, icon::SQUARE_HALF, "Section plane", Section::toggle)
        .hint(|_| Some("Looks into the solids, at the selected plane or else through their middle"))
        .keys(&[plain(Key::Num8)])
        .on_when(|world| world.resource::<Section>().0.is_some())
        .in_toolbar(),
    Action::new(Menu::View, icon::EYE, "Glyphs and dimensions", |world| {
        world.resource_mut::<Settings>().hides_constraints ^= true
    })
    .on_when(|world| !world.resource::<Settings>().hides_constraints),
    Action::new(Menu::View, icon::MOON, "Dark theme", |world| world.resource_mut::<Settings>().is_dark ^= true)
        .on_when(|world| world.resource::<Settings>().is_dark),
    SHORTCUTS,
    lengths!("Lengths as the scene has them", None),
    lengths!("Lengths in millimetres", Some(Lengths::Millimetres)),
    lengths!("Lengths in centimetres", Some(Lengths::Centimetres)),
    lengths!("Lengths in metres", Some(Lengths::Metres)),
    lengths!("Lengths in inches", Some(Lengths::Inches)),
    lengths!("Lengths in feet", Some(Lengths::Feet)),
];

fn look_from(world: &mut World, side: Vector3<f64>) {
    world.resource_mut::<Viewpoint>().look_from(side);
}
