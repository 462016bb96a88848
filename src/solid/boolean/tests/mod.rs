mod flush;
mod grid;
mod round;

use std::f64::consts::PI;

use fastrand::Rng;
use foldhash::HashSet;
use nalgebra::{Point3, Similarity3, Vector3};

use super::*;
use crate::solid::{HalfSpace, Surface, polyhedron};

/// Makes solids from a test's coordinates, scaled, turned and moved, and as inexact as a solver leaves them.
struct Stage {
    placement: Similarity3<f64>,
    noise: f64,
    random: Rng,
    solids: usize,
}

/// Runs the test on a stage that changes nothing, and then on random ones.
fn on_stages(count: u64, test: impl Fn(&mut Stage)) {
    const SIZES_AND_DISTANCES: [(f64, f64); 6] =
        [(1.0, 0.0), (1.0, 50.0), (1e-4, 0.0), (1e6, 1e6), (1.0, 1e6), (1.0, 1.0)];
    for seed in 0..count {
        // The output of a failed test ends in the seed.
        println!("seed {seed}");
        let mut random = Rng::with_seed(seed);
        let (scale, distance) = SIZES_AND_DISTANCES[seed as usize % SIZES_AND_DISTANCES.len()];
        let mut direction = || Vector3::from_fn(|_, _| random.f64() - 0.5).normalize();
        let (shift, axis) = (distance * direction(), direction());
        let angle = if seed % 7 == 0 { 0.0 } else { PI * random.f64() };
        let noise = if seed % 5 < 3 { 0.0 } else { 1e-9 };
        test(&mut Stage { placement: Similarity3::new(shift, angle * axis, scale), noise, random, solids: 0 });
    }
}

impl Stage {
    fn next_solid(&mut self) -> usize {
        self.solids += 1;
        self.solids - 1
    }

    /// The points with `normal · p <= offset` for each pair.
    fn polyhedron(&mut self, planes: impl IntoIterator<Item = ([f64; 3], f64)>) -> Body {
        let place = |(normal, offset): ([f64; 3], f64)| {
            let normal = Vector3::from(normal);
            let mut noise = || self.noise * (self.random.f64() - 0.5);
            let on_it = self.placement * Point3::from(normal * (offset + noise()) / normal.norm_squared());
            let normal = (self.placement * (normal + Vector3::from_fn(|_, _| 0.1 * noise()))).normalize();
            HalfSpace::through(on_it, normal)
        };
        let planes: Vec<_> = planes.into_iter().map(place).collect();
        polyhedron(self.next_solid(), &planes).unwrap()
    }

    fn block(&mut self, low: [i32; 3], high: [i32; 3]) -> Body {
        self.polyhedron(walls(low, high))
    }

    /// Checks that the body is sound, and has these measures to within `slack` of them.
    #[track_caller]
    fn check_roughly(&self, body: &Body, volume: f64, area: f64, faces: usize, slack: f64) {
        self.check_sound(body);
        let scale = self.placement.scaling();
        assert_eq!(body.faces().len(), faces, "faces");
        for (got, wanted) in [(body.volume() / scale.powi(3), volume), (body.area() / scale.powi(2), area)] {
            assert!((got - wanted).abs() <= slack * wanted, "{got} instead of {wanted}");
        }
    }

    #[track_caller]
    fn check(&self, body: &Body, volume: f64, area: f64, faces: usize) {
        self.check_roughly(body, volume, area, faces, 1e-7);
    }

    /// Checks that the body is closed as a reader of STL sees it, and that its flat faces are flat.
    #[track_caller]
    fn check_sound(&self, body: &Body) {
        let shift = self.placement.isometry.translation.vector;
        // No mesh survives single precision a million from the origin.
        let origin = if shift.norm() > 1e3 * self.placement.scaling() { shift } else { Vector3::zeros() };
        let rounded = |point: usize| (body.points()[point] - origin).map(|part| (part as f32 + 0.0).to_bits());
        let mut seen = HashSet::default();
        let slack = (1e-12 + 10.0 * self.noise) * self.placement.scaling() + 1e-14 * shift.norm();
        for (face, triangle) in body.triangles() {
            assert!(
                crate::solid::triangle::sides(triangle.map(rounded)).into_iter().all(|side| seen.insert(side)),
                "a side twice"
            );
            if let Surface::Plane(plane) = body.faces()[face].surface {
                assert!(
                    triangle.iter().all(|&point| plane.height(&body.points()[point]).abs() <= slack),
                    "off its plane"
                );
                assert!(
                    crate::solid::triangle::area_vector(body.points(), triangle).dot(&plane.normal) > 0.0,
                    "folded"
                );
            }
        }
        assert!(seen.iter().all(|&[from, to]| from != to && seen.contains(&[to, from])), "open");
    }

    /// Checks that what the cutter takes and what it leaves add up to the stock, and with it to their union.
    #[track_caller]
    fn check_laws(&self, stock: &Body, cutter: &Body, slack: f64) {
        let results = [intersection(&[stock, cutter]), difference(stock, &[cutter]), union(&[stock, cutter])];
        let [taken, left, both] = results.map(|result| {
            let body = result.unwrap();
            self.check_sound(&body);
            body.volume()
        });
        assert!((taken + left - stock.volume()).abs() <= slack * both, "{taken} + {left} is not {}", stock.volume());
        assert!((left + cutter.volume() - both).abs() <= slack * both, "{left} + {} is not {both}", cutter.volume());
    }
}

/// The planes of a block: low and high along x, then y, then z.
fn walls(low: [i32; 3], high: [i32; 3]) -> Vec<([f64; 3], f64)> {
    let wall = |axis, sign: f64, at: i32| (Vector3::ith(axis, sign).into(), sign * f64::from(at));
    (0..3).flat_map(|axis| [wall(axis, -1.0, low[axis]), wall(axis, 1.0, high[axis])]).collect()
}

fn all(bodies: &[Body]) -> Vec<&Body> {
    bodies.iter().collect()
}
