//! How long a model that someone is looking at may keep them waiting.

use std::time::Duration;

use super::Model;
use crate::solver::interruptible;

impl Model {
    /// A [patience](Self::set_patience) with which a drag does not stutter.
    pub const SMOOTH: Duration = Duration::from_millis(4);

    /// From now on, a drag or slide spends about this long on solids in each move, and leaves the rest behind.
    /// A move of a drag that the solver toils over stops short, and the next goes on from there. A trial or a
    /// foresight that it toils over is given up.
    pub fn set_patience(&mut self, patience: Duration) {
        self.patience = patience;
    }

    /// Does something on a copy of the net, unless that takes far more work than a sound model of this size would.
    /// Work is counted and not timed, so that every machine gives up alike.
    pub(super) fn briefly<T>(&self, work: impl FnOnce() -> T) -> Option<T> {
        const ROUNDS: usize = 400;
        /// A small model may take as long as one with so many constraints.
        const SMALL: usize = 1000;
        if self.patience == Duration::MAX {
            return Some(work());
        }
        let mut allowance = ROUNDS * (SMALL + self.bindings.relations.len() + self.bindings.things.len());
        interruptible(move |done| allowance.checked_sub(done).map(|rest| allowance = rest).is_some(), work)
    }
}
