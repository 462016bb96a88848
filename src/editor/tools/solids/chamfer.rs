//! Bevels straight edges.

use egui_phosphor::regular as icon;
use nalgebra::Vector3;

use super::order::{Order, Workpiece};
use super::{Maker, making};
use crate::editor::actions::{Action, Menu};
use crate::editor::drafting::outside::rims;
use crate::editor::selection::{Hit, Target};
use crate::editor::tools::Bench;
use crate::editor::tools::handle::{Handle, Way};
use crate::model::scene::{Reference, Solid};
use crate::model::{Id, Model};
use crate::solver::Quantity;

pub const ACTION: Action = Action::tool(Menu::Solid, icon::OCTAGON, "Chamfer", || making(Chamfer::default()));

#[derive(Default)]
struct Chamfer {
    solid: Option<Reference>,
    edges: Vec<[Reference; 2]>,
    handle: Option<Handle>,
}

impl Maker for Chamfer {
    fn stem(&self) -> &'static str {
        "chamfer"
    }

    fn prompt(&self) -> &'static str {
        match self.edges.len() {
            0 => "Click a straight edge, or a face for all of its",
            _ => "Click more edges, or a bevel to take it back. Drag the arrow or type the width",
        }
    }

    fn aim(&self, model: &Model, target: Target) -> Option<Target> {
        let is_flat = target.things.iter().all(|&thing| model.net().frame(thing).is_some());
        (matches!(target.id, Id::Solid(_)) && is_flat && (1..=2).contains(&target.things.len())).then_some(target)
    }

    fn pick(&mut self, hit: &Hit, bench: &mut Bench, order: &mut Order) {
        let (model, Id::Solid(picked)) = (bench.model(), hit.target.id) else { return };
        let stock = self.solid.get_or_insert_with(|| model.reference(picked));
        let Ok(Id::Solid(solid)) = model.find(stock.as_str()) else { return };
        let is_bevel = |at: &usize| {
            let bevel = order.path().join(&format!("body.bevel{}", at + 1));
            hit.target.things.iter().any(|&face| model.reference_to(face) == bevel)
        };
        if let Some(at) = (0..self.edges.len()).find(is_bevel) {
            self.edges.remove(at);
            return;
        }
        for rim in rims(model, solid, &hit.target.things) {
            let [Some(a), Some(b)] = rim.handles.map(|face| model.net().frame(face)) else { continue };
            let faces = rim.handles.map(|face| model.reference_to(face));
            if !self.edges.iter().any(|known| known.iter().all(|face| faces.contains(face))) {
                self.edges.push(faces);
            }
            let [from, to] = rim.ends.map(|(at, _)| at);
            let outward = (a.normal + b.normal).try_normalize(1e-9).unwrap_or(Vector3::z());
            self.handle.get_or_insert(Handle {
                size: "width",
                start: nalgebra::center(&from, &to),
                way: Way::Out(outward),
            });
            order.ask_for("width", Quantity::Length, bench.view.step_at(from, 6.0));
        }
    }

    fn write(&self, piece: &mut Workpiece) -> Option<()> {
        let (of, edges) = (self.solid.clone()?, Some(self.edges.clone()).filter(|edges| !edges.is_empty())?);
        let width = piece.size("width");
        piece.solid(Solid::Chamfer { of, edges, width });
        Some(())
    }

    fn handles(&self, _: &Order) -> Vec<Handle> {
        Vec::from_iter(self.handle.filter(|_| !self.edges.is_empty()))
    }
}
