//! Replays a plan for one small step, and judges whether the step was continuous.

use std::sync::Arc;

use super::loops::LoopTrack;
use super::shortcut::Shortcut;
use super::track::Track;
use crate::solver::algebra::Elimination;
use crate::solver::object::{Kind, ObjectId, Vector};
use crate::solver::plan::Construction::{Intersect, Value};
use crate::solver::plan::{Method, Plan, Step};
use crate::solver::system::System;

/// The states that a replay works between.
pub struct States<'a> {
    pub start: &'a [Vector],
    pub before: &'a [Vector],
    pub now: &'a [Vector],
    /// Comes in as `now` with the pulled objects moved.
    pub trial: &'a mut [Vector],
    pub spare: &'a mut [Vector],
    /// The side of its pair that each object was last clearly on, or zero.
    pub sides: &'a [f64],
}

#[derive(Clone, Copy, Debug, Default)]
pub struct Manner {
    /// This step as a multiple of the last one; zero if it goes another way.
    pub pace: f64,
    /// The step is so small that a loop may be leaving a dead centre, where Newton's method has no hold.
    pub is_tiny: bool,
    /// Go on to the end however hasty the step is.
    pub is_thorough: bool,
    /// Turn back on a dead centre, and do not run through it.
    pub keeps_sides: bool,
}

impl Manner {
    /// The share of its scale by which something can move in the step without raising a doubt.
    pub fn leap(self) -> f64 {
        if self.is_tiny { RACING } else { JUMPING }
    }
}

/// Shares of an object's scale, as [`leap`] measures them.
const JUMPING: f64 = 0.5;
const RACING: f64 = 0.05;

/// A step of the plan, and the branch that it is on.
#[derive(Clone, Debug)]
struct Leg {
    at: usize,
    /// The first that it computes, if it computes any.
    object: ObjectId,
    shortcut: Option<Shortcut>,
    track: Track,
    looped: Option<Box<LoopTrack>>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Outcome {
    Smooth,
    /// Everything holds, but something may have jumped.
    Hasty,
    /// Everything holds, but the loop at this position of the plan may have gone over to another root.
    Strayed(usize),
    /// The step of the plan at this position cannot be constructed.
    Failed(usize),
    /// What it computes is on its way through infinity.
    Endless(usize),
}

#[derive(Clone, Debug)]
pub struct Route {
    pub plan: Arc<Plan>,
    /// The steps downstream of what is pulled.
    legs: Vec<Leg>,
    /// The objects whose change those steps follow.
    pub follows: Vec<bool>,
    /// The number of the state that the legs were last brought up to.
    pub seen: Option<u64>,
    /// Whether one of those steps iterates.
    pub iterates: bool,
}

impl Route {
    pub fn new(plan: Plan) -> Self {
        Self {
            follows: vec![false; plan.taken.len()],
            plan: Arc::new(plan),
            legs: Vec::new(),
            seen: None,
            iterates: false,
        }
    }

    /// Takes in the steps downstream of some objects, and those that enforce `limits`.
    pub fn follow(&mut self, system: &System, objects: impl Iterator<Item = ObjectId>, limits: &[usize]) {
        objects.for_each(|id| self.follows[id] = true);
        let is_source = |step: &Step| {
            matches!(step.method, Method::Descend(_)) || step.constraints.iter().any(|it| limits.contains(it))
        };
        let live = self.plan.downstream(system, &mut self.follows.clone(), is_source);
        let leg = |(at, step): (usize, &Step)| {
            let object = step.objects.first().copied().unwrap_or(ObjectId::NOUGHT);
            Leg { at, object, shortcut: Shortcut::of(system, step), track: Track::default(), looped: None }
        };
        self.legs = self.plan.steps.iter().enumerate().filter(|it| live[it.0]).map(leg).collect();
        self.seen = None;
        let iterates = self.live_steps().any(|step| matches!(step.method, Method::Loop(_) | Method::Descend(_)));
        self.iterates = iterates;
    }

    pub fn live_steps(&self) -> impl Iterator<Item = &Step> {
        self.legs.iter().map(|leg| &self.plan.steps[leg.at])
    }

    /// Reads the branches off two states. `is_on_course` if the way between them was along this route.
    pub fn observe(&mut self, system: &System, states: [&[Vector]; 2], sides: &mut [f64], is_on_course: bool) {
        for Leg { at, object, shortcut, track, looped } in &mut self.legs {
            let step = &self.plan.steps[*at];
            let pair = |values: &[Vector]| Some(((*shortcut)?.pair(system, step, values)?, values[*object]));
            if let Some(side) = pair(states[0]).zip(pair(states[1])).and_then(|both| track.observe_pairs(both.into())) {
                sides[*object] = side;
            } else if let Method::Construct(construction @ (Intersect(_) | Value(..))) = &step.method {
                track.observe(system, construction, states, &mut sides[*object], is_on_course);
            }
            *looped = None;
        }
    }

    /// Makes the trial the present. A step too small to tell a heading keeps the old one.
    pub fn advance(&mut self, sides: &mut [f64], keeps_heading: bool) {
        for Leg { object, track, looped, .. } in &mut self.legs {
            track.advance(keeps_heading);
            looped.iter_mut().for_each(|looped| looped.advance());
            if track.side != 0.0 {
                sides[*object] = track.side;
            }
        }
    }

    /// Whether the trial took something to the other side of a dead centre.
    pub fn has_crossed(&self, sides: &[f64]) -> bool {
        self.legs.iter().any(|leg| leg.track.side * sides[leg.object] < 0.0)
    }

    /// If the present is on a dead centre, a state before it. That tells the way on if it came along this route, and
    /// otherwise only leans to the side that it came from.
    pub fn heading(&self, system: &System, [before, now]: [&[Vector]; 2], sides: &[f64]) -> Option<Vec<Vector>> {
        let (mut leaning, mut is_on_dead_centre, mut is_on_course) = (now.to_vec(), false, true);
        for (step, Leg { track, .. }) in self.live_steps().zip(&self.legs) {
            match &step.method {
                Method::Construct(construction) => {
                    let (id, Some(figure)) = (step.objects[0], track.dead_centre(system, construction, now)) else {
                        continue;
                    };
                    let lean = figure.pair_axis().unwrap_or_default() * sides[id] * figure.nearness;
                    leaning[id] = system.kind(id).shifted(now[id], lean);
                    is_on_dead_centre = true;
                    is_on_course &= track.has_heading(&figure);
                }
                Method::Loop(looped) => {
                    let (block, count) = (&looped.0, looped.0.objects.len());
                    let elimination = Elimination::by_threshold(block.linearised(system, now), count, 1e-4);
                    is_on_dead_centre |=
                        (0..count).any(|at| elimination.rank_of(at) < self.plan.taken[block.objects[at]]);
                }
                Method::Check | Method::Descend(_) => {}
            }
        }
        is_on_dead_centre.then(|| if is_on_course { before.to_vec() } else { leaning })
    }

    pub fn replay(&mut self, system: &System, states: &mut States, manner: Manner) -> Outcome {
        let mut outcome = Outcome::Smooth;
        for Leg { at, object, shortcut, track, looped } in &mut self.legs {
            let step = &self.plan.steps[*at];
            if shortcut.as_ref().and_then(|it| it.take((system, step, *object), track, states, manner)).is_some() {
                continue;
            }
            let is_smooth = match &step.method {
                Method::Check => true,
                Method::Construct(construction) => track.construct(system, step, construction, states, manner),
                Method::Loop(parts) => {
                    let parts = (&parts.0, parts.1.as_ref());
                    looped.get_or_insert_default().close((system, &self.plan, step), parts, states, manner)
                }
                Method::Descend(block) => {
                    let goal = block.objects[block.objects.len() - 1];
                    let aim = std::mem::replace(&mut states.trial[goal], states.now[goal]);
                    block.descend(system, states.trial, aim);
                    true
                }
            };
            if manner.is_tiny && step.objects.iter().any(|&id| runs_away(system, states, id)) {
                return Outcome::Endless(*at);
            }
            if !step.holds(system, states.trial) {
                return Outcome::Failed(*at);
            }
            if !is_smooth || step.objects.iter().any(|&id| leap(system, states, id) > JUMPING) {
                if outcome == Outcome::Smooth {
                    outcome = if matches!(step.method, Method::Construct(_)) {
                        Outcome::Hasty
                    } else {
                        Outcome::Strayed(*at)
                    };
                }
                if !manner.is_thorough {
                    break;
                }
            }
        }
        outcome
    }
}

/// How far an object moves in the trial, against its scale or the way it has come, whichever is more.
fn leap(system: &System, states: &States, id: ObjectId) -> f64 {
    let travelled = if let Kind::Point(_) = system.kind(id) { (states.now[id] - states.start[id]).norm() } else { 0.0 };
    (states.trial[id] - states.now[id]).norm() / system.scale(id, states.now).max(travelled)
}

/// Whether an object that has gone very far is still racing on, as toward a pole.
fn runs_away(system: &System, states: &States, id: ObjectId) -> bool {
    const FAR: f64 = 1e3;
    let is_far = (states.now[id] - states.start[id]).norm() > FAR * system.scale(id, states.start);
    is_far && leap(system, states, id) > RACING
}
