//! Finds where a polyhedron is and how large, which its tolerance depends on.
//!
//! It is cut from a vast cube, then from one that just holds the result, until the picture is sharp. Each time the
//! planes are moved outward by more than rounding can move a vertex, so the true solid is never lost.

use nalgebra::{Point3, Vector3};

use super::HalfSpace;
use super::cell::Cell;
use crate::solid::Error;

/// A solid that reaches this many times farther than any of its planes is from the origin counts as open.
const HORIZON: f64 = 1e7;

/// Beyond these, sizes count as nothing and as endless.
const SMALLEST: f64 = 1e-30;
const LARGEST: f64 = 1e30;

/// As a share of the cube that is cut: what rounding can do to a vertex, and how far the planes are moved outward.
const ROUNDING: f64 = 1e-14;
const MARGIN: f64 = 1e-13;

/// Details smaller than this share of the solid are not told apart.
const RESOLUTION: f64 = 1e-9;

/// A cube that holds the solid with room to spare.
pub(super) struct Bounds {
    pub centre: Point3<f64>,
    /// Half its side.
    pub reach: f64,
}

impl Bounds {
    pub fn of(planes: &[HalfSpace]) -> Result<Self, Error> {
        let farthest = planes.iter().map(|plane| plane.offset.abs()).fold(SMALLEST, f64::max);
        let mut bounds = Self { centre: Point3::origin(), reach: (HORIZON * farthest).min(LARGEST) };
        loop {
            let closer = bounds.zoom_in(planes)?;
            if closer.reach > 1e3 * MARGIN * bounds.reach {
                return Ok(closer);
            }
            if closer.reach < SMALLEST {
                return Err(Error::Empty);
            }
            bounds = closer;
        }
    }

    /// Points closer than this to a plane are on it.
    pub fn tolerance(&self) -> f64 {
        (RESOLUTION * self.reach).max(self.offset_noise())
    }

    /// Far from the origin, the planes themselves are no more exact than this.
    fn offset_noise(&self) -> f64 {
        8.0 * f64::EPSILON * self.centre.coords.norm()
    }

    fn zoom_in(&self, planes: &[HalfSpace]) -> Result<Self, Error> {
        let margin = MARGIN * self.reach + self.offset_noise();
        let widened = |plane: &HalfSpace| HalfSpace { offset: plane.seen_from(&self.centre).offset + margin, ..*plane };
        let cell = Cell::new(&planes.iter().map(widened).collect::<Vec<_>>(), self.reach, ROUNDING * self.reach)?;
        check_closed(&cell)?;
        let inside_out = (Point3::from([self.reach; 3]), Point3::from([-self.reach; 3]));
        let (low, high) = cell.points().fold(inside_out, |(low, high), point| (low.inf(&point), high.sup(&point)));
        Ok(Self { centre: self.centre + nalgebra::center(&low, &high).coords, reach: (high - low).max() })
    }
}

/// Fails if the cell still reaches the walls of its cube.
pub(super) fn check_closed(cell: &Cell) -> Result<(), Error> {
    let mut directions = cell.points_on_walls().map(|point| point.coords.normalize()).peekable();
    let Some(&any) = directions.peek() else { return Ok(()) };
    // The directions cancel if it is open at opposite ends.
    let toward = directions.sum::<Vector3<f64>>().try_normalize(0.5).unwrap_or(any);
    Err(Error::Unbounded { toward })
}
