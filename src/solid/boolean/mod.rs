//! Union, intersection and difference.
//!
//! Faces that are meant to be flush never are, after rounding, so a mesh Boolean leaves skins and slivers between them.
//! We let it, and keep of its result only the outline that it has in each plane. There the two sides of a skin run
//! opposite ways and cancel. What is left is filled with new triangles.

mod kernel;
mod lattice;
mod operand;
mod outline;
mod pinch;
mod rulings;
mod sheet;
mod sources;
#[cfg(test)]
mod tests;

use fastrand::Rng;
use nalgebra::{Point3, Vector3};

use self::operand::Operand;
use self::outline::Outlines;
use self::sheet::{Sheets, Side};
use self::sources::Patches;
use super::extent::Extent;
use super::tiling::tile;
use super::{Body, Error};

/// Points closer than this share of their coordinates can fall together in single precision, as in STL.
const FINEST: f64 = 2.1e-7;

/// A result farther from the origin than this many times its size gives up no more detail for that.
const FARTHEST: f64 = 16.0;

/// A detail of just the size of the tolerance can be seen from one face and not from the next. Then another is tried.
const TOLERANCE_FACTORS: [f64; 6] = [1.0, 1.0, 1.0, 4.0, 16.0, 1.0 / 16.0];

/// The mesh Boolean errs now and then on things that coincide. So from the second attempt on, the operands are shifted
/// against each other by up to this share of the tolerance.
const SHIFT: f64 = 0.02;

/// What lies in any of the bodies.
///
/// # Errors
///
/// [`Error::Broken`] if the result does not close.
pub fn union(bodies: &[&Body]) -> Result<Body, Error> {
    let operands: Vec<_> = bodies.iter().filter_map(|body| Operand::new(body)).collect();
    let size = operands.iter().map(|operand| operand.extent.size()).fold(0.0, f64::max);
    combine(Operation::Union, operands, size)
}

/// What lies in all of the bodies; nothing if there are none.
///
/// # Errors
///
/// [`Error::Broken`] if the result does not close.
pub fn intersection(bodies: &[&Body]) -> Result<Body, Error> {
    let operands = bodies.iter().map(|body| Operand::new(body)).collect::<Option<Vec<_>>>().unwrap_or_default();
    let size = operands.iter().map(|operand| operand.extent.size()).fold(f64::INFINITY, f64::min);
    combine(Operation::Intersection, operands, size)
}

/// What lies in the stock and in none of the cutters.
///
/// # Errors
///
/// [`Error::Broken`] if the result does not close.
pub fn difference(stock: &Body, cutters: &[&Body]) -> Result<Body, Error> {
    let Some(stock) = Operand::new(stock) else { return Ok(Body::default()) };
    let extent = stock.extent;
    let cutters = cutters.iter().filter_map(|body| Operand::new(body)).filter(|cutter| cutter.extent.meets(&extent));
    let cutters = cutters.map(|cutter| Operand { is_cutter: true, ..cutter });
    combine(Operation::Difference, std::iter::once(stock).chain(cutters).collect(), extent.size())
}

#[derive(Clone, Copy, PartialEq)]
enum Operation {
    Union,
    Intersection,
    Difference,
}

/// A closed mesh that may have skins, slivers and folds. Each triangle names the sheet that it lies in.
#[derive(Default)]
struct RoughMesh {
    points: Vec<Point3<f64>>,
    triangles: Vec<(usize, [usize; 3])>,
}

/// `size` is about that of the result, or more.
fn combine(operation: Operation, operands: Vec<Operand>, size: f64) -> Result<Body, Error> {
    if operands.is_empty() {
        return Ok(Body::default());
    }
    let reach = operands.iter().map(|operand| operand.extent.reach()).fold(size, f64::max).min(FARTHEST * size);
    let tolerance = operands.iter().map(|operand| operand.extent.tolerance()).fold(FINEST * reach, f64::max);
    let attempt = |(number, factor): (u64, f64)| {
        let tolerance = factor * tolerance;
        let operands = lattice::align(rulings::align(&operands, tolerance)?, tolerance)?;
        let (sheets, mut meshes) = Sheets::of(&operands, tolerance);
        if number > 0 {
            let mut random = Rng::with_seed(number);
            for mesh in &mut meshes[1..] {
                let shift = Vector3::from_fn(|_, _| SHIFT * tolerance * (random.f64() - 0.5));
                mesh.points.iter_mut().for_each(|point| *point += shift);
            }
        }
        mend(kernel::combine(operation, meshes, tolerance)?, &sheets, tolerance)
    };
    (0..).zip(TOLERANCE_FACTORS).find_map(attempt).ok_or(Error::Broken)
}

/// The body that a rough mesh stands for.
fn mend(mesh: RoughMesh, sheets: &Sheets, tolerance: f64) -> Option<Body> {
    let outlines = Outlines::of(mesh, sheets, tolerance)?;
    let mut patches = Patches::new(sheets, tolerance);
    let mut triangles = Vec::new();
    for strokes in outlines.by_sheet() {
        let sheet = strokes[0].sheet;
        let strokes = Vec::from_iter(strokes.iter().map(|stroke| (stroke.ends, stroke.step)));
        for (is_front, triangle) in tile(&strokes, |point| sheets[sheet].flatten(&outlines.points[point]))? {
            let side = if is_front { Side::Front } else { Side::Back };
            triangles.push((patches.under(sheet, side, triangle.map(|point| outlines.points[point]))?, triangle));
        }
    }
    let mut points = outlines.points;
    pinch::drop_skins(&mut triangles);
    pinch::separate(&mut points, &mut triangles)?;
    Body::from_patches(&points, triangles, &patches.into_faces()).ok()
}

impl RoughMesh {
    fn extent(&self) -> Extent {
        Extent::of(&self.points)
    }

    fn append(&mut self, other: Self) {
        let shift = self.points.len();
        self.points.extend(other.points);
        self.triangles
            .extend(other.triangles.iter().map(|(sheet, points)| (*sheet, points.map(|point| point + shift))));
    }
}
