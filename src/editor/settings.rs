//! What the editor remembers from one run to the next.

use std::fs;
use std::path::PathBuf;

use bevy::prelude::*;
use serde::{Deserialize, Serialize};

use super::document::Document;
use super::gui::Gui;
use super::view::Viewpoint;
use super::{Stage, data_folder, theme};
use crate::expr::Unit;

pub fn plugin(app: &mut App) {
    app.init_resource::<Settings>();
    app.add_systems(Update, (take_effect.run_if(resource_changed::<Settings>), show_unit).chain().in_set(Stage::Sync));
}

#[derive(Resource, Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct Settings {
    pub is_dark: bool,
    /// `None` for those that the scene has.
    pub lengths: Option<Lengths>,
    pub hides_constraints: bool,
    /// Its size in points.
    pub window: Option<[u32; 2]>,
    #[serde(skip)]
    file: Option<PathBuf>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Lengths {
    Millimetres,
    Centimetres,
    Metres,
    Inches,
    Feet,
}

impl Lengths {
    fn symbol(self) -> &'static str {
        match self {
            Self::Millimetres => "mm",
            Self::Centimetres => "cm",
            Self::Metres => "m",
            Self::Inches => "in",
            Self::Feet => "ft",
        }
    }
}

impl Settings {
    pub fn of_user() -> Self {
        data_folder().map_or_else(Self::default, |folder| Self::kept_in(folder.join("settings.ron")))
    }

    /// A file that is missing or damaged gives the usual ones.
    pub fn kept_in(file: PathBuf) -> Self {
        let read = fs::read_to_string(&file).ok().and_then(|text| ron::from_str(&text).ok());
        Self { file: Some(file), ..read.unwrap_or_default() }
    }
}

fn take_effect(settings: Res<Settings>, gui: Res<Gui>) {
    theme::apply(&gui.context, settings.is_dark);
    if let Some((file, text)) = settings.file.as_ref().zip(ron::to_string(&*settings).ok()) {
        // Without a place for them, they are only forgotten.
        _ = fs::create_dir_all(file.with_file_name("")).and_then(|()| fs::write(file, text));
    }
}

fn show_unit(settings: Res<Settings>, mut document: ResMut<Document>, mut view: ResMut<Viewpoint>) {
    let wanted = settings.lengths.map(Lengths::symbol);
    if document.model().display_unit().map(Unit::symbol) != wanted {
        document.display_in(wanted.and_then(|symbol| Unit::parse(symbol).ok()));
    }
    let unit = document.model().displayed(1.0, 1).0.recip();
    if view.unit != unit {
        view.unit = unit;
    }
}
