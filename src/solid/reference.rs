//! A body that is given as bare triangles.

use foldhash::HashMap;
use nalgebra::Point3;
use petgraph::unionfind::UnionFind;

use super::{Body, Error, Face, Part, Source, Surface};
use crate::solid::triangle::{area_vector, sides};

/// The cosine of the angle between two triangles beyond which they belong to different faces.
const CREASE: f64 = 0.85;

/// The body within triangles that close up and run counter-clockwise from outside. Its faces end at creases.
///
/// # Errors
///
/// [`Error::Broken`] if they do not close up, or name a point that is not there or not finite.
pub fn reference_body(solid: usize, points: &[Point3<f64>], triangles: &[[usize; 3]]) -> Result<Body, Error> {
    if triangles.iter().flatten().any(|&point| point >= points.len()) {
        return Err(Error::Broken);
    }
    let normal = |at: usize| area_vector(points, triangles[at]).try_normalize(0.0);
    let (mut left_of, mut smooth) = (HashMap::default(), UnionFind::new(triangles.len()));
    for (at, &triangle) in triangles.iter().enumerate() {
        for [from, to] in sides(triangle) {
            match left_of.remove(&[to, from]) {
                Some(other) if normal(at).zip(normal(other)).is_some_and(|(a, b)| a.dot(&b) < CREASE) => {}
                Some(other) => _ = smooth.union(at, other),
                None => _ = left_of.insert([from, to], at),
            }
        }
    }
    let mut stretches = indexmap::IndexSet::new();
    let patched =
        (0..triangles.len()).map(|at| (stretches.insert_full(smooth.find_mut(at)).0, triangles[at])).collect();
    let patch = |side| Face { sources: vec![Source { solid, part: Part::Side(side) }], surface: Surface::Freeform };
    Body::from_patches(points, patched, &Vec::from_iter((0..stretches.len()).map(patch)))
}
