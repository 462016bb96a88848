//! The form that makes a template of a feature.

use bevy::prelude::*;
use bevy_egui::egui::{Button, Label, RichText, TextEdit, Ui};

use super::current;
use crate::editor::actions::{edit, model};
use crate::editor::panels::drawer;
use crate::editor::report::name_control;
use crate::model::scene::{Argument, Reference};
use crate::model::{Command, FeatureId, Id, Rearrangement};

#[derive(Resource)]
pub struct Form {
    feature: Reference,
    name: String,
    /// What could be an argument, and whether it is to be.
    offers: Vec<(Reference, Argument, bool)>,
}

impl Form {
    /// Values start out chosen, and so do the points that would say where an instance is.
    pub fn new(world: &World) -> Self {
        let (model, feature) = (model(world), current(world).unwrap_or(FeatureId::ROOT));
        let all = model.possible_arguments(feature);
        let has_few_points = all.values().filter(|kind| **kind == Argument::Point).count() <= 2;
        let offers = all.into_iter().map(|(path, kind)| {
            let is_chosen = kind == Argument::Value || kind == Argument::Point && has_few_points;
            (path, kind, is_chosen)
        });
        let name = model.name(feature).trim_end_matches(|last: char| last.is_ascii_digit()).into();
        Self { feature: model.reference(feature), name, offers: offers.collect() }
    }
}

pub fn show(InMut(ui): InMut<Ui>, world: &mut World) {
    let Some(mut form) = world.remove_resource::<Form>() else { return };
    let Ok(Id::Feature(feature)) = model(world).find(form.feature.as_str()) else { return };
    let mut is_asked = false;
    let is_closed = drawer(ui, "Make template", 170.0, |ui| {
        ui.horizontal(|ui| {
            ui.label(format!("{} becomes an instance of", model(world).path(feature)));
            let field = ui.add(TextEdit::singleline(&mut form.name).desired_width(140.0));
            name_control(ui, "field", "template", field.rect);
            let button = ui.add(Button::new("Make it").selected(true));
            is_asked = button.clicked();
        });
        ui.add(Label::new(RichText::new("Its arguments, which each instance can be given:").small().weak()));
        ui.horizontal_wrapped(|ui| {
            for (path, kind, is_chosen) in &mut form.offers {
                let name = path.as_str().strip_prefix(form.feature.join("").as_str()).unwrap_or(&path.as_str()[1..]);
                ui.checkbox(is_chosen, format!("{name} ({})", kind.noun()));
            }
        });
    });
    if is_asked {
        let chosen = form.offers.iter().filter(|offer| offer.2).map(|offer| offer.0.clone()).collect();
        edit(world, Command::Rearrange(Rearrangement::MakeTemplate(feature, form.name.clone(), chosen)));
    }
    // It stays until the model has taken it.
    if !is_closed && model(world).call(feature).is_none() {
        world.insert_resource(form);
    }
}
