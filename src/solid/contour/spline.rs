//! Cubic B-splines, as the straight pieces that stand for them in a profile.

use nalgebra::{Point, Point2};

/// A span loses about one over the square of this of the area under it.
const PIECES_PER_SPAN: usize = 48;

/// Points along the uniform B-spline with these control points. A closed one, whose last is its first again, is
/// smooth all round. An open one starts and ends on them, and with three points it is a parabola.
pub fn spline(control: &[Point2<f64>], is_closed: bool) -> Vec<Point2<f64>> {
    if control.len() < 3 {
        return control.to_vec();
    }
    let points: Vec<_> = control.iter().chain(&control[1..if is_closed { 3 } else { 1 }]).copied().collect();
    let degree = 3.min(points.len() - 1);
    let spans = points.len() - degree;
    let knot = |index: usize| {
        let knot = index as f64 - degree as f64;
        if is_closed { knot } else { knot.clamp(0.0, spans as f64) }
    };
    // De Boor's algorithm.
    let at = |step: usize| {
        let (time, span) = (step as f64 / PIECES_PER_SPAN as f64, (step / PIECES_PER_SPAN).min(spans - 1));
        let mut row = points[span..=span + degree].to_vec();
        for level in 1..=degree {
            for slot in (level..=degree).rev() {
                let (low, high) = (knot(span + slot), knot(span + slot + 1 + degree - level));
                row[slot] = row[slot - 1].lerp(&row[slot], (time - low) / (high - low));
            }
        }
        row[degree]
    };
    (0..=spans * PIECES_PER_SPAN).map(at).collect()
}

/// The same spline as cubic Bézier curves, one for each span.
pub fn spline_arches(control: &[Point2<f64>], is_closed: bool) -> Vec<[Point2<f64>; 4]> {
    let path = spline(control, is_closed);
    if let [from, to] = path[..] {
        return vec![[0.0, 1.0, 2.0, 3.0].map(|third| from.lerp(&to, third / 3.0))];
    }
    let spans = path.windows(PIECES_PER_SPAN + 1).step_by(PIECES_PER_SPAN);
    spans.map(|span| arch_through([0, 1, 2, 3].map(|third| span[third * PIECES_PER_SPAN / 3]))).collect()
}

/// The control points of the cubic Bézier curve that passes four points at equal steps.
pub fn arch_through<const N: usize>([a, b, c, d]: [Point<f64, N>; 4]) -> [Point<f64, N>; 4] {
    let handle = |from: Point<f64, N>, near: Point<f64, N>, far: Point<f64, N>, to: Point<f64, N>| {
        from + (near - from) * 3.0 - (far - from) * 1.5 + (to - from) / 3.0
    };
    [a, handle(a, b, c, d), handle(d, c, b, a), d]
}

#[cfg(test)]
mod tests {
    use super::*;

    fn area(path: &[Point2<f64>]) -> f64 {
        path.windows(2).map(|ends| ends[0].coords.perp(&ends[1].coords)).sum::<f64>() / 2.0
    }

    #[test]
    fn four_points_give_a_bezier_curve() {
        let path = spline(&[[0.0, 0.0], [0.0, 8.0], [10.0, 8.0], [10.0, 0.0]].map(Point2::from), false);
        assert_eq!([path[0], path[path.len() - 1]], [[0.0, 0.0], [10.0, 0.0]].map(Point2::from));
        assert!((path[path.len() / 2] - Point2::new(5.0, 6.0)).norm() < 1e-12);
        // The integral of y dx is 3/5 of the rectangle.
        assert!((area(&path) / -48.0 - 1.0).abs() < 1e-3);
    }

    #[test]
    fn a_closed_one_passes_a_sixth_of_the_way_to_each_neighbour() {
        let square = [[3.0, 0.0], [0.0, 3.0], [-3.0, 0.0], [0.0, -3.0], [3.0, 0.0]].map(Point2::from);
        let path = spline(&square, true);
        assert!((path[0] - Point2::new(0.0, 2.0)).norm() < 1e-12 && (path[0] - path[path.len() - 1]).norm() < 1e-12);
        // It encloses 61/90 of the square.
        assert!((area(&path) / (18.0 * 61.0 / 90.0) - 1.0).abs() < 1e-3);
    }
}
