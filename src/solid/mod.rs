//! Solids with named faces.
