//! Normals that make the triangles of a curved face look like one surface.

use foldhash::HashMap;
use nalgebra::Vector3;

use super::Body;
use crate::solid::Surface;
use crate::solid::triangle::unit_normal;

/// The cosine of the angle between a triangle and its neighbours beyond which they form a tip, as on a cone.
const TIP: f64 = 0.96;

impl Body {
    /// For each of the [`triangles`](Self::triangles), the outward unit normals at its points.
    pub fn normals(&self) -> impl Iterator<Item = [Vector3<f64>; 3]> {
        let means = self.mean_normals();
        self.triangles().map(move |(face, triangle)| {
            let flat = unit_normal(&self.points, triangle);
            triangle.map(|point| match self.faces[face].surface {
                Surface::Plane(plane) => plane.normal,
                Surface::Cylinder { through, axis, .. } => {
                    let radial = axis.cross(&(self.points[point] - through)).cross(&axis);
                    (radial * radial.dot(&flat).signum()).try_normalize(0.0).unwrap_or(flat)
                }
                Surface::Revolved { .. } | Surface::Freeform => {
                    means[&(face, point)].try_normalize(0.0).filter(|mean| mean.dot(&flat) > TIP).unwrap_or(flat)
                }
            })
        })
    }

    /// By face and point, where the surface does not tell: the sum of the normals around, weighted by their angles.
    fn mean_normals(&self) -> HashMap<(usize, usize), Vector3<f64>> {
        let mut sums = HashMap::default();
        for (face, [a, b, c]) in self.triangles() {
            if matches!(self.faces[face].surface, Surface::Revolved { .. } | Surface::Freeform) {
                let flat = unit_normal(&self.points, [a, b, c]);
                for [point, next, last] in [[a, b, c], [b, c, a], [c, a, b]] {
                    let angle =
                        (self.points[next] - self.points[point]).angle(&(self.points[last] - self.points[point]));
                    *sums.entry((face, point)).or_default() += angle * flat;
                }
            }
        }
        sums
    }
}
