//! Keeps a chosen solution in view, and otherwise leaves the view alone.

use bevy::prelude::*;
use nalgebra::Point3;

use super::Viewpoint;
use super::navigation::Content;
use crate::editor::Stage;
use crate::editor::document::Edit;
use crate::editor::mirror;
use crate::model::Command;

pub fn plugin(app: &mut App) {
    let is_chosen = |mut edits: MessageReader<Edit>| {
        edits.read().filter(|edit| matches!(edit.0, Command::Choose(_) | Command::Flip(_))).count() > 0
    };
    let systems = (places.pipe(remember).before(mirror::follow), places.pipe(reveal).after(mirror::follow));
    app.init_resource::<Former>().add_systems(Update, systems.run_if(is_chosen).in_set(Stage::Sync));
}

/// The places that the model took up before the choice.
#[derive(Resource, Default)]
struct Former(Vec<Point3<f64>>);

fn places(content: Content, view: Res<Viewpoint>) -> Vec<Point3<f64>> {
    content.places(&view)
}

fn remember(In(places): In<Vec<Point3<f64>>>, mut former: ResMut<Former>) {
    former.0 = places;
}

/// The former solution is fitted too, so that going back and forth moves the view only once.
fn reveal(In(places): In<Vec<Point3<f64>>>, former: Res<Former>, mut view: ResMut<Viewpoint>) {
    if !places.iter().all(|&place| view.project(place).is_some_and(|at| view.free.contains(at))) {
        view.fit(&[&places[..], &former.0].concat());
    }
}
