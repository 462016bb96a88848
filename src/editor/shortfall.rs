//! Says why a drag does not reach the pointer.

use bevy::prelude::*;
use nalgebra::Point3;

use super::Stage;
use super::document::{Document, Edit, apply_edits};
use super::notice::Notice;
use super::view::Viewpoint;
use crate::model::{Command, Hold, Model};
use crate::solver::Thing;

/// How many points of the screen a grip may lag without comment, and the pointer moves before it is judged again.
const SLACK: f64 = 10.0;
/// A grip that has gone less far, in points, has not been seen to move.
const STILL: f64 = 0.5;

pub fn plugin(app: &mut App) {
    // A release is judged while the model still has the drag.
    let systems = (judge_release.before(apply_edits).in_set(Stage::Edits), judge_pulls.in_set(Stage::Solve));
    app.init_resource::<Course>().add_systems(Update, systems);
}

/// How the last drag has gone.
#[derive(Resource, Default)]
struct Course {
    held: Vec<Thing>,
    start: Point3<f64>,
    has_moved: bool,
    /// Where the pointer is.
    wanted: Point3<f64>,
    /// Where the pointer and the grip were when the drag was last judged.
    checkpoint: [Point3<f64>; 2],
}

impl Course {
    fn excuse(&self, model: &Model) -> Notice {
        if let Some((reason, culprits)) = model.held_back() {
            return Notice::blaming(reason, &culprits);
        }
        let locked = self.held.iter().filter(|&&thing| model.net().is_fixed(thing));
        let clauses = locked.clone().map(|&thing| format!("{} is locked", model.name_of(thing)));
        let culprits = locked.filter_map(|&thing| model.id_of(thing)).collect();
        Notice { culprits, ..Notice::saying(Vec::from_iter(clauses).join(", and ")) }
    }
}

/// A grip that lags but runs along, as on a mechanism, needs no comment. One that is stuck gets one, once.
fn judge_pulls(
    mut edits: MessageReader<Edit>,
    (document, view): (Res<Document>, Res<Viewpoint>),
    (mut notice, mut course): (ResMut<Notice>, ResMut<Course>),
) {
    for Edit(command) in edits.read() {
        match (command, document.model().grip()) {
            (&Command::Grab(ref held, at) | &Command::Take(Hold { things: ref held, at, .. }), _) => {
                *course = Course { held: held.clone(), start: at, has_moved: false, wanted: at, checkpoint: [at; 2] };
            }
            (&Command::Pull(wanted), Some(grip)) => {
                let (pixel, [last_wanted, last_grip]) = (view.pixel_at(grip), course.checkpoint);
                course.wanted = wanted;
                course.has_moved |= (grip - course.start).norm() > STILL * pixel;
                let (slack, stride) = (SLACK * pixel, (wanted - last_wanted).norm());
                if stride <= slack {
                    continue;
                }
                let keeps_up = (wanted - grip).norm() <= slack || (grip - last_grip).norm() > stride / 2.0;
                if keeps_up && course.has_moved {
                    notice.clear();
                } else if !keeps_up && notice.text.is_empty() {
                    *notice = course.excuse(document.model());
                }
                course.checkpoint = [wanted, grip];
            }
            _ => {}
        }
    }
}

/// A drag that has moved nothing is explained, however short it was.
fn judge_release(
    mut edits: MessageReader<Edit>,
    (document, view, course): (Res<Document>, Res<Viewpoint>, Res<Course>),
    mut notice: ResMut<Notice>,
) {
    let is_released = edits.read().filter(|edit| matches!(edit.0, Command::Release)).count() > 0;
    let model = document.model();
    if !is_released || model.grip().is_none() || course.has_moved || !notice.text.is_empty() {
        return;
    }
    let was_asked_to_move = (course.wanted - course.start).norm() > STILL * view.pixel_at(course.start);
    if was_asked_to_move || course.held.iter().all(|&thing| model.net().is_fixed(thing)) {
        *notice = course.excuse(model);
    }
    if was_asked_to_move && notice.text.is_empty() {
        *notice = Notice::saying("The constraints do not let this move that way");
    }
}
