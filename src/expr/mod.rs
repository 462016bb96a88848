//! Expressions, units and dimensions.
