//! One period of a mechanism, recorded.

use std::ops::ControlFlow;

use nalgebra::Vector3;

use super::Collision;
use super::collisions::Lookout;
use crate::model::Model;
use crate::model::error::Error;
use crate::model::gesture::Gesture;
use crate::model::number::readable;
use crate::model::scene::Reference;
use crate::model::words::some_of;
use crate::solver::Item;

/// What a model goes through from where it is until all repeats.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Cycle {
    /// The path of the drive.
    pub drive: Reference,
    /// The symbol of its unit.
    pub unit: String,
    /// How much of that it runs through in a second.
    pub rate: f64,
    /// How much it runs through in all, to and fro.
    pub period: f64,
    /// Whether all is as it was then. If not, this is only one round of the drive.
    pub is_closed: bool,
    /// Evenly spread, from the start to the end.
    pub samples: Vec<Sample>,
    /// Those that the scene asks for.
    pub traces: Vec<Trace>,
    /// The solids that run into each other.
    pub collisions: Vec<Collision>,
}

/// An instant of a cycle.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Sample {
    /// How much the drive has run through. It is negative if the rate is.
    pub phase: f64,
    /// The drive's value.
    pub drive: f64,
}

/// A point or a parameter, through a cycle.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Trace {
    /// Its path.
    pub path: Reference,
    /// The symbol of its unit.
    pub unit: String,
    /// Whether it is a point. A parameter has only a first coordinate.
    pub is_point: bool,
    /// One for each sample.
    pub states: Vec<Kinematics>,
}

/// Where something is in space, and how that changes in a second.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
#[allow(missing_docs, reason = "plain mechanics")]
pub struct Kinematics {
    pub position: Vector3<f64>,
    /// Like the acceleration, it has no value where the drive turns back.
    pub velocity: Option<Vector3<f64>>,
    pub acceleration: Option<Vector3<f64>>,
}

impl Kinematics {
    /// The position, the velocity or the acceleration, for an order of 0, 1 or 2.
    pub fn of_order(&self, order: usize) -> Option<Vector3<f64>> {
        [Some(self.position), self.velocity, self.acceleration].get(order).copied().flatten()
    }
}

impl Trace {
    /// The unit of its position, velocity or acceleration, for an order of 0, 1 or 2.
    pub fn unit_of_order(&self, order: usize) -> String {
        let unit = if self.unit.is_empty() && order > 0 { "1" } else { &self.unit };
        format!("{unit}{}", ["", "/s", "/s^2"][order.min(2)])
    }
}

impl Cycle {
    /// Which solids collide, and from where to where the drive goes meanwhile.
    pub fn in_words(&self, collision: &Collision) -> String {
        // A drive may turn back within a run.
        let runs = collision.samples.iter().map(|run| {
            let values = || self.samples.get(run.clone()).into_iter().flatten().map(|sample| sample.drive);
            let [low, high] = [f64::min, f64::max].map(|end| values().fold(f64::NAN, end));
            format!("{} to {}", readable(low, ""), readable(high, &self.unit))
        });
        let [one, other] = &collision.solids;
        format!("{one} and {other} collide, with {} from {}", self.drive, some_of(runs.collect()))
    }
}

impl Model {
    /// Drives a copy through its period, in so many `steps` or else in one for each degree or so. `progress` is told the
    /// share that is done, and can stop it, which leaves the samples so far.
    pub fn cycle(
        &self,
        steps: Option<usize>,
        mut progress: impl FnMut(f64) -> ControlFlow<()>,
    ) -> Result<Cycle, Error> {
        /// The share of one round over which rates of change are taken, either way.
        const MOMENT: f64 = 2e-5;
        let mut model = self.without_past();
        (model.patience, model.is_reversed) = (std::time::Duration::MAX, self.runs_reversed());
        let (id, drive) = model.start_driving().map(|(id, drive)| (id, drive.clone()))?;
        let period = drive.period(&model.net).map_err(|refusal| model.stalled(id, &refusal))?;
        let (param, length) = (&self.bindings.params[id.0], period.length / self.unit_size(id));
        let round = if param.unit.is_angle() { length.min(std::f64::consts::TAU / param.size) } else { length };
        let steps = steps.unwrap_or((360 * (length / round).round() as usize).min(2880)).max(1);
        let rate = self.rate().unwrap_or(length / 4.0);
        let mut cycle = Cycle {
            drive: self.path(id).into(),
            unit: param.unit.symbol().into(),
            rate,
            period: length,
            is_closed: period.is_closed,
            samples: Vec::new(),
            traces: self.bindings.motion.traces.iter().map(|&item| self.blank_trace(item)).collect(),
            collisions: Vec::new(),
        };
        let (mut lookout, moment, mut reached) = (Lookout::default(), (MOMENT * round).copysign(rate), 0.0);
        for step in (0..=steps).take_while(|&step| progress(step as f64 / steps as f64).is_continue()) {
            let phase = (length * step as f64 / steps as f64).copysign(rate) + 0.0;
            let mut visit = |phase: f64, is_shown: bool| {
                model.drive_on(phase - std::mem::replace(&mut reached, phase))?;
                if is_shown || model.traces_a_reading() {
                    model.refresh();
                }
                if is_shown {
                    lookout.look(&model, step);
                }
                Ok::<_, Error>((model.parameter(id).value, model.traced_places()))
            };
            let (before, now, after) =
                (visit(phase - moment, false)?, visit(phase, true)?, visit(phase + moment, false)?);
            let (is_steady, time) = (((after.0 - before.0) / moment).abs() > 2.0 - 1e-6, moment / rate);
            cycle.samples.push(Sample { phase, drive: now.0 });
            for (at, trace) in cycle.traces.iter_mut().enumerate() {
                let [before, position, after] = [before.1[at], now.1[at], after.1[at]];
                trace.states.push(Kinematics {
                    position,
                    velocity: is_steady.then(|| (after - before) / (2.0 * time)),
                    acceleration: is_steady.then(|| ((after - position) - (position - before)) / (time * time)),
                });
            }
        }
        cycle.collisions = lookout.collisions(&model, cycle.samples.len());
        Ok(cycle)
    }

    fn runs_reversed(&self) -> bool {
        if let Some(Gesture::Drive(_, drive)) = &self.gesture { drive.is_reversed() } else { self.is_reversed }
    }

    fn blank_trace(&self, item: Item) -> Trace {
        let unit = self.param_of(item).map_or(self.unit(), |id| self.parameter(id).unit).into();
        Trace { path: self.name_of(item).into(), unit, is_point: self.param_of(item).is_none(), states: Vec::new() }
    }

    fn traces_a_reading(&self) -> bool {
        self.bindings
            .motion
            .traces
            .iter()
            .any(|&item| self.param_of(item).is_some_and(|id| self.readings.contains_key(&id)))
    }

    fn traced_places(&self) -> Vec<Vector3<f64>> {
        let place = |&item: &Item| match item {
            Item::Thing(point) => self.net.position(point).unwrap_or_default().coords,
            Item::Scalar(_) => Vector3::x() * self.param_of(item).map_or(0.0, |id| self.parameter(id).value),
        };
        self.bindings.motion.traces.iter().map(place).collect()
    }
}
