//! Ties measures to the solids and rows that they are read off.

use super::Builder;
use crate::expr::Unit;
use crate::model::error::{Fault, quoted};
use crate::model::index::{FeatureId, Id, ParamId, Presence, Role, SolidId};
use crate::model::lookup::Target;
use crate::model::scene::{Name, Reading, Reference, split_sign};
use crate::solver::Thing;

/// An [`Id`] is that of a solid or a feature, and a `usize` the index of an axis.
#[derive(Clone, Debug)]
pub enum Gauge {
    Volume(Id),
    Area(Id),
    Mass(Id),
    Silhouette(Id, usize),
    Center(SolidId, usize),
    Clearance(SolidId, SolidId),
    /// With whether the plane is turned round.
    Reach(SolidId, Thing, bool),
    Count(FeatureId),
    /// Folds one parameter of all instances of a row.
    Fold(FeatureId, Name, fn(f64, f64) -> f64),
}

impl Builder<'_> {
    pub(super) fn add_gauges(&mut self) -> Result<(), Fault> {
        for id in self.filled().flat_map(|id| self.index.features[id.0].all_params()) {
            if let Some(reading) = &self.index.param(self.scene, id).reads {
                let gauge = self.gauge(id, reading)?;
                self.check_gauge(id, &gauge)?;
                self.bindings.gauges.push((id, gauge));
            }
        }
        Ok(())
    }

    fn gauge(&mut self, id: ParamId, reading: &Reading) -> Result<Gauge, Fault> {
        let index = self.index;
        let item = |path: &Reference, wanted: &str, fits: &dyn Fn(Id) -> bool| {
            let fault = |cause| index.fault(id, Some(path.as_str()), cause);
            match index.look_up(index.entry(id).owner, path.as_str()).map_err(fault)? {
                Target::Item(item) if fits(item) => Ok(item),
                other => Err(fault(format!("{} is {}, not {wanted}", quoted(path.as_str()), other.noun()))),
            }
        };
        let solids = |path| item(path, "a solid", &|it| matches!(it, Id::Solid(_) | Id::Feature(_)));
        let solid = |path| match item(path, "a solid", &|it| matches!(it, Id::Solid(_)))? {
            Id::Solid(solid) => Ok(solid),
            _ => unreachable!("nothing else fits"),
        };
        let call = |path, wanted, fits: fn(&Role) -> bool| {
            let fits = |it| matches!(it, Id::Feature(it) if fits(&index.features[it.0].role));
            item(path, wanted, &fits).map(|it| index.scope(it))
        };
        let row = |path| call(path, "a row", |role| matches!(role, Role::Row(_)));
        Ok(match reading {
            Reading::Volume(path) => Gauge::Volume(solids(path)?),
            Reading::Area(path) => Gauge::Area(solids(path)?),
            Reading::Mass(path) => Gauge::Mass(solids(path)?),
            Reading::Silhouette(path, axis) => Gauge::Silhouette(solids(path)?, *axis as usize),
            Reading::Center(path, axis) => Gauge::Center(solid(path)?, *axis as usize),
            Reading::Clearance(one, other) => Gauge::Clearance(solid(one)?, solid(other)?),
            Reading::Reach(path, plane) => {
                let bare = Reference::from(split_sign(plane.as_str()).1);
                Gauge::Reach(solid(path)?, self.plane(id, &bare)?, bare != *plane)
            }
            Reading::Count(path) => Gauge::Count(call(path, "one with a template", |it| !matches!(it, Role::Plain))?),
            Reading::Least(path, name) => Gauge::Fold(row(path)?, name.clone(), f64::min),
            Reading::Greatest(path, name) => Gauge::Fold(row(path)?, name.clone(), f64::max),
            Reading::Sum(path, name) => Gauge::Fold(row(path)?, name.clone(), |sum, more| sum + more),
        })
    }

    /// What a row has is known only once it has an instance.
    pub(super) fn check_folds(&self) -> Result<(), Fault> {
        let mut folds = self.bindings.gauges.iter().filter(|(_, gauge)| matches!(gauge, Gauge::Fold(..)));
        folds.try_for_each(|(id, gauge)| self.check_gauge(*id, gauge))
    }

    fn check_gauge(&self, id: ParamId, gauge: &Gauge) -> Result<(), Fault> {
        let (index, param) = (self.index, &self.bindings.params[id.0]);
        let unit = match gauge {
            &Gauge::Mass(Id::Solid(solid)) if self.bindings.material(self.scene, index, solid).density.is_none() => {
                return Err(index.fault(id, None, format!("{} has no density", index.entry(solid).path)));
            }
            Gauge::Mass(_) => "kg",
            Gauge::Volume(_) => "cm^3",
            Gauge::Area(_) | Gauge::Silhouette(..) => "cm^2",
            Gauge::Center(..) | Gauge::Clearance(..) | Gauge::Reach(..) => "mm",
            Gauge::Count(_) => "",
            Gauge::Fold(row, name, _) => {
                let first = index.features[row.0].members.first();
                match first.filter(|it| index.features[it.0].presence != Presence::Pending) {
                    Some(&first) => {
                        let folded = index.look_up_param(first, name.as_str());
                        self.bindings.params[folded.map_err(|cause| index.fault(id, None, cause))?.0].unit.symbol()
                    }
                    None => param.unit.symbol(),
                }
            }
        };
        let dimension = Unit::parse(unit).map_or(Unit::NONE.dimension(), |it| it.dimension());
        if param.stored.is_some() && dimension == param.unit.dimension() {
            return Ok(());
        }
        let example = format!("0 {unit}");
        Err(index.fault(id, None, format!("write its value with a unit that fits, like \"{}\"", example.trim_end())))
    }
}
