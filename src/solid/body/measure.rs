//! How large a body is, and where its middle lies.

use nalgebra::{Point3, Vector3};

use super::Body;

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
        let half_angles = self.triangles().map(|(_, triangle)| {
            let [a, b, c] = triangle.map(|point| (self.points[point] - place).try_normalize(0.0).unwrap_or_default());
            a.cross(&b).dot(&c).atan2(1.0 + a.dot(&b) + b.dot(&c) + c.dot(&a))
        });
        half_angles.sum::<f64>() > std::f64::consts::PI
    }

    /// The signed volume and the centre of the tetrahedron between each triangle and the first point.
    fn tetrahedra(&self) -> impl Iterator<Item = (f64, Vector3<f64>)> {
        self.triangles().map(|(_, triangle)| {
            // Measured from that point, because far from the origin the terms would cancel.
            let [a, b, c] = triangle.map(|point| self.points[point] - self.points[0]);
            (a.cross(&b).dot(&c) / 6.0, (a + b + c) / 4.0)
        })
    }
}

/// The triangle's normal times its area.
pub(in crate::solid) fn area_vector(points: &[Point3<f64>], [a, b, c]: [usize; 3]) -> Vector3<f64> {
    (points[b] - points[a]).cross(&(points[c] - points[a])) / 2.0
}
