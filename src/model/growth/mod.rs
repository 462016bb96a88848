//! Has the instances follow the solved values, by adding and removing only the difference.

mod headway;
mod motion;
mod shedding;

use std::ops::Range;

use foldhash::HashMap;

use self::headway::Headway;
use super::build::{Sources, Test};
use super::error::Fault;
use super::index::{FeatureId, MOST_INSTANCES, Presence, Role};
use super::number::readable;
use super::scene::Section;
use super::{Current, Model};
use crate::solver::Mark;

/// New instances may move what decides on others, and those a third, so many times over.
const MOST_ROUNDS: usize = 24;

#[derive(Clone, Debug, Default)]
pub struct Growth {
    /// What the arguments of an instance have added to the net, and what its items have.
    stretches: HashMap<(FeatureId, Part), Range<Mark>>,
    /// Whether the index is no longer as a new one would be.
    pub has_begun: bool,
    /// Whether instances have come or gone in the gesture under way.
    pub is_in_gesture: bool,
    /// How large the net was when the gesture was planned, if instances have come or gone since.
    outgrown: Option<Mark>,
    /// Whether a fault has left an instance half built.
    is_torn: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
enum Part {
    Arguments,
    Items,
}

#[derive(Default)]
struct Pass {
    /// The features around what the gesture holds, which must stay.
    held: Vec<FeatureId>,
    has_changed: bool,
    /// Whether a new instance cannot hold unless something else moves.
    is_strained: bool,
}

impl Model {
    /// A number that changes whenever instances come or go. The ids of all others stay good.
    pub fn growth(&self) -> u64 {
        self.growths
    }

    /// How many instances a feature with a template stands for.
    pub fn count(&self, feature: FeatureId) -> usize {
        let node = &self.index.features[feature.0];
        let instances = if let Role::Row(_) = node.role { &node.members[..] } else { &[feature] };
        let is_there =
            |&&id: &&FeatureId| self.index.features[id.0].presence == Presence::Present && !self.is_suppressed(id);
        instances.iter().filter(is_there).count()
    }

    pub(super) fn regrow(&mut self) -> Result<(), Fault> {
        let mut pass = Pass { held: self.held_features(), ..Pass::default() };
        let (mark, solids) = (self.net.mark(), self.index.solids.len());
        let mut result = Err(None);
        for _ in 0..MOST_ROUNDS {
            result = self.follow_sites(FeatureId::ROOT, true, &mut pass).map_err(Some);
            if result.is_err() || !std::mem::take(&mut pass.is_strained) {
                break;
            }
            self.settle_net();
            self.renew_gesture();
            result = Err(None);
        }
        if pass.has_changed && !self.growth.is_torn {
            self.take_up_growth(mark, solids)?;
        }
        result.map_err(|fault| fault.unwrap_or_else(|| self.toggling(self.index.features[0].sites[0])))
    }

    pub(super) fn toggling(&self, site: FeatureId) -> Fault {
        let cause = "its instances keep coming and going, because their number changes what decides on it";
        self.index.call_fault(site, Section::Template, None, cause)
    }

    fn take_up_growth(&mut self, mark: Mark, first_solid: usize) -> Result<(), Fault> {
        let sources = Sources { scene: &self.scene, index: &self.index, bevels: &self.bevels };
        sources.link(&mut self.net, &mut self.bindings)?;
        self.adopt_bodies(first_solid);
        self.readings.retain(|&id, _| !self.index.void.contains(&id.into()));
        let new = &self.bindings.params[self.baseline.0.len()..];
        self.baseline.0.extend(new.iter().map(|param| self.net.value(param.scalar)));
        if let Some(lost) = self.current_id().filter(|&id| !self.exists(id)) {
            let around = self.index.outwards(self.owner(lost)).find(|&id| self.exists(id));
            self.current = Current::Feature(around.unwrap_or(FeatureId::ROOT));
        }
        self.growths += 1;
        if self.is_moving() {
            self.growth.is_in_gesture = true;
            self.growth.outgrown.get_or_insert(mark);
        }
        Ok(())
    }

    fn follow_sites(&mut self, host: FeatureId, is_wanted: bool, pass: &mut Pass) -> Result<(), Fault> {
        let mut at = 0;
        while let Some(&site) = self.index.features[host.0].sites.get(at) {
            let is_wanted = is_wanted && !self.is_suppressed(site);
            match self.index.features[site.0].role {
                Role::Row(_) => self.follow_row(site, is_wanted, pass)?,
                _ => self.put(site, is_wanted && self.slack(site) >= 0.0, self.is_kept(site, pass), pass)?,
            }
            at += 1;
        }
        Ok(())
    }

    fn follow_row(&mut self, row: FeatureId, is_wanted: bool, pass: &mut Pass) -> Result<(), Fault> {
        let most = if is_wanted { self.most_of(row)? } else { 0 };
        let (mut count, mut headway) = (0, Headway::new(most));
        while count < most {
            if count == self.index.features[row.0].members.len() {
                self.add(Part::Arguments, pass, |model| model.index.add_member(&model.scene, row))?;
            }
            let member = self.index.features[row.0].members[count];
            let slack = self.slack(member);
            if slack < 0.0 {
                break;
            }
            if let Some(test) = self.bindings.tests.get(&member) {
                let verdict = headway.note(slack, matches!(test, Test::Behind { .. }));
                verdict.map_err(|cause| self.index.call_fault(row, Section::When, None, cause))?;
            }
            self.put(member, true, false, pass)?;
            count += 1;
        }
        self.shorten(row, count, count < most, pass)
    }

    /// With `looks_ahead`, the first that is not there keeps its arguments, to tell when it is due.
    fn shorten(&mut self, row: FeatureId, count: usize, looks_ahead: bool, pass: &mut Pass) -> Result<(), Fault> {
        let mut is_kept = false;
        for at in (count..self.index.features[row.0].members.len()).rev() {
            let member = self.index.features[row.0].members[at];
            is_kept |= self.is_kept(member, pass);
            self.put(member, false, is_kept, pass)?;
            if !is_kept && (at > count || !looks_ahead) {
                self.index.drop_member(row);
                self.retire(member, Part::Arguments);
                (pass.has_changed, self.growth.has_begun) = (true, true);
            }
        }
        Ok(())
    }

    fn most_of(&self, row: FeatureId) -> Result<usize, Fault> {
        let Some(count) = self.bindings.counts.get(&row).map(|count| count.value(&self.net)) else {
            return Ok(usize::MAX);
        };
        let has_condition = self.index.layers(&self.scene, row).any(|layer| layer.when.is_some());
        let cause = match count {
            _ if count.is_nan() => "its count has no value".to_owned(),
            _ if count > MOST_INSTANCES as f64 && !has_condition => {
                format!("its count is {}, and a model can have {MOST_INSTANCES} instances at most", readable(count, ""))
            }
            _ => return Ok((count * (1.0 + 1e-9)) as usize),
        };
        Err(self.index.call_fault(row, Section::Count, None, cause))
    }

    fn slack(&self, instance: FeatureId) -> f64 {
        self.bindings.tests.get(&instance).map_or(0.0, |test| test.slack(&self.net))
    }

    fn is_kept(&self, instance: FeatureId, pass: &Pass) -> bool {
        self.index.features[instance.0].is_pinned || pass.held.contains(&instance)
    }

    /// Has an instance be there, or go as far as it can.
    fn put(&mut self, id: FeatureId, is_wanted: bool, is_kept: bool, pass: &mut Pass) -> Result<(), Fault> {
        let before = self.index.features[id.0].presence;
        let presence = match before {
            _ if is_wanted => Presence::Present,
            Presence::Present | Presence::Ghost if is_kept => Presence::Ghost,
            _ => Presence::Pending,
        };
        if presence != before {
            (pass.has_changed, self.growth.has_begun) = (true, true);
            if before == Presence::Pending {
                self.add(Part::Items, pass, |model| model.index.grow(&model.scene, id).map(|()| id))?;
            } else if presence == Presence::Pending {
                for inner in self.index.empty(id) {
                    [Part::Arguments, Part::Items].into_iter().for_each(|part| self.retire(inner, part));
                }
                self.retire(id, Part::Items);
            }
            self.index.features[id.0].presence = presence;
        }
        self.follow_sites(id, is_wanted, pass)
    }

    /// Builds and solves what a change of the index brings to an instance.
    fn add(
        &mut self,
        part: Part,
        pass: &mut Pass,
        change: impl FnOnce(&mut Self) -> Result<FeatureId, Fault>,
    ) -> Result<(), Fault> {
        (pass.has_changed, self.growth.has_begun, self.growth.is_torn) = (true, true, true);
        let (features, filled) = (self.index.features.len(), self.index.filled.len());
        let id = change(self)?;
        self.index.meet_demands(&self.scene)?;
        let sources = Sources { scene: &self.scene, index: &self.index, bevels: &self.bevels };
        let (stretch, built) = self.net.add_stretch(|net| sources.extend(net, &mut self.bindings));
        built?;
        self.growth.is_torn = false;
        pass.is_strained |= !self.net.fit_since(stretch.start);
        let mut new =
            (features..self.index.features.len()).map(FeatureId).chain(self.index.filled[filled..].iter().copied());
        if new.all(|feature| self.index.outwards(feature).any(|outer| outer == id)) {
            self.growth.stretches.insert((id, part), stretch);
        } else if part == Part::Items {
            // It has been built along with instances that it names, and cannot be parted from them.
            Vec::from_iter(self.index.outwards(id))
                .into_iter()
                .for_each(|it| self.index.features[it.0].is_pinned = true);
        }
        Ok(())
    }

    fn retire(&mut self, id: FeatureId, part: Part) {
        self.growth.stretches.remove(&(id, part)).into_iter().for_each(|stretch| self.net.retire(stretch));
        match part {
            Part::Arguments => _ = self.bindings.tests.remove(&id),
            Part::Items => _ = self.bindings.planes.remove(&id),
        }
    }
}
