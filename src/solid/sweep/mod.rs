//! Solids that a profile leaves behind as it moves.

mod axis;
mod carriage;
mod extrude;
mod loft;
mod path;
mod revolve;
mod skin;
mod smooth;
mod taper;
#[cfg(test)]
mod tests;
mod up_to;

pub use self::extrude::extrude;
pub use self::loft::{loft, loft_walls};
pub use self::path::{sweep, sweep_course};
pub use self::revolve::revolve;
pub use self::smooth::{Lattice, panel, smooth_skin};
pub use self::taper::taper;
pub use self::up_to::extrude_to;

/// The share of its volume that a sweep may be off by: a thousandth, less a margin for rounding on export.
const ACCURACY: f64 = 0.95e-3;
