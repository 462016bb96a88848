//! Lofts and sweeps, which are both made from sketches that are picked in order.

use egui_phosphor::regular as icon;

use super::order::{Order, Workpiece};
use super::profile::Profile;
use super::{Maker, making};
use crate::editor::actions::{Action, Menu};
use crate::editor::selection::{Hit, Target};
use crate::editor::tools::Bench;
use crate::model::Model;
use crate::model::scene::{Reference, Solid};

pub const LOFT: Action =
    Action::tool(Menu::Solid, icon::STACK_SIMPLE, "Loft", || making(Skin { is_loft: true, profiles: Vec::new() }));
pub const SWEEP: Action = Action::tool(Menu::Solid, icon::PATH, "Sweep along a path", || {
    making(Skin { is_loft: false, profiles: Vec::new() })
});

struct Skin {
    is_loft: bool,
    profiles: Vec<Profile>,
}

impl Maker for Skin {
    fn stem(&self) -> &'static str {
        if self.is_loft { "loft" } else { "sweep" }
    }

    fn prompt(&self) -> &'static str {
        match (self.is_loft, self.profiles.len()) {
            (true, 0) => "Click the sketch that the loft starts from",
            (true, 1) => "Click the next sketch",
            (true, _) => "Drag the arrows to move a section, or click the next. One clicked again is left out",
            (false, 0) => "Click the sketch with the section",
            (false, 1) => "Click the sketch with the path",
            (false, _) => "Drag the arrows to reshape it. Swap the two if the path was taken for the section",
        }
    }

    fn aim(&self, model: &Model, target: Target) -> Option<Target> {
        Profile::aim(model, target)
    }

    fn pick(&mut self, hit: &Hit, bench: &mut Bench, order: &mut Order) {
        let host = order.host.clone();
        let Some(profile) = Profile::of(bench.model(), &hit.target, order) else { return };
        if !self.profiles.is_empty() {
            order.host = host;
        }
        match self.profiles.iter().position(|known| known.path == profile.path) {
            Some(at) => _ = self.profiles.remove(at),
            None => {
                self.profiles.truncate(if self.is_loft { usize::MAX } else { 1 });
                self.profiles.push(profile);
            }
        }
    }

    fn write(&self, piece: &mut Workpiece) -> Option<()> {
        let [first, second, ..] = &self.profiles[..] else { return None };
        let solid = match self.is_loft {
            true => Solid::Loft { profiles: self.profiles.iter().map(|profile| profile.path.clone()).collect() },
            false => Solid::Sweep { profile: first.path.clone(), path: second.path.clone() },
        };
        piece.combined(solid, first.footing.suggests(second.middle - first.middle));
        Some(())
    }

    fn movable(&self, model: &Model) -> Option<Reference> {
        let [first, .., last] = &self.profiles[..] else { return None };
        Some(match self.is_loft {
            true => self.profiles.iter().rfind(|it| it.is_afloat).unwrap_or(last).path.clone(),
            false => last.far_end(model, first.middle).unwrap_or(first.path.clone()),
        })
    }

    fn options(&mut self, ui: &mut bevy_egui::egui::Ui, _: &mut Order) -> bool {
        for (at, profile) in self.profiles.iter().enumerate() {
            let role = if self.is_loft { (at + 1).to_string() } else { ["Section", "Path"][at].into() };
            ui.label(format!("{role}: {}", &profile.path.as_str()[1..]));
        }
        let is_swapped = !self.is_loft && self.profiles.len() == 2 && ui.button("Swap").clicked();
        if is_swapped {
            self.profiles.reverse();
        }
        is_swapped
    }
}
