//! Moves things along axes, and tilts faces about edges, by handles or by typed amounts.

use std::f64::consts::FRAC_PI_2;

use bevy_egui::egui::{Align2, Key, Stroke, Ui, vec2};
use egui_phosphor::regular as icon;
use nalgebra::{Point3, Vector3};

use super::handle::{Grasp, Handle, Way, axis_name};
use super::{Bench, Guide, Tool, ToolEvent, Typing};
use crate::editor::actions::{Action, Menu, plain};
use crate::editor::drafting::value::{in_words, value_of};
use crate::editor::notice::Notice;
use crate::editor::overlay::Pen;
use crate::editor::panels::{Outcome, ValueBox};
use crate::editor::selection::{Hit, Selection, Target};
use crate::editor::theme;
use crate::model::{Command, FeatureId, Hold, Id, Model};
use crate::solver::{Pose, Quantity};

pub const MOVE: Action =
    Action::tool(Menu::Tools, icon::ARROWS_OUT_CARDINAL, "Move along axes", || Box::new(Shift::new(false)))
        .keys(&[plain(Key::M)]);
pub const TILT: Action = Action::tool(Menu::Tools, icon::ANGLE, "Tilt about an edge", || Box::new(Shift::new(true)));

struct Shift {
    is_tilt: bool,
    /// The line to tilt about.
    hinge: Option<Target>,
    /// The handle that typing goes to.
    chosen: usize,
    /// A handle that is held, what it holds, and how far it has gone.
    held: Option<(Grasp, Hold, f64)>,
    field: Option<ValueBox>,
    /// Whether a typed amount has been pulled, and is still to be judged and released.
    has_entered: bool,
    is_over_handle: bool,
}

impl Shift {
    fn new(is_tilt: bool) -> Self {
        Self { is_tilt, hinge: None, chosen: 0, held: None, field: None, has_entered: false, is_over_handle: false }
    }

    /// What the selection would be held by, and the handles for it.
    fn rig(&self, bench: &Bench) -> Option<(Hold, Vec<Handle>)> {
        let (model, selected) = (bench.model(), &bench.selection.selected);
        let first = selected.first()?;
        let (things, at) = match &selected[..] {
            [one] if !one.things.is_empty() => (one.things.clone(), bench.picker.middle(one)?),
            _ => {
                let points = bench.selection.points(model);
                let sum: Vector3<f64> = points.iter().filter_map(|&it| Some(model.net().position(it)?.coords)).sum();
                (!points.is_empty()).then(|| (points.clone(), Point3::from(sum / points.len() as f64)))?
            }
        };
        if self.is_tilt {
            return self.hinged(bench, Hold::new(things, at));
        }
        let hit = Hit::new(Target { id: first.id, things }, at);
        let guide = Guide::new(model, &bench.view, &hit, bench.view.project(at)?);
        let handle = |(way, size): (Vector3<f64>, _)| {
            let name = axis_name(way).unwrap_or(size);
            // An arrow on a face points out of it, and others the way that coordinates grow.
            let is_face =
                hit.target.plane(model).is_some() || matches!(first.id, Id::Solid(_)) && first.things.len() == 1;
            let sign =
                if is_face { bench.picker.outward(first).map_or(1.0, |it| it.dot(&way)) } else { way[way.iamax()] };
            Handle { size: name, start: guide.grip(), way: Way::Either(way * sign.signum()) }
        };
        let handles =
            guide.axes_in_full(model, &hit.target.things).into_iter().zip(["u", "v", "w"]).map(handle).collect();
        Some((Hold::new(hit.target.things, guide.grip()), handles))
    }

    fn hinged(&self, bench: &Bench, mut hold: Hold) -> Option<(Hold, Vec<Handle>)> {
        let (model, line) = (bench.model(), self.hinge.as_ref()?);
        let face = model.net().pose(*hold.things.first()?);
        let along = match line.things[..] {
            [a, b] => model.net().pose(a).direction()?.cross(&model.net().pose(b).direction()?),
            _ => model.net().pose(*line.things.first()?).direction()?,
        };
        let (hub, normal) = (face.nearest(bench.picker.middle(line)?), face.direction()?);
        let along = (along - normal * normal.dot(&along)).try_normalize(1e-6)?;
        let (hub, least) = (hub + along * along.dot(&(hold.at - hub)), 60.0 * bench.view.pixel_at(hub));
        if (hold.at - hub).norm() < least / 4.0 {
            hold.at = hub + along.cross(&normal) * least;
        }
        hold.hinge = Some([hub, hub + along * (hold.at - hub).norm()]);
        // A positive angle lifts the face outwards.
        let outward = bench.picker.outward(&bench.selection.selected[0]).unwrap_or(normal);
        let axis = along * along.cross(&(hold.at - hub)).dot(&outward).signum();
        Some((hold.clone(), vec![Handle { size: "angle", start: hold.at, way: Way::Round(hub, axis) }]))
    }

    fn quantity(&self) -> Quantity {
        if self.is_tilt { Quantity::Angle } else { Quantity::Length }
    }

    fn press(&mut self, bench: &mut Bench) {
        let grasped = self.rig(bench).and_then(|(hold, handles)| {
            let mut grasps = handles
                .into_iter()
                .enumerate()
                .map(|(at, it)| Some((at, it.grasp(&bench.view, bench.pointer.at, 0.0)?)));
            Some((grasps.find_map(|it| it)?, hold))
        });
        match (grasped, bench.hovered()) {
            (Some(((at, grasp), hold)), _) => {
                bench.send(Command::Take(hold.clone()));
                (self.chosen, self.held) = (at, Some((grasp, hold, 0.0)));
            }
            (None, Some(target)) => _ = self.choose(&target, bench),
            (None, None) => (bench.selection.selected, self.hinge) = Default::default(),
        }
    }

    fn enter(&mut self, bench: &mut Bench, text: &str) -> Result<(), String> {
        let feature = bench.document.current_feature().unwrap_or(FeatureId::ROOT);
        let amount = value_of(bench.model(), feature, text, self.quantity()).map_err(|error| error.to_string())?;
        let (hold, handles) = self.rig(bench).ok_or("Nothing is selected")?;
        if self.is_tilt && amount.abs() > 2.0 * FRAC_PI_2 {
            return Err("A tilt is half a turn at most".into());
        }
        bench.send(Command::Take(hold));
        pull(bench, &handles[self.chosen.min(handles.len() - 1)], [0.0, amount]);
        self.has_entered = true;
        Ok(())
    }
}

/// A turn goes round its hub in steps, and not straight through it.
fn pull(bench: &mut Bench, handle: &Handle, [from, to]: [f64; 2]) {
    let steps = if matches!(handle.way, Way::Round(..)) { ((to - from).abs() * 4.0).ceil().max(1.0) } else { 1.0 };
    (1..=steps as u32)
        .for_each(|step| bench.send(Command::Pull(handle.place(from + (to - from) * f64::from(step) / steps))));
}

impl Tool for Shift {
    fn handle(&mut self, event: ToolEvent, bench: &mut Bench) {
        let takes_text = matches!(event, ToolEvent::Text(_)) && self.rig(bench).is_some();
        match (event, &mut self.held) {
            (ToolEvent::Start, _) if self.is_tilt => {
                for target in std::mem::take(&mut bench.selection.selected) {
                    self.choose(&target, bench);
                }
            }
            (ToolEvent::Press, _) => self.press(bench),
            (ToolEvent::Move, Some((grasp, _, amount))) => {
                if let Some(now) = grasp.follow(&bench.view, bench.pointer.at, !bench.pointer.modifiers.alt, *amount) {
                    pull(bench, &grasp.0, [std::mem::replace(amount, now), now]);
                }
            }
            (ToolEvent::Release, Some(_)) => {
                self.held = None;
                bench.send(Command::Release);
            }
            (ToolEvent::Text(text), None) if takes_text => ValueBox::take_up(&mut self.field, text),
            _ => {}
        }
    }

    fn prompt(&self, _: &Model, selection: &Selection) -> String {
        match (self.is_tilt, selection.selected.is_empty(), &self.hinge) {
            (true, true, _) => "Click the face or plane to tilt",
            (true, false, None) => "Click the edge or line to tilt it about",
            (true, ..) => "Drag the knob, or type an angle",
            (false, true, _) => "Click a face, edge, corner or point, or a feature in the tree",
            (false, ..) => "Drag an arrow, or click it and type a distance",
        }
        .into()
    }

    fn aim(&self, model: &Model, selection: &Selection, target: Target) -> Option<Target> {
        let is_line = match target.things[..] {
            [one] => matches!(model.net().pose(one), Pose::Line { .. } | Pose::Segment { .. }),
            [a, b] => [a, b].iter().all(|&it| model.net().frame(it).is_some()),
            _ => false,
        };
        let suits = match self.is_tilt {
            true => target.plane(model).is_some() || is_line && !selection.selected.is_empty(),
            false => !target.things.is_empty() && (is_line || target.things.len() != 2),
        };
        (suits && self.held.is_none() && !self.is_over_handle).then_some(target)
    }

    fn choose(&mut self, target: &Target, bench: &mut Bench) -> bool {
        match self.is_tilt {
            true if self.aim(bench.model(), &bench.selection, target.clone()).is_none() => {}
            true if target.plane(bench.model()).is_none() => self.hinge = Some(target.clone()),
            false if bench.pointer.modifiers.shift => bench.selection.toggle(target.clone()),
            _ => {
                (self.hinge, self.chosen) = (None, 0);
                bench.edits.write_batch(bench.selection.pick(bench.document.model(), target.clone()));
            }
        }
        true
    }

    fn draw(&mut self, ui: &mut Ui, bench: &mut Bench) {
        if std::mem::take(&mut self.has_entered) {
            if let Some((reason, culprits)) = bench.model().held_back() {
                *bench.notice = Notice::blaming(reason, &culprits);
            }
            bench.send(Command::Release);
        }
        let (view, pointer) = (&bench.view, bench.pointer.at);
        let rig = self.held.as_ref().map(|(grasp, hold, _)| (hold.clone(), vec![grasp.0])).or_else(|| self.rig(bench));
        self.is_over_handle = rig.iter().flat_map(|it| &it.1).any(|handle| handle.is_under(view, pointer, 0.0));
        let Some((hold, handles)) = rig else { return };
        let (pen, amount) = (Pen::new(ui, view), self.held.as_ref().map(|held| held.2));
        hold.hinge.into_iter().for_each(|[a, b]| pen.dashed(&[a + (a - b), b], Stroke::new(2.0, theme::amber())));
        handles.iter().for_each(|handle| handle.draw(ui, view, pointer, amount.unwrap_or(0.0)));
        let chosen = handles[self.chosen.min(handles.len() - 1)];
        let Some(knob) = view.project(chosen.knob(view, amount.unwrap_or(0.0))) else { return };
        pen.painter.circle_stroke(knob, 11.0, (1.5, theme::ink()));
        if let Some(amount) = amount.map(|amount| in_words(bench.model(), amount, self.quantity())) {
            pen.painter.text(knob + vec2(16.0, -14.0), Align2::LEFT_CENTER, amount, theme::TEXT, theme::ink());
        }
        let Some(mut field) = self.field.take() else { return };
        match field.show(ui, knob + vec2(0.0, -30.0), view.free) {
            Outcome::Typing => self.field = Some(field),
            Outcome::Dropped => {}
            Outcome::Entered => {
                if let Err(why) = self.enter(bench, field.typed().unwrap_or_default()) {
                    (self.field, *bench.notice) = (Some(field), Notice::saying(why));
                }
            }
        }
    }

    fn step_back(&mut self) -> bool {
        self.held.take().is_some()
    }

    fn typing(&self) -> Typing {
        Typing::Digits
    }
}
