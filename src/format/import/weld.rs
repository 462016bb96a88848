//! Tells which places are one.

use nalgebra::Point3;
use rstar::RTree;
use rstar::primitives::GeomWithData;

use crate::solid::Extent;

pub struct Welder {
    pub places: Vec<Point3<f64>>,
    tree: RTree<GeomWithData<[f64; 3], usize>>,
    reach: f64,
}

impl Welder {
    pub fn new(reach: f64) -> Self {
        Self { places: Vec::new(), tree: RTree::new(), reach }
    }

    /// The number of an earlier place within reach, or else the next one.
    pub fn weld(&mut self, place: Point3<f64>) -> usize {
        let known = self.near(place, self.reach).next();
        known.unwrap_or_else(|| {
            self.tree.insert(GeomWithData::new(place.into(), self.places.len()));
            self.places.push(place);
            self.places.len() - 1
        })
    }

    pub fn near(&self, place: Point3<f64>, reach: f64) -> impl Iterator<Item = usize> {
        self.tree.locate_within_distance(place.into(), reach * reach).map(|found| found.data)
    }
}

/// The longest side of the box around some places, and the largest of their coordinates.
pub fn size_and_reach(places: &[Point3<f64>]) -> (f64, f64) {
    let extent = Extent::of(places);
    if places.is_empty() { (0.0, 0.0) } else { (extent.size(), extent.reach()) }
}
