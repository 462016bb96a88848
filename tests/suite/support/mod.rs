//! Scenes written in a few lines, models driven by name, and plain geometry to check them against.

mod desk;
mod draft;
pub mod models;
mod subject;

use std::path::{Path, PathBuf};

pub use desk::Desk;
pub use draft::Draft;
use nalgebra::Vector3;
pub use subject::Subject;

pub type Vector = Vector3<f64>;

/// A place in a sketch.
pub fn flat(x: f64, y: f64) -> Vector {
    Vector::new(x, y, 0.0)
}

pub fn polar(length: f64, degrees: f64) -> Vector {
    flat(degrees.to_radians().cos(), degrees.to_radians().sin()) * length
}

/// Where two circles meet: left of the way from the first centre to the second for side 1, right for -1.
pub fn apex((a, from_a): (Vector, f64), (b, from_b): (Vector, f64), side: f64) -> Vector {
    let base = (b - a).norm();
    let angle = ((from_a * from_a + base * base - from_b * from_b) / (2.0 * from_a * base)).acos();
    a + nalgebra::Rotation3::from_axis_angle(&Vector::z_axis(), side * angle) * (b - a) * (from_a / base)
}

pub fn between(random: &mut fastrand::Rng, low: f64, high: f64) -> f64 {
    low + (high - low) * random.f64()
}

/// A shift of up to `most` along each of the first `dimensions` axes.
pub fn jolt(random: &mut fastrand::Rng, most: f64, dimensions: usize) -> Vector {
    Vector::from_fn(|axis, _| if axis < dimensions { between(random, -most, most) } else { 0.0 })
}

pub fn in_project(path: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join(path)
}

/// The files below a folder of the project that have an extension, sorted.
pub fn files_below(folder: &Path, extension: &str) -> Vec<PathBuf> {
    let entries = std::fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path());
    let mut files: Vec<_> =
        entries.flat_map(|path| if path.is_dir() { files_below(&path, extension) } else { vec![path] }).collect();
    files.retain(|path| path.extension().is_some_and(|it| it == extension));
    files.sort();
    files
}

#[track_caller]
pub fn assert_near(got: f64, want: f64) {
    assert!((got - want).abs() <= 1e-8 * want.abs().max(1.0), "got {got}, want {want}");
}

#[track_caller]
pub fn assert_within(got: Vector, want: Vector, tolerance: f64) {
    assert!((got - want).norm() <= tolerance, "got {:?}, want {:?}", got.as_slice(), want.as_slice());
}

#[track_caller]
pub fn assert_at(got: Vector, want: Vector) {
    assert_within(got, want, 1e-8 * want.norm().max(10.0));
}
