//! Parts that are added to a solved net, and taken out again, at a cost that goes by their own size.

use std::ops::Range;

use super::{Net, Strength};
use crate::solver::constraint::Constraint;
use crate::solver::object::{ObjectId, Objects, Role, Vector};

/// How large a net was at some time.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Mark {
    pub(in crate::solver) objects: usize,
    pub(in crate::solver) constraints: usize,
    pub(in crate::solver) records: usize,
}

/// All values of a net.
#[derive(Clone, Debug)]
pub(crate) struct Snapshot(Vec<Vector>);

impl Net {
    pub(crate) fn mark(&self) -> Mark {
        Mark { objects: self.objects.len(), constraints: self.constraints.len(), records: self.records.len() }
    }

    /// Adds a part whose helpers nothing else will use, so that it can be retired.
    pub(crate) fn add_stretch<R>(&mut self, add: impl FnOnce(&mut Self) -> R) -> (Range<Mark>, R) {
        let (start, shared) = (self.mark(), std::mem::take(&mut self.helpers));
        let result = add(self);
        let own = std::mem::replace(&mut self.helpers, shared);
        self.helpers.note(own);
        (start..self.mark(), result)
    }

    /// Its things stay where they are for good, and its relations count no more. No handle changes its meaning.
    pub(crate) fn retire(&mut self, Range { start, end }: Range<Mark>) {
        for id in (start.objects..end.objects).map(ObjectId::new) {
            (self.objects[id].role, self.objects[id].fixed) = (Role::Constant, true);
            self.preferred.remove(&id);
        }
        let relations = start.records..end.records;
        self.alternatives.retain(|(_, members)| !relations.contains(&members[0].0));
        self.gates.retain(|gate| !relations.contains(&gate.relation.0));
        relations.for_each(|at| self.set_strength(super::RelationId(at), Strength::Off));
        let void = self.record(Vec::new(), Objects::new(), None);
        self.set_strength(void, Strength::Off);
        self.constraints[start.constraints..end.constraints].iter_mut().for_each(|it| it.origin = Some(void));
    }

    pub(crate) fn snapshot(&self) -> Snapshot {
        Snapshot(self.values.clone())
    }

    pub(crate) fn go_back_to(&mut self, snapshot: Snapshot) {
        self.values = snapshot.0;
    }

    /// Whether anything has moved that the constraints since a mark are about.
    pub(crate) fn has_moved_under(&self, mark: Mark, since: &Snapshot) -> bool {
        self.counting_since(mark).flat_map(Constraint::objects).any(|id| self.values[id] != since.0[id])
    }

    pub(in crate::solver) fn counting_since(&self, mark: Mark) -> impl Iterator<Item = &Constraint> {
        self.constraints[mark.constraints..].iter().filter(|it| it.origin.is_none_or(|relation| self.counts(relation)))
    }
}
