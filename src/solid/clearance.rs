//! How near two solids come.

use nalgebra::Point3;
use parry3d_f64::math::{Pose, Vector};
use parry3d_f64::query::distance;
use parry3d_f64::shape::TriMesh;

use super::Body;
use super::extent::Extent;

/// The least distance between two solids, which is zero if they touch or overlap. `None` if one is empty.
pub fn clearance(one: &Body, other: &Body) -> Option<f64> {
    // The library's tolerances suit sizes near one.
    let extent = Extent::of(one.points().iter().chain(other.points()));
    let mesh = |body: &Body| {
        let local = |at: &Point3<f64>| Vector::from_array(((at - extent.centre()) / extent.size()).into());
        let triangles = body.triangles().map(|(_, corners)| corners.map(|corner| corner as u32));
        TriMesh::new(body.points().iter().map(local).collect(), triangles.collect()).ok()
    };
    let gap = distance(&Pose::IDENTITY, &mesh(one)?, &Pose::IDENTITY, &mesh(other)?).ok()?.distance * extent.size();
    let reaches_into = |inner: &Body, outer: &Body| {
        let mut seen = vec![false; inner.faces().len()];
        let mut samples = inner.triangles().filter(|&(face, _)| !std::mem::replace(&mut seen[face], true));
        samples.any(|(_, corners)| outer.contains(inner.points()[corners[0]]))
    };
    Some(if gap <= extent.tolerance() || reaches_into(one, other) || reaches_into(other, one) { 0.0 } else { gap })
}
