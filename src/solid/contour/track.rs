//! Curves that have a direction, and the curves that run beside them.

use std::f64::consts::{PI, TAU};

use nalgebra::{Point2, Vector2, center};

use super::Curve;
use super::meeting::Meeting;
use super::stroke::{Round, Straight, Stroke, heading};

/// A curve, or part of one, in the direction that it is followed.
#[derive(Clone, Copy)]
pub struct Track {
    /// The curve's index in the profile.
    pub curve: usize,
    /// Its sweep is negative if it runs clockwise.
    pub(super) stroke: Stroke,
}

impl Track {
    pub fn at(&self, share: f64) -> Point2<f64> {
        self.stroke.at(share)
    }

    /// A unit vector along it.
    pub fn tangent(&self, share: f64) -> Vector2<f64> {
        match self.stroke {
            Stroke::Straight(straight) => straight.span.normalize(),
            Stroke::Round(round) => {
                let (sin, cos) = round.angle(share).sin_cos();
                Vector2::new(-sin, cos) * round.sweep.signum()
            }
        }
    }

    /// A unit vector to its left.
    pub fn left(&self, share: f64) -> Vector2<f64> {
        let tangent = self.tangent(share);
        Vector2::new(-tangent.y, tangent.x)
    }

    /// The centre and the radius, unless it is straight.
    pub fn circle(&self) -> Option<(Point2<f64>, f64)> {
        let Stroke::Round(round) = self.stroke else { return None };
        Some((round.center, round.radius))
    }

    /// The angle by which it turns left.
    pub fn turn(&self) -> f64 {
        if let Stroke::Round(round) = self.stroke { round.sweep } else { 0.0 }
    }

    pub fn length(&self) -> f64 {
        match self.stroke {
            Stroke::Straight(straight) => straight.span.norm(),
            Stroke::Round(round) => round.radius * round.sweep.abs(),
        }
    }

    /// The place on its whole line or circle that is nearest to the point, within half a turn of the share `near`.
    pub fn share_near(&self, near: f64, point: Point2<f64>) -> f64 {
        let Stroke::Round(round) = self.stroke else { return self.stroke.share_of(point) };
        near + ((heading(point - round.center) - round.angle(near) + PI).rem_euclid(TAU) - PI) / round.sweep
    }

    /// The shares of points that follow it closely.
    pub fn shares(&self, points: impl Iterator<Item = Point2<f64>>) -> impl Iterator<Item = f64> {
        points.scan(0.0, |share, point| {
            *share = self.share_near(*share, point);
            Some(*share)
        })
    }

    /// The part between two shares, which may lie beyond its ends, or descend.
    pub fn part(&self, from: f64, to: f64) -> Self {
        let stroke = match self.stroke {
            Stroke::Straight(Straight { span, .. }) => {
                Stroke::Straight(Straight { from: self.at(from), span: span * (to - from) })
            }
            Stroke::Round(round) => {
                Stroke::Round(Round { start: round.angle(from), sweep: round.sweep * (to - from), ..round })
            }
        };
        Self { stroke, ..*self }
    }

    pub fn reversed(&self) -> Self {
        self.part(1.0, 0.0)
    }

    /// The track of a point that is carried along with it, from so far ahead of its start and so far to the left.
    pub fn rail(&self, offset: Vector2<f64>) -> Self {
        let from = self.at(0.0) + self.tangent(0.0) * offset.x + self.left(0.0) * offset.y;
        let stroke = match self.stroke {
            Stroke::Straight(straight) => Stroke::Straight(Straight { from, ..straight }),
            Stroke::Round(round) => {
                let spoke = from - round.center;
                Stroke::Round(Round { radius: spoke.norm(), start: heading(spoke), ..round })
            }
        };
        Self { stroke, ..*self }
    }

    pub fn to_curve(self, tolerance: f64) -> Curve {
        let [from, to] = [self.at(0.0), self.at(1.0)];
        match self.circle() {
            None => Curve::Segment { from, to },
            Some((center, radius)) if self.length() >= TAU * radius - tolerance => Curve::Circle { center, radius },
            Some((center, _)) if self.turn() > 0.0 => Curve::Arc { center, from, to },
            Some((center, _)) => Curve::Arc { center, from: to, to: from },
        }
    }

    /// Lengthens or shortens tracks until each ends where the next starts. Fails with a curve for which that cannot be.
    pub fn mitre(tracks: &[Self], is_closed: bool, tolerance: f64) -> Result<Vec<Self>, usize> {
        let mut shares = vec![[0.0, 1.0]; tracks.len()];
        for index in 0..tracks.len() - usize::from(!is_closed) {
            let next = (index + 1) % tracks.len();
            let joint = tracks[index].joint(&tracks[next], tolerance).ok_or(tracks[index].curve)?;
            shares[index][1] = tracks[index].share_near(1.0, joint);
            shares[next][0] = tracks[next].share_near(0.0, joint);
        }
        let trimmed = |(track, [from, to]): (&Self, [f64; 2])| {
            let length = (to - from) * track.length();
            let laps_itself = track.circle().is_some_and(|(_, radius)| length > TAU * radius + tolerance);
            (length > 2.0 * tolerance && !laps_itself).then(|| track.part(from, to)).ok_or(track.curve)
        };
        tracks.iter().zip(shares).map(trimmed).collect()
    }

    fn joint(&self, next: &Self, tolerance: f64) -> Option<Point2<f64>> {
        /// At a cusp both places are equally near, and the one behind is meant.
        const BACKWARD_BIAS: f64 = 1e-3;

        let (end, start) = (self.at(1.0), next.at(0.0));
        let (middle, gap) = (center(&end, &start), (start - end).norm());
        if gap <= tolerance {
            return Some(middle);
        }
        let Meeting::At { places, .. } = Meeting::of(&self.stroke, &next.stroke, tolerance / 4.0) else {
            return Some(middle);
        };
        let guess = middle - self.tangent(1.0) * gap * BACKWARD_BIAS;
        places.into_iter().min_by(|a, b| (a - guess).norm().total_cmp(&(b - guess).norm()))
    }
}
