//! Puts a constraint on what is selected, or on what is clicked next.

use bevy_egui::egui::Key;

use super::{Bench, Tool, ToolEvent};
use crate::editor::actions::{Action, Menu, plain};
use crate::editor::drafting::rules::Rule;
use crate::editor::drafting::value::with_unit;
use crate::editor::notice::Notice;
use crate::editor::overlay::glyphs::icon;
use crate::editor::selection::{Selection, Target};
use crate::editor::view::Aids;
use crate::model::scene::{Axis, Parameter};
use crate::model::{Amendment, Id, Model};

macro_rules! rule {
    ($icon:ident, $name:literal, $($rule:tt)+) => {
        Action::tool(Menu::Constrain, icon::$icon, $name, || Box::new(Constrain(Rule::$($rule)+)))
    };
}

pub const ACTIONS: [Action; 28] = [
    rule!(COINCIDENT, "Coincident or on", Coincident).keys(&[plain(Key::O)]),
    rule!(LEVEL, "Level", Level).keys(&[plain(Key::H)]),
    rule!(UPRIGHT, "Upright", Upright).keys(&[plain(Key::V)]),
    rule!(PARALLEL, "Parallel", Parallel),
    rule!(PERPENDICULAR, "Perpendicular", Perpendicular),
    rule!(TANGENT, "Tangent", Tangent),
    rule!(EQUAL, "Equal", Equal),
    rule!(MIDPOINT, "Midpoint", Midpoint),
    rule!(SYMMETRIC, "Symmetric", Symmetric),
    rule!(CONCENTRIC, "Concentric", Concentric),
    rule!(CONCENTRIC, "Coaxial", Coaxial).in_menu_only(),
    rule!(ON, "Points in a row", Collinear).in_menu_only(),
    rule!(ON, "Points in one plane", Coplanar).in_menu_only(),
    rule!(EQUAL, "Evenly spaced", EvenlySpaced).in_menu_only(),
    rule!(EQUAL, "Equal angles", EqualAngles).in_menu_only(),
    rule!(PROJECTED, "Follow a point", Projected).in_menu_only(),
    rule!(OTHER, "Keep the hand", Handedness).in_menu_only(),
    rule!(OTHER, "X coordinate", Coordinate(Axis::X)).in_menu_only(),
    rule!(OTHER, "Y coordinate", Coordinate(Axis::Y)).in_menu_only(),
    rule!(OTHER, "Z coordinate", Coordinate(Axis::Z)).in_menu_only(),
    rule!(LEVEL, "Distance along x", AlongX).in_menu_only(),
    rule!(UPRIGHT, "Height above", Above).in_menu_only(),
    rule!(OTHER, "Angle at a point", AngleAt).in_menu_only(),
    rule!(OTHER, "Angle about a line", AngleAbout).in_menu_only(),
    rule!(OTHER, "Distance along a line", AlongLine).in_menu_only(),
    rule!(OTHER, "Slope", Slope).in_menu_only(),
    rule!(OTHER, "Arc length", ArcLength).in_menu_only(),
    rule!(OTHER, "Ratio of lengths", Ratio).in_menu_only(),
];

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

struct Constrain(Rule);

/// How much of what a constraint says is new.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Gain {
    All,
    Some,
    Nothing,
}

impl Constrain {
    /// With `by_point`, a point of the first pick stands in for it. `None` while the selection does not suit.
    fn amendment(&self, bench: &Bench, by_point: bool) -> Option<Result<(Amendment, Gain), String>> {
        let (model, mut scribe) = (bench.model(), bench.scribe("Add a constraint"));
        let targets = bench.selection.selected.iter().enumerate();
        let operands =
            targets.map(|(at, it)| if by_point && at == 0 { scribe.point_of(it) } else { scribe.operand(it) });
        let operands: Vec<_> = operands.collect::<Option<_>>()?;
        let size = self.0.quantity().map(|quantity| (scribe.fresh("d"), quantity));
        let value = size.as_ref().map_or("", |(path, _)| path.split().1).into();
        let (constraints, bare) = (self.0.constraints(&scribe, &operands, value)?, scribe.amendment.clone());
        constraints.into_iter().for_each(|constraint| _ = scribe.hold(constraint));
        // A new parameter starts with what the model has now.
        if let Some((path, quantity)) = size {
            scribe.amendment.put(&path, Parameter { measure: true, ..Parameter::new(with_unit(model, 1.0, quantity)) });
            let now = model.read_off(&scribe.amendment, &path).unwrap_or_default();
            scribe.amendment.put(&path, Parameter::new(with_unit(model, now, quantity)));
        }
        let gain = model.try_out(&bare).and_then(|before| {
            Ok(match model.try_out(&scribe.amendment)? {
                after if after.conflicts > before.conflicts || after.redundancies <= before.redundancies => Gain::All,
                after if after.freedoms < before.freedoms => Gain::Some,
                _ => Gain::Nothing,
            })
        });
        Some(gain.map(|gain| (scribe.amendment, gain)).map_err(|error| error.to_string()))
    }

    /// Lines or faces that are parallel already coincide as soon as one point does.
    fn leanest(&self, bench: &Bench) -> Option<Result<Amendment, String>> {
        Some(self.amendment(bench, false)?.and_then(|(whole, gain)| {
            let lean = (gain != Gain::All && self.0 == Rule::Coincident).then(|| self.amendment(bench, true)?.ok());
            match lean.flatten().filter(|(_, lean)| *lean == Gain::All).unwrap_or((whole, gain)) {
                (_, Gain::Nothing) => Err("That follows from the constraints that are there".into()),
                (amendment, _) => Ok(amendment),
            }
        }))
    }

    /// Says whether the selection was used.
    fn apply(&self, bench: &mut Bench) -> bool {
        let amendment = self.leanest(bench);
        let is_used = amendment.map(|amendment| bench.amend(amendment)).is_some();
        if !is_used && bench.selection.selected.len() >= self.0.most_picks() {
            *bench.notice = Notice::saying(format!("This needs {}", self.0.wants()));
        }
        if is_used || bench.selection.selected.len() >= self.0.most_picks() {
            bench.selection.selected.clear();
        }
        is_used
    }
}

impl Tool for Constrain {
    fn handle(&mut self, event: ToolEvent, bench: &mut Bench) {
        match (event, bench.hovered()) {
            (ToolEvent::Start, _) => {
                bench.prepare_operands();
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
            self.apply(bench);
        }
        is_taken
    }

    fn aids(&self, selection: &Selection) -> Aids {
        Aids { planes: !selection.is_sketching, constraints: true, axes: false }
    }
}
