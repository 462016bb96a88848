//! A solid, described by its boundary.

use nalgebra::{Point3, Vector3};

/// A closed solid. Its corners, edges and faces refer to each other by index.
#[derive(Clone, Debug, PartialEq)]
pub struct Body {
    corners: Vec<Corner>,
    edges: Vec<Edge>,
    faces: Vec<Face>,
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

/// A line where two faces meet.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Edge {
    /// The corners that it runs from and to.
    pub ends: [usize; 2],
    /// The faces to its left and right, seen from outside.
    pub faces: [usize; 2],
}

/// A flat, convex part of the boundary.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Face {
    /// The index of the plane that made it.
    pub source: usize,
    /// A unit vector that points out of the solid.
    pub normal: Vector3<f64>,
    /// Its corners, counter-clockwise from outside.
    pub outline: Vec<usize>,
}

impl Body {
    /// Joins faces whose outlines index `points`, if they close up.
    pub(super) fn new(points: Vec<Point3<f64>>, faces: Vec<Face>) -> Option<Self> {
        let mut corners: Vec<_> = points.into_iter().map(|at| Corner { at, faces: Vec::new() }).collect();
        let (mut forward, mut backward) = (Vec::new(), Vec::new());
        for (index, face) in faces.iter().enumerate() {
            for (&from, &to) in face.outline.iter().zip(face.outline.iter().cycle().skip(1)) {
                corners[from].faces.push(index);
                if from < to { forward.push(([from, to], index)) } else { backward.push(([to, from], index)) }
            }
        }
        if forward.is_empty() || forward.len() != backward.len() {
            return None;
        }
        forward.sort_unstable();
        backward.sort_unstable();
        let pair =
            |((ends, left), (same_ends, right))| (ends == same_ends).then_some(Edge { ends, faces: [left, right] });
        let edges = forward.into_iter().zip(backward).map(pair).collect::<Option<_>>()?;
        Some(Self { corners, edges, faces })
    }

    /// Its corners.
    pub fn corners(&self) -> &[Corner] {
        &self.corners
    }

    /// Its edges.
    pub fn edges(&self) -> &[Edge] {
        &self.edges
    }

    /// Its faces, in the order of their sources.
    pub fn faces(&self) -> &[Face] {
        &self.faces
    }

    /// The space that it encloses.
    pub fn volume(&self) -> f64 {
        // Measured from a corner, because far from the origin the terms would cancel.
        let apex = self.corners[0].at;
        let parallelepiped = |(_, triangle): (usize, [usize; 3])| {
            let [a, b, c] = triangle.map(|corner| self.corners[corner].at - apex);
            a.cross(&b).dot(&c)
        };
        self.triangles().map(parallelepiped).sum::<f64>() / 6.0
    }

    /// A closed mesh: for each triangle its face, and its corners counter-clockwise from outside.
    pub fn triangles(&self) -> impl Iterator<Item = (usize, [usize; 3])> {
        self.faces.iter().enumerate().flat_map(|(index, Face { outline, .. })| {
            outline[1..].windows(2).map(move |side| (index, [outline[0], side[0], side[1]]))
        })
    }
}
