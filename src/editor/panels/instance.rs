//! What the parameters' panel says about an instance or a row.

use bevy_egui::egui::{Label, RichText, Ui};
use egui_phosphor::regular as icon;

use super::widgets::{entry_field, icon_button, split_row};
use crate::editor::report::name_control;
use crate::model::scene::{Entry, Parameter};
use crate::model::{Amendment, Command, FeatureId, Model, ParamId, counted};

const HINT: &str = "The most instances that it can have: a number, a formula, or nothing for no limit";

pub fn show_call(ui: &mut Ui, model: &Model, feature: FeatureId) -> Option<Command> {
    let call = model.call(feature)?;
    let words = match call.is_row {
        true => format!("{} of {}", counted(model.count(feature), "instance"), call.template),
        false if model.is_absent(feature) => format!("An instance of {}, whose condition does not hold", call.template),
        false => format!("An instance of {}", call.template),
    };
    ui.add(Label::new(RichText::new(words).small().weak()).truncate());
    (call.is_row && !model.is_from_template(feature)).then_some(())?;
    let Entry::Feature(row) = model.entry(feature) else { return None };
    let shown = row.count.as_ref().map_or("", |count| count.as_str());
    let typed =
        split_row(ui, |ui| entry_field(ui, "row count", shown, 140.0), |ui| _ = ui.label("Count").on_hover_text(HINT))?;
    let mut amendment = Amendment::new(format!("Change the count of {}", model.path(feature)));
    amendment.stop(&model.reference(feature), Some(typed).filter(|text| !text.is_empty()).map(Into::into), row.when);
    Some(Command::Amend(amendment))
}

/// The button that gives one instance a value of its own, or takes that back.
pub fn override_button(ui: &mut Ui, model: &Model, instance: FeatureId, id: ParamId) -> Option<Command> {
    let is_own = model.owner(id) == instance
        && model.is_written(id)
        && model.call(instance).is_some_and(|it| it.number.is_some());
    let name = if is_own { model.name(id) } else { model.override_name(instance, id)? };
    let hint = if is_own {
        "This instance has its own; click to share it again"
    } else {
        "Give this instance a value of its own"
    };
    let button = icon_button(
        ui,
        if is_own { RichText::new(icon::GIT_BRANCH) } else { RichText::new(icon::GIT_BRANCH).weak() },
        is_own,
    );
    name_control(ui, "override", name, button.rect);
    let (path, mut amendment) = (
        model.reference(instance).join(name),
        Amendment::new(format!("{} {name}", if is_own { "Share" } else { "Override" })),
    );
    let value = format!("{} {}", model.parameter(id).value, model.parameter(id).unit);
    _ = if is_own { amendment.remove(&path) } else { amendment.put(&path, Parameter::new(value.trim_end())) };
    button.on_hover_text(hint).clicked().then_some(Command::Amend(amendment))
}
