//! Takes the edits of a frame to the model.

use bevy::ecs::message::MessageCursor;
use bevy::prelude::*;

use super::{Document, Edit, LongEdit};
use crate::editor::errand::Errand;
use crate::editor::notice::Notice;
use crate::model::{Command, Model};

/// What may take long is done on a copy, so that it can be called off.
pub fn apply_edits(world: &mut World, mut seen: Local<MessageCursor<Edit>>) {
    if let Some(long_edit) = world.remove_resource::<LongEdit>() {
        return long_edit.go_on(world);
    }
    let commands = Vec::from_iter(seen.read(world.resource()).map(|Edit(command)| command.clone()));
    let model = world.resource::<Document>().model();
    if commands.iter().any(|command| may_take_long(model, command)) {
        let (mut model, mut notice) = (model.clone(), world.resource::<Notice>().clone());
        let work = move || {
            apply_all(&mut model, &commands, &mut notice);
            (model, notice)
        };
        let end = |world: &mut World, (model, notice): (_, Notice)| {
            world.resource_mut::<Document>().model = model;
            world.insert_resource(notice);
        };
        LongEdit::begin(world, Errand::begin("The edit".into(), work, end));
    } else if !commands.is_empty() {
        world.resource_scope(|world, mut notice: Mut<Notice>| {
            apply_all(&mut world.resource_mut::<Document>().model, &commands, &mut notice);
        });
    }
}

/// The frames of a motion are not worth a copy each.
fn may_take_long(model: &Model, command: &Command) -> bool {
    use Command::*;
    match command {
        Release => model.is_moving(),
        Slide(..) | Drive(_) | Grab(..) | Take(_) | Pull(_) | Cancel | MakeCurrent(_) | DragAs(_) | Bundle(..) => false,
        _ => true,
    }
}

pub fn apply(model: &mut Model, command: &Command) -> Result<(), Notice> {
    let meant = match *command {
        Command::Set(id, ref text) => Command::Set(id, model.as_meant_for(id, text)),
        Command::Retype(id, ref text) => Command::Retype(id, model.as_meant_for(id, text)),
        _ => command.clone(),
    };
    model.apply(meant).map_err(|error| Notice::of_refusal(command, error))
}

fn apply_all(model: &mut Model, commands: &[Command], notice: &mut Notice) {
    let layout = model.layout();
    for command in commands {
        let goes_by_paths = matches!(
            command,
            Command::Amend(_)
                | Command::Propose(_)
                | Command::Vary(_)
                | Command::UseMode(_)
                | Command::Release
                | Command::Cancel
                | Command::Rewind(_)
                | Command::Bundle(..)
                | Command::Undo
                | Command::Redo
        );
        if model.layout() != layout && !goes_by_paths {
            continue;
        }
        // If the grab has failed, the notice already says why.
        if matches!(command, Command::Pull(_)) && model.grip().is_none() {
            continue;
        }
        // These only carry on or end what a notice is about.
        if !matches!(command, Command::Pull(_) | Command::Release | Command::MakeCurrent(_)) {
            notice.clear();
        }
        if let Err(refusal) = apply(model, command) {
            *notice = refusal;
        }
    }
}
