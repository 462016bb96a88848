//! Solids with named faces.

mod body;
mod boolean;
mod chamfer;
mod clearance;
mod contour;
mod error;
mod extent;
mod mirror;
mod polyhedron;
mod surface;
mod sweep;

use body::Mesh;
pub use body::{Body, Corner, Edge, Face};
pub use boolean::{difference, intersection, union};
pub use chamfer::chamfer;
pub use clearance::clearance;
pub use contour::{Curve, Profile, spline};
pub use error::Error;
pub use mirror::mirror;
pub use polyhedron::{HalfSpace, polyhedron};
pub use surface::{Part, Source, Surface, Tube};
pub use sweep::{extrude, extrude_to, loft, revolve, sweep, taper};
