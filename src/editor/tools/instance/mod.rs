//! Places an instance of a template, with a form that is made from its arguments.

mod order;
mod sizes;

use bevy_egui::egui::{Button, Grid, Key, Label, RichText, Ui};

use self::order::Order;
use super::{Bench, Tool, ToolEvent};
use crate::editor::selection::{Hit, Selection, Target};
use crate::editor::theme;
use crate::editor::view::{Aids, Fit, Look};
use crate::model::scene::{Argument, Reference, Scene};
use crate::model::{Command, Model};

pub struct Instantiate {
    path: Reference,
    /// The scene that has the template, unless the model's own does.
    lender: Option<&'static Scene>,
    /// This is known from the start on.
    order: Option<Order>,
}

impl Instantiate {
    pub fn new(path: Reference, lender: Option<&'static Scene>) -> Self {
        Self { path, lender, order: None }
    }
}

impl Tool for Instantiate {
    fn handle(&mut self, event: ToolEvent, bench: &mut Bench) {
        match (event, &mut self.order) {
            (ToolEvent::Start, _) => {
                self.order = Order::new(bench, &self.path, self.lender);
                (bench.selection.is_sketching, bench.selection.selected) = Default::default();
                // The parts of a flat mechanism are placed one after another, in the view that the user has chosen.
                if !self.order.as_ref().is_some_and(Order::is_flat) {
                    bench.looks.write(Look::Askew);
                    bench.fits.write(Fit);
                }
                self.order.iter().for_each(|order| order.propose(bench));
            }
            (ToolEvent::Press, Some(order)) => {
                if let Some(hit) = bench.selection.hovered.clone().or_else(|| order.ground_hit(bench)) {
                    order.take(&hit, bench);
                    order.propose(bench);
                }
            }
            (ToolEvent::Key(Key::Enter), Some(_)) if bench.model().has_proposal() => {
                bench.send(Command::Release);
                bench.put_down();
            }
            _ => {}
        }
    }

    fn prompt(&self, _: &Model, _: &Selection) -> String {
        let awaited = self.order.as_ref().and_then(|order| order.awaited.as_ref().zip(order.awaited_kind()));
        let pick = awaited.map_or(String::new(), |(name, kind)| format!("Click {} for “{name}”. ", kind.noun()));
        pick + "Enter finishes, and Esc cancels."
    }

    fn aim(&self, model: &Model, _: &Selection, target: Target) -> Option<Target> {
        let order = self.order.as_ref().filter(|order| order.suits(model, &target))?;
        Some(if order.awaited_kind() == Some(&Argument::Solid) {
            Target { things: Vec::new(), ..target }
        } else {
            target
        })
    }

    fn choose(&mut self, target: &Target, bench: &mut Bench) -> bool {
        if let Some(order) = self.order.as_mut().filter(|order| order.suits(bench.model(), target)) {
            order.take(&Hit::new(target.clone(), bench.picker.middle(target).unwrap_or_default()), bench);
            order.propose(bench);
        }
        true
    }

    fn draw(&mut self, _: &mut Ui, bench: &mut Bench) {
        // Any other edit has kept the preview.
        if self.order.as_ref().is_some_and(|order| order.revision != bench.model().revision()) {
            bench.put_down();
        }
    }

    fn has_form(&self) -> bool {
        self.order.is_some()
    }

    fn show_form(&mut self, ui: &mut Ui, bench: &mut Bench) {
        let Some(order) = &mut self.order else { return };
        ui.heading(order.path.split().1);
        ui.add(Label::new(RichText::new(&order.template.about).small().weak()).wrap());
        if Grid::new("arguments").num_columns(2).show(ui, |ui| order.show_arguments(ui, bench.model())).inner {
            order.propose(bench);
        }
        let model = bench.model();
        let broken =
            model.solids().filter(|&id| order.is_own(&model.reference(id))).find_map(|id| model.solid(id).body.err());
        let rows = model
            .features()
            .filter(|&id| order.is_own(&model.reference(id)) && model.call(id).is_some_and(|it| it.is_row));
        let empty = rows
            .filter(|&id| model.count(id) == 0)
            .map(|id| format!("With these, there is no {}.", model.name(id)))
            .next();
        if let Some(fault) = broken.or(empty.as_deref()) {
            ui.add(Label::new(RichText::new(fault).small().color(theme::red())).wrap());
        }
        ui.add_space(6.0);
        let buttons = ui.horizontal(|ui| {
            let done = ui.add_enabled(bench.model().has_proposal(), Button::new("OK").selected(true)).clicked();
            ui.button("Cancel").clicked().then_some(Command::Cancel).or(done.then_some(Command::Release))
        });
        if let Some(end) = buttons.inner {
            bench.send(end);
            bench.put_down();
        }
    }

    fn aids(&self, _: &Selection) -> Aids {
        Aids { planes: self.order.as_ref().and_then(Order::awaited_kind) == Some(&Argument::Plane), ..Aids::default() }
    }
}
