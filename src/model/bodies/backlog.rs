//! Lets slow solids be built on another thread, so that they do not hold up a drag.

use crate::model::Model;

/// The solids that a model has left behind, with all that is needed to build them.
#[derive(Clone, Debug)]
pub struct Backlog(Box<Model>);

impl Backlog {
    /// Builds them, for [`Model::catch_up`].
    #[must_use]
    pub fn built(mut self) -> Self {
        self.0.refresh();
        self
    }
}

impl Model {
    /// What has been left behind, if anything has.
    pub fn backlog(&self) -> Option<Backlog> {
        self.has_backlog().then(|| Backlog(Box::new(self.without_past())))
    }

    /// Takes over those solids that are newer than its own.
    pub fn catch_up(&mut self, Backlog(other): Backlog) {
        if other.layout == self.layout {
            for (own, built) in self.bodies.iter_mut().zip(other.bodies) {
                if own.is_behind && built.version > own.version {
                    *own = built;
                }
            }
            if self.is_moving() {
                self.readings.iter_mut().for_each(|(id, own)| *own = other.readings.get(id).copied().unwrap_or(*own));
            }
            self.refresh();
        }
    }
}
