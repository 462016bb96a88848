//! Makes an axis, a plane or a segment in space from what is selected, or from what is clicked next.

use egui_phosphor::regular as icon;

use super::Bench;
use super::picking::{Picking, Recipe};
use crate::editor::actions::{Action, Menu};
use crate::editor::drafting::Scribe;
use crate::editor::drafting::datums::Datum;
use crate::editor::selection::Selection;
use crate::editor::view::Aids;
use crate::model::{Amendment, FeatureId};

pub const ACTIONS: [Action; 4] = [
    Action::tool(Menu::Space, icon::LINE_SEGMENT, "Segment in space", || Box::new(Picking(Datum::Segment)))
        .in_menu_only(),
    Action::tool(Menu::Space, icon::ARROWS_VERTICAL, "Axis", || Box::new(Picking(Datum::Axis))),
    Action::tool(Menu::Space, icon::TRIANGLE, "Plane through points", || Box::new(Picking(Datum::Plane)))
        .in_menu_only(),
    Action::tool(Menu::Space, icon::SPLIT_HORIZONTAL, "Midplane", || Box::new(Picking(Datum::Midplane))).in_menu_only(),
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

impl Recipe for Datum {
    fn wants(&self) -> &'static str {
        Self::wants(*self)
    }

    fn most_picks(&self) -> usize {
        if *self == Self::Plane { 3 } else { 2 }
    }

    fn is_constraint(&self) -> bool {
        false
    }

    fn amendment(&self, bench: &Bench) -> Option<Result<Amendment, String>> {
        let mut scribe = bench.scribe_in_space("Add geometry");
        let operands: Option<Vec<_>> = bench.selection.selected.iter().map(|target| scribe.operand(target)).collect();
        Some(self.draw(&mut scribe, &operands?)?.map(|()| scribe.amendment).map_err(str::to_owned))
    }

    fn aids(&self, _: &Selection) -> Aids {
        Aids { planes: matches!(self, Self::Axis | Self::Midplane), ..Aids::default() }
    }
}
