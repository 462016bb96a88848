//! Takes the edits of a frame to the model.

use bevy::ecs::message::MessageCursor;
use bevy::prelude::*;

use super::{Document, Edit, LongEdit};
use crate::editor::errand::Errand;
use crate::editor::notice::Notice;
use crate::model::{Command, Model};

/// The model as it was before the gesture under way.
#[derive(Resource)]
struct Standby(Model);

pub fn drop_standby(mut commands: Commands) {
    commands.remove_resource::<Standby>();
}

/// What may take long is done on another thread. Meanwhile the document has a standby, which stays if it is called off.
pub fn apply_edits(world: &mut World, mut seen: Local<MessageCursor<Edit>>) {
    if let Some(long_edit) = world.remove_resource::<LongEdit>() {
        return long_edit.go_on(world);
    }
    let commands = Vec::from_iter(seen.read(world.resource()).map(|Edit(command)| command.clone()));
    let model = world.resource::<Document>().model();
    let (is_quick, revision) = (!commands.iter().any(|command| may_take_long(model, command)), model.revision());
    let standby = is_in_gesture(model).then_some(revision).zip(world.remove_resource::<Standby>());
    let standby = standby.filter(|(revision, standby)| standby.0.revision() == *revision).map(|it| it.1);
    if !is_quick {
        return hand_over(world, commands, standby);
    }
    standby.into_iter().for_each(|standby| world.insert_resource(standby));
    if !commands.is_empty() {
        world.resource_scope(|world, mut notice: Mut<Notice>| {
            apply_all(&mut world.resource_mut::<Document>().model, &commands, &mut notice);
        });
    }
}

/// All frames of a gesture share one standby, as they are not worth a copy each.
fn hand_over(world: &mut World, commands: Vec<Command>, standby: Option<Standby>) {
    let mut notice = world.resource::<Notice>().clone();
    let mut document = world.resource_mut::<Document>();
    let Standby(standby) = standby.unwrap_or_else(|| Standby(document.model.clone()));
    let mut model = std::mem::replace(&mut document.model, standby);
    let work = move || {
        apply_all(&mut model, &commands, &mut notice);
        (model, notice)
    };
    let end = |world: &mut World, (model, notice): (_, Notice)| {
        let standby = std::mem::replace(&mut world.resource_mut::<Document>().model, model);
        world.insert_resource(Standby(standby));
        world.insert_resource(notice);
    };
    LongEdit::begin(world, Errand::begin("The edit".into(), work, end));
}

fn is_in_gesture(model: &Model) -> bool {
    model.is_moving() || model.has_proposal()
}

fn may_take_long(model: &Model, command: &Command) -> bool {
    use Command::*;
    match command {
        Release | MakeCurrent(_) | DragAs(_) | Bundle(..) => model.is_moving(),
        Cancel => is_in_gesture(model),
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
