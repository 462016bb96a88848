//! What pops up at the pointer: the menu of what can be done to the selection, and the field for a new name.

use bevy::prelude::*;
use bevy_egui::egui::containers::menu::menu_style;
use bevy_egui::egui::{self, Align, Layout, PointerButton, Popup, PopupKind, Pos2, SetOpenCommand, Ui};

use super::bar::entry;
use super::{Outcome, ValueBox};
use crate::editor::actions::{self, Action, model};
use crate::editor::document::{Document, Edit};
use crate::editor::input::Pointer;
use crate::editor::selection::{Selection, Target};
use crate::editor::tools::{ActiveTool, drag, sketch, solids};
use crate::editor::view::{Picker, Viewpoint};
use crate::model::scene::Reference;
use crate::model::{Command, Id, Model, Rearrangement};

/// Asks for the menu on something, which is selected unless it is already.
#[derive(Message)]
pub struct MenuWanted(pub Option<Target>);

#[derive(Resource)]
pub struct Renaming {
    path: Reference,
    field: ValueBox,
    /// Where its row is, if that is in sight.
    pub at: Option<Pos2>,
}

impl Renaming {
    pub fn of(model: &Model, id: Id) -> Self {
        Self { path: model.reference(id), field: ValueBox::new(model.name(id).into()), at: None }
    }
}

/// The right button orbits if it moves, and otherwise asks for the menu.
pub fn watch_view(
    InMut(ui): InMut<Ui>,
    (pointer, active, picker): (Res<Pointer>, Res<ActiveTool>, Picker),
    mut wishes: MessageWriter<MenuWanted>,
) {
    if pointer.is_over_view
        && active.name == drag::ACTION.name
        && ui.input(|it| it.pointer.button_clicked(PointerButton::Secondary))
    {
        wishes.write(MenuWanted(picker.all(pointer.at).into_iter().find(|hit| !hit.is_hidden).map(|hit| hit.target)));
    }
}

pub fn show_menu(InMut(ui): InMut<Ui>, world: &mut World) {
    let wish = world.resource_mut::<Messages<MenuWanted>>().drain().last();
    let mut selection = world.resource_mut::<Selection>();
    if let Some(MenuWanted(Some(target))) = &wish
        && !selection.selected.contains(target)
    {
        selection.selected = vec![target.clone()];
    }
    let popup =
        Popup::new(egui::Id::new("context menu"), ui.ctx().clone(), Pos2::ZERO, ui.layer_id()).kind(PopupKind::Menu);
    let popup = popup.layout(Layout::top_down_justified(Align::Min)).style(menu_style).at_pointer_fixed();
    popup.open_memory(wish.map(|_| SetOpenCommand::Bool(true))).show(|ui| {
        let tools = tools_for(model(world), &world.resource::<Selection>().selected);
        let suitable = Vec::from_iter(
            tools.iter().copied().chain(actions::in_context().copied()).filter(|action| (action.suits)(world)),
        );
        for (at, group) in
            suitable.chunk_by(|a, b| a.menu == b.menu || tools.iter().any(|tool| tool.name == b.name)).enumerate()
        {
            if at > 0 {
                ui.separator();
            }
            group.iter().for_each(|action| _ = entry(ui, world, action, false));
        }
    });
}

/// The usual next steps with one face, plane or edge.
fn tools_for(model: &Model, selected: &[Target]) -> Vec<Action> {
    let [target] = selected else { return Vec::new() };
    let is_flat = target.things.iter().all(|&thing| model.net().frame(thing).is_some());
    let has_edges = matches!(target.id, Id::Solid(_)) && is_flat && (1..=2).contains(&target.things.len());
    let on_plane = target.plane(model).map(|_| [sketch::ACTION, solids::OFFSET_PLANE]);
    on_plane.into_iter().flatten().chain(has_edges.then_some(solids::CHAMFER)).collect()
}

pub fn show_renaming(InMut(ui): InMut<Ui>, world: &mut World) {
    let Some(mut renaming) = world.remove_resource::<Renaming>() else { return };
    let view = world.resource::<Viewpoint>();
    let outcome = renaming.field.show(ui, renaming.at.unwrap_or(view.free.center()), view.window);
    let is_left = ui.input(|input| input.pointer.any_pressed()) && !renaming.field.is_under_pointer(ui);
    match (outcome, renaming.field.typed(), model(world).find(renaming.path.as_str())) {
        (Outcome::Typing, ..) if !is_left => world.insert_resource(renaming),
        (Outcome::Entered | Outcome::Typing, Some(name), Ok(id))
            if name != world.resource::<Document>().model().name(id) =>
        {
            world.write_message(Edit(Command::Rearrange(Rearrangement::Rename(id, name.into()))));
        }
        _ => {}
    }
}
