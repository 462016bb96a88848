//! The real app, without its window, worked by pointer and keys.

mod dimensions;
mod dragging;
mod drawing;
mod examples;
mod exchange;
mod files;
mod finish;
mod foresight;
mod looking;
mod making;
mod mechanisms;
mod panels;
mod random;
mod recovery;
mod reloading;
mod repeating;
mod reshaping;
mod sketcher;
mod solids;
mod solutions;
mod space;
mod speed;
mod studies;
mod templates;
mod tree;
mod tutorials;
mod typing;
mod user;

const LEAN_TO: &str = include_str!("../../../scenes/lean_to.ron");
const FOUR_BAR: &str = include_str!("../../../scenes/four_bar.ron");
const SLOTTED_PART: &str = include_str!("../../../scenes/slotted_part.ron");
const BRACKET: &str = include_str!("../../../scenes/bracket.ron");

/// A bead on a string in a sketch, and a loose point and plane in space.
const LOOSE: &str = r#"Scene(format: 1, model: (
    geometry: {"free": Point(at: (0, 0, 60)), "sheet": Plane(through: (60, 0, 0), normal: (1, 0, 0))},
    features: {"sketch": (
        sketch_on: "xy",
        geometry: {"bead": Point2(at: (-30, -40)), "ring": Circle(center: "origin", radius: "size")},
        params: {"size": (value: "20 mm")},
        constraints: {"string": Distance("origin", "bead", "50")},
    )},
))"#;

#[track_caller]
fn assert_near(value: f64, expected: f64) {
    assert!((value - expected).abs() <= 1e-6 * expected.abs().max(1e-3), "{value} is not {expected}");
}

/// The conservatory's pitch in degrees.
fn pitch(rise: f64, depth: f64) -> f64 {
    rise.atan2(depth).to_degrees()
}
