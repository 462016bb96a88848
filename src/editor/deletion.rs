//! Deletes what is selected, and asks first if more than its own constraints would go with it.

use bevy::prelude::*;

use super::document::{Document, Edit};
use super::drafting::repetition::Repetition;
use super::selection::Selection;
use super::wizards::is_from_library;
use crate::model::{Amendment, Command, Id, Model};

/// A deletion that waits for the user's word.
#[derive(Resource)]
pub struct Deletion {
    pub amendment: Amendment,
    pub asked: Vec<String>,
    pub dependents: Vec<String>,
}

pub fn delete_selected(world: &mut World) {
    let model = world.resource::<Document>().model();
    let ids = world.resource::<Selection>().items(model);
    let (mut removal, mut templates) = (model.removal(&ids), model.scene().templates.clone());
    // Those of the repeat wizard and of the library go with their last instance. The user's own stay.
    templates.retain(|name, template| {
        let is_own = || !Repetition::has_written(template) && !is_from_library(model.scene(), name.as_str());
        !removal.idle_templates.contains(name) || is_own()
    });
    if templates.len() < model.scene().templates.len() {
        removal.amendment.templates(templates);
    }
    if removal.dependents.iter().all(|&id| goes_without_saying(model, id, &ids)) {
        world.write_message(Edit(Command::Amend(removal.amendment)));
    } else {
        let paths = |ids: &[Id]| ids.iter().map(|&id| model.path(id).to_owned()).collect();
        let (asked, dependents) = (paths(&ids), paths(&removal.dependents));
        world.insert_resource(Deletion { amendment: removal.amendment, asked, dependents });
    }
}

fn goes_without_saying(model: &Model, id: Id, asked: &[Id]) -> bool {
    matches!(id, Id::Geometry(_) | Id::Constraint(_))
        && asked.iter().any(|&other| model.owner(other) == model.owner(id))
}
