//! Parameters, their limits, and the order of their priorities.

use std::collections::HashSet;

use super::formula::{Bound, NO_VALUE, unit_hint};
use super::{BoundParam, Builder, Purpose};
use crate::expr::{Dimension, Expected, Scope, Syntax, Unit};
use crate::model::error::{Fault, quoted};
use crate::model::index::{FeatureId, Id, ParamId};
use crate::model::scene::Section;
use crate::solver::{Net, Quantity, Relation};

/// A parameter's unit and value, and whether that comes from others.
type Declared = (Unit, f64, bool);

impl Builder<'_> {
    pub(super) fn add_params(&mut self) -> Result<(), Fault> {
        for (at, (unit, value, is_formula)) in self.declare_params()?.into_iter().enumerate() {
            let (param, size) = (self.index.param(self.scene, ParamId(at)), unit.size(&self.bindings.unit));
            let quantity = match unit.dimension() {
                Dimension::LENGTH => Quantity::Length,
                _ if unit.is_angle() => Quantity::Angle,
                _ => Quantity::Other(size),
            };
            let is_read = param.reads.is_some();
            let is_measure = param.measure || is_formula || is_read;
            let add = if is_measure && !is_read { Net::measure } else { Net::parameter };
            let scalar = add(&mut self.net, value, quantity);
            self.net.fix(scalar, param.fixed || is_read);
            self.bindings.ids.insert(scalar.into(), ParamId(at).into());
            self.bindings.params.push(BoundParam {
                scalar,
                unit,
                size,
                stored: (!is_formula).then_some(value),
                is_measure,
            });
        }
        (0..self.index.params.len()).try_for_each(|at| self.tie_param(ParamId(at)))?;
        (0..self.index.features.len()).try_for_each(|at| self.check_priority(FeatureId(at)))
    }

    /// Works out units and values, each after those that its formula names.
    fn declare_params(&self) -> Result<Vec<Declared>, Fault> {
        let count = self.index.params.len();
        let (mut declared, mut is_begun): (Vec<Option<Declared>>, _) = (vec![None; count], vec![false; count]);
        let mut stack: Vec<ParamId> = (0..count).rev().map(ParamId).collect();
        while let Some(id) = stack.pop() {
            if declared[id.0].is_some() {
                continue;
            }
            let text = &self.index.param(self.scene, id).value;
            let fault = |cause: String| self.index.fault(id, Some(text.as_str()), cause);
            let syntax = self.parse(id, text)?;
            let named =
                syntax.names().into_iter().map(|name| self.index.look_up_param(self.index.entry(id).owner, name));
            let named: Vec<ParamId> = named.collect::<Result<_, _>>().map_err(fault)?;
            match named.iter().map(|other| declared[other.0].as_ref()).collect::<Option<Vec<_>>>() {
                Some(inputs) => declared[id.0] = Some(self.declare(&syntax, &inputs).map_err(fault)?),
                None if std::mem::replace(&mut is_begun[id.0], true) => {
                    return Err(fault(
                        "its value depends on itself; give it a number, and state the rest as an Equation".into(),
                    ));
                }
                None => stack.extend([id].into_iter().chain(named)),
            }
        }
        Ok(declared.into_iter().flatten().collect())
    }

    fn declare(&self, syntax: &Syntax, inputs: &[&Declared]) -> Result<Declared, String> {
        let (units, values): (Vec<&Unit>, Vec<f64>) = inputs.iter().map(|(unit, value, _)| (unit, *value)).unzip();
        let scope = Scope { length: &self.bindings.unit, variables: &units };
        let unit = syntax.unit(&scope).map_err(|error| error.to_string())?;
        let value =
            syntax.compile(&scope, Expected::Parameter(&unit)).map_err(|error| error.to_string())?.value(&values);
        if value.is_finite() { Ok((unit, value, !inputs.is_empty())) } else { Err(NO_VALUE.to_owned()) }
    }

    fn tie_param(&mut self, id: ParamId) -> Result<(), Fault> {
        let (param, BoundParam { scalar, unit, stored, .. }) =
            (self.index.param(self.scene, id), self.bindings.params[id.0].clone());
        let formula = |builder: &Self, text| builder.formula(id.into(), text, Expected::Parameter(&unit));
        if stored.is_none() {
            let Bound { formula, scalars } = formula(self, &param.value)?.taken_from(scalar);
            self.relate(Purpose::Item(id.into()), Relation::Equation(formula, scalars))?;
        }
        let mut ends = Vec::new();
        for (text, purpose) in [(&param.min, Purpose::Min(id)), (&param.max, Purpose::Max(id))] {
            let Some(text) = text else { continue };
            let end = formula(self, text).map_err(|mut fault| {
                fault.cause += if purpose == Purpose::Min(id) { " in its min" } else { " in its max" };
                fault.cause.extend((unit == Unit::NONE).then(|| unit_hint(self.index.name(id), &self.bindings.unit)));
                fault
            })?;
            ends.extend(end.formula.as_constant());
            let Bound { formula, scalars } = end.taken_from(scalar);
            self.relate(
                purpose,
                Relation::Limit(if purpose == Purpose::Min(id) { formula } else { -formula }, scalars),
            )?;
        }
        if matches!(ends[..], [min, max] if min > max) {
            return Err(self.index.fault(id, None, "its min is above its max"));
        }
        if let Some(text) = &param.prefer {
            let preferred = formula(self, text)?.formula.as_constant();
            let preferred = preferred
                .ok_or_else(|| self.index.fault(id, Some(text.as_str()), "a preferred value cannot name parameters"))?;
            self.net.prefer(scalar, preferred);
        }
        Ok(())
    }

    fn check_priority(&self, feature: FeatureId) -> Result<(), Fault> {
        let mut seen = HashSet::new();
        for name in &self.index.feature(self.scene, feature).priority {
            let cause = match self.index.features[feature.0].names.get(name) {
                Some(Id::Param(_)) if seen.insert(name) => continue,
                Some(Id::Param(_)) => format!("{} is listed twice", quoted(name.as_str())),
                _ => match self.index.look_up_param(feature, name.as_str()) {
                    Ok(_) => format!("{} belongs to another feature", quoted(name.as_str())),
                    Err(cause) => cause,
                },
            };
            let site = Box::new(self.index.site(feature, Section::Priority, Some(name.as_str())));
            return Err(Fault { site, cause: format!("priority: {cause}") });
        }
        Ok(())
    }
}
