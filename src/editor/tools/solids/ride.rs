//! Has a solid go along with a face or a plane.

use egui_phosphor::regular as icon;

use super::order::{Order, Workpiece};
use super::{Maker, making, whole_solid};
use crate::editor::actions::{Action, Menu};
use crate::editor::drafting::datums::tidied;
use crate::editor::selection::{Hit, Target};
use crate::editor::tools::Bench;
use crate::model::Model;
use crate::model::scene::{Geometry, Reference, Solid};
use crate::solver::Frame;

pub const ACTION: Action =
    Action::tool(Menu::Motion, icon::PAPERCLIP, "Let a solid ride on a link", || making(Ride::default()))
        .in_menu_only();

#[derive(Default)]
struct Ride {
    solid: Option<Reference>,
    /// With where it is at present.
    carrier: Option<(Reference, Frame)>,
}

impl Maker for Ride {
    fn stem(&self) -> &'static str {
        "rider"
    }

    fn prompt(&self) -> &'static str {
        match (&self.solid, &self.carrier) {
            (None, _) => "Click the solid that is to ride",
            (_, None) => "Click a flat face of the link, or a plane",
            _ => "It stays where it is, and goes along from now on",
        }
    }

    fn aim(&self, model: &Model, target: Target) -> Option<Target> {
        let Some(solid) = &self.solid else { return whole_solid(target) };
        target.plane(model).filter(|_| self.carrier.is_none() && model.reference(target.id) != *solid).map(|_| target)
    }

    fn pick(&mut self, hit: &Hit, bench: &mut Bench, _: &mut Order) {
        let model = bench.model();
        match self.solid {
            None => self.solid = Some(model.reference(hit.target.id)),
            Some(_) => {
                self.carrier =
                    hit.target.plane(model).and_then(|it| Some((model.reference_to(it), model.net().frame(it)?)))
            }
        }
    }

    fn write(&self, piece: &mut Workpiece) -> Option<()> {
        let (of, (to, frame)) = (self.solid.clone()?, self.carrier.clone()?);
        let [through, normal, x_axis] = [frame.origin.coords, frame.normal, frame.x_axis].map(tidied);
        piece
            .feature
            .geometry
            .insert("start".into(), Geometry::Plane { through, normal, x_axis: Some(x_axis), fixed: true });
        piece.feature.hidden.push("start".into());
        piece.solid(Solid::Carried { of, from: "start".into(), to });
        Some(())
    }
}
