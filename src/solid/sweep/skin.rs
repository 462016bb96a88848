//! The mesh round a moving region.

use nalgebra::{Point3, Vector3};

use crate::solid::contour::{Chord, Region};
use crate::solid::{Body, Error, HalfSpace, Mesh, Part, Source, Surface};

pub(super) struct Skin {
    solid: usize,
    /// Whether the region moves against its normal, which turns every triangle over.
    backward: bool,
    mesh: Mesh,
}

impl Skin {
    pub fn new(solid: usize, backward: bool) -> Self {
        Self { solid, backward, mesh: Mesh::default() }
    }

    /// Adds the places that one of the region's points passes through.
    pub fn trail(&mut self, places: impl IntoIterator<Item = Point3<f64>>) -> Trail {
        let first = self.mesh.points.len();
        self.mesh.points.extend(places);
        Trail { first, count: self.mesh.points.len() - first }
    }

    /// Adds the band that a chord sweeps in so many steps, between the trails of its ends.
    pub fn side(&mut self, chord: &Chord, surface: Surface, [from, to]: [Trail; 2], steps: usize) {
        let quad =
            |step| [[from.at(step), to.at(step), to.at(step + 1)], [from.at(step), to.at(step + 1), from.at(step + 1)]];
        // At a point that stands still, only half of each quadrilateral is left.
        let triangles = (0..steps).flat_map(quad).filter(|[a, b, c]| a != b && b != c && c != a);
        self.add(Part::Side(chord.curve), surface, triangles);
    }

    /// Adds the region where it starts, and where it is after so many steps.
    pub fn caps(&mut self, region: &Region, [bottom, top]: [Surface; 2], trails: &[Trail], steps: usize) {
        let after = |step| region.triangles.iter().map(move |triangle| triangle.map(|point| trails[point].at(step)));
        self.add(Part::Bottom, bottom, after(0).map(turned_over));
        self.add(Part::Top, top, after(steps));
    }

    pub fn finish(self) -> Result<Body, Error> {
        Body::from_mesh(self.mesh)
    }

    fn add(&mut self, part: Part, surface: Surface, triangles: impl Iterator<Item = [usize; 3]>) {
        let source = Source { solid: self.solid, part };
        let outward = |triangle| if self.backward { turned_over(triangle) } else { triangle };
        self.mesh.triangles.extend(triangles.map(|triangle| (outward(triangle), source)));
        self.mesh.surfaces.insert(source, surface);
    }
}

/// Points of the mesh in a row. After the last comes the first again, so a trail can be a ring, or stand still.
#[derive(Clone, Copy)]
pub(super) struct Trail {
    first: usize,
    count: usize,
}

impl Trail {
    fn at(self, step: usize) -> usize {
        self.first + step % self.count
    }
}

/// The plane through a point, with a unit vector that points outward.
pub(super) fn plane(through: Point3<f64>, normal: Vector3<f64>) -> Surface {
    Surface::Plane(HalfSpace { normal, offset: normal.dot(&through.coords) })
}

fn turned_over([a, b, c]: [usize; 3]) -> [usize; 3] {
    [a, c, b]
}
