//! The points that a smooth skin passes through, and the surface between them.

use nalgebra::{Point3, Vector3};

use super::span::{STEPS, Span};
use crate::solid::mirror::point_image;
use crate::solid::{Error, HalfSpace};

/// Closed sections of equally many points, from one end of a body to the other.
#[derive(Clone, Debug)]
pub struct Lattice {
    /// The points with the same place in each section, round the body.
    stringers: Vec<Vec<Point3<f64>>>,
    pub(super) is_mirrored: bool,
}

impl Lattice {
    /// With a mirror, each section is half of one, and starts and ends on that plane.
    ///
    /// # Errors
    ///
    /// [`Error::UnevenSections`] unless there are two or more, each of the same three or more points.
    pub fn new(sections: &[Vec<Point3<f64>>], mirror: Option<HalfSpace>) -> Result<Self, Error> {
        let count = sections.first().map_or(0, Vec::len);
        if sections.len() < 2 || count < 3 || sections.iter().any(|section| section.len() != count) {
            return Err(Error::UnevenSections);
        }
        let stringer = |at: usize| sections.iter().map(move |section| section[at]);
        let mut stringers = Vec::from_iter((0..count).map(|at| stringer(at).collect()));
        if let Some(plane) = mirror {
            stringers.extend((1..count - 1).rev().map(|at| stringer(at).map(|it| point_image(it, plane)).collect()));
        }
        Ok(Self { stringers, is_mirrored: mirror.is_some() })
    }

    /// How many sections there are, and how many points in a whole one.
    pub(super) fn size(&self) -> [usize; 2] {
        [self.stringers[0].len(), self.stringers.len()]
    }

    pub(super) fn section(&self, at: usize) -> Vec<Point3<f64>> {
        self.stringers.iter().map(|stringer| stringer[at]).collect()
    }

    /// The rings of the skin's mesh.
    pub(super) fn rings(&self) -> Vec<Vec<Point3<f64>>> {
        let [sections, around] = self.size();
        let between = (0..sections - 1).flat_map(|at| {
            let spans = Vec::from_iter(self.stringers.iter().map(|stringer| Span::of(stringer, at, false)));
            (0..STEPS).map(move |step| Vec::from_iter(spans.iter().map(|span| span.corner(step))))
        });
        let ring = |section: Vec<Point3<f64>>| {
            let spans = (0..around).map(|at| Span::of(&section, at, true));
            spans.flat_map(|span| (0..STEPS).map(move |step| span.corner(step))).collect()
        };
        between.chain([self.section(sections - 1)]).map(ring).collect()
    }

    /// The place that is so many sections along and so many points round.
    pub(super) fn at(&self, [along, round]: [f64; 2]) -> Point3<f64> {
        let [sections, around] = self.size();
        let (start, round) = ((along.max(0.0) as usize).min(sections - 2), round.rem_euclid(around as f64));
        let near = [around - 1, 0, 1, 2].map(|next| &self.stringers[(round as usize + next) % around]);
        let section = near.map(|stringer| Span::of(stringer, start, false).at(along - start as f64));
        Span::of(&section, 1, false).at(round.fract())
    }

    /// How fast that place moves along and round.
    pub(super) fn slopes(&self, [along, round]: [f64; 2]) -> [Vector3<f64>; 2] {
        const STEP: f64 = 1e-3;
        [[STEP, 0.0], [0.0, STEP]]
            .map(|[a, b]| (self.at([along + a, round + b]) - self.at([along - a, round - b])) / (2.0 * STEP))
    }
}
