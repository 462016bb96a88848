//! From loose curves to the region that they enclose.
//!
//! Whether contours close, touch or cross is decided on the exact curves, so it does not depend on how arcs are divided.

mod contact;
mod divide;
mod fill;
mod grid;
mod join;
mod meeting;
mod outline;
mod profile;
mod region;
mod stroke;

pub(super) use self::grid::Grid;
pub(super) use self::outline::Outline;
pub use self::profile::{Curve, Profile};
pub(super) use self::region::{Chord, Region};

impl Profile {
    /// A distance from the sketch's origin that no curve goes beyond.
    pub(crate) fn reach(&self) -> f64 {
        let reaches = self.curves.iter().map(|curve| match *curve {
            Curve::Segment { from, to } => from.coords.norm().max(to.coords.norm()),
            Curve::Arc { center, from, .. } => center.coords.norm() + (from - center).norm(),
            Curve::Circle { center, radius } => center.coords.norm() + radius,
        });
        reaches.fold(0.0, f64::max)
    }
}
