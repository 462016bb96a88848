//! Puts points in space: on what is clicked, on the ground, or where they are typed.

use bevy_egui::egui::{Ui, vec2};
use egui_phosphor::regular as icon;
use nalgebra::{Point3, Vector3};

use super::picking::operand;
use super::{Bench, Tool, ToolEvent, Typing};
use crate::editor::actions::{Action, Menu};
use crate::editor::drafting::datums::{point_at, tidied};
use crate::editor::drafting::value::value_of;
use crate::editor::panels::{Outcome, ValueBox};
use crate::editor::round::snap;
use crate::editor::selection::{Selection, Target};
use crate::editor::view::Look;
use crate::model::scene::Constraint;
use crate::model::{Amendment, Model};
use crate::solver::Quantity;

pub const ACTION: Action =
    Action::tool(Menu::Space, icon::DOTS_THREE_OUTLINE, "Point in space", || Box::new(Place(None)));

struct Place(Option<ValueBox>);

fn clicked(bench: &Bench) -> Option<Amendment> {
    let mut scribe = bench.scribe_in_space("Add a point");
    let Some(hit) = &bench.selection.hovered else {
        let at = bench.view.sightline(bench.pointer.at).meet(Point3::origin(), Vector3::z())?;
        let step = bench.view.step_at(at, 8.0);
        scribe.add("p", point_at([snap(at.x, step), snap(at.y, step), 0.0]));
        return Some(scribe.amendment);
    };
    let host = scribe.operand(&hit.target)?;
    // A side that is not flat goes by the curve that sweeps it, which the point is not on.
    let at = host.pose.nearest(hit.at);
    if bench.pointer.modifiers.shift || (at - hit.at).norm() > 10.0 * bench.view.pixel_at(at) {
        scribe = bench.scribe_in_space("Add a point");
        scribe.add("p", point_at(tidied(hit.at.coords)));
    } else {
        let point = scribe.add("p", point_at(tidied(at.coords)));
        scribe.hold(if host.is_point() {
            Constraint::Coincident(point, host.path)
        } else {
            Constraint::On(point, host.path)
        });
    }
    Some(scribe.amendment)
}

fn typed(bench: &Bench, text: &str) -> Result<Amendment, String> {
    let mut scribe = bench.scribe_in_space("Add a point");
    let parts = text.split(if text.contains(';') { ';' } else { ',' });
    let values = parts.map(|part| value_of(bench.model(), scribe.feature, part, Quantity::Length));
    let values: Vec<f64> = values.collect::<Result<_, _>>().map_err(|error| error.to_string())?;
    scribe.add("p", point_at(values.try_into().map_err(|_| "Type three coordinates, like 10, 20, 30")?));
    Ok(scribe.amendment)
}

impl Tool for Place {
    fn handle(&mut self, event: ToolEvent, bench: &mut Bench) {
        match event {
            ToolEvent::Start => {
                bench.selection.is_sketching = false;
                bench.looks.write(Look::Askew);
            }
            ToolEvent::Press => clicked(bench).into_iter().for_each(|amendment| _ = bench.amend(Ok(amendment))),
            ToolEvent::Text(text) => ValueBox::take_up(&mut self.0, text),
            _ => {}
        }
    }

    fn prompt(&self, _: &Model, _: &Selection) -> String {
        "Click the ground or what the point is to lie on, or type x, y, z. Shift leaves it loose.".into()
    }

    fn aim(&self, _: &Model, selection: &Selection, target: Target) -> Option<Target> {
        operand(selection, target)
    }

    fn draw(&mut self, ui: &mut Ui, bench: &mut Bench) {
        let Some(field) = &mut self.0 else { return };
        match field.show(ui, bench.view.free.center_bottom() - vec2(0.0, 40.0), bench.view.free) {
            Outcome::Entered if !bench.amend(typed(bench, field.typed().unwrap_or_default())) => {}
            Outcome::Entered | Outcome::Dropped => self.0 = None,
            Outcome::Typing => {}
        }
    }

    fn typing(&self) -> Typing {
        Typing::Digits
    }
}
