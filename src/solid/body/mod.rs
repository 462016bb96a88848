//! A solid, described by its boundary.

mod assemble;
mod blank;
mod measure;
mod moved;
mod normals;
mod probe;
mod shells;
mod smooth;
#[cfg(test)]
mod tests;

use std::collections::BTreeMap;

use nalgebra::Point3;

use super::{Error, Source, Surface};

/// A closed solid, or several, or none. Its points, corners, edges and faces refer to each other by index.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Body {
    points: Vec<Point3<f64>>,
    triangles: Vec<(usize, [usize; 3])>,
    faces: Vec<Face>,
    edges: Vec<Edge>,
    corners: Vec<Corner>,
}

/// A connected stretch of one surface.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Face {
    /// What made it, in ascending order; never empty.
    pub sources: Vec<Source>,
    /// What it lies on.
    pub surface: Surface,
}

/// A line or curve where two faces meet.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Edge {
    /// The points along it: two if it is straight, and the first again at the end if it is closed.
    pub path: Vec<usize>,
    /// The faces to its left and right, seen from outside.
    pub faces: [usize; 2],
}

/// A point where three or more faces meet.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Corner {
    /// Where it is.
    pub at: Point3<f64>,
    /// The faces that meet here, in ascending order.
    pub faces: Vec<usize>,
}

/// Triangles that share their points, close up, and run counter-clockwise seen from outside.
#[derive(Clone, Debug, Default)]
pub(super) struct Mesh {
    pub points: Vec<Point3<f64>>,
    pub triangles: Vec<([usize; 3], Source)>,
    pub surfaces: BTreeMap<Source, Surface>,
}

impl Body {
    /// Groups the triangles into faces, and finds the edges and corners. Points that no triangle has are dropped.
    pub(super) fn from_mesh(mesh: Mesh) -> Result<Self, Error> {
        let patches: Vec<_> =
            mesh.surfaces.into_iter().map(|(source, surface)| Face { sources: vec![source], surface }).collect();
        let patch_of = |source| patches.binary_search_by_key(&source, |patch| patch.sources[0]).ok();
        let triangles = mesh.triangles.into_iter().map(|(points, source)| Some((patch_of(source)?, points)));
        Self::from_patches(&mesh.points, triangles.collect::<Option<_>>().ok_or(Error::Broken)?, &patches)
    }

    /// The points of its mesh.
    pub fn points(&self) -> &[Point3<f64>] {
        &self.points
    }

    /// A closed mesh: for each triangle its face, and its points counter-clockwise from outside.
    pub fn triangles(&self) -> impl Iterator<Item = (usize, [usize; 3])> {
        self.triangles.iter().copied()
    }

    /// Its faces, in the order of their sources.
    pub fn faces(&self) -> &[Face] {
        &self.faces
    }

    /// Its edges.
    pub fn edges(&self) -> &[Edge] {
        &self.edges
    }

    /// Its corners.
    pub fn corners(&self) -> &[Corner] {
        &self.corners
    }
}
