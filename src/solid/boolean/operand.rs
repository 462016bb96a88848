//! A body as it goes into a Boolean.

use std::collections::BTreeMap;

use foldhash::HashMap;
use nalgebra::Point3;

use super::mend;
use super::sheet::Sheets;
use crate::solid::extent::Extent;
use crate::solid::triangle::{halves, sides, undirected};
use crate::solid::{Body, Face, HalfSpace, Surface};

/// The mesh of a body that is not empty, open to change.
#[derive(Clone)]
pub(super) struct Operand {
    pub points: Vec<Point3<f64>>,
    /// Each with its face.
    pub triangles: Vec<(usize, [usize; 3])>,
    pub faces: Vec<Face>,
    pub extent: Extent,
    /// What is left of a cutter's faces looks the other way.
    pub is_cutter: bool,
}

impl Operand {
    pub fn new(body: &Body) -> Option<Self> {
        (!body.points().is_empty()).then(|| Self {
            points: body.points().to_vec(),
            triangles: body.triangles().collect(),
            faces: body.faces().to_vec(),
            extent: Extent::of(body.points()),
            is_cutter: false,
        })
    }
}

/// Moving the rim of a curved face folds the triangles beside it, so they are made anew.
pub(super) fn mended(operand: &Operand, tolerance: f64) -> Option<Operand> {
    let alone = [Operand { is_cutter: false, ..operand.clone() }];
    let (sheets, mut meshes) = Sheets::of(&alone, tolerance);
    Some(Operand { is_cutter: operand.is_cutter, ..Operand::new(&mend(meshes.pop()?, &sheets, tolerance)?)? })
}

/// Triangles with their faces, after each side that has a new point in its middle has been split there.
pub(super) fn split_at(
    mut whole: Vec<(usize, [usize; 3])>,
    middles: &HashMap<[usize; 2], usize>,
) -> Vec<(usize, [usize; 3])> {
    let mut pieces = Vec::with_capacity(whole.len() + 2 * middles.len());
    while let Some((face, triangle)) = whole.pop() {
        match (0..3).find_map(|side| Some((side, middles.get(&undirected(sides(triangle)[side]))?))) {
            Some((side, &middle)) => whole.extend(halves(triangle, side, middle).map(|half| (face, half))),
            None => pieces.push((face, triangle)),
        }
    }
    pieces
}

/// For each point of a curved face, the flat faces that it must stay on.
pub(super) type PlanesAt = BTreeMap<usize, Vec<HalfSpace>>;

pub(super) fn planes_at(operand: &Operand, points: impl Iterator<Item = usize>) -> PlanesAt {
    let mut planes_at: PlanesAt = points.map(|point| (point, Vec::new())).collect();
    for &(face, triangle) in &operand.triangles {
        let Surface::Plane(plane) = operand.faces[face].surface else { continue };
        for point in triangle {
            if let Some(planes) = planes_at.get_mut(&point).filter(|planes| !planes.contains(&plane)) {
                planes.push(plane);
            }
        }
    }
    planes_at
}
