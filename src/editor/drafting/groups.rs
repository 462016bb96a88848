//! Groups of points.

use nalgebra::{Point3, Vector3};

use super::Scribe;
use super::datums::{plane_at, tidied};
use super::value::with_unit;
use crate::model::scene::{Entry, Feature, Group, Mobility, Mode, Parameter};
use crate::model::{Amendment, FeatureId, Model};
use crate::solver::{Quantity, Thing};

const PLANES: [&str; 3] = ["left", "front", "bottom"];
const SCALES: [&str; 3] = ["length", "width", "height"];
const MODES: [(&str, Mobility); 3] =
    [("move within group", Mobility::Loose), ("stretch", Mobility::Stretchable), ("rigid", Mobility::Rigid)];

/// Its frame is the box around the points. A scene's first group brings the usual modes.
pub fn new_group(model: &Model, home: FeatureId, points: &[Thing]) -> Amendment {
    let places = Vec::from_iter(points.iter().filter_map(|&point| Some((point, model.net().position(point)?.coords))));
    let bound = |pick: fn(&Vector3<f64>, &Vector3<f64>) -> Vector3<f64>| {
        places.iter().map(|it| it.1).reduce(|a, b| pick(&a, &b))
    };
    let (low, high) = (bound(Vector3::inf).unwrap_or_default(), bound(Vector3::sup).unwrap_or_default());
    let most = Some((high - low).max()).filter(|&most| most > 0.0).unwrap_or(1.0);
    // A flat group still needs a scale across it.
    let size = (high - low).map(|side| if side > 1e-6 * most { side } else { most / 10.0 });
    let mut feature = Feature::default();
    for axis in 0..3 {
        feature.geometry.insert(PLANES[axis].into(), plane_at(low.into(), Vector3::ith(axis, 1.0)));
        feature.params.insert(SCALES[axis].into(), Parameter::new(with_unit(model, size[axis], Quantity::Length)));
    }
    let points = places
        .iter()
        .map(|(point, at)| (model.reference_to(*point), tidied((at - low).component_div(&size))))
        .collect();
    let (planes, scales) = (PLANES.map(Into::into), SCALES.map(Into::into));
    feature.frame = Some(Group { planes, scales, mobility: Mobility::Stretchable, points });
    let mut scribe = Scribe::new(model, home, "Add a group of points");
    let path = scribe.add("frame", feature);
    scribe.amendment.make_current(&path);
    if model.features().all(|id| model.mobility(id).is_none()) {
        let mut modes = model.scene().modes.clone();
        for (name, mobility) in MODES {
            modes.entry(name.into()).or_insert(Mode { groups: [(".".into(), mobility)].into(), ..Mode::default() });
        }
        scribe.amendment.modes(modes);
    }
    scribe.amendment
}

/// Takes the points out if all are in, and otherwise adds those that are not.
pub fn toggle_members(model: &Model, feature: FeatureId, points: &[Thing]) -> Option<Amendment> {
    let (mut group, corners, members) =
        (group_of(model, feature)?, model.frame_corners(feature)?, model.members(feature));
    let shares = |at: Point3<f64>| {
        let sides = [1, 2, 4].map(|corner| corners[corner] - corners[0]);
        Vector3::from(sides.map(|side| side.dot(&(at - corners[0])) / side.norm_squared().max(f64::MIN_POSITIVE)))
    };
    if points.iter().all(|point| members.contains(point)) {
        let mut members = members.iter();
        group.points.retain(|_, _| members.next().is_some_and(|member| !points.contains(member)));
    }
    for &point in points.iter().filter(|point| !members.contains(point)) {
        group.points.insert(model.reference_to(point), tidied(shares(model.net().position(point)?)));
    }
    Some(with_group(model, feature, group))
}

pub fn with_mobility(model: &Model, feature: FeatureId, mobility: Mobility) -> Option<Amendment> {
    Some(with_group(model, feature, Group { mobility, ..group_of(model, feature)? }))
}

pub fn group_of(model: &Model, feature: FeatureId) -> Option<Group> {
    if let Entry::Feature(feature) = model.entry(feature) { feature.frame } else { None }
}

fn with_group(model: &Model, feature: FeatureId, group: Group) -> Amendment {
    let mut amendment = Amendment::new(format!("Change the group {}", model.path(feature)));
    amendment.frame(&model.reference(feature), Some(group));
    amendment
}
