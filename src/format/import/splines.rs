//! Other programs' curves as cubic Bézier curves, which are splines of four points.

use nalgebra::{Point3, Vector3, Vector4};

use crate::solid::arch_through;

pub type Arch = [Point3<f64>; 4];

/// Follows a curve between two values of its parameter, to a millionth of its size. A cubic comes out exactly.
pub fn follow(curve: &impl Fn(f64) -> Point3<f64>, span: [f64; 2]) -> Vec<Arch> {
    const MOST_HALVINGS: u32 = 5;

    let at = |share: f64| curve(span[0] + (span[1] - span[0]) * share);
    let slack =
        1e-6 * (1..=4).map(|step| (at(f64::from(step) / 4.0) - at(f64::from(step - 1) / 4.0)).norm()).sum::<f64>();
    let mut arches = Vec::new();
    for count in (0..=MOST_HALVINGS).map(|halvings| 1 << halvings) {
        let within = |piece: u32, share: f64| at((f64::from(piece) + share) / f64::from(count));
        arches = (0..count)
            .map(|piece| arch_through([0.0, 1.0, 2.0, 3.0].map(|third| within(piece, third / 3.0))))
            .collect();
        let fits = |(piece, arch): (u32, &Arch)| {
            [0.125, 0.5, 0.875].into_iter().all(|share| (point_of(arch, share) - within(piece, share)).norm() <= slack)
        };
        if (0..).zip(&arches).all(fits) {
            break;
        }
    }
    arches
}

fn point_of([a, b, c, d]: &Arch, share: f64) -> Point3<f64> {
    let [first, second, third] = [(a, b), (b, c), (c, d)].map(|(from, to)| from.lerp(to, share));
    first.lerp(&second, share).lerp(&second.lerp(&third, share), share)
}

/// A rational B-spline, whose points are multiplied by their weights.
pub struct Nurbs {
    pub degree: usize,
    /// They do not descend, and are `degree + 1` more than the points.
    pub knots: Vec<f64>,
    pub points: Vec<Vector4<f64>>,
}

impl Nurbs {
    /// Whether it is a spline as scenes have them.
    pub fn is_uniform(&self) -> bool {
        let (spans, first) = (self.points.len() - self.degree, self.knots[0]);
        let step = (self.knots[self.knots.len() - 1] - first) / spans as f64;
        let due = |at: usize| first + step * at.saturating_sub(self.degree).min(spans) as f64;
        self.degree == 3.min(self.points.len() - 1)
            && self.points.iter().all(|point| point.w == self.points[0].w)
            && self.knots.iter().enumerate().all(|(at, knot)| (knot - due(at)).abs() <= 1e-9 * step)
    }

    pub fn arches(&self) -> impl Iterator<Item = Arch> {
        let spans = (self.degree..self.points.len()).filter(|&span| self.knots[span] < self.knots[span + 1]);
        spans.flat_map(move |span| follow(&|time| self.at(span, time), [self.knots[span], self.knots[span + 1]]))
    }

    /// By de Boor's algorithm.
    fn at(&self, span: usize, time: f64) -> Point3<f64> {
        let (first, mut row) = (span - self.degree, self.points[span - self.degree..=span].to_vec());
        for level in 1..=self.degree {
            for slot in (level..=self.degree).rev() {
                let (low, high) = (self.knots[first + slot], self.knots[span + slot + 1 - level]);
                row[slot] = row[slot - 1].lerp(&row[slot], (time - low) / (high - low));
            }
        }
        (row[self.degree].xyz() / row[self.degree].w).into()
    }
}

/// How a curve through points ends.
#[derive(Clone, Copy)]
pub enum Ending {
    /// With these velocities, or else straight.
    Open([Option<Vector3<f64>>; 2]),
    /// It goes on smoothly to its first point.
    Closed,
}

/// The cubic spline through two or more points, whose curvature has no jumps. `step` says how far its parameter goes
/// along a chord.
pub fn through(points: &[Point3<f64>], ending: Ending, step: fn(Vector3<f64>) -> f64) -> Vec<Arch> {
    /// What the ends do to a spline has died away after so many points.
    const RUN_IN: usize = 28;

    let Ending::Open(velocities) = ending else {
        let round = Vec::from_iter(
            (0..=points.len() + 2 * RUN_IN).map(|at| points[(at + RUN_IN * (points.len() - 1)) % points.len()]),
        );
        return through(&round, Ending::Open([None; 2]), step)[RUN_IN..][..points.len()].to_vec();
    };
    let steps = Vec::from_iter(points.windows(2).map(|pair| step(pair[1] - pair[0])));
    let last = steps.len();
    // The tridiagonal system for the velocities: what is below, on and above the diagonal, and the right side.
    let row = |at: usize| match [0, last].iter().position(|&end| end == at).and_then(|end| velocities[end]) {
        Some(velocity) => (0.0, 1.0, 0.0, velocity),
        None => {
            let side = |span: Option<usize>| {
                span.filter(|&it| it < last).map_or((0.0, Vector3::zeros()), |it| {
                    (1.0 / steps[it], (points[it + 1] - points[it]) * 3.0 / steps[it].powi(2))
                })
            };
            let ((below, back), (above, ahead)) = (side(at.checked_sub(1)), side(Some(at)));
            (below, 2.0 * (below + above), above, back + ahead)
        }
    };
    let mut swept: Vec<(f64, Vector3<f64>)> = Vec::new();
    for (below, diagonal, above, right) in (0..=last).map(row) {
        let (share, earlier) = swept.last().copied().unwrap_or_default();
        let pivot = diagonal - below * share;
        swept.push((above / pivot, (right - earlier * below) / pivot));
    }
    for at in (0..last).rev() {
        swept[at].1 = swept[at].1 - swept[at + 1].1 * swept[at].0;
    }
    let arch = |at: usize| {
        let (from, to, third) = (points[at], points[at + 1], steps[at] / 3.0);
        [from, from + swept[at].1 * third, to - swept[at + 1].1 * third, to]
    };
    (0..last).map(arch).collect()
}
