//! New, open, save and quit, none of which loses work without asking.

use std::path::PathBuf;

use bevy::prelude::*;

use super::Stage;
use super::document::{Document, Opened, apply_edits};
use super::notice::Notice;

pub fn plugin(app: &mut App) {
    app.add_message::<Request>().init_resource::<Question>();
    app.add_systems(Update, serve_requests.in_set(Stage::Solve).after(apply_edits));
}

/// A way of leaving the open document.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Departure {
    New,
    Open,
    Quit,
}

#[derive(Message, Clone, Debug)]
pub enum Request {
    /// Asks first if there is unsaved work.
    Leave(Departure),
    Discard(Departure),
    Load(PathBuf),
    /// Asks for a file if none is given and the document has none, and leaves only if saving works.
    Save {
        to: Option<PathBuf>,
        then: Option<Departure>,
    },
}

/// What the user is being asked.
#[derive(Resource, Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Question {
    #[default]
    None,
    WhetherToSave(Departure),
    WhatToOpen,
    WhereToSave(Option<Departure>),
}

fn serve_requests(
    mut requests: ResMut<Messages<Request>>,
    mut document: ResMut<Document>,
    mut question: ResMut<Question>,
    mut notice: ResMut<Notice>,
    mut opened: MessageWriter<Opened>,
    mut exit: MessageWriter<AppExit>,
) {
    let mut unserved: Vec<Request> = requests.drain().collect();
    unserved.reverse();
    while let Some(request) = unserved.pop() {
        *question = Question::None;
        notice.clear();
        let mut replacement = None;
        match request {
            Request::Leave(departure) if document.is_unsaved() => *question = Question::WhetherToSave(departure),
            Request::Leave(departure) | Request::Discard(departure) => match departure {
                Departure::New => replacement = Some(Document::empty()),
                Departure::Open => *question = Question::WhatToOpen,
                Departure::Quit => _ = exit.write(AppExit::Success),
            },
            Request::Load(file) => match Document::open(file) {
                Ok(loaded) => replacement = Some(loaded),
                Err(error) => *notice = Notice::saying(format!("Not opened. {error}")),
            },
            Request::Save { to, then } => match to.or_else(|| document.file().map(PathBuf::from)) {
                None => *question = Question::WhereToSave(then),
                Some(file) => match document.save(file) {
                    Ok(()) => unserved.extend(then.map(Request::Leave)),
                    Err(error) => *notice = Notice::saying(format!("Not saved. {error}")),
                },
            },
        }
        if let Some(replacement) = replacement {
            *document = replacement;
            opened.write(Opened);
        }
    }
}
