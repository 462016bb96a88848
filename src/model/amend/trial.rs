//! Finds out what an amendment would do, on a copy.

use super::Amendment;
use crate::model::Model;
use crate::model::build::{Bindings, build};
use crate::model::error::Error;
use crate::model::index::{FeatureId, Index};
use crate::model::scene::Reference;
use crate::solver::Net;

/// How far a model would be determined.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Trial {
    /// As in [`Findings`](crate::model::Findings).
    pub freedoms: usize,
    /// How many redundancies there would be.
    pub redundancies: usize,
    /// How many conflicts there would be.
    pub conflicts: usize,
}

impl Model {
    /// Whether the items of an amendment make sense. It solves nothing.
    pub fn vet(&self, amendment: &Amendment) -> Result<(), Error> {
        self.net_after(amendment).map(drop)
    }

    /// What the items of an amendment would do. It sets no values, and builds no solids.
    pub fn try_out(&self, amendment: &Amendment) -> Result<Trial, Error> {
        let (net, ..) = self.net_after(amendment)?;
        self.briefly(|| self.trial(net)).ok_or(Error::GivenUp)
    }

    /// The same for an amendment that nearly holds already, and nothing for one that needs more than small moves.
    pub(in crate::model) fn try_out_nearby(&self, amendment: &Amendment) -> Option<Trial> {
        let (net, ..) = self.net_after(amendment).ok()?;
        self.briefly(|| net.clone().holds_nearby().then(|| self.trial(net)))?
    }

    fn trial(&self, mut net: Net) -> Trial {
        let conflicts = net.settle().err().map_or(0, |conflicts| conflicts.sets.len());
        let diagnosis = self.diagnosis_of(&net);
        Trial { freedoms: diagnosis.freedoms, redundancies: diagnosis.redundancies.len(), conflicts }
    }

    /// What a measure that an amendment adds would read, as a length in the scene's unit or an angle in radians.
    pub fn read_off(&self, amendment: &Amendment, measure: &Reference) -> Result<f64, Error> {
        let (mut net, bindings, index) = self.net_after(amendment)?;
        let id = index.look_up_param(FeatureId::ROOT, measure.as_str()).map_err(Error::Invalid)?;
        self.briefly(|| _ = net.settle()).ok_or(Error::GivenUp)?;
        Ok(net.value(bindings.params[id.0].scalar))
    }

    fn net_after(&self, amendment: &Amendment) -> Result<(Net, Bindings, Index), Error> {
        let mut scene = self.scene.clone();
        self.with_loose_ends_tied(amendment).write(&mut scene, &mut Vec::new())?;
        let index = Index::new(&scene)?;
        let (net, bindings) = build(&scene, &index, &self.bevels)?;
        Ok((net, bindings, index))
    }
}
