//! What is hovered and what is selected.

use bevy::prelude::*;
use nalgebra::Point3;

use super::Stage;
use super::document::{Edit, Opened};
use super::gui::Gui;
use super::input::Pointer;
use super::view::{Picker, navigate};
use crate::model::{Command, Current, Id, Model};
use crate::solver::Thing;

pub fn plugin(app: &mut App) {
    app.init_resource::<Selection>().add_systems(Update, hover.in_set(Stage::Input).after(navigate));
    let forget = |mut selection: ResMut<Selection>| *selection = default();
    app.add_systems(Update, forget.run_if(on_message::<Opened>).in_set(Stage::Sync));
}

/// An item, or a part of a solid.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Target {
    pub id: Id,
    /// What a drag takes hold of: the geometry itself, or the planes that meet in the part.
    pub things: Vec<Thing>,
}

impl Target {
    pub fn whole(model: &Model, id: Id) -> Self {
        Self { id, things: if let Id::Geometry(id) = id { vec![model.geometry(id).thing] } else { Vec::new() } }
    }

    /// The item that it is best known by, which for a face is its plane.
    pub fn item(&self, model: &Model) -> Id {
        if let [thing] = self.things[..] { model.id_of(thing).unwrap_or(self.id) } else { self.id }
    }

    /// "glazing: edge front / roof".
    pub fn name(&self, model: &Model) -> String {
        let kind = match (self.id, self.things.len()) {
            (Id::Solid(_), 1) => "face",
            (_, 2) => "edge",
            (_, 3) => "corner",
            _ => return model.path(self.id).to_owned(),
        };
        let planes: Vec<String> = self.things.iter().map(|&plane| model.name_of(plane)).collect();
        format!("{}: {kind} {}", model.path(self.id), planes.join(" / "))
    }
}

/// A target, and the place on it that the pointer is over.
#[derive(Clone, Debug)]
pub struct Hit {
    pub target: Target,
    pub at: Point3<f64>,
}

#[derive(Resource, Default)]
pub struct Selection {
    pub hovered: Option<Hit>,
    /// The item whose row in a panel is under the pointer.
    pub hovered_row: Option<Id>,
    pub selected: Option<Target>,
    /// Whether the current feature stays as it is when something is picked.
    pub is_pinned: bool,
}

impl Selection {
    /// Selects a target, and gives the edit that makes its feature current, if that is due.
    pub fn pick(&mut self, model: &Model, target: Target) -> Option<Edit> {
        let feature = match target.id {
            // Naming a feature outright takes the pin along.
            Id::Feature(id) => Some(id),
            _ if self.is_pinned || model.current() == Current::None => None,
            id => Some(model.owner(id)),
        };
        self.selected = Some(target);
        feature.map(|id| Edit(Command::MakeCurrent(Current::Feature(id))))
    }
}

fn hover(pointer: Res<Pointer>, gui: Res<Gui>, picker: Picker, mut selection: ResMut<Selection>) {
    let is_free = pointer.is_over_view && !gui.context.input(|input| input.pointer.any_down());
    selection.hovered = if is_free { picker.pick(pointer.at) } else { None };
    selection.hovered_row = None;
}
