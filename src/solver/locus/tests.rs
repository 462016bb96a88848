//! Intersections whose inputs coincide or are parallel fall back to the larger figure.

use super::{Figure, Loci};
use crate::solver::object::{Kind, Space, Vector};

const POINT: Kind = Kind::Point(Space::World);

fn figure(kind: Kind, with_scalar: bool, add: impl FnOnce(&mut Loci)) -> Figure {
    let mut loci = Loci::new(10.0);
    add(&mut loci);
    loci.intersect(kind, with_scalar, Vector::new(1.0, 2.0, 0.0)).unwrap()
}

#[track_caller]
fn assert_nearest(figure: Figure, freedoms: usize, aim: [f64; 3], nearest: [f64; 3]) {
    assert_eq!(figure.freedoms(), freedoms);
    assert!((figure.nearest(aim.into()) - Vector::from(nearest)).norm() < 1e-12, "{figure:?}");
}

#[test]
fn circles_that_coincide_leave_the_whole_circle() {
    let circles = |apart: f64| {
        figure(Kind::Point(Space::Sketch), false, |loci| {
            [0.0, apart].into_iter().for_each(|x| loci.sphere(Vector::x() * x, 5.0))
        })
    };
    assert_nearest(circles(6.0), 0, [0.0, -1.0, 0.0], [3.0, -4.0, 0.0]);
    assert_nearest(circles(10.0), 0, [0.0, -1.0, 0.0], [5.0, 0.0, 0.0]);
    assert_nearest(circles(1e-12), 1, [8.0, -6.0, 0.0], [4.0, -3.0, 0.0]);
}

#[test]
fn spheres_about_one_line_leave_a_circle() {
    let spheres = figure(POINT, false, |loci| {
        [(0.0, 5.0), (3.0, 4.0), (6.0, 5.0)].into_iter().for_each(|(x, radius)| loci.sphere(Vector::x() * x, radius))
    });
    assert_nearest(spheres, 1, [9.0, 0.0, 1.0], [3.0, 0.0, 4.0]);
}

#[test]
fn planes_through_one_line_leave_the_line() {
    let normals = [Vector::x(), Vector::y(), Vector::new(0.6, 0.8, 0.0), -Vector::x()];
    let planes = figure(POINT, false, |loci| {
        normals.into_iter().for_each(|normal| loci.flat(normal, Vector::new(1.0, 1.0, 0.0), 0.0, 0.0))
    });
    assert_nearest(planes, 1, [5.0, 6.0, 7.0], [1.0, 1.0, 7.0]);
}

#[test]
fn a_line_along_a_cylinder_is_left_whole() {
    let mantle = figure(POINT, false, |loci| {
        loci.line(Vector::new(3.0, 4.0, 0.0), Vector::z());
        loci.cylinder(Vector::zeros(), Vector::z(), 5.0);
    });
    assert_nearest(mantle, 1, [0.0, 0.0, 9.0], [3.0, 4.0, 9.0]);
}

#[test]
fn a_plane_through_points_on_one_line_still_turns_about_it() {
    let through = |loci: &mut Loci| {
        (1..4).for_each(|x| loci.flat(Vector::new(f64::from(x), 0.0, 2.0) / 10.0, Vector::zeros(), -0.1, 0.0))
    };
    let normals = figure(Kind::Direction(Space::World), true, through);
    assert_nearest(normals, 1, [5.0, 3.0, 4.0], [0.0, 0.6, 0.8]);
    assert!((normals.values_at(Vector::new(0.0, 0.6, 0.8)).1 - 1.6).abs() < 1e-12);
}

#[test]
fn a_circle_through_a_repeated_point_slides_along_the_bisector() {
    let through =
        |loci: &mut Loci| [-3.0, 3.0, 3.0].into_iter().for_each(|x| loci.growing_sphere(Vector::x() * x, 0.0));
    let centers = figure(Kind::Point(Space::Sketch), true, through);
    assert_nearest(centers, 1, [2.0, 4.0, 0.0], [0.0, 4.0, 0.0]);
    assert!((centers.values_at(Vector::y() * 4.0).1 - 5.0).abs() < 1e-12);
}

#[test]
fn a_narrow_cone_keeps_its_digits() {
    let cone = figure(Kind::Direction(Space::World), false, |loci| {
        loci.flat(Vector::y(), Vector::zeros(), 0.0, 0.0);
        loci.sphere(Vector::z(), 1e-9);
    });
    assert!((cone.nearest(Vector::x()).x / 1e-9 - 1.0).abs() < 1e-6);
}

#[test]
fn the_sides_of_a_pair_do_not_depend_on_which_circle_is_smaller() {
    let axis = |radii: [f64; 2]| {
        let circles = |loci: &mut Loci| {
            [0.0, 6.0].into_iter().zip(radii).for_each(|(x, radius)| loci.sphere(Vector::x() * x, radius))
        };
        figure(Kind::Point(Space::Sketch), false, circles).pair_axis().unwrap()
    };
    assert_eq!([axis([4.0, 5.0]), axis([5.0, 4.0])], [Vector::y(); 2]);
}
