//! How a model differs from what it was. This goes by paths, because instances come and go.

use foldhash::HashMap;

use maquette::model::{Model, ParamId, Reason, readable_place};
use maquette::solver::Pose;

use super::session::coordinates;

pub struct State {
    values: HashMap<String, f64>,
    poses: HashMap<String, Pose>,
}

pub struct Difference {
    pub path: String,
    pub unit: String,
    pub values: [f64; 2],
    pub reason: Reason,
}

impl Difference {
    pub fn new(model: &Model, id: ParamId, from: f64, reason: Reason) -> Self {
        let param = model.parameter(id);
        Self { path: model.path(id).to_owned(), unit: param.unit.to_owned(), values: [from, param.value], reason }
    }
}

impl State {
    pub fn of(model: &Model) -> Self {
        Self {
            values: model.parameters().map(|id| (model.path(id).to_owned(), model.parameter(id).value)).collect(),
            poses: model.geometries().map(|id| (model.path(id).to_owned(), model.geometry(id).pose)).collect(),
        }
    }

    /// The parameters that have changed since, given those that were set.
    pub fn changes(&self, model: &Model, set: &[String]) -> Vec<Difference> {
        let changes = model.parameters().filter_map(|id| {
            let (param, &from) = (model.parameter(id), self.values.get(model.path(id))?);
            let reason = match param.is_measure {
                _ if set.iter().any(|path| path == model.path(id)) => Reason::Set,
                true => Reason::Followed,
                false => Reason::GaveWay,
            };
            ((param.value - from).abs() > 1e-9 * from.abs().max(1e-3)).then(|| Difference::new(model, id, from, reason))
        });
        changes.collect()
    }

    /// The geometry that has moved since; points with their new coordinates.
    pub fn moved(&self, model: &Model) -> Vec<String> {
        let differing = model.geometries().filter_map(|id| {
            let (now, before) = (model.geometry(id), self.poses.get(model.path(id))?);
            let has_own_place =
                matches!(now.pose, Pose::Point(_) | Pose::Direction(_) | Pose::Line { .. } | Pose::Plane(_));
            let place = || coordinates(model, now.thing).map(|at| format!(" ({})", readable_place(&at).join(", ")));
            (has_own_place && before.differs(&now.pose))
                .then(|| model.path(id).to_owned() + &place().unwrap_or_default())
        });
        differing.collect()
    }
}
