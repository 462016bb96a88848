//! Records a cycle on a thread of its own.

use std::thread::JoinHandle;

use crate::editor::worker::{self, Gauge, Progress};
use crate::model::{Cycle, Model};

/// The work ends when this is dropped.
pub struct Recording {
    thread: JoinHandle<Option<Result<Cycle, String>>>,
    gauge: Gauge,
}

impl Recording {
    pub fn begin(model: &Model) -> Option<Self> {
        let (model, gauge) = (model.clone(), Gauge::default());
        let progress = gauge.progress();
        let record =
            move |progress: Progress| model.cycle(None, |share| progress.tell(share)).map_err(|it| it.to_string());
        let thread = worker::spawn(|| progress.attend(record));
        Some(Self { thread: thread.ok()?, gauge })
    }

    pub fn share(&self) -> f32 {
        self.gauge.share()
    }

    pub fn is_done(&self) -> bool {
        self.thread.is_finished()
    }

    pub fn result(self) -> Result<Cycle, String> {
        self.thread.join().ok().flatten().unwrap_or_else(|| Err("The motion could not be followed.".into()))
    }
}
