//! Stops a motion at the instant at which a condition changes, and takes it on under the new relations.

use std::sync::Arc;

use super::travel::Traveller;
use super::{Grip, Motion};
use crate::solver::constraint::Constraint;
use crate::solver::diagnosis::Cause;
use crate::solver::net::{Net, RelationId, Scalar, Threshold, toggling};
use crate::solver::object::{Object, ObjectId, Role, Vector};
use crate::solver::system::System;

/// A wire is tripped when its slack is this far below zero.
const TRIPPED: f64 = 1e-10;
/// A step may trip a wire if it begins and ends within this of it.
const NEAR: f64 = 1e-9;

/// A threshold over the objects of a system, and the side of it that they are on.
#[derive(Clone, Debug)]
pub struct Wire(Threshold, f64);

impl Wire {
    /// One for each threshold that a motion of a system can reach.
    pub fn all(net: &Net, system: &mut System, values: &mut Vec<Vector>) -> Vec<Self> {
        let mut wires = Vec::new();
        for threshold in net.thresholds() {
            if threshold.variables.iter().any(|it| system.local(it.0).is_some_and(|id| !system.objects[id].fixed)) {
                let mut local = threshold.clone();
                for (id, _) in &mut local.variables {
                    let constant = Object::new(net.objects[*id].kind, Role::Constant);
                    *id = system.local(*id).unwrap_or_else(|| system.add(constant, net.values[*id], values));
                }
                wires.push(Self(local, if threshold.is_reached(&net.values) { 1.0 } else { -1.0 }));
            }
        }
        wires
    }

    pub fn slack(&self, values: &[Vector]) -> f64 {
        self.0.slack(values) * self.1
    }
}

impl Traveller {
    /// If the trial trips a wire, the share of the step that closes in on that. It is one if the step is short enough.
    pub(super) fn share_to_wire(&self) -> Option<f64> {
        let slacks = self.wires.iter().map(|wire| (wire.slack(&self.now), wire.slack(&self.trial)));
        let shares = slacks.filter(|&(_, trial)| trial < -TRIPPED).map(|(now, trial)| match now < NEAR {
            true if trial > -NEAR => 1.0,
            is_near => ((now - NEAR * if is_near { -0.5 } else { 0.5 }) / (now - trial)).clamp(1e-3, 0.999),
        });
        shares.min_by(f64::total_cmp)
    }
}

/// What a motion knows of the conditions.
#[derive(Clone, Debug, Default)]
pub struct Switching {
    /// Which of the net's thresholds were reached when it was planned.
    pub reached: Vec<bool>,
    /// The net as it was when the edit began, once a relation has been switched.
    pub original: Option<Arc<Net>>,
    /// What has kept the last move from getting past a condition.
    pub jam: Vec<Cause>,
}

pub fn reached_thresholds(net: &Net) -> impl Iterator<Item = bool> {
    net.thresholds().map(|threshold| threshold.is_reached(&net.values))
}

impl Motion {
    /// Moves the driver toward a target, and the net with it. Says whether it got as near as it can by the rule.
    pub(super) fn move_to(&mut self, net: &mut Net, target: Vector) -> bool {
        const MOST_SWITCHES: usize = 20_000;
        let (driver, mut in_one_place) = (self.grip.driver, Vec::new());
        self.switching.jam.clear();
        for _ in 0..MOST_SWITCHES {
            let (from, arrived) = (net.values[driver], self.travel_to(net, target));
            let is_tripped = std::mem::take(&mut self.traveller.is_tripped);
            let reached = &self.switching.reached;
            if !is_tripped && (reached.is_empty() || reached_thresholds(net).eq(reached.iter().copied())) {
                return arrived;
            }
            let step_back = (from - net.values[driver]).cap_magnitude(1e-7 * self.scale());
            if step_back != from - net.values[driver] {
                in_one_place.clear();
            }
            let switched = match in_one_place.len() < net.most_switches_at_once() {
                true => self.switch(net, is_tripped),
                false => Err(toggling(in_one_place.concat())),
            };
            match switched {
                Ok(_) if !is_tripped => return arrived,
                Ok(relations) => in_one_place.push(relations),
                Err(causes) => {
                    if !is_tripped {
                        self.travel_to(net, net.values[driver] + step_back);
                    }
                    (self.switching.jam, self.traveller.is_tripped) = (causes, false);
                    return false;
                }
            }
        }
        false
    }

    /// Takes the step that has tripped a wire, and plans for what counts then. If that fails, nothing has changed.
    fn switch(&mut self, net: &mut Net, is_tripped: bool) -> Result<Vec<RelationId>, Vec<Cause>> {
        let mut next = net.clone();
        if is_tripped {
            self.traveller.system.write(&self.traveller.trial, &self.start[0], &mut next.values);
        }
        self.leave_heading(&mut next);
        let switched = next.follow_conditions(|net, relations| self.grip.enforce(net, relations))?;
        for &Scalar(id) in self.grip.ranking.firm.iter().chain(&self.grip.ranking.pliant) {
            if next.values[id] != net.values[id] && self.traveller.system.local(id).is_none() {
                self.grip.displaced.push((id, net.values[id]));
            }
        }
        let mut earlier = std::mem::replace(net, next);
        if self.switching.original.is_none() {
            self.cancel(&mut earlier);
            self.switching.original = Some(Arc::new(earlier));
        }
        self.plan_again(net);
        Ok(switched)
    }
}

impl Grip {
    /// Makes some relations hold, by changing only what the edit may change.
    fn enforce(&self, net: &mut Net, relations: &[RelationId]) -> Result<(), Vec<Cause>> {
        if relations.iter().all(|&relation| net.is_met(relation)) {
            return Ok(());
        }
        let is_new = |constraint: &Constraint| constraint.origin.is_some_and(|origin| relations.contains(&origin));
        let new = Vec::from_iter(net.constraints.iter().filter(|it| is_new(it)).cloned());
        let (mut system, values) =
            self.part(net, &Vec::<ObjectId>::from_iter(new.iter().flat_map(Constraint::objects)));
        system.keep_holding(&values);
        system.constraints.retain(|it| !is_new(it));
        system.adopt(new);
        if let Some(driver) = system.local(self.driver).filter(|_| !self.is_drag(net)) {
            system.objects[driver].fixed = true;
        }
        net.settle_system((&system, &values), &[&self.ranking.firm[..], &self.ranking.pliant].concat())
    }
}
