//! A model's items as they are now, for showing and reporting.

use super::Model;
use super::build::evaluate;
use super::index::{ConstraintId, FeatureId, GeometryId, Id, ParamId, SolidId};
use super::number::readable;
use super::scene::{Constraint, Expression, Material, Parameter};
use crate::expr::Unit;
use crate::solid::{Body, Face};
use crate::solver::{Cause, Pose, Thing};

/// A feature and what it holds.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct FeatureView {
    /// The feature around it; none for the root.
    pub parent: Option<FeatureId>,
    /// Starting with the one that keeps its value longest; measures come last.
    pub params: Vec<ParamId>,
    /// Its geometry, constraints, solids and features, in that order.
    pub items: Vec<Id>,
    /// Whether its priorities, and not the nearest geometry, decide what gives way.
    pub is_stiff: bool,
}

/// A parameter. Its numbers are in the unit that it was declared in.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct ParameterView<'a> {
    /// Its present value.
    pub value: f64,
    /// The symbol of its unit; empty for a plain number.
    pub unit: &'a str,
    /// The least it may be at present.
    pub min: Option<f64>,
    /// The most it may be at present.
    pub max: Option<f64>,
    /// Whether it only follows the model, as marked or by having a formula.
    pub is_measure: bool,
    /// Its entry in the scene.
    pub written: &'a Parameter,
}

impl ParameterView<'_> {
    /// Its value with its unit.
    pub fn readable(&self) -> String {
        readable(self.value, self.unit)
    }
}

/// A point, curve or surface.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct GeometryView {
    /// What to grab.
    pub thing: Thing,
    /// Where it is in space, in the scene's unit.
    pub pose: Pose,
    /// Whether it is fixed.
    pub is_fixed: bool,
}

/// A constraint.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct ConstraintView<'a> {
    /// Whether it holds.
    pub state: State,
    /// Its entry in the scene, which displays as a sentence.
    pub written: &'a Constraint,
}

/// Whether a constraint holds.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum State {
    /// It does.
    Holding,
    /// It is switched off.
    Off,
    /// It is soft, and cannot hold at present.
    Dropped,
    /// It is part of a conflict.
    InConflict,
}

/// A solid.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct SolidView<'a> {
    /// Its shape, or why it has none.
    pub body: Result<&'a Body, &'a str>,
    /// Whether another solid is made from it, and is shown in its place.
    pub is_used_up: bool,
    /// How it looks. What it does not say comes from the first solid that it is made from.
    pub material: Material,
    /// The model's version when its shape last changed.
    pub version: u64,
}

/// What an edit did to a parameter, in that parameter's unit.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Change {
    /// The parameter.
    pub id: ParamId,
    /// Its value before.
    pub from: f64,
    /// Its value now.
    pub to: f64,
    /// Why it changed.
    pub reason: Reason,
}

/// Why a parameter changed.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Reason {
    /// It was the one being set.
    Set,
    /// It could not keep its value.
    GaveWay,
    /// It is a measure.
    Followed,
}

impl Model {
    /// The symbol of the unit that coordinates are in.
    pub fn unit(&self) -> &str {
        self.bindings.unit.symbol()
    }

    /// All features, each before those inside it.
    pub fn features(&self) -> impl Iterator<Item = FeatureId> + use<> {
        (0..self.index.features.len()).map(FeatureId)
    }

    /// All parameters, in written order.
    pub fn parameters(&self) -> impl Iterator<Item = ParamId> + use<> {
        (0..self.index.params.len()).map(ParamId)
    }

    /// All geometry, in written order.
    pub fn geometries(&self) -> impl Iterator<Item = GeometryId> + use<> {
        (0..self.index.geometry.len()).map(GeometryId)
    }

    /// All constraints, in written order.
    pub fn constraints(&self) -> impl Iterator<Item = ConstraintId> + use<> {
        (0..self.index.constraints.len()).map(ConstraintId)
    }

    /// All solids, in written order.
    pub fn solids(&self) -> impl Iterator<Item = SolidId> + use<> {
        (0..self.index.solids.len()).map(SolidId)
    }

    /// One feature.
    pub fn feature(&self, id: FeatureId) -> FeatureView {
        let node = &self.index.features[id.0];
        let items = (node.geometry.clone().map(|at| Id::from(GeometryId(at))))
            .chain(node.constraints.clone().map(|at| ConstraintId(at).into()))
            .chain(node.solids.clone().map(|at| SolidId(at).into()))
            .chain(node.children.iter().map(|&child| child.into()));
        let is_stiff = self.index.feature(&self.scene, id).stiff;
        FeatureView { parent: self.index.parent(id), params: self.by_priority(id), items: items.collect(), is_stiff }
    }

    /// One parameter.
    pub fn parameter(&self, id: ParamId) -> ParameterView<'_> {
        let (bound, written) = (&self.bindings.params[id.0], self.index.param(&self.scene, id));
        let end = |text: &Option<Expression>| {
            Some(evaluate(&self.index, &self.bindings, &self.net, id, text.as_ref()?).ok()? / bound.size)
        };
        ParameterView {
            value: self.shown(id, self.net.value(bound.scalar)),
            unit: bound.unit.symbol(),
            min: end(&written.min),
            max: end(&written.max),
            is_measure: bound.is_measure,
            written,
        }
    }

    /// One point, curve or surface.
    pub fn geometry(&self, id: GeometryId) -> GeometryView {
        let thing = self.bindings.things[id.0];
        GeometryView { thing, pose: self.net.pose(thing), is_fixed: self.net.is_fixed(thing) }
    }

    /// One constraint.
    pub fn constraint(&self, id: ConstraintId) -> ConstraintView<'_> {
        let (relations, written) = (&self.bindings.relations[id.0], self.index.constraint(&self.scene, id));
        let is_guilty = |&relation| self.conflicts.iter().any(|set| set.contains(&Cause::Relation(relation)));
        let state = match written {
            Constraint::Off(_) => State::Off,
            _ if relations.iter().any(is_guilty) => State::InConflict,
            _ if relations.iter().any(|&relation| self.net.counts(relation)) => State::Holding,
            _ => State::Dropped,
        };
        ConstraintView { state, written }
    }

    /// One solid.
    pub fn solid(&self, id: SolidId) -> SolidView<'_> {
        let lineage =
            std::iter::successors(Some(id), |id| self.bindings.solids[id.0].recipe.operands().first().copied());
        let materials =
            lineage.filter_map(|id| self.index.feature(&self.scene, self.owner(id)).materials.get(self.name(id)));
        let material = materials.fold(Material::default(), |own, stock| Material {
            color: own.color.or(stock.color),
            opacity: own.opacity.or(stock.opacity),
            density: own.density.or(stock.density),
        });
        let (built, is_used_up) = (&self.bodies[id.0], self.bindings.solids[id.0].is_used_up);
        SolidView { body: built.body.as_ref().map_err(String::as_str), is_used_up, material, version: built.version }
    }

    /// A solid's mass in kilograms, if it has a shape and a density.
    pub fn mass(&self, id: SolidId) -> Option<f64> {
        let (solid, cubic_metre) = (self.solid(id), Unit::parse("m^3").ok()?.size(&self.bindings.unit));
        Some(solid.body.ok()?.volume() / cubic_metre * solid.material.density?)
    }

    /// The plane, or for a round face the curve, that is dragged to move a face of one of the solids.
    pub fn handle(&self, face: &Face) -> Option<Thing> {
        face.sources.iter().find_map(|source| self.bindings.handles.get(source)).copied()
    }

    /// The items that a piece of geometry, a constraint or a solid names.
    pub fn operands(&self, id: impl Into<Id>) -> impl Iterator<Item = Id> + '_ {
        self.bindings.named.get(&id.into()).into_iter().flatten().filter_map(|&item| self.id_of(item))
    }

    /// What the gesture under way, the last edit, or else loading did to the parameters.
    pub fn changes(&self) -> Vec<Change> {
        let (before, set) = &self.baseline;
        let changes = self.parameters().zip(before).filter_map(|(id, &from)| {
            let (bound, to) = (&self.bindings.params[id.0], self.net.value(self.bindings.params[id.0].scalar));
            let reason = match bound.is_measure {
                _ if *set == Some(id) => Reason::Set,
                true => Reason::Followed,
                false => Reason::GaveWay,
            };
            let has_changed = (to - from).abs() > 1e-9 * from.abs().max(1e-3 * bound.size);
            has_changed.then(|| Change { id, from: self.shown(id, from), to: self.shown(id, to), reason })
        });
        changes.collect()
    }

    /// A value of the net in a parameter's own unit, without the last digit that converting it disturbs.
    fn shown(&self, id: ParamId, value: f64) -> f64 {
        let value = value / self.bindings.params[id.0].size;
        format!("{value:.14e}")
            .parse()
            .ok()
            .filter(|short: &f64| (short - value).abs() <= 4.0 * f64::EPSILON * value.abs())
            .unwrap_or(value)
    }
}
