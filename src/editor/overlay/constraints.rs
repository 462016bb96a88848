//! Chooses the constraints that are on show, and draws each as a dimension or as glyphs.

use bevy::prelude::*;
use bevy_egui::egui::{self, Color32, Ui};

use super::{Pen, dimensions, glyphs};
use crate::editor::diagnosis::{Diagnosis, Freedom};
use crate::editor::document::Document;
use crate::editor::drafting::dimension::Dimension;
use crate::editor::mirror::sketches_at_hand;
use crate::editor::notice::Notice;
use crate::editor::report::name_control;
use crate::editor::selection::Selection;
use crate::editor::settings::Settings;
use crate::editor::theme;
use crate::editor::view::{Aids, Badges, Viewpoint};
use crate::model::{ConstraintId, Id, State};

/// With more, they would hide the sketch. Those of what is selected are always shown.
const MOST_SHOWN: usize = 200;

fn on_show(document: &Document, selection: &Selection, diagnosis: &Diagnosis, aids: Aids) -> Vec<ConstraintId> {
    let (model, current, sketches) = (document.model(), document.current_feature(), sketches_at_hand(document));
    // Glyphs would be in the way of the faces.
    let is_swept = !selection.is_sketching && model.solids().any(|id| model.profiles(id).any(|it| Some(it) == current));
    let is_at_hand = |&id: &ConstraintId| match model.sketch(model.owner(id)) {
        sketch if Some(model.owner(id)) == current && (aids.constraints || sketch.is_some() && !is_swept) => true,
        sketch => sketch.is_some_and(|it| sketches.contains(&it.feature)) && Dimension::of(model, id).is_some(),
    };
    let is_there = |&id: &ConstraintId| !model.is_hidden(id) && !model.is_suppressed(id);
    let mut shown: Vec<ConstraintId> =
        model.constraints().filter(is_there).filter(is_at_hand).take(MOST_SHOWN + 1).collect();
    if shown.len() > MOST_SHOWN {
        shown.clear();
    }
    let is_meant = |&id: &ConstraintId| {
        let mut selected = selection.selected.iter();
        diagnosis.freedom(id.into()) == Freedom::InConflict
            || selected.any(|it| {
                it.id == id.into()
                    || matches!(it.things[..], [thing] if model.things_named(id).any(|named| named == thing))
            })
    };
    if !selection.selected.is_empty() || !diagnosis.conflicts.is_empty() {
        shown.extend(model.constraints().filter(is_meant).take(MOST_SHOWN));
    }
    shown.sort_unstable();
    shown.dedup();
    shown
}

pub fn show(
    InMut(ui): InMut<Ui>,
    (document, view, selection): (Res<Document>, Res<Viewpoint>, Res<Selection>),
    (diagnosis, notice, aids, settings): (Res<Diagnosis>, Res<Notice>, Res<Aids>, Res<Settings>),
    mut badges: ResMut<Badges>,
) {
    badges.0.clear();
    if settings.hides_constraints {
        return;
    }
    let (model, pen) = (document.model(), Pen::new(ui, &view));
    let accent = |id: Id| -> Option<Color32> {
        match id {
            _ if selection.hovered.as_ref().is_some_and(|hit| hit.target.id == id)
                || selection.hovered_row == Some(id) =>
            {
                Some(theme::amber())
            }
            _ if diagnosis.freedom(id) == Freedom::InConflict || notice.culprits.contains(&id) => Some(theme::red()),
            _ => selection.selected.iter().any(|target| target.id == id).then_some(theme::blue()),
        }
    };
    let is_idle = |id: ConstraintId| matches!(model.constraint(id).state, State::Off | State::Dropped | State::Waiting);
    let shown = on_show(&document, &selection, &diagnosis, *aids).into_iter().map(|id| (id, Dimension::of(model, id)));
    let (with_value, plain): (Vec<_>, Vec<_>) = shown.partition(|(_, dimension)| dimension.is_some());
    let placed: Vec<_> = (with_value.into_iter().filter_map(|(_, dimension)| dimension))
        .map(|dimension| {
            let is_measure = dimension.param.is_some_and(|id| model.parameter(id).is_measure);
            let usual = if is_measure || is_idle(dimension.id) { theme::muted() } else { theme::ink() };
            let color =
                accent(dimension.id.into()).or(dimension.param.and_then(|id| accent(id.into()))).unwrap_or(usual);
            let offset = dimensions::offset(model, &view, &dimension);
            dimensions::lines(
                &pen,
                &dimension.span,
                offset,
                if color == theme::ink() { theme::muted() } else { color },
            );
            (view.project(dimension.span.place(offset)), dimension.param.filter(|_| !is_measure), dimension, color)
        })
        .collect();
    for (at, param, dimension, color) in placed {
        let Some(at) = at.filter(|&at| view.free.contains(at)) else { continue };
        let is_locked = param.map(|id| model.parameter(id).written.fixed);
        let (label, padlock) = dimensions::plate(&pen.painter, at, dimension.label(model), color, is_locked);
        name_control(ui, "label", model.path(dimension.id), label);
        badges.0.push((label, dimension.id.into()));
        if let Some((padlock, param)) = padlock.zip(param) {
            name_control(ui, "lock", model.path(param), padlock);
            badges.0.push((padlock, param.into()));
        }
    }
    let mut taken: Vec<egui::Rect> = badges.0.iter().map(|badge| badge.0).collect();
    for (id, _) in plain {
        let (icon, _) = glyphs::look_of(model.constraint(id).written, model.sketch(model.owner(id)).map(|it| it.frame));
        let usual = (
            if is_idle(id) { theme::dimmed(theme::muted()) } else { theme::muted() },
            theme::rule().gamma_multiply(0.7),
        );
        let (ink, fill) = accent(id.into()).map_or(usual, |color| (theme::panel(), color));
        for anchor in glyphs::anchors(model, &view, id) {
            let rect = glyphs::chip(&pen.painter, glyphs::spot(anchor, &taken), icon, ink, fill);
            name_control(ui, "glyph", model.path(id), rect);
            taken.push(rect);
            badges.0.push((rect, id.into()));
        }
    }
}
