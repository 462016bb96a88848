//! Builds slow solids on a thread of their own while a drag goes on.

use std::thread::JoinHandle;

use bevy::prelude::*;

use super::Stage;
use super::document::Document;
use super::gui::Gui;
use super::worker;
use crate::model::Backlog;

pub fn plugin(app: &mut App) {
    app.add_systems(Update, keep_up.in_set(Stage::Solve));
}

fn keep_up(mut document: ResMut<Document>, gui: Res<Gui>, mut job: Local<Option<JoinHandle<Backlog>>>) {
    if let Some(Ok(built)) = job.take_if(|job| job.is_finished()).map(JoinHandle::join) {
        document.catch_up(built);
    }
    if job.is_none() {
        *job = document.model().backlog().and_then(|backlog| worker::spawn(|| backlog.built()).ok());
    }
    if job.is_some() {
        gui.context.request_repaint();
    }
}
