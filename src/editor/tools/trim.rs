//! Trims curves where others cross them.

use bevy_egui::egui::{Key, Stroke, Ui};
use egui_phosphor::regular as icon;

use super::sketch::in_sketch;
use super::{Bench, Tool, ToolEvent};
use crate::editor::actions::{Action, Menu, plain};
use crate::editor::drafting::trim::Piece;
use crate::editor::overlay::Pen;
use crate::editor::selection::{Selection, Target};
use crate::editor::theme;
use crate::model::{Id, Model, SketchView};
use crate::solver::Pose;

pub const ACTION: Action =
    Action::tool(Menu::Sketch, icon::SCISSORS, "Trim", || in_sketch(Trim)).keys(&[plain(Key::T)]);

struct Trim;

fn piece(bench: &Bench) -> Option<(Piece, SketchView)> {
    let (hit, (_, sketch)) = (bench.selection.hovered.as_ref()?, bench.selection.open_sketch(bench.model())?);
    let Id::Geometry(id) = hit.target.id else { return None };
    Some((Piece::at(bench.model(), &sketch, id, sketch.frame.to_local(hit.at).xy())?, sketch))
}

impl Tool for Trim {
    fn handle(&mut self, event: ToolEvent, bench: &mut Bench) {
        let (ToolEvent::Press, Some(target)) = (event, bench.hovered()) else { return };
        let model = bench.model();
        let amendment = match piece(bench) {
            Some((piece, _)) if !piece.is_whole() => Ok(piece.removal(model)),
            _ => {
                let removal = model.removal(&[target.id]);
                match removal.dependents.iter().find(|id| matches!(id, Id::Solid(_) | Id::Feature(_))) {
                    Some(&user) => {
                        Err(format!("{} needs {}. Delete removes both.", model.path(user), model.path(target.id)))
                    }
                    None => Ok(removal.amendment),
                }
            }
        };
        bench.amend(amendment);
    }

    fn prompt(&self, _: &Model, _: &Selection) -> String {
        "Click the piece of a curve that is to go".into()
    }

    fn aim(&self, model: &Model, selection: &Selection, target: Target) -> Option<Target> {
        let (Id::Geometry(id), (_, sketch)) = (target.id, selection.open_sketch(model)?) else { return None };
        let is_curve = matches!(
            model.geometry(id).pose,
            Pose::Segment { .. } | Pose::Arc { .. } | Pose::Circle { .. } | Pose::Spline { .. }
        );
        (is_curve && model.sketch(model.owner(id))?.feature == sketch.feature).then_some(target)
    }

    fn draw(&mut self, ui: &mut Ui, bench: &mut Bench) {
        if let Some((piece, sketch)) = piece(bench) {
            let path: Vec<_> = piece.path().map(|at| sketch.frame.to_world(at.coords.push(0.0).into())).collect();
            Pen::new(ui, &bench.view).chain(&path, Stroke::new(4.0, theme::red()));
        }
    }
}
