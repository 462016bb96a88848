//! Drawers with what the model has been asked: a why, the plan, and the constraints that it could have.

use bevy::prelude::*;
use bevy_egui::egui::{Button, Label, RichText, Ui};

use super::widgets::{drawer, drawer_of_rows};
use crate::editor::document::{Document, Edit, Renumbered};
use crate::editor::report::name_control;
use crate::editor::selection::Selection;
use crate::model::{Amendment, Command, Explanation, Inference, Model, Revision};
use crate::solver::PlannedStep;

#[derive(Resource, Default)]
pub struct Drawers {
    pub has_plan: bool,
    pub has_modes: bool,
    pub has_parts: bool,
}

/// With its title.
#[derive(Resource)]
pub struct Answer(pub &'static str, pub Explanation);

#[derive(Resource)]
pub struct Offers {
    /// With whether each is ticked.
    list: Vec<(Inference, bool)>,
    made_in: Revision,
}

impl Offers {
    pub fn of(model: &Model, inferences: Vec<Inference>) -> Self {
        Self { list: inferences.into_iter().map(|it| (it, true)).collect(), made_in: model.revision() }
    }
}

pub fn show_answer(
    InMut(ui): InMut<Ui>,
    mut commands: Commands,
    answer: Option<Res<Answer>>,
    mut renumbered: MessageReader<Renumbered>,
    mut selection: ResMut<Selection>,
) {
    let is_stale = renumbered.read().count() > 0;
    let Some(Answer(title, explanation)) = answer.as_deref() else { return };
    let contents = |ui: &mut Ui| {
        ui.add(Label::new(RichText::new(format!("{}.", explanation.verdict)).strong()).wrap());
        for (at, culprit) in explanation.chain.iter().enumerate() {
            if ui.add(Label::new(format!("{}.  {}: {}", at + 1, culprit.name, culprit.demand)).wrap()).hovered() {
                selection.hovered_row = culprit.id;
            }
        }
    };
    if is_stale || drawer(ui, title, 150.0, contents) {
        commands.remove_resource::<Answer>();
    }
}

/// The model's version and layout, and for those the plan's summary and steps.
type KnownPlan = ((u64, u64), String, Vec<PlannedStep>);

pub fn show_plan(
    InMut(ui): InMut<Ui>,
    document: Res<Document>,
    mut drawers: ResMut<Drawers>,
    mut known: Local<Option<KnownPlan>>,
) {
    if !drawers.has_plan {
        return;
    }
    let model = document.model();
    let state = (model.version(), model.layout());
    known.take_if(|known| known.0 != state);
    let (_, summary, steps) = known.get_or_insert_with(|| {
        let (title, steps) =
            model.latest_plan().map_or_else(|| ("Building the model", model.plan()), |steps| ("The edit", steps));
        (state, format!("{title}: {}", Model::plan_in_words(&steps)), steps)
    });
    let row = |ui: &mut Ui, at: usize| {
        let [action, source] = model.step_in_words(&steps[at]);
        ui.weak(format!("{:>3}", at + 1));
        ui.label(action);
        ui.add(Label::new(RichText::new(source).weak()).truncate());
    };
    drawers.has_plan =
        !drawer_of_rows(ui, "Plan", |ui| _ = ui.add(Label::new(summary.as_str()).truncate()), steps.len(), row);
}

pub fn show_offers(
    InMut(ui): InMut<Ui>,
    mut commands: Commands,
    (document, offers): (Res<Document>, Option<ResMut<Offers>>),
    (mut selection, mut edits): (ResMut<Selection>, MessageWriter<Edit>),
) {
    let Some(mut offers) = offers else { return };
    let (count, ticked) = (offers.list.len(), offers.list.iter().filter(|offer| offer.1).count());
    let mut is_taken = false;
    let head = |ui: &mut Ui| match count {
        0 => _ = ui.label("Nothing new was found in the current feature."),
        _ => {
            let add = ui.add_enabled(ticked > 0, Button::new(format!("Add {ticked} of {count}")).selected(true));
            name_control(ui, "button", "Add", add.rect);
            is_taken = add.clicked();
        }
    };
    let is_stale = offers.made_in != document.model().revision() || document.model().has_proposal();
    let row = |ui: &mut Ui, at: usize| {
        let (inference, is_ticked) = &mut offers.list[at];
        if ui.checkbox(is_ticked, &inference.sentence).hovered() {
            selection.hovered_things.clone_from(&inference.things);
        }
    };
    if is_stale || drawer_of_rows(ui, "Inferred constraints", head, count, row) {
        commands.remove_resource::<Offers>();
    }
    if is_taken {
        let mut all = Amendment::new("Add inferred constraints");
        offers.list.iter().filter(|offer| offer.1).for_each(|offer| _ = all.append(offer.0.amendment.clone()));
        edits.write(Edit(Command::Amend(all)));
    }
}
