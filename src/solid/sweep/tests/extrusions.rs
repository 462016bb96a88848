use super::*;

/// In any pose the prism has the volume, area and faces that its profile promises.
#[track_caller]
fn check(shapes: &[Vec<Curve>], area: f64, perimeter: f64, faces: usize) {
    for (pose, (from, to)) in Pose::many(shapes, 24).zip([(0.0, 2.0), (1.5, -0.5)].into_iter().cycle()) {
        let body = pose.extrude(from, to).unwrap();
        pose.assert_measures(&body, 2.0 * area, 2.0 * (area + perimeter));
        assert_eq!(body.faces().len(), faces);
    }
}

#[test]
fn contours_within_contours_are_holes_and_islands() {
    let square = |reach: f64| rectangle([-reach; 2], [reach; 2]);
    check(&[square(3.0), square(2.0)], 20.0, 40.0, 10);
    check(&[square(3.0), square(2.0), circle([0.0, 0.0], 1.0)], 20.0 + PI, 40.0 + TAU, 13);
    check(&[square(1.0), circle([5.0, 0.0], 1.0)], 4.0 + PI, 8.0 + TAU, 9);
}

#[test]
fn pieces_of_one_line_or_circle_make_one_face() {
    check(&[polygon(&[[0.0, 0.0], [1.0, 0.0], [2.0, 0.0], [4.0, 0.0], [2.0, 1.5], [0.0, 3.0]])], 6.0, 12.0, 5);
    let ends = [polar(1.0, 0.4), polar(1.0, 2.0)];
    check(&[arc([0.0; 2], ends[0], ends[1]), arc([0.0; 2], ends[1], ends[0])], PI, TAU, 3);
}

#[test]
fn curves_of_no_length_are_passed_over() {
    let specks = [segment([1.0, 1.0], [1.0, 1.0]), arc([0.0; 2], [2.0, 0.0], [2.0, 0.0]), circle([5.0, 5.0], 0.0)];
    check(&[rectangle([0.0; 2], [2.0, 1.0]), specks.concat()], 2.0, 6.0, 6);
}

#[test]
fn tangent_joins_are_no_crossings() {
    let sides = [segment([0.0, -1.0], [3.0, -1.0]), segment([0.0, 1.0], [3.0, 1.0])].concat();
    let (left, right) = (arc([0.0; 2], [0.0, 1.0], [0.0, -1.0]), arc([3.0, 0.0], [3.0, -1.0], [3.0, 1.0]));
    check(&[sides, left, right], 6.0 + PI, 6.0 + TAU, 6);
    let fillet = [path(&[[1.0, 0.0], [1.0, 1.0], [0.0, 1.0]]), arc([0.0; 2], [1.0, 0.0], [0.0, 1.0])];
    check(&fillet, 1.0 - PI / 4.0, 2.0 + PI / 2.0, 5);
    let half = |left: f64, right: f64| arc([left.midpoint(right), 0.0], [right, 0.0], [left, 0.0]);
    check(&[half(0.0, 6.0), half(0.0, 2.0), half(2.0, 6.0)], TAU, 6.0 * PI, 5);
}

#[test]
fn contours_may_touch() {
    let block = rectangle([0.0; 2], [4.0, 4.0]);
    check(&[block.clone(), rectangle([4.0, 4.0], [5.0, 5.0])], 17.0, 20.0, 12);
    check(&[block.clone(), polygon(&[[2.0, 0.0], [2.6, 0.8], [1.4, 0.8]])], 15.52, 19.2, 10);
    check(&[block.clone(), circle([2.0, 1.0], 1.0)], 16.0 - PI, 16.0 + TAU, 8);
    check(&[block, circle([2.0, 2.0], 2.0)], 16.0 - 4.0 * PI, 16.0 + 4.0 * PI, 20);
    check(&[circle([0.0; 2], 1.0), circle([3.0, 0.0], 2.0)], 5.0 * PI, 6.0 * PI, 6);
    check(&[circle([0.0; 2], 2.0), circle([1.0, 0.0], 1.0)], 3.0 * PI, 6.0 * PI, 4);
}

#[test]
fn thin_shapes_keep_their_volume() {
    let ring = PI * (1.0 - 0.999 * 0.999);
    check(&[circle([0.0; 2], 1.0), circle([0.0; 2], 0.999)], ring, 1.999 * TAU, 4);
    check(&[circle([0.0; 2], 1.0), circle([0.0009, 0.0], 0.999)], ring, 1.999 * TAU, 4);
    for angle in [0.02, 0.3, 1.0] {
        let (from, to) = (polar(10.0, 0.0), polar(10.0, angle));
        let perimeter = 10.0 * angle + 20.0 * (angle / 2.0).sin();
        check(&[arc([0.0; 2], from, to), segment(from, to)], 50.0 * (angle - angle.sin()), perimeter, 4);
    }
}

#[test]
fn a_hole_beside_the_rim_stays_a_hole() {
    let hole = circle(polar(99.99, 0.02), 0.005);
    let body = extrude(0, &flat(&[circle([0.0; 2], 100.0), hole]), 0.0, 1.0).unwrap();
    assert_eq!(body.faces().len(), 4);
}

#[test]
fn faces_know_what_made_them() {
    let body = extrude(7, &flat(&[circle([0.0; 2], 0.0), circle([0.0; 2], 1.0)]), 3.0, -2.0).unwrap();
    let sources: Vec<_> = body.faces().iter().map(|face| (face.sources[0].solid, face.sources[0].part)).collect();
    assert_eq!(sources, [(7, Part::Bottom), (7, Part::Top), (7, Part::Side(1))]);
    assert!(matches!(body.faces()[0].surface, Surface::Plane(plane) if plane.offset == 3.0 && plane.normal.z == 1.0));
}

#[test]
fn one_cylinder_has_the_same_points_however_it_is_made() {
    let placement = Isometry3::new([1.0, 2.0, 3.0].into(), [0.4, -0.9, 0.2].into());
    let placed = |motion, shapes: &[Vec<Curve>]| Profile { placement: placement * motion, curves: shapes.concat() };
    let disc = [circle([0.0; 2], 2.0)];
    let whole = extrude(0, &placed(Isometry3::identity(), &disc), 0.0, 1.0).unwrap();
    let strangers = |body: Result<Body, Error>| {
        let is_known = |point: &&Point3<f64>| whole.points().iter().any(|known| (known - *point).norm() < 1e-12);
        body.unwrap().points().iter().filter(|point| !is_known(point)).count()
    };

    let upside_down = Isometry3::rotation(Vector3::new(0.6, 0.8, 0.0) * PI);
    assert_eq!(strangers(extrude(0, &placed(upside_down, &disc), 0.0, -1.0)), 0);
    let (from, to) = (polar(2.0, 0.123), polar(2.0, 4.567));
    let clipped = placed(Isometry3::identity(), &[arc([0.0; 2], from, to), segment(from, to)]);
    assert_eq!(strangers(extrude(0, &clipped, 0.0, 1.0)), 4, "only the arc's ends");
    let upright = placed(Isometry3::rotation(Vector3::x() * PI / 2.0), &[rectangle([0.0; 2], [2.0, 1.0])]);
    let turned = revolve(0, &upright, placement * Point3::origin(), placement * Vector3::z(), TAU);
    assert_eq!(strangers(turned), 2, "only the centres");
}
