//! Mirrors curves of a sketch in a line.

use bevy_egui::egui::{Key, Ui};
use egui_phosphor::regular as icon;

use super::sketch::in_sketch;
use super::{Bench, Tool, ToolEvent};
use crate::editor::actions::{Action, Menu, control};
use crate::editor::drafting::Scribe;
use crate::editor::overlay::{Pen, preview};
use crate::editor::selection::{Selection, Target};
use crate::model::{Id, Model};
use crate::solver::Thing;

pub const ACTION: Action =
    Action::tool(Menu::Sketch, icon::FLIP_HORIZONTAL, "Mirror curves", || in_sketch(Reflect::default()))
        .keys(&[control(Key::M)]);

#[derive(Default)]
struct Reflect {
    /// Whether the curves are chosen, and the line comes next.
    wants_line: bool,
}

/// The image of the selection in the line under the pointer.
fn image<'a>(bench: &'a Bench) -> Option<Scribe<'a>> {
    let (mut scribe, line) = (bench.scribe("Mirror curves"), bench.hovered()?);
    let mirror = scribe.operand(&line).filter(|it| it.is_line())?;
    let chosen = bench.selection.selected.iter().filter(|it| matches!(it.id, Id::Geometry(_)) && **it != line);
    let is_own = |thing: &Thing| bench.model().net().sketch_of(*thing) == scribe.sketch.map(|sketch| sketch.plane);
    let things: Vec<Thing> = chosen.flat_map(|target| target.things.clone()).filter(is_own).collect();
    scribe.mirror(&things, &mirror).then_some(scribe)
}

impl Tool for Reflect {
    fn handle(&mut self, event: ToolEvent, bench: &mut Bench) {
        let has_curves = bench.selection.selected.iter().any(|target| matches!(target.id, Id::Geometry(_)));
        self.wants_line &= has_curves;
        match (event, bench.hovered()) {
            (ToolEvent::Start | ToolEvent::Key(Key::Enter), _) => self.wants_line = has_curves,
            (ToolEvent::Press, Some(target)) if !self.wants_line => bench.selection.toggle(target),
            (ToolEvent::Press, Some(_)) => {
                let amendment = image(bench).map(Scribe::finish).ok_or("That line gives no new image".into());
                if bench.amend(amendment) {
                    bench.put_down();
                }
            }
            _ => {}
        }
    }

    fn prompt(&self, _: &Model, _: &Selection) -> String {
        if self.wants_line { "Click the line to mirror in" } else { "Click the curves to mirror, then press Enter" }
            .into()
    }

    fn aim(&self, model: &Model, _: &Selection, target: Target) -> Option<Target> {
        let suits = match (&target.things[..], self.wants_line) {
            (&[thing], true) => ["a line", "a segment"].contains(&model.net().pose(thing).noun()),
            (things, true) => things.len() == 2,
            (_, false) => matches!(target.id, Id::Geometry(_)),
        };
        suits.then_some(target)
    }

    fn draw(&mut self, ui: &mut Ui, bench: &mut Bench) {
        if let Some(scribe) = self.wants_line.then(|| image(bench)).flatten() {
            preview::curves(&Pen::new(ui, &bench.view), &scribe);
        }
    }
}
