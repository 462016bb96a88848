//! A stretch of a spline, as splines of exactly its shape.

use super::flat::Place;

/// A shorter rest of a span is not worth a curve of its own.
const SLIVER: f64 = 1e-6;

/// The control points for the whole spans between two times, and for each part of a span beside those. Each of the
/// `arches` takes one unit of time, and after the last comes the first.
pub fn stretch(arches: &[[Place; 4]], [from, to]: [f64; 2]) -> Vec<Vec<Place>> {
    let (first, last) = ((from - SLIVER).ceil(), (to + SLIVER).floor());
    let parts = if first > last { vec![[from, to]] } else { vec![[from, first], [first, last], [last, to]] };
    let control = |[from, to]: [f64; 2]| {
        let spans = (to - from).round().max(1.0);
        let knot = |at: f64| from + (to - from) * (at / spans).clamp(0.0, 1.0);
        let point = |at: f64| {
            let span = knot((at - 1.5).clamp(0.5, spans - 0.5)).floor();
            let arch = arches[span.rem_euclid(arches.len() as f64) as usize];
            blossom(arch, [at - 2.0, at - 1.0, at].map(|at| knot(at) - span))
        };
        (0..spans as u32 + 3).map(|at| point(f64::from(at))).collect()
    };
    parts.into_iter().filter(|[from, to]| to - from > SLIVER).map(control).collect()
}

/// De Casteljau's steps, each at a time of its own. At three knots in a row, this is a control point (Ramshaw, 1987).
fn blossom(mut points: [Place; 4], times: [f64; 3]) -> Place {
    for (step, time) in times.into_iter().enumerate() {
        (0..3 - step).for_each(|at| points[at] = points[at].lerp(&points[at + 1], time));
    }
    points[0]
}
