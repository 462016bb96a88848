//! Puts a constraint on what is selected, or on what is clicked next.

use bevy_egui::egui::Key;

use super::Bench;
use super::picking::{Picking, Recipe};
use crate::editor::actions::{Action, Menu, plain};
use crate::editor::drafting::rules::Rule;
use crate::editor::drafting::value::with_unit;
use crate::editor::overlay::glyphs::icon;
use crate::editor::selection::Selection;
use crate::editor::view::Aids;
use crate::model::scene::{Axis, Parameter};
use crate::model::{Amendment, Error};

macro_rules! rule {
    ($icon:ident, $name:literal, $($rule:tt)+) => {
        Action::tool(Menu::Constrain, icon::$icon, $name, || Box::new(Picking(Constrain(Rule::$($rule)+))))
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
    fn attempt(&self, bench: &Bench, by_point: bool) -> Option<Result<(Amendment, Gain), String>> {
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
            let now = match model.read_off(&scribe.amendment, &path) {
                Err(error @ Error::GivenUp) => return Some(Err(error.to_string())),
                now => now.unwrap_or_default(),
            };
            scribe.amendment.put(&path, Parameter::new(with_unit(model, now, quantity)));
        }
        let gain = model.try_out(&bare).and_then(|before| {
            Ok(match model.try_out(&scribe.amendment)? {
                after if after.conflicts > before.conflicts || after.redundancies <= before.redundancies => Gain::All,
                after if after.freedoms < before.freedoms => Gain::Some,
                _ => Gain::Nothing,
            })
        });
        // The edit itself can be waited for, or cancelled.
        let gain = if gain == Err(Error::GivenUp) { Ok(Gain::All) } else { gain };
        Some(gain.map(|gain| (scribe.amendment, gain)).map_err(|error| error.to_string()))
    }
}

impl Recipe for Constrain {
    fn wants(&self) -> &'static str {
        self.0.wants()
    }

    fn most_picks(&self) -> usize {
        self.0.most_picks()
    }

    fn is_constraint(&self) -> bool {
        true
    }

    /// Lines or faces that are parallel already coincide as soon as one point does.
    fn amendment(&self, bench: &Bench) -> Option<Result<Amendment, String>> {
        Some(self.attempt(bench, false)?.and_then(|(whole, gain)| {
            let lean = (gain != Gain::All && self.0 == Rule::Coincident).then(|| self.attempt(bench, true)?.ok());
            match lean.flatten().filter(|(_, lean)| *lean == Gain::All).unwrap_or((whole, gain)) {
                (_, Gain::Nothing) => Err("That follows from the constraints that are there".into()),
                (amendment, _) => Ok(amendment),
            }
        }))
    }

    fn aids(&self, selection: &Selection) -> Aids {
        Aids { planes: !selection.is_sketching, constraints: true, axes: false }
    }
}
