//! Replays a plan for one small step, and judges whether the step was continuous.

use super::loops::{close_loop, orientation};
use super::track::Track;
use crate::solver::algebra::Elimination;
use crate::solver::object::{Kind, ObjectId, Vector};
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
    pub plan: Plan,
    /// The steps downstream of what is pulled, each with the branch it is on.
    tracks: Vec<(usize, Track)>,
    /// The objects whose change those steps follow.
    pub follows: Vec<bool>,
    /// The number of the state that the tracks were last brought up to.
    pub seen: Option<u64>,
    /// Whether one of those steps iterates.
    pub iterates: bool,
}

impl Route {
    pub fn new(plan: Plan) -> Self {
        Self { follows: vec![false; plan.taken.len()], plan, tracks: Vec::new(), seen: None, iterates: false }
    }

    /// Takes in the steps downstream of some objects, and those that enforce `limits`.
    pub fn follow(&mut self, system: &System, objects: impl Iterator<Item = ObjectId>, limits: &[usize]) {
        objects.for_each(|id| self.follows[id] = true);
        let is_source = |step: &Step| {
            matches!(step.method, Method::Descend(_)) || step.constraints.iter().any(|it| limits.contains(it))
        };
        let live = self.plan.downstream(system, &mut self.follows.clone(), is_source);
        self.tracks = (0..live.len()).filter(|&at| live[at]).map(|at| (at, Track::default())).collect();
        self.seen = None;
        let iterates = self.live_steps().any(|step| matches!(step.method, Method::Loop(_) | Method::Descend(_)));
        self.iterates = iterates;
    }

    pub fn live_steps(&self) -> impl Iterator<Item = &Step> {
        self.tracks.iter().map(|(at, _)| &self.plan.steps[*at])
    }

    /// Reads the branches off two states. `is_on_course` if the way between them was along this route.
    pub fn observe(&mut self, system: &System, states: [&[Vector]; 2], sides: &mut [f64], is_on_course: bool) {
        for (at, track) in &mut self.tracks {
            let step = &self.plan.steps[*at];
            match &step.method {
                Method::Construct(construction) => {
                    track.observe(system, construction, states, &mut sides[step.objects[0]], is_on_course);
                }
                Method::Loop(looped) => track.turning = [orientation(system, &looped.0, states[1]); 2],
                Method::Check | Method::Descend(_) => {}
            }
        }
    }

    /// Makes the trial the present. A step too small to tell a heading keeps the old one.
    pub fn advance(&mut self, sides: &mut [f64], keeps_heading: bool) {
        for (at, track) in &mut self.tracks {
            track.advance(keeps_heading);
            if track.side != 0.0 {
                sides[self.plan.steps[*at].objects[0]] = track.side;
            }
        }
    }

    /// Whether the trial took something to the other side of a dead centre.
    pub fn has_crossed(&self, sides: &[f64]) -> bool {
        self.tracks
            .iter()
            .any(|(at, track)| track.side != 0.0 && track.side * sides[self.plan.steps[*at].objects[0]] < 0.0)
    }

    /// If the present is on a dead centre, a state before it. That tells the way on if it came along this route, and
    /// otherwise only leans to the side that it came from.
    pub fn heading(&self, system: &System, [before, now]: [&[Vector]; 2], sides: &[f64]) -> Option<Vec<Vector>> {
        let (mut leaning, mut is_on_dead_centre, mut is_on_course) = (now.to_vec(), false, true);
        for (step, (_, track)) in self.live_steps().zip(&self.tracks) {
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
                    let elimination =
                        Elimination::by_threshold(block.rows(system, now, &block.units(system, now)), count, 1e-4);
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
        for (at, track) in &mut self.tracks {
            let step = &self.plan.steps[*at];
            let is_smooth = match &step.method {
                Method::Check => true,
                Method::Construct(construction) => track.construct(system, step, construction, states, manner),
                Method::Loop(looped) => {
                    let is_smooth =
                        close_loop(system, &self.plan, step, (&looped.0, looped.1.as_ref()), states, manner);
                    // Only a tiny step can tell running through a dead centre from turning back just short of it.
                    track.turning[1] = orientation(system, &looped.0, states.trial);
                    is_smooth
                        && (manner.is_tiny
                            || track.turning[0].zip(track.turning[1]).is_none_or(|(now, trial)| now == trial))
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
            if !is_smooth || step.objects.iter().any(|&id| leap(system, states, id) > 0.5) {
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
    is_far && leap(system, states, id) > 0.05
}
