//! Looks up what drives a scene, and what is traced.

use super::Builder;
use crate::model::error::{Fault, quoted};
use crate::model::index::{FeatureId, Id, ParamId};
use crate::model::lookup::Target;
use crate::model::scene::{Reference, Section, Site};
use crate::solver::Item;

#[derive(Clone, Debug, Default)]
pub struct BoundMotion {
    pub drive: Option<ParamId>,
    pub traces: Vec<Item>,
}

impl Builder<'_> {
    pub(super) fn add_motion(&mut self) -> Result<(), Fault> {
        let motion = &self.scene.motion;
        let fault = |field: &str, path: Option<&Reference>, cause: String| {
            let site = self.index.site(FeatureId::ROOT, Section::Motion, Some(field));
            let site = Box::new(Site { text: path.map(Reference::to_string), ..site });
            Fault { site, cause: format!("the {field}: {cause}") }
        };
        if motion.rate.is_some_and(|rate| !(1e-30..=1e30).contains(&rate.abs())) {
            return Err(fault("rate", None, "it must be a number other than zero".into()));
        }
        let drive =
            motion.drive.as_ref().map(|path| self.driver(path).map_err(|cause| fault("drive", Some(path), cause)));
        let traces =
            motion.traces.iter().map(|path| self.traced(path).map_err(|cause| fault("traces", Some(path), cause)));
        self.bindings.motion = BoundMotion { drive: drive.transpose()?, traces: traces.collect::<Result<_, _>>()? };
        Ok(())
    }

    fn driver(&self, path: &Reference) -> Result<ParamId, String> {
        let id = self.index.look_up_param(FeatureId::ROOT, path.as_str())?;
        match self.index.param(self.scene, id).reads {
            Some(_) => Err(format!("{} is read off the model, and only follows it", quoted(path.as_str()))),
            None => Ok(id),
        }
    }

    fn traced(&self, path: &Reference) -> Result<Item, String> {
        let target = self.index.look_up(FeatureId::ROOT, path.as_str())?;
        if let Target::Item(Id::Param(id)) = target {
            return Ok(self.bindings.params[id.0].scalar.into());
        }
        let point = self.bindings.thing(target, path.as_str()).ok().filter(|&it| self.net.position(it).is_some());
        point.map(Item::from).ok_or_else(|| format!("{} is neither a point nor a parameter", quoted(path.as_str())))
    }
}
