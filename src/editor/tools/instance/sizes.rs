//! The sizes that an instance takes from what was picked for it, as a link takes its length.

use super::order::Order;
use crate::editor::drafting::value::with_unit;
use crate::editor::round::snap;
use crate::model::Model;
use crate::model::scene::{Constraint, Name, Parameter};
use crate::solver::Quantity;

pub struct Size {
    name: Name,
    quantity: Quantity,
    /// The arguments that it is measured between.
    ends: Vec<Name>,
}

impl Order {
    /// The locked values that some constraint of the template states between its arguments.
    pub fn sizes(&self) -> Vec<Size> {
        let (args, body) = (&self.template.args, &self.template.body);
        let size = |constraint: &Constraint| {
            let is_angle =
                matches!(constraint, Constraint::Angle(..) | Constraint::AngleAt(..) | Constraint::AngleAbout(..));
            let mut constraint = constraint.clone();
            let mentions = constraint.mentions();
            let [value] = &mentions.formulas[..] else { return None };
            let (name, ends) =
                (Name::from(value.as_str()), Vec::from_iter(mentions.paths.iter().map(|it| Name::from(it.as_str()))));
            let is_open = body.params.get(&name)?.fixed && ends.iter().chain([&name]).all(|it| args.contains_key(it));
            is_open.then_some(Size { name, quantity: if is_angle { Quantity::Angle } else { Quantity::Length }, ends })
        };
        body.constraints.values().filter_map(size).collect()
    }

    /// Reads off those whose ends are there, unless they have been typed. Lengths are rounded to a step.
    pub fn measure_up(&mut self, model: &Model, step: f64) {
        let (mut sizes, mut measuring) = (self.sizes(), self.feature.clone());
        sizes.retain(|size| !self.typed.contains(&size.name) && size.ends.iter().all(|end| self.is_given(end)));
        for Size { name, .. } in &sizes {
            let value = self.template.body.params[name].value.clone();
            measuring.with.shift_remove(name);
            measuring.params.insert(name.clone(), Parameter { measure: true, ..Parameter::new(value) });
        }
        let measuring = self.adding(measuring);
        for Size { name, quantity, .. } in sizes {
            if let Ok(value) = model.read_off(&measuring, &self.path.join(name.as_str())) {
                let value = if quantity == Quantity::Length {
                    snap(value, step)
                } else {
                    snap(value.to_degrees(), 0.1).to_radians()
                };
                self.feature.with.insert(name, with_unit(model, value, quantity));
            }
        }
    }
}
