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
pub(crate) mod triangle;

use body::Mesh;
pub use body::{Body, Corner, Edge, Face};
pub(crate) use boolean::{difference, intersection, union};
pub(crate) use chamfer::chamfer;
pub(crate) use clearance::clearance;
pub(crate) use contour::{Curve, Profile, arch_through, spline, spline_arches};
pub(crate) use cut::cut;
pub(crate) use error::Error;
pub(crate) use extent::Extent;
pub use faceted::Facet;
pub(crate) use faceted::{convex_hull, faceted, normal_of, triangles_of, with_flat_faces};
pub(crate) use mirror::mirror;
pub(crate) use overlap::Obstacle;
pub use polyhedron::HalfSpace;
pub(crate) use polyhedron::polyhedron;
pub(crate) use reference::reference_body;
pub(crate) use silhouette::silhouette;
pub use surface::{Meridian, Part, Source, Surface, Tube};
pub(crate) use sweep::{
    Lattice, extrude, extrude_to, loft, loft_walls, panel, revolve, smooth_skin, sweep, sweep_course, taper,
};
