//! Measures that are read off solids and rows. The net takes them as given, so they reach it when an edit is finished.

use super::Model;
use super::build::Gauge;
use super::error::Fault;
use super::index::{ParamId, SolidId};
use crate::expr::Unit;
use crate::solid::clearance;
use crate::solver::Cause;

/// A solid may depend on the reading of another, and a third on its reading, so many times over.
const MOST_ROUNDS: usize = 24;

impl Model {
    /// A solid's mass in kilograms, if it has a shape and a density.
    pub fn mass(&self, id: SolidId) -> Option<f64> {
        let (solid, cubic_metre) = (self.solid(id), Unit::parse("m^3").ok()?.size(&self.bindings.unit));
        Some(solid.body.ok()?.volume() / cubic_metre * solid.material.density?)
    }

    /// The least distance between two solids, if both have a shape. It is zero if they touch or overlap.
    pub fn clearance(&self, one: SolidId, other: SolidId) -> Option<f64> {
        clearance(self.solid(one).body.ok()?, self.solid(other).body.ok()?)
    }

    /// Reads those whose solids have just been built. One whose solid is broken keeps its value.
    pub(super) fn refresh_readings(&mut self) {
        for (id, gauge) in self.bindings.gauges.clone() {
            let is_new = |solid: SolidId| self.bodies[solid.0].version > self.read_in;
            let body = |solid: SolidId| self.solid(solid).body.ok();
            let value = match gauge {
                Gauge::Count(row) => Some(self.count(row) as f64),
                Gauge::Mass(solid) => self.mass(solid),
                Gauge::Volume(solid) => body(solid).map(|body| body.volume()),
                Gauge::Area(solid) => body(solid).map(|body| body.area()),
                Gauge::Center(solid, axis) => body(solid).and_then(|body| Some(body.centroid()?[axis])),
                Gauge::Clearance(a, b) if is_new(a) || is_new(b) || !self.readings.contains_key(&id) => {
                    self.clearance(a, b)
                }
                Gauge::Clearance(..) => None,
            };
            self.readings.extend(value.map(|value| (id, value)));
        }
        self.read_in = self.version;
    }

    /// Lets the instances follow the net, and the net the readings, until all stay as they are.
    pub(super) fn come_to_rest(&mut self) -> Result<(), Fault> {
        let mut behind = Vec::new();
        for _ in 0..MOST_ROUNDS {
            self.regrow()?;
            self.refresh();
            behind = self.readings_behind();
            if behind.is_empty() {
                return Ok(());
            }
            behind.iter().for_each(|id| self.net.overwrite(self.bindings.params[id.0].scalar, self.readings[id]));
            self.settle_net();
        }
        for (id, gauge) in &self.bindings.gauges {
            if let (&Gauge::Count(row), true) = (gauge, behind.contains(id)) {
                return Err(self.toggling(row));
            }
        }
        self.refresh();
        let restless = behind.into_iter().map(|id| Cause::Fixed(self.bindings.params[id.0].scalar.into()));
        self.conflicts.push(restless.collect());
        Ok(())
    }

    fn readings_behind(&self) -> Vec<ParamId> {
        let is_behind = |(id, value): &(&ParamId, &f64)| {
            let param = &self.bindings.params[id.0];
            (self.net.value(param.scalar) - **value).abs() > 1e-11 * value.abs().max(1e-3 * param.size)
        };
        self.readings.iter().filter(is_behind).map(|(&id, _)| id).collect()
    }
}
