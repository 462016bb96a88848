//! Where the whole lines and circles of two curves meet.

use nalgebra::{Point2, Vector2};
use smallvec::{SmallVec, smallvec};

use super::stroke::{Round, Straight, Stroke};

pub(super) enum Meeting {
    /// They are one line, or one circle.
    Everywhere,
    At {
        places: SmallVec<[Point2<f64>; 2]>,
        tangent: bool,
    },
}

impl Meeting {
    pub fn of(one: &Stroke, other: &Stroke, tolerance: f64) -> Self {
        match (one, other) {
            (Stroke::Straight(one), Stroke::Straight(other)) => lines(one, other, tolerance),
            (Stroke::Round(one), Stroke::Round(other)) => circles(one, other, tolerance),
            (Stroke::Straight(line), Stroke::Round(circle)) | (Stroke::Round(circle), Stroke::Straight(line)) => {
                line_and_circle(line, circle, tolerance)
            }
        }
    }

    fn nowhere() -> Self {
        Self::At { places: SmallVec::new(), tangent: false }
    }

    /// On the line through `foot` along a unit vector, for shapes that overlap by `depth`.
    fn on_chord(foot: Point2<f64>, along: Vector2<f64>, circle: &Round, depth: f64, tolerance: f64) -> Self {
        if depth < -tolerance {
            Self::nowhere()
        } else if depth <= tolerance {
            Self::At { places: smallvec![foot], tangent: true }
        } else {
            let half = along * (circle.radius.powi(2) - (foot - circle.center).norm_squared()).max(0.0).sqrt();
            Self::At { places: smallvec![foot - half, foot + half], tangent: false }
        }
    }
}

fn lines(one: &Straight, other: &Straight, tolerance: f64) -> Meeting {
    // The longer one has the surer direction.
    let (long, short) = if one.span.norm_squared() > other.span.norm_squared() { (one, other) } else { (other, one) };
    let along = long.span.normalize();
    let (height, rise) = (along.perp(&(short.from - long.from)), along.perp(&short.span));
    if height.abs().max((height + rise).abs()) <= tolerance {
        Meeting::Everywhere
    } else if rise == 0.0 {
        Meeting::nowhere()
    } else {
        Meeting::At { places: smallvec![short.from - short.span * (height / rise)], tangent: false }
    }
}

fn line_and_circle(line: &Straight, circle: &Round, tolerance: f64) -> Meeting {
    let along = line.span.normalize();
    let foot = line.from + along * along.dot(&(circle.center - line.from));
    Meeting::on_chord(foot, along, circle, circle.radius - (foot - circle.center).norm(), tolerance)
}

fn circles(one: &Round, other: &Round, tolerance: f64) -> Meeting {
    let (sum, difference) = (one.radius + other.radius, one.radius - other.radius);
    let distance = (other.center - one.center).norm();
    if distance <= tolerance {
        return if difference.abs() <= 2.0 * tolerance { Meeting::Everywhere } else { Meeting::nowhere() };
    }
    let toward = (other.center - one.center) / distance;
    let to_foot = ((distance + sum * difference / distance) / 2.0).clamp(-one.radius, one.radius);
    let depth = (sum - distance).min(distance - difference.abs());
    Meeting::on_chord(one.center + toward * to_foot, Vector2::new(-toward.y, toward.x), one, depth, tolerance)
}
