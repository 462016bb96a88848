//! Takes the usual steps of a plan in few operations. A shortcut declines wherever something needs care.

use super::route::{Manner, States};
use super::track::Track;
use crate::solver::law::AnyLaw;
use crate::solver::locus::{Pair, Plain};
use crate::solver::object::{Kind, ObjectId, Operand, Space, Vector, scalar};
use crate::solver::plan::{Construction, Intersection, Method, Step, is_bar};
use crate::solver::system::System;

#[derive(Clone, Copy, Debug)]
pub enum Shortcut {
    /// A point of a sketch on two bars.
    Dyad([Bar; 2]),
    /// A point of a chain, on a bar from the one before. It lies still until that moves or its leash is short.
    Link { end: ObjectId, leash: (ObjectId, f64) },
    /// Whatever else has no freedom, and may have [`Plain`] loci.
    Plain,
}

#[derive(Clone, Copy, Debug)]
pub struct Bar {
    end: ObjectId,
    /// They add up to its length.
    lengths: [Operand; 2],
}

impl Bar {
    fn of(system: &System, constraint: usize, point: ObjectId) -> Option<Self> {
        let constraint = &system.constraints[constraint];
        let (AnyLaw::Distance(_), &[a, b, first, second]) = (&constraint.law, &constraint.operands[..]) else {
            return None;
        };
        let end = if a.object == point { b } else { a };
        (!a.negated && !b.negated && end.object != point).then_some(Self { end: end.object, lengths: [first, second] })
    }

    fn length(&self, values: &[Vector]) -> f64 {
        self.lengths[0].read(values).x + self.lengths[1].read(values).x
    }
}

impl Shortcut {
    pub fn of(system: &System, step: &Step) -> Option<Self> {
        let Method::Construct(construction) = &step.method else { return None };
        let Construction::Intersect(cut) = construction else {
            return (construction.freedoms() == 0).then_some(Self::Plain);
        };
        let is_alone = cut.tethers.is_empty() && step.constraints.len() == cut.constraints.len();
        let bar = |constraint| Bar::of(system, constraint, cut.vector).filter(|_| is_alone);
        match (cut.scalar, cut.leash, &cut.constraints[..]) {
            (None, Some(leash), &[only]) if is_bar(system, &system.constraints[only]) => {
                Some(Self::Link { end: bar(only)?.end, leash })
            }
            (None, None, &[one, other])
                if cut.freedoms == 0 && system.kind(cut.vector) == Kind::Point(Space::Sketch) =>
            {
                Some(bar(one).zip(bar(other)).map_or(Self::Plain, |bars| Self::Dyad(bars.into())))
            }
            (None, None, _) if cut.freedoms == 0 => Some(Self::Plain),
            _ => None,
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
        let (now, trial) = (states.now, &mut *states.trial);
        let is_near = |place: Vector, scale: f64| (place - now[id]).norm_squared() <= (manner.leap() * scale).powi(2);
        match *self {
            Self::Dyad([one, other]) => {
                let (ends, lengths) = ([trial[one.end], trial[other.end]], [one.length(trial), other.length(trial)]);
                let place = track.choose(&Pair::of_circles(ends, lengths, system.size)?, manner)?;
                let slack = 2.0 * system.tolerance * system.size;
                let holds =
                    |at: usize| ((place - ends[at]).norm_squared() - lengths[at].powi(2)).abs() < slack * lengths[at];
                (holds(0) && holds(1) && is_near(place, system.size)).then(|| trial[id] = place)
            }
            Self::Link { end, leash } => {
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
                is_sound.then_some(()).or_else(|| {
                    trial[id] = aim;
                    None
                })
            }
        }
    }

    /// The places that its object has to choose from in a state.
    pub fn pair(&self, system: &System, step: &Step, values: &[Vector]) -> Option<Pair> {
        match *self {
            Self::Dyad(bars) => {
                Pair::of_circles(bars.map(|bar| values[bar.end]), bars.map(|bar| bar.length(values)), system.size)
            }
            Self::Link { .. } => None,
            Self::Plain => {
                plain(system, step, values).and_then(|it| if let Plain::Pair(pair) = it { Some(pair) } else { None })
            }
        }
    }
}

fn plain(system: &System, step: &Step, values: &[Vector]) -> Option<Plain> {
    match step.method {
        Method::Construct(Construction::Intersect(ref cut)) => {
            cut.loci(None, system, values).plain(system.kind(cut.vector), values[cut.vector])
        }
        Method::Construct(Construction::Value(id, Some(index))) => {
            match Construction::roots(system, values, id, index)[..] {
                [root] => Some(Plain::Place(scalar(root))),
                _ => None,
            }
        }
        Method::Construct(Construction::Place(ref placement)) => Some(Plain::Place(placement.place(values))),
        _ => None,
    }
}
