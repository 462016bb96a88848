//! Solids with named faces.

mod body;
mod boolean;
mod chamfer;
mod clearance;
mod contour;
mod cut;
mod error;
pub(crate) mod exact;
mod extent;
mod faceted;
mod mirror;
mod overlap;
mod polyhedron;
mod reference;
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
pub(crate) use contour::{arch_through, spline_arches};
pub use cut::cut;
pub use error::Error;
pub use faceted::{Facet, convex_hull, faceted};
pub(crate) use faceted::{normal_of, triangles_of, with_flat_faces};
pub use mirror::mirror;
pub(crate) use overlap::Obstacle;
pub use polyhedron::{HalfSpace, polyhedron};
pub use reference::reference_body;
pub use silhouette::silhouette;
pub use surface::{Meridian, Part, Source, Surface, Tube};
pub use sweep::{Lattice, extrude, extrude_to, loft, panel, revolve, smooth_skin, sweep, taper};
