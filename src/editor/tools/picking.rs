//! The tools that make something of what is selected, or of what is clicked next.

use super::{Bench, Tool, ToolEvent};
use crate::editor::notice::Notice;
use crate::editor::selection::{Selection, Target};
use crate::editor::view::Aids;
use crate::model::{Amendment, Id, Model};

pub trait Recipe: Send + Sync + 'static {
    /// What to click, in words.
    fn wants(&self) -> &'static str;

    fn most_picks(&self) -> usize;

    /// Whether it works in the current feature's sketch, and is kept in hand for the next picks.
    fn is_constraint(&self) -> bool;

    /// `None` while the selection does not suit.
    fn amendment(&self, bench: &Bench) -> Option<Result<Amendment, String>>;

    fn aids(&self, selection: &Selection) -> Aids;
}

pub struct Picking<R>(pub R);

/// What a constraint or dimension can name. In a sketch, a click on a face is one on nothing.
pub fn operand(selection: &Selection, target: Target) -> Option<Target> {
    let least = if matches!(target.id, Id::Solid(_)) && selection.is_sketching { 2 } else { 1 };
    (target.things.len() >= least).then_some(target)
}

impl Bench<'_, '_> {
    /// Opens the current feature's sketch, if it has one and no face is selected, and drops what cannot be named.
    pub fn prepare_operands(&mut self) {
        let has_sketch = self.document.current_feature().is_some_and(|id| self.model().sketch(id).is_some());
        let has_face = self.selection.selected.iter().any(|it| matches!(it.id, Id::Solid(_)) && it.things.len() == 1);
        self.selection.is_sketching |= has_sketch && !has_face;
        self.selection.selected.retain(|target| !target.things.is_empty());
    }
}

impl<R: Recipe> Picking<R> {
    /// Says whether something was made of the selection.
    fn apply(&self, bench: &mut Bench) -> bool {
        let is_made = match self.0.amendment(bench) {
            Some(amendment) => bench.amend(amendment),
            None if bench.selection.selected.len() < self.0.most_picks() => return false,
            None => {
                *bench.notice = Notice::saying(format!("This needs {}", self.0.wants()));
                false
            }
        };
        bench.selection.selected.clear();
        is_made
    }
}

impl<R: Recipe> Tool for Picking<R> {
    fn handle(&mut self, event: ToolEvent, bench: &mut Bench) {
        match (event, bench.hovered()) {
            (ToolEvent::Start, _) => {
                bench.prepare_operands();
                bench.selection.is_sketching &= self.0.is_constraint();
                if self.apply(bench) {
                    bench.put_down();
                }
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
            if self.apply(bench) && !self.0.is_constraint() {
                bench.put_down();
            }
        }
        is_taken
    }

    fn aids(&self, selection: &Selection) -> Aids {
        self.0.aids(selection)
    }
}
