//! The actions that say what drives and what is traced, and play that.

use bevy::prelude::*;
use bevy_egui::egui::Key;
use egui_phosphor::regular as icon;

use super::Player;
use crate::editor::actions::{Action, Menu, edit, model, plain};
use crate::editor::diagnosis::{Diagnosis, Freedom};
use crate::editor::panels::Conditioning;
use crate::editor::selection::{Selection, Target};
use crate::editor::view::Fit;
use crate::model::scene::{Motion, Reference};
use crate::model::{Amendment, Command, ConstraintId, Id, Model, ParamId};

pub const IN_CONTEXT: [Action; 3] = [
    Action::new(Menu::Motion, icon::ENGINE, "Drive by this", |world| {
        world.resource_mut::<Player>().is_open = true;
        chosen_drive(world).map(|id| with_drive(model(world), id)).into_iter().for_each(|it| edit(world, it));
    })
    .when("Select a parameter, or a part such as a link or a slider", |world| chosen_drive(world).is_some()),
    Action::new(Menu::Motion, icon::SCRIBBLE_LOOP, "Trace, or stop tracing", |world| {
        world.resource_mut::<Player>().is_open = true;
        edit(world, toggling_traces(model(world), &traceable(world)));
    })
    .when("Select points or parameters", |world| !traceable(world).is_empty()),
    Action::new(Menu::Motion, icon::TOGGLE_RIGHT, "Hold only while…", |world| {
        constraint(world)
            .map(|id| Conditioning::of(model(world), id))
            .into_iter()
            .for_each(|it| world.insert_resource(it));
    })
    .hint(|_| Some("Select a constraint, and then type its condition"))
    .when("Select a constraint", |world| constraint(world).is_some()),
];

pub const ACTIONS: [Action; 2] = [
    Action::new(Menu::Motion, icon::PLAY, "Play or pause", |world| {
        let command = world.resource_mut::<Player>().toggle();
        edit(world, command);
    })
    .keys(&[plain(Key::Space)])
    .on_when(|world| world.resource::<Player>().is_playing)
    .in_toolbar(),
    Action::new(Menu::Motion, icon::WAVE_SINE, "Motion panel", |world| {
        world.resource_mut::<Player>().is_open ^= true;
        world.write_message(Fit);
    })
    .hint(|_| Some("The drive, with plots of position, speed and acceleration"))
    .on_when(|world| world.resource::<Player>().is_open),
];

pub fn setting(label: &str, motion: Motion) -> Command {
    let mut amendment = Amendment::new(label);
    amendment.motion(motion);
    Command::Amend(amendment)
}

/// The rate stays if it has the same meaning.
pub fn with_drive(model: &Model, id: ParamId) -> Command {
    let motion = model.scene().motion.clone();
    let rate =
        motion.rate.filter(|_| model.drive().is_some_and(|old| model.parameter(old).unit == model.parameter(id).unit));
    setting("Choose the drive", Motion { drive: Some(model.reference(id)), rate, ..motion })
}

/// Stops tracing some things if all of them are traced, and else starts to.
pub fn toggling_traces(model: &Model, paths: &[Reference]) -> Command {
    let (mut motion, is_same) = (model.scene().motion.clone(), |a: &Reference, b: &Reference| {
        let item = |path: &Reference| (model.find_thing(path.as_str()).ok(), model.find_parameter(path.as_str()).ok());
        item(a) == item(b)
    });
    let new = Vec::from_iter(paths.iter().filter(|path| !motion.traces.iter().any(|it| is_same(it, path))).cloned());
    motion.traces.retain(|it| !new.is_empty() || !paths.iter().any(|path| is_same(it, path)));
    let label = if new.is_empty() { "Stop tracing" } else { "Trace" };
    motion.traces.extend(new);
    setting(label, motion)
}

/// Whether a parameter is likely to move something.
pub fn is_lively(model: &Model, diagnosis: &Diagnosis, id: ParamId) -> bool {
    let parameter = model.parameter(id);
    let is_free =
        if parameter.is_measure { diagnosis.freedom(id.into()) == Freedom::Movable } else { !parameter.written.fixed };
    is_free && parameter.written.reads.is_none() && !model.is_hidden(id)
}

fn chosen_drive(world: &World) -> Option<ParamId> {
    let (model, [target]) = (model(world), &world.resource::<Selection>().selected[..]) else { return None };
    if let Id::Param(id) = target.id {
        return Some(id).filter(|&id| model.parameter(id).written.reads.is_none());
    }
    let params = model.feature(model.outermost_call(target.id)?).params;
    params.into_iter().find(|&id| is_lively(model, world.resource(), id))
}

fn traceable(world: &World) -> Vec<Reference> {
    let path = |target: &Target| match (target.id, &target.things[..]) {
        (Id::Param(id), _) => Some(model(world).reference(id)),
        (_, &[thing]) => model(world).net().position(thing).map(|_| model(world).reference_to(thing)),
        _ => None,
    };
    world.resource::<Selection>().selected.iter().filter_map(path).collect()
}

fn constraint(world: &World) -> Option<ConstraintId> {
    if let [Target { id: Id::Constraint(id), .. }] = world.resource::<Selection>().selected[..] {
        Some(id)
    } else {
        None
    }
}
