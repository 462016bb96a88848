//! Takes the usual steps of a plan in few operations. A shortcut declines wherever something needs care.

use super::route::{Manner, States};
use super::track::Track;
use crate::solver::constraint::Constraint;
use crate::solver::law::AnyLaw;
use crate::solver::locus::{Loci, Pair, Plain};
use crate::solver::object::{Kind, ObjectId, Operand, Space, Vector, scalar};
use crate::solver::plan::{Construction, Intersection, Method, Step, is_bar};
use crate::solver::system::System;

#[derive(Clone, Copy, Debug)]
pub enum Shortcut {
    /// A point of a sketch on two bars.
    Dyad(Bar, Bar),
    /// A point of a sketch on a bar and a line, as on a crank or a slider.
    Guided(Bar, Rail),
    /// A point of a chain, on a bar from the one before. It lies still until that moves or its leash is short.
    Link { end: ObjectId, leash: (ObjectId, f64) },
    /// Whatever else has no freedom, and may have [`Plain`] loci.
    Plain,
}

/// The operands of a distance, as seen from one of its points.
#[derive(Clone, Copy, Debug)]
pub struct Bar {
    end: ObjectId,
    lengths: [Operand; 2],
}

impl Bar {
    fn of(constraint: &Constraint, point: ObjectId) -> Option<Self> {
        let (AnyLaw::Distance(_), &[a, b, first, second]) = (&constraint.law, &constraint.operands[..]) else {
            return None;
        };
        let end = if a.object == point { b } else { a };
        (!a.negated && !b.negated && end.object != point).then_some(Self { end: end.object, lengths: [first, second] })
    }

    /// Its centre and its radius.
    #[inline(always)]
    fn circle(&self, values: &[Vector]) -> (Vector, f64) {
        (values[self.end], self.lengths[0].read(values).x + self.lengths[1].read(values).x)
    }
}

/// The other operands of a projection that ends in a point.
#[derive(Clone, Copy, Debug)]
pub struct Rail {
    normal: Operand,
    anchor: Operand,
    offsets: [Operand; 3],
}

impl Rail {
    fn of(constraint: &Constraint, point: ObjectId) -> Option<Self> {
        let (AnyLaw::Projection(_), &[normal, anchor, end, a, b, c]) = (&constraint.law, &constraint.operands[..])
        else {
            return None;
        };
        (end == point.into() && anchor.object != point).then_some(Self { normal, anchor, offsets: [a, b, c] })
    }

    /// Its normal, and how far it is ahead of a place.
    #[inline(always)]
    fn seen_from(&self, place: Vector, values: &[Vector]) -> (Vector, f64) {
        let (normal, [a, b, c]) = (self.normal.read(values), &self.offsets);
        let offset = a.read(values).x + b.read(values).x + c.read(values).x;
        (normal, offset + normal.dot(&(self.anchor.read(values) - place)))
    }
}

impl Shortcut {
    pub fn of(system: &System, step: &Step) -> Option<Self> {
        let Method::Construct(construction) = &step.method else { return None };
        let plain = (construction.freedoms() == 0 && step.objects.len() == 1).then_some(Self::Plain);
        let Construction::Intersect(cut @ Intersection { scalar: None, .. }) = construction else { return plain };
        if !cut.tethers.is_empty() || step.constraints.len() > cut.constraints.len() {
            return plain;
        }
        let bar = |index: usize| Bar::of(&system.constraints[index], cut.vector);
        let guided =
            |on: usize, by: usize| Some(Self::Guided(bar(on)?, Rail::of(&system.constraints[by], cut.vector)?));
        match (cut.leash, &cut.constraints[..]) {
            (Some(leash), &[only]) if is_bar(system, &system.constraints[only]) => {
                Some(Self::Link { end: bar(only)?.end, leash })
            }
            (None, &[one, other]) if cut.freedoms == 0 && system.kind(cut.vector) == Kind::Point(Space::Sketch) => {
                let dyad = bar(one).zip(bar(other)).map(|(one, other)| Self::Dyad(one, other));
                dyad.or(guided(one, other)).or(guided(other, one)).or(plain)
            }
            _ => plain,
        }
    }

    /// Computes an object in the trial, and says so, if that is smooth and holds. Otherwise the trial is left as it is.
    #[inline(always)]
    pub fn take(
        &self,
        (system, step, id): (&System, &Step, ObjectId),
        track: &mut Track,
        states: &mut States,
        manner: Manner,
    ) -> Option<()> {
        let (now, trial, slack) = (states.now, &mut *states.trial, system.tolerance * system.size);
        let is_near = |place: Vector, scale: f64| (place - now[id]).norm_squared() <= (manner.leap() * scale).powi(2);
        let is_on = |(center, radius): (Vector, f64), place: Vector| {
            ((place - center).norm_squared() - radius * radius).abs() < 2.0 * slack * radius
        };
        match self {
            Self::Dyad(one, other) => {
                let circles = [one.circle(trial), other.circle(trial)];
                let place = track.choose(&Pair::of_circles(circles, system.size)?, manner)?;
                (is_on(circles[0], place) && is_on(circles[1], place) && is_near(place, system.size))
                    .then(|| trial[id] = place)
            }
            Self::Guided(bar, rail) => {
                let circle = bar.circle(trial);
                let line = rail.seen_from(circle.0, trial);
                let place = track.choose(&Pair::of_line_and_circle(line, circle, system.size)?, manner)?;
                (is_on(circle, place) && rail.seen_from(place, trial).1.abs() < slack && is_near(place, system.size))
                    .then(|| trial[id] = place)
            }
            &Self::Link { end, leash } => {
                let is_still = trial[end] == now[end] && trial[id] == now[id];
                (is_still && !Intersection::is_short(leash, now[id], system, trial)).then(|| track.stay())
            }
            Self::Plain => {
                let place = match plain(system, step, trial)? {
                    Plain::Pair(pair) => track.choose(&pair, manner)?,
                    Plain::Place(place) => {
                        track.lose_chord();
                        system.kind(id).shifted(place, Vector::zeros())
                    }
                };
                let aim = std::mem::replace(&mut trial[id], place);
                let is_sound = step.holds(system, trial) && is_near(place, system.scale(id, now));
                if !is_sound {
                    trial[id] = aim;
                }
                is_sound.then_some(())
            }
        }
    }

    /// The places that its object has to choose from in a state.
    pub fn pair(&self, system: &System, step: &Step, values: &[Vector]) -> Option<Pair> {
        match self {
            Self::Dyad(one, other) => Pair::of_circles([one.circle(values), other.circle(values)], system.size),
            Self::Link { .. } => None,
            Self::Guided(..) | Self::Plain => match plain(system, step, values)? {
                Plain::Pair(pair) => Some(pair),
                Plain::Place(_) => None,
            },
        }
    }
}

#[inline(always)]
fn plain(system: &System, step: &Step, values: &[Vector]) -> Option<Plain> {
    let (Method::Construct(construction), mut loci) = (&step.method, Loci::new(system.size)) else { return None };
    match *construction {
        Construction::Intersect(ref cut) => {
            cut.add_loci(system, values, &mut loci);
            loci.plain(system.kind(cut.vector), values[cut.vector])
        }
        Construction::Value(id, index) => {
            system.constraints[index?].add_loci(values, None, Some(id), &mut loci);
            if let [root] = loci.values[..] { Some(Plain::Place(scalar(root))) } else { None }
        }
        Construction::Place(ref placement) => Some(Plain::Place(placement.place(values))),
    }
}
