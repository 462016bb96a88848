//! Maquette is a 3D modeller for the first days of a design. A model is one net of planes, points and parameters
//! under constraints, with no history: anything can be grabbed, and priorities decide what gives way.
//!
//! Each module uses only those above it in this list.
//!
//! | Module | Its job |
//! |---|---|
//! | [`expr`] | expressions, units and dimensions |
//! | [`solver`] | things and relations in, positions out; usable on its own |
//! | [`solid`] | solids with named faces |
//! | [`model`] | the feature tree, names, commands and undo |
//! | [`mod@format`] | the scene file, imports, exports, tables, pictures and plans as code |
//! | `editor` | the window, behind the cargo feature `editor` |

#[cfg(feature = "editor")]
pub mod editor;
pub mod expr;
pub mod format;
pub mod model;
#[cfg_attr(not(feature = "editor"), allow(dead_code, unused_imports, reason = "some of it serves only the editor"))]
pub mod solid;
pub mod solver;
