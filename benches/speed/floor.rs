//! The least that a step of the truss can cost: one intersection of two circles for each point, and no checks.

use std::hint::black_box;

use crate::linkages::{Linkage, apex};
use crate::steps::Run;
use crate::timing::timed;

pub fn run(linkage: &Linkage) -> Option<Run> {
    (linkage.bars == Linkage::truss(linkage.points.len()).bars).then_some(())?;
    let mut points = linkage.points.clone();
    let step = |step: usize| {
        let lengths = Vec::from_iter((0..linkage.bars.len()).map(|bar| linkage.length(bar, step)));
        let (time, ()) = timed(|| {
            let (mut older, mut old) = (points[0], points[1]);
            for (at, (point, lengths)) in points[2..].iter_mut().zip(black_box(&lengths).chunks_exact(2)).enumerate() {
                *point = if at % 2 == 0 {
                    apex(old, lengths[1], older, lengths[0])
                } else {
                    apex(older, lengths[0], old, lengths[1])
                };
                (older, old) = (old, *point);
            }
            black_box(&mut points);
        });
        (time, points.clone())
    };
    Some((1..=linkage.steps).map(step).collect())
}
