//! A model's items as they are now, for showing and reporting.

use nalgebra::{Point2, Point3};

use super::Model;
use super::build::{evaluate, spline_path};
use super::index::{ConstraintId, FeatureId, GeometryId, Id, ParamId, SolidId};
use super::lookup::SKETCH_PARTS;
use super::number::readable;
use super::scene::{Color, Constraint, Expression, Material, Parameter};
use crate::solid::Body;
use crate::solver::{Cause, Frame, Item, Pose, Thing};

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

/// A sketch.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct SketchView {
    /// The feature that says what it is on.
    pub feature: FeatureId,
    /// What it is on.
    pub plane: Thing,
    /// Where that is now.
    pub frame: Frame,
    /// Its built-in origin.
    pub origin: Thing,
    /// Its built-in axes.
    pub axes: [Thing; 2],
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
    display: (f64, &'a str),
}

impl<'a> ParameterView<'a> {
    /// Its value with its unit, [as on display](Model::display_in).
    pub fn readable(&self) -> String {
        let (value, unit) = self.displayed(self.value);
        readable(value, unit)
    }

    /// A value of it in the unit on display, and that unit.
    pub fn displayed(&self, value: f64) -> (f64, &'a str) {
        (value * self.display.0, self.display.1)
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
    /// Whether it is a curve that is kept out of profiles.
    pub is_construction: bool,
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
    /// It is suppressed, or names something that is.
    Suppressed,
    /// It is soft, and cannot hold at present.
    Dropped,
    /// Its condition is false at present.
    Waiting,
    /// It is part of a conflict.
    InConflict,
    /// It is a check, and false at present.
    Failing,
}

/// A solid.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct SolidView<'a> {
    /// Its shape, or why it has none.
    pub body: Result<&'a Body, &'a str>,
    /// For each face, the planes that it lies in and the curves that sweep it. The first is dragged to move it.
    pub handles: &'a [Vec<Thing>],
    /// Whether another solid is made from it and is shown in its place, or it is suppressed.
    pub is_used_up: bool,
    /// The solids that it is made from.
    pub operands: &'a [SolidId],
    /// How it looks. What it does not say comes from the first solid that it is made from.
    pub material: Material,
    /// Whether a check of its feature fails.
    pub is_failing: bool,
    /// The model's version when its shape last changed.
    pub version: u64,
}

impl SolidView<'_> {
    /// The colour that it is shown in.
    pub fn color(&self) -> Color {
        const PLASTER: Color = Color([0xc9, 0xcd, 0xd4]);
        const ALARM: Color = Color([0xe0, 0x24, 0x24]);
        if self.is_failing { ALARM } else { self.material.color.unwrap_or(PLASTER) }
    }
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

    /// How many millimetres that unit is.
    pub fn unit_in_millimetres(&self) -> f64 {
        crate::expr::millimetres(self.unit(), "mm").expect("a scene's unit is a length")
    }

    fn existing<T: Copy + Into<Id>>(&self, count: usize, id: fn(usize) -> T) -> impl Iterator<Item = T> + use<T> {
        let void = self.index.void.clone();
        (0..count).map(id).filter(move |&id| !void.contains(&id.into()))
    }

    /// All features, each before those inside it.
    pub fn features(&self) -> impl Iterator<Item = FeatureId> + use<> {
        self.existing(self.index.features.len(), FeatureId)
    }

    /// All parameters, in written order.
    pub fn parameters(&self) -> impl Iterator<Item = ParamId> + use<> {
        self.existing(self.index.params.len(), ParamId)
    }

    /// All geometry, in written order.
    pub fn geometries(&self) -> impl Iterator<Item = GeometryId> + use<> {
        self.existing(self.index.geometry.len(), GeometryId)
    }

    /// All constraints, in written order.
    pub fn constraints(&self) -> impl Iterator<Item = ConstraintId> + use<> {
        self.existing(self.index.constraints.len(), ConstraintId)
    }

    /// All solids, in written order.
    pub fn solids(&self) -> impl Iterator<Item = SolidId> + use<> {
        self.existing(self.index.solids.len(), SolidId)
    }

    /// Whether an item, or a feature around it, is kept out of the view.
    pub fn is_hidden(&self, id: impl Into<Id>) -> bool {
        !self.index.hidden.is_empty() && self.index.with_owners(id.into()).any(|id| self.index.hidden.contains(&id))
    }

    /// Whether the model does without an item, or without a feature around it.
    pub fn is_suppressed(&self, id: impl Into<Id>) -> bool {
        self.index.is_suppressed(id.into())
    }

    /// The points of a feature's group, in written order.
    pub fn members(&self, feature: FeatureId) -> Vec<Thing> {
        let groups = self.bindings.groups.iter().filter(|group| group.feature == feature);
        groups.flat_map(|group| &group.points).map(|&(point, _)| point).collect()
    }

    /// The eight corners of the frame of a feature's group, where the bits of the index are the coordinates.
    pub fn frame_corners(&self, feature: FeatureId) -> Option<[Point3<f64>; 8]> {
        let group = self.bindings.groups.iter().find(|group| group.feature == feature)?;
        let onto =
            |place, (axis, sides): (usize, &[Thing; 2]), at: usize| self.net.pose(sides[at >> axis & 1]).nearest(place);
        Some(std::array::from_fn(|at| {
            group.sides.iter().enumerate().fold(Point3::origin(), |place, it| onto(place, it, at))
        }))
    }

    /// One feature.
    pub fn feature(&self, id: FeatureId) -> FeatureView {
        let node = &self.index.features[id.0];
        let items = self.index.contents(id).skip(node.all_params().count());
        let is_stiff = self.is_stiff(id);
        FeatureView { parent: self.index.parent(id), params: self.by_priority(id), items: items.collect(), is_stiff }
    }

    /// One parameter.
    pub fn parameter(&self, id: ParamId) -> ParameterView<'_> {
        let (bound, written) = (&self.bindings.params[id.0], self.index.param(&self.scene, id));
        let end = |text: &Option<Expression>| {
            Some(evaluate(&self.index, &self.bindings, &self.net, id, text.as_ref()?).ok()? / bound.size)
        };
        ParameterView {
            display: self.display_of(id),
            value: self.shown(id, self.readings.get(&id).copied().unwrap_or(self.net.value(bound.scalar))),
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
        let is_construction = self.index.shape(&self.scene, id).is_construction();
        GeometryView { thing, pose: self.net.pose(thing), is_fixed: self.net.is_fixed(thing), is_construction }
    }

    /// One constraint.
    pub fn constraint(&self, id: ConstraintId) -> ConstraintView<'_> {
        let (relations, written) = (&self.bindings.relations[id.0], self.index.constraint(&self.scene, id));
        let is_guilty = |&relation| {
            self.conflicts
                .iter()
                .flatten()
                .any(|cause| [Cause::Relation(relation), Cause::Toggling(relation)].contains(cause))
        };
        let state = match written {
            Constraint::Off(_) => State::Off,
            _ if self.index.is_idle(&self.scene, id) => State::Suppressed,
            Constraint::Check(_) if self.is_failing(id) => State::Failing,
            Constraint::Check(_) => State::Holding,
            _ if relations.iter().any(is_guilty) => State::InConflict,
            _ if relations.iter().any(|&relation| self.net.counts(relation)) => State::Holding,
            Constraint::While(..) => State::Waiting,
            _ => State::Dropped,
        };
        ConstraintView { state, written }
    }

    /// Where a dimension's label has been put, if it has.
    pub fn label(&self, id: ConstraintId) -> Option<[f64; 2]> {
        self.index.layers(&self.scene, self.owner(id)).find_map(|layer| layer.labels.get(self.name(id))).copied()
    }

    /// One solid.
    pub fn solid(&self, id: SolidId) -> SolidView<'_> {
        let (built, bound) = (&self.bodies[id.0], &self.bindings.solids[id.0]);
        SolidView {
            body: built.body.as_ref().map_err(String::as_str),
            handles: &built.handles,
            is_used_up: bound.is_used_up,
            operands: bound.recipe.operands(),
            material: self.bindings.material(&self.scene, &self.index, id),
            is_failing: !self.bindings.checks.is_empty()
                && self.index.features[self.owner(id).0]
                    .constraints
                    .clone()
                    .any(|at| self.is_failing(ConstraintId(at))),
            version: built.version,
        }
    }

    /// The features whose curves a solid is swept from.
    pub fn profiles(&self, id: SolidId) -> impl Iterator<Item = FeatureId> + '_ {
        self.bindings.solids[id.0].recipe.profiles().iter().map(|profile| profile.feature)
    }

    /// A solid and all that it is made from, each once.
    pub fn ancestry(&self, id: SolidId) -> Vec<SolidId> {
        let (mut all, mut done) = (indexmap::IndexSet::from([id]), 0);
        while let Some(&next) = all.get_index(done) {
            all.extend(self.bindings.solids[next.0].recipe.operands());
            done += 1;
        }
        all.into_iter().collect()
    }

    /// The sketch that a feature draws in, if it does.
    pub fn sketch(&self, id: FeatureId) -> Option<SketchView> {
        let feature = self.index.features[id.0].sketch?;
        let [origin, x_axis, y_axis] = SKETCH_PARTS.map(|(_, part)| self.bindings.sketch_parts[&(feature, part)]);
        let plane = self.net.sketch_of(origin)?;
        Some(SketchView { feature, plane, frame: self.net.frame(plane)?, origin, axes: [x_axis, y_axis] })
    }

    /// Places in space along a spline. Other things have none.
    pub fn spline(&self, thing: Thing) -> Vec<Point3<f64>> {
        let frame = self.net.sketch_of(thing).and_then(|plane| self.net.frame(plane));
        let lifted = |at: Point2<f64>| Some(frame?.to_world(at.coords.push(0.0).into()));
        spline_path(&self.net, thing).into_iter().filter_map(lifted).collect()
    }

    /// The geometry and faces that an item names, in the order in which it does.
    pub fn things_named(&self, id: impl Into<Id>) -> impl Iterator<Item = Thing> + '_ {
        let named = self.bindings.named.get(&id.into()).into_iter().flatten();
        named.filter_map(|item| if let Item::Thing(thing) = item { Some(*thing) } else { None })
    }

    /// The items that a piece of geometry, a constraint or a solid names.
    pub fn operands(&self, id: impl Into<Id>) -> impl Iterator<Item = Id> + '_ {
        self.bindings.named.get(&id.into()).into_iter().flatten().filter_map(|&item| self.id_of(item))
    }

    /// What the gesture under way, the last edit, or else loading did to the parameters.
    pub fn changes(&self) -> Vec<Change> {
        let (before, set) = &self.baseline;
        let changes = self.parameters().map(|id| (id, before[id.0])).filter_map(|(id, from)| {
            let (bound, to) = (&self.bindings.params[id.0], self.net.value(self.bindings.params[id.0].scalar));
            let reason = match bound.is_measure {
                _ if *set == Some(id) => Reason::Set,
                true => Reason::Followed,
                false => Reason::GaveWay,
            };
            bound.differs(from, to).then(|| Change { id, from: self.shown(id, from), to: self.shown(id, to), reason })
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
