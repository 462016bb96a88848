//! Smooth skins through points, and panels on them.

use bevy_egui::egui::{Button, Ui};
use egui_phosphor::regular as icon;

use super::order::{Operation, Order, Workpiece};
use super::{Maker, making};
use crate::editor::actions::{Action, Menu};
use crate::editor::selection::{Hit, Target};
use crate::editor::tools::Bench;
use crate::editor::view::Aids;
use crate::model::scene::{Entry, Reference, Solid};
use crate::model::{Model, SolidId, counted};
use crate::solver::{Quantity, Thing};

pub const SKIN: Action =
    Action::tool(Menu::Solid, icon::EGG, "Skin through points", || making(Skin::default())).in_menu_only();
pub const PANEL: Action =
    Action::tool(Menu::Solid, icon::STICKER, "Panel on a skin", || making(Panel::default())).in_menu_only();

#[derive(Default)]
struct Skin {
    points: Vec<Reference>,
    /// How many a section has, once the first is complete.
    count: Option<usize>,
    mirror: Option<Reference>,
}

impl Skin {
    fn can_end_first(&self) -> bool {
        self.count.is_none() && self.points.len() >= 3
    }
}

fn point_of(model: &Model, target: &Target) -> Option<Thing> {
    let [thing] = target.things[..] else { return None };
    model.net().position(thing).map(|_| thing)
}

impl Maker for Skin {
    fn stem(&self) -> &'static str {
        "skin"
    }

    fn prompt(&self) -> &'static str {
        match self.count {
            None => {
                "Click the points of the first section in order, and its first again. For half a body, click a mirror plane"
            }
            Some(_) => "Click the points of the next section in the same order. Clicking the last again takes it back",
        }
    }

    fn aim(&self, model: &Model, target: Target) -> Option<Target> {
        point_of(model, &target).or(target.plane(model)).map(|_| target)
    }

    fn pick(&mut self, hit: &Hit, bench: &mut Bench, _: &mut Order) {
        let path = bench.model().reference_to(hit.target.things[0]);
        match point_of(bench.model(), &hit.target) {
            None => self.mirror = Some(path).filter(|path| self.mirror.as_ref() != Some(path)),
            Some(_) if self.points.last() == Some(&path) => _ = self.points.pop(),
            Some(_) if self.can_end_first() && self.points[0] == path => self.count = Some(self.points.len()),
            Some(_) => self.points.extend(Some(path).filter(|path| !self.points.contains(path))),
        }
        self.count = self.count.filter(|&count| count <= self.points.len());
    }

    fn write(&self, piece: &mut Workpiece) -> Option<()> {
        let sections = Vec::from_iter(self.points.chunks_exact(self.count?).map(<[Reference]>::to_vec));
        (sections.len() > 1)
            .then(|| piece.combined(Solid::Skin { sections, mirror: self.mirror.clone() }, Operation::New))
    }

    fn options(&mut self, ui: &mut Ui, _: &mut Order) -> bool {
        ui.label(match self.count {
            Some(count) => format!(
                "{} of {count} points, and {} more",
                counted(self.points.len() / count, "section"),
                self.points.len() % count
            ),
            None => format!("{} in the first section", counted(self.points.len(), "point")),
        });
        ui.label(
            self.mirror.as_ref().map_or("No mirror".into(), |path| format!("Mirrored in {}", &path.as_str()[1..])),
        );
        let is_ended =
            self.count.is_none() && ui.add_enabled(self.can_end_first(), Button::new("End the section")).clicked();
        self.count = self.count.or(is_ended.then_some(self.points.len()));
        is_ended
    }

    fn aids(&self) -> Aids {
        Aids { planes: self.count.is_none(), ..Aids::default() }
    }
}

#[derive(Default)]
struct Panel {
    skin: Option<Reference>,
    corners: Vec<Reference>,
}

impl Panel {
    fn skin_with(&self, model: &Model, point: Thing) -> Option<SolidId> {
        let skins = model.solids().filter(|&id| matches!(model.entry(id), Entry::Solid(Solid::Skin { .. })));
        let mut skins = skins.filter(|&id| self.skin.as_ref().is_none_or(|path| model.reference(id) == *path));
        skins.find(|&id| model.things_named(id).any(|thing| thing == point))
    }
}

impl Maker for Panel {
    fn stem(&self) -> &'static str {
        "panel"
    }

    fn prompt(&self) -> &'static str {
        if self.corners.is_empty() {
            "Click a point that a skin passes through"
        } else {
            "Click its point at the opposite corner"
        }
    }

    fn aim(&self, model: &Model, target: Target) -> Option<Target> {
        self.skin_with(model, point_of(model, &target)?).map(|_| target)
    }

    fn pick(&mut self, hit: &Hit, bench: &mut Bench, order: &mut Order) {
        let (model, point) = (bench.model(), hit.target.things[0]);
        self.skin = self.skin_with(model, point).map(|id| model.reference(id));
        self.corners.truncate(1);
        self.corners.push(model.reference_to(point));
        let small = bench.view.step_at(hit.at, 2.0);
        order.ask_for("margin", Quantity::Length, 2.0 * small);
        order.ask_for("thickness", Quantity::Length, small);
    }

    fn write(&self, piece: &mut Workpiece) -> Option<()> {
        let (on, [from, to]) = (self.skin.clone()?, <[Reference; 2]>::try_from(self.corners.clone()).ok()?);
        let (margin, thickness) = (piece.size("margin"), piece.size("thickness"));
        piece.solid(Solid::Panel { on, from, to, margin, thickness });
        Some(())
    }
}
