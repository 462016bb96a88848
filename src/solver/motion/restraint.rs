//! What a motion meets on its way: limits that must be enforced, and held things that must give way.

use super::route::{Outcome, Route};
use super::travel::{Traveller, plan};
use crate::solver::constraint::Duty;
use crate::solver::plan::{Method, Plan, Release};

#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct Restraints {
    /// The limits that have been reached and count as equations, ascending.
    pub limits: Vec<usize>,
    pub releases: Vec<Release>,
}

impl Traveller {
    /// Goes over to the route for other restraints. Routes are kept, as a drag tends to come back to them.
    pub(super) fn switch(&mut self, restraints: Restraints) {
        const MOST_ROUTES: usize = 32;
        if restraints == self.restraints {
            return;
        }
        for (limits, duty) in [(&self.restraints.limits, Duty::Limit), (&restraints.limits, Duty::Equality)] {
            limits.iter().for_each(|&limit| self.system.constraints[limit].duty = duty);
        }
        let route = self.other_routes.remove(&restraints).unwrap_or_else(|| {
            let plain = Restraints { limits: restraints.limits.clone(), releases: Vec::new() };
            let known = if plain == self.restraints { Some(&self.route) } else { self.other_routes.get(&plain) };
            // A plan starts from a shaken state, which takes more patience than a step.
            self.system.starts_near = false;
            let mut plan = known
                .map_or_else(|| plan(&self.system, &self.order, self.driver, &self.now), |it| Plan::clone(&it.plan));
            self.system.starts_near = true;
            restraints.releases.iter().for_each(|release| plan.release(&self.system, &self.order, release));
            let mut route = Route::new(plan);
            route.follow(&self.system, self.driver.into_iter(), &restraints.limits);
            route
        });
        if self.other_routes.len() >= MOST_ROUTES {
            self.other_routes.retain(|key, _| key.releases.is_empty() && key.limits == restraints.limits);
        }
        let left = (std::mem::replace(&mut self.restraints, restraints), std::mem::replace(&mut self.route, route));
        self.other_routes.insert(left.0, left.1);
    }

    pub(super) fn enforce(&mut self, limit: usize) {
        let mut restraints = self.restraints.clone();
        if let Err(at) = restraints.limits.binary_search(&limit) {
            restraints.limits.insert(at, limit);
        }
        self.switch(restraints);
    }

    /// Drops each restraint that the way on does not need. Says whether there was one.
    #[inline]
    pub(super) fn relax(&mut self) -> bool {
        !(self.restraints.limits.is_empty() && self.restraints.releases.is_empty()) && self.drop_needless_restraints()
    }

    fn drop_needless_restraints(&mut self) -> bool {
        let before = self.restraints.clone();
        for at in (0..before.releases.len()).rev() {
            let mut without = self.restraints.clone();
            let release = without.releases.remove(at);
            if !self.is_strained(&release) {
                self.switch(without);
            } else {
                self.adopt_if(without, 1e-2, |_| true);
            }
        }
        for &limit in &before.limits {
            let mut without = self.restraints.clone();
            without.limits.retain(|&other| other != limit);
            let slack = self.system.slack(limit, &self.now).max(0.0);
            self.adopt_if(without, 1e-3, |this| this.system.slack(limit, &this.trial) > slack + this.system.tolerance);
        }
        self.restraints != before
    }

    /// Helps a step that has failed, by letting the lowest-ranked things that can help it give way.
    pub(super) fn release(&mut self, failed: usize) -> bool {
        let before = self.restraints.clone();
        let step = self.route.plan.steps[failed].clone();
        let holders = self.route.plan.holders(&self.system, &self.order, failed);
        if !before.limits.is_empty() && self.relax() && self.restraints.limits != before.limits {
            return true;
        }
        let is_part = |release: &Release| release.strained.iter().any(|index| step.constraints.contains(index));
        let (earlier, others): (Vec<_>, Vec<_>) = before.releases.iter().cloned().partition(is_part);
        let (freed, strained) = match earlier.is_empty() {
            true => (Vec::new(), step.constraints.to_vec()),
            false => earlier
                .into_iter()
                .fold((Vec::new(), Vec::new()), |all, it| ([all.0, it.freed].concat(), [all.1, it.strained].concat())),
        };
        let with = |more: &[_]| {
            let release = Release { freed: [&freed, more].concat(), strained: strained.clone() };
            Restraints { limits: before.limits.clone(), releases: others.iter().cloned().chain([release]).collect() }
        };

        let pulling: Vec<_> =
            self.wishes.iter().filter(|(id, wish)| *wish != self.now[*id]).map(|wish| wish.0).collect();
        for strides in [1e-3, 1e-6] {
            let mut helps = |more: &[_]| self.passes(with(more), strides);
            // More help never hurts, so the fewest holders that will do are found by doubling and halving.
            let (mut too_few, mut enough) = (0, 1);
            while enough < holders.len() && !helps(&holders[..enough]) {
                (too_few, enough) = (enough, (2 * enough).min(holders.len()));
            }
            if holders.is_empty() || (enough == holders.len() && !helps(&holders)) {
                continue;
            }
            while too_few + 1 < enough {
                let middle = (too_few + enough) / 2;
                *if helps(&holders[..middle]) { &mut enough } else { &mut too_few } = middle;
            }
            // Those of lower rank could not help. They need not move at all, but must not go on pulling.
            let fewest: Vec<_> = holders[..enough - 1]
                .iter()
                .copied()
                .filter(|id| pulling.contains(id))
                .chain([holders[enough - 1]])
                .collect();
            let chosen = if fewest.len() < enough && helps(&fewest) { &fewest } else { &holders[..enough] };
            self.switch(with(chosen));
            return true;
        }
        self.switch(before);
        false
    }

    /// Whether what a release frees is still being pushed from where it wants to be.
    fn is_strained(&self, release: &Release) -> bool {
        let descent = self.route.plan.steps.iter().find_map(|step| match &step.method {
            Method::Descend(block) if step.constraints.contains(release.strained.first()?) => {
                block.objects.last().copied()
            }
            _ => None,
        });
        descent.is_some_and(|goal| {
            self.wishes.iter().any(|wish| wish.0 == goal)
                || self.system.difference(&[goal], &self.now, &self.before) > 1e-12
        })
    }

    /// Switches, and tries so many strides there.
    fn passes(&mut self, restraints: Restraints, strides: f64) -> bool {
        self.switch(restraints);
        self.gather_pulls(None);
        !matches!(self.probe(strides, true), Outcome::Failed(_) | Outcome::Endless(_))
    }

    fn adopt_if(&mut self, restraints: Restraints, strides: f64, is_better: impl Fn(&Self) -> bool) {
        let before = self.restraints.clone();
        if !(self.passes(restraints, strides) && !self.pulls.is_empty() && is_better(self)) {
            self.switch(before);
        }
    }
}
