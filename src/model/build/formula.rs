//! Turns the expressions in a scene into formulas over the net's scalars.

use super::{Bindings, Builder, Purpose};
use crate::expr::{self, Comparison, Expected, Formula, Scope, Statement, Syntax, Unit};
use crate::model::error::Fault;
use crate::model::index::{FeatureId, Id, Index, ParamId};
use crate::model::scene::Expression;
use crate::solver::{Net, Quantity, Relation, RelationId, Scalar};

/// A formula and its variables.
#[derive(Clone, Debug)]
pub struct Bound {
    pub formula: Formula,
    pub scalars: Vec<Scalar>,
}

impl Bound {
    pub fn value(&self, net: &Net) -> f64 {
        self.formula.value(&self.scalars.iter().map(|&scalar| net.value(scalar)).collect::<Vec<_>>())
    }

    /// A scalar less this formula.
    pub fn taken_from(mut self, scalar: Scalar) -> Self {
        let variable = Formula::variable(self.scalars.len());
        self.scalars.push(scalar);
        Self { formula: variable - self.formula, ..self }
    }
}

/// Looks up `names` from a feature, and compiles with their units. Bare lengths may have a unit of their own.
fn bind(
    (index, bindings): (&Index, &Bindings),
    (from, bare): (FeatureId, Option<&Unit>),
    names: Vec<&str>,
    compile: impl FnOnce(&Scope) -> Result<Formula, expr::Error>,
) -> Result<Bound, String> {
    let params: Vec<ParamId> =
        names.into_iter().map(|name| index.look_up_param(from, name)).collect::<Result<_, _>>()?;
    let units: Vec<&Unit> = params.iter().map(|id| &bindings.params[id.0].unit).collect();
    let formula = compile(&Scope { length: &bindings.unit, bare: bare.unwrap_or(&bindings.unit), variables: &units })
        .map_err(|error| match params.iter().find(|id| bindings.params[id.0].unit == Unit::NONE) {
        Some(&bare) => format!("{error}{}", unit_hint(index.name(bare), &bindings.unit)),
        None => error.to_string(),
    })?;
    Ok(Bound { formula, scalars: params.iter().map(|id| bindings.params[id.0].scalar).collect() })
}

/// The left side of a statement less its right, and how those compare.
pub fn bind_statement(
    names: (&Index, &Bindings),
    from: (FeatureId, Option<&Unit>),
    text: &Expression,
) -> Result<(Bound, Comparison), String> {
    let statement = Statement::parse(text.as_str()).map_err(|error| error.to_string())?;
    Ok((bind(names, from, statement.names(), |scope| statement.compile(scope))?, statement.comparison()))
}

/// The present value of a text that is given for a parameter.
pub fn evaluate(
    index: &Index,
    bindings: &Bindings,
    net: &Net,
    param: ParamId,
    text: &Expression,
) -> Result<f64, String> {
    let expected = Expected::Parameter(&bindings.params[param.0].unit);
    evaluate_in((index, bindings), net, index.entry(param).owner, text, expected)
}

/// The present value of a text that is written in a feature.
pub fn evaluate_in(
    names: (&Index, &Bindings),
    net: &Net,
    feature: FeatureId,
    text: &Expression,
    expected: Expected,
) -> Result<f64, String> {
    let syntax = Syntax::parse(text.as_str()).map_err(|error| error.to_string())?;
    let bound = bind(names, (feature, None), syntax.names(), |scope| syntax.compile(scope, expected))?;
    Some(bound.value(net)).filter(|value| value.is_finite()).ok_or_else(|| NO_VALUE.to_owned())
}

pub fn expecting(quantity: Quantity) -> Expected<'static> {
    match quantity {
        Quantity::Length => Expected::Length,
        Quantity::Angle => Expected::Angle,
        Quantity::Other(_) => Expected::Number,
    }
}

/// A parameter without a unit is the usual cause of a wrong dimension.
pub fn unit_hint(name: &str, length: &Unit) -> String {
    format!(" ({name} has no unit; if it is a length, write its value like \"80 {length}\")")
}

pub const NO_VALUE: &str = "the formula has no value for the present parameters";

impl Builder<'_> {
    pub(super) fn formula(&self, user: Id, text: &Expression, expected: Expected) -> Result<Bound, Fault> {
        self.formula_in(self.index.scope(user), user, text, expected)
            .map_err(|cause| self.index.fault(user, Some(text.as_str()), cause))
    }

    pub(super) fn formula_in(
        &self,
        from: FeatureId,
        user: Id,
        text: &Expression,
        expected: Expected,
    ) -> Result<Bound, String> {
        let syntax = Syntax::parse(text.as_str()).map_err(|error| error.to_string())?;
        bind((self.index, self.bindings), (from, self.index.unit_of(user)), syntax.names(), |scope| {
            syntax.compile(scope, expected)
        })
    }

    /// The scalars of some lengths.
    pub(super) fn lengths<const N: usize>(&mut self, user: Id, texts: &[Expression; N]) -> Result<[Scalar; N], Fault> {
        let scalars: Vec<Scalar> =
            texts.iter().map(|text| self.scalar(user, text, Quantity::Length)).collect::<Result<_, _>>()?;
        Ok(std::array::from_fn(|at| scalars[at]))
    }

    /// The scalar that an expression in some item stands for.
    pub(super) fn scalar(
        &mut self,
        user: impl Into<Id>,
        text: &Expression,
        quantity: Quantity,
    ) -> Result<Scalar, Fault> {
        let user = user.into();
        let bound = self.formula(user, text, expecting(quantity))?;
        self.note_named(user, bound.scalars.clone());
        if let Some(value) = bound.formula.as_constant() {
            return Ok(self.net.constant(value));
        }
        if let Some((variable, false)) = bound.formula.as_variable() {
            return Ok(bound.scalars[variable]);
        }
        let value = Some(bound.value(self.net)).filter(|value| value.is_finite());
        let scalar = self
            .net
            .intermediate(value.ok_or_else(|| self.index.fault(user, Some(text.as_str()), NO_VALUE))?, quantity);
        let Bound { formula, scalars } = bound.taken_from(scalar);
        self.relate(Purpose::Item(user), Relation::Equation(formula, scalars))?;
        Ok(scalar)
    }

    pub(super) fn relate(&mut self, purpose: Purpose, relation: Relation) -> Result<RelationId, Fault> {
        let id = self.net.relate(relation).map_err(|mismatch| self.index.fault(purpose.id(), None, mismatch))?;
        self.bindings.purposes.insert(id, purpose);
        Ok(id)
    }
}

impl Purpose {
    pub fn id(self) -> Id {
        match self {
            Self::Item(id) => id,
            Self::Min(param) | Self::Max(param) => param.into(),
        }
    }
}
