//! The roots of a loop. With one torn variable its whole range is scanned; with more, many starts are tried.

use std::f64::consts::{PI, TAU};
use std::ops::ControlFlow;

use crate::solver::algebra::{Block, EXACT};
use crate::solver::checkpoint;
use crate::solver::object::Vector;
use crate::solver::plan::{Construction, Torn};
use crate::solver::system::System;

/// Two roots this close are one. A double root is only found to about the square root of the precision.
pub const SAME: f64 = 1e-6;
/// With more pairs than this behind a tear, their combinations are sampled and not gone through.
const MOST_PAIRS: usize = 10;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Effort {
    /// Any root will do.
    Some,
    Every,
}

pub struct Search<'a> {
    pub system: &'a System,
    pub block: &'a Block,
    pub torn: Option<&'a Torn>,
    pub limits: &'a [usize],
    pub effort: Effort,
}

/// The values of a block's objects.
type Root = Vec<Vector>;

/// The closing error at one value of the torn variable, and whether every construction really met its loci.
#[derive(Clone, Copy)]
struct Sample {
    at: f64,
    error: f64,
    is_real: bool,
}

impl Search<'_> {
    /// The root that the state in `values` leads to.
    pub fn nearest(&self, values: &mut [Vector]) -> Vec<Root> {
        /// Beyond this the drawing is too rough to be sure that descending from it found the nearest root.
        const ROUGH: f64 = 0.05;
        let drawing = values.to_vec();
        let mut roots = Vec::new();
        if self.block.restore(self.system, values) {
            roots.push(self.block.save(values));
        }
        if let Some((torn, pairs)) = self.scannable(&drawing).filter(|(_, pairs)| *pairs <= 6)
            && self.system.difference(&self.block.objects, &drawing, values) > ROUGH
        {
            values.copy_from_slice(&drawing);
            (0..1 << pairs).for_each(|sides| self.scan(torn, sides, values, &mut roots));
        }
        roots
    }

    pub fn all(
        &self,
        values: &mut [Vector],
        tick: &mut dyn FnMut(f64) -> ControlFlow<()>,
    ) -> ControlFlow<(), Vec<Root>> {
        let (drawing, mut roots) = (self.block.save(values), Vec::new());
        if let Some((torn, pairs)) = self.scannable(values) {
            for sides in 0..1 << pairs {
                tick(sides as f64 / (1 << pairs) as f64)?;
                self.block.load(values, &drawing);
                self.scan(torn, sides, values, &mut roots);
            }
            return ControlFlow::Continue(roots);
        }
        // The search goes on until as many starts again, several times over, have found nothing new.
        let size = self.block.objects.len();
        let (least, most) = match self.effort {
            Effort::Some => (20, 20 + 4000 / size),
            Effort::Every => ((400 * size).min(3000), 600_000 / size.max(6)),
        };
        let (mut random, mut wanted) = (fastrand::Rng::with_seed(4), most.min(10 * least));
        for start in 0.. {
            if start >= wanted {
                break;
            }
            tick(start as f64 / wanted as f64)?;
            self.block.load(values, &drawing);
            let angles = [(); 3].map(|()| (2.0 * random.f64() - 1.0) * PI);
            if self
                .torn
                .filter(|_| start % 4 != 3)
                .and_then(|torn| self.construct(torn, &angles, random.u64(..), values))
                .is_none()
            {
                self.block.load(values, &drawing);
                self.block.shake(self.system, values, 2.0 * random.f64(), &mut random);
            }
            if self.keep(values, &mut roots) {
                wanted = if self.effort == Effort::Some { start + least } else { (6 * start).max(least) }.min(most);
            }
        }
        ControlFlow::Continue(roots)
    }

    /// The tearing, if it has one variable, and the number of pairs behind it.
    fn scannable(&self, values: &[Vector]) -> Option<(&Torn, usize)> {
        let torn = self.torn.filter(|torn| torn.variables() == 1)?;
        let is_pair = |construction: &&Construction| {
            construction.freedoms() == 0
                && construction.figure(self.system, values).is_none_or(|it| it.radius.is_some())
        };
        Some((torn, torn.constructions.iter().filter(is_pair).count())).filter(|(_, pairs)| *pairs <= MOST_PAIRS)
    }

    /// Runs the constructions, with one bit of `sides` for each pair. Says whether all loci really met.
    fn construct(&self, torn: &Torn, angles: &[f64], mut sides: u64, values: &mut [Vector]) -> Option<bool> {
        let mut is_real = true;
        torn.run(self.system, values, angles, |figure, _, own, scale| {
            is_real &= figure.radius != Some(0.0);
            Some(match figure.pair_axis().filter(|_| own.is_empty()) {
                Some(axis) => {
                    sides = sides.rotate_right(1);
                    figure.toward(if sides >> 63 == 1 { -axis } else { axis })
                }
                None => figure.sample(own, scale),
            })
        })?;
        Some(is_real)
    }

    /// Polishes a state into a root, and keeps it if it is a new one within the limits.
    fn keep(&self, values: &mut [Vector], roots: &mut Vec<Root>) -> bool {
        let (system, objects) = (self.system, &self.block.objects);
        let is_known = |root: &Root, values: &[Vector]| {
            objects.iter().zip(root).all(|(&id, value)| (values[id] - value).norm() <= SAME * system.scale(id, values))
        };
        let is_new = self.block.project(system, values, EXACT)
            && self.limits.iter().all(|&limit| system.holds(limit, values))
            && !roots.iter().any(|root| is_known(root, values));
        roots.extend(is_new.then(|| self.block.save(values)));
        is_new
    }

    /// Brackets every root on one combination of sides. Where a construction fails its loci are taken to touch, so the
    /// error is continuous across the ends of the real ranges, and those ends are sampled more finely.
    fn scan(&self, torn: &Torn, sides: u64, values: &mut [Vector], roots: &mut Vec<Root>) {
        let count = if self.effort == Effort::Every { 1500 } else { 200 };
        checkpoint(count * self.block.constraints.len() / 4);
        let drawing = self.block.save(values);
        let sample = |at: f64, values: &mut [Vector]| {
            self.block.load(values, &drawing);
            let is_real = self.construct(torn, &[at], sides, values);
            let error = is_real.map_or(f64::NAN, |_| self.system.slack(torn.closing[0], values));
            Sample { at, error, is_real: is_real == Some(true) }
        };
        let bisect =
            |mut inner: Sample, mut outer: Sample, is_inner: &dyn Fn(Sample) -> bool, values: &mut [Vector]| {
                for _ in 0..48 {
                    let middle = sample((inner.at + outer.at) / 2.0, values);
                    *if is_inner(middle) { &mut inner } else { &mut outer } = middle;
                }
                inner
            };

        let mut samples: Vec<Sample> =
            (0..count + 2).map(|index| sample((index as f64 - 0.37) / count as f64 * TAU - PI, values)).collect();
        for index in 1..samples.len() {
            let (a, b) = (samples[index - 1], samples[index]);
            if a.is_real != b.is_real {
                let (real, unreal) = if a.is_real { (a, b) } else { (b, a) };
                let end = bisect(real, unreal, &|it| it.is_real, values);
                samples.extend(
                    (0..12).map(|depth| sample(end.at + (real.at - end.at) * (depth as f64 / 12.0).powi(2), values)),
                );
            }
        }
        samples.sort_by(|a, b| a.at.total_cmp(&b.at));

        // A dip of the error is a root that only touches, or two roots between the same samples.
        let mut guesses = Vec::new();
        for index in 2..samples.len() {
            let [mut left, mut low, mut right] = [samples[index - 2], samples[index - 1], samples[index]];
            let sign = low.error.signum();
            if low.is_real && sign * low.error < sign * left.error && sign * low.error <= sign * right.error {
                for round in 0..60 {
                    let (near, far) = if round % 2 == 0 { (&mut left, &mut right) } else { (&mut right, &mut left) };
                    let probe = sample((low.at + near.at) / 2.0, values);
                    if sign * probe.error < sign * low.error {
                        *far = std::mem::replace(&mut low, probe);
                    } else {
                        *near = probe;
                    }
                }
                guesses.extend((low.error.abs() < SAME).then_some(low.at));
                samples.push(low);
            }
        }
        samples.sort_by(|a, b| a.at.total_cmp(&b.at));
        for pair in samples.windows(2) {
            if pair[0].error * pair[1].error <= 0.0 && (pair[0].is_real || pair[1].is_real) {
                guesses.push(bisect(pair[0], pair[1], &|it| it.error * pair[0].error > 0.0, values).at);
            }
        }
        // Where the error is zero all along, rounding makes countless roots of one continuum.
        let most = if self.effort == Effort::Every { 64 } else { 8 };
        for &at in guesses.iter().step_by(guesses.len().div_ceil(most).max(1)) {
            if sample(at, values).error.abs() < 1e-3 {
                self.keep(values, roots);
            }
        }
        self.block.load(values, &drawing);
    }
}
