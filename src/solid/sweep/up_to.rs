//! An extrusion that ends on a plane.

use nalgebra::Vector3;

use super::extrude;
use crate::solid::{Body, Error, HalfSpace, Profile, intersection, polyhedron};

/// Moves a profile along its normal, from a height up or down to a plane.
///
/// If the plane is slanted, the face on it has [`Part::Plane`](crate::solid::Part::Plane) zero as its part.
pub fn extrude_to(solid: usize, profile: &Profile, from: f64, plane: HalfSpace) -> Result<Body, Error> {
    let (normal, origin) = (profile.placement.rotation.inverse() * plane.normal, profile.placement.translation.vector);
    let offset = plane.offset - plane.normal.dot(&origin);
    if normal.xy().norm() < 1e-10 {
        return extrude(solid, profile, from, offset / normal.z);
    }
    let outline = extrude(solid, profile, 0.0, profile.reach())?;
    let corners: Vec<_> =
        outline.points().iter().map(|point| profile.placement.inverse_transform_point(point).coords).collect();
    let rises = corners.iter().map(|corner| (offset - normal.xy().dot(&corner.xy())) / normal.z - from);
    let (least, most) =
        rises.fold((f64::INFINITY, f64::NEG_INFINITY), |(least, most), rise| (least.min(rise), most.max(rise)));
    let rise = if most > -least { most } else { least };
    if normal.z.abs() < 1e-6 || least * most < -1e-9 * rise * rise {
        return Err(Error::EndAcross);
    }

    let margin = 2.0 * (profile.reach() + rise.abs() + from.abs());
    let side = (normal.z * rise).signum();
    let walls =
        (0..6).map(|wall| profile.placement.rotation * Vector3::ith(wall / 2, if wall % 2 == 0 { 1.0 } else { -1.0 }));
    let walls = walls.map(|normal| HalfSpace { normal, offset: normal.dot(&origin) + margin });
    let planes: Vec<_> =
        [HalfSpace { normal: plane.normal * side, offset: plane.offset * side }].into_iter().chain(walls).collect();
    intersection(&[&extrude(solid, profile, from, from + 1.5 * rise)?, &polyhedron(solid, &planes)?])
}
