//! The lines that solids can hide: their own edges, and the grid on the ground.

use bevy::prelude::*;
use nalgebra::{Point3, Vector3};

use super::space;
use crate::editor::document::Document;
use crate::editor::hull::Hull;
use crate::editor::mirror::Item;
use crate::editor::round::snap;
use crate::editor::selection::Selection;
use crate::editor::view::Viewpoint;
use crate::editor::{Stage, theme};
use crate::model::Id;
use crate::solver::Frame;

/// How many points of the screen a line is moved toward the eye, so that the faces it lies in do not hide it.
const LIFT: f64 = 3.0;
const WIDTH: f32 = 1.8;

pub fn plugin(app: &mut App) {
    app.world_mut().resource_mut::<GizmoConfigStore>().config_mut::<DefaultGizmoConfigGroup>().0.line.width = WIDTH;
    app.add_systems(Update, (draw_grid, draw_edges).in_set(Stage::Render));
}

fn lifted(view: &Viewpoint, place: Point3<f64>, points: f64) -> Vec3 {
    space::place(view, place + view.toward_eye(place) * points * view.pixel_at(place))
}

fn draw_edges(mut gizmos: Gizmos, view: Res<Viewpoint>, document: Res<Document>, hulls: Query<(&Item, &Hull)>) {
    for (&Item(id), hull) in &hulls {
        let Id::Solid(solid) = id else { continue };
        let solid = document.model().solid(solid);
        let color = theme::edges(solid.color(), solid.material.opacity.unwrap_or(1.0) as f32, document.is_dimmed(id));
        for edge in hull.outlines(None) {
            gizmos.linestrip(edge.into_iter().map(|at| lifted(&view, at, LIFT)), space::color(color));
        }
    }
}

/// A disc of lines that fades toward its rim, on the ground or in the open sketch.
fn draw_grid(mut gizmos: Gizmos, view: Res<Viewpoint>, document: Res<Document>, selection: Res<Selection>) {
    const PIECES: i32 = 6;
    let sketch = selection.open_sketch(document.model()).map(|(_, sketch)| sketch.frame);
    let frame = sketch.unwrap_or(Frame { origin: Point3::origin(), x_axis: Vector3::x(), normal: Vector3::z() });
    let (step, looked_at) = (view.grid_step(), view.unproject(view.free.center()));
    let (middle, eye) = (frame.to_local(looked_at), frame.to_local(frame.origin + view.toward_eye(looked_at)));
    let radius = f64::from(view.free.size().length().min(3000.0)) * 0.62 * view.pixel();
    let major = view.unit * 10f64.powf(((step / view.unit).log10() + 0.5).ceil());
    let count = (radius / step) as i32;
    for (along, across) in [(0, 1), (1, 0)] {
        // The farthest first, because even a faint line hides those behind it.
        let nearer = step.copysign(eye[across]);
        for line in -count..=count {
            let at = snap(middle[across], step) + f64::from(line) * nearer;
            let is_at = |value: f64| (at - value).abs() < step / 2.0;
            let (color, strength) = match is_at(0.0) && sketch.is_none() {
                true => (theme::axes()[along], 0.75),
                false => (theme::muted(), if is_at(snap(at, major)) { 0.32 } else { 0.14 }),
            };
            let points = (-PIECES..=PIECES).map(|piece| {
                let reach = radius * f64::from(piece) / f64::from(PIECES);
                let place = Point3::from(Vector3::ith(along, middle[along] + reach) + Vector3::ith(across, at));
                let fade = (1.0 - (reach.hypot(at - middle[across]) / radius).powi(2)).max(0.0).powi(2);
                (
                    lifted(&view, frame.to_world(place), if sketch.is_some() { LIFT / 2.0 } else { -LIFT }),
                    space::color(color).with_alpha((strength * fade) as f32),
                )
            });
            gizmos.linestrip_gradient(points);
        }
    }
}
