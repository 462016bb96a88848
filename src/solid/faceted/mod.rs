//! Polyhedra of any shape, given by their corners.

mod crossing;
mod hull;
mod merge;
#[cfg(test)]
mod tests;

use std::collections::BTreeMap;

use foldhash::HashMap;
use nalgebra::{Point2, Point3, Vector3};

pub(super) use self::crossing::crosses_itself;
pub use self::hull::convex_hull;
pub use self::merge::with_flat_faces;
use super::extent::Extent;
use super::tiling::tile;
use super::{Body, Error, HalfSpace, Mesh, Part, Source, Surface};
use crate::solid::triangle::square_to;

/// A flat face, by the indices of its corners: first its rim, counter-clockwise seen from outside, and then its holes,
/// clockwise.
pub type Facet = Vec<Vec<usize>>;

/// The unit vector that a rim runs counter-clockwise about, unless it has no area.
pub fn normal_of(rim: &[Point3<f64>]) -> Option<Vector3<f64>> {
    let spans = rim.windows(2).map(|pair| (pair[0] - rim[0]).cross(&(pair[1] - rim[0])));
    spans.sum::<Vector3<f64>>().try_normalize(Extent::of(rim).tolerance() * Extent::of(rim).size())
}

/// The solid within some facets. It may be concave, and any number of them may meet at a corner.
///
/// # Errors
///
/// If they do not close up, if one has no area or crosses itself, or if the solid is inside out in whole or in part.
pub fn faceted(solid: usize, corners: &[Point3<f64>], facets: &[Facet]) -> Result<Body, Error> {
    check_closed(corners.len(), facets)?;
    let mut mesh = Mesh { points: corners.to_vec(), ..Mesh::default() };
    for (facet, rims) in facets.iter().enumerate() {
        let source = Source { solid, part: Part::Plane(facet) };
        let (plane, triangles) = triangles_of(corners, rims).ok_or(Error::Folded { facet })?;
        mesh.surfaces.insert(source, Surface::Plane(plane));
        mesh.triangles.extend(triangles.into_iter().map(|triangle| (triangle, source)));
    }
    let is_crossed = crosses_itself(corners, &Vec::from_iter(mesh.triangles.iter().map(|it| it.0)));
    let (body, extent) = (Body::from_mesh(mesh)?, Extent::of(corners));
    (!is_crossed && body.volume() > extent.tolerance() * body.area()).then_some(body).ok_or(Error::InsideOut)
}

impl Body {
    /// Its faces, by indices into its points. `None` unless all are flat.
    pub fn facets(&self) -> Option<Vec<Facet>> {
        let mut onward: Vec<BTreeMap<usize, usize>> = vec![BTreeMap::new(); self.faces().len()];
        for edge in self.edges() {
            let [from, to] = edge.path[..] else { return None };
            let twice = onward[edge.faces[0]].insert(from, to).or(onward[edge.faces[1]].insert(to, from));
            twice.is_none().then_some(())?;
        }
        let facet = |(face, mut onward): (&super::Face, BTreeMap<usize, usize>)| {
            let Surface::Plane(plane) = face.surface else { return None };
            let mut rims: Facet = Vec::new();
            while let Some((first, second)) = onward.pop_first() {
                let rest = std::iter::successors(Some(second), |corner| onward.remove(corner));
                rims.push([first].into_iter().chain(rest.take_while(|&corner| corner != first)).collect());
            }
            let is_hole =
                |rim: &Vec<usize>| normal_of(&places(self.points(), rim)).is_none_or(|it| it.dot(&plane.normal) < 0.0);
            rims.sort_by_key(is_hole);
            Some(rims)
        };
        self.faces().iter().zip(onward).map(facet).collect()
    }
}

fn places(corners: &[Point3<f64>], rim: &[usize]) -> Vec<Point3<f64>> {
    rim.iter().map(|&corner| corners[corner]).collect()
}

fn sides(rims: &Facet) -> impl Iterator<Item = [usize; 2]> {
    rims.iter().flat_map(|rim| rim.iter().zip(rim.iter().cycle().skip(1)).map(|(&from, &to)| [from, to]))
}

fn check_closed(count: usize, facets: &[Facet]) -> Result<(), Error> {
    let mut passes: HashMap<[usize; 2], usize> = HashMap::default();
    facets.iter().flat_map(sides).for_each(|side| *passes.entry(side).or_default() += 1);
    let is_unpaired =
        |&[from, to]: &[usize; 2]| from >= count || passes[&[from, to]] > 1 || !passes.contains_key(&[to, from]);
    facets.iter().flat_map(sides).find(is_unpaired).map_or(Ok(()), |corners| Err(Error::Unpaired { corners }))
}

pub fn triangles_of(corners: &[Point3<f64>], rims: &Facet) -> Option<(HalfSpace, Vec<[usize; 3]>)> {
    let rim = places(corners, rims.first()?);
    let normal = normal_of(&rim)?;
    let x = square_to(normal);
    let flat = |corner: usize| Point2::from([x, normal.cross(&x)].map(|axis| axis.dot(&(corners[corner] - rim[0]))));
    let tiles = tile(&Vec::from_iter(sides(rims).map(|side| (side, 1))), flat)?;
    let triangles = tiles.into_iter().map(|(is_front, triangle)| is_front.then_some(triangle));
    Some((HalfSpace::through(rim[0], normal), triangles.collect::<Option<_>>()?))
}
