//! Cuts a solid with a plane.

use bevy_egui::egui::Ui;
use egui_phosphor::regular as icon;

use super::order::{Order, Workpiece};
use super::plane::Base;
use super::{Maker, making, whole_solid};
use crate::editor::actions::{Action, Menu};
use crate::editor::selection::{Hit, Target};
use crate::editor::tools::Bench;
use crate::editor::tools::handle::Handle;
use crate::editor::view::Aids;
use crate::model::Model;
use crate::model::scene::{Reference, Solid};
use crate::solver::Quantity;

pub const ACTION: Action = Action::tool(Menu::Solid, icon::KNIFE, "Cut with a plane", || making(Cut::default()));

#[derive(Default)]
struct Cut {
    solid: Option<Reference>,
    plane: Option<Base>,
    is_turned: bool,
}

impl Maker for Cut {
    fn stem(&self) -> &'static str {
        "cut"
    }

    fn prompt(&self) -> &'static str {
        match (&self.solid, &self.plane) {
            (None, _) => "Click the solid to cut",
            (_, None) => "Click the plane or face to cut with",
            _ => "Drag the arrow or type the offset",
        }
    }

    fn aim(&self, model: &Model, target: Target) -> Option<Target> {
        match self.solid {
            None => whole_solid(target),
            Some(_) => target.plane(model).filter(|_| self.plane.is_none()).map(|_| target),
        }
    }

    fn pick(&mut self, hit: &Hit, bench: &mut Bench, order: &mut Order) {
        let picked = bench.model().reference(hit.target.id);
        let Some(solid) = &self.solid else { return self.solid = Some(picked) };
        self.plane = Base::of(bench.model(), hit);
        // One of its own faces would cut nothing off where it is.
        let inwards = -bench.view.step_at(hit.at, 20.0);
        order.ask_for("offset", Quantity::Length, if picked == *solid { inwards } else { 0.0 });
    }

    fn write(&self, piece: &mut Workpiece) -> Option<()> {
        let (of, base) = (self.solid.clone()?, self.plane.as_ref()?);
        let plane = piece.optional_size("offset").map_or(base.path.clone(), |offset| base.offset(piece, offset));
        piece.solid(Solid::Cut { of, plane: format!("{}{plane}", if self.is_turned { "-" } else { "" }).into() });
        Some(())
    }

    fn handles(&self, _: &Order) -> Vec<Handle> {
        self.plane.iter().map(Base::handle).collect()
    }

    fn options(&mut self, ui: &mut Ui, _: &mut Order) -> bool {
        ui.checkbox(&mut self.is_turned, "Keep the other side").changed()
    }

    fn aids(&self) -> Aids {
        Aids { planes: self.solid.is_some() && self.plane.is_none(), ..Aids::default() }
    }
}
