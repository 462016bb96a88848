//! The feature tree.

pub mod scene;
