//! How near two solids come.

use parry3d_f64::math::Pose;
use parry3d_f64::query::distance;

use super::Body;
use super::extent::Extent;

/// The least distance between two solids, which is zero if they touch or overlap. `None` if one is empty.
pub fn clearance(one: &Body, other: &Body) -> Option<f64> {
    // The library's tolerances suit sizes near one.
    let extent = Extent::of(one.points().iter().chain(other.points()));
    let mesh =
        |body: &Body| body.tri_mesh(body.points().iter().map(|at| ((at - extent.centre()) / extent.size()).into()));
    let gap = distance(&Pose::IDENTITY, &mesh(one)?, &Pose::IDENTITY, &mesh(other)?).ok()?.distance * extent.size();
    let reaches_into = |inner: &Body, outer: &Body| inner.face_samples().any(|at| outer.contains(inner.points()[at]));
    Some(if gap <= extent.tolerance() || reaches_into(one, other) || reaches_into(other, one) { 0.0 } else { gap })
}
