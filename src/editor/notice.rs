//! Why the last thing that was tried did not work.

use bevy::prelude::*;
use nalgebra::Point3;

use super::Stage;
use super::document::{Document, Edit};
use super::view::Viewpoint;
use crate::model::{Command, Culprit, Error, Id, ParamId};

/// How many points of the screen a grip may lag without comment, and the pointer moves before it is judged again.
const SLACK: f64 = 10.0;

pub fn plugin(app: &mut App) {
    app.init_resource::<Notice>().add_systems(Update, explain_shortfall.in_set(Stage::Sync));
}

#[derive(Resource, Default)]
pub struct Notice {
    /// Empty if all is well.
    pub text: String,
    pub culprits: Vec<Id>,
    /// The parameter whose typed value was not taken.
    pub mistyped: Option<ParamId>,
}

impl Notice {
    pub fn saying(text: impl ToString) -> Self {
        Self { text: text.to_string(), ..default() }
    }

    pub fn of_refusal(command: &Command, error: Error) -> Self {
        let mistyped = if let Command::Set(id, _) = command { Some(*id) } else { None };
        match error {
            Error::Refused { reason, culprits } => Self { mistyped, ..Self::blaming(reason, &culprits) },
            Error::Invalid(text) => Self { mistyped, ..Self::saying(text) },
        }
    }

    pub fn clear(&mut self) {
        *self = Self::default();
    }

    fn blaming(text: String, culprits: &[Culprit]) -> Self {
        Self { text, culprits: culprits.iter().filter_map(|culprit| culprit.id).collect(), mistyped: None }
    }
}

/// Where the pointer and the grip were when a drag was last judged.
#[derive(Default)]
struct Checkpoint {
    wanted: Point3<f64>,
    grip: Point3<f64>,
}

/// A grip that lags but runs along, as on a mechanism, needs no comment. One that is stuck gets one, once.
fn explain_shortfall(
    mut edits: MessageReader<Edit>,
    (document, view): (Res<Document>, Res<Viewpoint>),
    mut notice: ResMut<Notice>,
    mut last: Local<Checkpoint>,
) {
    for Edit(command) in edits.read() {
        match (command, document.model().grip()) {
            (&Command::Grab(_, at), _) => *last = Checkpoint { wanted: at, grip: at },
            (&Command::Pull(wanted), Some(grip)) => {
                let (slack, stride) = (SLACK * view.pixel_at(grip), (wanted - last.wanted).norm());
                if stride <= slack {
                    continue;
                }
                if (wanted - grip).norm() <= slack || (grip - last.grip).norm() > stride / 2.0 {
                    notice.clear();
                } else if notice.text.is_empty() {
                    let (reason, culprits) = document.model().held_back().unwrap_or_default();
                    *notice = Notice::blaming(reason, &culprits);
                }
                *last = Checkpoint { wanted, grip };
            }
            _ => {}
        }
    }
}
