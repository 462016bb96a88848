//! Says what is on the screen and where, for tests that work the editor from outside.

use std::collections::BTreeMap;

use bevy::prelude::*;
use bevy_egui::egui::{self, Pos2, Ui};
use nalgebra::{Point3, Vector3};
use serde::Serialize;

use super::Stage;
use super::document::{Document, LongEdit};
use super::drafting::span::middle_of;
use super::gui::{self, Gui};
use super::hull::Hull;
use super::input::{Inbox, Pointer};
use super::mirror::{Item, Shape};
use super::selection::Target;
use super::view::Viewpoint;

pub fn plugin(app: &mut App) {
    let systems = (count_releases.before(gui::draw), describe.after(gui::draw));
    app.add_systems(Update, systems.run_if(resource_exists::<Report>).in_set(Stage::Draw));
}

/// Kept up to date if it is there. Places are in points from the window's top left; rectangles are left, top, right
/// and bottom.
#[derive(Resource, Default, Serialize)]
pub struct Report {
    /// Whether all input has had its effect, so that nothing more will happen.
    pub is_at_rest: bool,
    pub pointer: [f32; 2],
    /// How many times a button or key has gone up.
    pub releases: usize,
    pub texts: Vec<(String, [f32; 4])>,
    /// The controls that their text does not identify.
    pub controls: Controls,
    /// The middle of each face, edge and corner, and how far it would move on screen for one unit along x, y and z.
    pub parts: BTreeMap<String, ([f32; 2], [[f32; 2]; 3])>,
    /// The same for the origin of space.
    pub origin: Option<([f32; 2], [[f32; 2]; 3])>,
    /// Times x, y, z and 1, its rows give a place on the screen once they are divided by the third.
    pub projection: [[f64; 4]; 3],
}

type Controls = BTreeMap<String, [f32; 4]>;

/// Gives a control a name in the report, if there is one.
pub fn name_control(ui: &Ui, kind: &str, item: &str, rect: egui::Rect) {
    ui.data_mut(|data| {
        if let Some(mut controls) = data.remove_temp::<Controls>(egui::Id::NULL) {
            controls.insert(format!("{kind} {item}"), sides(rect));
            data.insert_temp(egui::Id::NULL, controls);
        }
    });
}

/// They cannot be counted after drawing, since egui forgets them if it takes a second pass.
fn count_releases(gui: Res<Gui>, mut report: ResMut<Report>) {
    let is_release = |event: &&egui::Event| {
        matches!(event, egui::Event::PointerButton { pressed: false, .. } | egui::Event::Key { pressed: false, .. })
    };
    report.releases += gui.input.events.iter().filter(is_release).count();
}

fn describe(
    (gui, inbox, pointer): (Res<Gui>, Res<Inbox>, Res<Pointer>),
    (document, view, long_edit): (Res<Document>, Res<Viewpoint>, Option<Res<LongEdit>>),
    hulls: Query<(&Item, &Hull)>,
    shapes: Query<(&Item, &Shape)>,
    mut report: ResMut<Report>,
) {
    report.is_at_rest = inbox.0.is_empty() && !gui.context.has_requested_repaint();
    (report.pointer, report.projection) = (pointer.at.into(), view.projection());
    report.controls = gui.context.data_mut(|data| std::mem::take(data.get_temp_mut_or_default(egui::Id::NULL)));
    report.texts.clear();
    gui.output.shapes.iter().for_each(|clipped| collect_texts(&clipped.shape, clipped.clip_rect, &mut report.texts));
    if long_edit.is_some() {
        return;
    }

    let parts =
        hulls.iter().flat_map(|(item, hull)| hull.parts().map(|part| (item.0, hull.middle(&part.extent), part)));
    let seen = |middle: Point3<f64>| {
        let (at, stride) = (view.project(middle)?, 10.0 * view.pixel_at(middle));
        let shift = |axis| (view.project(middle + Vector3::ith(axis, stride)).unwrap_or(at) - at) / stride as f32;
        Some((at.into(), [0, 1, 2].map(|axis| shift(axis).into())))
    };
    let named =
        parts.filter_map(|(id, at, part)| Some((Target { id, things: part.planes }.name(document.model()), seen(at)?)));
    let shown = shapes.iter().filter(|(_, shape)| shape.is_shown);
    let loose = shown
        .filter_map(|(item, shape)| Some((document.model().path(item.0).to_owned(), seen(middle_of(shape.pose))?)));
    (report.parts, report.origin) = (named.chain(loose).collect(), seen(Point3::origin()));
}

fn collect_texts(shape: &egui::Shape, clip: egui::Rect, texts: &mut Vec<(String, [f32; 4])>) {
    match shape {
        egui::Shape::Vec(shapes) => shapes.iter().for_each(|shape| collect_texts(shape, clip, texts)),
        egui::Shape::Text(text) if clip.intersects(shape.visual_bounding_rect()) => {
            texts.push((text.galley.text().to_owned(), sides(shape.visual_bounding_rect())));
        }
        _ => {}
    }
}

fn sides(egui::Rect { min: Pos2 { x: left, y: top }, max }: egui::Rect) -> [f32; 4] {
    [left, top, max.x, max.y]
}
