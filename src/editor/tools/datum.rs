//! Makes an axis, a plane or a segment in space from what is selected, or from what is clicked next.

use egui_phosphor::regular as icon;

use super::constrain::operand;
use super::{Bench, Tool, ToolEvent};
use crate::editor::actions::{Action, Menu};
use crate::editor::drafting::Scribe;
use crate::editor::drafting::datums::Datum;
use crate::editor::notice::Notice;
use crate::editor::selection::{Selection, Target};
use crate::editor::view::Aids;
use crate::model::{FeatureId, Model};

pub const ACTIONS: [Action; 4] = [
    Action::tool(Menu::Space, icon::LINE_SEGMENT, "Segment in space", || Box::new(Construct(Datum::Segment)))
        .in_menu_only(),
    Action::tool(Menu::Space, icon::ARROWS_VERTICAL, "Axis", || Box::new(Construct(Datum::Axis))),
    Action::tool(Menu::Space, icon::TRIANGLE, "Plane through points", || Box::new(Construct(Datum::Plane)))
        .in_menu_only(),
    Action::tool(Menu::Space, icon::SPLIT_HORIZONTAL, "Midplane", || Box::new(Construct(Datum::Midplane)))
        .in_menu_only(),
];

impl Bench<'_, '_> {
    /// Writes into the current feature, or if that draws in a sketch, into the nearest around it that does not.
    pub fn scribe_in_space(&self, label: &str) -> Scribe<'_> {
        let model = self.model();
        let mut outwards = std::iter::successors(self.document.current_feature(), |&id| model.feature(id).parent);
        let mut scribe =
            Scribe::new(model, outwards.find(|&id| model.sketch(id).is_none()).unwrap_or(FeatureId::ROOT), label);
        scribe.sketch = None;
        scribe
    }
}

struct Construct(Datum);

impl Construct {
    fn apply(&self, bench: &mut Bench) {
        let mut scribe = bench.scribe_in_space("Add geometry");
        let operands: Option<Vec<_>> = bench.selection.selected.iter().map(|target| scribe.operand(target)).collect();
        let made = operands.and_then(|operands| self.0.draw(&mut scribe, &operands));
        let most = if self.0 == Datum::Plane { 3 } else { 2 };
        match made.map(|made| made.map(|()| scribe.amendment).map_err(str::to_owned)) {
            Some(amendment) => _ = bench.amend(amendment).then(|| bench.put_down()),
            None if bench.selection.selected.len() < most => return,
            None => *bench.notice = Notice::saying(format!("This needs {}", self.0.wants())),
        }
        bench.selection.selected.clear();
    }
}

impl Tool for Construct {
    fn handle(&mut self, event: ToolEvent, bench: &mut Bench) {
        match (event, bench.hovered()) {
            (ToolEvent::Start, _) => {
                bench.selection.is_sketching = false;
                bench.selection.selected.retain(|target| !target.things.is_empty());
                self.apply(bench);
            }
            (ToolEvent::Press, Some(target)) => _ = self.choose(&target, bench),
            (ToolEvent::Press, None) => bench.selection.selected.clear(),
            _ => {}
        }
    }

    fn prompt(&self, _: &Model, _: &Selection) -> String {
        format!("Click {}", self.0.wants())
    }

    fn aim(&self, _: &Model, selection: &Selection, target: Target) -> Option<Target> {
        operand(selection, target)
    }

    fn choose(&mut self, target: &Target, bench: &mut Bench) -> bool {
        let is_taken = !target.things.is_empty();
        if is_taken {
            bench.selection.toggle(target.clone());
            self.apply(bench);
        }
        is_taken
    }

    fn aids(&self, _: &Selection) -> Aids {
        Aids { planes: matches!(self.0, Datum::Axis | Datum::Midplane), ..Aids::default() }
    }
}
