//! Solids with named faces.

mod body;
mod boolean;
mod error;
mod extent;
mod polyhedron;
mod surface;

use body::Mesh;
pub use body::{Body, Corner, Edge, Face};
pub use boolean::{difference, intersection, union};
pub use error::Error;
pub use polyhedron::{HalfSpace, polyhedron};
pub use surface::{Part, Source, Surface};
