//! Draws places in space onto the screen.

use bevy_egui::egui::{Color32, Painter, Pos2, Shape, Stroke, Ui};
use nalgebra::Point3;

use crate::editor::view::Viewpoint;

pub struct Pen<'a> {
    pub painter: Painter,
    pub view: &'a Viewpoint,
}

impl<'a> Pen<'a> {
    pub fn new(ui: &Ui, view: &'a Viewpoint) -> Self {
        Self { painter: ui.painter_at(view.free), view }
    }

    pub fn chain(&self, places: &[Point3<f64>], stroke: Stroke) {
        let mut runs: Vec<Vec<Pos2>> = Vec::new();
        for [from, to] in places.windows(2).filter_map(|ends| self.view.project_line(ends[0], ends[1])) {
            match runs.last_mut() {
                Some(run) if run.last() == Some(&from) => run.push(to),
                _ => runs.push(vec![from, to]),
            }
        }
        self.painter.extend(runs.into_iter().map(|run| Shape::line(run, stroke)));
    }

    /// Fills a convex outline, unless some of it is behind the eye.
    pub fn fill(&self, outline: &[Point3<f64>], color: Color32) {
        let Some(corners) = outline.iter().map(|&at| self.view.project(at)).collect::<Option<Vec<_>>>() else { return };
        // A plain fan, since the smoothed edge of a polygon shoots spikes when it is seen edge on.
        let mut mesh = bevy_egui::egui::Mesh::default();
        corners.iter().for_each(|&corner| mesh.colored_vertex(corner, color));
        (2..corners.len() as u32).for_each(|at| mesh.add_triangle(0, at - 1, at));
        self.painter.add(mesh);
    }

    pub fn outline(&self, corners: &[Point3<f64>], stroke: Stroke) {
        corners.iter().zip(corners.iter().cycle().skip(1)).for_each(|(&from, &to)| self.chain(&[from, to], stroke));
    }
}
