//! The repeat wizard (after Döring, example 5.12). Its edits are real ones, which it bundles or takes back at the end.

use bevy::prelude::*;
use bevy_egui::egui::{Button, Label, RichText, Ui};

use crate::editor::actions::{edit, model};
use crate::editor::document::Document;
use crate::editor::drafting::repetition::{Limit, MOST, Repetition, SHIFTS, TURN};
use crate::editor::notice::Notice;
use crate::editor::panels::{drawer, entry_field};
use crate::editor::report::name_control;
use crate::editor::selection::Selection;
use crate::editor::tools::ActiveTool;
use crate::editor::tools::sketch::home_of_new_features;
use crate::editor::view::Fit;
use crate::model::scene::Reference;
use crate::model::{Command, FeatureId, Id, Model, Revision};
use crate::solver::Quantity;

const AXES: [&str; 3] = ["x", "y", "z"];

#[derive(Resource)]
pub struct Wizard {
    start: Revision,
    was_pinned: bool,
    /// What was last chosen to be repeated.
    first: Vec<Reference>,
    copy: Option<CopyPage>,
    stop: Option<StopPage>,
    /// It is taken a frame after the click, by when what was being typed is in the model.
    step: Option<Step>,
    /// The notice before that.
    told: String,
}

struct CopyPage {
    /// The state that Back leads to.
    before: Revision,
    repetition: Repetition,
}

struct StopPage {
    before: Revision,
    /// The model in that state, which each choice starts from.
    model: Box<Model>,
    most: Option<String>,
    limit: Option<Limit>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Step {
    Back,
    Next,
    Cancel,
}

pub fn start(world: &mut World) {
    if !world.contains_resource::<Wizard>() {
        let (start, was_pinned) = (model(world).revision(), world.resource::<Selection>().is_pinned);
        world.insert_resource(Wizard {
            start,
            was_pinned,
            first: Vec::new(),
            copy: None,
            stop: None,
            step: None,
            told: String::new(),
        });
    }
}

pub fn show(InMut(ui): InMut<Ui>, world: &mut World) {
    let Some(mut wizard) = world.remove_resource::<Wizard>() else { return };
    let notice = world.resource::<Notice>();
    let is_refused = notice.text != std::mem::replace(&mut wizard.told, notice.text.clone())
        && !notice.is_remark
        && !notice.text.is_empty();
    let step = wizard.step.take().filter(|&step| step != Step::Next || !is_refused);
    let is_closed = drawer(ui, "Repeat", 165.0, |ui| {
        let is_ready = match (&mut wizard.copy, &mut wizard.stop) {
            (Some(copy), Some(stop)) => stop.show(ui, world, &copy.repetition),
            (Some(copy), None) => copy.show(ui, world),
            (None, _) => show_first(ui, world, &mut wizard.first),
        };
        let next = if wizard.stop.is_some() { "Finish" } else { "Next" };
        ui.horizontal(|ui| {
            for (choice, name, is_on) in [
                (Step::Back, "Back", wizard.copy.is_some()),
                (Step::Next, next, is_ready),
                (Step::Cancel, "Cancel", true),
            ] {
                let button = ui.add_enabled(is_on, Button::new(name).selected(choice == Step::Next));
                name_control(ui, "wizard", name, button.rect);
                if button.clicked() {
                    wizard.step = Some(choice);
                    ui.ctx().request_repaint();
                }
            }
        });
    });
    let is_undone = !model(world).has_come_from(wizard.start);
    let goes_on = !is_undone && step.or(is_closed.then_some(Step::Cancel)).is_none_or(|step| wizard.take(step, world));
    // What is picked and constrained on the later pages must not make another feature current.
    if step.is_some() || !goes_on {
        world.resource_mut::<Selection>().is_pinned = wizard.was_pinned || goes_on && wizard.copy.is_some();
    }
    if goes_on {
        world.insert_resource(wizard);
    }
}

impl Wizard {
    /// Says whether there is more to do.
    fn take(&mut self, step: Step, world: &mut World) -> bool {
        world.insert_resource(ActiveTool::default());
        world.resource_mut::<Selection>().is_sketching = false;
        let (before, ends) =
            (model(world).revision(), step == Step::Cancel || step == Step::Next && self.stop.is_some());
        match (step, &self.copy, &self.stop) {
            (Step::Cancel, copy, _) => {
                // What was modelled on the first page is only undone, so that it is not lost.
                let modelled = copy.as_ref().map_or(before, |page| page.before);
                edit(world, Command::Rewind(modelled));
                if modelled != self.start && model(world).has_come_from(modelled) {
                    edit(world, Command::Bundle(self.start, "Model the first one".into()));
                    edit(world, Command::Undo);
                }
            }
            (Step::Back, ..) => {
                let before =
                    self.stop.take().map(|page| page.before).or_else(|| self.copy.take().map(|page| page.before));
                edit(world, Command::Rewind(before.unwrap_or(self.start)));
            }
            (Step::Next, _, Some(_)) => edit(world, Command::Bundle(self.start, "Repeat".into())),
            (Step::Next, Some(copy), None) => {
                let (model, repetition) = (Box::new(model(world).clone()), &copy.repetition);
                let limit = ways(repetition, &model).last().map(|&axis| Limit::New(axis));
                let page =
                    StopPage { before, most: Some(if limit.is_some() { "100" } else { "6" }.into()), model, limit };
                page.write(world, repetition);
                self.stop = Some(page);
            }
            (Step::Next, None, None) => {
                match Repetition::begin(model(world), home_of_new_features(model(world)), &self.first) {
                    Ok((repetition, amendment)) => {
                        edit(world, Command::Amend(amendment));
                        self.copy = Some(CopyPage { before, repetition });
                    }
                    Err(why) => world.insert_resource(Notice::saying(why)),
                }
            }
        }
        world.write_message_batch((step == Step::Next && !ends).then_some(Fit));
        !ends
    }
}

fn heading(ui: &mut Ui, title: &str, advice: &str) {
    ui.label(RichText::new(title).strong());
    ui.add(Label::new(RichText::new(advice).small().weak()).wrap());
}

/// What is selected, where a face stands for its feature; or else the current feature.
fn picked(world: &World) -> Vec<Id> {
    let (model, is_part) = (model(world), |id: &FeatureId| *id != FeatureId::ROOT);
    let whole = |id: Id| match model.outermost_call(id).unwrap_or(model.owner(id)) {
        feature if is_part(&feature) && (matches!(id, Id::Solid(_)) || model.call(feature).is_some()) => feature.into(),
        _ => id,
    };
    let mut items = world.resource::<Selection>().items(model);
    items.extend(
        world.resource::<Document>().current_feature().filter(|id| items.is_empty() && is_part(id)).map(Id::from),
    );
    Vec::from_iter(std::collections::BTreeSet::from_iter(items.into_iter().map(whole)))
}

fn show_first(ui: &mut Ui, world: &World, first: &mut Vec<Reference>) -> bool {
    heading(ui, "1 of 3: the first one", "Click it in the view or the tree, or model it now with any tool.");
    first.retain(|path| model(world).find(path.as_str()).is_ok());
    if let picked @ [_, ..] = &picked(world)[..] {
        *first = picked.iter().map(|&id| model(world).reference(id)).collect();
    }
    let names = Vec::from_iter(first.iter().map(|path| &path.as_str()[1..]));
    ui.label(if names.is_empty() {
        "Nothing is chosen yet.".into()
    } else {
        format!("To repeat: {}", names.join(", "))
    });
    !names.is_empty() && !model(world).has_proposal()
}

/// The axes along which the copies get anywhere.
fn ways(repetition: &Repetition, model: &Model) -> Vec<usize> {
    let shift = repetition.shift(model);
    let leads_on =
        |&axis: &usize| shift[axis].abs() > 1e-9 * shift.norm() && repetition.axis.is_none_or(|it| it == axis);
    (0..3).filter(leads_on).collect()
}

impl CopyPage {
    fn show(&mut self, ui: &mut Ui, world: &mut World) -> bool {
        heading(
            ui,
            "2 of 3: the copy",
            "Drag it, type its place, or constrain and dimension it against the first. A turn is about the point called pivot.",
        );
        let (model, repetition, mut commands) = (model(world), &mut self.repetition, Vec::new());
        let row = repetition.row.clone();
        let param = |name: &str| model.find_parameter(row.join(name).as_str()).ok();
        let mut mistake = None;
        ui.horizontal_wrapped(|ui| {
            for (axis, id) in AXES.into_iter().zip(SHIFTS).filter_map(|(axis, name)| Some((axis, param(name)?))) {
                ui.label(axis);
                commands.extend(
                    entry_field(ui, axis, &model.parameter(id).readable(), 84.0)
                        .map(|text| Command::Set(id, text.into())),
                );
            }
            ui.label("Turn");
            let shown = param(TURN).map_or("0 deg".into(), |id| model.parameter(id).readable());
            let (typed, mut axis) = (entry_field(ui, TURN, &shown, 70.0), repetition.axis.unwrap_or(2));
            ui.label("about");
            let is_switched = (0..3)
                .fold(false, |any, it| ui.selectable_value(&mut axis, it, AXES[it].to_uppercase()).changed() | any);
            if typed.is_some() || is_switched {
                match model.evaluate_in(FeatureId::ROOT, &typed.unwrap_or(shown).into(), Quantity::Angle) {
                    Ok(angle) => commands.push(Command::Amend(repetition.turn(model, axis, angle))),
                    Err(error) => mistake = Some(error),
                }
            }
        });
        let is_there = param(SHIFTS[0]).is_some();
        commands.into_iter().for_each(|command| edit(world, command));
        mistake.into_iter().for_each(|error| world.insert_resource(Notice::saying(error)));
        is_there
    }
}

impl StopPage {
    fn show(&mut self, ui: &mut Ui, world: &mut World, repetition: &Repetition) -> bool {
        heading(
            ui,
            "3 of 3: the stop",
            "A count, a plane that no copy may reach through, or both. Drag the plane to add and remove copies.",
        );
        let (model, before) = (model(world), (self.most.is_some(), self.limit.clone()));
        let param = |name: &str| model.find_parameter(repetition.row.join(name).as_str()).ok();
        let planes = world.resource::<Selection>().selected.iter().filter_map(|target| target.plane(model));
        let picked =
            planes.map(|plane| model.reference_to(plane)).find(|path| self.model.find_thing(path.as_str()).is_ok());
        let mut retyped = None;
        ui.horizontal_wrapped(|ui| {
            let mut has_count = self.most.is_some();
            if ui.checkbox(&mut has_count, "At most").changed() {
                self.most = has_count.then(|| "6".into());
            }
            if let Some(id) = param(MOST).filter(|_| before.0 && has_count) {
                self.most = Some(model.parameter(id).readable());
                retyped = entry_field(ui, MOST, &model.parameter(id).readable(), 50.0)
                    .map(|text| Command::Retype(id, text.into()));
            }
            ui.separator();
            ui.selectable_value(&mut self.limit, None, "No plane");
            for axis in ways(repetition, &self.model) {
                ui.selectable_value(
                    &mut self.limit,
                    Some(Limit::New(axis)),
                    format!("New plane across {}", AXES[axis]),
                );
            }
            let button = Button::selectable(matches!(self.limit, Some(Limit::Picked(_))), "Selected plane or face");
            if ui.add_enabled(picked.is_some(), button).clicked() {
                self.limit = picked.map(Limit::Picked);
            }
            ui.separator();
            param("copies")
                .into_iter()
                .for_each(|id| _ = ui.label(format!("{} in all", model.parameter(id).value + 1.0)));
        });
        let is_ready = param("copies").is_some() && (self.most.is_some() || self.limit.is_some());
        retyped.into_iter().for_each(|command| edit(world, command));
        if before != (self.most.is_some(), self.limit.clone()) && !self.write(world, repetition) {
            self.limit = before.1;
        }
        is_ready
    }

    /// Says whether the choice makes sense.
    fn write(&self, world: &mut World, repetition: &Repetition) -> bool {
        let mut repetition = repetition.clone();
        let mut amendment = repetition.settle(&self.model);
        match repetition.stop(&self.model, self.most.as_deref(), self.limit.as_ref()) {
            Ok(stop) => {
                edit(world, Command::Rewind(self.before));
                if self.most.is_some() || self.limit.is_some() {
                    edit(world, Command::Amend(amendment.append(stop).clone()));
                }
                true
            }
            Err(why) => {
                world.insert_resource(Notice::saying(why));
                false
            }
        }
    }
}
