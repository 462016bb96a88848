//! Whether a mesh passes through itself.

use nalgebra::Point3;
use rstar::primitives::{GeomWithData, Rectangle};
use rstar::{AABB, RTree};

use crate::solid::extent::Extent;
use crate::solid::triangle::sides;

/// Whether a side of one triangle reaches another that it shares no point with.
pub(in crate::solid) fn crosses_itself(points: &[Point3<f64>], triangles: &[[usize; 3]]) -> bool {
    let tolerance = Extent::of(points).tolerance();
    let bounds = |corners: &[usize]| {
        let Extent { low, high } = Extent::of(corners.iter().map(|&corner| &points[corner])).grown(tolerance);
        AABB::<[f64; 3]>::from_corners(low.into(), high.into())
    };
    let boxed = triangles.iter().map(|&it| GeomWithData::new(Rectangle::from_aabb(bounds(&it)), it));
    let tree = RTree::bulk_load(boxed.collect());
    triangles.iter().copied().flat_map(sides).filter(|[from, to]| from < to).any(|side| {
        let near = tree.locate_in_envelope_intersecting(bounds(&side)).map(|entry| entry.data);
        let mut apart = near.filter(|triangle| side.iter().all(|end| !triangle.contains(end)));
        apart.any(|triangle| pierces(side.map(|end| points[end]), triangle.map(|corner| points[corner]), tolerance))
    })
}

fn pierces([from, to]: [Point3<f64>; 2], [a, b, c]: [Point3<f64>; 3], tolerance: f64) -> bool {
    // A sliver between corners in a row has no plane to speak of.
    let Some(normal) = (b - a).cross(&(c - a)).try_normalize(1e-6 * (b - a).norm() * (c - a).norm()) else {
        return false;
    };
    let [start, end] = [from, to].map(|place| normal.dot(&(place - a)));
    if start.min(end) > tolerance || start.max(end) < -tolerance || start.abs().max(end.abs()) <= tolerance {
        return false;
    }
    let place = from + (to - from) * (start / (start - end)).clamp(0.0, 1.0);
    sides([a, b, c]).iter().all(|[p, q]| (q - p).cross(&(place - p)).dot(&normal) >= -tolerance * (q - p).norm())
}
