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
        self.painter.extend(self.runs(places).into_iter().map(|run| Shape::line(run, stroke)));
    }

    pub fn dashed(&self, places: &[Point3<f64>], stroke: Stroke) {
        self.painter.extend(self.runs(places).iter().flat_map(|run| Shape::dashed_line(run, stroke, 5.0, 4.0)));
    }

    /// The stretches of a chain that are in or near the window.
    fn runs(&self, places: &[Point3<f64>]) -> Vec<Vec<Pos2>> {
        let mut runs: Vec<Vec<Pos2>> = Vec::new();
        for [from, to] in places.windows(2).filter_map(|ends| self.view.project_line(ends[0], ends[1])) {
            match runs.last_mut() {
                Some(run) if run.last() == Some(&from) => run.push(to),
                _ => runs.push(vec![from, to]),
            }
        }
        runs
    }

    /// Fills a convex outline.
    pub fn fill(&self, outline: &[Point3<f64>], color: Color32) {
        self.fill_triangles((2..outline.len()).map(|at| [outline[0], outline[at - 1], outline[at]]), color);
    }

    /// Fills the triangles that are wholly before the eye.
    pub fn fill_triangles(&self, triangles: impl Iterator<Item = [Point3<f64>; 3]>, color: Color32) {
        // A plain mesh, since the smoothed edge of a polygon shoots spikes when it is seen edge on.
        let mut mesh = bevy_egui::egui::Mesh::default();
        for corners in triangles {
            if let [Some(a), Some(b), Some(c)] = corners.map(|at| self.view.project(at)) {
                [a, b, c].into_iter().for_each(|corner| mesh.colored_vertex(corner, color));
            }
        }
        mesh.indices = (0..mesh.vertices.len() as u32).collect();
        self.painter.add(mesh);
    }

    pub fn outline(&self, corners: &[Point3<f64>], stroke: Stroke) {
        corners.iter().zip(corners.iter().cycle().skip(1)).for_each(|(&from, &to)| self.chain(&[from, to], stroke));
    }
}
