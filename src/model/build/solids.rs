//! Solids and their materials.

use super::Builder;
use crate::model::error::{Fault, quoted};
use crate::model::index::{FeatureId, Id, SolidId};
use crate::model::scene::{Reference, Section, Solid};
use crate::solver::Thing;

#[derive(Clone, Debug)]
pub struct BoundSolid {
    pub planes: Vec<Thing>,
    /// Whether each plane is turned round.
    pub turned: Vec<bool>,
}

impl Builder<'_> {
    pub(super) fn add_solids(&mut self) -> Result<(), Fault> {
        for id in (0..self.index.solids.len()).map(SolidId) {
            let Solid::Polyhedron { faces } = self.index.solid(self.scene, id);
            let (planes, turned) = faces.iter().map(|face| self.face(id, face)).collect::<Result<_, _>>()?;
            self.bindings.solids.push(BoundSolid { planes, turned });
        }
        (0..self.index.features.len()).try_for_each(|at| self.check_materials(FeatureId(at)))
    }

    fn face(&mut self, id: SolidId, face: &Reference) -> Result<(Thing, bool), Fault> {
        let path = face.as_str().strip_prefix('-').unwrap_or(face.as_str());
        let fault = |cause: String| self.index.fault(id, Some(face.as_str()), cause);
        let plane = self.find(self.index.entry(id).owner, path).map_err(fault)?;
        self.net
            .frame(plane)
            .ok_or_else(|| fault(format!("{} is {}, not a plane", quoted(path), self.net.pose(plane).noun())))?;
        self.note_named(id.into(), [plane]);
        Ok((plane, path != face.as_str()))
    }

    fn check_materials(&self, feature: FeatureId) -> Result<(), Fault> {
        for (name, material) in &self.index.feature(self.scene, feature).materials {
            let cause = match self.index.features[feature.0].names.get(name) {
                Some(Id::Solid(_)) if material.opacity.is_none_or(|opacity| (0.0..=1.0).contains(&opacity)) => continue,
                Some(Id::Solid(_)) => "an opacity is between 0 and 1".to_owned(),
                _ => (self.index.look_up(feature, name.as_str()).err())
                    .unwrap_or_else(|| format!("{} is not a solid of this feature", quoted(name.as_str()))),
            };
            let site = Box::new(self.index.site(feature, Section::Materials, Some(name.as_str())));
            return Err(Fault { site, cause: format!("materials: {cause}") });
        }
        Ok(())
    }
}
