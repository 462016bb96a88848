//! Maquette is a 3D modeller for the first days of a design.

pub mod expr;
pub mod format;
pub mod model;
pub mod solid;
