//! One cubic piece of a curve through points.

use nalgebra::{Point3, Vector3};

/// How many straight pieces stand for a span.
pub const STEPS: usize = 6;
/// Beside a short span, a long one keeps its heading for at most so many times the short one's length.
const LONGEST_PULL: f64 = 1.5;

/// It passes each point along the line between that one's neighbours, so long spans are flat and short ones take the
/// bends. Points that are evenly spread round a circle give that circle.
pub struct Span {
    ends: [Point3<f64>; 2],
    tangents: [Vector3<f64>; 2],
}

impl Span {
    /// The one that starts at a point of a chain.
    pub fn of(chain: &[Point3<f64>], start: usize, is_closed: bool) -> Self {
        let point = |at: usize| if is_closed { Some(chain[at % chain.len()]) } else { chain.get(at).copied() };
        let ends = [start, start + 1].map(|at| chain[at % chain.len()]);
        let before = if is_closed { Some(start + chain.len() - 1) } else { start.checked_sub(1) };
        let chord = ends[1] - ends[0];
        let tangent = |beyond: Option<Vector3<f64>>| {
            let (beyond, along) = (beyond?, chord.try_normalize(0.0)?);
            let heading = (beyond + chord).try_normalize(0.0)?;
            Some(heading * chord.norm().min(LONGEST_PULL * beyond.norm()) * 2.0 / (1.0 + heading.dot(&along).max(0.0)))
        };
        let beyond = [before.and_then(point).map(|it| ends[0] - it), point(start + 2).map(|it| it - ends[1])];
        Self { ends, tangents: beyond.map(|it| tangent(it).unwrap_or(chord)) }
    }

    pub fn at(&self, share: f64) -> Point3<f64> {
        let [square, cube] = self.terms();
        self.ends[0] + (self.tangents[0] + (square + cube * share) * share) * share
    }

    /// A corner of the straight pieces. The inner ones stand off by as much as the pieces cut off, which keeps the area.
    pub fn corner(&self, step: usize) -> Point3<f64> {
        let (share, [square, cube]) = (step as f64 / STEPS as f64, self.terms());
        let bend = if step == 0 { Vector3::zeros() } else { 2.0 * square + 6.0 * cube * share };
        self.at(share) - bend / (12 * STEPS * (STEPS - 1)) as f64
    }

    fn terms(&self) -> [Vector3<f64>; 2] {
        let (chord, [start, end]) = (self.ends[1] - self.ends[0], self.tangents);
        [3.0 * chord - 2.0 * start - end, start + end - 2.0 * chord]
    }
}
