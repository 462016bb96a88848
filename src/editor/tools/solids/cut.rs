//! Cuts a solid with a plane.

use bevy_egui::egui::Ui;
use egui_phosphor::regular as icon;

use super::order::{Order, Workpiece};
use super::plane::SolidAndPlane;
use super::{Maker, making};
use crate::editor::actions::{Action, Menu};
use crate::editor::selection::{Hit, Target};
use crate::editor::tools::Bench;
use crate::editor::tools::handle::Handle;
use crate::editor::view::Aids;
use crate::model::Model;
use crate::model::scene::Solid;
use crate::solver::Quantity;

pub const ACTION: Action = Action::tool(Menu::Solid, icon::KNIFE, "Cut with a plane", || making(Cut::default()));

#[derive(Default)]
struct Cut {
    picks: SolidAndPlane,
    is_turned: bool,
}

impl Maker for Cut {
    fn stem(&self) -> &'static str {
        "cut"
    }

    fn prompt(&self) -> &'static str {
        self.picks.prompt([
            "Click the solid to cut",
            "Click the plane or face to cut with",
            "Drag the arrow or type the offset",
        ])
    }

    fn aim(&self, model: &Model, target: Target) -> Option<Target> {
        self.picks.aim(model, target)
    }

    fn pick(&mut self, hit: &Hit, bench: &mut Bench, order: &mut Order) {
        self.picks.pick(bench.model(), hit);
        if self.picks.plane.is_some() {
            // One of its own faces would cut nothing off where it is.
            let inwards = -bench.view.step_at(hit.at, 20.0);
            order.ask_for("offset", Quantity::Length, if self.picks.is_own { inwards } else { 0.0 });
        }
    }

    fn write(&self, piece: &mut Workpiece) -> Option<()> {
        let (of, plane) = self.picks.write(piece)?;
        piece.solid(Solid::Cut { of, plane: format!("{}{plane}", if self.is_turned { "-" } else { "" }).into() });
        Some(())
    }

    fn handles(&self, _: &Order) -> Vec<Handle> {
        self.picks.handles()
    }

    fn options(&mut self, ui: &mut Ui, _: &mut Order) -> bool {
        ui.checkbox(&mut self.is_turned, "Keep the other side").changed()
    }

    fn aids(&self) -> Aids {
        self.picks.aids()
    }
}
