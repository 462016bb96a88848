//! Records a cycle on a thread of its own.

use std::ops::ControlFlow;
use std::sync::Arc;
use std::sync::atomic::{AtomicU8, Ordering};
use std::thread::JoinHandle;

use crate::editor::worker;
use crate::model::{Cycle, Model};

/// The work ends when this is dropped.
pub struct Recording {
    thread: JoinHandle<Result<Cycle, String>>,
    percent: Arc<AtomicU8>,
}

impl Recording {
    pub fn begin(model: &Model) -> Option<Self> {
        let (model, percent) = (model.clone(), Arc::new(AtomicU8::new(0)));
        let shared = Arc::downgrade(&percent);
        let progress = move |share: f64| {
            let told = shared.upgrade().map(|percent| percent.store((100.0 * share) as u8, Ordering::Relaxed));
            told.map_or(ControlFlow::Break(()), ControlFlow::Continue)
        };
        let thread = worker::spawn(move || model.cycle(None, progress).map_err(|error| error.to_string()));
        Some(Self { thread: thread.ok()?, percent })
    }

    pub fn share(&self) -> f32 {
        f32::from(self.percent.load(Ordering::Relaxed)) / 100.0
    }

    pub fn is_done(&self) -> bool {
        self.thread.is_finished()
    }

    pub fn result(self) -> Result<Cycle, String> {
        self.thread.join().unwrap_or_else(|_| Err("The motion could not be followed.".into()))
    }
}
