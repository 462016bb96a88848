//! The actions that work on the feature tree.

use bevy::prelude::*;
use bevy_egui::EguiClipboard;
use bevy_egui::egui::Key;
use egui_phosphor::regular as icon;

use super::{Action, Menu, control, control_shift, edit, model, plain};
use crate::editor::document::Document;
use crate::editor::drafting::Scribe;
use crate::editor::notice::Notice;
use crate::editor::panels::Renaming;
use crate::editor::selection::Selection;
use crate::format::{parse_scene, scene_text};
use crate::model::scene::Feature;
use crate::model::{Amendment, Command, Current, FeatureId, Id, Model, Rearrangement};

pub const CLIPBOARD: [Action; 3] = [
    Action::new(Menu::Edit, icon::COPY, "Copy", copy).keys(&[control(Key::C)]).when("Select items to copy", has_items),
    Action::new(Menu::Edit, icon::CLIPBOARD, "Paste", paste)
        .hint(|_| Some("Beside the current feature, or into the open sketch"))
        .keys(&[control(Key::V)]),
    Action::new(Menu::Edit, icon::COPY_SIMPLE, "Duplicate", |world| {
        rearrange(world, Rearrangement::Duplicate(items(world)))
    })
    .hint(|_| Some("The copy lies on the original, selected, so that M moves it"))
    .keys(&[control(Key::D)])
    .when("Select items to duplicate", has_items),
];

pub const TREE: [Action; 7] = [
    Action::new(Menu::Feature, icon::FOLDER_PLUS, "New feature", add_feature)
        .hint(|_| Some("An empty one, within the current feature")),
    Action::new(Menu::Feature, icon::TEXTBOX, "Rename", |world| {
        one_item(world).into_iter().for_each(|id| world.insert_resource(Renaming::of(model(world), id)))
    })
    .keys(&[plain(Key::F2)])
    .when("Select one item", |world| one_item(world).is_some()),
    Action::new(Menu::Feature, icon::STACK_PLUS, "Group", |world| rearrange(world, Rearrangement::Group(items(world))))
        .hint(|_| Some("Puts what is selected into a new feature"))
        .keys(&[control(Key::G)])
        .when("Select the items to group", has_items),
    Action::new(Menu::Feature, icon::STACK_MINUS, "Ungroup", |world| {
        one_feature(world).into_iter().for_each(|id| rearrange(world, Rearrangement::Ungroup(id)));
    })
    .keys(&[control_shift(Key::G)])
    .when("Select one feature", |world| one_feature(world).is_some()),
    Action::new(Menu::Feature, icon::EYE_SLASH, "Hide or show", |world| {
        switch(world, ["Hide", "Show"], Model::is_hidden, Amendment::hide)
    })
    .keys(&[control(Key::H)])
    .when("Select geometry, solids or features", |world| {
        items(world).iter().any(|id| !matches!(id, Id::Param(_) | Id::Constraint(_)))
    }),
    Action::new(Menu::Feature, icon::PROHIBIT_INSET, "Suppress or restore", |world| {
        switch(world, ["Suppress", "Restore"], Model::is_suppressed, Amendment::suppress);
    })
    .hint(|_| Some("The model does without it, but keeps it"))
    .when("Select anything but a parameter", |world| items(world).iter().any(|id| !matches!(id, Id::Param(_)))),
    Action::new(Menu::Feature, icon::TARGET, "Make current", |world| {
        choice_of_current(world).into_iter().for_each(|current| edit(world, Command::MakeCurrent(current)));
    })
    .hint(|_| Some("A parameter that is current gives way alone"))
    .when("Select one feature or parameter", |world| choice_of_current(world).is_some()),
];

/// Stands in for the system's clipboard where there is none.
#[derive(Resource, Default)]
pub struct Clipboard(String);

pub fn items(world: &World) -> Vec<Id> {
    world.resource::<Selection>().items(model(world))
}

/// With nothing selected, the current feature.
fn one_item(world: &World) -> Option<Id> {
    match items(world)[..] {
        [] => world.resource::<Document>().current_feature().filter(|&id| id != FeatureId::ROOT).map(Id::from),
        [id] => Some(id),
        _ => None,
    }
}

fn has_items(world: &World) -> bool {
    !items(world).is_empty()
}

fn one_feature(world: &World) -> Option<FeatureId> {
    if let [Id::Feature(id)] = items(world)[..] { Some(id) } else { None }
}

fn choice_of_current(world: &World) -> Option<Current> {
    match items(world)[..] {
        [Id::Param(id)] => Some(Current::Parameter(id)),
        [Id::Feature(id)] => Some(Current::Feature(id)),
        _ => None,
    }
}

fn rearrange(world: &mut World, rearrangement: Rearrangement) {
    edit(world, Command::Rearrange(rearrangement));
}

fn add_feature(world: &mut World) {
    let home = world.resource::<Document>().current_feature().unwrap_or(FeatureId::ROOT);
    let mut scribe = Scribe::new(model(world), home, "Add a feature");
    let path = scribe.add("feature", Feature::default());
    scribe.amendment.make_current(&path);
    edit(world, Command::Amend(scribe.amendment));
}

fn switch(
    world: &mut World,
    verbs: [&str; 2],
    is_on: fn(&Model, Id) -> bool,
    write: for<'a> fn(&'a mut Amendment, &crate::model::scene::Reference, bool) -> &'a mut Amendment,
) {
    let (model, ids) = (model(world), items(world));
    let was_on = ids.iter().all(|&id| is_on(model, id));
    let mut amendment = Amendment::new(verbs[usize::from(was_on)]);
    for id in ids.into_iter().filter(|id| !matches!(id, Id::Param(_))) {
        // To bring an item back, the features around it have to come back too.
        let outwards = std::iter::successors(Some(id), |&id| was_on.then(|| model.owner(id).into()));
        outwards
            .take_while(|&id| id != FeatureId::ROOT.into())
            .for_each(|id| _ = write(&mut amendment, &model.reference(id), !was_on));
    }
    edit(world, Command::Amend(amendment));
}

fn copy(world: &mut World) {
    match model(world).clipping(&items(world)).map(|scene| scene_text(&scene)) {
        Ok(text) => {
            world.get_resource_mut::<EguiClipboard>().into_iter().for_each(|mut system| system.set_text(&text));
            world.insert_resource(Clipboard(text));
        }
        Err(error) => world.insert_resource(Notice::saying(error)),
    }
}

fn paste(world: &mut World) {
    let text = world.get_resource_mut::<EguiClipboard>().and_then(|mut system| system.get_text());
    let text = text.filter(|text| !text.is_empty()).unwrap_or_else(|| world.resource::<Clipboard>().0.clone());
    let model = model(world);
    let beside = world
        .resource::<Document>()
        .current_feature()
        .map_or(FeatureId::ROOT, |id| model.owner(model.outermost_call(id).unwrap_or(id)));
    let into = world.resource::<Selection>().open_sketch(model).map_or(beside, |(feature, _)| feature);
    match parse_scene(&text, "the clipboard".as_ref()) {
        Ok((scene, _)) => rearrange(world, Rearrangement::Paste(Box::new(scene), into)),
        Err(_) if !text.contains("Scene") => {
            world.insert_resource(Notice::saying("The clipboard holds no part of a scene"))
        }
        Err(error) => world.insert_resource(Notice::saying(error)),
    }
}
