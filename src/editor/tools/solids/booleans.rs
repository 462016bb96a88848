//! Unites, subtracts and intersects solids.

use bevy_egui::egui::Ui;
use egui_phosphor::regular as icon;

use super::order::{Operation, Order, Workpiece};
use super::{Maker, making, whole_solid};
use crate::editor::actions::{Action, Menu};
use crate::editor::selection::{Hit, Target};
use crate::editor::tools::Bench;
use crate::model::Model;
use crate::model::scene::{Reference, Solid};

pub const UNION: Action =
    Action::tool(Menu::Solid, icon::UNITE_SQUARE, "Union", || making(Boolean(Operation::Join, Vec::new())));
pub const DIFFERENCE: Action =
    Action::tool(Menu::Solid, icon::SUBTRACT_SQUARE, "Difference", || making(Boolean(Operation::Cut, Vec::new())));
pub const INTERSECTION: Action = Action::tool(Menu::Solid, icon::INTERSECT_SQUARE, "Intersection", || {
    making(Boolean(Operation::Intersect, Vec::new()))
});

struct Boolean(Operation, Vec<Reference>);

impl Maker for Boolean {
    fn stem(&self) -> &'static str {
        match self.0 {
            Operation::Cut => "difference",
            Operation::Intersect => "intersection",
            Operation::Join | Operation::New => "union",
        }
    }

    fn prompt(&self) -> &'static str {
        match (self.0, self.1.len()) {
            (Operation::Cut, 0) => "Click the solid to cut from",
            (Operation::Cut, 1) => "Click the solids to take away. Tab reaches those inside",
            (_, 0) => "Click the first solid",
            (_, 1) => "Click the other solids. Tab reaches those inside",
            _ => "Drag the arrows to move the last solid, or click more",
        }
    }

    fn aim(&self, _: &Model, target: Target) -> Option<Target> {
        whole_solid(target)
    }

    fn pick(&mut self, hit: &Hit, bench: &mut Bench, order: &mut Order) {
        let solid = bench.model().reference(hit.target.id);
        match self.1.iter().position(|known| *known == solid) {
            Some(at) => _ = self.1.remove(at),
            None => self.1.extend(Some(solid).filter(|solid| !order.has_made(solid))),
        }
    }

    fn write(&self, piece: &mut Workpiece) -> Option<()> {
        let [first, rest @ ..] = &self.1[..] else { return None };
        piece.solid(match self.0 {
            _ if rest.is_empty() => return None,
            Operation::Cut => Solid::Difference(first.clone(), rest.to_vec()),
            Operation::Intersect => Solid::Intersection(self.1.clone()),
            Operation::Join | Operation::New => Solid::Union(self.1.clone()),
        });
        Some(())
    }

    fn movable(&self, _: &Model) -> Option<Reference> {
        self.1.iter().skip(1).next_back().cloned()
    }

    fn options(&mut self, ui: &mut Ui, _: &mut Order) -> bool {
        self.1.iter().for_each(|solid| _ = ui.label(&solid.as_str()[1..]));
        let is_swapped = self.0 == Operation::Cut && self.1.len() == 2 && ui.button("Swap").clicked();
        if is_swapped {
            self.1.reverse();
        }
        is_swapped
    }
}
