//! New dimensions, whose kind follows from what is picked, and new values for those that are there.

use nalgebra::Point3;

use super::span::{Kind, Span, pose_of, quantity_of};
use super::value::{Form, Size, Typed, shown};
use super::{Operand, Scribe, is_automatic};
use crate::editor::selection::Target;
use crate::expr::Phrase;
use crate::model::scene::{Constraint, Entry, Expression, Reference};
use crate::model::{Amendment, ConstraintId, Id, Model, ParamId, readable};
use crate::solver::{Pose, Quantity};

/// One that is about to be made.
pub struct NewDimension {
    constraint: Constraint,
    form: Form,
    pub span: Span,
}

impl NewDimension {
    /// Where its label is decides between a length and its level or upright part, and between two angles.
    pub fn of(scribe: &mut Scribe, targets: &[Target], label: Option<Point3<f64>>) -> Option<Self> {
        let mut operands = match targets {
            [edge]
                if scribe.sketch.is_none()
                    && let Some(ends) = scribe.edge_ends(edge) =>
            {
                ends
            }
            _ => targets.iter().map(|target| scribe.operand(target)).collect::<Option<_>>()?,
        };
        match &operands[..] {
            [segment] if segment.is_segment() => operands = segment.points.clone(),
            [_, _] => {
                operands = operands
                    .iter()
                    .map(|it| it.points.first().filter(|_| it.is_round()).unwrap_or(it).clone())
                    .collect()
            }
            _ => {}
        }
        let sketch = scribe.sketch.map(|sketch| sketch.frame);
        let new = |constraint: Constraint, form, named: &[&Operand]| {
            let span = Span::of(&constraint, form, &Vec::from_iter(named.iter().map(|it| it.pose)), sketch)?;
            (span.value() > 0.0).then_some(Self { constraint, form, span })
        };
        let pair = |make: fn(Reference, Reference, Expression) -> Constraint, a: &Operand, b: &Operand, form| {
            new(make(a.path.clone(), b.path.clone(), "".into()), form, &[a, b])
        };
        match &operands[..] {
            [round] if round.is_round() => {
                let form = if matches!(round.pose, Pose::Arc { .. }) { Form::Plain } else { Form::Diameter };
                new(Constraint::Radius(round.path.clone(), "".into()), form, &[round])
            }
            [a @ Operand { pose: Pose::Point(from), .. }, b @ Operand { pose: Pose::Point(to), .. }] => {
                let Some((frame, label)) = sketch.zip(label) else {
                    return pair(Constraint::Distance, a, b, Form::Plain);
                };
                let [from, to, label] = [*from, *to, label].map(|at| frame.to_local(at));
                let is_between = |axis: usize| (label[axis] - from[axis]) * (label[axis] - to[axis]) < 0.0;
                let is_slanted = (to - from).xy().abs().min() > 1e-6 * (to - from).norm();
                let ordered = |axis: usize| if to[axis] > from[axis] { (a, b) } else { (b, a) };
                match [0, 1].map(|axis| is_slanted && is_between(axis)) {
                    [true, false] => pair(Constraint::HorizontalDistance, ordered(0).0, ordered(0).1, Form::Plain),
                    [false, true] => pair(Constraint::VerticalDistance, ordered(1).0, ordered(1).1, Form::Plain),
                    _ => pair(Constraint::Distance, a, b, Form::Plain),
                }
            }
            [a, b] | [b, a] if a.is_point() && b.is_flat() => pair(Constraint::Distance, a, b, Form::Plain),
            [a, b] if a.is_flat() && b.is_flat() => {
                let (first, second) = (a.pose.direction()?, b.pose.direction()?);
                let hinge = first.cross(&second);
                let slant = if a.is_plane() == b.is_plane() { hinge.norm() } else { first.dot(&second).abs() };
                if slant < 1e-6 {
                    // From an end or corner, so that it does not also say that they are parallel.
                    let follows = |target: &Target| matches!(target.item(scribe.model), Id::Solid(_) | Id::Feature(_));
                    if a.is_plane() && b.is_plane() && targets.iter().all(follows) {
                        let mut corners =
                            targets.iter().zip([b, a]).filter_map(|(it, other)| Some((scribe.point_of(it)?, other)));
                        let (corner, other) = corners.next()?;
                        return pair(Constraint::Distance, &corner, other, Form::Plain);
                    }
                    let (a, b) = if a.points.is_empty() { (b, a) } else { (a, b) };
                    return pair(Constraint::Distance, a.points.first().unwrap_or(a), b, Form::Plain);
                }
                let (a, b) = if sketch.is_some_and(|frame| hinge.dot(&frame.normal) < 0.0) { (b, a) } else { (a, b) };
                let plain = pair(Constraint::Angle, a, b, Form::Plain)?;
                let Kind::Angle(sweep) = plain.span.kind else { return None };
                let bearing = label.map(|label| plain.span.frame.to_local(label)).map(|at| at.y.atan2(at.x));
                let is_beside = bearing.is_some_and(|bearing| bearing.rem_euclid(std::f64::consts::PI) > sweep);
                if is_beside { pair(Constraint::Angle, a, b, Form::Supplement) } else { Some(plain) }
            }
            _ => None,
        }
    }

    pub fn quantity(&self) -> Quantity {
        quantity_of(&self.constraint)
    }

    /// Its present value, as it is offered for typing over.
    pub fn text(&self, model: &Model) -> String {
        readable(shown(model, self.span.value(), self.quantity()).0, "")
    }

    /// Gives the factor by which the whole sketch grows to meet it, which is mostly one.
    pub fn write(&self, scribe: &mut Scribe, size: Size, label: Point3<f64>) -> Result<f64, String> {
        let wanted = match size {
            Size::Typed(typed) if self.quantity() == Quantity::Length => typed.value / self.span.value(),
            _ => 1.0,
        };
        let factor = if scribe.scale_sketch(wanted) { wanted } else { 1.0 };
        let text = scribe.size(self.span.value() * factor, self.quantity(), size)?;
        let path = scribe.hold(with_value(self.constraint.clone(), self.form.wrap(&text)));
        scribe.amendment.label(
            &path,
            offset_of(&self.span, label).map(|part| crate::model::tidy(part * factor, 1e-4 * (part * factor).abs())),
        );
        Ok(factor)
    }
}

/// A label's offset, to the three digits that a hand can tell apart.
pub fn offset_of(span: &Span, label: Point3<f64>) -> [f64; 2] {
    let offset = span.frame.to_local(label).xy();
    offset.map(|value| crate::model::tidy(value, 2e-3 * offset.coords.norm())).into()
}

fn with_value(mut constraint: Constraint, value: Expression) -> Constraint {
    constraint.mentions().formulas.into_iter().for_each(|text| *text = value.clone());
    constraint
}

/// One that is in the model.
pub struct Dimension {
    pub id: ConstraintId,
    pub span: Span,
    form: Form,
    quantity: Quantity,
    /// What it shows, as it is written.
    text: String,
    /// The parameter that is all of that.
    pub param: Option<ParamId>,
}

/// A constraint without what switches it off, makes it soft or gives it a condition.
pub fn core(constraint: &Constraint) -> &Constraint {
    if let Constraint::Off(inner) | Constraint::Soft(_, inner) | Constraint::While(_, inner) = constraint {
        core(inner)
    } else {
        constraint
    }
}

impl Dimension {
    /// `None` for a constraint that has no value to show.
    pub fn of(model: &Model, id: ConstraintId) -> Option<Self> {
        let mut constraint = core(model.constraint(id).written).clone();
        let written = match (&constraint.clone(), &constraint.mentions().formulas[..]) {
            (Constraint::AnyOf(..), _) => return None,
            (Constraint::HorizontalDistance(..) | Constraint::VerticalDistance(..), [text]) if text.as_str() == "0" => {
                return None;
            }
            (_, [text]) => text.to_string(),
            _ => return None,
        };
        let form = match constraint {
            Constraint::Radius(..) => Form::Diameter,
            Constraint::Angle(..) => Form::Supplement,
            _ => Form::Negated,
        };
        let (form, text) = form.unwrap(&written).map_or((Form::Plain, &*written), |text| (form, text));
        let poses: Vec<Pose> = model.things_named(id).map(|thing| pose_of(model, thing)).collect();
        let span = Span::of(&constraint, form, &poses, model.sketch(model.owner(id)).map(|sketch| sketch.frame))?;
        let param = model.operands(id).find_map(|operand| match operand {
            Id::Param(param) if text.split('.').all(crate::expr::is_name) => Some(param),
            _ => None,
        });
        Some(Self { id, span, form, quantity: quantity_of(&constraint), text: text.to_owned(), param })
    }

    fn value(&self, model: &Model) -> f64 {
        model.evaluate_in(model.owner(self.id), &self.text.as_str().into(), self.quantity).unwrap_or_default()
    }

    fn number(&self, model: &Model) -> String {
        readable(shown(model, self.value(model), self.quantity).0, "")
    }

    pub fn label(&self, model: &Model) -> String {
        let number = match self.span.kind {
            Kind::Radius(_) => format!("R{}", self.number(model)),
            Kind::Diameter(_) => format!("Ø{}", self.number(model)),
            Kind::Angle(_) => format!("{}°", self.number(model)),
            Kind::Length(_) | Kind::Note => self.number(model),
        };
        let is_named = model.operands(self.id).any(|id| matches!(id, Id::Param(_))) && !is_automatic(&self.text);
        let label = if is_named { format!("{} = {number}", self.text) } else { number };
        if self.param.is_some_and(|id| model.parameter(id).written.measure) { format!("({label})") } else { label }
    }

    /// What is offered for typing over.
    pub fn input(&self, model: &Model) -> String {
        match self.param.map(|id| model.parameter(id)) {
            Some(view) if view.is_measure && !view.written.measure => self.text.clone(),
            Some(_) => self.number(model),
            None if Phrase::new(&self.text).names().is_empty() && model.display_unit().is_some() => self.number(model),
            None => self.text.clone(),
        }
    }

    /// A number goes to its parameter. A name or a formula takes that parameter's place.
    pub fn retyped(&self, model: &Model, input: &str) -> Result<Amendment, String> {
        let (feature, path) = (model.owner(self.id), model.reference(self.id));
        let mut scribe = Scribe::new(model, feature, format!("Set {}", model.path(self.id)));
        let typed = Typed::parse(model, feature, input, self.quantity)?;
        match self.param {
            Some(id) if !typed.is_formula && typed.name.as_deref().is_none_or(|name| name == self.text) => {
                let (param, value) = (model.reference(id), super::value::with_unit(model, typed.value, self.quantity));
                scribe.amendment.set(&param, value);
                if !model.parameter(id).is_measure {
                    scribe.amendment.lock(&param);
                }
            }
            param => {
                let text = scribe.size(self.value(model), self.quantity, Size::Typed(&typed))?;
                let constraint = with_value(model.constraint(self.id).written.clone(), self.form.wrap(&text));
                scribe.amendment.put(&path, Entry::Constraint(constraint));
                let is_idle =
                    |&id: &ParamId| model.users(id) == [self.id.into()] && !typed.text.as_str().contains(&self.text);
                param.filter(is_idle).into_iter().for_each(|id| _ = scribe.amendment.remove(&model.reference(id)));
            }
        }
        Ok(scribe.amendment)
    }
}
