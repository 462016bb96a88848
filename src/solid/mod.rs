//! Solids with named faces.

mod body;
mod error;
mod polyhedron;

pub use body::{Body, Corner, Edge, Face};
pub use error::Error;
pub use polyhedron::{HalfSpace, polyhedron};
