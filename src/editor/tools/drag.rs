//! Selects with a click or a box, and pulls with a drag.

use bevy_egui::egui::{Key, Pos2, Rect, Stroke, StrokeKind, Ui};
use egui_phosphor::regular as icon;
use nalgebra::Vector3;

use super::dimension::Redimension;
use super::{Bench, Guide, Tool, ToolEvent};
use crate::editor::actions::{Action, Menu, plain};
use crate::editor::drafting::dimension::{Dimension, offset_of};
use crate::editor::overlay::{Pen, label_place};
use crate::editor::selection::{Hit, Selection, Target};
use crate::editor::theme;
use crate::model::{Amendment, Command, ConstraintId, Current, Hold, Id, Model};

/// How far the pointer may slip in a click, in points.
const SLIP: f32 = 4.0;

pub const ACTION: Action =
    Action::tool(Menu::Tools, icon::CURSOR, "Select and drag", || Box::new(Drag::default())).keys(&[plain(Key::S)]);

#[derive(Default)]
pub enum Drag {
    #[default]
    Idle,
    /// With whether it alone was selected before.
    Pressed(Hit, Pos2, bool),
    Pulling(Guide),
    /// Moves a dimension's label, which is this far from the pointer.
    Labelling(ConstraintId, Vector3<f64>),
    Boxing(Pos2),
}

impl Drag {
    fn press(&mut self, bench: &mut Bench) {
        let (at, modifiers) = (bench.pointer.at, bench.pointer.modifiers);
        let adds = modifiers.shift || modifiers.command;
        match bench.selection.hovered.clone() {
            Some(Hit { target: Target { id: Id::Param(id), .. }, .. }) => {
                bench.send(Command::Fix(id.into(), !bench.model().parameter(id).written.fixed));
            }
            Some(hit) if adds => bench.selection.toggle(hit.target),
            Some(hit) if bench.selection.is_among_several(&hit.target) => {
                let current = bench.selection.feature_for(bench.model(), &hit.target).map(Current::Feature);
                current.into_iter().for_each(|current| bench.send(Command::MakeCurrent(current)));
                *self = Self::Pressed(hit, at, false);
            }
            Some(hit) => {
                let was_selected = bench.selection.selected == [hit.target.clone()];
                bench.edits.write_batch(bench.selection.pick(bench.document.model(), hit.target.clone()));
                *self = Self::Pressed(hit, at, was_selected);
            }
            None => {
                bench.selection.selected.retain(|_| adds);
                *self = Self::Boxing(at);
            }
        }
    }

    fn set_off(bench: &mut Bench, hit: &Hit, from: Pos2) -> Self {
        let model = bench.model();
        if let Id::Constraint(id) = hit.target.id {
            let lever = Dimension::of(model, id).and_then(|it| {
                let pointer = bench.view.sightline(from).meet(it.span.frame.origin, it.span.frame.normal)?;
                Some(label_place(model, &bench.view, &it) - pointer)
            });
            return lever.map_or(Self::Idle, |lever| Self::Labelling(id, lever));
        }
        let guide = Guide::new(model, &bench.view, hit, from);
        let alone = Hold::new(hit.target.things.clone(), guide.grip());
        bench.send(Command::Take(bench.selection.together_with(model, &hit.target, alone)));
        Self::Pulling(guide)
    }

    fn move_label(bench: &mut Bench, id: ConstraintId, lever: Vector3<f64>) -> Option<()> {
        let (model, span) = (bench.model(), Dimension::of(bench.model(), id)?.span);
        let place = bench.view.sightline(bench.pointer.at).meet(span.frame.origin, span.frame.normal)? + lever;
        let mut amendment = Amendment::new(format!("Move the label of {}", model.path(id)));
        amendment.label(&model.reference(id), offset_of(&span, place));
        bench.send(Command::Propose(amendment));
        Some(())
    }

    fn select_within(bench: &mut Bench, from: Pos2) {
        let to = bench.pointer.at;
        let sketch = bench.selection.open_sketch(bench.model()).map(|(_, sketch)| sketch.feature);
        let mut caught = bench.picker.within(Rect::from_two_pos(from, to), from.x < to.x);
        let sketch_of = |target: &Target| bench.model().sketch(bench.model().owner(target.id)).map(|it| it.feature);
        caught.retain(|it| sketch.is_none() || matches!(it.id, Id::Geometry(_)) && sketch_of(it) == sketch);
        caught.retain(|target| !bench.selection.selected.contains(target));
        bench.selection.selected.extend(caught);
    }

    fn retype_selected(bench: &mut Bench) {
        if let [Target { id: Id::Constraint(id), .. }] = bench.selection.selected[..]
            && let Some(dimension) = Dimension::of(bench.model(), id)
        {
            bench.take_up(Redimension::new(bench.model(), &dimension));
        }
    }
}

impl Tool for Drag {
    fn handle(&mut self, event: ToolEvent, bench: &mut Bench) {
        let at = bench.pointer.at;
        match (event, &*self) {
            (ToolEvent::Press, _) => self.press(bench),
            (ToolEvent::Move, Self::Pressed(hit, from, _)) if from.distance(at) > SLIP => {
                *self = Self::set_off(bench, hit, *from);
                self.handle(event, bench);
            }
            (ToolEvent::Move, Self::Pulling(guide)) => {
                let place = guide.follow(&bench.view, at, !bench.pointer.modifiers.alt);
                place.into_iter().for_each(|place| bench.send(Command::Pull(place)));
            }
            (ToolEvent::Move, &Self::Labelling(id, lever)) => _ = Self::move_label(bench, id, lever),
            (ToolEvent::Release, _) => match std::mem::take(self) {
                Self::Pulling(_) | Self::Labelling(..) => bench.send(Command::Release),
                Self::Boxing(from) if from.distance(at) > SLIP => Self::select_within(bench, from),
                Self::Pressed(.., true) => Self::retype_selected(bench),
                Self::Pressed(hit, ..) => bench.selection.selected = vec![hit.target],
                _ => {}
            },
            (ToolEvent::Key(Key::Enter), Self::Idle) => Self::retype_selected(bench),
            _ => {}
        }
    }

    fn prompt(&self, model: &Model, selection: &Selection) -> String {
        let about = |target: &Target| match target.id {
            Id::Param(id) if model.parameter(id).written.fixed => {
                "Click to unlock it, so that a drag can change it".into()
            }
            Id::Param(_) => "Click to lock it".into(),
            Id::Constraint(id) if Dimension::of(model, id).is_some() => {
                "Click twice to type a value, or drag the label. Delete removes it.".into()
            }
            Id::Constraint(_) => "Click to select it. Delete then removes it.".into(),
            _ if target.things.is_empty() => format!("Click to select {}", target.caption(model)),
            _ => format!("Drag to move {}", target.caption(model)),
        };
        match (self, &selection.hovered) {
            (Self::Idle, None) if selection.is_sketching => {
                "Draw with L, R, C or A, and dimension with D. Drag to move things, or to select in a box.".into()
            }
            (Self::Idle, None) => {
                "Drag a face, edge, corner or point. Right button orbits, middle pans, wheel zooms.".into()
            }
            (Self::Idle, Some(hit)) | (Self::Pressed(hit, ..), _) => about(&hit.target),
            (Self::Boxing(_), _) => {
                "To the right, the box takes what it encloses. To the left, all that it touches.".into()
            }
            (Self::Labelling(..), _) => "Let go to leave the label here.".into(),
            (Self::Pulling(_), _) => "Let go to keep this. Esc puts it back. Hold Alt to move without snapping.".into(),
        }
    }

    fn aim(&self, model: &Model, selection: &Selection, target: Target) -> Option<Target> {
        let is_round_edge = target.things.len() == 2 && target.things.iter().any(|&it| model.net().frame(it).is_none());
        let is_face = matches!(target.id, Id::Solid(_)) && target.things.len() < 2;
        (!if selection.is_sketching { is_face } else { is_round_edge }).then_some(target)
    }

    fn draw(&mut self, ui: &mut Ui, bench: &mut Bench) {
        let pen = Pen::new(ui, &bench.view);
        match self {
            Self::Pulling(guide) => {
                guide.lines(&bench.view).iter().for_each(|it| pen.dashed(it, Stroke::new(1.0, theme::amber())))
            }
            Self::Boxing(from) => {
                let color = if from.x < bench.pointer.at.x { theme::blue() } else { theme::green() };
                let rect = Rect::from_two_pos(*from, bench.pointer.at);
                pen.painter.rect(rect, 0, color.gamma_multiply(0.08), (1.0, color), StrokeKind::Inside);
            }
            _ => {}
        }
    }
}
