//! From loose curves to the region that they enclose.
//!
//! Whether contours close, touch or cross is decided on the exact curves, so it does not depend on how arcs are divided.

mod chain;
mod contact;
mod divide;
mod fill;
mod grid;
mod join;
mod meeting;
mod outline;
mod profile;
mod query;
mod region;
mod rim;
mod side;
mod spline;
mod stroke;
mod track;

pub(super) use self::chain::Chain;
pub(super) use self::grid::Grid;
pub(super) use self::outline::Outline;
pub use self::profile::{Curve, Profile};
pub(super) use self::region::{Chord, Region};
pub(super) use self::rim::Run;
pub use self::spline::{arch_through, spline, spline_arches};
pub(super) use self::track::Track;
