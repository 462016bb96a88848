//! Extrudes a sketch.

use bevy_egui::egui::{Key, Ui};
use egui_phosphor::regular as icon;

use super::order::{Order, Workpiece};
use super::profile::Profile;
use super::{Maker, making};
use crate::editor::actions::{Action, Menu, plain};
use crate::editor::selection::{Hit, Target};
use crate::editor::tools::Bench;
use crate::editor::tools::handle::{Handle, Way};
use crate::editor::view::Aids;
use crate::model::Model;
use crate::model::scene::{Reference, Solid};
use crate::solver::Quantity;

pub const ACTION: Action =
    Action::tool(Menu::Solid, icon::ARROW_FAT_LINE_UP, "Extrude", || making(Extrude::default())).keys(&[plain(Key::E)]);

#[derive(Clone, Copy, Default, PartialEq, Eq)]
enum Reach {
    #[default]
    OneSide,
    BothSides,
    UpTo,
}

#[derive(Default)]
struct Extrude {
    profile: Option<Profile>,
    reach: Reach,
    /// The plane to end on, and whether it is ahead of the sketch (1) or behind it (-1).
    end: Option<(Reference, f64)>,
}

impl Extrude {
    fn ask_for_sizes(&self, order: &mut Order) {
        match &self.profile {
            Some(it) if self.reach != Reach::UpTo => {
                order.ask_for("height", Quantity::Length, it.footing.outwards(it.normal, it.size));
                order.ask_for("draft", Quantity::Angle, 0.0);
            }
            _ => order.sizes.clear(),
        }
    }
}

impl Maker for Extrude {
    fn stem(&self) -> &'static str {
        "extrude"
    }

    fn prompt(&self) -> &'static str {
        match (&self.profile, self.reach) {
            (None, _) => "Click the sketch to extrude",
            (_, Reach::UpTo) => "Click the face or plane to end on. Tab reaches those behind",
            _ => "Drag the arrow or type the height. Into a solid, it cuts",
        }
    }

    fn aim(&self, model: &Model, target: Target) -> Option<Target> {
        match &self.profile {
            None => Profile::aim(model, target),
            Some(_) => target.plane(model).filter(|_| self.reach == Reach::UpTo).map(|_| target),
        }
    }

    fn pick(&mut self, hit: &Hit, bench: &mut Bench, order: &mut Order) {
        let model = bench.model();
        match (&self.profile, hit.target.plane(model)) {
            (Some(profile), Some(plane)) if !order.has_made(&model.reference_to(plane)) => {
                let way = model.net().pose(plane).nearest(profile.middle) - profile.middle;
                self.end = Some((model.reference_to(plane), way.dot(&profile.normal).signum()));
            }
            (Some(_), _) => {}
            (None, _) => self.profile = Profile::of(model, &hit.target, order),
        }
        self.ask_for_sizes(order);
    }

    fn write(&self, piece: &mut Workpiece) -> Option<()> {
        let (profile, both_sides) = (self.profile.as_ref()?, self.reach == Reach::BothSides);
        let (height, up_to, draft, side) = match self.reach {
            Reach::UpTo => self.end.clone().map(|(plane, side)| (None, Some(plane), None, side))?,
            _ => (Some(piece.size("height")), None, piece.optional_size("draft"), piece.order.value("height")),
        };
        let solid = Solid::Extrude { profile: profile.path.clone(), height, up_to, both_sides, draft };
        piece.combined(solid, profile.footing.suggests(profile.normal * side));
        Some(())
    }

    fn handles(&self, _: &Order) -> Vec<Handle> {
        let share = if self.reach == Reach::BothSides { 0.5 } else { 1.0 };
        let profile = self.profile.iter().filter(|_| self.reach != Reach::UpTo);
        profile.map(|it| Handle { size: "height", start: it.middle, way: Way::Either(it.normal * share) }).collect()
    }

    fn options(&mut self, ui: &mut Ui, order: &mut Order) -> bool {
        let before = self.reach;
        ui.horizontal(|ui| {
            ui.spacing_mut().item_spacing.x = 1.0;
            for (reach, name) in
                [(Reach::OneSide, "One side"), (Reach::BothSides, "Both sides"), (Reach::UpTo, "Up to")]
            {
                ui.selectable_value(&mut self.reach, reach, name);
            }
        });
        self.ask_for_sizes(order);
        self.reach != before
    }

    fn aids(&self) -> Aids {
        Aids { planes: self.reach == Reach::UpTo, ..Aids::default() }
    }
}
