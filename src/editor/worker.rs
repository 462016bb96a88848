//! Starts work beside the frames.

use std::io;
use std::ops::ControlFlow;
use std::sync::atomic::{AtomicU8, Ordering};
use std::sync::{Arc, Weak};
use std::thread::{self, JoinHandle};

/// As much as a main thread has.
const STACK: usize = 8 << 20;

#[cfg(test)]
thread_local! {
    /// Whether work is done by the time it has been started, so that a test runs alike on every machine.
    pub static IS_AWAITED: std::cell::Cell<bool> = const { std::cell::Cell::new(false) };
}

pub fn spawn<T: Send + 'static>(work: impl FnOnce() -> T + Send + 'static) -> io::Result<JoinHandle<T>> {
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
    /// Says whether to go on.
    pub fn tell(&self, share: f64) -> ControlFlow<()> {
        let told = self.0.upgrade().map(|percent| percent.store((100.0 * share) as u8, Ordering::Relaxed));
        told.map_or(ControlFlow::Break(()), ControlFlow::Continue)
    }
}
