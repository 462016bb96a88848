//! Keeps a step on its branch.

use super::route::{Manner, States};
use crate::solver::algebra::{Block, EXACT};
use crate::solver::constraint::Duty;
use crate::solver::locus::{Figure, Pair};
use crate::solver::object::Vector;
use crate::solver::plan::{Construction, Step};
use crate::solver::system::System;

/// Remembers a construction's chord: the way from the middle of its figure to its place. The chord is the branch. It
/// changes smoothly, and passes through zero on a dead centre. A flat figure has none.
#[derive(Clone, Copy, Debug, Default)]
pub struct Track {
    before: Option<Vector>,
    now: Option<Vector>,
    trial: Option<Vector>,
    /// The side of its pair that it is on in the trial, or zero if that is not clear.
    pub side: f64,
}

/// The first step off a dead centre may end this many times its nearness away.
const LEAVING: f64 = 100.0;

fn chord(system: &System, construction: &Construction, values: &[Vector]) -> Option<(Figure, Vector)> {
    let figure = construction.figure(system, values).filter(|figure| figure.radius.is_some())?;
    Some((figure, construction.place(&figure, values) - figure.middle))
}

/// The side of a pair that a chord is on, if it is longer than this share of the figure's nearness.
fn side_of(figure: &Figure, chord: Vector, least: f64) -> Option<f64> {
    (chord.norm() > least * figure.nearness).then_some(chord.dot(&figure.pair_axis()?).signum())
}

impl Track {
    /// The figure of a construction whose candidates meet at present.
    pub fn dead_centre(&self, system: &System, construction: &Construction, values: &[Vector]) -> Option<Figure> {
        let figure =
            construction.figure(system, values).filter(|it| it.radius.is_some() && construction.freedoms() == 0)?;
        (figure.freedoms() > 0 || self.now?.norm() <= figure.nearness).then_some(figure)
    }

    pub fn observe(
        &mut self,
        system: &System,
        construction: &Construction,
        states: [&[Vector]; 2],
        side: &mut f64,
        is_on_course: bool,
    ) {
        let [before, now] = states.map(|values| chord(system, construction, values));
        let seen =
            |seen: Option<(Figure, Vector)>, least| seen.and_then(|(figure, chord)| side_of(&figure, chord, least));
        (self.before, self.now) = (before.map(|it| it.1), now.map(|it| it.1));
        if !is_on_course
            && *side != 0.0
            && now.is_some_and(|it| it.0.pair_axis().is_some())
            && seen(now, LEAVING).is_none()
        {
            // Another route has stretched this straight, and what is left of the chord says nothing about the side.
            if seen(now, 1.0) != Some(*side) {
                (self.before, self.now) = (None, Some(Vector::zeros()));
            }
        } else {
            *side = seen(now, 1.0).or(seen(before, 0.05)).unwrap_or(*side);
        }
    }

    pub fn advance(&mut self, keeps_heading: bool) {
        if !keeps_heading {
            self.before = self.now;
        }
        self.now = self.trial;
    }

    /// Like [`Track::observe`], where both states are clear of dead centres. Gives the side.
    pub fn observe_pairs(&mut self, [before, now]: [(Pair, Vector); 2]) -> Option<f64> {
        let chord =
            Some(now.1 - now.0.middle).filter(|chord| chord.norm_squared() > (LEAVING * LEAVING) * now.0.blur)?;
        (self.before, self.now) = (Some(before.1 - before.0.middle), Some(chord));
        Some(chord.dot(&now.0.half).signum())
    }

    /// The place of a pair that it is heading for in the trial, if getting there is smooth.
    #[inline(always)]
    pub fn choose(&mut self, pair: &Pair, manner: Manner) -> Option<Vector> {
        let now = self.now.filter(|now| now.norm_squared() > pair.blur)?;
        let expected = now + (now - self.before.unwrap_or(now)) * manner.pace;
        let (side, chord) = if expected.dot(&pair.half) < 0.0 { (-1.0, -pair.half) } else { (1.0, pair.half) };
        (self.trial, self.side) = (Some(chord), side);
        goes_as_expected([now, expected, chord]).then(|| pair.middle + chord)
    }

    pub fn stay(&mut self) {
        (self.trial, self.side) = (self.now, 0.0);
    }

    pub fn lose_chord(&mut self) {
        (self.trial, self.side) = (None, 0.0);
    }

    /// Whether the last step moved the chord by more than rounding does on a dead centre.
    pub fn has_heading(&self, figure: &Figure) -> bool {
        self.before
            .zip(self.now)
            .is_some_and(|(before, now)| figure.freedoms() > 0 || (now - before).norm() > 0.01 * figure.nearness)
    }

    /// Carries out a construction in the trial. Says whether the step was smooth.
    pub fn construct(
        &mut self,
        system: &System,
        step: &Step,
        construction: &Construction,
        states: &mut States,
        manner: Manner,
    ) -> bool {
        self.lose_chord();
        let mut is_smooth = true;
        let figure = construction.figure(system, states.trial);
        if let Some(figure) = &figure {
            let expected = self.now.map(|now| now + (now - self.before.unwrap_or(now)) * manner.pace);
            let lead = self.lead(figure, construction, expected, states, manner, states.sides[step.objects[0]]);
            let mut place = figure.toward(lead);
            if let Construction::Intersect(cut) = construction {
                place = cut.within_leash(place, system, states.trial);
            }
            construction.write(system, figure, place, states.trial);
            if figure.radius.is_some() {
                let chord = place - figure.middle;
                (self.trial, self.side) = (Some(chord), side_of(figure, chord, 0.05).unwrap_or(0.0));
                is_smooth = self
                    .now
                    .zip(expected)
                    .is_none_or(|(now, expected)| is_smooth_step(figure, construction, [now, expected, chord]));
            }
        }
        let has_degenerated =
            |figure: Figure| figure.freedoms() > construction.freedoms() && !step.holds(system, states.trial);
        if figure.is_none_or(has_degenerated) && matches!(construction, Construction::Intersect(_)) {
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
        construction: &Construction,
        expected: Option<Vector>,
        states: &States,
        manner: Manner,
        side: f64,
    ) -> Vector {
        if construction.freedoms() > 0 {
            return construction.place(figure, states.trial) - figure.middle;
        }
        if let Some(sure) = figure.sure_lead {
            return sure;
        }
        let (now, expected) = self.now.zip(expected).filter(|_| figure.radius.is_some()).unwrap_or_else(|| {
            let [before, now] =
                [states.before, states.now].map(|values| construction.place(figure, values) - figure.middle);
            (now, now + (now - before) * manner.pace)
        });
        let runs_on = manner.pace != 0.0 && !manner.keeps_sides && self.has_heading(figure);
        match figure.pair_axis() {
            Some(axis) if side != 0.0 && now.norm() <= figure.nearness && !runs_on => axis * side,
            _ => expected,
        }
    }
}

fn is_smooth_step(figure: &Figure, construction: &Construction, [now, expected, chord]: [Vector; 3]) -> bool {
    let (change, size) = ((chord - now).norm(), chord.norm().max(now.norm()));
    if figure.sure_lead.is_some() {
        true
    } else if figure.freedoms() > construction.freedoms() {
        // Where the loci have become one, nothing but the heading says where to be.
        change <= 1e-3 * size
    } else if now.norm() <= figure.nearness {
        chord.norm() <= LEAVING * figure.nearness
    } else if construction.freedoms() > 0 {
        change <= 0.5 * size
    } else {
        goes_as_expected([now, expected, chord])
    }
}

#[inline(always)]
fn goes_as_expected([now, expected, chord]: [Vector; 3]) -> bool {
    let is_within = |way: Vector, share: f64| {
        way.norm_squared() <= share * share * now.norm_squared()
            || way.norm_squared() <= share * share * chord.norm_squared()
    };
    is_within(chord - now, 0.5) && is_within(chord - expected, 0.25)
}
