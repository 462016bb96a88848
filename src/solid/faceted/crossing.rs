//! Whether a mesh passes through itself.

use nalgebra::Point3;
use rstar::primitives::{GeomWithData, Rectangle};
use rstar::{AABB, RTree};

use crate::solid::Mesh;
use crate::solid::extent::Extent;

/// Whether a side of one triangle reaches another that it shares no point with.
pub(super) fn crosses_itself(mesh: &Mesh) -> bool {
    let (points, tolerance) = (&mesh.points, Extent::of(&mesh.points).tolerance());
    let bounds = |corners: &[usize]| {
        let Extent { low, high } = Extent::of(corners.iter().map(|&corner| &points[corner])).grown(tolerance);
        AABB::<[f64; 3]>::from_corners(low.into(), high.into())
    };
    let boxed = mesh.triangles.iter().map(|&(it, _)| GeomWithData::new(Rectangle::from_aabb(bounds(&it)), it));
    let tree = RTree::bulk_load(boxed.collect());
    let sides = mesh.triangles.iter().flat_map(|&([a, b, c], _)| [[a, b], [b, c], [c, a]]);
    sides.filter(|[from, to]| from < to).any(|side| {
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
    [[a, b], [b, c], [c, a]]
        .iter()
        .all(|[p, q]| (q - p).cross(&(place - p)).dot(&normal) >= -tolerance * (q - p).norm())
}
