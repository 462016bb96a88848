//! The area that bodies cover when they are seen from afar.

use nalgebra::Point2;

use super::Body;
use crate::solid::triangle::{sides, undirected};

/// The strips are at most this share of the whole. Only those in which two outlines cross are not measured exactly.
const WIDEST: f64 = 1.0 / 512.0;

/// The area of the shadow that some bodies cast along the axis with an index.
pub fn silhouette(bodies: &[&Body], axis: usize) -> f64 {
    let mut strokes = Vec::from_iter(bodies.iter().flat_map(|body| outline(body, axis)));
    strokes.sort_by(|a, b| b.ends[0].y.total_cmp(&a.ends[0].y));
    let mut levels = Vec::from_iter(strokes.iter().flat_map(|stroke| stroke.ends.map(|end| end.y)));
    levels.sort_by(f64::total_cmp);
    levels.dedup();
    let (mut area, mut open, mut crossings) = (0.0, Vec::<Stroke>::new(), Vec::new());
    for pair in levels.windows(2) {
        open.extend(std::iter::from_fn(|| strokes.pop_if(|stroke| stroke.ends[0].y <= pair[0])));
        open.retain(|stroke| stroke.ends[1].y > pair[0]);
        let strips = ((pair[1] - pair[0]) / (WIDEST * (levels[levels.len() - 1] - levels[0]))).ceil();
        let width = (pair[1] - pair[0]) / strips;
        for strip in 0..strips as u32 {
            crossings.clear();
            crossings.extend(open.iter().map(|it| (it.at(pair[0] + (f64::from(strip) + 0.5) * width), it.step)));
            area += width * covered(&mut crossings);
        }
    }
    area
}

/// A piece of an outline from its lower end, with how much more is covered to its right than to its left.
struct Stroke {
    ends: [Point2<f64>; 2],
    step: i32,
}

impl Stroke {
    fn at(&self, level: f64) -> f64 {
        let [low, high] = self.ends;
        low.x + (high.x - low.x) * (level - low.y) / (high.y - low.y)
    }
}

/// The rim of the triangles that look along the axis.
fn outline(body: &Body, axis: usize) -> Vec<Stroke> {
    let seen = |point: usize| Point2::from([1, 2].map(|next| body.points()[point][(axis + next) % 3]));
    let facing = body.triangles().filter(|&(_, [a, b, c])| (seen(b) - seen(a)).perp(&(seen(c) - seen(a))) > 0.0);
    let mut sides = Vec::from_iter(facing.flat_map(|(_, triangle)| sides(triangle)));
    sides.sort_unstable_by_key(|&side| undirected(side));
    let rim = sides.chunk_by(|&a, &b| undirected(a) == undirected(b)).filter(|pair| pair.len() == 1);
    let stroke = |[from, to]: [Point2<f64>; 2]| match from.y < to.y {
        true => Stroke { ends: [from, to], step: -1 },
        false => Stroke { ends: [to, from], step: 1 },
    };
    rim.map(|side| stroke(side[0].map(seen))).collect()
}

fn covered(crossings: &mut [(f64, i32)]) -> f64 {
    crossings.sort_unstable_by(|a, b| a.0.total_cmp(&b.0));
    let mut cover = 0;
    let stretches = crossings.windows(2).map(|pair| {
        cover += pair[0].1;
        if cover > 0 { pair[1].0 - pair[0].0 } else { 0.0 }
    });
    stretches.sum()
}
