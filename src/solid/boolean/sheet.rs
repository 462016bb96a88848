//! Sorts the triangles of all operands by the plane that they lie in. This decides what is flush.

use std::collections::BTreeSet;
use std::ops::Index;

use nalgebra::{Point2, Point3, Vector3};

use super::RoughMesh;
use super::lattice::Lattice;
use super::operand::Operand;
use crate::solid::extent::Extent;
use crate::solid::triangle::{area_vector, square_to, unit_normal};
use crate::solid::{Face, HalfSpace, Surface};

/// A direction that no model favours, so that different normals seldom have the same share of it.
const SKEW: Vector3<f64> = Vector3::new(0.3271, 0.5419, 0.7741);

/// The normals of a lattice's facets differ by far more than this, though near a pole their corners hardly show it.
const KINK: f64 = 1e-4;

/// Which way a triangle looks: along the normal of its sheet, or against it.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum Side {
    Front,
    Back,
}

/// A plane with everything that lies in it, whichever way it looks.
pub(super) struct Sheet {
    pub plane: HalfSpace,
    /// Whether a flat face lies in it, and not only facets of curved ones.
    pub is_exact: bool,
    pub pieces: Vec<Piece>,
    axes: [Vector3<f64>; 2],
    origin: Point3<f64>,
}

/// A triangle of an operand.
pub(super) struct Piece {
    /// An index into [`Sheets::faces`].
    pub face: usize,
    /// The way that it looks in the result.
    pub side: Side,
    pub is_cutter: bool,
    pub corners: [Point2<f64>; 3],
}

pub(super) struct Sheets<'a> {
    /// The faces of all operands.
    pub faces: Vec<&'a Face>,
    sheets: Vec<Sheet>,
    by_slant: BTreeSet<(u64, usize)>,
}

/// What is flat in an operand: a whole flat face, or one triangle of a curved one.
struct Facet {
    operand: usize,
    triangles: Vec<usize>,
    plane: HalfSpace,
    is_exact: bool,
    /// Whether its plane is that of a lattice, and not just read off its corners.
    is_of_lattice: bool,
    area: f64,
}

impl Sheet {
    /// Coordinates within the sheet, counter-clockwise from the front.
    pub fn flatten(&self, point: &Point3<f64>) -> Point2<f64> {
        self.axes.map(|axis| axis.dot(&(point - self.origin))).into()
    }

    fn new(facet: &Facet, origin: Point3<f64>) -> Self {
        let normal = facet.plane.normal;
        let across = square_to(normal);
        Self {
            plane: facet.plane,
            is_exact: facet.is_exact,
            pieces: Vec::new(),
            axes: [across, normal.cross(&across)],
            origin,
        }
    }
}

impl<'a> Sheets<'a> {
    /// The sheets, and the mesh of each operand in terms of them.
    pub fn of(operands: &'a [Operand], tolerance: f64) -> (Self, Vec<RoughMesh>) {
        let mut sheets = Self { faces: Vec::new(), sheets: Vec::new(), by_slant: BTreeSet::new() };
        let (mut meshes, mut first_faces, mut facets) = (Vec::new(), Vec::new(), Vec::new());
        for (index, operand) in operands.iter().enumerate() {
            meshes.push(RoughMesh { points: operand.points.clone(), triangles: operand.triangles.clone() });
            first_faces.push(sheets.faces.len());
            sheets.faces.extend(&operand.faces);
            facets.extend(Facet::all_of(operand, index, tolerance));
        }
        // The first facet in a sheet gives it its plane, so the best known go first.
        facets.sort_by(|a, b| b.is_exact.cmp(&a.is_exact).then(b.area.total_cmp(&a.area)));
        for facet in facets {
            let operand = &operands[facet.operand];
            let index = sheets.find_or_add(&facet, operand, tolerance);
            let sheet = &mut sheets.sheets[index];
            let is_along = sheet.plane.normal.dot(&facet.plane.normal) > 0.0;
            for triangle in facet.triangles {
                let (face, points) = operand.triangles[triangle];
                meshes[facet.operand].triangles[triangle].0 = index;
                sheet.pieces.push(Piece {
                    face: first_faces[facet.operand] + face,
                    side: if is_along == operand.is_cutter { Side::Back } else { Side::Front },
                    is_cutter: operand.is_cutter,
                    corners: points.map(|point| sheet.flatten(&operand.points[point])),
                });
            }
        }
        (sheets, meshes)
    }

    fn find_or_add(&mut self, facet: &Facet, operand: &Operand, tolerance: f64) -> usize {
        let points = facet.triangles.iter().flat_map(|&triangle| operand.triangles[triangle].1);
        let points = points.map(|point| &operand.points[point]);
        // The narrower a facet, the less its points tell of its normal.
        let width = facet.area / Extent::of(points.clone()).size();
        let tilt = if facet.is_of_lattice { KINK } else { 2.0 * tolerance / width };
        let is_alike =
            |sheet: &usize| !facet.is_of_lattice || self[*sheet].plane.normal.cross(&facet.plane.normal).norm() <= KINK;
        let holds_it = |&sheet: &usize| points.clone().all(|point| self[sheet].plane.height(point).abs() <= tolerance);
        // Numbers that are not negative are in the order of their bits.
        let slant = facet.plane.normal.dot(&SKEW).abs();
        let similar = ((slant - tilt).max(0.0).to_bits(), 0)..=((slant + tilt).to_bits(), usize::MAX);
        self.by_slant.range(similar).map(|&(_, sheet)| sheet).filter(is_alike).find(holds_it).unwrap_or_else(|| {
            self.by_slant.insert((slant.to_bits(), self.sheets.len()));
            self.sheets.push(Sheet::new(facet, operand.points[operand.triangles[facet.triangles[0]].1[0]]));
            self.sheets.len() - 1
        })
    }
}

impl Index<usize> for Sheets<'_> {
    type Output = Sheet;

    fn index(&self, sheet: usize) -> &Sheet {
        &self.sheets[sheet]
    }
}

impl Facet {
    fn all_of(operand: &Operand, index: usize, tolerance: f64) -> Vec<Self> {
        let mut facets: Vec<Self> = Vec::new();
        let mut facet_of_face = vec![None; operand.faces.len()];
        let lattices = Vec::from_iter(operand.faces.iter().map(|face| Lattice::of(&face.surface, tolerance)));
        for (triangle, &(face, points)) in operand.triangles.iter().enumerate() {
            let corners = points.map(|point| operand.points[point]);
            let of_lattice = lattices[face].as_ref().and_then(|lattice| lattice.facet_with(corners, tolerance));
            let is_of_lattice = of_lattice.is_some();
            let area = area_vector(&operand.points, points);
            let mut add = |plane, is_exact| {
                facets.push(Self { operand: index, triangles: Vec::new(), plane, is_exact, is_of_lattice, area: 0.0 });
                facets.len() - 1
            };
            let facet = if let Surface::Plane(plane) = operand.faces[face].surface {
                *facet_of_face[face].get_or_insert_with(|| add(plane, true))
            } else {
                let normal = unit_normal(&operand.points, points);
                let facing = |plane: HalfSpace| if plane.normal.dot(&normal) < 0.0 { plane.flipped() } else { plane };
                add(of_lattice.map_or(HalfSpace::through(corners[0], normal), facing), false)
            };
            facets[facet].triangles.push(triangle);
            facets[facet].area += area.norm();
        }
        facets
    }
}
