//! Parameters, their limits, and the order of their priorities.

use foldhash::HashSet;

use super::formula::{Bound, NO_VALUE, unit_hint};
use super::{BoundParam, Builder, Purpose};
use crate::expr::{Dimension, Expected, Scope, Syntax, Unit};
use crate::model::error::{Fault, quoted};
use crate::model::index::{FeatureId, Id, ParamId};
use crate::model::scene::{Expression, Section};
use crate::solver::{Net, Quantity, Relation};

/// A parameter's unit and value, and whether that comes from others.
type Declared = (Unit, f64, bool);

impl<'a> Builder<'a> {
    pub(super) fn add_params(&mut self) -> Result<(), Fault> {
        for (at, (unit, value, is_formula)) in (self.old.params..).zip(self.declare_params()?) {
            let (param, size) = (self.index.param(self.scene, ParamId(at)), unit.size(&self.bindings.unit));
            let quantity = match unit.dimension() {
                Dimension::LENGTH => Quantity::Length,
                _ if unit.is_angle() => Quantity::Angle,
                _ => Quantity::Other(size),
            };
            let is_read = param.reads.is_some();
            let is_measure = param.measure || is_formula || is_read;
            let add = if is_measure && !is_read { Net::measure } else { Net::parameter };
            let scalar = add(self.net, value, quantity);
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
        (self.old.params..self.index.params.len()).try_for_each(|at| self.tie_param(ParamId(at)))?;
        self.filled().try_for_each(|id| self.check_priority(id))
    }

    /// Works out units and values, each after those that its formula names.
    fn declare_params(&self) -> Result<Vec<Declared>, Fault> {
        let (first, count) = (self.old.params, self.index.params.len() - self.old.params);
        let (mut declared, mut is_begun): (Vec<Option<Declared>>, _) = (vec![None; count], vec![false; count]);
        let mut stack: Vec<usize> = (0..count).rev().collect();
        while let Some(at) = stack.pop() {
            if declared[at].is_some() {
                continue;
            }
            let id = ParamId(first + at);
            let (scope, text) = self.value_text(id);
            let fault = |cause: String| self.value_fault(id, cause);
            let syntax = Syntax::parse(text.as_str()).map_err(|error| fault(error.to_string()))?;
            let named = syntax.names().into_iter().map(|name| self.index.look_up_param(scope, name));
            let named: Vec<ParamId> = named.collect::<Result<_, _>>().map_err(fault)?;
            let known = |other: &ParamId| match self.bindings.params.get(other.0) {
                Some(old) => Some((&old.unit, self.net.value(old.scalar))),
                None => declared[other.0 - first].as_ref().map(|(unit, value, _)| (unit, *value)),
            };
            match named.iter().map(known).collect::<Option<(Vec<_>, Vec<_>)>>() {
                Some((units, values)) => {
                    declared[at] = Some(self.declare(id, &syntax, &units, &values).map_err(fault)?)
                }
                None if std::mem::replace(&mut is_begun[at], true) => {
                    return Err(fault(
                        "its value depends on itself; give it a number, and state the rest as an Equation".into(),
                    ));
                }
                None => stack.extend([at].into_iter().chain(named.iter().filter_map(|it| it.0.checked_sub(first)))),
            }
        }
        Ok(declared.into_iter().flatten().collect())
    }

    /// That of an argument is read from where it is given.
    fn value_text(&self, id: ParamId) -> (FeatureId, &'a Expression) {
        let own = || (self.index.entry(id).owner, &self.index.param(self.scene, id).value);
        self.index.given(id).map_or_else(own, |(given, _)| (given.scope, &given.text))
    }

    fn value_fault(&self, id: ParamId, cause: String) -> Fault {
        match self.index.given(id) {
            Some(_) => self.argument_fault(self.index.entry(id).owner, self.index.name(id), cause),
            None => self.index.fault(id, Some(self.value_text(id).1.as_str()), cause),
        }
    }

    fn declare(&self, id: ParamId, syntax: &Syntax, units: &[&Unit], values: &[f64]) -> Result<Declared, String> {
        let (length, given) = (&self.bindings.unit, self.index.given(id));
        let scope = Scope { length, bare: self.index.unit_of(id).unwrap_or(length), variables: units };
        let unit = match given {
            Some(_) => self.unit_of_value(&self.index.param(self.scene, id).value)?,
            None => syntax.unit(&scope).map_err(|error| error.to_string())?,
        };
        let value =
            syntax.compile(&scope, Expected::Parameter(&unit)).map_err(|error| error.to_string())?.value(values);
        let is_formula = given.map_or(!values.is_empty(), |(_, is_formula)| is_formula);
        if value.is_finite() { Ok((unit, value, is_formula)) } else { Err(NO_VALUE.to_owned()) }
    }

    /// That of what a template has for an argument.
    pub(super) fn unit_of_value(&self, text: &Expression) -> Result<Unit, String> {
        let scope = Scope { length: &self.bindings.unit, bare: &self.bindings.unit, variables: &[] };
        Syntax::parse(text.as_str())
            .and_then(|syntax| syntax.unit(&scope))
            .map_err(|_| format!("the template must have a number for it, and not {}", quoted(text.as_str())))
    }

    fn tie_param(&mut self, id: ParamId) -> Result<(), Fault> {
        let (param, BoundParam { scalar, unit, stored, .. }) =
            (self.index.param(self.scene, id), self.bindings.params[id.0].clone());
        let formula = |builder: &Self, text| builder.formula(id.into(), text, Expected::Parameter(&unit));
        if stored.is_none() {
            let (scope, text) = self.value_text(id);
            let value = self.formula_in(scope, id.into(), text, Expected::Parameter(&unit));
            let value = value.map_err(|cause| self.value_fault(id, cause))?;
            self.note_named(id.into(), value.scalars.clone());
            let Bound { formula, scalars } = value.taken_from(scalar);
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
            let (sign, side) = if purpose == Purpose::Min(id) { (1.0, "least") } else { (-1.0, "most") };
            let is_beyond = |(given, end): (f64, f64)| sign * (end - given) > 1e-9 * end.abs();
            if self.index.given(id).is_some() && stored.zip(end.formula.as_constant()).is_some_and(is_beyond) {
                return Err(self.value_fault(id, format!("it must be at {side} {text}")));
            }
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
        let mut seen = HashSet::default();
        for name in self.index.priority(self.scene, feature) {
            let cause = match self.index.features[feature.0].names.get(name) {
                None if self.index.alias(feature, name.as_str()).is_some() => continue,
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
