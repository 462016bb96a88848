use std::f64::consts::{PI, TAU};

use fastrand::Rng;
use foldhash::HashSet;
use nalgebra::{Point3, Rotation3, Vector3};

use super::*;
use crate::solid::Corner;

/// The points with `normal · p <= offset`, for a normal of any length.
fn plane(normal: [f64; 3], offset: f64) -> HalfSpace {
    let normal = Vector3::from(normal);
    HalfSpace { normal: normal.normalize(), offset: offset / normal.norm() }
}

/// From the origin to `size`, with the top last.
fn cuboid(size: [f64; 3]) -> Vec<HalfSpace> {
    let sides = |axis| {
        let normal = Vector3::ith(axis, 1.0);
        [HalfSpace { normal: -normal, offset: 0.0 }, HalfSpace { normal, offset: size[axis] }]
    };
    (0..3).flat_map(sides).collect()
}

/// On a regular polygon round the unit circle.
fn pyramid(sides: u32, height: f64) -> Shape {
    let count = f64::from(sides);
    let flank = |side| {
        let (sin, cos) = (TAU * f64::from(side) / count).sin_cos();
        plane([height * cos, height * sin, 1.0], height)
    };
    let planes = (0..sides).map(flank).chain([plane([0.0, 0.0, -1.0], 0.0)]).collect();
    let both = sides as usize + 1;
    Shape { planes, corners: both, faces: both, volume: count * (PI / count).tan() * height / 3.0 }
}

/// A plane for every direction with whole coordinates up to `range`, touching the solid with these corners.
fn touching(corners: &[[f64; 3]], range: i32) -> Vec<HalfSpace> {
    let steps = || (-range..=range).map(f64::from);
    let normals = steps().flat_map(|x| steps().flat_map(move |y| steps().map(move |z| Vector3::new(x, y, z))));
    let support =
        |normal: Vector3<f64>| corners.iter().map(|&at| normal.dot(&Vector3::from(at))).fold(f64::MIN, f64::max);
    normals.filter(|normal| normal.norm() > 0.0).map(|normal| plane(normal.into(), support(normal))).collect()
}

struct Shape {
    planes: Vec<HalfSpace>,
    corners: usize,
    faces: usize,
    volume: f64,
}

fn shapes() -> Vec<Shape> {
    let cube: Vec<_> = (0..8).map(|bits| [0, 1, 2].map(|axis| f64::from(bits >> axis & 1))).collect();
    let octahedron: Vec<_> = (0..6).map(|index| Vector3::ith(index / 2, [1.0, -1.0][index % 2]).into()).collect();
    let with_cube = |extra| cuboid([1.0; 3]).into_iter().chain([extra]).collect();
    vec![
        Shape { planes: cuboid([1.0, 2.0, 3.0]), corners: 8, faces: 6, volume: 6.0 },
        Shape { planes: cuboid([1.0, 1.0, 0.01]), corners: 8, faces: 6, volume: 0.01 },
        Shape { planes: with_cube(plane([1.0, 1.0, 1.0], 2.5)), corners: 10, faces: 7, volume: 1.0 - 0.125 / 6.0 },
        Shape { planes: with_cube(plane([1.0, 1.0, 1.0], 2.0)), corners: 7, faces: 7, volume: 5.0 / 6.0 },
        Shape { planes: with_cube(plane([1.0, 0.0, 1.0], 1.0)), corners: 6, faces: 5, volume: 0.5 },
        Shape { planes: touching(&cube, 2), corners: 8, faces: 6, volume: 1.0 },
        Shape { planes: touching(&octahedron, 2), corners: 6, faces: 8, volume: 4.0 / 3.0 },
        pyramid(4, 1.0),
        pyramid(7, 0.02),
        pyramid(5, 30.0),
        pyramid(40, 1.0),
    ]
}

fn random_direction(random: &mut Rng) -> Vector3<f64> {
    Vector3::from_fn(|_, _| random.f64() - 0.5).normalize()
}

/// The planes in a random order, scaled, turned at random and moved by `distance`.
fn placed(planes: &[HalfSpace], scale: f64, distance: f64, random: &mut Rng) -> Vec<HalfSpace> {
    let turn = Rotation3::new(random_direction(random) * PI * random.f64());
    let shift = random_direction(random) * distance;
    let place = |plane: &HalfSpace| {
        let normal = turn * plane.normal;
        HalfSpace { normal, offset: scale * plane.offset + normal.dot(&shift) }
    };
    let mut planes: Vec<_> = planes.iter().map(place).collect();
    random.shuffle(&mut planes);
    planes
}

fn plane_of(body: &Body, face: usize) -> HalfSpace {
    let Surface::Plane(plane) = body.faces()[face].surface else { panic!("a polyhedron is flat all over") };
    plane
}

/// Checks that the body is closed, hangs together as it says, and has its corners within `slack` of their planes.
fn check_sound(body: &Body, planes: &[HalfSpace], slack: f64) {
    assert_eq!(body.corners().len() + body.faces().len(), body.edges().len() + 2);
    let mut sides = HashSet::default();
    for (_, [a, b, c]) in body.triangles() {
        assert!([(a, b), (b, c), (c, a)].into_iter().all(|side| sides.insert(side)));
    }
    assert!(sides.iter().all(|&(from, to)| sides.contains(&(to, from))));
    for edge in body.edges() {
        let is_end = |corner: &&Corner| edge.faces.iter().all(|face| corner.faces.contains(face));
        let ends: Vec<_> = body.corners().iter().filter(is_end).map(|corner| corner.at).collect();
        assert!(edge.path.len() == 2 && edge.path.iter().all(|&end| ends.contains(&body.points()[end])));
    }
    for corner in body.corners() {
        assert!(corner.faces.len() >= 3);
        assert!(planes.iter().all(|plane| plane.height(&corner.at) <= slack));
        assert!(corner.faces.iter().all(|&face| plane_of(body, face).height(&corner.at) >= -slack));
    }
}

#[test]
fn shapes_keep_their_counts_at_any_size_and_place() {
    let mut random = Rng::with_seed(1);
    for (index, shape) in shapes().iter().enumerate() {
        for (scale, distance) in [(1.0, 0.0), (1e-4, 0.0), (1e6, 0.0), (1e6, 1e6), (1.0, 1e6), (1e-4, 1e6)] {
            for _ in 0..30 {
                let planes = placed(&shape.planes, scale, distance, &mut random);
                let case = format!("shape {index} at size {scale}, {distance} away");
                let body = polyhedron(0, &planes).expect(&case);
                assert_eq!((body.corners().len(), body.faces().len()), (shape.corners, shape.faces), "{case}");
                let slack = 1e-13 * scale + 4e-15 * distance;
                assert!((body.volume() / scale.powi(3) - shape.volume).abs() < 1e3 * slack / scale, "{case}");
                check_sound(&body, &planes, slack);
            }
        }
    }
}

#[test]
fn planes_that_nearly_meet_make_one_corner() {
    let mut random = Rng::with_seed(2);
    for shape in shapes().iter().chain([&pyramid(200, 1.0)]) {
        for _ in 0..30 {
            let mut planes = placed(&shape.planes, 1.0, 1.0, &mut random);
            planes.iter_mut().for_each(|plane| plane.offset += 1e-10 * (random.f64() - 0.5));
            let body = polyhedron(0, &planes).unwrap();
            assert_eq!((body.corners().len(), body.faces().len()), (shape.corners, shape.faces));
        }
    }
}

#[test]
fn noise_near_the_tolerance_still_gives_a_closed_body() {
    let mut random = Rng::with_seed(3);
    for shape in shapes() {
        for _ in 0..200 {
            let noise = 10.0_f64.powf(-10.0 + 4.0 * random.f64());
            let mut planes = placed(&shape.planes, 1.0, 1.0, &mut random);
            for plane in &mut planes {
                plane.normal = (plane.normal + noise * random_direction(&mut random)).normalize();
            }
            let body = polyhedron(0, &planes).unwrap();
            check_sound(&body, &planes, 1e-7);
            assert!((body.volume() / shape.volume - 1.0).abs() < 1e-3);
        }
    }
}

#[test]
fn every_plane_that_touches_a_ball_gives_a_face() {
    let mut random = Rng::with_seed(4);
    let planes: Vec<_> = (0..200).map(|_| HalfSpace { normal: random_direction(&mut random), offset: 1.0 }).collect();
    let body = polyhedron(0, &planes).unwrap();
    check_sound(&body, &planes, 1e-14);
    assert_eq!(body.faces().len(), 200);
    assert!((1.0..1.1).contains(&(body.volume() / (4.0 / 3.0 * PI))));
    for (face, triangle) in body.triangles() {
        let [a, b, c] = triangle.map(|point| body.points()[point]);
        assert!((b - a).cross(&(c - a)).dot(&plane_of(&body, face).normal) > 0.0);
    }
}

#[test]
fn faces_name_the_first_plane_that_makes_them() {
    let sides = cuboid([40.0, 20.0, 3.0]);
    let planes = [&[plane([1.0, 0.0, 0.0], 1e200)], &sides[..], &sides[..]].concat();
    let body = polyhedron(0, &planes).unwrap();
    assert!(body.faces().iter().map(|face| face.sources[0].part).eq((1..=6).map(Part::Plane)));
    assert!(body.corners().iter().any(|corner| (corner.at - Point3::new(40.0, 20.0, 3.0)).norm() < 1e-13));
}

#[test]
fn an_open_solid_says_where() {
    let sides = cuboid([1.0, 2.0, 3.0]);
    assert!(polyhedron(0, &sides[..5]).unwrap_err().to_string().contains("open toward (0, 0, 1)"));
    let mut random = Rng::with_seed(5);
    for count in 0..6 {
        for distance in [0.0, 1e6] {
            let planes = placed(&sides[..count], 1.0, distance, &mut random);
            let Err(Error::Unbounded { toward }) = polyhedron(0, &planes) else {
                panic!("{count} planes close nothing")
            };
            assert!((toward.norm() - 1.0).abs() < 1e-12 && planes.iter().all(|plane| plane.normal.dot(&toward) < 1e-5));
        }
    }
}

#[test]
fn a_solid_without_thickness_is_empty() {
    let mut random = Rng::with_seed(6);
    for size in [[1.0, 1.0, -1.0], [1.0, 1.0, 0.0], [1.0, 1.0, 1e-12], [1.0, 0.0, 0.0], [0.0; 3], [1.0, 1.0, f64::NAN]]
    {
        for distance in [0.0, 1.0, 1e6].repeat(30) {
            assert_eq!(
                polyhedron(0, &placed(&cuboid(size), 1.0, distance, &mut random)),
                Err(Error::Empty),
                "{size:?}"
            );
        }
    }
}
