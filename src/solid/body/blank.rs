//! The smallest box that a body could be cut from.

use nalgebra::{Matrix3, Vector3};

use super::Body;
use crate::solid::Surface;
use crate::solid::extent::Extent;

/// How many of the largest flat faces, and of the longest edges of each, are tried.
const MOST_TRIED: usize = 8;

impl Body {
    /// The sides of a box around it, the longest first. Of those that lie along the axes, or along a flat face and one of
    /// its edges, it is the smallest.
    pub fn blank(&self) -> [f64; 3] {
        let sides = |axes: Matrix3<f64>| {
            let Extent { low, high } = Extent::of(&Vec::from_iter(self.points.iter().map(|point| axes * point)));
            (high - low).map(|side| side.max(0.0))
        };
        // Between boxes of one volume, as round a triangle, rounding must not decide.
        let cost = |sides: &Vector3<f64>| sides.product() * sides.sum().powf(1e-3);
        let boxes = self.stances().into_iter().chain([Matrix3::identity()]).map(sides);
        let mut sides: [f64; 3] = boxes.min_by(|a, b| cost(a).total_cmp(&cost(b))).unwrap_or_default().into();
        sides.sort_by(|a, b| b.total_cmp(a));
        sides
    }

    fn stances(&self) -> Vec<Matrix3<f64>> {
        let areas = self.face_areas();
        let flat = |at: usize| {
            if let Surface::Plane(plane) = self.faces[at].surface { Some((at, plane.normal)) } else { None }
        };
        let mut faces = Vec::from_iter((0..areas.len()).filter_map(flat));
        faces.sort_by(|a, b| areas[b.0].total_cmp(&areas[a.0]));
        let stances = faces.into_iter().take(MOST_TRIED).flat_map(|(face, normal)| {
            let rim = self.edges.iter().filter(|edge| edge.faces.contains(&face));
            let mut ways = Vec::from_iter(rim.map(|edge| self.points[edge.path[1]] - self.points[edge.path[0]]));
            ways.sort_by(|a, b| b.norm().total_cmp(&a.norm()));
            let ways = ways.into_iter().take(MOST_TRIED).filter_map(|way| way.try_normalize(0.0));
            ways.map(move |way| Matrix3::from_columns(&[way, normal.cross(&way), normal]).transpose())
        });
        stances.collect()
    }
}
