//! Brings edges, corners and the outlines of faces into a sketch, where they go on following their solids.

use egui_phosphor::regular as icon;

use super::sketch::in_sketch;
use super::{Bench, Tool, ToolEvent};
use crate::editor::actions::{Action, Menu};
use crate::editor::selection::{Selection, Target};
use crate::model::{Id, Model};

pub const ACTION: Action =
    Action::tool(Menu::Sketch, icon::ARROW_LINE_DOWN, "Project into the sketch", || in_sketch(Project));

struct Project;

impl Tool for Project {
    fn handle(&mut self, event: ToolEvent, bench: &mut Bench) {
        let (ToolEvent::Press, Some(target)) = (event, bench.hovered()) else { return };
        let mut scribe = bench.scribe(format!("Project {}", target.name(bench.model())));
        let is_seen = !scribe.project(&target).is_empty();
        let is_new = scribe.amendment.entries().next().is_some();
        bench.amend(match (is_seen, is_new) {
            (true, true) => Ok(scribe.finish()),
            (true, false) => Err("That is in the sketch already".into()),
            (false, _) => Err("From this sketch, that is not seen as a line, arc or circle".into()),
        });
    }

    fn prompt(&self, _: &Model, _: &Selection) -> String {
        "Click an edge, corner or face, or something of another sketch. Its projection stays live.".into()
    }

    fn aim(&self, model: &Model, selection: &Selection, target: Target) -> Option<Target> {
        let is_outside = match target.id {
            Id::Geometry(id) => {
                model.sketch(model.owner(id)).map(|it| it.feature) != Some(selection.open_sketch(model)?.1.feature)
            }
            id => matches!(id, Id::Solid(_)),
        };
        (is_outside && !target.things.is_empty()).then_some(target)
    }
}
