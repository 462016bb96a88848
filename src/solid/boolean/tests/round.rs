//! Cylinders, whose facets seldom line up by themselves.

use std::f64::consts::TAU;

use super::*;
use crate::solid::{Mesh, Part, Source};

/// How far the facets make a cylinder's measures fall short.
const FACETING: f64 = 3e-3;

impl Stage {
    /// A cylinder along the given axis, with a number of facets and a first ruling of its own.
    fn pin(&mut self, axis: usize, centre: [f64; 2], radius: f64, heights: [f64; 2]) -> Body {
        let (count, phase) = (self.random.usize(64..100), TAU * self.random.f64());
        let solid = self.next_solid();
        let place = |x: f64, y: f64, z: f64| {
            self.placement
                * Point3::from([0, 1, 2].map(|part| [z, centre[0] + x, centre[1] + y][(part + 3 - axis) % 3]))
        };
        let [bottom, top, side] = [Part::Bottom, Part::Top, Part::Side(0)].map(|part| Source { solid, part });
        let mut mesh = Mesh::default();
        for ruling in 0..count {
            let (sin, cos) = (phase + TAU * ruling as f64 / count as f64).sin_cos();
            mesh.points.extend(heights.map(|height| place(radius * cos, radius * sin, height)));
            let [this, next] = [2 * ruling, 2 * ((ruling + 1) % count)];
            mesh.triangles.extend([([this, next, next + 1], side), ([this, next + 1, this + 1], side)]);
            if this != 0 && next != 0 {
                mesh.triangles.extend([([0, next, this], bottom), ([1, this + 1, next + 1], top)]);
            }
        }
        let axis = (self.placement * Vector3::ith(axis, 1.0)).normalize();
        let [through, end] = heights.map(|height| place(0.0, 0.0, height));
        let cap = |normal: Vector3<f64>, at: Point3<f64>| Surface::Plane(HalfSpace::through(at, normal));
        let cylinder = Surface::Cylinder { through, axis, radius: radius * self.placement.scaling() };
        mesh.surfaces = [(bottom, cap(-axis, through)), (top, cap(axis, end)), (side, cylinder)].into();
        Body::from_mesh(mesh).unwrap()
    }
}

#[test]
fn a_hole_with_flush_ends_has_two_round_edges_and_smooth_normals() {
    on_stages(10, |stage| {
        let (plate, drill) = (stage.block([-4, -4, 0], [4, 4, 2]), stage.pin(2, [0.0; 2], 2.0, [0.0, 2.0]));
        let drilled = difference(&plate, &[&drill]).unwrap();
        stage.check_roughly(&drilled, 128.0 - 8.0 * PI, 192.0, 7, FACETING);
        assert_eq!((drilled.points().len(), drilled.corners().len()), (8 + drill.points().len(), 8));
        assert_eq!(drilled.edges().iter().filter(|edge| edge.path.first() == edge.path.last()).count(), 2);
        for ((_, triangle), normals) in drilled.triangles().zip(drilled.normals()).filter(|((face, _), _)| *face == 6) {
            for (point, normal) in triangle.into_iter().zip(normals) {
                let at = stage.placement.inverse() * drilled.points()[point];
                let inward = (stage.placement * Vector3::new(-at.x, -at.y, 0.0)).normalize();
                assert!((normal - inward).norm() < 1e-7);
            }
        }
    });
}

#[test]
fn a_pin_fills_its_hole() {
    on_stages(10, |stage| {
        let (plate, drill) = (stage.block([-4, -4, 0], [4, 4, 2]), stage.pin(2, [0.0; 2], 2.0, [-1.0, 3.0]));
        let drilled = difference(&plate, &[&drill]).unwrap();
        let (plug, peg) = (stage.pin(2, [0.0; 2], 2.0, [0.0, 2.0]), stage.pin(2, [0.0; 2], 2.0, [1.0, 5.0]));
        stage.check(&union(&[&drilled, &plug]).unwrap(), 128.0, 192.0, 6);
        stage.check_roughly(&union(&[&drilled, &peg]).unwrap(), 128.0 + 8.0 * PI, 192.0 + 16.0 * PI, 10, FACETING);
        stage.check(&intersection(&[&drilled, &peg]).unwrap(), 0.0, 0.0, 0);
        stage.check_roughly(&difference(&drilled, &[&peg]).unwrap(), 128.0 - 8.0 * PI, 192.0, 7, FACETING);
    });
}

#[test]
fn pins_end_to_end_make_one() {
    on_stages(10, |stage| {
        let pins = [[0.0, 2.0], [2.0, 3.0], [2.5, 5.0]].map(|heights| stage.pin(2, [0.0; 2], 1.0, heights));
        stage.check_roughly(&union(&all(&pins)).unwrap(), 5.0 * PI, 12.0 * PI, 3, FACETING);
    });
}

#[test]
fn a_pin_that_has_been_cut_is_still_flush() {
    on_stages(10, |stage| {
        let [pin, other] = [(); 2].map(|()| stage.pin(2, [0.0; 2], 1.0, [0.0, 4.0]));
        let half = difference(&pin, &[&stage.block([0, -2, 0], [2, 2, 4])]).unwrap();
        stage.check_roughly(&difference(&other, &[&half]).unwrap(), 2.0 * PI, 5.0 * PI + 8.0, 4, FACETING);
        let slope = stage.polyhedron(walls([-2; 3], [5; 3]).into_iter().chain([([1.0, 0.0, 1.0], 2.0)]));
        let mitred = intersection(&[&pin, &slope]).unwrap();
        let area = (5.0 + 2.0_f64.sqrt()) * PI;
        stage.check_roughly(&difference(&other, &[&mitred]).unwrap(), 2.0 * PI, area, 3, FACETING);
        let bored = difference(&pin, &[&stage.pin(0, [0.0, 2.0], 0.5, [-2.0, 2.0])]).unwrap();
        stage.check_roughly(&union(&[&bored, &other]).unwrap(), 4.0 * PI, 10.0 * PI, 3, FACETING);
    });
}

#[test]
fn pins_that_cross_or_touch_obey_the_laws() {
    on_stages(20, |stage| {
        let mut pin = || {
            let [axis, x, y, radius] = [0..3, 0..2, 0..2, 1..3].map(|range| stage.random.u8(range));
            stage.pin(axis.into(), [x, y].map(f64::from), radius.into(), [-2.0, 2.0])
        };
        let (pins, cutter) = ([pin(), pin()], pin());
        stage.check_laws(&union(&all(&pins)).unwrap(), &cutter, FACETING);
    });
}
