//! Intersections whose inputs coincide or are parallel fall back to the larger figure.

use super::{Figure, Loci, Pair, Plain};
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

#[test]
fn the_plain_cases_agree_with_the_general_method() {
    let (mut random, mut plain) = (fastrand::Rng::with_seed(1), 0);
    for round in 0..3000 {
        let space = [Space::Sketch, Space::World][round % 2];
        let mut vector = || Vector::from_fn(|axis, _| if axis < space.dimensions() { random.f64() - 0.5 } else { 0.0 });
        let (place, kind, mut loci) = (vector(), Kind::Point(space), Loci::new(1.0));
        for at in 0..space.dimensions() {
            match vector() {
                normal if (round / 2) >> at & 1 == 1 => loci.flat(normal.normalize(), place, 0.0, 0.0),
                center => loci.sphere(center, (place - center).norm()),
            }
        }
        let mut found = Vec::from_iter(loci.plain(kind, Vector::zeros()));
        if let ([a, b], Space::Sketch) = (&loci.rounds[..], space) {
            found.extend(Pair::of_circles([a, b].map(|it| (it.center, it.radius)), 1.0).map(Plain::Pair));
        }
        if let ([line], [circle], Space::Sketch) = (&loci.flats[..], &loci.rounds[..], space) {
            let line = (line.normal, line.normal.dot(&(line.through - circle.center)));
            found.extend(Pair::of_line_and_circle(line, (circle.center, circle.radius), 1.0).map(Plain::Pair));
        }
        plain += usize::from(!found.is_empty());
        let general = loci.intersect_in_general(kind, false, Vector::zeros()).unwrap();
        for figure in found.into_iter().map(|it| it.figure(1.0)) {
            assert!((figure.nearest(place) - place).norm() < 1e-9 && (figure.middle - general.middle).norm() < 1e-9);
            assert!((figure.pair_axis().unwrap_or_default() - general.pair_axis().unwrap_or_default()).norm() < 1e-9);
        }
    }
    assert!(plain > 2800);
}
