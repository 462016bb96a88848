//! How an edit has reached something.

use foldhash::HashSet;

use super::Motion;
use super::route::Route;
use crate::solver::diagnosis::Cause;
use crate::solver::net::{Item, Net, RelationId};
use crate::solver::object::{ObjectId, Role};
use crate::solver::outline::PlannedStep;

/// An edit that has ended.
#[derive(Clone, Debug)]
pub struct Trail(pub(super) Motion);

impl Trail {
    /// The steps that it last replayed.
    pub fn steps(&self, net: &Net) -> Vec<PlannedStep> {
        self.0.steps(net)
    }

    /// What was taken hold of.
    pub fn edited(&self) -> &[Item] {
        &self.0.grip.items
    }

    /// The relations that passed the change on to an item, starting at the edit. `None` if it has not changed.
    pub fn chain(&self, net: &Net, item: Item) -> Option<Vec<Cause>> {
        let traveller = &self.0.traveller;
        let own = net.objects_of(item).into_iter().filter_map(|id| traveller.system.local(id));
        let ends: Vec<ObjectId> =
            own.map(|id| traveller.system.stand_in(id)).filter(|&id| self.has_moved(id)).collect();
        // What gave way only for a while was moved by a plan that has been left since.
        let routes = std::iter::once(&traveller.route).chain(traveller.other_routes.values());
        let mut chains = routes.map(|route| self.chain_along(net, route, &ends));
        let chain = chains.next().filter(|it| !it.is_empty()).or_else(|| chains.filter(|it| !it.is_empty()).min());
        (!ends.is_empty()).then(|| chain.unwrap_or_default())
    }

    fn chain_along(&self, net: &Net, route: &Route, ends: &[ObjectId]) -> Vec<Cause> {
        let system = &self.0.traveller.system;
        let (mut open, mut relations): (HashSet<ObjectId>, _) = (ends.iter().copied().collect(), Vec::new());
        let merges = self.merges(net);
        let merged_into = |id: ObjectId| merges.iter().filter(move |merge| merge.0 == id).map(|merge| merge.1);
        for step in route.plan.steps.iter().rev() {
            let wanted: Vec<ObjectId> = step.objects.iter().copied().filter(|id| open.contains(id)).collect();
            if wanted.is_empty() {
                continue;
            }
            relations.extend(wanted.iter().flat_map(|&id| merged_into(id)));
            for constraint in step.constraints.iter().rev().map(|&index| &system.constraints[index]) {
                let moved: Vec<ObjectId> = constraint.distinct_objects().filter(|&id| self.has_moved(id)).collect();
                // A relation with one moving part only guides it.
                relations.extend(constraint.origin.filter(|_| moved.len() > 1));
                open.extend(moved);
            }
        }
        relations.extend(self.0.traveller.driver.filter(|id| open.contains(id)).into_iter().flat_map(merged_into));
        let mut seen = HashSet::default();
        relations.into_iter().rev().filter(|&it| seen.insert(it)).map(|it| Cause::of(net, it)).collect()
    }

    /// The relations that are in no step, because they have made one object of two.
    fn merges(&self, net: &Net) -> Vec<(ObjectId, RelationId)> {
        let system = &self.0.traveller.system;
        let class = |source: ObjectId| system.local(source).map(|id| system.stand_in(id));
        let absorbed = system.ids().zip(&system.sources).filter(|&(id, _)| system.stand_in(id) != id);
        let merges = absorbed.flat_map(|(id, &source)| {
            let joins =
                net.uses[source].iter().map(|&index| &net.constraints[index as usize]).filter(move |constraint| {
                    let mut unknowns = constraint.objects().filter(|&it| net.objects[it].role != Role::Constant);
                    unknowns.all(|it| class(it) == class(source))
                });
            joins.filter_map(move |constraint| Some((system.stand_in(id), constraint.origin?)))
        });
        merges.filter(|(_, relation)| net.counts(*relation)).collect()
    }

    fn has_moved(&self, id: ObjectId) -> bool {
        let (traveller, start) = (&self.0.traveller, &self.0.start[0]);
        id.index() < start.len() && traveller.system.difference(&[id], start, &traveller.now) > 1e-10
    }
}
