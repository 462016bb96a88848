//! Solids with named faces.

mod body;
mod boolean;
mod chamfer;
mod clearance;
mod contour;
mod cut;
mod error;
mod extent;
mod faceted;
mod mirror;
mod overlap;
mod polyhedron;
mod silhouette;
mod surface;
mod sweep;
mod tiling;

use body::Mesh;
pub use body::{Body, Corner, Edge, Face};
pub use boolean::{difference, intersection, union};
pub use chamfer::chamfer;
pub use clearance::clearance;
pub use contour::{Curve, Profile, spline};
pub use cut::cut;
pub use error::Error;
pub(crate) use faceted::normal_of;
pub use faceted::{Facet, convex_hull, faceted};
pub use mirror::mirror;
pub(crate) use overlap::Obstacle;
pub use polyhedron::{HalfSpace, polyhedron};
pub use silhouette::silhouette;
pub use surface::{Part, Source, Surface, Tube};
pub use sweep::{Lattice, extrude, extrude_to, loft, panel, revolve, smooth_skin, sweep, taper};
