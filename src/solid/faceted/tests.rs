use fastrand::Rng;
use nalgebra::Similarity3;

use super::*;
use crate::solid::{cut, difference, polyhedron};

fn block(solid: usize, low: [f64; 3], high: [f64; 3]) -> Body {
    let facing = |axis: usize, side: f64, at: f64| HalfSpace { normal: Vector3::ith(axis, side), offset: side * at };
    let planes = (0..3).flat_map(|axis| [facing(axis, -1.0, low[axis]), facing(axis, 1.0, high[axis])]);
    polyhedron(solid, &Vec::from_iter(planes)).unwrap()
}

/// A cube of side 4, with a pocket of 2 by 2 that is 3 deep.
fn cup() -> Body {
    difference(&block(0, [0.0; 3], [4.0; 3]), &[&block(1, [1.0; 3], [3.0, 3.0, 5.0])]).unwrap()
}

fn poses() -> impl Iterator<Item = Similarity3<f64>> {
    (0..60).map(|seed| {
        let mut rng = Rng::with_seed(seed);
        let scale = 10f64.powi(rng.i32(-3..5));
        let mut vector = || Vector3::from_fn(|_, _| 6.0 * rng.f64() - 3.0) * f64::from(seed > 0);
        Similarity3::new(vector() * 10.0 * scale, vector(), scale)
    })
}

#[test]
fn a_concave_solid_with_a_hole_in_a_face_is_rebuilt_from_its_facets_in_any_pose() {
    let cup = cup();
    for pose in poses() {
        let corners = Vec::from_iter(cup.points().iter().map(|at| pose * at));
        let body = faceted(0, &corners, &cup.facets().unwrap()).unwrap();
        assert!((body.volume() / pose.scaling().powi(3) - 52.0).abs() < 1e-9);
        assert!((body.area() / pose.scaling().powi(2) - 120.0).abs() < 1e-9);
        assert_eq!((body.faces().len(), body.edges().len(), body.corners().len()), (11, 24, 16));
    }
}

#[test]
fn what_is_inside_out_in_whole_or_in_part_is_refused() {
    let (cup, facets) = (cup(), cup().facets().unwrap());
    let moved = |axis: usize, from: f64, to: f64| {
        let mut corners = cup.points().to_vec();
        corners.iter_mut().filter(|at| (at[axis] - from).abs() < 1e-9).for_each(|at| at[axis] = to);
        faceted(0, &corners, &facets).map(|body| body.volume())
    };
    assert!((moved(2, 1.0, 0.25).unwrap() - 49.0).abs() < 1e-9);
    assert_eq!([0.0, -1.0].map(|floor| moved(2, 1.0, floor)), [Err(Error::InsideOut), Err(Error::InsideOut)]);
    assert!(matches!(moved(0, 3.0, 5.0), Err(Error::Folded { .. })));
    let mirrored = Vec::from_iter(cup.points().iter().map(|at| Point3::new(-at.x, at.y, at.z)));
    assert_eq!(faceted(0, &mirrored, &facets), Err(Error::InsideOut));
    assert!(matches!(faceted(0, cup.points(), &facets[1..]), Err(Error::Unpaired { .. })));
}

#[test]
fn the_hull_of_a_lattice_is_a_cube_and_that_of_its_face_centres_an_octahedron() {
    let lattice =
        Vec::from_iter((0..27).map(|at| Point3::from([at % 3, at / 3 % 3, at / 9].map(|it| f64::from(it - 1)))));
    let star = Vec::from_iter(lattice.iter().copied().filter(|at| at.coords.norm() < 1.1));
    for pose in poses() {
        for (points, volume, rims) in [(&lattice, 8.0, vec![4; 6]), (&star, 4.0 / 3.0, vec![3; 8])] {
            let points = Vec::from_iter(points.iter().map(|at| pose * at));
            let facets = convex_hull(&points).unwrap();
            assert_eq!(Vec::from_iter(facets.iter().map(|facet| facet[0].len())), rims);
            assert!((faceted(0, &points, &facets).unwrap().volume() / pose.scaling().powi(3) - volume).abs() < 1e-9);
        }
        assert_eq!(convex_hull(&Vec::from_iter(lattice[..9].iter().map(|at| pose * at))), Err(Error::Flat));
    }
    assert_eq!(convex_hull(&[Point3::origin(); 5]), Err(Error::Flat));
}

#[test]
fn the_hull_of_points_on_a_sphere_has_them_all_as_corners() {
    for seed in 0..20 {
        let mut rng = Rng::with_seed(seed);
        let points =
            Vec::from_iter((0..40).map(|_| Point3::from(Vector3::from_fn(|_, _| rng.f64() - 0.5).normalize())));
        let body = faceted(0, &points, &convex_hull(&points).unwrap()).unwrap();
        assert_eq!((body.corners().len(), body.faces().len()), (40, 2 * 40 - 4));
    }
}

#[test]
fn a_cut_keeps_what_is_behind_its_plane() {
    let kept = |normal: Vector3<f64>, offset: f64| {
        let body = cut(2, &cup(), HalfSpace { normal: normal.normalize(), offset }).unwrap();
        ((body.volume() * 1e9).round() / 1e9, body.faces().len())
    };
    assert_eq!(
        [2.0, 4.0, 99.0, -99.0].map(|height| kept(Vector3::z(), height)),
        [(28.0, 11), (52.0, 11), (52.0, 11), (0.0, 0)]
    );
    assert_eq!(kept(Vector3::new(1.0, -1.0, 0.0), 0.0), (26.0, 8));
}
