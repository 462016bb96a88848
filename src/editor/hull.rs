//! A solid as the view needs it: something to cast rays at, with parts that are named by their planes.

use std::sync::OnceLock;

use bevy::prelude::Component;
use nalgebra::{Point3, Vector3};
use parry3d_f64::math::Vector;
use parry3d_f64::query::{Ray, RayCast};
use parry3d_f64::shape::TriMesh;

use super::view::{Sightline, Sphere};
use crate::model::{Model, SolidId, SolidView};
use crate::solid::{Body, HalfSpace, Surface, cut};
use crate::solver::Thing;

/// Stands for the solid that the faces of a section come from.
const CUT: usize = usize::MAX;

#[derive(Component)]
pub struct Hull {
    pub body: Body,
    pub bounds: Sphere,
    /// The model's version when the solid last changed.
    pub version: u64,
    /// What has been cut off it for the view.
    pub section: Option<HalfSpace>,
    /// What is dragged to move each face.
    handles: Vec<Option<Thing>>,
    /// Made for the first ray that comes near, since most shapes of a drag meet none.
    target: OnceLock<Option<Box<Target>>>,
}

struct Target {
    face_of_triangle: Vec<usize>,
    /// Within the unit sphere, where tolerances suit it whatever the size of the model.
    mesh: TriMesh,
}

/// A face, edge or corner.
pub struct Part {
    /// The one, two or three planes that meet there, or the curve of a round face. Unlike an index, they outlast a
    /// change of shape.
    pub planes: Vec<Thing>,
    pub extent: Extent,
}

/// Where a sightline passes through a face.
pub struct Crossing {
    pub reach: f64,
    pub handle: Option<Thing>,
    pub outward: Vector3<f64>,
}

pub enum Extent {
    Corner(Point3<f64>),
    Edge(Vec<Point3<f64>>),
    /// The index of the face.
    Face(usize),
}

impl Hull {
    /// `None` for a solid that is broken, empty, hidden or used up.
    pub fn new(model: &Model, id: SolidId, section: Option<HalfSpace>) -> Option<Self> {
        let solid = Some(model.solid(id)).filter(|solid| !solid.is_used_up && !model.is_hidden(id))?;
        let whole = solid.body.ok()?;
        let reaches = |plane: &HalfSpace| whole.points().iter().any(|at| plane.normal.dot(&at.coords) > plane.offset);
        let (body, handles) = match section.filter(reaches).and_then(|plane| cut(CUT, whole, plane).ok()) {
            Some(rest) => {
                let handles = rest.faces().iter().map(|face| model.handles_of(face).first().copied()).collect();
                (rest, handles)
            }
            None => (whole.clone(), solid.handles.iter().map(|handles| handles.first().copied()).collect()),
        };
        let bounds = Sphere::around(body.points())?;
        Some(Self { body, bounds, version: solid.version, section, handles, target: OnceLock::new() })
    }

    pub fn is_outdated(&self, solid: SolidView, section: Option<HalfSpace>) -> bool {
        self.version != solid.version || solid.is_used_up || self.section != section
    }

    /// Whether the section has made a face.
    pub fn is_cut(&self, face: usize) -> bool {
        self.body.faces()[face].sources.iter().any(|source| source.solid == CUT)
    }

    /// The faces that a sightline passes through, the nearest first.
    pub fn cast(&self, sight: Sightline) -> impl Iterator<Item = Crossing> {
        const MOST: usize = 12;
        const ONWARD: f64 = 1e-6;
        let mut passed = 0.0;
        let next = move || {
            let from = self.bounds.local(sight.from) + sight.along * passed;
            let ray = Ray::new(Vector::from_array(from.into()), Vector::from_array(sight.along.into()));
            (from.cross(&sight.along).norm_squared() <= 1.0 + ONWARD).then_some(())?;
            let Target { face_of_triangle, mesh } = self.target.get_or_init(|| self.new_target()).as_deref()?;
            let hit = mesh.cast_local_ray_and_get_normal(&ray, f64::MAX, false)?;
            let (reach, outward) =
                (passed + hit.time_of_impact, mesh.triangle(hit.subshape).normal().unwrap_or_default());
            passed = reach + ONWARD;
            let handle = self.handles[face_of_triangle[hit.subshape as usize]];
            Some(Crossing { reach: reach * self.bounds.radius, handle, outward: outward.to_array().into() })
        };
        std::iter::from_fn(next).take(MOST)
    }

    /// Those that have a name: corners of flat faces, and edges with a flat face on one side at least.
    pub fn edges_and_corners(&self) -> impl Iterator<Item = Part> {
        let edges = self
            .body
            .edges()
            .iter()
            .filter_map(|edge| self.between(&edge.faces, Extent::Edge(self.places(&edge.path))));
        edges.chain(
            self.body.corners().iter().filter_map(|corner| self.between(&corner.faces[..3], Extent::Corner(corner.at))),
        )
    }

    pub fn parts(&self) -> impl Iterator<Item = Part> {
        let handles = self.handles.iter().enumerate();
        let faces =
            handles.filter_map(|(face, handle)| Some(Part { planes: vec![(*handle)?], extent: Extent::Face(face) }));
        faces.chain(self.edges_and_corners())
    }

    pub fn triangles(&self, face: usize) -> impl Iterator<Item = [Point3<f64>; 3]> {
        let own = self.body.triangles().filter(move |triangle| triangle.0 == face);
        own.map(|(_, corners)| corners.map(|corner| self.body.points()[corner]))
    }

    /// The edges around a face, or all edges.
    pub fn outlines(&self, face: Option<usize>) -> impl Iterator<Item = Vec<Point3<f64>>> {
        let edges = self.body.edges().iter().filter(move |edge| face.is_none_or(|face| edge.faces.contains(&face)));
        edges.map(|edge| self.places(&edge.path))
    }

    /// The mean of a part's points, weighted by area on a face.
    pub fn middle(&self, extent: &Extent) -> Point3<f64> {
        let mean =
            |places: &[Point3<f64>]| places.iter().map(|at| at.coords).sum::<Vector3<f64>>() / places.len() as f64;
        match extent {
            Extent::Corner(at) => *at,
            Extent::Edge(path) => mean(path).into(),
            Extent::Face(face) => {
                let weighted =
                    self.triangles(*face).map(|[a, b, c]| (mean(&[a, b, c]), (b - a).cross(&(c - a)).norm()));
                let (sum, area) =
                    weighted.fold((Vector3::zeros(), 0.0), |(sum, total), (at, area)| (sum + at * area, total + area));
                (sum / area).into()
            }
        }
    }

    fn new_target(&self) -> Option<Box<Target>> {
        let (face_of_triangle, triangles) =
            self.body.triangles().map(|(face, ends)| (face, ends.map(|at| at as u32))).unzip();
        let vertices = self.body.points().iter().map(|&at| Vector::from_array(self.bounds.local(at).into())).collect();
        Some(Box::new(Target { face_of_triangle, mesh: TriMesh::new(vertices, triangles).ok()? }))
    }

    fn between(&self, faces: &[usize], extent: Extent) -> Option<Part> {
        let curved = faces.iter().filter(|&&face| !matches!(self.body.faces()[face].surface, Surface::Plane(_)));
        (curved.count() + faces.len() <= 3).then_some(())?;
        let mut planes: Vec<Thing> = faces.iter().map(|&face| self.handles[face]).collect::<Option<_>>()?;
        planes.sort_unstable();
        Some(Part { planes, extent })
    }

    fn places(&self, path: &[usize]) -> Vec<Point3<f64>> {
        path.iter().map(|&point| self.body.points()[point]).collect()
    }
}
