use super::*;

/// A profile's area, and the integrals of the distance from the y axis over its area and along its boundary.
struct Pappus {
    area: f64,
    moment: f64,
    rim_moment: f64,
}

/// `faces` is for a full turn. Another adds two caps.
#[track_caller]
fn check(shapes: &[Vec<Curve>], Pappus { area, moment, rim_moment }: Pappus, faces: usize) {
    for (pose, angle) in Pose::many(shapes, 11).zip([TAU, 1.0, -TAU, -4.0, 0.01, 6.27].into_iter().cycle()) {
        let body = pose.revolve(angle).unwrap();
        let caps = if angle.abs() == TAU { 0 } else { 2 };
        pose.assert_measures(&body, angle.abs() * moment, angle.abs() * rim_moment + caps as f64 * area);
        assert_eq!(body.faces().len(), faces + caps);
    }
}

#[test]
fn a_triangle_makes_a_cone_on_either_side() {
    for x in [3.0, -3.0] {
        check(&[polygon(&[[0.0, 0.0], [x, 0.0], [0.0, 4.0]])], Pappus { area: 6.0, moment: 6.0, rim_moment: 12.0 }, 2);
    }
}

#[test]
fn rectangles_make_cylinders_and_tubes() {
    let in_pieces = polygon(&[[0.0, 0.0], [1.0, 0.0], [2.0, 0.0], [2.0, 1.0], [2.0, 3.0], [0.0, 3.0], [0.0, 1.0]]);
    check(&[in_pieces], Pappus { area: 6.0, moment: 6.0, rim_moment: 10.0 }, 3);
    check(&[rectangle([1.0, 0.0], [2.0, 3.0])], Pappus { area: 3.0, moment: 4.5, rim_moment: 12.0 }, 4);
}

#[test]
fn half_a_disc_makes_a_sphere() {
    let half = [arc([0.0; 2], [0.0, -3.0], [0.0, 3.0]), segment([0.0, -3.0], [0.0, 3.0])];
    check(&half, Pappus { area: 4.5 * PI, moment: 18.0, rim_moment: 18.0 }, 1);
}

#[test]
fn a_circle_makes_a_torus_even_if_it_touches_the_axis() {
    for x in [3.0, 1.0] {
        check(&[circle([x, 0.0], 1.0)], Pappus { area: PI, moment: x * PI, rim_moment: x * TAU }, 1);
    }
}

#[test]
fn a_corner_may_touch_the_axis() {
    check(&[polygon(&[[0.0, 0.0], [4.0, -3.0], [4.0, 3.0]])], Pappus { area: 12.0, moment: 32.0, rim_moment: 44.0 }, 3);
}

#[test]
fn a_hole_makes_a_cavity() {
    let hollow = [rectangle([0.0, -1.1], [2.2, 1.1]), circle([1.1, 0.0], 1.0)];
    check(&hollow, Pappus { area: 4.84 - PI, moment: 1.1 * (4.84 - PI), rim_moment: 9.68 + 1.1 * TAU }, 4);
}

#[test]
fn it_turns_right_handed_from_the_bottom() {
    let profile = flat(&[rectangle([0.0; 2], [1.0, 1.0])]);
    let turned = |angle| revolve(0, &profile, Point3::origin(), Vector3::y(), angle).unwrap();
    for angle in [1.0, -1.0] {
        let body = turned(angle);
        assert!(body.centroid().unwrap().z * angle < 0.0);
        assert_eq!(body.faces()[0].sources[0].part, Part::Bottom);
        assert!(matches!(body.faces()[0].surface, Surface::Plane(plane) if plane.normal == Vector3::z() * angle));
    }
    assert_eq!(turned(PI).faces().len(), 4, "the caps of half a turn are one face");
    assert_eq!(turned(10.0), turned(TAU));
}
