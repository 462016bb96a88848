//! The arguments, counts and conditions of instances.

use super::formula::bind_statement;
use super::{Bound, Builder};
use crate::expr::{Comparison, Expected};
use crate::model::error::{Fault, quoted};
use crate::model::index::{FeatureId, Given, Id, Instance, Role};
use crate::model::lookup::Target;
use crate::model::scene::{Argument, Condition, Section, split_sign};
use crate::solver::{Item, Net, Pose, Thing};

/// The share of its values by which a condition may miss, and still hold.
const ROUNDING: f64 = 1e-9;

/// A condition on what is in the net.
#[derive(Clone, Debug)]
pub enum Test {
    /// The left side less the right.
    Holds(Bound, Comparison),
    Behind {
        thing: Thing,
        plane: Thing,
        is_turned: bool,
        margin: Bound,
    },
    Not(Box<Test>),
    All(Vec<Test>),
    Any(Vec<Test>),
}

impl Test {
    /// How far it is from failing. It holds unless that is negative.
    pub fn slack(&self, net: &Net) -> f64 {
        let slack = match self {
            Self::Holds(difference, comparison) => {
                let size = difference.scalars.iter().map(|&it| net.value(it).abs()).fold(0.0, f64::max);
                let excess = difference.value(net);
                ROUNDING * size
                    + match comparison {
                        Comparison::AtLeast => excess,
                        Comparison::AtMost => -excess,
                        Comparison::Equal => -excess.abs(),
                    }
            }
            Self::Behind { thing, plane, is_turned, margin } => {
                let place = net.position(*thing).or_else(|| Some(net.frame(*thing)?.origin)).unwrap_or_default();
                let (height, margin) = (net.frame(*plane).map_or(0.0, |it| it.to_local(place).z), margin.value(net));
                ROUNDING * (place.coords.norm() + margin.abs()) + if *is_turned { height } else { -height } - margin
            }
            Self::Not(inner) => -inner.slack(net) - f64::MIN_POSITIVE,
            Self::All(parts) => parts.iter().map(|part| part.slack(net)).fold(f64::MAX, f64::min),
            Self::Any(parts) => parts.iter().map(|part| part.slack(net)).fold(f64::MIN, f64::max),
        };
        if slack.is_nan() { f64::MIN } else { slack }
    }
}

impl<'a> Builder<'a> {
    fn new_instances(&self) -> impl Iterator<Item = (FeatureId, &'a Instance)> + use<'a> {
        let nodes = self.index.features.iter().enumerate().skip(self.old.features);
        nodes.filter_map(|(at, node)| Some((FeatureId(at), node.instance()?)))
    }

    pub(super) fn argument_fault(&self, instance: FeatureId, name: &str, cause: String) -> Fault {
        self.index.call_fault(instance, Section::With, Some(name), format!("the argument {name}: {cause}"))
    }

    /// This goes first, so that a wrong argument is not blamed on the template.
    pub(super) fn check_aliases(&mut self) -> Result<(), Fault> {
        for (id, instance) in self.new_instances() {
            for (name, Given { scope, text }) in &instance.aliases {
                let (kind, fault) =
                    (&instance.stencil.args[name], |cause| self.argument_fault(id, name.as_str(), cause));
                let target = self.index.look_up(*scope, text.as_str()).map_err(fault)?;
                let fits = match (kind, target) {
                    (Argument::Value, Target::Item(Id::Param(_))) | (Argument::Solid, Target::Item(Id::Solid(_))) => {
                        true
                    }
                    (Argument::Instance(wanted), Target::Item(Id::Feature(found))) => {
                        let wanted = format!("{}{wanted}", instance.stencil.body.home.prefix);
                        self.index.features[found.0].instance().is_some_and(|it| it.stencil.body.home.name == wanted)
                    }
                    (Argument::Value | Argument::Solid | Argument::Instance(_), _) => false,
                    (_, target) => !matches!(target, Target::Item(id) if !matches!(id, Id::Geometry(_))),
                };
                if !fits {
                    return Err(fault(format!("{} is {}, not {}", quoted(text.as_str()), target.noun(), kind.noun())));
                }
            }
        }
        Ok(())
    }

    /// A value must have the dimension that the template has for it.
    pub(super) fn check_values(&mut self) -> Result<(), Fault> {
        for (id, instance) in self.new_instances() {
            for (name, Given { scope, text }) in &instance.aliases {
                let Some(own) = instance.stencil.body.own.params.get(name) else { continue };
                let fault = |cause| self.argument_fault(id, name.as_str(), cause);
                let wanted = self.unit_of_value(&own.value).map_err(fault)?.dimension();
                let param = &self.bindings.params[self.index.look_up_param(*scope, text.as_str()).map_err(fault)?.0];
                if param.unit.dimension() != wanted {
                    return Err(fault(format!(
                        "{} is {}, not {wanted}",
                        quoted(text.as_str()),
                        param.unit.dimension()
                    )));
                }
            }
        }
        Ok(())
    }

    /// Makes the geometry that an instance is given, and sees that it is of the right kind.
    pub(super) fn check_given(&mut self, id: FeatureId, name: &str) -> Result<(), Fault> {
        let index = self.index;
        let kind = index.features[id.0].stencil().and_then(|stencil| stencil.args.get(name));
        let kind =
            kind.filter(|it| matches!(it, Argument::Point | Argument::Line | Argument::Circle | Argument::Plane));
        let Some((Given { scope, text }, kind)) = index.alias(id, name).zip(kind) else { return Ok(()) };
        let fault = |cause| index.call_fault(id, Section::With, Some(name), format!("the argument {name}: {cause}"));
        let thing = self.find(*scope, text.as_str(), fault)?;
        match self.net.pose(thing) {
            pose if Argument::of(pose).as_ref() == Some(kind) => Ok(()),
            pose => Err(fault(format!("{} is {}, not {}", quoted(text.as_str()), pose.noun(), kind.noun()))),
        }
    }

    pub(super) fn add_calls(&mut self) -> Result<(), Fault> {
        let index = self.index;
        for (id, instance) in self.new_instances() {
            instance.aliases.iter().try_for_each(|(name, _)| self.check_given(id, name.as_str()))?;
            for (_, Given { scope, text }) in &instance.aliases {
                if let Some(Target::Item(Id::Param(param))) = index.resolve(*scope, text.as_str()) {
                    self.note_named(id.into(), [Item::from(self.bindings.params[param.0].scalar)]);
                }
            }
            if let Some(condition) = &instance.when {
                let test = self.test(id, condition)?;
                self.bindings.tests.insert(id, test);
            }
        }
        for id in self.filled().filter(|id| matches!(index.features[id.0].role, Role::Row(_))) {
            if let Some(text) = index.count_text(self.scene, id) {
                let count = self.formula_in(id, id.into(), text, Expected::Number);
                let count =
                    count.map_err(|cause| index.call_fault(id, Section::Count, None, format!("count: {cause}")))?;
                self.bindings.counts.insert(id, count);
            }
        }
        Ok(())
    }

    fn test(&mut self, id: FeatureId, condition: &Condition) -> Result<Test, Fault> {
        let index = self.index;
        let fault = |cause: String| index.call_fault(id, Section::When, None, format!("when: {cause}"));
        let is_member = index.features[id.0].instance().is_some_and(|it| it.number.is_some());
        let caller = if is_member { index.entry(id).owner } else { id };
        let mut tests = |parts: &[Condition]| parts.iter().map(|part| self.test(id, part)).collect::<Result<_, _>>();
        Ok(match condition {
            Condition::All(parts) => Test::All(tests(parts)?),
            Condition::Any(parts) => Test::Any(tests(parts)?),
            Condition::Not(inner) => Test::Not(Box::new(self.test(id, inner)?)),
            Condition::Holds(text) => {
                let bound = bind_statement((index, self.bindings), (id, index.unit_of(caller)), text);
                bound.map(|(difference, comparison)| Test::Holds(difference, comparison)).map_err(fault)?
            }
            Condition::Behind(place, written, margin) => {
                let path = split_sign(written.as_str()).1;
                let (thing, plane) = (self.find(id, place.as_str(), fault)?, self.find(id, path, fault)?);
                let (Pose::Point(_) | Pose::Plane(_), Pose::Plane(_)) = (self.net.pose(thing), self.net.pose(plane))
                else {
                    return Err(fault("Behind needs a point or plane, and then a plane".into()));
                };
                let margin = self.formula_in(id, caller.into(), margin, Expected::Length).map_err(fault)?;
                Test::Behind { thing, plane, is_turned: path != written.as_str(), margin }
            }
        })
    }
}
