//! The curve in which two surfaces meet.

use std::f64::consts::TAU;

use nalgebra::{Point3, Vector3, center};

use super::carrier::{Carrier, settle};

/// The sine of the angle below which two surfaces nearly touch.
const GRAZING: f64 = 0.1;

/// It runs from the first end of its seam to the second.
#[derive(Clone, Debug)]
pub enum Course {
    Line,
    /// An ellipse or a circle, counter-clockwise about the axis.
    Conic {
        center: Point3<f64>,
        axis: Vector3<f64>,
        /// From the centre to a farthest point.
        major: Vector3<f64>,
        /// The least radius over the greatest; exactly one for a circle.
        ratio: f64,
    },
    /// Cubic Bézier curves, each starting where the last ends.
    Spline(Vec<[Point3<f64>; 4]>),
}

impl Course {
    /// For a conic, the eccentric angle at its first end, and how much that grows to its second.
    pub fn angles(&self, ends: [Point3<f64>; 2]) -> [f64; 2] {
        let &Self::Conic { center, axis, major, ratio } = self else { return [0.0; 2] };
        let [from, to] =
            ends.map(|end| axis.cross(&major).dot(&(end - center)).atan2(major.dot(&(end - center)) * ratio));
        [from, if ends[0] == ends[1] { TAU } else { (to - from).rem_euclid(TAU) }]
    }

    /// About twice the area between it and its chord, as a vector.
    pub(super) fn bulge(&self, ends: [Point3<f64>; 2]) -> Vector3<f64> {
        let [_, sweep] = self.angles(ends);
        match self {
            Self::Line => Vector3::zeros(),
            Self::Conic { axis, major, ratio, .. } => axis * major.norm_squared() * *ratio * (sweep - sweep.sin()),
            Self::Spline(arches) => arches.iter().map(|arch| (arch[0] - ends[0]).cross(&(arch[3] - ends[0]))).sum(),
        }
    }
}

/// Two surfaces, and how exactly a curve must lie on them.
pub(super) struct Meeting {
    pub carriers: [Carrier; 2],
    pub tolerance: f64,
}

impl Meeting {
    /// The ends of the path are exact, and the rest is near.
    pub fn course(&self, path: &[Point3<f64>]) -> Option<Course> {
        /// So many points tell a conic from other curves.
        const TELLING: usize = 6;

        if let [from, to] = *path {
            let middle = center(&from, &to);
            // A facet that grazes a round face has no room for the curve in which they would meet.
            let is_flat = self.carriers.map(|it| it.axis().is_none());
            let grazes = is_flat.contains(&true) && self.tangent(middle).norm() < GRAZING;
            if is_flat == [true; 2] || grazes || self.holds(middle, 1.0) {
                return Some(Course::Line);
            }
        }
        let mut samples: Vec<_> = path.iter().map(|&point| self.settle(point)).collect::<Option<_>>()?;
        while samples.len() < TELLING {
            samples = self.refined(&samples, |_| true)?;
        }
        let (from, along) = (samples[0], (samples[samples.len() - 1] - samples[0]).try_normalize(0.0));
        if along.is_some_and(|along| samples.iter().all(|it| (it - from).cross(&along).norm() <= self.tolerance)) {
            return Some(Course::Line);
        }
        self.conic(&samples).or_else(|| self.spline(samples))
    }

    fn settle(&self, point: Point3<f64>) -> Option<Point3<f64>> {
        settle(point, &self.carriers, self.tolerance)
    }

    fn holds(&self, point: Point3<f64>, slack: f64) -> bool {
        self.carriers.iter().all(|it| it.holds(point, slack * self.tolerance))
    }

    /// Either way along the curve, and as long as the sine of the angle between the surfaces.
    fn tangent(&self, point: Point3<f64>) -> Vector3<f64> {
        self.carriers[0].gauge(point).1.cross(&self.carriers[1].gauge(point).1)
    }

    /// With one more sample after each that `is_coarse`.
    fn refined(&self, samples: &[Point3<f64>], is_coarse: impl Fn(usize) -> bool) -> Option<Vec<Point3<f64>>> {
        let mut more = vec![samples[0]];
        for (at, pair) in samples.windows(2).enumerate() {
            if is_coarse(at) {
                more.push(self.settle(center(&pair[0], &pair[1]))?);
            }
            more.push(pair[1]);
        }
        Some(more)
    }

    fn conic(&self, samples: &[Point3<f64>]) -> Option<Course> {
        let [first, second, third] = [0, 1, 2].map(|third| samples[third * samples.len() / 3]);
        let (a, b) = (second - first, third - first);
        let turn = a.cross(&b);
        let axes = || self.carriers.iter().filter_map(Carrier::axis);
        // The surfaces know a direction better than three points do.
        let known = self.carriers.iter().map(|it| it.axis().map_or_else(|| it.gauge(first).1, |(_, axis)| axis));
        let is_across = |axis: &Vector3<f64>| samples.iter().all(|it| axis.dot(&(it - first)).abs() <= self.tolerance);
        let axis = known.chain(turn.try_normalize(0.0)).find(is_across)?;
        let axis = axis * axis.dot(&turn).signum();

        let piercing = |(through, along): (Point3<f64>, Vector3<f64>)| {
            through + along * (axis.dot(&(first - through)) / axis.dot(&along))
        };
        let circumcenter =
            first + (b * a.norm_squared() - a * b.norm_squared()).cross(&turn) / (2.0 * turn.norm_squared());
        let circles = axes().map(piercing).chain([circumcenter]).map(|center| (center, first - center, 1.0));
        let ellipses = self.carriers.iter().filter_map(|carrier| {
            let &Carrier::Cylinder { through, axis: along, radius } = carrier else { return None };
            let ratio = axis.dot(&along).abs();
            let major = axis.cross(&along).cross(&axis).try_normalize(0.0)? * radius / ratio;
            Some((piercing((through, along)), major, ratio))
        });
        let fits = |&(center, major, ratio): &(Point3<f64>, Vector3<f64>, f64)| {
            let (x, minor) = (major.normalize(), major.norm() * ratio);
            let radius = |spoke: Vector3<f64>| (spoke.dot(&x) * ratio).hypot(spoke.dot(&axis.cross(&x)));
            ratio > 1e-3 && samples.iter().all(|it| (radius(it - center) - minor).abs() <= 2.0 * self.tolerance)
        };
        let (center, major, ratio) = circles.chain(ellipses).find(fits)?;
        Some(Course::Conic { center, axis, major, ratio })
    }

    fn spline(&self, mut samples: Vec<Point3<f64>>) -> Option<Course> {
        const MOST_HALVINGS: usize = 5;

        for _ in 0..MOST_HALVINGS {
            let arches = self.arches(&samples);
            let is_coarse = |at: usize| {
                let [from, out, back, to] = arches[at];
                !self.holds(center(&from, &to).lerp(&center(&out, &back), 0.75), 4.0)
            };
            if !(0..arches.len()).any(is_coarse) {
                break;
            }
            samples = self.refined(&samples, is_coarse)?;
        }
        Some(Course::Spline(self.arches(&samples)))
    }

    fn arches(&self, samples: &[Point3<f64>]) -> Vec<[Point3<f64>; 4]> {
        let heading = |at: usize| {
            let chord = samples[(at + 1).min(samples.len() - 1)] - samples[at.saturating_sub(1)];
            let exact = self.tangent(samples[at]).try_normalize(GRAZING / 10.0);
            exact.map_or_else(|| chord.try_normalize(0.0).unwrap_or_default(), |it| it * it.dot(&chord).signum())
        };
        let arch = |(at, ends): (usize, &[Point3<f64>])| {
            let reach = (ends[1] - ends[0]).norm() / 3.0;
            [ends[0], ends[0] + heading(at) * reach, ends[1] - heading(at + 1) * reach, ends[1]]
        };
        samples.windows(2).enumerate().map(arch).collect()
    }
}
