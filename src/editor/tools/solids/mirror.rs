//! Mirrors a solid in a plane.

use egui_phosphor::regular as icon;

use super::order::{Operation, Order, Workpiece};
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

pub const ACTION: Action =
    Action::tool(Menu::Solid, icon::SQUARE_SPLIT_HORIZONTAL, "Mirror a solid", || making(Mirror::default()));

#[derive(Default)]
struct Mirror {
    picks: SolidAndPlane,
}

impl Maker for Mirror {
    fn stem(&self) -> &'static str {
        "mirror"
    }

    fn prompt(&self) -> &'static str {
        self.picks.prompt([
            "Click the solid to mirror",
            "Click the plane or face to mirror in",
            "Drag the arrow to move the mirror",
        ])
    }

    fn aim(&self, model: &Model, target: Target) -> Option<Target> {
        self.picks.aim(model, target)
    }

    fn pick(&mut self, hit: &Hit, bench: &mut Bench, order: &mut Order) {
        self.picks.pick(bench.model(), hit);
        match self.picks.plane {
            None => order.host.clone_from(&self.picks.solid),
            Some(_) => order.ask_for("offset", Quantity::Length, 0.0),
        }
    }

    fn write(&self, piece: &mut Workpiece) -> Option<()> {
        let (of, plane) = self.picks.write(piece)?;
        let touches = self.picks.is_own && piece.order.value("offset") == 0.0;
        piece.combined(Solid::Mirror { of, plane }, if touches { Operation::Join } else { Operation::New });
        Some(())
    }

    fn handles(&self, _: &Order) -> Vec<Handle> {
        self.picks.handles()
    }

    fn aids(&self) -> Aids {
        self.picks.aids()
    }
}
