//! Choosing a mode, and writing one.

use bevy::prelude::*;
use bevy_egui::egui::{Button, ComboBox, Grid, Key, TextEdit, Ui};
use egui_phosphor::regular as icon;

use super::Drawers;
use super::widgets::drawer;
use crate::editor::document::{Document, Edit};
use crate::editor::report::name_control;
use crate::editor::selection::{Selection, Target};
use crate::model::scene::{Mobility, Mode, Name, Reference};
use crate::model::{Amendment, Command, Id, Model};

const MOBILITIES: [(Mobility, &str); 5] = [
    (Mobility::Fixed, "Fixed"),
    (Mobility::Rigid, "Rigid"),
    (Mobility::Stretchable, "Stretchable"),
    (Mobility::Turning, "Free to turn"),
    (Mobility::Loose, "Points move within it"),
];

type List = (&'static str, &'static str, fn(&mut Mode) -> &mut Vec<Reference>);

const LISTS: [List; 5] = [
    ("Keep first", "Parameters that lead their row of the edit rule, in this order", |mode| &mut mode.priority),
    ("Give way", "Parameters that give way before any geometry, the last one first", |mode| &mut mode.pliant),
    ("Fix", "These count as locked", |mode| &mut mode.fix),
    ("Free", "These count as unlocked", |mode| &mut mode.free),
    ("Handles", "Dragging or setting these always uses this mode", |mode| &mut mode.handles),
];

pub fn chooser(ui: &mut Ui, model: &Model) -> Option<Command> {
    let mut chosen = model.mode().cloned();
    let shown = ComboBox::from_id_salt("mode").selected_text(chosen.as_ref().map_or("No mode", Name::as_str));
    let menu = shown.width(140.0).truncate().show_ui(ui, |ui| {
        ui.selectable_value(&mut chosen, None, "No mode");
        model
            .scene()
            .modes
            .keys()
            .for_each(|name| _ = ui.selectable_value(&mut chosen, Some(name.clone()), name.as_str()));
    });
    name_control(ui, "choice", "mode", menu.response.rect);
    (chosen.as_ref() != model.mode()).then_some(Command::UseMode(chosen))
}

/// Says whether it has changed.
pub fn choose_mobility(ui: &mut Ui, group: &str, mobility: &mut Mobility) -> bool {
    let (before, shown) = (*mobility, MOBILITIES.iter().find(|known| known.0 == *mobility).map_or("", |known| known.1));
    let menu = ComboBox::from_id_salt(("mobility", group)).selected_text(shown).show_ui(ui, |ui| {
        MOBILITIES.into_iter().for_each(|(choice, name)| _ = ui.selectable_value(mobility, choice, name));
    });
    name_control(ui, "mobility", group, menu.response.rect);
    *mobility != before
}

pub fn show(
    InMut(ui): InMut<Ui>,
    (document, selection): (Res<Document>, Res<Selection>),
    (mut drawers, mut edits): (ResMut<Drawers>, MessageWriter<Edit>),
    mut typed: Local<String>,
) {
    if !drawers.has_modes {
        return;
    }
    let model = document.model();
    let (mut modes, mut chosen) = (model.scene().modes.clone(), model.mode().cloned());
    drawers.has_modes = !drawer(ui, "Modes", 230.0, |ui| {
        ui.horizontal_wrapped(|ui| {
            ui.selectable_value(&mut chosen, None, "No mode");
            modes.keys().for_each(|name| _ = ui.selectable_value(&mut chosen, Some(name.clone()), name.as_str()));
            let field = ui.add(TextEdit::singleline(&mut *typed).hint_text("Name of a new mode").desired_width(140.0));
            name_control(ui, "field", "mode", field.rect);
            if field.lost_focus() && ui.input(|input| input.key_pressed(Key::Enter)) && !typed.trim().is_empty() {
                let name = Name::from(std::mem::take(&mut *typed).trim());
                modes.entry(name.clone()).or_default();
                chosen = Some(name);
            }
            if chosen.is_some() && ui.button(format!("{} Delete this mode", icon::TRASH)).clicked() {
                chosen.take().map(|name| modes.shift_remove(&name));
            }
        });
        match chosen.as_ref().and_then(|name| modes.get_mut(name)) {
            Some(mode) => write_mode(ui, model, &selection, mode),
            None => _ = ui.weak("A mode is a set of priorities and fixings that lasts for the edits made in it."),
        }
    });
    if modes != model.scene().modes {
        let mut amendment = Amendment::new("Change the modes");
        amendment.modes(modes);
        edits.write(Edit(Command::Amend(amendment)));
    }
    edits.write_batch((chosen.as_ref() != model.mode()).then_some(Edit(Command::UseMode(chosen))));
}

fn write_mode(ui: &mut Ui, model: &Model, selection: &Selection, mode: &mut Mode) {
    let paths = |suits: &dyn Fn(&Target) -> bool| {
        let paths =
            selection.selected.iter().filter(|target| suits(target)).flat_map(|target| match &target.things[..] {
                [] => vec![model.path(target.id).to_owned()],
                things => things.iter().map(|&thing| model.name_of(thing)).collect(),
            });
        Vec::from_iter(paths.map(|path| Reference::from(if path.is_empty() { "." } else { &path })))
    };
    Grid::new("mode").num_columns(2).show(ui, |ui| {
        for (at, (title, hint, list)) in LISTS.into_iter().enumerate() {
            let takes = |it: &Target| {
                if at < 2 {
                    matches!(it.id, Id::Param(_) | Id::Feature(_))
                } else {
                    !matches!(it.id, Id::Constraint(_))
                }
            };
            let list = list(mode);
            let more = row(ui, (title, hint), paths(&takes), |ui| list.retain(|path| !chip(ui, path)));
            list.retain(|path| !more.contains(path));
            list.extend(more);
        }
        let features = paths(&|target| matches!(target.id, Id::Feature(_)));
        let more = row(ui, ("Groups", "What edits may do to the groups of points in these features"), features, |ui| {
            mode.groups.retain(|path, mobility| (!chip(ui, path), choose_mobility(ui, path.as_str(), mobility)).0);
        });
        more.into_iter().for_each(|path| _ = mode.groups.entry(path).or_default());
        let mut is_special = mode.held.is_some();
        ui.checkbox(&mut is_special, "Held group").on_hover_text("The group that is dragged differs from the others");
        mode.held = is_special.then(|| mode.held.unwrap_or_default());
        mode.held.iter_mut().for_each(|mobility| _ = choose_mobility(ui, "held", mobility));
        ui.end_row();
    });
}

/// Gives what is on offer, if the user adds it.
fn row(
    ui: &mut Ui,
    (title, hint): (&str, &str),
    offer: Vec<Reference>,
    contents: impl FnOnce(&mut Ui),
) -> Vec<Reference> {
    ui.label(title).on_hover_text(hint);
    let row = ui.horizontal_wrapped(|ui| {
        let add = ui.add_enabled(!offer.is_empty(), Button::new(icon::PLUS)).on_hover_text("Add what is selected");
        name_control(ui, "add", title, add.rect);
        contents(ui);
        add.on_disabled_hover_text("Select something for it, in the view or the tree").clicked()
    });
    ui.end_row();
    if row.inner { offer } else { Vec::new() }
}

/// Says whether it is to go.
fn chip(ui: &mut Ui, path: &Reference) -> bool {
    let name = if path.as_str() == "." { "everything" } else { path.as_str() };
    ui.small_button(format!("{name} {}", icon::X)).on_hover_text("Take it out").clicked()
}
