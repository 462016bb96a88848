//! The editor in a real window, worked with a real pointer: `cargo test --test window`.
//!
//! It needs Xvfb, xdotool and a Vulkan driver, and starts a display of its own.

mod bracket;
mod conservatory;
mod driver;
mod recovery;
mod screen;
mod slotted_part;
mod stairs;
mod start;
