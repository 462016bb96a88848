mod combined;
mod extrusions;
mod flush;
mod images;
mod lofts;
mod paths;
mod random;
mod refusals;
mod revolutions;
mod tapers;

use std::f64::consts::{PI, TAU};

use fastrand::Rng;
use foldhash::HashSet;
use nalgebra::{Isometry2, Isometry3, Point2, Point3, Similarity2, Vector2, Vector3};

use super::{extrude, revolve};
use crate::solid::{Body, Curve, Error, Part, Profile, Surface, difference, intersection};

fn segment(from: [f64; 2], to: [f64; 2]) -> Vec<Curve> {
    vec![Curve::Segment { from: from.into(), to: to.into() }]
}

fn arc(center: [f64; 2], from: [f64; 2], to: [f64; 2]) -> Vec<Curve> {
    vec![Curve::Arc { center: center.into(), from: from.into(), to: to.into() }]
}

fn circle(center: [f64; 2], radius: f64) -> Vec<Curve> {
    vec![Curve::Circle { center: center.into(), radius }]
}

fn path(corners: &[[f64; 2]]) -> Vec<Curve> {
    corners.windows(2).flat_map(|pair| segment(pair[0], pair[1])).collect()
}

fn polygon(corners: &[[f64; 2]]) -> Vec<Curve> {
    path(&[corners, &corners[..1]].concat())
}

fn rectangle([left, low]: [f64; 2], [right, high]: [f64; 2]) -> Vec<Curve> {
    polygon(&[[left, low], [right, low], [right, high], [left, high]])
}

fn polar(radius: f64, angle: f64) -> [f64; 2] {
    [radius * angle.cos(), radius * angle.sin()]
}

fn flat(shapes: &[Vec<Curve>]) -> Profile {
    Profile { placement: Isometry3::identity(), curves: shapes.concat() }
}

/// A drawing that is moved, scaled, shuffled, and disturbed as much as a solver may.
struct Pose {
    profile: Profile,
    motion: Similarity2<f64>,
}

impl Pose {
    fn many(shapes: &[Vec<Curve>], count: u64) -> impl Iterator<Item = Self> {
        let plain = Self { profile: flat(shapes), motion: Similarity2::identity() };
        std::iter::once(plain).chain((0..count).map(|seed| Self::random(shapes, &mut Rng::with_seed(seed))))
    }

    fn random(shapes: &[Vec<Curve>], rng: &mut Rng) -> Self {
        let scale = 10f64.powi(rng.i32(-4..=5));
        let distance = if rng.bool() { 1e6 } else { scale };
        let mut vector = || Vector3::from_fn(|_, _| 2.0 * rng.f64() - 1.0);
        let placement = Isometry3::new(vector() * distance, vector() * PI);
        let motion = Similarity2::new(vector().xy() * 30.0 * scale, vector().x * PI, scale);
        let mut moved = |point: Point2<f64>| motion * (point + vector().xy() * 1e-10);
        let mut curves = shapes.concat();
        for curve in &mut curves {
            *curve = match *curve {
                Curve::Segment { from, to } => Curve::Segment { from: moved(from), to: moved(to) },
                Curve::Arc { center, from, to } => {
                    Curve::Arc { center: moved(center), from: moved(from), to: moved(to) }
                }
                Curve::Circle { center, radius } => Curve::Circle { center: moved(center), radius: radius * scale },
            };
        }
        for curve in curves.iter_mut().filter(|_| rng.bool()) {
            if let Curve::Segment { from, to } = curve {
                std::mem::swap(from, to);
            }
        }
        rng.shuffle(&mut curves);
        Self { profile: Profile { placement, curves }, motion }
    }

    fn scale(&self) -> f64 {
        self.motion.scaling()
    }

    fn extrude(&self, from: f64, to: f64) -> Result<Body, Error> {
        extrude(0, &self.profile, from * self.scale(), to * self.scale())
    }

    /// About the drawing's y axis.
    fn revolve(&self, angle: f64) -> Result<Body, Error> {
        let through = self.profile.point_in_space(self.motion * Point2::origin(), 0.0);
        revolve(0, &self.profile, through, self.profile.vector_in_space(self.motion * Vector2::y()), angle)
    }

    /// Another drawing, moved and scaled with this one, in a plane that is placed relative to it.
    fn beside(&self, shapes: &[Vec<Curve>], mut placement: Isometry3<f64>) -> Profile {
        placement.translation.vector *= self.scale();
        let Isometry2 { translation, rotation } = self.motion.isometry;
        let drawing = Isometry3::new(translation.vector.push(0.0), Vector3::z() * rotation.angle());
        let scale = self.scale();
        let scaled = |curve| match curve {
            Curve::Segment { from, to } => Curve::Segment { from: from * scale, to: to * scale },
            Curve::Arc { center, from, to } => {
                Curve::Arc { center: center * scale, from: from * scale, to: to * scale }
            }
            Curve::Circle { center, radius } => Curve::Circle { center: center * scale, radius: radius * scale },
        };
        let curves = shapes.concat().into_iter().map(scaled).collect();
        Profile { placement: self.profile.placement * drawing * placement, curves }
    }

    /// The body has this volume and so many faces, and a block cuts it into two pieces that add up.
    #[track_caller]
    fn assert_solid(&self, body: &Body, volume: f64, faces: usize) {
        assert_near(body.volume() / self.scale().powi(3), volume, 1e-3);
        assert_eq!(body.faces().len(), faces);
        assert_sound(body, self.scale());
        // Farther out, rounding blurs the facets of a small body.
        if body.points()[0].coords.norm() < 1e7 * self.scale() {
            let base = self.beside(&[rectangle([0.13, -20.0], [20.0; 2])], Isometry3::identity());
            let block = extrude(9, &base, -20.0 * self.scale(), 0.77 * self.scale()).unwrap();
            let pieces = [intersection(&[body, &block]), difference(body, &[&block])];
            assert_near(pieces.map(|piece| piece.unwrap().volume()).iter().sum(), body.volume(), 1e-5);
        }
    }

    #[track_caller]
    fn assert_measures(&self, body: &Body, volume: f64, area: f64) {
        assert_near(body.volume() / self.scale().powi(3), volume, 1e-3);
        assert_near(body.area() / self.scale().powi(2), area, 1e-3);
        assert_sound(body, self.scale());
    }
}

#[track_caller]
fn assert_near(found: f64, expected: f64, share: f64) {
    assert!((found - expected).abs() <= share * expected.abs(), "{found} is not {expected}");
}

/// The mesh is closed, and each triangle has an area and lies on its face's surface.
fn assert_sound(body: &Body, scale: f64) {
    let mut sides = HashSet::default();
    for (face, [a, b, c]) in body.triangles() {
        assert!([[a, b], [b, c], [c, a]].into_iter().all(|side| sides.insert(side)), "a side is there twice");
        let corners = [a, b, c].map(|point| body.points()[point]);
        let [first, second] = [corners[1] - corners[0], corners[2] - corners[0]];
        let across = first.cross(&second);
        assert!(across.norm() > 1e-9 * scale * first.norm().max(second.norm()), "{corners:?} is flat");
        let is_on = |off: f64| off.abs() <= 1e-7 * scale + 1e-14 * corners[0].coords.norm();
        match body.faces()[face].surface {
            Surface::Plane(plane) => {
                assert!(
                    corners.iter().all(|corner| is_on(plane.normal.dot(&corner.coords) - plane.offset))
                        && plane.normal.dot(&across) > 0.0
                );
            }
            Surface::Cylinder { through, axis, radius } => {
                assert!(corners.iter().all(|corner| is_on(axis.cross(&(corner - through)).norm() - radius)));
            }
            _ => {}
        }
    }
    assert!(sides.iter().all(|&[from, to]| sides.contains(&[to, from])), "the mesh is open");
}
