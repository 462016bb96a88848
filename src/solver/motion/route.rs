//! Replays a plan for one small step, and judges whether the step was continuous.

use crate::solver::algebra::{Block, EXACT, Elimination};
use crate::solver::constraint::Duty;
use crate::solver::locus::Figure;
use crate::solver::object::{Kind, ObjectId, Vector};
use crate::solver::plan::{Construction, Intersection, Method, Plan, Step, Torn};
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
    /// The step of the plan at this position cannot be constructed.
    Failed(usize),
}

/// What a construction remembers: the way from the middle of its figure to its place. That is its branch, and it
/// passes through zero on a dead centre.
#[derive(Clone, Copy, Debug, Default)]
struct Track {
    step: usize,
    before: Option<Vector>,
    now: Option<Vector>,
    trial: Option<Vector>,
    /// The side it is on in the trial, if that is clear.
    side: f64,
}

#[derive(Clone, Debug)]
pub struct Route {
    pub plan: Plan,
    /// The steps downstream of what is pulled.
    tracks: Vec<Track>,
    /// The objects whose change those steps follow.
    pub follows: Vec<bool>,
    /// The number of the state that the tracks were last brought up to.
    pub seen: Option<u64>,
}

impl Route {
    pub fn new(plan: Plan) -> Self {
        Self { follows: vec![false; plan.taken.len()], plan, tracks: Vec::new(), seen: None }
    }

    /// Takes in the steps downstream of some objects, and those that enforce `limits`.
    pub fn follow(&mut self, system: &System, objects: impl Iterator<Item = ObjectId>, limits: &[usize]) {
        objects.for_each(|id| self.follows[id] = true);
        let is_source = |step: &Step| {
            matches!(step.method, Method::Descend(_)) || step.constraints.iter().any(|it| limits.contains(it))
        };
        let live = self.plan.downstream(system, &mut self.follows.clone(), is_source);
        self.tracks =
            (0..live.len()).filter(|&step| live[step]).map(|step| Track { step, ..Track::default() }).collect();
        self.seen = None;
    }

    pub fn live_steps(&self) -> impl Iterator<Item = &Step> + Clone {
        self.tracks.iter().map(|track| &self.plan.steps[track.step])
    }

    /// Reads the branches off two states.
    pub fn observe(&mut self, system: &System, before: &[Vector], now: &[Vector], sides: &mut [f64]) {
        for track in &mut self.tracks {
            let Method::Construct(Construction::Intersect(cut)) = &self.plan.steps[track.step].method else { continue };
            let [earlier, present] = [before, now].map(|values| chord(system, cut, values));
            (track.before, track.now) = (earlier.map(|it| it.1), present.map(|it| it.1));
            let side = |seen: Option<(Figure, Vector)>, least: f64| {
                let (figure, chord) = seen?;
                (chord.norm() > least * figure.nearness).then_some(chord.dot(&figure.pair_axis()?).signum())
            };
            let remembered = Some(sides[cut.vector]).filter(|&side| side != 0.0);
            sides[cut.vector] = side(present, 1.0).or(remembered).or(side(earlier, 0.05)).unwrap_or(0.0);
        }
    }

    /// Makes the trial the present. A step too small to tell a heading keeps the old one.
    pub fn advance(&mut self, sides: &mut [f64], keeps_heading: bool) {
        for track in &mut self.tracks {
            if !keeps_heading {
                track.before = track.now;
            }
            track.now = track.trial;
            if track.side != 0.0 {
                sides[self.plan.steps[track.step].objects[0]] = track.side;
            }
        }
    }

    /// Whether the trial took something to the other side of a dead centre.
    pub fn has_crossed(&self, sides: &[f64]) -> bool {
        self.tracks
            .iter()
            .any(|track| track.side != 0.0 && track.side * sides[self.plan.steps[track.step].objects[0]] < 0.0)
    }

    /// If the present is on a dead centre, a state before it that tells the way on, or at least the way back.
    pub fn heading(&self, system: &System, before: &[Vector], now: &[Vector], sides: &[f64]) -> Option<Vec<Vector>> {
        let mut heading = None;
        for step in self.live_steps() {
            match &step.method {
                Method::Construct(Construction::Intersect(cut)) => {
                    let Some((figure, present)) = chord(system, cut, now) else { continue };
                    let near = figure.nearness;
                    if figure.freedoms() > cut.freedoms || (cut.freedoms == 0 && present.norm() <= near) {
                        let state = heading.get_or_insert_with(|| before.to_vec());
                        if let Some(axis) = figure.pair_axis()
                            && chord(system, cut, before).is_none_or(|(_, earlier)| earlier.norm() <= 0.1 * near)
                        {
                            state[cut.vector] =
                                system.kind(cut.vector).shifted(before[cut.vector], axis * sides[cut.vector] * near);
                        }
                    }
                }
                Method::Loop(looped) => {
                    let (block, count) = (&looped.0, looped.0.objects.len());
                    let elimination =
                        Elimination::by_threshold(block.rows(system, now, &block.units(system, now)), count, 1e-4);
                    if (0..count)
                        .any(|position| elimination.rank_of(position) < self.plan.taken[block.objects[position]])
                    {
                        heading.get_or_insert_with(|| before.to_vec());
                    }
                }
                _ => {}
            }
        }
        heading
    }

    pub fn replay(&mut self, system: &System, states: &mut States, manner: Manner) -> Outcome {
        let mut outcome = Outcome::Smooth;
        for track in &mut self.tracks {
            let step = &self.plan.steps[track.step];
            let is_smooth = match &step.method {
                Method::Check => true,
                Method::Construct(Construction::Intersect(cut)) => track.intersect(system, step, cut, states, manner),
                Method::Construct(Construction::Value(id, constraint)) => {
                    let roots = constraint.map(|index| Construction::roots(system, states.trial, *id, index));
                    states.trial[*id].x = roots.and_then(|roots| roots.first().copied()).unwrap_or(states.trial[*id].x);
                    true
                }
                Method::Construct(Construction::Place(placement)) => {
                    placement.apply(states.trial);
                    true
                }
                Method::Loop(looped) => {
                    close_loop(system, &self.plan, step, (&looped.0, looped.1.as_ref()), states, manner)
                }
                Method::Descend(block) => {
                    let goal = block.objects[block.objects.len() - 1];
                    let aim = std::mem::replace(&mut states.trial[goal], states.now[goal]);
                    block.descend(system, states.trial, aim);
                    true
                }
            };
            if !step.holds(system, states.trial) {
                return Outcome::Failed(track.step);
            }
            let leap = step.objects.iter().map(|&id| leap(system, states, id)).fold(0.0, f64::max);
            // However small the step, only something that passes through infinity moves this far.
            if leap > 200.0 {
                return Outcome::Failed(track.step);
            }
            if !is_smooth || leap > 0.5 {
                outcome = Outcome::Hasty;
                if !manner.is_thorough {
                    break;
                }
            }
        }
        outcome
    }
}

/// How far an object moves in the trial, against its scale, or for a point the way it has come if that is more.
fn leap(system: &System, states: &States, id: ObjectId) -> f64 {
    let travelled = if let Kind::Point(_) = system.kind(id) { (states.now[id] - states.start[id]).norm() } else { 0.0 };
    (states.trial[id] - states.now[id]).norm() / system.scale(id, states.now).max(travelled)
}

fn chord(system: &System, cut: &Intersection, values: &[Vector]) -> Option<(Figure, Vector)> {
    let figure = cut.figure(system, values).filter(|figure| figure.radius.is_some())?;
    Some((figure, cut.place(&figure, values) - figure.middle))
}

impl Track {
    /// Says whether the step was smooth.
    fn intersect(
        &mut self,
        system: &System,
        step: &Step,
        cut: &Intersection,
        states: &mut States,
        manner: Manner,
    ) -> bool {
        (self.trial, self.side) = (None, 0.0);
        let mut is_smooth = true;
        let figure = cut.figure(system, states.trial);
        if let Some(figure) = &figure {
            let expected = self.now.map(|now| now + (now - self.before.unwrap_or(now)) * manner.pace);
            let place = figure.toward(self.lead(figure, cut, expected, states, manner));
            cut.write(system, figure, place, states.trial);
            if figure.radius.is_some() {
                let (chord, near) = (place - figure.middle, figure.nearness);
                self.trial = Some(chord);
                self.side = figure
                    .pair_axis()
                    .filter(|_| chord.norm() > 0.05 * near)
                    .map_or(0.0, |axis| chord.dot(&axis).signum());
                if let Some((now, expected)) = self.now.zip(expected) {
                    let (change, size) = ((chord - now).norm(), chord.norm().max(now.norm()));
                    is_smooth = match () {
                        // Where the loci have become one, nothing but the heading says where to be.
                        () if figure.freedoms() > cut.freedoms => change <= 1e-3 * size,
                        () if now.norm() <= near => chord.norm() <= 100.0 * near,
                        () => change <= 0.5 * size && (cut.freedoms > 0 || (chord - expected).norm() <= 0.25 * size),
                    };
                }
            }
        }
        if figure.is_none_or(|figure| figure.freedoms() > cut.freedoms && !step.holds(system, states.trial)) {
            let equalities =
                step.constraints.iter().copied().filter(|&index| system.constraints[index].duty == Duty::Equality);
            Block::in_order(system, step.objects.to_vec(), equalities.collect()).project(system, states.trial, EXACT);
        }
        is_smooth
    }

    /// The way from the figure's middle in which to look for the place.
    fn lead(
        &self,
        figure: &Figure,
        cut: &Intersection,
        expected: Option<Vector>,
        states: &States,
        manner: Manner,
    ) -> Vector {
        if cut.freedoms > 0 {
            return cut.place(figure, states.trial) - figure.middle;
        }
        let Some((now, expected)) = self.now.zip(expected).filter(|_| figure.radius.is_some()) else {
            let now = cut.place(figure, states.now);
            return now + (now - cut.place(figure, states.before)) * manner.pace - figure.middle;
        };
        let near = figure.nearness;
        let has_heading = manner.pace != 0.0 && self.before.is_some_and(|before| (now - before).norm() > 0.01 * near);
        match figure.pair_axis().filter(|_| states.sides[cut.vector] != 0.0) {
            Some(axis) if now.norm() <= near && (manner.keeps_sides || !has_heading) => axis * states.sides[cut.vector],
            _ => expected,
        }
    }
}

/// Solves a loop from where it was heading. Says whether the step was smooth.
fn close_loop(
    system: &System,
    plan: &Plan,
    step: &Step,
    (block, torn): (&Block, Option<&Torn>),
    states: &mut States,
    manner: Manner,
) -> bool {
    let States { before, now, .. } = *states;
    let expected = |id: ObjectId| system.kind(id).shifted(now[id], (now[id] - before[id]) * manner.pace);
    let predict = |trial: &mut [Vector]| block.objects.iter().for_each(|&id| trial[id] = expected(id));
    let aims = if torn.is_some() { Vec::new() } else { block.save(states.trial) };
    let by_tearing = torn.and_then(|torn| {
        predict(states.trial);
        torn.newton(system, states.trial, states.spare).filter(|it| !it.is_doubtful && step.holds(system, states.trial))
    });
    let convergence = by_tearing.unwrap_or_else(|| {
        predict(states.trial);
        block.newton(system, states.trial, |position| plan.taken[block.objects[position]], &aims)
    });
    let moved = system.difference(&block.objects, now, states.trial);
    if manner.is_tiny && !(step.holds(system, states.trial) && moved < 0.02) {
        block.objects.iter().for_each(|&id| states.trial[id] = now[id]);
        block.restore(system, states.trial);
        return system.difference(&block.objects, now, states.trial) < 0.02;
    }
    let surprise = block.objects.iter().map(|&id| (states.trial[id] - expected(id)).norm() / system.scale(id, now));
    manner.is_tiny || (!convergence.is_doubtful && surprise.fold(0.0, f64::max) <= 0.25 * moved + 1e-3)
}
