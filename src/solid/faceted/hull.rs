//! The convex hull of points.

use fastrand::Rng;
use nalgebra::Point3;
use parry3d_f64::math::Vector;
use parry3d_f64::transformation::try_convex_hull;

use super::{Facet, normal_of};
use crate::solid::extent::Extent;
use crate::solid::{Error, HalfSpace, polyhedron};

const SHAKE: f64 = 1e-7;

/// The faces of the smallest convex solid around some points, by their indices. Points that lie within it, on a face
/// or along an edge are no corners.
///
/// # Errors
///
/// [`Error::Flat`] if they lie in one plane.
pub fn convex_hull(points: &[Point3<f64>]) -> Result<Vec<Facet>, Error> {
    // The library's tolerances suit sizes near one.
    let extent = Extent::of(points);
    let local: Vec<Point3<f64>> = points.iter().map(|at| ((at - extent.centre()) / extent.size()).into()).collect();
    if points.len() < 4 || !local.iter().all(|at| at.coords.norm().is_finite()) {
        return Err(Error::Flat);
    }
    // It also errs on four points in a plane, so it gets them shaken, and only says which three to try together.
    let mut random = Rng::with_seed(0);
    let shaken = Vec::from_iter(local.iter().map(|at| at.map(|coordinate| coordinate + SHAKE * (random.f64() - 0.5))));
    let (corners, triangles) = try_convex_hull(&Vec::from_iter(shaken.iter().map(|&at| Vector::from_array(at.into()))))
        .map_err(|_| Error::Flat)?;
    let corners = Vec::from_iter(corners.iter().map(|at| local[nearest(&shaken, at.to_array().into())]));
    let plane = |triangle: &[u32; 3]| {
        let rim = triangle.map(|corner| corners[corner as usize]);
        let plane = normal_of(&rim).map(|normal| HalfSpace::through(rim[0], normal))?;
        corners.iter().all(|corner| plane.height(corner) <= 100.0 * SHAKE).then_some(plane)
    };
    // Going by planes makes one face of triangles that lie level.
    let body = polyhedron(0, &Vec::from_iter(triangles.iter().filter_map(plane))).map_err(|_| Error::Flat)?;
    let rim = |rims: Facet| {
        let mut rim: Vec<usize> =
            rims.concat().into_iter().map(|corner| nearest(&local, body.points()[corner])).collect();
        rim.dedup();
        rim.truncate(rim.len() - usize::from(rim.first() == rim.last()));
        (rim.len() > 2).then(|| vec![rim])
    };
    Ok(body.facets().ok_or(Error::Broken)?.into_iter().filter_map(rim).collect())
}

fn nearest(points: &[Point3<f64>], place: Point3<f64>) -> usize {
    let miss = |index: &usize| (points[*index] - place).norm_squared();
    (0..points.len()).min_by(|a, b| miss(a).total_cmp(&miss(b))).unwrap_or_default()
}
