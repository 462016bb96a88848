//! Writes the net's values into the scene, and touches only what has changed.

use indexmap::IndexMap;
use nalgebra::{Point3, Vector3};

use super::Model;
use super::build::Bindings;
use super::index::{FeatureId, GeometryId, Id, Index, ParamId};
use super::lookup::Target;
use super::number::{exact, tidy};
use super::patch::Patch;
use super::scene::{Expression, Feature, Geometry, Parameter, Reference, Scene};
use crate::expr::Unit;
use crate::solver::{Frame, Pose};

/// The share of a value that rounding may have cost. Dropping it keeps well within the solver's tolerance.
const NOISE: f64 = 2e-14;

impl Model {
    /// Gives the patches that undo it.
    pub(super) fn store(&mut self) -> Vec<Patch> {
        let mut patches = Vec::new();
        for (id, bound) in self.bindings.params.iter_mut().enumerate().map(|(at, bound)| (ParamId(at), bound)) {
            let (written, value) = (self.index.param(&self.scene, id), self.net.value(bound.scalar));
            let fixed = self.net.is_fixed(bound.scalar) && written.reads.is_none();
            let mut param = Parameter { fixed, ..written.clone() };
            if let Some(stored) = bound.stored.filter(|stored| (value - stored).abs() > NOISE * stored.abs()) {
                let noise = 5.0 * noise(value, value.abs(), stored.abs());
                (param.value, bound.stored) =
                    (with_unit(tidy(value / bound.size, noise / bound.size), &bound.unit), Some(value));
            }
            patches.extend((param != *written).then_some(Patch::Param(id, param)));
        }
        for (id, &thing) in self.bindings.things.iter().enumerate().map(|(at, thing)| (GeometryId(at), thing)) {
            let written = self.index.shape(&self.scene, id);
            let geometry =
                written.fixed().map(|_| moved(written.clone(), self.net.local_pose(thing), self.net.is_fixed(thing)));
            patches
                .extend(geometry.filter(|geometry| geometry != written).map(|geometry| Patch::Geometry(id, geometry)));
        }
        for group in &self.bindings.groups {
            let written = self.index.feature(&self.scene, group.feature);
            let mut frame = written.frame.clone();
            for (at, (_, shares)) in frame.iter_mut().flat_map(|it| it.points.values_mut()).zip(&group.points) {
                shift(at, shares.map(|share| self.net.value(share)).into());
            }
            let shell = (frame != written.frame).then(|| Box::new(Feature { frame, ..written.shell() }));
            patches.extend(shell.map(|shell| Patch::Shell(self.reference(group.feature), shell)));
        }
        let came_from = (!patches.is_empty()).then(|| self.came_from());
        patches.extend(came_from.filter(|came_from| *came_from != self.scene.came_from).map(Patch::CameFrom));
        patches.iter_mut().for_each(|patch| patch.swap(&mut self.scene, &self.index));
        patches
    }

    fn came_from(&self) -> IndexMap<Reference, Vec<f64>> {
        let Some(before) = self.net.moment_before() else { return IndexMap::new() };
        let params = self.bindings.params.iter().zip(&self.index.params).filter_map(|(param, entry)| {
            let value = before.value(param.scalar);
            (param.stored.is_some() && value != self.net.value(param.scalar)).then(|| (entry, vec![value / param.size]))
        });
        let points = self.bindings.things.iter().zip(&self.index.geometry).filter_map(|(&thing, entry)| {
            let pose @ Pose::Point(at) = before.local_pose(thing) else { return None };
            let count = if self.net.sketch_of(thing).is_some() { 2 } else { 3 };
            (pose != self.net.local_pose(thing)).then(|| (entry, at.coords.as_slice()[..count].to_vec()))
        });
        params.chain(points).map(|(entry, values)| (entry.path.as_str().into(), values)).collect()
    }
}

/// The scene as it was a moment before it came to rest. Entries that name nothing are only a lost hint.
pub fn moment_before(scene: &Scene, index: &Index, bindings: &Bindings) -> Scene {
    let mut before = scene.clone();
    for (path, values) in &scene.came_from {
        match (index.look_up(FeatureId::ROOT, path.as_str()), &values[..]) {
            (Ok(Target::Item(Id::Param(id))), &[value]) if bindings.params[id.0].stored.is_some() => {
                index.param_mut(&mut before, id).value = with_unit(value, &bindings.params[id.0].unit);
            }
            (Ok(Target::Item(Id::Geometry(id))), values) => match (index.shape_mut(&mut before, id), values) {
                (Geometry::Point { at, .. }, &[x, y, z]) => *at = [x, y, z],
                (Geometry::Point2 { at, .. }, &[x, y]) => *at = [x, y],
                _ => {}
            },
            _ => {}
        }
    }
    before
}

fn with_unit(value: f64, unit: &Unit) -> Expression {
    format!("{} {}", exact(value), unit.symbol()).trim_end().into()
}

fn moved(mut geometry: Geometry, pose: Pose, is_fixed: bool) -> Geometry {
    match (&mut geometry, pose) {
        (Geometry::Point { at, .. }, Pose::Point(now)) => shift(at, now),
        (Geometry::Point2 { at, .. }, Pose::Point(now)) => shift(at, now),
        (Geometry::Direction { along, .. }, Pose::Direction(now)) => turn(along, now),
        (Geometry::Line { through, along, .. }, Pose::Line { through: place, along: direction }) => {
            shift(through, place);
            turn(along, direction);
        }
        (Geometry::Line2 { through, along, .. }, Pose::Line { through: place, along: direction }) => {
            shift(through, place);
            turn(along, direction);
        }
        (Geometry::Plane { through, normal, x_axis, .. }, Pose::Plane(frame)) => {
            let before = *normal;
            shift(through, frame.origin);
            turn(normal, frame.normal);
            let is_level = (Frame::level_axis(Vector3::from(*normal).normalize()) - frame.x_axis).norm() < 1e-12;
            if *normal != before && (x_axis.is_some() || !is_level) {
                turn(x_axis.get_or_insert_default(), frame.x_axis);
            }
        }
        _ => {}
    }
    geometry.set_fixed(is_fixed);
    geometry
}

/// How much of a value is rounding: a share of the present size, or all of it if it is a zero reached from afar.
fn noise(value: f64, size: f64, former_size: f64) -> f64 {
    NOISE * if value.abs() <= NOISE * former_size { size.max(former_size) } else { size }
}

fn shift(written: &mut [f64], now: Point3<f64>) {
    let (size, former_size) = (now.coords.amax(), written.iter().fold(0.0, |most: f64, value| most.max(value.abs())));
    for (value, &now) in
        written.iter_mut().zip(now.iter()).filter(|(value, now)| (**value - **now).abs() > NOISE * size)
    {
        *value = tidy(now, noise(now, size, former_size));
    }
}

fn turn(written: &mut [f64], now: Vector3<f64>) {
    let length = written.iter().map(|value| value * value).sum::<f64>().sqrt();
    if !written.iter().zip(now.iter()).all(|(value, now)| (value / length - now).abs() <= NOISE) {
        written.iter_mut().zip(now.iter()).for_each(|(value, &now)| *value = tidy(now, 0.1 * NOISE));
    }
}
