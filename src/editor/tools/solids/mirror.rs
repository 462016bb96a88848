//! Mirrors a solid in a plane.

use egui_phosphor::regular as icon;

use super::order::{Operation, Order, Workpiece};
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

pub const ACTION: Action =
    Action::tool(Menu::Solid, icon::SQUARE_SPLIT_HORIZONTAL, "Mirror a solid", || making(Mirror::default()));

#[derive(Default)]
struct Mirror {
    solid: Option<Reference>,
    /// With whether it is a face of that solid.
    plane: Option<(Base, bool)>,
}

impl Maker for Mirror {
    fn stem(&self) -> &'static str {
        "mirror"
    }

    fn prompt(&self) -> &'static str {
        match (&self.solid, &self.plane) {
            (None, _) => "Click the solid to mirror",
            (_, None) => "Click the plane or face to mirror in",
            _ => "Drag the arrow to move the mirror",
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
        match &self.solid {
            None => (self.solid, order.host) = (Some(picked.clone()), Some(picked)),
            Some(solid) => {
                self.plane = Base::of(bench.model(), hit).map(|base| (base, picked == *solid));
                order.ask_for("offset", Quantity::Length, 0.0);
            }
        }
    }

    fn write(&self, piece: &mut Workpiece) -> Option<()> {
        let (of, (base, is_own)) = (self.solid.clone()?, self.plane.as_ref()?);
        let offset = piece.optional_size("offset");
        let suggested = if *is_own && offset.is_none() { Operation::Join } else { Operation::New };
        let plane = offset.map_or(base.path.clone(), |offset| base.offset(piece, offset));
        piece.combined(Solid::Mirror { of, plane }, suggested);
        Some(())
    }

    fn handles(&self, _: &Order) -> Vec<Handle> {
        self.plane.iter().map(|(base, _)| base.handle()).collect()
    }

    fn aids(&self) -> Aids {
        Aids { planes: self.solid.is_some() && self.plane.is_none(), ..Aids::default() }
    }
}
