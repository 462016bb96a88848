//! Lets slow solids be built on another thread, so that they do not hold up a drag.

use std::time::Duration;

use crate::model::Model;

/// The solids that a model has left behind, with all that is needed to build them.
#[derive(Clone, Debug)]
pub struct Backlog(Box<Model>);

impl Backlog {
    /// Builds them, for [`Model::catch_up`].
    #[must_use]
    pub fn built(mut self) -> Self {
        self.0.refresh_bodies(Duration::MAX, false);
        self
    }
}

impl Model {
    /// From now on, a drag or slide leaves behind the solids that last took longer than this to build, until it ends.
    pub fn set_patience(&mut self, patience: Duration) {
        self.patience = patience;
    }

    /// What has been left behind, if anything has.
    pub fn backlog(&self) -> Option<Backlog> {
        let is_behind = self.bindings.solid_order.iter().any(|id| self.bodies[id.0].is_behind);
        is_behind.then(|| Backlog(Box::new(self.without_past())))
    }

    /// Takes over those solids that are newer than its own.
    pub fn catch_up(&mut self, Backlog(other): Backlog) {
        if other.layout == self.layout {
            for (own, built) in self.bodies.iter_mut().zip(other.bodies) {
                if own.is_behind && built.version > own.version {
                    *own = built;
                }
            }
            self.refresh();
        }
    }
}
