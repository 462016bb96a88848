//! Starts work beside the frames.

use std::io;
use std::ops::ControlFlow;
use std::sync::atomic::{AtomicU8, Ordering};
use std::sync::{Arc, Weak};
use std::thread::{self, JoinHandle};

use crate::solver::interruptible;

/// As much as a main thread has.
const STACK: usize = 8 << 20;

#[cfg(test)]
thread_local! {
    /// Whether work is done by the time it has been started, so that a test runs alike on every machine.
    pub static IS_AWAITED: std::cell::Cell<bool> = const { std::cell::Cell::new(false) };
    /// The next work does not begin until the other end of this is dropped.
    pub static HOLD_UP: std::cell::Cell<Option<std::sync::mpsc::Receiver<()>>> = const { std::cell::Cell::new(None) };
}

pub fn spawn<T: Send + 'static>(work: impl FnOnce() -> T + Send + 'static) -> io::Result<JoinHandle<T>> {
    #[cfg(test)]
    let work = {
        let hold_up = HOLD_UP.take();
        move || {
            hold_up.into_iter().flatten().for_each(drop);
            work()
        }
    };
    let thread = thread::Builder::new().stack_size(STACK).spawn(work)?;
    #[cfg(test)]
    while IS_AWAITED.get() && !thread.is_finished() {
        thread::sleep(std::time::Duration::from_micros(50));
    }
    Ok(thread)
}

/// How far some work is. The work ends when this is dropped.
#[derive(Default)]
pub struct Gauge(Arc<AtomicU8>);

/// The work's end of a gauge.
pub struct Progress(Weak<AtomicU8>);

impl Gauge {
    pub fn progress(&self) -> Progress {
        Progress(Arc::downgrade(&self.0))
    }

    pub fn share(&self) -> f32 {
        f32::from(self.0.load(Ordering::Relaxed)) / 100.0
    }
}

impl Progress {
    /// Does some work, and breaks it off as soon as its gauge is dropped.
    pub fn attend<T>(self, work: impl FnOnce(Self) -> T) -> Option<T> {
        let gauge = self.0.clone();
        interruptible(move |_| gauge.strong_count() > 0, || work(self))
    }

    /// Says whether to go on.
    pub fn tell(&self, share: f64) -> ControlFlow<()> {
        let told = self.0.upgrade().map(|percent| percent.store((100.0 * share) as u8, Ordering::Relaxed));
        told.map_or(ControlFlow::Break(()), ControlFlow::Continue)
    }
}
