//! A solid as the view needs it: something to cast rays at, with parts that are named by their planes.

use bevy::prelude::Component;
use nalgebra::Point3;
use parry3d_f64::math::Vector;
use parry3d_f64::query::{Ray, RayCast};
use parry3d_f64::shape::TriMesh;

use super::view::{Sightline, Sphere};
use crate::model::SolidView;
use crate::solid::Body;
use crate::solver::Thing;

#[derive(Component)]
pub struct Hull {
    pub body: Body,
    pub bounds: Sphere,
    /// The model's version when the solid last changed.
    pub version: u64,
    plane_of_face: Vec<Thing>,
    face_of_triangle: Vec<usize>,
    /// Within the unit sphere, where tolerances suit it whatever the size of the model.
    mesh: TriMesh,
}

/// A face, edge or corner.
pub struct Part {
    /// The one, two or three planes that meet there. Unlike an index, they outlast a change of shape.
    pub planes: Vec<Thing>,
    pub corners: Vec<Point3<f64>>,
}

impl Hull {
    /// `None` for a solid that cannot be built.
    pub fn new(solid: SolidView) -> Option<Self> {
        let body = solid.body.ok()?.clone();
        let places: Vec<_> = body.corners().iter().map(|corner| corner.at).collect();
        let bounds = Sphere::around(&places)?;
        let (face_of_triangle, triangles) =
            body.triangles().map(|(face, ends)| (face, ends.map(|at| at as u32))).unzip();
        let vertices = places.iter().map(|&at| Vector::from_array(bounds.local(at).into())).collect();
        let mesh = TriMesh::new(vertices, triangles).ok()?;
        let plane_of_face = body.faces().iter().map(|face| solid.planes[face.source]).collect();
        Some(Self { body, bounds, version: solid.version, plane_of_face, face_of_triangle, mesh })
    }

    /// How far along a sightline the solid is first met, and the plane of the face there.
    pub fn cast(&self, sight: Sightline) -> Option<(f64, Thing)> {
        let ray =
            Ray::new(Vector::from_array(self.bounds.local(sight.from).into()), Vector::from_array(sight.along.into()));
        let hit = self.mesh.cast_local_ray_and_get_normal(&ray, f64::MAX, false)?;
        let face = self.face_of_triangle[hit.subshape as usize];
        Some((hit.time_of_impact * self.bounds.radius, self.plane_of_face[face]))
    }

    pub fn faces(&self) -> impl Iterator<Item = Part> {
        self.body.faces().iter().enumerate().map(|(at, face)| self.part(&[at], &face.outline))
    }

    pub fn edges_and_corners(&self) -> impl Iterator<Item = Part> {
        let corners = self.body.corners().iter().enumerate().map(|(at, corner)| self.part(&corner.faces[..3], &[at]));
        self.body.edges().iter().map(|edge| self.part(&edge.faces, &edge.ends)).chain(corners)
    }

    pub fn parts(&self) -> impl Iterator<Item = Part> {
        self.faces().chain(self.edges_and_corners())
    }

    fn part(&self, faces: &[usize], corners: &[usize]) -> Part {
        let mut planes: Vec<Thing> = faces.iter().map(|&face| self.plane_of_face[face]).collect();
        planes.sort_unstable();
        Part { planes, corners: corners.iter().map(|&corner| self.body.corners()[corner].at).collect() }
    }
}
