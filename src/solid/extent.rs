//! Where points lie, and how exactly.

use nalgebra::{Point3, Vector3};

/// Details smaller than this share of a solid are not told apart.
const RESOLUTION: f64 = 2e-9;

/// The smallest box along the axes that holds some points.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Extent {
    pub low: Point3<f64>,
    pub high: Point3<f64>,
}

impl Extent {
    pub fn of<'a>(points: impl IntoIterator<Item = &'a Point3<f64>>) -> Self {
        let endless = Point3::from(Vector3::repeat(f64::INFINITY));
        let widened = |Self { low, high }, point| Self { low: low.inf(point), high: high.sup(point) };
        points.into_iter().fold(Self { low: endless, high: -endless }, widened)
    }

    pub fn centre(&self) -> Point3<f64> {
        nalgebra::center(&self.low, &self.high)
    }

    pub fn size(&self) -> f64 {
        (self.high - self.low).max()
    }

    /// The largest of the coordinates, whatever their signs.
    pub fn reach(&self) -> f64 {
        self.low.coords.amax().max(self.high.coords.amax())
    }

    pub fn grown(&self, margin: f64) -> Self {
        Self { low: self.low - Vector3::repeat(margin), high: self.high + Vector3::repeat(margin) }
    }

    pub fn meets(&self, other: &Self) -> bool {
        self.low <= other.high && other.low <= self.high
    }

    /// Points closer than this are one. Far from the origin, rounding decides.
    pub fn tolerance(&self) -> f64 {
        (RESOLUTION * self.size()).max(32.0 * f64::EPSILON * self.centre().coords.norm())
    }
}
