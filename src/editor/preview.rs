//! What would give way if the hovered handle or slider were moved.

use std::time::Instant;

use bevy::prelude::*;
use bevy_egui::egui::Vec2;
use nalgebra::Vector3;

use super::Stage;
use super::document::Document;
use super::gui::Gui;
use super::input::Pointer;
use super::selection::{Hit, Selection};
use super::tools::{ActiveTool, Guide, drag};
use super::view::Viewpoint;
use crate::model::{Current, Foresight, Hold, Id, Model, ParamId};

/// How far the drag is tried, in points of the screen.
const TRIAL: f64 = 3.0;

pub fn plugin(app: &mut App) {
    app.init_resource::<Preview>().add_systems(Update, foresee.in_set(Stage::Sync).after(super::selection::drop_ids));
}

#[derive(Resource, Default)]
pub struct Preview {
    /// The parameter whose slider or field the pointer is on.
    pub slider: Option<ParamId>,
    /// `None` unless something is hovered that can be edited.
    pub foresight: Option<Foresight>,
    /// What that was worked out for, with the model's version.
    made_for: Option<(u64, Subject)>,
    /// Whether that took so long that the next should wait for the pointer to rest.
    was_slow: bool,
    /// The view in which the pointer last moved. What a move of the camera brings under it is not asked about.
    aimed_in: Option<Viewpoint>,
}

#[derive(PartialEq)]
enum Subject {
    Slider(ParamId),
    Handle(super::selection::Target, Vec<Vector3<f64>>, Current),
}

/// What a drag from a hit would hold, and short steps along the ways that it could go.
pub fn trial(model: &Model, view: &Viewpoint, hit: &Hit) -> (Hold, Vec<Vector3<f64>>) {
    let guide = Guide::new(model, view, hit, view.project(hit.at).unwrap_or_default());
    let ways = guide.ways().into_iter().map(|way| way * TRIAL * view.pixel_at(hit.at));
    (Hold::new(hit.target.things.clone(), guide.grip()), ways.collect())
}

fn foresee(
    (document, selection, view): (Res<Document>, Res<Selection>, Res<Viewpoint>),
    (active, pointer, gui): (Res<ActiveTool>, Res<Pointer>, Res<Gui>),
    mut preview: ResMut<Preview>,
) {
    let model = document.model();
    let hovered =
        selection.hovered.as_ref().filter(|hit| active.name == drag::ACTION.name && !hit.target.things.is_empty());
    let hovered = hovered.filter(|_| pointer.is_over_view).map(|hit| (hit, trial(model, &view, hit)));
    let slider = preview.slider.take().filter(|&id| model.parameters().any(|known| known == id));
    let subject = match &hovered {
        Some((hit, (_, ways))) => {
            let current = selection.feature_for(model, &hit.target).map_or(model.current(), Current::Feature);
            let bearings = ways.iter().map(|way| way.normalize().map(|part| (part * 20.0).round()));
            Some(Subject::Handle(hit.target.clone(), bearings.collect(), current))
        }
        None => slider.map(Subject::Slider),
    };
    let has_moved = pointer.moved != Vec2::ZERO;
    if has_moved {
        preview.aimed_in = Some(view.clone());
    }
    let mut wanted = subject.map(|subject| (model.version(), subject));
    if wanted != preview.made_for {
        if wanted.take_if(|_| has_moved && preview.was_slow).is_some() {
            gui.context.request_repaint();
        }
        wanted.take_if(|_| hovered.is_some() && preview.aimed_in.as_ref() != Some(&*view));
        let start = Instant::now();
        preview.foresight = match (&wanted, hovered) {
            (&Some((_, Subject::Handle(.., current))), Some((hit, (hold, ways)))) => {
                Some(model.foresee_drag(&selection.together_with(model, &hit.target, hold), &ways, current))
            }
            (&Some((_, Subject::Slider(id))), _) => Some(model.foresee_setting(id)),
            _ => None,
        };
        preview.was_slow = if wanted.is_some() { start.elapsed() > Model::SMOOTH } else { preview.was_slow };
        preview.made_for = wanted;
    }
}

impl Preview {
    pub fn gives_way(&self, id: Id) -> bool {
        matches!((id, &self.foresight), (Id::Param(id), Some(foresight)) if foresight.params.contains(&id))
    }
}
