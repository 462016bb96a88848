//! The report for programs.

use foldhash::HashSet;
use maquette::model::{Culprit, Model, Reason};
use maquette::solver::Pose;
use nalgebra::Vector3;
use serde_json::{Map, Value, json};

use super::session::{Session, coordinates};

pub fn report(session: &Session) -> Value {
    let model = &session.model;
    let mut report = state(model);
    if let Some(refusal) = &session.refusal {
        let mut names = names(&refusal.culprits);
        let edited = refusal.edited.as_str();
        names.extend((!names.contains(&edited)).then_some(edited));
        report["status"] = "refused".into();
        report["conflicts"].as_array_mut().into_iter().for_each(|sets| sets.insert(0, names.clone().into()));
    }
    report["traces"] = session.traces.iter().map(|(name, path)| (name, json!(path))).collect();
    let edited = session.start.changes(model, &session.set);
    let gave_way = session.loading.iter().chain(&edited).filter(|change| change.reason == Reason::GaveWay);
    let gave_way = HashSet::<&str>::from_iter(gave_way.map(|change| change.path.as_str()));
    report["gave_way"] = model.parameters().map(|id| model.path(id)).filter(|path| gave_way.contains(path)).collect();
    report
}

/// What a model is like, whatever led there.
pub fn state(model: &Model) -> Value {
    let params = model.parameters().map(|id| {
        let param = model.parameter(id);
        (model.path(id), json!({"value": param.value + 0.0, "unit": param.unit}))
    });
    let [mut points, mut planes, mut lines, mut directions, mut radii] = [(); 5].map(|()| Map::new());
    for id in model.geometries() {
        let (thing, path) = (model.geometry(id).thing, model.path(id).to_owned());
        let count = if model.net().sketch_of(thing).is_some() { 2 } else { 3 };
        let list = |vector: Vector3<f64>| vector.iter().take(count).map(|value| value + 0.0).collect::<Value>();
        match model.net().local_pose(thing) {
            Pose::Point(_) => points.insert(path, json!(coordinates(model, thing))),
            Pose::Plane(frame) => planes.insert(
                path,
                json!({"normal": list(frame.normal), "offset": frame.normal.dot(&frame.origin.coords) + 0.0}),
            ),
            Pose::Line { through, along } => {
                lines.insert(path, json!({"through": list(through.coords), "along": list(along)}))
            }
            Pose::Direction(along) => directions.insert(path, list(along)),
            Pose::Circle { radius, .. } | Pose::Sphere { radius, .. } | Pose::Cylinder { radius, .. } => {
                radii.insert(path, radius.into())
            }
            Pose::Arc { center, from, .. } => radii.insert(path, (from - center).norm().into()),
            _ => None,
        };
    }
    let conflicts = model.conflicts();
    let mut conflicts: Vec<Vec<&str>> = conflicts.iter().map(|set| names(set)).collect();
    let mut solids = Map::new();
    for id in model.solids() {
        match model.solid(id).body {
            Ok(_) if model.solid(id).is_used_up => {}
            Ok(body) => {
                let center = body.centroid().map(|at| <[f64; 3]>::from(at.map(|value| value + 0.0)));
                let facts = json!({"volume": body.volume(), "faces": body.faces().len(), "area": body.area(), "center": center, "mass": model.mass(id)});
                solids.insert(model.path(id).to_owned(), facts);
            }
            Err(_) => conflicts.push(vec![model.path(id)]),
        }
    }
    json!({
        "status": if conflicts.is_empty() { "solved" } else { "conflict" },
        "params": params.collect::<Value>(),
        "points": points,
        "planes": planes,
        "lines": lines,
        "directions": directions,
        "radii": radii,
        "solids": solids,
        "traces": {},
        "conflicts": conflicts,
        "failing": model.failing().into_iter().map(|id| model.path(id)).collect::<Value>(),
        "vanished": model.vanished(),
        "dropped": model.dropped().into_iter().map(|id| model.path(id)).collect::<Value>(),
    })
}

pub fn names(culprits: &[Culprit]) -> Vec<&str> {
    culprits.iter().map(|culprit| culprit.name.as_str()).collect()
}
