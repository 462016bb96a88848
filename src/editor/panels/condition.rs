//! The field in which a constraint is given its condition.

use bevy::prelude::*;
use bevy_egui::egui::Ui;

use super::{Outcome, ValueBox};
use crate::editor::actions::{edit, model};
use crate::editor::view::Viewpoint;
use crate::model::scene::{Condition, Constraint, Reference};
use crate::model::{Amendment, Command, ConstraintId, Id, Model};

#[derive(Resource)]
pub struct Conditioning {
    path: Reference,
    field: ValueBox,
}

impl Conditioning {
    pub fn of(model: &Model, id: ConstraintId) -> Self {
        let text = condition_of(model.constraint(id).written).map(Condition::to_string).unwrap_or_default();
        Self { path: model.reference(id), field: ValueBox::new(text).for_a_sentence("such as  a <= b and not c >= 5") }
    }
}

pub fn show(InMut(ui): InMut<Ui>, world: &mut World) {
    let Some(mut asking) = world.remove_resource::<Conditioning>() else { return };
    let view = world.resource::<Viewpoint>();
    let outcome = asking.field.show(ui, view.free.center(), view.window);
    let is_left = ui.input(|input| input.pointer.any_pressed()) && !asking.field.is_under_pointer(ui);
    match (outcome, asking.field.typed(), model(world).find(asking.path.as_str())) {
        (Outcome::Typing, ..) if !is_left => world.insert_resource(asking),
        (Outcome::Entered | Outcome::Typing, Some(text), Ok(Id::Constraint(id))) => {
            let mut amendment = Amendment::new(format!("Change the condition of {}", model(world).path(id)));
            amendment.put(&asking.path, with_condition(model(world).constraint(id).written.clone(), text));
            // A wrong text stays, to be mended.
            if !is_left && model(world).vet(&amendment).is_err() {
                world.insert_resource(asking);
            }
            edit(world, Command::Amend(amendment));
        }
        _ => {}
    }
}

fn condition_of(constraint: &Constraint) -> Option<&Condition> {
    match constraint {
        Constraint::Off(inner) => condition_of(inner),
        Constraint::While(condition, _) => Some(condition),
        _ => None,
    }
}

/// A blank text takes the condition away.
pub fn with_condition(constraint: Constraint, text: &str) -> Constraint {
    match constraint {
        Constraint::Off(inner) => Constraint::Off(Box::new(with_condition(*inner, text))),
        Constraint::While(_, inner) => with_condition(*inner, text),
        plain if text.trim().is_empty() => plain,
        plain => Constraint::While(Condition::from_words(text), Box::new(plain)),
    }
}
