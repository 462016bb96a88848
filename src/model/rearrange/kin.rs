//! Which items go along with others.

use std::collections::BTreeSet;

use crate::model::amend::Web;
use crate::model::index::{FeatureId, Id};
use crate::model::{Error, Model};

impl Model {
    /// Those that are not within another of them.
    pub(super) fn outermost(&self, ids: &[Id]) -> Result<Vec<Id>, Error> {
        let all: BTreeSet<Id> = ids.iter().copied().collect();
        if let Some(&id) = all.iter().find(|&&id| self.is_from_template(id)) {
            return Err(Error::Invalid(format!("{} belongs to a template; choose the whole instance", self.path(id))));
        }
        match all.contains(&FeatureId::ROOT.into()) {
            true => Err(Error::Invalid("the root is the whole scene; choose something in it".into())),
            false if all.is_empty() => Err(Error::Invalid("nothing is chosen".into())),
            false => Ok(all
                .iter()
                .copied()
                .filter(|&id| !self.index.with_owners(id).skip(1).any(|it| all.contains(&it)))
                .collect()),
        }
    }

    /// In written order, but parameters by their priority, which they thus keep among themselves.
    pub(super) fn in_order(&self, mut ids: Vec<Id>) -> Vec<Id> {
        ids.sort_by_cached_key(|&id| match id {
            Id::Param(param) => {
                (0, self.owner(id), self.by_priority(self.owner(id)).iter().position(|&it| it == param), id)
            }
            _ => (1, FeatureId::ROOT, None, id),
        });
        ids
    }

    /// Some items, and from their own features the constraints among them, and the points and parameters that serve
    /// them alone. A copy needs points of its own, even where the original shares them.
    pub(super) fn with_servants(&self, ids: &[Id], is_copy: bool) -> Vec<Id> {
        let (web, mut all) = (Web::of(self), BTreeSet::from_iter(ids.iter().copied()));
        let homes: BTreeSet<FeatureId> = ids.iter().map(|&id| self.owner(id)).collect();
        let (is_constraint, is_param) =
            (|id: &Id| matches!(id, Id::Constraint(_)), |id: &Id| matches!(id, Id::Param(_)));
        loop {
            let is_in = |id: &Id| self.index.with_owners(*id).any(|it| all.contains(&it));
            let is_served = |user: &Id| all.contains(user);
            let goes_along = |id: &Id| match id {
                Id::Geometry(own) => {
                    let is_shared = !web.users(*id).iter().all(|user| is_constraint(user) || is_in(user));
                    let is_point = self.net.position(self.geometry(*own).thing).is_some();
                    let is_part = web.users(*id).iter().any(|user| !is_constraint(user) && is_served(user));
                    is_point && is_part && (is_copy || !is_shared)
                }
                Id::Constraint(_) => {
                    // A copy that was tied to a sketch's origin, or to nothing but itself, could not leave the original.
                    let named = || {
                        web.uses(*id).iter().filter(|it| !is_param(it) && (is_copy || !matches!(it, Id::Feature(_))))
                    };
                    named().next().is_some() && named().all(is_in)
                }
                Id::Param(_) => web.users(*id).iter().any(is_served) && web.users(*id).iter().all(is_in),
                Id::Solid(_) | Id::Feature(_) => false,
            };
            let neighbours = homes.iter().flat_map(|&home| self.index.contents(home));
            let more: Vec<Id> =
                neighbours.filter(|id| !is_in(id) && !self.is_from_template(*id) && goes_along(id)).collect();
            if more.is_empty() {
                return self.in_order(all.into_iter().collect());
            }
            all.extend(more);
        }
    }
}
