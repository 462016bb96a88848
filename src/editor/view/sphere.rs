//! A bounding sphere, which doubles as a frame in which numbers are near one.

use nalgebra::{Point3, Vector3};

#[derive(Clone, Copy, Debug)]
pub struct Sphere {
    pub center: Point3<f64>,
    pub radius: f64,
}

impl Sphere {
    /// The sphere through the corners of the box around some places.
    pub fn around(places: &[Point3<f64>]) -> Option<Self> {
        let first = *places.first()?;
        let (low, high) = places.iter().fold((first, first), |(low, high), at| (low.inf(at), high.sup(at)));
        Some(Self { center: nalgebra::center(&low, &high), radius: (high - low).norm() / 2.0 })
    }

    /// A place as seen from the centre, in radii.
    pub fn local(&self, place: Point3<f64>) -> Vector3<f64> {
        (place - self.center) / self.radius
    }
}
