//! Orbit, pan, zoom and fit.

use bevy::ecs::system::SystemParam;
use bevy::prelude::*;
use bevy_egui::egui::{self, PointerButton};
use nalgebra::Point3;

use super::figure::extent;
use super::{Picker, Viewpoint};
use crate::editor::document::{Document, Opened};
use crate::editor::drafting::dimension::Dimension;
use crate::editor::gui::Gui;
use crate::editor::hull::Hull;
use crate::editor::input::Pointer;
use crate::editor::mirror::{Shape, sketches_at_hand};
use crate::editor::motion::Player;
use crate::model::FeatureId;
use crate::solver::Pose;

/// Asks for the whole model to be shown.
#[derive(Message)]
pub struct Fit;

/// A button that is moving the view, and the place that it went down on.
#[derive(Clone, Copy)]
pub struct Hold {
    button: PointerButton,
    place: Point3<f64>,
    is_panning: bool,
}

pub fn navigate(pointer: Res<Pointer>, mut view: ParamSet<(Picker, ResMut<Viewpoint>)>, mut hold: Local<Option<Hold>>) {
    if let Some(button @ (PointerButton::Secondary | PointerButton::Middle)) = pointer.pressed {
        let is_panning = button == PointerButton::Middle || pointer.modifiers.shift;
        *hold = Some(Hold { button, place: view.p0().place_under(pointer.at), is_panning });
    }
    hold.take_if(|hold| pointer.released == Some(hold.button));
    match hold.filter(|_| pointer.moved != egui::Vec2::ZERO) {
        Some(Hold { place, is_panning: true, .. }) => view.p1().pan(place, pointer.moved),
        Some(Hold { place, is_panning: false, .. }) => view.p1().orbit(place, pointer.moved),
        None => {}
    }
    if pointer.zoomed != 0.0 {
        let place = view.p0().place_under(pointer.at);
        view.p1().zoom(place, f64::from(pointer.zoomed).exp());
    }
    if pointer.scrolled != egui::Vec2::ZERO {
        let mut view = view.p1();
        let middle = view.unproject(view.free.center());
        if pointer.modifiers.shift { view.orbit(middle, pointer.scrolled) } else { view.pan(middle, pointer.scrolled) }
    }
}

/// A scene that is only a sketch, or a mechanism in one, is seen square on.
pub fn face_new_scene(document: Res<Document>, mut view: ResMut<Viewpoint>) {
    let model = document.model();
    let sketches: Vec<_> =
        model.geometries().filter_map(|id| model.net().sketch_of(model.geometry(id).thing)).collect();
    let is_flat = |&plane: &_| {
        let mut things = model.geometries().map(|id| model.geometry(id).thing);
        model.solids().next().is_none() && things.all(|it| it == plane || model.net().sketch_of(it) == Some(plane))
    };
    let driven = model.drive().and_then(|_| model.sketch(FeatureId::ROOT)).map(|sketch| sketch.plane);
    match driven.or(sketches.first().copied().filter(is_flat)).and_then(|plane| model.net().frame(plane)) {
        Some(frame) => view.look_from(frame.normal),
        None => view.look_from_home(),
    }
    view.distance = Viewpoint::FIRST_DISTANCE;
}

pub fn fit(
    (mut fits, mut opened): (MessageReader<Fit>, MessageReader<Opened>),
    gui: Res<Gui>,
    content: Content,
    mut view: ResMut<Viewpoint>,
    mut frames_due: Local<usize>,
) {
    // The panels of a new scene take some frames to open and find their sizes.
    *frames_due =
        if opened.read().any(|&it| it == Opened::Another) { 4 } else { fits.read().count().min(1).max(*frames_due) };
    if gui.context.cumulative_frame_nr() < 2 {
        gui.context.request_repaint();
    } else if *frames_due > 0 {
        *frames_due -= 1;
        gui.context.request_repaint();
        let places = content.places(&view);
        view.fit(if places.is_empty() { &[const { Point3::new(0.0, 0.0, 0.0) }] } else { &places });
    }
}

#[derive(SystemParam)]
pub struct Content<'w, 's> {
    document: Res<'w, Document>,
    shapes: Query<'w, 's, &'static Shape>,
    player: Res<'w, Player>,
    hulls: Query<'w, 's, &'static Hull>,
}

impl Content<'_, '_> {
    /// The places that the model takes up.
    pub fn places(&self, view: &Viewpoint) -> Vec<Point3<f64>> {
        let shown = self.shapes.iter().filter(|shape| shape.is_shown);
        // A point is as it was last mirrored, which tells where the model was before a choice.
        let loose = shown.flat_map(|shape| match shape.pose {
            Pose::Point(at) => vec![at],
            _ => extent(self.document.model(), shape.thing, view),
        });
        let solid = self.hulls.iter().flat_map(|hull| hull.body.points()).copied();
        solid.chain(loose).chain(self.labels()).chain(self.player.paths().flatten()).collect()
    }

    /// Those of the sketches at hand that have been put somewhere.
    fn labels(&self) -> impl Iterator<Item = Point3<f64>> {
        let (model, sketches) = (self.document.model(), sketches_at_hand(&self.document));
        let is_at_hand = move |&id: &_| model.sketch(model.owner(id)).is_some_and(|it| sketches.contains(&it.feature));
        let place = |id| model.label(id).and_then(|offset| Some(Dimension::of(model, id)?.span.place(offset)));
        model.constraints().filter(is_at_hand).filter(|&id| !model.is_hidden(id)).filter_map(place)
    }
}
