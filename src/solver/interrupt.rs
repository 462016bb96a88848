//! Breaks off work on a copy that is no longer wanted, or not worth more.
//!
//! It unwinds, so that no search has to tell having been stopped from having failed.

use std::cell::Cell;
use std::panic::{AssertUnwindSafe, catch_unwind, resume_unwind};

/// Hears how many constraints have been worked on since it was last asked, and says whether to go on.
type Watcher = Box<dyn FnMut(usize) -> bool>;

struct Interrupted;

thread_local! {
    static WATCHER: Cell<Option<Watcher>> = const { Cell::new(None) };
}

/// `None` if `goes_on` has said no. Whatever `work` was changing is then half done, and must be dropped.
pub fn interruptible<T>(goes_on: impl FnMut(usize) -> bool + 'static, work: impl FnOnce() -> T) -> Option<T> {
    let outer = WATCHER.replace(Some(Box::new(goes_on)));
    let outcome = catch_unwind(AssertUnwindSafe(work));
    WATCHER.set(outer);
    outcome.map_err(|cause| cause.downcast::<Interrupted>().unwrap_or_else(|panic| resume_unwind(panic))).ok()
}

/// Every loop that can run long comes by here.
pub fn checkpoint(constraints: usize) {
    if let Some(mut goes_on) = WATCHER.take() {
        if !goes_on(constraints) {
            resume_unwind(Box::new(Interrupted));
        }
        WATCHER.set(Some(goes_on));
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::solver::{Net, Relation};

    /// A triangle whose sides are too short.
    fn impossible() -> Net {
        let mut net = Net::new();
        let corners = [[0.0; 3], [9.0, 0.0, 0.0], [4.0, 1.0, 0.0]].map(|at| net.point(at).unwrap());
        for (at, length) in [9.0, 2.0, 3.0].into_iter().enumerate() {
            let length = net.constant(length);
            net.relate(Relation::Distance(corners[at], corners[(at + 1) % 3], length)).unwrap();
        }
        net
    }

    #[test]
    fn a_solve_is_broken_off_and_the_next_is_not() {
        assert!(interruptible(|_| false, || impossible().settle()).is_none());
        assert_eq!(impossible().settle().unwrap_err().sets.len(), 1);
        assert!(interruptible(|_| true, || impossible().settle()).is_some());
    }

    #[test]
    #[should_panic = "a fault"]
    fn a_panic_is_not_taken_for_an_interruption() {
        interruptible(|_| true, || panic!("a fault"));
    }
}
