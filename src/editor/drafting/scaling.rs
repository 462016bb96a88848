//! Gives a sketch its size. One that was drawn far too small or large would lose its shape to its first length.

use super::Scribe;
use super::dimension::Dimension;
use super::span::Kind;
use super::value::with_unit;
use crate::model::scene::{Entry, Geometry, Parameter};
use crate::model::{Id, tidy};
use crate::solver::Quantity;

/// Lengths that are nearer than this to what is drawn change only what they must.
const LEAST_FACTOR: f64 = 3.0;

impl Scribe<'_> {
    /// Scales the sketch about its origin, if the factor is large and nothing sets the size yet. Says whether it did.
    pub fn scale_sketch(&mut self, factor: f64) -> bool {
        let items = self.model.feature(self.feature).items;
        let is_far = factor > 0.0 && factor.max(factor.recip()) >= LEAST_FACTOR;
        if !is_far || self.sketch.is_none() || !items.iter().all(|&id| self.is_free_of_size(id)) {
            return false;
        }
        let (model, grown) = (self.model, |value: f64| tidy(value * factor, 1e-12 * (value * factor).abs()));
        for id in items {
            let path = model.reference(id);
            match (id, model.entry(id)) {
                (_, Entry::Geometry(Geometry::Point2 { at, fixed })) => {
                    self.amendment.put(&path, Geometry::Point2 { at: at.map(grown), fixed });
                }
                (Id::Constraint(id), _) if let Some(offset) = model.label(id) => {
                    self.amendment.label(&path, offset.map(grown));
                }
                (_, Entry::Geometry(Geometry::Circle { radius, .. })) => {
                    let radius = model.evaluate_in(self.feature, &radius, Quantity::Length).unwrap_or_default();
                    for measure in model.operands(id).filter(|it| matches!(it, Id::Param(_))) {
                        let value = Parameter::new(with_unit(model, grown(radius), Quantity::Length));
                        self.amendment.put(&model.reference(measure), Parameter { measure: true, ..value });
                    }
                }
                _ => {}
            }
        }
        true
    }

    fn is_free_of_size(&self, id: Id) -> bool {
        let model = self.model;
        let is_inside = model.operands(id).all(|operand| model.owner(operand) == self.feature);
        match (id, model.entry(id)) {
            (_, Entry::Geometry(Geometry::Point2 { fixed, .. })) => !fixed,
            (_, Entry::Geometry(Geometry::Segment { .. } | Geometry::Arc { .. } | Geometry::Spline { .. })) => {
                is_inside
            }
            (_, Entry::Geometry(Geometry::Circle { radius, .. })) => {
                let is_own_measure = |it| matches!(it, Id::Param(it) if model.parameter(it).written.measure && model.name(it) == radius.as_str());
                is_inside && model.operands(id).any(is_own_measure)
            }
            (Id::Constraint(id), Entry::Constraint(mut written)) => {
                let is_angle = Dimension::of(model, id).is_some_and(|it| matches!(it.span.kind, Kind::Angle(_)));
                is_inside && (is_angle || written.mentions().formulas.iter().all(|text| text.as_str() == "0"))
            }
            (id, _) => matches!(id, Id::Param(_)),
        }
    }
}
