//! Why the last thing that was tried did not work.

use bevy::prelude::*;
use nalgebra::Point3;

use super::Stage;
use super::document::{Document, Edit};
use super::view::Viewpoint;
use crate::model::{Command, Culprit, Error, Id, ParamId};

/// How many pixels a grip may lag behind the pointer without comment.
const SLACK: f64 = 10.0;
/// How many pixels the pointer goes on before the model is asked again what holds the grip, which is costly.
const ASK_AGAIN: f64 = 80.0;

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
    /// Where a drag was pulling when this was found.
    asked_at: Option<Point3<f64>>,
}

impl Notice {
    pub fn saying(text: impl ToString) -> Self {
        Self { text: text.to_string(), ..default() }
    }

    pub fn of_refusal(command: &Command, error: Error) -> Self {
        let mistyped = if let Command::Set(id, _) = command { Some(*id) } else { None };
        match error {
            Error::Refused { reason, culprits } => Self { mistyped, ..Self::blaming(reason, &culprits) },
            Error::Invalid(text) => Self { text, mistyped, ..default() },
        }
    }

    pub fn clear(&mut self) {
        *self = Self::default();
    }

    fn blaming(text: String, culprits: &[Culprit]) -> Self {
        Self { text, culprits: culprits.iter().filter_map(|culprit| culprit.id).collect(), ..default() }
    }
}

fn explain_shortfall(
    mut edits: MessageReader<Edit>,
    document: Res<Document>,
    viewpoint: Res<Viewpoint>,
    mut notice: ResMut<Notice>,
) {
    let (Some(&Edit(Command::Pull(wanted))), Some(grip)) = (edits.read().last(), document.model().grip()) else {
        return;
    };
    let pixels_to = |place: Point3<f64>| (place - wanted).norm() / viewpoint.pixel_at(grip);
    if pixels_to(grip) <= SLACK {
        notice.clear();
    } else if notice.asked_at.is_none_or(|place| pixels_to(place) > ASK_AGAIN) {
        let (reason, culprits) = document.model().held_back().unwrap_or_default();
        *notice = Notice { asked_at: Some(wanted), ..Notice::blaming(reason, &culprits) };
    }
}
