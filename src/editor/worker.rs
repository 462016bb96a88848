//! Starts work beside the frames.

use std::io;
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
