//! Writes the net's values into the scene, and touches only what has changed.

use indexmap::IndexMap;
use nalgebra::{Point3, Vector3};

use super::build::Bindings;
use super::index::{FeatureId, GeometryId, Id, Index, ParamId};
use super::lookup::Target;
use super::number::{exact, tidy};
use super::patch::Patch;
use super::scene::{Expression, Geometry, Parameter, Reference, Scene};
use super::{Error, Model};
use crate::expr::Unit;
use crate::solver::{Frame, Pose, is_in_range};

/// The share of a value that rounding may have cost. Dropping it keeps well within the solver's tolerance.
const NOISE: f64 = 2e-14;

impl Model {
    /// Refuses a state that could not be opened again.
    pub(super) fn expect_storable(&self) -> Result<(), Error> {
        let is_lost = |id: &GeometryId| match self.net.local_pose(self.bindings.things[id.0]) {
            Pose::Point(at) | Pose::Line { through: at, .. } | Pose::Plane(Frame { origin: at, .. }) => {
                !is_in_range(at)
            }
            _ => false,
        };
        self.geometries().find(is_lost).map_or(Ok(()), |id| {
            let reason = format!("{} would be too far away to be stored", self.path(id));
            Err(Error::Refused { reason, culprits: Vec::new() })
        })
    }

    /// Gives the patches that undo it.
    pub(super) fn store(&mut self) -> Vec<Patch> {
        let mut patches = self.store_written();
        patches.extend(self.store_overrides());
        patches
    }

    /// Stores the items that the scene has already.
    pub(super) fn store_written(&mut self) -> Vec<Patch> {
        let mut patches = Vec::new();
        for id in (0..self.index.params.len()).map(ParamId) {
            if self.index.is_written(id) && !self.is_retired(id) {
                self.changed_param(id).into_iter().for_each(|param| self.store_param(id, param, &mut patches));
            }
        }
        for id in self.geometries() {
            let written = Some(self.index.shape(&self.scene, id)).filter(|_| self.index.is_written(id));
            written
                .and_then(|it| self.changed_geometry(id, it))
                .into_iter()
                .for_each(|it| self.overwrite(id.into(), it.into(), &mut patches));
        }
        for at in 0..self.bindings.groups.len() {
            let group = &self.bindings.groups[at];
            let written = self.index.group(&self.scene, group.feature);
            let mut frame = written.cloned();
            for (at, (_, shares)) in frame.iter_mut().flat_map(|it| it.points.values_mut()).zip(&group.points) {
                shift(at, shares.map(|share| self.net.value(share)).into());
            }
            if frame.as_ref() != written {
                patches.extend(self.rewrite_shell(group.feature, |shell| shell.frame = frame));
            }
        }
        if let Some(came_from) =
            (!patches.is_empty()).then(|| self.came_from()).filter(|it| *it != self.scene.came_from)
        {
            patches.push(Patch::CameFrom(std::mem::replace(&mut self.scene.came_from, came_from)));
        }
        patches
    }

    /// The arguments of a pending instance are out of sight, but still count.
    fn is_retired(&self, id: ParamId) -> bool {
        let owner = self.owner(id);
        let is_last =
            self.index.features[self.owner(owner).0].members.last() == Some(&owner) && self.exists(self.owner(owner));
        !(self.exists(id) || is_last && self.index.features[owner.0].args.contains(&id.0))
    }

    /// A parameter as it should be written now, if it is not.
    pub(super) fn changed_param(&self, id: ParamId) -> Option<Parameter> {
        let (written, bound) = (self.index.param(&self.scene, id), &self.bindings.params[id.0]);
        let (value, fixed) = (self.net.value(bound.scalar), self.net.is_fixed(bound.scalar) && written.reads.is_none());
        let has_moved = bound.stored.is_some_and(|stored| (value - stored).abs() > NOISE * stored.abs());
        let mut param = (has_moved || fixed != written.fixed).then(|| Parameter { fixed, ..written.clone() })?;
        if let Some(stored) = bound.stored.filter(|_| has_moved || self.index.given(id).is_some()) {
            let noise = 5.0 * noise(value, value.abs(), stored.abs());
            param.value = with_unit(tidy(value / bound.size, noise / bound.size), &bound.unit);
        }
        Some(param).filter(|param| param != written || self.index.given(id).is_some())
    }

    pub(super) fn store_param(&mut self, id: ParamId, param: Parameter, patches: &mut Vec<Patch>) {
        let bound = &mut self.bindings.params[id.0];
        bound.stored = bound.stored.map(|_| self.net.value(bound.scalar));
        self.overwrite(id.into(), param.into(), patches);
    }

    /// The same for geometry, given how it is written.
    pub(super) fn changed_geometry(&self, id: GeometryId, written: &Geometry) -> Option<Geometry> {
        let thing = self.bindings.things[id.0];
        let geometry =
            written.fixed().map(|_| moved(written.clone(), self.net.local_pose(thing), self.net.is_fixed(thing)));
        geometry.filter(|geometry| geometry != written)
    }

    fn came_from(&self) -> IndexMap<Reference, Vec<f64>> {
        let Some(before) = self.net.moment_before() else { return IndexMap::new() };
        let params = self.parameters().filter(|&id| self.index.is_lasting(id.into())).filter_map(|id| {
            let (param, entry) = (&self.bindings.params[id.0], self.index.entry(id));
            let value = before.value(param.scalar);
            (param.stored.is_some() && value != self.net.value(param.scalar)).then(|| (entry, vec![value / param.size]))
        });
        let points = self.geometries().filter(|&id| self.index.is_lasting(id.into())).filter_map(|id| {
            let (thing, entry) = (self.bindings.things[id.0], self.index.entry(id));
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
            (Ok(Target::Item(id)), _) if !index.is_written(id) => {}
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
