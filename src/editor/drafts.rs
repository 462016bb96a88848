//! Texts in the parameters' fields that the model has not taken.

use std::collections::BTreeMap;

use bevy::prelude::*;

use super::Stage;
use super::document::{Document, Renumbered};
use super::notice::Notice;
use crate::model::{Command, ParamId};

pub fn plugin(app: &mut App) {
    let forget = |mut drafts: ResMut<Drafts>| *drafts = default();
    app.init_resource::<Drafts>().add_systems(Update, forget.run_if(on_message::<Renumbered>).in_set(Stage::Sync));
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Phase {
    Typing,
    /// Sent with Enter, so typing goes on if the model objects.
    Entered,
    /// Sent by leaving the field. It stays for as long as the model's objection does.
    Left,
}

#[derive(Resource, Default)]
pub struct Drafts(pub BTreeMap<ParamId, (String, Phase)>);

impl Drafts {
    /// Keeps only those that are being typed or objected to.
    pub fn prune(&mut self, notice: &Notice) {
        self.0.retain(|&id, (_, phase)| *phase == Phase::Typing || notice.mistyped == Some(id));
    }

    /// Gives them to the model, as Enter would. One that is refused stays in its field.
    pub fn enter(&mut self, document: &mut Document) -> Result<(), Notice> {
        while let Some((id, (text, _))) = self.0.pop_first() {
            if let Err(refusal) = document.apply(&Command::Retype(id, text.as_str().into())) {
                self.0.insert(id, (text, Phase::Left));
                return Err(refusal);
            }
        }
        Ok(())
    }
}
