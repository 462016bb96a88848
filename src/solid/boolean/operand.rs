//! A body as it goes into a Boolean.

use std::collections::BTreeMap;

use nalgebra::Point3;

use super::mend;
use super::sheet::Sheets;
use crate::solid::extent::Extent;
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
