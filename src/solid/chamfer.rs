//! Bevels straight edges, by cutting a wedge off a ridge or filling one into a valley.

use nalgebra::{Point3, Vector3};

use super::{Body, Edge, Error, HalfSpace, Surface, difference, polyhedron, union};

/// Bevels some edges, given by index, so that each face loses a strip of this width.
///
/// The faces of the bevels have [`Part::Plane`](super::Part::Plane) zero as their part.
pub fn chamfer(solid: usize, body: &Body, edges: &[usize], width: f64) -> Result<Body, Error> {
    if width.is_nan() || width <= 0.0 {
        return Err(Error::NoThickness);
    }
    let (mut cuts, mut fills) = (Vec::new(), Vec::new());
    for (index, edge) in body.edges().iter().enumerate().filter(|(index, _)| edges.contains(index)) {
        let (planes, is_ridge) = wedge(body, edge, width).ok_or(Error::NotStraight { edge: index })?;
        if is_ridge { &mut cuts } else { &mut fills }.push(polyhedron(solid, &planes)?);
    }
    let cut = difference(body, &cuts.iter().collect::<Vec<_>>())?;
    union(&std::iter::once(&cut).chain(&fills).collect::<Vec<_>>())
}

/// The planes around the wedge at an edge, and whether that is a ridge.
fn wedge(body: &Body, edge: &Edge, width: f64) -> Option<(Vec<HalfSpace>, bool)> {
    let plane = |face: usize| if let Surface::Plane(plane) = body.faces()[face].surface { Some(plane) } else { None };
    let (left, right) = (plane(edge.faces[0])?, plane(edge.faces[1])?);
    let ends = [edge.path.first()?, edge.path.last()?].map(|&point| body.points()[point]);
    let along = (ends[1] - ends[0]).try_normalize(0.0)?;
    let is_ridge = left.normal.cross(&right.normal).dot(&along) > 0.0;
    let (into_left, into_right) = (left.normal.cross(&along), along.cross(&right.normal));
    let facing = |normal: Vector3<f64>, through: Point3<f64>| HalfSpace::through(through, normal);
    let side = if is_ridge { 1.0 } else { -1.0 };

    let bevel = facing((into_left + into_right).try_normalize(1e-9)?, ends[0] + into_left * width);
    let mut planes = vec![bevel, facing(left.normal * side, ends[0]), facing(right.normal * side, ends[0])];
    // The wedge ends on the face that the edge runs into, if there is just one.
    for (end, outward) in ends.into_iter().zip([-along, along]) {
        let corner = body.corners().iter().find(|corner| corner.at == end && corner.faces.len() == 3);
        let third = corner.and_then(|corner| plane(*corner.faces.iter().find(|face| !edge.faces.contains(face))?));
        let normal = third.map(|third| third.normal * third.normal.dot(&outward).signum());
        planes.push(facing(normal.filter(|normal| normal.dot(&outward) > 0.1).unwrap_or(outward), end));
    }
    Some((planes, is_ridge))
}
