//! Finds the flat faces that a mesh was made from.

use foldhash::HashMap;
use nalgebra::Point3;

use crate::solid::triangle::area_vector;
use crate::solid::{Body, Face, HalfSpace, Part, Source, Surface};

/// The angle between two large triangles below which they may lie in one plane.
const LEVEL: f64 = 1e-3;

/// The body within closed triangles whose points may be off by `noise`, unless it has more than `most` faces.
pub fn with_flat_faces(points: &[Point3<f64>], triangles: &[[usize; 3]], noise: f64, most: usize) -> Option<Body> {
    let sides = |at: usize| [0, 1, 2].map(|side| [triangles[at][side], triangles[at][(side + 1) % 3]]);
    let left_of: HashMap<_, _> = (0..triangles.len()).flat_map(|at| sides(at).map(|side| (side, at))).collect();
    let areas = Vec::from_iter(triangles.iter().map(|&triangle| area_vector(points, triangle)));
    let mut seeds = Vec::from_iter(0..triangles.len());
    // The larger a triangle, the better it knows its plane.
    seeds.sort_by(|&a, &b| areas[b].norm_squared().total_cmp(&areas[a].norm_squared()));

    let (mut owners, mut patches) = (vec![None; triangles.len()], Vec::new());
    for seed in seeds {
        if owners[seed].is_some() {
            continue;
        }
        let normal = areas[seed].try_normalize(0.0).filter(|_| patches.len() < most)?;
        let plane = HalfSpace::through(points[triangles[seed][0]], normal);
        let is_level = |at: usize| {
            let rim: f64 = sides(at).iter().map(|&[from, to]| (points[to] - points[from]).norm()).sum();
            (areas[at] - normal * areas[at].norm()).norm() <= LEVEL * areas[at].norm() + noise * rim
                && triangles[at].iter().all(|&point| plane.height(&points[point]).abs() <= 10.0 * noise)
        };
        let mut open = vec![seed];
        while let Some(at) = open.pop() {
            if owners[at].is_none() && is_level(at) {
                owners[at] = Some(patches.len());
                open.extend(sides(at).iter().filter_map(|&[from, to]| left_of.get(&[to, from])));
            }
        }
        let sources = vec![Source { solid: 0, part: Part::Plane(patches.len()) }];
        patches.push(Face { sources, surface: Surface::Plane(plane) });
    }
    let owned = owners.into_iter().zip(triangles).map(|(owner, &triangle)| Some((owner?, triangle)));
    Body::from_patches(points, owned.collect::<Option<_>>()?, &patches).ok()
}
