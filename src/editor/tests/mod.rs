//! Gestures.
