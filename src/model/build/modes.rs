//! Looks up what the modes name.

use super::Builder;
use crate::model::error::{Fault, quoted};
use crate::model::index::{FeatureId, Id, ParamId};
use crate::model::lookup::Target;
use crate::model::scene::{Mobility, Mode, Name, Reference, Section, Site};
use crate::solver::Item;

#[derive(Clone, Debug, Default)]
pub struct BoundMode {
    pub priority: Vec<ParamId>,
    pub pliant: Vec<ParamId>,
    pub fix: Vec<Item>,
    pub free: Vec<Item>,
    pub groups: Vec<(FeatureId, Mobility)>,
    pub held: Option<Mobility>,
    pub handles: Vec<Item>,
}

impl Builder<'_> {
    pub(super) fn add_modes(&mut self) -> Result<(), Fault> {
        for (name, mode) in &self.scene.modes {
            let bound = self.mode(mode).map_err(|(path, cause)| {
                let site = self.index.site(FeatureId::ROOT, Section::Modes, Some(name.as_str()));
                let (site, name): (_, &Name) = (Box::new(Site { text: Some(path.to_string()), ..site }), name);
                Fault { site, cause: format!("the mode {}: {cause}", quoted(name.as_str())) }
            })?;
            self.bindings.modes.insert(name.clone(), bound);
        }
        Ok(())
    }

    fn mode<'m>(&self, mode: &'m Mode) -> Result<BoundMode, (&'m Reference, String)> {
        let items = |paths: &'m [Reference]| {
            let items = paths.iter().map(|path| self.items_at(path).map_err(|cause| (path, cause)));
            Ok(items.collect::<Result<Vec<_>, _>>()?.concat())
        };
        let params = |paths: &'m [Reference]| {
            let params = paths.iter().map(|path| self.params_at(path).map_err(|cause| (path, cause)));
            Ok(params.collect::<Result<Vec<_>, _>>()?.concat())
        };
        let group =
            |(path, &mobility): (&'m Reference, &Mobility)| match self.index.look_up(FeatureId::ROOT, path.as_str()) {
                Ok(Target::Item(Id::Feature(id))) => Ok((id, mobility)),
                Ok(other) => Err((path, format!("{} is {}, not a feature", quoted(path.as_str()), other.noun()))),
                Err(cause) => Err((path, cause)),
            };
        Ok(BoundMode {
            priority: params(&mode.priority)?,
            pliant: params(&mode.pliant)?,
            fix: items(&mode.fix)?,
            free: items(&mode.free)?,
            groups: mode.groups.iter().map(group).collect::<Result<_, _>>()?,
            held: mode.held,
            handles: items(&mode.handles)?,
        })
    }

    /// Measures are left out of a feature, as they only follow.
    fn items_at(&self, path: &Reference) -> Result<Vec<Item>, String> {
        let of = |id: Id, is_named: bool| match id {
            Id::Param(id) => {
                let param = &self.bindings.params[id.0];
                Vec::from_iter((is_named || !param.is_measure).then_some(param.scalar.into()))
            }
            Id::Geometry(id) => vec![self.bindings.things[id.0].into()],
            Id::Solid(id) => self.bindings.solids[id.0].planes.iter().map(|&plane| plane.into()).collect(),
            Id::Constraint(_) | Id::Feature(_) => Vec::new(),
        };
        match self.index.look_up(FeatureId::ROOT, path.as_str())? {
            Target::Item(id) if !matches!(id, Id::Constraint(_)) => {
                Ok(self.index.with_contents(id).flat_map(|inner| of(inner, inner == id)).collect())
            }
            other => Ok(vec![self.bindings.thing(other, path.as_str())?.into()]),
        }
    }

    fn params_at(&self, path: &Reference) -> Result<Vec<ParamId>, String> {
        match self.index.look_up(FeatureId::ROOT, path.as_str())? {
            Target::Item(id @ Id::Feature(_)) => Ok(self
                .index
                .with_contents(id)
                .filter_map(|id| if let Id::Param(id) = id { Some(id) } else { None })
                .collect()),
            _ => Ok(vec![self.index.look_up_param(FeatureId::ROOT, path.as_str())?]),
        }
    }
}
