//! A body as the library for collisions takes it.

use nalgebra::Point3;
use parry3d_f64::math::Vector;
use parry3d_f64::shape::TriMesh;

use super::Body;

impl Body {
    /// Its triangles between other places for its points. `None` if it is empty.
    pub(in crate::solid) fn tri_mesh(&self, places: impl Iterator<Item = Point3<f64>>) -> Option<TriMesh> {
        let triangles = self.triangles().map(|(_, corners)| corners.map(|corner| corner as u32));
        TriMesh::new(places.map(|at| Vector::from_array(at.into())).collect(), triangles.collect()).ok()
    }

    /// One point of each face.
    pub(in crate::solid) fn face_samples(&self) -> impl Iterator<Item = usize> {
        let mut seen = vec![false; self.faces.len()];
        self.triangles()
            .filter(move |&(face, _)| !std::mem::replace(&mut seen[face], true))
            .map(|(_, corners)| corners[0])
    }
}
