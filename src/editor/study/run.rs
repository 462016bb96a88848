//! A study or a search on threads of its own, and what it has found so far.

use std::ops::ControlFlow;
use std::sync::Mutex;
use std::sync::mpsc::{Receiver, channel};
use std::thread::JoinHandle;

use super::form::Form;
use crate::editor::worker;
use crate::format::{Table, read_variants};
use crate::model::{Error, Goal, Model, Outcome, Range, Study};

pub struct Run {
    pub study: Study,
    pub goal: Option<Goal>,
    /// As they come in, and in their order when all are there.
    pub outcomes: Vec<Outcome>,
    /// How many there will be at most.
    pub most: usize,
    labels: Vec<String>,
    thread: Option<JoinHandle<Result<Vec<Outcome>, Error>>>,
    /// The work ends when this is dropped.
    news: Option<Mutex<Receiver<Outcome>>>,
}

impl Run {
    /// With a goal, it is a search.
    pub fn begin(model: &Model, form: &Form, goal: Option<Goal>) -> Result<Self, Box<dyn std::error::Error>> {
        let study = form.study(model)?;
        let ranges = if form.table.is_none() { form.ranges(model)? } else { Vec::new() };
        let (labels, variants): (Vec<String>, Vec<_>) = match (&form.table, goal) {
            (_, Some(_)) => Default::default(),
            (Some(file), None) => read_variants(file, model)?.into_iter().unzip(),
            (None, None) => (Vec::new(), Range::combinations(&ranges)?),
        };
        let (most, worker, (sender, news)) =
            (goal.map_or(variants.len(), |_| Study::USUAL_BUDGET), study.clone(), channel());
        let thread = worker::spawn(move || {
            let watch = |it: &Outcome| sender.send(it.clone()).map_or(ControlFlow::Break(()), ControlFlow::Continue);
            goal.map_or_else(|| Ok(worker.run(&variants, &watch)), |goal| worker.search(&ranges, goal, most, &watch))
        })?;
        Ok(Self { study, goal, outcomes: Vec::new(), most, labels, thread: Some(thread), news: Some(news.into()) })
    }

    pub fn is_busy(&self) -> bool {
        self.thread.is_some()
    }

    /// It keeps what it has found.
    pub fn stop(&mut self) {
        self.news = None;
    }

    pub fn keep_up(&mut self) {
        if let Some(Ok(news)) = self.news.as_mut().map(Mutex::get_mut) {
            self.outcomes.extend(news.try_iter());
        }
        if let Some(Ok(Ok(all))) = self.thread.take_if(|thread| thread.is_finished()).map(JoinHandle::join) {
            (self.outcomes, self.news) = (all, None);
        }
    }

    pub fn best(&self) -> Option<usize> {
        self.goal?.best_of(&self.outcomes)
    }

    pub fn table(&self) -> Table {
        Table::of_study(&self.study, &self.outcomes, &self.labels)
    }
}
