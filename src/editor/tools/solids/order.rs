//! What a solid tool has been told so far, and the feature that it writes from that.

use nalgebra::Vector3;

use super::mover::Mover;
use crate::editor::drafting::Scribe;
use crate::editor::drafting::value::{Form, Typed, with_unit};
use crate::editor::tools::sketch::home_of_new_features;
use crate::model::scene::{Expression, Feature, Parameter, Reference, Solid};
use crate::model::{Amendment, FeatureId, Id, Model};
use crate::solver::Quantity;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Operation {
    #[default]
    New,
    Join,
    Cut,
    Intersect,
}

pub struct Size {
    pub name: &'static str,
    pub quantity: Quantity,
    /// A negative one goes the other way.
    pub value: f64,
    /// What the user has typed for it, unless a handle has moved it since.
    pub text: Option<String>,
}

#[derive(Default)]
pub struct Order {
    /// That of the new feature.
    path: Option<Reference>,
    pub sizes: Vec<Size>,
    /// Whether the first size is to get the keys.
    pub wants_keys: bool,
    /// The solids that were on show at the start, and the one of them that the result may go with.
    pub stock: Vec<Reference>,
    pub host: Option<Reference>,
    pub chosen: Option<Operation>,
    /// What was last written, if there is a choice.
    pub operation: Option<Operation>,
    /// What the sizes move, if they are not the solid's own, and what they have moved before.
    pub mover: Option<Mover>,
    moved: Vec<(Vec<Reference>, Vector3<f64>)>,
}

impl Order {
    pub fn new(model: &Model, stem: &str) -> Self {
        let path = Some(Scribe::new(model, home_of_new_features(model), "").fresh(stem));
        let shown = model.solids().filter(|&id| !model.solid(id).is_used_up);
        let stock: Vec<Reference> = shown.map(|id| model.reference(id)).collect();
        Self { path, host: stock.last().cloned(), stock, ..Self::default() }
    }

    pub fn is_blank(&self) -> bool {
        self.path.is_none()
    }

    pub fn path(&self) -> Reference {
        self.path.clone().unwrap_or_else(|| ".".into())
    }

    /// Whether something is a part of the preview.
    pub fn has_made(&self, path: &Reference) -> bool {
        path.as_str().starts_with(self.path().join("").as_str())
    }

    pub fn ask_for(&mut self, name: &'static str, quantity: Quantity, value: f64) {
        if self.sizes.iter().all(|size| size.name != name) {
            self.sizes.push(Size { name, quantity, value, text: None });
        }
    }

    pub fn value(&self, name: &str) -> f64 {
        self.sizes.iter().find(|size| size.name == name).map_or(0.0, |size| size.value)
    }

    /// Puts the arrows on an item. What they have moved so far stays moved.
    pub fn offer_to_move(&mut self, model: &Model, item: Option<Reference>) {
        if self.mover.as_ref().map(|mover| &mover.item) == item.as_ref() {
            return;
        }
        self.moved.extend(self.shift());
        (self.mover, self.sizes) = (item.and_then(|item| Mover::of(model, item)), Vec::new());
        for (name, _) in self.mover.as_ref().map_or(Vec::new(), |mover| mover.axes.clone()) {
            self.ask_for(name, Quantity::Length, 0.0);
        }
    }

    /// Takes off the sizes what could not be moved.
    pub fn make_do_without(&mut self, rest: Vector3<f64>) {
        for (size, (_, way)) in self.sizes.iter_mut().zip(self.mover.iter().flat_map(|mover| &mover.axes)) {
            (size.value, size.text) = (size.value - way.dot(&rest), None);
        }
    }

    fn shift(&self) -> Option<(Vec<Reference>, Vector3<f64>)> {
        let mover = self.mover.as_ref()?;
        Some((mover.geometry.clone(), mover.shift(|size| self.value(size)))).filter(|(_, by)| by.norm() > 0.0)
    }

    pub fn start_typing(&mut self, text: &str) {
        if let Some(size) = self.sizes.first_mut() {
            let is_begun = std::mem::replace(&mut self.wants_keys, true);
            size.text = Some(size.text.take().filter(|_| is_begun).unwrap_or_default() + text);
        }
    }
}

/// The feature that is being written.
pub struct Workpiece<'a> {
    model: &'a Model,
    pub order: &'a mut Order,
    pub feature: Feature,
    mistake: Option<String>,
}

impl<'a> Workpiece<'a> {
    pub fn new(model: &'a Model, order: &'a mut Order) -> Self {
        Self { model, order, feature: Feature::default(), mistake: None }
    }

    fn home(&self) -> FeatureId {
        let home = self.model.find(self.order.path().split().0.as_str());
        if let Ok(Id::Feature(id)) = home { id } else { FeatureId::ROOT }
    }

    /// The text that stands for a size, with the parameter that it needs. A typed number is locked, and a positive one
    /// keeps the direction that the size had.
    pub fn size(&mut self, name: &str) -> Expression {
        let home = self.home();
        let Some(size) = self.order.sizes.iter_mut().find(|size| size.name == name) else { return "0".into() };
        let typed = size.text.as_ref().map(|text| Typed::parse(self.model, home, text, size.quantity)).transpose();
        let typed = typed.unwrap_or_else(|mistake| self.mistake.replace(mistake).and(None));
        if let Some(typed) = &typed {
            size.value = if typed.value < 0.0 { typed.value } else { typed.value.copysign(size.value) };
        }
        let named = typed.as_ref().and_then(|typed| typed.name.as_deref());
        if let Some(name) = named.filter(|name| self.model.is_taken(home, name) || self.feature.has(name)) {
            self.mistake = Some(format!("The name {name} is taken"));
        }
        let formula = typed.as_ref().filter(|typed| typed.is_formula);
        let is_negated = size.value < 0.0 && formula.is_none_or(|typed| typed.value > 0.0);
        let (name, form) = (named.unwrap_or(name), if is_negated { Form::Negated } else { Form::Plain });
        let parameter = match formula {
            Some(Typed { name: None, text, .. }) => return form.wrap(text.as_str()),
            Some(typed) => Parameter::new(typed.text.clone()),
            None => Parameter {
                fixed: typed.is_some(),
                ..Parameter::new(with_unit(self.model, size.value.abs(), size.quantity))
            },
        };
        self.feature.params.insert(name.into(), parameter);
        form.wrap(name)
    }

    /// A size that is left out while it is zero.
    pub fn optional_size(&mut self, name: &str) -> Option<Expression> {
        let (before, text) = (self.feature.params.len(), self.size(name));
        let is_needed = self.order.value(name) != 0.0;
        self.feature.params.truncate(if is_needed { usize::MAX } else { before });
        is_needed.then_some(text)
    }

    pub fn solid(&mut self, solid: Solid) {
        self.feature.solids.insert("body".into(), solid);
    }

    /// Adds a solid that may be joined to the host or cut from it.
    pub fn combined(&mut self, solid: Solid, suggested: Operation) {
        self.solid(solid);
        let Some(host) = self.order.host.clone() else { return };
        let (operation, body) = (self.order.chosen.unwrap_or(suggested), Reference::from("body"));
        self.order.operation = Some(operation);
        let result = match operation {
            Operation::New => return,
            Operation::Join => Solid::Union(vec![host, body]),
            Operation::Cut => Solid::Difference(host, vec![body]),
            Operation::Intersect => Solid::Intersection(vec![host, body]),
        };
        self.feature.solids.insert("result".into(), result);
    }

    pub fn finish(self) -> Result<Amendment, String> {
        let (path, home) = (self.order.path(), self.home());
        for size in self.order.sizes.iter_mut().filter(|_| self.order.mover.is_some()) {
            if let Some(text) = &size.text {
                size.value = Typed::parse(self.model, home, text, size.quantity)?.value;
            }
        }
        let mut amendment = Amendment::new(format!("Add {}", path.split().1));
        amendment.put(&path, self.feature).make_current(&path);
        for (geometry, by) in self.order.moved.iter().chain(&self.order.shift()) {
            amendment.shift(geometry, *by);
        }
        self.mistake.map_or(Ok(amendment), Err)
    }
}
