//! The search for other solutions, on a thread of its own.

use std::ops::ControlFlow;
use std::sync::{Arc, Mutex};
use std::thread::JoinHandle;

use bevy::prelude::*;

use super::Stage;
use super::document::{Document, Edit, Opened};
use super::panels::freedoms_in_words;
use super::worker;
use crate::model::{Alternative, Command, Model, Revision};
use crate::solver::Completeness;

const MOST_SOLUTIONS: usize = 1000;

pub fn plugin(app: &mut App) {
    app.init_resource::<Search>().add_systems(Update, keep_up.in_set(Stage::Sync));
}

type Outcome = Result<(Vec<Alternative>, Completeness), String>;

#[derive(Resource, Default)]
pub enum Search {
    #[default]
    Closed,
    Running(Job),
    Found(List),
    /// With the freedoms in words, since ids do not outlast an edit.
    Endless(String),
    Impossible(&'static str),
}

/// What the two threads share. The search also ends when nobody else holds this.
#[derive(Clone, Copy, Default)]
pub struct Status {
    pub share: f64,
    pub found: usize,
    is_cancelled: bool,
}

pub struct Job {
    thread: JoinHandle<Outcome>,
    status: Arc<Mutex<Status>>,
    begun_in: Revision,
}

impl Job {
    pub fn status(&self) -> Status {
        self.status.lock().map_or_else(|_| default(), |status| *status)
    }

    /// Ends the search, and keeps what it has found.
    pub fn cancel(&self) {
        if let Ok(mut status) = self.status.lock() {
            status.is_cancelled = true;
        }
    }
}

pub struct List {
    pub alternatives: Vec<Alternative>,
    pub completeness: Completeness,
    /// The last one that was clicked.
    pub chosen: usize,
    /// The states of the model that differ from the one searched only by a choice, each with the solution it is at.
    visited: Vec<(Revision, usize)>,
}

impl List {
    /// The solution that a model is at. `None` if it has been edited since the search.
    pub fn place_of(&self, model: &Model) -> Option<usize> {
        self.visited.iter().rfind(|(revision, _)| *revision == model.revision()).map(|&(_, place)| place)
    }
}

impl Search {
    pub fn begin(model: &Model) -> Self {
        if !model.conflicts().is_empty() {
            return Self::Impossible("There is no solution while constraints are in conflict.");
        }
        let (model, begun_in, status) = (model.clone(), model.revision(), Arc::<Mutex<Status>>::default());
        let shared = Arc::downgrade(&status);
        let work = move || {
            model
                .solutions(MOST_SOLUTIONS, |progress| match shared.upgrade().as_deref().map(Mutex::lock) {
                    Some(Ok(mut status)) if !status.is_cancelled => {
                        (status.share, status.found) = (progress.share, progress.found);
                        ControlFlow::Continue(())
                    }
                    _ => ControlFlow::Break(()),
                })
                .map_err(|findings| freedoms_in_words(&model, &findings))
        };
        let started = worker::spawn(work);
        started.map_or(Self::Impossible("The search could not be started."), |thread| {
            Self::Running(Job { thread, status, begun_in })
        })
    }
}

fn keep_up(
    mut opened: MessageReader<Opened>,
    mut edits: MessageReader<Edit>,
    document: Res<Document>,
    mut search: ResMut<Search>,
) {
    let has_chosen = edits.read().filter(|edit| matches!(edit.0, Command::Choose(_))).count() > 0;
    *search = match std::mem::take(&mut *search) {
        _ if opened.read().count() > 0 => Search::Closed,
        Search::Running(job) if job.thread.is_finished() => match job.thread.join() {
            Ok(Ok((alternatives, completeness))) => {
                Search::Found(List { alternatives, completeness, chosen: 0, visited: vec![(job.begun_in, 0)] })
            }
            Ok(Err(freedoms)) => Search::Endless(freedoms),
            Err(_) => Search::Impossible("The search failed."),
        },
        Search::Found(mut list) if has_chosen => {
            list.visited.push((document.model().revision(), list.chosen));
            Search::Found(list)
        }
        unchanged => unchanged,
    };
}
