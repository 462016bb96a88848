//! The field that adds a parameter, an equation, a limit or a check to a feature.

use bevy_egui::egui::{Id, Key, TextEdit, Ui};

use super::condition::with_condition;
use crate::editor::drafting::Scribe;
use crate::editor::report::name_control;
use crate::editor::theme;
use crate::expr::{Comparison, Statement, is_name};
use crate::model::scene::{Constraint, Parameter};
use crate::model::{Amendment, FeatureId, Model};

#[derive(Default)]
pub struct Addition(String);

impl Addition {
    /// The text stays until the model is known to take it. The field keeps the keys for the next line.
    pub fn show(&mut self, ui: &mut Ui, model: &Model, feature: FeatureId) -> Option<Result<Amendment, String>> {
        let edit = TextEdit::singleline(&mut self.0).hint_text("Add:  w = 40 mm,  a = 2*b,  a <= b,  a <= b?");
        let field = ui.add(edit.id(Id::new("addition")).desired_width(f32::INFINITY).background_color(theme::canvas()));
        name_control(ui, "field", "add", field.rect);
        let is_entered =
            field.lost_focus() && ui.input(|input| input.key_pressed(Key::Enter)) && !self.0.trim().is_empty();
        let result = is_entered.then(|| written(model, feature, self.0.trim()))?;
        if result.is_ok() {
            self.0.clear();
        }
        field.request_focus();
        Some(result)
    }
}

/// A name that is new to the feature starts a parameter, and anything else is a statement. A question is a check.
/// A condition may follow `while`.
fn written(model: &Model, feature: FeatureId, text: &str) -> Result<Amendment, String> {
    let mut scribe = Scribe::new(model, feature, format!("Add {text}"));
    let (text, condition) = text.split_once(" while ").unwrap_or((text, ""));
    let definition = text.split_once('=').filter(|(name, _)| is_name(name.trim()) && condition.is_empty());
    let guarded = |constraint| with_condition(constraint, condition);
    match definition.and_then(|(name, value)| Some((scribe.claim(name.trim())?, value))) {
        Some((path, value)) => _ = scribe.amendment.put(&path, Parameter::new(value.trim())),
        None if let Some(question) = text.strip_suffix('?') => {
            _ = scribe.add("check", guarded(Constraint::Check(question.trim().into())))
        }
        None => match Statement::parse(text).map_err(|error| error.to_string())?.comparison() {
            Comparison::Equal => _ = scribe.add("equation", guarded(Constraint::Equation(text.into()))),
            Comparison::AtMost | Comparison::AtLeast => {
                _ = scribe.add("limit", guarded(Constraint::Limit(text.into())))
            }
        },
    }
    model.vet(&scribe.amendment).map(|()| scribe.amendment).map_err(|error| error.to_string())
}
