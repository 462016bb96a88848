//! Lights up what is hovered, selected or blamed.

use bevy::prelude::*;
use bevy_egui::egui::{self, Color32, CursorIcon, Stroke, Ui, vec2};
use nalgebra::Point3;

use super::pen::Pen;
use crate::editor::diagnosis::{Diagnosis, Freedom, with_operands};
use crate::editor::document::Document;
use crate::editor::hull::{Extent, Hull};
use crate::editor::input::Pointer;
use crate::editor::mirror::Item;
use crate::editor::notice::Notice;
use crate::editor::selection::{Selection, Target};
use crate::editor::theme;
use crate::editor::tools::ActiveTool;
use crate::editor::view::{Viewpoint, strokes};
use crate::model::{Id, Model};
use crate::solver::Pose;

pub fn show(
    InMut(ui): InMut<Ui>,
    (document, view, selection): (Res<Document>, Res<Viewpoint>, Res<Selection>),
    (notice, diagnosis, tool): (Res<Notice>, Res<Diagnosis>, Res<ActiveTool>),
    hulls: Query<(&Item, &Hull)>,
) {
    let (model, pen) = (document.model(), Pen::new(ui, &view));
    let light_item = |id, color| {
        with_operands(model, id)
            .into_iter()
            .for_each(|id| light(&pen, model, &hulls, &Target::whole(model, id), color));
    };
    let blamed = notice.culprits.iter().copied().filter(|id| matches!(id, Id::Geometry(_)));
    let in_conflict = model.geometries().map(Id::from).filter(|&id| diagnosis.freedom(id) == Freedom::InConflict);
    blamed.chain(in_conflict).for_each(|id| light_item(id, theme::RED));
    match &selection.selected {
        Some(Target { id: id @ Id::Constraint(_), .. }) => light_item(*id, theme::BLUE),
        Some(target) => {
            light(&pen, model, &hulls, target, if model.grip().is_some() { theme::ORANGE } else { theme::BLUE })
        }
        None => {}
    }
    selection.hovered_row.into_iter().for_each(|id| light_item(id, theme::ORANGE));
    selection.hovered.iter().for_each(|hit| light(&pen, model, &hulls, &hit.target, theme::ORANGE));

    for ends in tool.0.guidelines(&view).into_iter().filter_map(|[from, to]| view.project_line(from, to)) {
        pen.painter.extend(egui::Shape::dashed_line(&ends, (1.0, theme::AMBER), 5.0, 4.0));
    }
    if let Some(at) = model.grip().and_then(|grip| view.project(grip)) {
        pen.painter.circle(at, 5.0, theme::ORANGE, (1.5, Color32::WHITE));
        ui.ctx().set_cursor_icon(CursorIcon::Grabbing);
    }
}

/// Names what is hovered, beside the pointer.
pub fn show_name(
    InMut(ui): InMut<Ui>,
    (document, view, selection, pointer): (Res<Document>, Res<Viewpoint>, Res<Selection>, Res<Pointer>),
) {
    let Some(hit) = &selection.hovered else { return };
    let painter = ui.painter_at(view.free);
    let text = painter.layout_no_wrap(hit.target.name(document.model()), theme::SMALL, Color32::WHITE);
    let at = (pointer.at + vec2(20.0, 20.0)).min(view.free.max - text.size() - vec2(8.0, 8.0));
    let plate = egui::Rect::from_min_size(at, text.size()).expand2(vec2(6.0, 4.0));
    painter.rect_filled(plate, theme::RADIUS, theme::INK.gamma_multiply(0.85));
    painter.galley(at, text, Color32::WHITE);
    ui.ctx().set_cursor_icon(CursorIcon::Grab);
}

fn light(pen: &Pen, model: &Model, hulls: &Query<(&Item, &Hull)>, target: &Target, color: Color32) {
    let mut is_on_solid = false;
    for (item, hull) in hulls.iter().filter(|(item, _)| item.0 == target.id || matches!(target.id, Id::Geometry(_))) {
        let outline = |face, width| hull.outlines(face).for_each(|edge| pen.chain(&edge, Stroke::new(width, color)));
        if item.0 == target.id && target.things.is_empty() {
            outline(None, 3.0);
        }
        for part in hull.parts().filter(|part| part.planes == target.things) {
            is_on_solid |= matches!(model.net().pose(part.planes[0]), Pose::Plane(_));
            match part.extent {
                Extent::Corner(at) => halo(pen, at, color),
                Extent::Edge(path) => pen.chain(&path, Stroke::new(3.0, color)),
                Extent::Face(face) => {
                    pen.fill_triangles(hull.triangles(face), color.gamma_multiply(0.38));
                    outline(Some(face), 2.0);
                }
            }
        }
    }
    if let (Id::Geometry(id), false) = (target.id, is_on_solid) {
        for stroke in strokes(model.geometry(id).pose, pen.view) {
            match stroke[..] {
                [at] => halo(pen, at, color),
                _ => pen.chain(&stroke, Stroke::new(7.0, color.gamma_multiply(0.55))),
            }
        }
    }
}

fn halo(pen: &Pen, place: Point3<f64>, color: Color32) {
    if let Some(at) = pen.view.project(place) {
        pen.painter.circle(at, 9.0, color.gamma_multiply(0.3), (1.5, color));
    }
}
