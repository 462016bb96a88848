//! Measures that are read off solids and rows. The net takes them as given, so they reach it when an edit is finished.

use super::Model;
use super::build::Gauge;
use super::error::Fault;
use super::index::{Id, ParamId, SolidId};
use crate::expr::Unit;
use crate::solid::{clearance, silhouette};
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

    /// A solid, or those of a feature that are not used up.
    pub(super) fn solids_of(&self, id: Id) -> Vec<SolidId> {
        let solid = |item| if let Id::Solid(solid) = item { Some(solid) } else { None };
        let all = self.index.with_contents(id).filter_map(solid);
        all.filter(|&solid| id == solid.into() || !self.bindings.solids[solid.0].is_used_up).collect()
    }

    /// One whose solid is broken keeps its value.
    pub(super) fn refresh_readings(&mut self) {
        let read = self.bindings.gauges.iter().filter_map(|(id, gauge)| Some((*id, self.read(*id, gauge)?)));
        self.readings.extend(Vec::from_iter(read));
        self.read_in = if self.has_backlog() { self.read_in } else { self.version };
    }

    fn read(&self, id: ParamId, gauge: &Gauge) -> Option<f64> {
        let body = |solid: SolidId| self.solid(solid).body.ok();
        let bodies = |of: Id| self.solids_of(of).into_iter().map(body);
        // What takes long is read again only if its solids have just been built, and with the backlog if there is one.
        let is_due = |solids: &[SolidId]| {
            !self.readings.contains_key(&id)
                || solids.iter().any(|it| self.bodies[it.0].version > self.read_in) && !self.has_backlog()
        };
        match *gauge {
            Gauge::Volume(of) => bodies(of).map(|body| Some(body?.volume())).sum(),
            Gauge::Area(of) => bodies(of).map(|body| Some(body?.area())).sum(),
            Gauge::Mass(of) => {
                let heavy = self.solids_of(of).into_iter().filter(|&it| self.solid(it).material.density.is_some());
                heavy.map(|it| self.mass(it)).sum()
            }
            Gauge::Silhouette(of, axis)
                if self.index.has_instances() && !self.is_moving() || is_due(&self.solids_of(of)) =>
            {
                Some(silhouette(&bodies(of).collect::<Option<Vec<_>>>()?, axis))
            }
            Gauge::Clearance(a, b) if is_due(&[a, b]) => self.clearance(a, b),
            Gauge::Silhouette(..) | Gauge::Clearance(..) => None,
            Gauge::Center(solid, axis) => Some(body(solid)?.centroid()?[axis]),
            Gauge::Reach(solid, plane, is_turned) => {
                let (frame, sign) = (self.net.frame(plane)?, if is_turned { -1.0 } else { 1.0 });
                body(solid)?.points().iter().map(|&at| sign * frame.to_local(at).z).reduce(f64::max)
            }
            Gauge::Count(row) => Some(self.count(row) as f64),
            Gauge::Fold(row, ref name, fold) => {
                let members = self.index.features[row.0].members.iter().filter(|&&it| self.count(it) > 0);
                let params = members.filter_map(|&it| self.index.look_up_param(it, name.as_str()).ok());
                Some(params.map(|it| self.net.value(self.bindings.params[it.0].scalar)).reduce(fold).unwrap_or(0.0))
            }
        }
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
