use super::*;
use crate::solid::sweep;

/// The path's y axis is the profile's normal, and their x axes agree.
fn upright() -> Isometry3<f64> {
    Isometry3::rotation(Vector3::x() * PI / 2.0)
}

fn square() -> Vec<Curve> {
    rectangle([-1.0; 2], [1.0; 2])
}

#[track_caller]
fn check(shapes: &[Vec<Curve>], way: &[Vec<Curve>], volume: f64, faces: usize) {
    for (seed, pose) in Pose::many(shapes, 6).enumerate() {
        let mut way = pose.beside(way, upright());
        Rng::with_seed(seed as u64).shuffle(&mut way.curves);
        pose.assert_solid(&sweep(0, &pose.profile, &way).unwrap(), volume, faces);
    }
}

#[test]
fn corners_are_mitred() {
    let elbow = [path(&[[4.0, 5.0], [0.0, 5.0], [0.0, 0.0]])];
    check(&[square()], &elbow, 36.0, 8);
    check(&[square(), circle([0.0; 2], 0.5)], &elbow, 9.0 * (4.0 - PI / 4.0), 10);
}

#[test]
fn bends_follow_pappus() {
    let bend = [
        segment([0.0; 2], [0.0, 2.0]),
        arc([3.0, 2.0], [3.0, 5.0], [0.0, 2.0]),
        arc([3.0, 8.0], [3.0, 5.0], [6.0, 8.0]),
    ];
    check(&[square()], &bend, 4.0 * (2.0 + 3.0 * PI), 10);
    check(&[circle([0.0; 2], 1.0)], &bend, PI * (2.0 + 3.0 * PI), 5);
}

#[test]
fn a_closed_path_leaves_no_ends() {
    check(&[square()], &[rectangle([0.0; 2], [6.0; 2])], 96.0, 10);
    check(&[rectangle([0.0; 2], [1.0; 2])], &[rectangle([0.0, -3.0], [6.0, 3.0])], 20.0, 10);
    check(&[square()], &[circle([3.0, 0.0], 3.0)], 24.0 * PI, 4);
}

#[test]
fn an_arc_can_end_in_a_corner() {
    let way = [segment([0.0, -4.0], [0.0, 4.0]), arc([0.0; 2], [0.0, -4.0], [0.0, 4.0])];
    check(&[square()], &way, 2.0 * (beyond(5.0, -1.0) - beyond(3.0, 1.0)), 6);
}

#[test]
fn a_slanting_path_shears() {
    check(&[circle([0.0; 2], 1.0)], &[segment([0.0; 2], [3.0, -4.0])], 4.0 * PI, 3);
}

#[test]
fn unfit_paths_are_refused() {
    let along = |curves| sweep(0, &flat(&[square()]), &Profile { placement: upright(), curves });
    assert_eq!(along(vec![]), Err(Error::NotOnePath.in_profile(1)));
    assert_eq!(along(segment([0.0; 2], [5.0, 0.0])), Err(Error::PathInPlane));
    assert_eq!(along(circle([0.5, 0.0], 0.5)), Err(Error::TightBend { curve: 0 }));
    assert_eq!(along(path(&[[0.0; 2], [0.0, 5.0], [1.5, 5.0], [1.5, 2.0]])), Err(Error::TightBend { curve: 1 }));
    let curl = path(&[[0.0; 2], [0.0, 9.0], [6.0, 9.0], [6.0, 4.0], [0.5, 4.0]]);
    assert!(matches!(along(curl), Err(Error::RunsIntoItself { .. })));
}

#[test]
fn slanting_walls_and_thin_tubes_keep_their_volume() {
    let bend = [arc([3.0, 0.0], [3.0, 3.0], [0.0; 2])];
    check(&[circle([0.0; 2], 1.0), circle([0.0; 2], 0.95)], &bend, PI * (1.0 - 0.95 * 0.95) * 1.5 * PI, 4);

    let way = [segment([0.0, -4.0], [0.0, 4.0]), arc([0.0; 2], [0.0, -4.0], [0.0, 4.0])];
    let layers = (0..1000).map(|step| (f64::from(step) + 0.5) / 1000.0);
    let volume = layers.map(|half| (beyond(4.0 + half, -half) - beyond(4.0 - half, half)) * 2e-3).sum();
    check(&[polygon(&[[1.0, 0.0], [0.0, 1.0], [-1.0, 0.0], [0.0, -1.0]])], &way, volume, 8);
}

#[test]
fn a_bend_can_start_at_a_slant() {
    // The centroid moves on a circle of radius 5, and the profile shows 3/5 of its area to the way.
    check(&[circle([0.0; 2], 1.0)], &[arc([3.0, 4.0], [0.0; 2], [7.0, 1.0])], 0.6 * PI * 2.5 * PI, 3);
    let wedge = polygon(&[[1.0, -1.0], [0.0, 2.0], [-1.0, -1.0]]);
    check(&[wedge], &[arc([3.0, 4.0], [0.0; 2], [7.0, 1.0])], 0.6 * 3.0 * 2.5 * PI, 5);
}

/// The area of a disc beyond a line at `x`.
fn beyond(radius: f64, x: f64) -> f64 {
    radius * radius * (x / radius).acos() - x * (radius * radius - x * x).sqrt()
}
