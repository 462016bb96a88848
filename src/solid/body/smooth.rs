//! Makes one face of the many flat ones that the pieces of a spline sweep.

use std::collections::BTreeMap;

use super::{Body, Face};
use crate::solid::{Error, Part, Source, Surface};

impl Body {
    /// `whole` gives the side that a side of `solid` is a piece of, if it is one.
    pub(crate) fn smoothed(&self, solid: usize, whole: impl Fn(usize) -> Option<usize>) -> Result<Self, Error> {
        let merged = |source: &Source| match source.part {
            Part::Side(piece) if source.solid == solid => whole(piece).map(|it| Source { solid, part: Part::Side(it) }),
            _ => None,
        };
        let mut counts: BTreeMap<Source, usize> = BTreeMap::new();
        let wholes = self.faces.iter().filter_map(|face| face.sources.iter().find_map(merged));
        wholes.for_each(|source| *counts.entry(source).or_default() += 1);
        let patch = |face: &Face| {
            let is_piece = face.sources.iter().find_map(merged).is_some_and(|source| counts[&source] > 1);
            let sources = face.sources.iter().map(|source| merged(source).unwrap_or(*source)).collect();
            Face { sources, surface: if is_piece { Surface::Freeform } else { face.surface } }
        };
        Self::from_patches(&self.points, self.triangles.clone(), &self.faces.iter().map(patch).collect::<Vec<_>>())
    }
}
