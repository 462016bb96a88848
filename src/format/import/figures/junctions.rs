//! Finds where the ends of curves meet.

use nalgebra::Point3;

use super::{Figure, Shape};
use crate::format::import::weld::Welder;

/// Where so many points crowd, it does not matter which is the nearest.
const MOST_NEIGHBOURS: usize = 64;

pub struct Junctions {
    pub welder: Welder,
    /// For each figure that has ends, the numbers of their places.
    pub ends: Vec<Option<[usize; 2]>>,
    /// How many gaps were closed.
    pub bridged: usize,
}

impl Junctions {
    /// Ends within `noise` are one. One that is still loose then goes to the nearest within `gap`.
    pub fn of(figures: &[Figure], [noise, gap]: [f64; 2]) -> Self {
        let mut welder = Welder::new(noise);
        let mut ends = Vec::from_iter(figures.iter().map(|Figure { shape, .. }| {
            let marks = shape.marks();
            let has_ends = !matches!(shape, Shape::Point(_)) && !shape.is_circle();
            has_ends.then(|| [marks[0], marks[marks.len() - 1]].map(|end| welder.weld(end)))
        }));
        let (mut degrees, mut bridged) = (vec![0_usize; welder.places.len()], 0);
        ends.iter().flatten().flatten().for_each(|&end| degrees[end] += 1);
        for pair in ends.iter_mut().flatten() {
            for side in [0, 1] {
                let (end, place): (usize, Point3<f64>) = (pair[side], welder.places[pair[side]]);
                let miss = |other: &usize| (welder.places[*other] - place).norm();
                let near =
                    welder.near(place, gap).take(MOST_NEIGHBOURS).filter(|it| !pair.contains(it) && degrees[*it] > 0);
                if let Some(other) = near.min_by(|a, b| miss(a).total_cmp(&miss(b))).filter(|_| degrees[end] == 1) {
                    (pair[side], degrees[end], degrees[other]) = (other, 0, degrees[other] + 1);
                    bridged += 1;
                }
            }
        }
        Self { welder, ends, bridged }
    }
}
