//! Finds the faces of the operands that each new triangle is a part of.
//!
//! Of two flush faces the mesh Boolean keeps whichever rounding favours, so it is not asked.

use indexmap::IndexSet;
use nalgebra::{Point2, Point3};
use smallvec::SmallVec;

use super::sheet::{Piece, Sheets, Side};
use crate::solid::triangle::sides;
use crate::solid::{Face, Surface};

/// The sets of faces that triangles have been found in.
pub(super) struct Patches<'a> {
    sheets: &'a Sheets<'a>,
    tolerance: f64,
    patches: IndexSet<Patch>,
}

#[derive(PartialEq, Eq, Hash)]
struct Patch {
    faces: Vec<usize>,
    /// Its sheet and side, if one of the faces is flat.
    plane: Option<(usize, Side)>,
}

impl<'a> Patches<'a> {
    pub fn new(sheets: &'a Sheets<'a>, tolerance: f64) -> Self {
        Self { sheets, tolerance, patches: IndexSet::new() }
    }

    /// The index of the patch that a triangle belongs to, unless no operand has a face there.
    pub fn under(&mut self, sheet: usize, side: Side, corners: [Point3<f64>; 3]) -> Option<usize> {
        let pieces = self.sheets[sheet].pieces.iter().filter(|piece| piece.side == side);
        let first = pieces.clone().next()?.face;
        let faces = if pieces.clone().all(|piece| piece.face == first) {
            vec![first]
        } else {
            self.overlapped(pieces, corners.map(|corner| self.sheets[sheet].flatten(&corner)))
        };
        let is_flat = faces.iter().any(|&face| matches!(self.sheets.faces[face].surface, Surface::Plane(_)));
        Some(self.patches.insert_full(Patch { faces, plane: is_flat.then_some((sheet, side)) }).0)
    }

    /// The sources and the surface of each patch.
    pub fn into_faces(self) -> Vec<Face> {
        let face = |Patch { faces, plane }| Face {
            sources: faces.iter().flat_map(|&face| &self.sheets.faces[face].sources).copied().collect(),
            surface: match plane.map(|(sheet, side)| (self.sheets[sheet].plane, side)) {
                Some((plane, Side::Front)) => Surface::Plane(plane),
                Some((plane, Side::Back)) => Surface::Plane(plane.flipped()),
                None => self.sheets.faces[faces[0]].surface,
            },
        };
        self.patches.into_iter().map(face).collect()
    }

    /// The faces that have more than a rim in common with the triangle; one at least.
    fn overlapped<'p>(&self, pieces: impl Iterator<Item = &'p Piece>, triangle: [Point2<f64>; 3]) -> Vec<usize> {
        let overlaps: Vec<_> = pieces.map(|piece| (piece, overlap(triangle, piece.corners))).collect();
        let rim = self.tolerance * sides(triangle).iter().map(|[from, to]| (to - from).norm()).sum::<f64>();
        // A cutter that only touches the stock has made nothing.
        let in_stock: f64 = overlaps.iter().filter(|(piece, _)| !piece.is_cutter).map(|(_, area)| area).sum();
        let is_all_stock = in_stock > 0.0 && in_stock >= signed_area(&triangle).abs() - rim;
        let makers = overlaps.iter().filter(|(piece, _)| !(is_all_stock && piece.is_cutter));
        let enough = makers.clone().map(|&(_, area)| area).fold(0.0, f64::max).min(rim);
        let mut faces: Vec<_> = makers.filter(|&&(_, area)| area >= enough).map(|(piece, _)| piece.face).collect();
        faces.sort_unstable();
        faces.dedup();
        faces
    }
}

/// The area that two triangles have in common.
fn overlap(triangle: [Point2<f64>; 3], window: [Point2<f64>; 3]) -> f64 {
    let turn = signed_area(&window).signum();
    let mut polygon: SmallVec<[_; 6]> = triangle.into_iter().collect();
    for [from, to] in sides(window) {
        let mut clipped = SmallVec::new();
        for (point, next) in polygon.iter().zip(polygon.iter().cycle().skip(1)) {
            let [depth, next_depth] = [point, next].map(|point| turn * (to - from).perp(&(point - from)));
            if depth > 0.0 {
                clipped.push(*point);
            }
            if (depth > 0.0) != (next_depth > 0.0) {
                clipped.push(point.lerp(next, depth / (depth - next_depth)));
            }
        }
        polygon = clipped;
    }
    signed_area(&polygon).abs()
}

fn signed_area(polygon: &[Point2<f64>]) -> f64 {
    polygon.windows(2).map(|side| (side[0] - polygon[0]).perp(&(side[1] - polygon[0]))).sum::<f64>() / 2.0
}
