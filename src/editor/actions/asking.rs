//! The actions that ask the model something.

use bevy::prelude::*;
use egui_phosphor::regular as icon;
use nalgebra::Vector3;

use super::{Action, Menu, model};
use crate::editor::document::Document;
use crate::editor::drafting::span::{middle_of, pose_of};
use crate::editor::errand::Errand;
use crate::editor::panels::{Answer, Drawers, Offers};
use crate::editor::preview::trial;
use crate::editor::selection::{Hit, Selection, Target};
use crate::editor::view::Viewpoint;
use crate::model::{FeatureId, Id};

pub const WHY: [Action; 2] = [
    Action::new(Menu::Model, icon::PATH, "Why did this change?", why_changed)
        .hint(|_| Some("For one selected parameter, face or piece of geometry, after a drag or a new value"))
        .when("Select one parameter, face or piece of geometry", |world| subject(world).is_some()),
    Action::new(Menu::Model, icon::ANCHOR, "Why can't this move?", why_held)
        .hint(|_| Some("For one selected parameter, face, edge, corner or piece of geometry"))
        .when("Select one parameter, face or piece of geometry", |world| subject(world).is_some()),
];

pub const PANELS: [Action; 4] = [
    Action::new(Menu::Model, icon::LIST_NUMBERS, "Steps of the plan", |world| {
        world.resource_mut::<Drawers>().has_plan ^= true
    })
    .on_when(|world| world.resource::<Drawers>().has_plan),
    Action::new(Menu::Model, icon::SLIDERS_HORIZONTAL, "Modes", |world| {
        world.resource_mut::<Drawers>().has_modes ^= true
    })
    .hint(|_| Some("Named sets of priorities and fixings"))
    .on_when(|world| world.resource::<Drawers>().has_modes),
    Action::new(Menu::Model, icon::TABLE, "Parts list", |world| world.resource_mut::<Drawers>().has_parts ^= true)
        .hint(|_| Some("The solids by name and size"))
        .on_when(|world| world.resource::<Drawers>().has_parts),
    crate::editor::study::ACTION,
];

pub const INFER: Action = Action::new(Menu::Constrain, icon::MAGIC_WAND, "Infer constraints", |world| {
    let feature = world.resource::<Document>().current_feature().unwrap_or(FeatureId::ROOT);
    let model = model(world).clone();
    world.insert_resource(Errand::begin_telling(
        "Inferring constraints".into(),
        move |progress| Offers::of(&model, model.infer_watched(feature, |share| progress.tell(share))),
        World::insert_resource,
    ));
})
.hint(|_| Some("Offers what is tangent, parallel, square, symmetric or equal in the current feature"))
.when("Resolve the conflicts first", |world| model(world).conflicts().is_empty())
.in_toolbar();

fn subject(world: &World) -> Option<&Target> {
    let [target] = &world.resource::<Selection>().selected[..] else { return None };
    (matches!(target.id, Id::Param(_)) || !target.things.is_empty()).then_some(target)
}

fn why_changed(world: &mut World) {
    let (model, Some(target)) = (model(world), subject(world)) else { return };
    let explanation = match target.id {
        Id::Param(id) => Some(model.why_changed(model.item_of(id))),
        _ => target.things.iter().map(|&thing| model.why_changed(thing.into())).max_by_key(|it| it.chain.len()),
    };
    explanation.into_iter().for_each(|it| world.insert_resource(Answer("Why it changed", it)));
}

fn why_held(world: &mut World) {
    let (model, view, Some(target)) = (model(world), world.resource::<Viewpoint>(), subject(world)) else { return };
    let explanation = match target.id {
        Id::Param(id) => model.why_stuck(id),
        _ => {
            let hit = Hit::new(target.clone(), middle_of(pose_of(model, target.things[0])));
            let (hold, mut ways) = trial(model, view, &hit);
            // The pointer has two ways, but a point in space has three.
            if let ([a, b], None) = (&ways[..], model.net().sketch_of(target.things[0])) {
                ways.push(a.cross(b).try_normalize(0.0).unwrap_or(Vector3::z()) * a.norm());
            }
            model.why_held(&hold, &ways, model.current())
        }
    };
    world.insert_resource(Answer("What holds it", explanation));
}
