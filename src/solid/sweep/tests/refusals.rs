use super::*;

/// In any pose, the profile is refused because of a crossing at one of the places.
#[track_caller]
fn assert_crosses(shapes: &[Vec<Curve>], is_place: impl Fn(f64, f64) -> bool) {
    for pose in Pose::many(shapes, 20) {
        let refusal = pose.extrude(0.0, 1.0).map(|body| body.volume()).unwrap_err();
        let Error::Crossing { curves, at } = refusal else { panic!("{refusal}") };
        let at = pose.motion.inverse_transform_point(&at).map(|part| (part * 1e4).round() / 1e4);
        assert!(curves[0] < curves[1] && is_place(at.x, at.y), "{curves:?} at {at}");
    }
}

fn refusal(shapes: &[Vec<Curve>]) -> Error {
    extrude(0, &flat(shapes), 0.0, 1.0).unwrap_err()
}

fn block() -> Vec<Curve> {
    rectangle([0.0; 2], [4.0, 4.0])
}

#[test]
fn nothing_to_sweep() {
    assert_eq!(refusal(&[]), Error::NoContour);
    assert_eq!(refusal(&[segment([1.0, 1.0], [1.0, 1.0]), circle([0.0; 2], 0.0)]), Error::NoContour);
    assert_eq!(extrude(0, &flat(&[block()]), 2.0, 2.0), Err(Error::NoThickness));
    assert_eq!(revolve(0, &flat(&[block()]), Point3::origin(), Vector3::y(), 0.0), Err(Error::NoThickness));
}

#[test]
fn a_loose_end_is_named() {
    let tail = refusal(&[block(), segment([4.0, 4.0], [5.5, 6.0])]);
    assert_eq!(tail, Error::Open { curve: 4, at: [5.5, 6.0].into() });
    assert_eq!(tail.to_string(), "the contour is open at (5.5, 6)");
    let ajar = path(&[[0.0, 0.0], [1.0, 0.0], [1.0, 1.0], [0.0, 1e-5]]);
    assert_eq!(refusal(&[ajar]), Error::Open { curve: 0, at: Point2::origin() });
}

#[test]
fn a_branching_is_named() {
    assert_eq!(refusal(&[block(), segment([0.0; 2], [4.0, 4.0])]), Error::Branching { curve: 4, at: Point2::origin() });
    let neighbour = rectangle([4.0, 0.0], [6.0, 4.0]);
    assert!(matches!(refusal(&[block(), neighbour]), Error::Branching { at, .. } if at.x == 4.0));
}

#[test]
fn crossings_are_found_between_all_kinds_of_curve() {
    let bow = polygon(&[[0.0, 0.0], [2.0, 2.0], [2.0, 0.0], [0.0, 2.0]]);
    assert_eq!(refusal(&[bow]), Error::Crossing { curves: [0, 2], at: [1.0, 1.0].into() });
    assert_crosses(&[block(), rectangle([3.0, 3.0], [5.0, 5.0])], |x, y| x + y == 7.0);
    assert_crosses(&[block(), circle([2.0, 0.999], 1.0)], |_, y| y == 0.0);
    assert_crosses(&[circle([0.0; 2], 5.0), circle([8.0, 0.0], 5.0)], |x, y| x == 4.0 && y.abs() == 3.0);
    let bitten = [path(&[[5.0, 0.0], [5.0, 4.0], [-5.0, 4.0], [-5.0, 0.0]]), arc([0.0; 2], [5.0, 0.0], [-5.0, 0.0])];
    assert_crosses(&bitten, |x, y| x.abs() == 3.0 && y == 4.0);
}

#[test]
fn passing_through_at_a_corner_is_a_crossing() {
    let diamond = polygon(&[[4.0, 1.0], [5.0, 2.0], [4.0, 3.0], [3.0, 2.0]]);
    assert_crosses(&[block(), diamond], |x, y| x == 4.0 && (y - 2.0).abs() == 1.0);
    assert_crosses(&[polygon(&[[0.0, 0.0], [1.0, 1.0], [2.0, 2.0], [2.0, 0.0], [0.0, 2.0]])], |x, y| {
        [x, y] == [1.0; 2]
    });
}

#[test]
fn overlapping_is_crossing() {
    assert_crosses(&[block(), rectangle([4.0, 1.0], [5.0, 2.0])], |x, _| x == 4.0);
    assert_crosses(&[polygon(&[[0.0, 0.0], [1.0, 0.0]])], |_, y| y == 0.0);
    assert_crosses(&[circle([0.0; 2], 1.0), circle([0.0; 2], 1.0)], |x, y| (x.hypot(y) - 1.0).abs() < 1e-3);
}

#[test]
fn the_axis_must_lie_beside_the_profile() {
    let about = |shapes: &[Vec<Curve>], through: [f64; 3], axis: [f64; 3]| {
        revolve(0, &flat(shapes), through.into(), axis.into(), 1.0).unwrap_err()
    };
    let y = [0.0, 1.0, 0.0];
    assert_eq!(about(&[block()], [1.0, 0.0, 0.0], y), Error::AcrossAxis { curve: 0 });
    assert_eq!(about(&[block(), circle([0.9999, 9.0], 1.0)], [0.0; 3], y), Error::AcrossAxis { curve: 4 });
    assert_eq!(about(&[block(), circle([-3.0, 0.0], 1.0)], [0.0; 3], y), Error::AcrossAxis { curve: 4 });
    assert_eq!(about(&[block()], [0.0, 0.0, 0.001], y), Error::AxisOffPlane);
    for axis in [[0.0, 1.0, 0.001], [0.0, 0.0, 1.0], [0.0; 3], [f64::NAN; 3]] {
        assert_eq!(about(&[block()], [0.0; 3], axis), Error::AxisOffPlane);
    }
}

#[test]
fn wild_numbers_are_refused() {
    for wild in [f64::NAN, f64::INFINITY, -1e300] {
        let outcomes = [
            extrude(0, &flat(&[block()]), 0.0, wild),
            extrude(0, &flat(&[circle([0.0; 2], wild)]), 0.0, 1.0),
            extrude(0, &flat(&[rectangle([0.0; 2], [wild, 1.0])]), 0.0, 1.0),
            extrude(0, &flat(&[block(), arc([0.0; 2], [1.0, 0.0], [wild, 0.0])]), 0.0, 1.0),
            extrude(0, &Profile { placement: Isometry3::translation(wild, 0.0, 0.0), curves: block() }, 0.0, 1.0),
            revolve(0, &flat(&[block()]), Point3::origin(), Vector3::y(), wild),
            revolve(0, &flat(&[block()]), [wild; 3].into(), Vector3::y(), 1.0),
        ];
        assert!(outcomes.iter().all(Result::is_err));
    }
}
