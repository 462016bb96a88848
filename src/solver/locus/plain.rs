//! The usual intersections, away from dead centres, where far less care is needed than in general.

use super::{Figure, Loci};
use crate::solver::object::{Kind, Space, Vector};

/// Normals that span less are left to the general method.
const WEAK: f64 = 1e-2;

pub enum Plain {
    Place(Vector),
    Pair(Pair),
}

/// Two places that are clearly apart.
pub struct Pair {
    pub middle: Vector,
    /// The way from there to one of them, in the sense of [`Figure::pair_axis`].
    pub half: Vector,
    /// The square of a chord that is too short to tell a side by.
    pub blur: f64,
    extent: f64,
}

impl Pair {
    #[inline]
    fn new(middle: Vector, half: Vector, least_radius: f64, size: f64) -> Option<Self> {
        let extent = Figure::extent_of(least_radius, size);
        let blur = 4.0 * Figure::squared_nearness(extent, size);
        (half.norm_squared() > blur).then_some(Self { middle, half, blur, extent })
    }

    /// Where two circles in a sketch meet.
    #[inline]
    pub fn of_circles([(a, from_a), (b, from_b)]: [(Vector, f64); 2], size: f64) -> Option<Self> {
        let (span, sum, difference) = ((b - a).xy(), from_a + from_b, from_a - from_b);
        let square = span.norm_squared();
        (square > WEAK * WEAK * sum * sum).then_some(())?;
        let share = 0.5 / square;
        let along = span * (0.5 + sum * difference * share);
        let across = span * share * ((sum * sum - square) * (square - difference * difference)).sqrt();
        let least = if from_a < from_b { from_a } else { from_b };
        Self::new(Vector::new(a.x + along.x, a.y + along.y, 0.0), Vector::new(-across.y, across.x, 0.0), least, size)
    }

    /// Where a circle in a sketch meets a line that is `ahead` of its centre along a unit normal.
    #[inline]
    pub fn of_line_and_circle(
        (normal, ahead): (Vector, f64),
        (center, radius): (Vector, f64),
        size: f64,
    ) -> Option<Self> {
        let reach = ((radius - ahead) * (radius + ahead)).sqrt();
        Self::new(center + normal * ahead, Vector::new(-normal.y, normal.x, 0.0) * reach, radius, size)
    }
}

impl Plain {
    pub(super) fn figure(self, size: f64) -> Figure {
        match self {
            Self::Place(at) => Figure::point(at),
            Self::Pair(Pair { middle, half, extent, .. }) => Figure {
                radius: Some(half.norm()),
                extent,
                nearness: Figure::squared_nearness(extent, size).sqrt(),
                axes: [half.normalize(), Vector::zeros(), Vector::zeros()],
                dimensions: 1,
                ..Figure::point(middle)
            },
        }
    }
}

impl Loci {
    /// If they name a place, or are just as many planes and spheres as fix a point, which is now at `aim`.
    #[inline]
    pub fn plain(&self, kind: Kind, aim: Vector) -> Option<Plain> {
        if let Some(place) = self.place {
            return Some(Plain::Place(place));
        }
        let (Kind::Point(space), flats, rounds) = (kind, &self.flats[..], &self.rounds[..]) else { return None };
        let are_spheres = rounds.iter().all(|round| round.axis == Vector::zeros());
        (are_spheres && flats.len() + rounds.len() == space.dimensions()).then_some(())?;
        let best = (0..rounds.len()).min_by(|&a, &b| rounds[a].radius.abs().total_cmp(&rounds[b].radius.abs()));
        let origin = best.map_or(aim, |best| rounds[best].center);

        let (mut rows, mut count) = ([(Vector::z(), -origin.z); 3], usize::from(space == Space::Sketch));
        for flat in flats {
            rows[count] = (flat.normal, flat.offset + flat.normal.dot(&(flat.through - origin)));
            count += 1;
        }
        let Some(best) = best else {
            let turn = |at: usize| rows[(at + 1) % 3].0.cross(&rows[(at + 2) % 3].0);
            let volume = rows[0].0.dot(&turn(0));
            let place = turn(0) * rows[0].1 + turn(1) * rows[1].1 + turn(2) * rows[2].1;
            return (volume.abs() > WEAK).then(|| Plain::Place(origin + place / volume));
        };
        let radius = rounds[best].radius;
        for other in (1..rounds.len()).map(|at| &rounds[if at == best { 0 } else { at }]) {
            let (apart, scale) = (other.center - origin, 1.0 / (radius.abs() + other.radius.abs()));
            let offset = 0.5 * (apart.norm_squared() + (radius - other.radius) * (radius + other.radius));
            rows[count] = (apart * scale, offset * scale);
            count += 1;
        }
        let [(first, first_offset), (second, second_offset), _] = rows;
        let axis = first.cross(&second);
        let share = Some(axis.norm_squared()).filter(|&square| square > WEAK * WEAK)?.recip();
        let foot = (second.cross(&axis) * first_offset + axis.cross(&first) * second_offset) * share;
        let reach = ((radius * radius - foot.norm_squared()) * share).sqrt();
        Pair::new(origin + foot, axis * if best == 0 { reach } else { -reach }, radius, self.size).map(Plain::Pair)
    }
}
