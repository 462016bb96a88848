//! How large a body is, and where its middle lies.

use nalgebra::{Point3, Vector3};

use super::Body;
use crate::solid::triangle::{area_vector, solid_angle};

impl Body {
    /// The space that it encloses.
    pub fn volume(&self) -> f64 {
        self.tetrahedra().fold(0.0, |sum, (volume, _)| sum + volume)
    }

    /// The area of all its faces.
    pub fn area(&self) -> f64 {
        self.triangles().fold(0.0, |sum, (_, triangle)| sum + area_vector(&self.points, triangle).norm())
    }

    /// Its centre of mass, unless it is empty.
    pub fn centroid(&self) -> Option<Point3<f64>> {
        let volume = self.volume();
        let moment: Vector3<f64> = self.tetrahedra().map(|(volume, centre)| volume * centre).sum();
        (volume > 0.0).then(|| self.points[0] + moment / volume)
    }

    /// Whether a place is inside, by the solid angle that the faces fill as seen from there.
    pub fn contains(&self, place: Point3<f64>) -> bool {
        let angles = self.triangles().map(|(_, triangle)| solid_angle(triangle.map(|point| self.points[point]), place));
        angles.sum::<f64>() > std::f64::consts::TAU
    }

    /// The signed volume and the centre of the tetrahedron between each triangle and the first point.
    fn tetrahedra(&self) -> impl Iterator<Item = (f64, Vector3<f64>)> {
        self.triangles().map(|(_, triangle)| {
            // Measured from that point, because far from the origin the terms would cancel.
            let [a, b, c] = triangle.map(|point| self.points[point] - self.points[0]);
            (a.cross(&b).dot(&c) / 6.0, (a + b + c) / 4.0)
        })
    }

    /// The area of each face.
    pub fn face_areas(&self) -> Vec<f64> {
        let mut areas = vec![0.0; self.faces.len()];
        self.triangles().for_each(|(face, triangle)| areas[face] += area_vector(&self.points, triangle).norm());
        areas
    }
}
