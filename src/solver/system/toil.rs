//! Counts work, so that a search can be given up at the same place on every machine.

use std::sync::atomic::AtomicUsize;
use std::sync::atomic::Ordering::Relaxed;

use crate::solver::checkpoint;

/// How many constraints have been linearised. With the factors that follow, each takes a microsecond or two.
#[derive(Debug, Default)]
pub struct Toil(AtomicUsize);

impl Toil {
    pub fn add(&self, constraints: usize) {
        checkpoint(constraints);
        self.0.store(self.so_far().saturating_add(constraints), Relaxed);
    }

    pub fn so_far(&self) -> usize {
        self.0.load(Relaxed)
    }
}

impl Clone for Toil {
    fn clone(&self) -> Self {
        Self(self.so_far().into())
    }
}
