//! A model's plan, as the body of a function.

use super::Model;
use super::error::Error;
use super::index::{FeatureId, ParamId};
use crate::solver::{Item, Listing, Pose, Unlistable};

impl Model {
    /// It computes the points and planes that are not hidden, and the parameters that follow. Without a `leader`, the
    /// scene's drive is that.
    pub(crate) fn listing(&self, leader: Option<ParamId>) -> Result<Listing, Error> {
        let (leader, scalar) = (leader.or(self.drive()), |id: ParamId| self.bindings.params[id.0].scalar);
        let ranking = self.ranking_to_set_in(leader.map_or(FeatureId::ROOT, |id| self.owner(id)), &[]);
        let params = self.parameters().filter(|&id| !self.is_hidden(id) && !self.net.is_fixed(scalar(id)));
        let shapes = self.geometries().filter(|&id| !self.is_hidden(id)).map(|id| self.geometry(id));
        let things = shapes.filter(|it| matches!(it.pose, Pose::Point(_) | Pose::Plane(_))).map(|it| it.thing.into());
        let wanted: Vec<Item> = params.map(|id| scalar(id).into()).chain(things).collect();
        let mut net = ranking.fixings.applied_to(&self.net);
        leader.into_iter().for_each(|id| net.fix(scalar(id), false));
        let order = [ranking.firm, ranking.pliant].concat();
        net.listing((leader.map(scalar), &order), &wanted, |item| self.name_of(item)).map_err(|why| {
            let words = |step| self.step_in_words(&step).join(" ");
            let why = match why {
                Unlistable::Conditional => "it has conditional constraints, so there is more than one plan".into(),
                Unlistable::Iterates(step) => format!("it has a loop: {}", words(step)),
                Unlistable::Held(step) => format!("its input cannot change: {}", words(step)),
                Unlistable::NoClosedForm(step) => format!("a step has no closed form: {}", words(step)),
            };
            Error::Refused {
                reason: format!("the plan cannot be written as code, because {why}"),
                culprits: Vec::new(),
            }
        })
    }

    /// One of a parameter's unit, as the net counts.
    pub(crate) fn unit_size(&self, id: ParamId) -> f64 {
        self.bindings.params[id.0].size
    }
}
