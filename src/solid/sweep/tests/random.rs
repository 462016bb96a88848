//! Drawings on a coarse lattice, which are full of tangents, shared corners and overlaps.

use super::*;

/// A contour, and the area within it.
fn shape(rng: &mut Rng) -> (Vec<Curve>, f64) {
    let mut point = || [f64::from(rng.u8(0..7)), f64::from(rng.u8(0..7))];
    let (a @ [x, y], b, c) = (point(), point(), point());
    let r = f64::from(rng.u8(1..4));
    match rng.u8(0..5) {
        0 => (circle(a, r), PI * r * r),
        1 => (rectangle(a, [x + r, y + 2.0]), 2.0 * r),
        2 => (polygon(&[a, b, c]), ((b[0] - x) * (c[1] - y) - (b[1] - y) * (c[0] - x)).abs() / 2.0),
        3 => ([arc(a, [x + r, y], [x - r, y]), segment([x + r, y], [x - r, y])].concat(), PI * r * r / 2.0),
        _ => {
            let corner = path(&[[x + r, y], [x + r, y + r], [x, y + r]]);
            ([arc(a, [x + r, y], [x, y + r]), corner].concat(), r * r * (1.0 - PI / 4.0))
        }
    }
}

#[test]
fn two_contours_add_or_subtract_or_are_refused_in_every_pose_alike() {
    let mut built = 0;
    for seed in 0..1500 {
        let mut rng = Rng::with_seed(seed);
        let [(one, area), (other, other_area)] = [shape(&mut rng), shape(&mut rng)];
        let shapes = [one, other];
        let pose = Pose::random(&shapes, &mut rng);
        match (extrude(0, &flat(&shapes), 0.0, 1.0), pose.extrude(0.0, 1.0)) {
            (Ok(plain), Ok(posed)) => {
                for (body, scale) in [(plain, 1.0), (posed, pose.scale())] {
                    let is_volume = |volume: f64| (body.volume() / scale.powi(3) / volume - 1.0).abs() < 1e-3;
                    assert!(is_volume(area + other_area) || is_volume((area - other_area).abs()), "seed {seed}");
                    assert_sound(&body, scale);
                }
                built += 1;
            }
            (Err(plain), Err(posed)) => assert!(plain != Error::Broken && posed != Error::Broken, "seed {seed}"),
            (plain, posed) => panic!("seed {seed}: {:?}, but posed {:?}", plain.err(), posed.err()),
        }
    }
    assert!(built > 300);
}
