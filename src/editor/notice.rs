//! Why the last thing that was tried did not work, or what it did unasked.

use bevy::prelude::*;

use super::Stage;
use super::document::{Document, Opened, Renumbered};
use crate::model::{Command, Culprit, Error, Id, ParamId};

pub fn plugin(app: &mut App) {
    app.init_resource::<Notice>();
    let drop_ids = |mut notice: ResMut<Notice>| (notice.culprits, notice.mistyped) = default();
    app.add_systems(Update, drop_ids.run_if(on_message::<Renumbered>).in_set(Stage::Sync));
    app.add_systems(Update, tell_what_loading_moved.run_if(on_message::<Opened>).in_set(Stage::Sync));
}

#[derive(Resource, Clone, Default)]
pub struct Notice {
    /// Empty if all is well.
    pub text: String,
    pub culprits: Vec<Id>,
    /// The parameter whose typed value was not taken.
    pub mistyped: Option<ParamId>,
    /// Whether nothing has failed.
    pub is_remark: bool,
}

impl Notice {
    pub fn saying(text: impl ToString) -> Self {
        Self { text: text.to_string(), ..default() }
    }

    pub fn remarking(text: impl ToString) -> Self {
        Self { is_remark: true, ..Self::saying(text) }
    }

    pub fn of_refusal(command: &Command, error: Error) -> Self {
        let mistyped = if let Command::Retype(id, _) = command { Some(*id) } else { None };
        match error {
            Error::Refused { reason, culprits } => Self { mistyped, ..Self::blaming(reason, &culprits) },
            other => Self { mistyped, ..Self::saying(other) },
        }
    }

    pub fn clear(&mut self) {
        *self = Self::default();
    }

    pub fn blaming(text: String, culprits: &[Culprit]) -> Self {
        Self { text, culprits: culprits.iter().filter_map(|culprit| culprit.id).collect(), ..default() }
    }
}

fn tell_what_loading_moved(document: Res<Document>, mut notice: ResMut<Notice>) {
    const MOST_NAMES: usize = 6;
    let (model, mended) = (document.model(), document.model().mended());
    if mended.is_empty() {
        return;
    }
    let mut names = Vec::from_iter(mended.iter().take(MOST_NAMES).map(|&id| model.path(id))).join(", ");
    if mended.len() > MOST_NAMES {
        names += &format!(" and {} more", mended.len() - MOST_NAMES);
    }
    *notice = Notice::remarking(format!("Moved on loading, so that the constraints hold: {names}"));
}
