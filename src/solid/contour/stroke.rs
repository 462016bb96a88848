//! The geometry of one curve. A place on it is a *share* of its length, from 0 to 1.

use std::f64::consts::TAU;

use nalgebra::{Point2, Vector2};

use super::Curve;

#[derive(Clone, Copy)]
pub(super) enum Stroke {
    Straight(Straight),
    Round(Round),
}

#[derive(Clone, Copy)]
pub(super) struct Straight {
    pub from: Point2<f64>,
    pub span: Vector2<f64>,
}

#[derive(Clone, Copy)]
pub(super) struct Round {
    pub center: Point2<f64>,
    pub radius: f64,
    pub start: f64,
    pub sweep: f64,
}

impl Stroke {
    /// A whole circle starts and stops at the angle `seam`.
    pub fn new(curve: &Curve, seam: f64) -> Self {
        match *curve {
            Curve::Segment { from, to } => Self::Straight(Straight { from, span: to - from }),
            Curve::Arc { center, from, to } => {
                let start = heading(from - center);
                let sweep = (heading(to - center) - start).rem_euclid(TAU);
                Self::Round(Round { center, radius: (from - center).norm(), start, sweep })
            }
            Curve::Circle { center, radius } => {
                Self::Round(Round { center, radius: radius.abs(), start: seam, sweep: TAU })
            }
        }
    }

    pub fn at(&self, share: f64) -> Point2<f64> {
        match self {
            Self::Straight(straight) => straight.from + straight.span * share,
            Self::Round(round) => {
                let (sin, cos) = round.angle(share).sin_cos();
                round.center + Vector2::new(cos, sin) * round.radius
            }
        }
    }

    /// The place on its whole line or circle that is nearest to the point.
    pub fn share_of(&self, point: Point2<f64>) -> f64 {
        match self {
            Self::Straight(Straight { from, span }) => span.dot(&(point - from)) / span.norm_squared(),
            Self::Round(round) => (heading(point - round.center) - round.start).rem_euclid(TAU) / round.sweep,
        }
    }

    pub fn passes(&self, point: Point2<f64>, tolerance: f64) -> bool {
        let share = self.share_of(point);
        (0.0..=1.0).contains(&share) && (self.at(share) - point).norm() <= tolerance
    }

    /// The centre and radius of a disc that holds it.
    pub fn bounds(&self) -> (Point2<f64>, f64) {
        let middle = self.at(0.5);
        (middle, (self.at(0.0) - middle).norm())
    }

    /// Its point that lies farthest in a direction, which is a unit vector.
    pub fn extreme(&self, direction: Vector2<f64>) -> Point2<f64> {
        if let Self::Round(round) = self {
            let crest = round.center + direction * round.radius;
            if self.share_of(crest) <= 1.0 {
                return crest;
            }
        }
        let (from, to) = (self.at(0.0), self.at(1.0));
        if direction.dot(&(to - from)) > 0.0 { to } else { from }
    }

    /// The size of the numbers that its points are computed from.
    pub fn magnitude(&self) -> f64 {
        match self {
            Self::Straight(straight) => straight.from.coords.norm() + straight.span.norm(),
            Self::Round(round) => round.center.coords.norm() + round.radius * (1.0 + round.sweep),
        }
    }
}

impl Round {
    pub fn angle(&self, share: f64) -> f64 {
        self.start + share * self.sweep
    }
}

pub(super) fn heading(vector: Vector2<f64>) -> f64 {
    vector.y.atan2(vector.x)
}
