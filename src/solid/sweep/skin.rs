//! The mesh round a moving region.

use std::ops::Range;

use nalgebra::{Point3, Vector3};

use crate::solid::contour::{Chord, Region};
use crate::solid::{Body, Error, Face, HalfSpace, Part, Source, Surface};

/// Points of the mesh across a side, each with how far across it is.
pub(super) type Row = Vec<(usize, f64)>;

pub(super) struct Skin {
    solid: usize,
    /// Whether the region moves against its normal, which turns every triangle over.
    backward: bool,
    points: Vec<Point3<f64>>,
    /// Each with its patch. One part can have patches on several surfaces.
    triangles: Vec<(usize, [usize; 3])>,
    patches: Vec<Face>,
}

impl Skin {
    pub fn new(solid: usize, backward: bool) -> Self {
        Self { solid, backward, points: Vec::new(), triangles: Vec::new(), patches: Vec::new() }
    }

    /// Adds points, and gives the number of the first.
    pub fn points(&mut self, places: impl IntoIterator<Item = Point3<f64>>) -> usize {
        let first = self.points.len();
        self.points.extend(places);
        first
    }

    /// Adds the places that one of the region's points passes through.
    pub fn trail(&mut self, places: impl IntoIterator<Item = Point3<f64>>) -> Trail {
        let first = self.points(places);
        Trail { first, count: self.points.len() - first }
    }

    /// Adds the band that a chord sweeps in these steps, between the trails of its ends.
    pub fn side(&mut self, chord: &Chord, surface: Surface, [from, to]: [Trail; 2], steps: Range<usize>) {
        let quad =
            |step| [[from.at(step), to.at(step), to.at(step + 1)], [from.at(step), to.at(step + 1), from.at(step + 1)]];
        // At a point that stands still, only half of each quadrilateral is left.
        let triangles = steps.flat_map(quad).filter(|[a, b, c]| a != b && b != c && c != a);
        self.add(Part::Side(chord.curve), surface, triangles);
    }

    /// Adds the band between two rows. Where their points are level, `leans_back` picks the other diagonal.
    pub fn band(&mut self, part: Part, surface: Surface, rows: [&Row; 2], leans_back: bool) {
        const LEVEL: f64 = 1e-6;

        let bias = if leans_back { -LEVEL } else { LEVEL };
        let [mut lower, mut upper] = rows.map(Vec::as_slice);
        let middle = |row: &[(usize, f64)]| row.get(1).map(|next| next.1.midpoint(row[0].1));
        let triangles = std::iter::from_fn(|| {
            let (below, above) = (lower[0].0, upper[0].0);
            let lower_goes = middle(lower).is_some_and(|own| middle(upper).is_none_or(|other| own < other + bias));
            let row = if lower_goes { &mut lower } else { &mut upper };
            let next = row.get(1)?.0;
            *row = &row[1..];
            Some([below, next, above])
        });
        self.add(part, surface, triangles);
    }

    /// Adds a region whose points are in the mesh from `first_point` on.
    pub fn cap(&mut self, part: Part, surface: Surface, region: &Region, first_point: usize, is_turned: bool) {
        let triangles = region.triangles.iter().map(|triangle| triangle.map(|point| first_point + point));
        self.add(part, surface, triangles.map(|triangle| if is_turned { turned_over(triangle) } else { triangle }));
    }

    /// Adds the region where it starts, and where it is after so many steps.
    pub fn caps(&mut self, region: &Region, [bottom, top]: [Surface; 2], trails: &[Trail], steps: usize) {
        let after = |step| region.triangles.iter().map(move |triangle| triangle.map(|point| trails[point].at(step)));
        self.add(Part::Bottom, bottom, after(0).map(turned_over));
        self.add(Part::Top, top, after(steps));
    }

    pub fn finish(self) -> Result<Body, Error> {
        Body::from_patches(&self.points, self.triangles, &self.patches)
    }

    pub fn add(&mut self, part: Part, surface: Surface, triangles: impl Iterator<Item = [usize; 3]>) {
        let patch = Face { sources: vec![Source { solid: self.solid, part }], surface };
        if self.patches.last() != Some(&patch) {
            self.patches.push(patch);
        }
        let outward = |triangle| if self.backward { turned_over(triangle) } else { triangle };
        self.triangles.extend(triangles.map(|triangle| (self.patches.len() - 1, outward(triangle))));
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
    Surface::Plane(HalfSpace::through(through, normal))
}

fn turned_over([a, b, c]: [usize; 3]) -> [usize; 3] {
    [a, c, b]
}
