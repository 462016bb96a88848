//! Lights up what is hovered, selected or blamed.

use std::collections::BTreeSet;

use bevy::prelude::*;
use bevy_egui::egui::{self, Color32, CursorIcon, Stroke, Ui, vec2};
use nalgebra::Point3;

use super::glyphs::sentence;
use super::pen::Pen;
use crate::editor::diagnosis::{Diagnosis, Freedom};
use crate::editor::document::Document;
use crate::editor::hull::{Extent, Hull};
use crate::editor::input::Pointer;
use crate::editor::mirror::Item;
use crate::editor::notice::Notice;
use crate::editor::preview::Preview;
use crate::editor::selection::{Selection, Target};
use crate::editor::theme;
use crate::editor::tools::{ActiveTool, Typing};
use crate::editor::view::{Shapes, Viewpoint, strokes};
use crate::model::{FeatureId, Id, Model, some_of};
use crate::solver::{Pose, Thing};

pub fn show(
    InMut(ui): InMut<Ui>,
    (document, view, selection): (Res<Document>, Res<Viewpoint>, Res<Selection>),
    (notice, diagnosis, preview): (Res<Notice>, Res<Diagnosis>, Res<Preview>),
    (hulls, shapes): (Query<(&Item, &Hull)>, Shapes),
) {
    let (model, pen) = (document.model(), Pen::new(ui, &view));
    let light_all = |target: &Target, color| match target.id {
        Id::Constraint(_) => {
            let named = model.things_named(target.id);
            named.for_each(|it| light(&pen, model, &hulls, &Target { id: target.id, things: vec![it] }, color));
        }
        Id::Feature(feature)
            if target.things.is_empty() && model.sketch(feature).is_some() && !selection.is_sketching =>
        {
            let curves = model.feature(feature).items.into_iter().filter(|&id| model.things_named(id).next().is_some());
            let curves = curves.filter(|id| matches!(id, Id::Geometry(_))).map(|id| Target::whole(model, id));
            curves.for_each(|curve| light(&pen, model, &hulls, &curve, color));
        }
        _ => light(&pen, model, &hulls, target, color),
    };
    if let Some(foresight) = &preview.foresight {
        light_what_moves(&pen, model, &hulls, &shapes, &foresight.things);
    }
    for &thing in &selection.hovered_things {
        light(&pen, model, &hulls, &Target { id: FeatureId::ROOT.into(), things: vec![thing] }, theme::orange());
    }
    let blamed = notice.culprits.iter().copied().filter(|id| matches!(id, Id::Geometry(_)));
    let in_conflict = model.geometries().map(Id::from).filter(|&id| diagnosis.freedom(id) == Freedom::InConflict);
    blamed.chain(in_conflict).for_each(|id| light_all(&Target::whole(model, id), theme::red()));
    let held = if model.grip().is_some() { theme::orange() } else { theme::blue() };
    selection.selected.iter().for_each(|target| light_all(target, held));
    selection.hovered_row.into_iter().for_each(|id| light_all(&Target::whole(model, id), theme::orange()));
    selection.hovered.iter().for_each(|hit| light_all(&hit.target, theme::orange()));

    if let Some(at) = model.grip().and_then(|grip| view.project(grip)) {
        pen.painter.circle(at, 5.0, theme::orange(), (1.5, theme::panel()));
        ui.ctx().set_cursor_icon(CursorIcon::Grabbing);
    }
}

/// Names what is hovered, beside the pointer.
pub fn show_name(
    InMut(ui): InMut<Ui>,
    (document, view, selection, pointer): (Res<Document>, Res<Viewpoint>, Res<Selection>, Res<Pointer>),
    (active, preview): (Res<ActiveTool>, Res<Preview>),
) {
    // The sizes that can be typed have that place.
    let Some(hit) = selection.hovered.as_ref().filter(|_| active.tool.typing() != Typing::Everything) else { return };
    let (model, painter) = (document.model(), ui.painter_at(view.free));
    let mut name = hit.target.caption(model);
    if let Id::Constraint(id) = hit.target.id {
        name += &format!(": {}", sentence(model, id));
    }
    if let Some(foresight) = &preview.foresight {
        name += &match some_of(foresight.params.iter().map(|&id| model.path(id).to_owned()).collect()) {
            _ if foresight.things.is_empty() => "\nIt cannot move; a right click tells why".to_owned(),
            names if names.is_empty() => "\nNo parameter gives way".to_owned(),
            names => format!("\nGives way: {names}"),
        };
        let items = Vec::from_iter(hit.target.things.iter().map(|&thing| thing.into()));
        name.extend(model.mode_of(&items).map(|mode| format!("\nMode: {mode}")));
    }
    if selection.under.len() > 1 {
        name += &format!("\nTab: {} of {}", selection.stepped.unwrap_or(0) + 1, selection.under.len());
    }
    let text = painter.layout_no_wrap(name, theme::SMALL, Color32::WHITE);
    let at = (pointer.at + vec2(20.0, 20.0)).min(view.free.max - text.size() - vec2(8.0, 8.0));
    let plate = egui::Rect::from_min_size(at, text.size()).expand2(vec2(6.0, 4.0));
    painter.rect_filled(plate, theme::RADIUS, theme::plate().gamma_multiply(0.9));
    painter.galley(at, text, Color32::WHITE);
    let can_pull = active.name == crate::editor::tools::drag::ACTION.name && !hit.target.things.is_empty();
    ui.ctx().set_cursor_icon(if can_pull { CursorIcon::Grab } else { CursorIcon::PointingHand });
}

fn light_what_moves(
    pen: &Pen,
    model: &Model,
    hulls: &Query<(&Item, &Hull)>,
    shapes: &Shapes,
    things: &BTreeSet<Thing>,
) {
    let color = theme::violet().gamma_multiply(0.6);
    for (_, hull) in hulls {
        for part in hull.edges_and_corners().filter(|part| part.planes.iter().any(|plane| things.contains(plane))) {
            if let Extent::Edge(path) = part.extent {
                pen.chain(&path, Stroke::new(2.5, color));
            }
        }
    }
    for (_, shape) in shapes.iter().filter(|(_, shape)| things.contains(&shape.thing)) {
        for stroke in strokes(model, shape.thing, pen.view) {
            match stroke[..] {
                [at] => pen.view.project(at).into_iter().for_each(|at| _ = pen.painter.circle_filled(at, 7.5, color)),
                _ => pen.chain(&stroke, Stroke::new(5.0, color.gamma_multiply(0.6))),
            }
        }
    }
}

fn light(pen: &Pen, model: &Model, hulls: &Query<(&Item, &Hull)>, target: &Target, color: Color32) {
    let mut is_on_solid = false;
    for (item, hull) in hulls.iter().filter(|(item, _)| item.0 == target.id || !matches!(target.id, Id::Solid(_))) {
        let outline = |face, width| hull.outlines(face).for_each(|edge| pen.chain(&edge, Stroke::new(width, color)));
        if item.0 == target.id && target.things.is_empty() {
            outline(None, 3.0);
        }
        for part in hull.parts().filter(|part| part.planes == target.things) {
            is_on_solid |= matches!(model.net().pose(part.planes[0]), Pose::Plane(_));
            match part.extent {
                // While a curve is being drawn on, the face that it sweeps would hide it.
                Extent::Face(_) if !is_on_solid && !matches!(target.id, Id::Solid(_)) => {}
                Extent::Corner(at) => halo(pen, at, color),
                Extent::Edge(path) => pen.chain(&path, Stroke::new(3.0, color)),
                Extent::Face(face) => {
                    pen.fill_triangles(hull.triangles(face), color.gamma_multiply(0.38));
                    outline(Some(face), 2.0);
                }
            }
        }
    }
    if let (&[thing], false) = (&target.things[..], is_on_solid || matches!(target.id, Id::Solid(_))) {
        for stroke in strokes(model, thing, pen.view) {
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
