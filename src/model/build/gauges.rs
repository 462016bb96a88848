//! Ties measures to the solids and rows that they are read off.

use super::Builder;
use crate::expr::Unit;
use crate::model::error::{Fault, quoted};
use crate::model::index::{FeatureId, Id, ParamId, SolidId};
use crate::model::lookup::Target;
use crate::model::scene::{Reading, Reference};

#[derive(Clone, Copy, Debug)]
pub enum Gauge {
    Volume(SolidId),
    Area(SolidId),
    Mass(SolidId),
    /// With the index of an axis.
    Center(SolidId, usize),
    Clearance(SolidId, SolidId),
    Count(FeatureId),
}

impl Builder<'_> {
    pub(super) fn add_gauges(&mut self) -> Result<(), Fault> {
        for id in self.filled().flat_map(|id| self.index.features[id.0].all_params()) {
            if let Some(reading) = &self.index.param(self.scene, id).reads {
                let gauge = self.gauge(id, reading)?;
                self.bindings.gauges.push((id, gauge));
            }
        }
        Ok(())
    }

    fn gauge(&self, id: ParamId, reading: &Reading) -> Result<Gauge, Fault> {
        let solid = |path: &Reference| {
            let fault = |cause| self.index.fault(id, Some(path.as_str()), cause);
            match self.index.look_up(self.index.entry(id).owner, path.as_str()).map_err(fault)? {
                Target::Item(Id::Solid(solid)) => Ok(solid),
                other => Err(fault(format!("{} is {}, not a solid", quoted(path.as_str()), other.noun()))),
            }
        };
        let (gauge, example) = match reading {
            Reading::Count(path) => {
                let fault = |cause| self.index.fault(id, Some(path.as_str()), cause);
                match self.index.look_up(self.index.entry(id).owner, path.as_str()).map_err(fault)? {
                    Target::Item(Id::Feature(row)) if self.index.features[row.0].stencil().is_some() => {
                        (Gauge::Count(row), "mm/mm")
                    }
                    _ => return Err(fault(format!("{} has no template", quoted(path.as_str())))),
                }
            }
            Reading::Volume(path) => (Gauge::Volume(solid(path)?), "cm^3"),
            Reading::Area(path) => (Gauge::Area(solid(path)?), "cm^2"),
            Reading::Mass(path) => (Gauge::Mass(solid(path)?), "kg"),
            Reading::Center(path, axis) => (Gauge::Center(solid(path)?, *axis as usize), "mm"),
            Reading::Clearance(one, other) => (Gauge::Clearance(solid(one)?, solid(other)?), "mm"),
        };
        let param = &self.bindings.params[id.0];
        if param.stored.is_none() || Unit::parse(example).is_ok_and(|it| it.dimension() != param.unit.dimension()) {
            return Err(self.index.fault(
                id,
                None,
                format!(
                    "write its value with a unit that fits, like \"{}\"",
                    if matches!(gauge, Gauge::Count(_)) { "0".into() } else { format!("0 {example}") }
                ),
            ));
        }
        match gauge {
            Gauge::Mass(solid) if self.bindings.material(self.scene, self.index, solid).density.is_none() => {
                Err(self.index.fault(id, None, format!("{} has no density", self.index.entry(solid).path)))
            }
            _ => Ok(gauge),
        }
    }
}
