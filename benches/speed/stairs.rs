//! What a frame of a drag costs on spiral stairs of about 200 steps: expanding, solving and meshing.

use maquette::model::{Command, Current, FeatureId, Model};
use nalgebra::Point3;

use crate::texts::open;
use crate::timing::{percentile, print_header, shown, timed};

const RISE: f64 = 175.0;
const HEIGHT: f64 = 200.0 * RISE;
const FRAMES: u32 = 600;

fn stairs() -> Model {
    let mut model = open(include_str!("../../scenes/spiral_stairs.ron"));
    model.apply(Command::Set(model.find_parameter("floor_height").unwrap(), HEIGHT.to_string().into())).unwrap();
    model.apply(Command::MakeCurrent(Current::Feature(FeatureId::ROOT))).unwrap();
    model
}

/// `frame` makes a command from how far a pointer is that goes to and fro, and says how many steps that must give.
fn measure(title: &str, mut model: Model, frame: impl Fn(f64) -> (Command, f64)) {
    let steps = model.find_parameter("steps").unwrap();
    let mut times = Vec::from_iter((0..FRAMES).map(|at| {
        let (command, expected) = frame(f64::from((at + 30) % 120).min(f64::from(120 - (at + 30) % 120)) - 30.0);
        let (time, ()) = timed(|| model.apply(command).unwrap());
        assert_eq!(model.parameter(steps).value, (expected + 1e-9).floor());
        time
    }));
    println!("| {title} | {} |", [0.5, 0.99, 1.0].map(|share| shown(percentile(&mut times, share))).join(" | "));
}

pub fn print(_: &str) {
    print_header(&["A frame on 200 steps", "Median", "99th percentile", "Slowest"]);
    for speed in [100.0, 500.0] {
        let mut model = stairs();
        model
            .apply(Command::Grab(vec![model.find_thing("upper_floor").unwrap()], Point3::new(0.0, 0.0, HEIGHT)))
            .unwrap();
        measure(&format!("The upper floor is dragged by {speed} mm"), model, |way| {
            (Command::Pull(Point3::new(0.0, 0.0, HEIGHT + way * speed)), (HEIGHT + way * speed) / RISE)
        });
    }
    let model = stairs();
    let rise = model.find_parameter("rise").unwrap();
    measure("The rise slides by 0.2 mm, so that every step moves", model, |way| {
        (Command::Slide(rise, RISE + way * 0.2), HEIGHT / (RISE + way * 0.2))
    });
}
