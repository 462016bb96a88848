//! Curved faces that lie on each other, and bevels that meet, in any pose.

use std::f64::consts::SQRT_2;

use super::*;
use crate::solid::{chamfer, spline, union};

fn poses() -> impl Iterator<Item = Pose> {
    Pose::many(&[], 12)
}

impl Pose {
    fn turned(&self, solid: usize, shapes: &[Vec<Curve>], angle: f64) -> Body {
        let profile = self.beside(shapes, Isometry3::identity());
        revolve(solid, &profile, profile.placement * Point3::origin(), profile.placement * Vector3::y(), angle).unwrap()
    }

    fn raised(&self, solid: usize, shapes: &[Vec<Curve>], placement: Isometry3<f64>, [from, to]: [f64; 2]) -> Body {
        extrude(solid, &self.beside(shapes, placement), from * self.scale(), to * self.scale()).unwrap()
    }

    #[track_caller]
    fn expect(&self, body: Result<Body, Error>, volume: f64, area: f64, faces: usize) {
        let body = body.unwrap();
        let got = [body.volume() / self.scale().powi(3), body.area() / self.scale().powi(2)];
        assert_eq!(body.faces().len(), faces);
        assert!((got[0] - volume).abs() <= 1e-3 * volume && (got[1] - area).abs() <= 1e-3 * area, "{got:?}");
    }

    /// What a turned cutter leaves of a drum of radius 6 from y = -6 to 0.
    fn hollowed(&self, cutter: &[Vec<Curve>]) -> Body {
        let drum = self.turned(0, &[rectangle([0.0, -6.0], [6.0, 0.0])], TAU);
        difference(&drum, &[&self.turned(1, cutter, TAU)]).unwrap()
    }

    /// A part fills the hollow that a longer cutter of its shape has left in that drum.
    #[track_caller]
    fn expect_fit(&self, cutter: &[Vec<Curve>], part: &[Vec<Curve>]) {
        let (hollow, part) = (self.hollowed(cutter), self.turned(2, part, TAU));
        self.expect(union(&[&hollow, &part]), 216.0 * PI, 144.0 * PI, 3);
        self.expect(intersection(&[&hollow, &part]), 0.0, 0.0, 0);
    }
}

#[test]
fn a_screw_head_fills_its_countersink() {
    for pose in poses() {
        pose.expect_fit(
            &[polygon(&[[0.0, -3.0], [5.0, 2.0], [0.0, 2.0]])],
            &[polygon(&[[0.0, -3.0], [3.0, 0.0], [0.0, 0.0]])],
        );
    }
}

#[test]
fn a_cap_of_a_ball_fills_its_socket() {
    let ball = [arc([0.0, 3.0], [0.0, -2.0], [0.0, 8.0]), segment([0.0, 8.0], [0.0, -2.0])];
    let cap = [arc([0.0, 3.0], [0.0, -2.0], [4.0, 0.0]), path(&[[4.0, 0.0], [0.0, 0.0], [0.0, -2.0]])];
    poses().for_each(|pose| pose.expect_fit(&ball, &cap));
}

#[test]
fn a_ball_fills_its_socket_however_it_is_turned() {
    let ball = [arc([0.0; 2], [0.0, -2.0], [0.0, 2.0]), segment([0.0, 2.0], [0.0, -2.0])];
    poses().take(4).for_each(|pose| {
        let profile = pose.beside(&ball, Isometry3::rotation(Vector3::new(0.4, 0.2, 0.9)));
        let turned = revolve(2, &profile, profile.placement * Point3::origin(), profile.placement * Vector3::y(), TAU);
        let (socket, turned) = (pose.hollowed(&ball), turned.unwrap());
        pose.expect(union(&[&socket, &turned]), (216.0 + 16.0 / 3.0) * PI, 148.0 * PI, 4);
        pose.expect(intersection(&[&socket, &turned]), 0.0, 0.0, 0);
    });
}

#[test]
fn a_quarter_of_a_ring_lies_in_a_whole_groove() {
    let ring = [circle([3.0, 0.0], 1.0)];
    poses().for_each(|pose| {
        let (groove, quarter) = (pose.hollowed(&ring), pose.turned(2, &ring, PI / 2.0));
        // By Pappus, the ring has a volume of 6 pi^2 and an area of 12 pi^2. Each end of the quarter shows as one face.
        let (volume, area) = (216.0 * PI - 1.5 * PI * PI, 134.0 * PI + 6.0 * PI * PI);
        pose.expect(union(&[&groove, &quarter]), volume, area, 8);
        pose.expect(intersection(&[&groove, &quarter]), 0.0, 0.0, 0);
    });
}

#[test]
fn a_part_of_a_ring_fills_its_groove() {
    let part = [arc([3.0, 0.6], [2.2, 0.0], [3.8, 0.0]), segment([3.8, 0.0], [2.2, 0.0])];
    poses().for_each(|pose| pose.expect_fit(&[circle([3.0, 0.6], 1.0)], &[part.concat()]));
}

#[test]
fn a_plug_fills_a_pocket_of_its_spline() {
    let control = [[3.0, 0.0], [1.0, 2.0], [-3.0, 3.0], [-1.0, -3.0], [3.0, 0.0]].map(Point2::from);
    let outline = [path(&Vec::from_iter(spline(&control, true).into_iter().map(<[f64; 2]>::from)))];
    for pose in poses() {
        let smooth = |solid, heights| {
            pose.raised(solid, &outline, Isometry3::identity(), heights).smoothed(solid, |_| Some(0)).unwrap()
        };
        let plate = pose.raised(0, &[rectangle([-4.0; 2], [4.0; 2])], Isometry3::identity(), [0.0, 2.0]);
        let pocketed = difference(&plate, &[&smooth(1, [1.0, 3.0])]).unwrap();
        pose.expect(union(&[&pocketed, &smooth(2, [1.0, 2.0])]), 128.0, 192.0, 6);
    }
}

#[test]
fn a_pin_that_was_bored_across_is_filled_by_a_whole_one() {
    for pose in poses() {
        let pin = |solid| pose.raised(solid, &[circle([0.0; 2], 1.0)], Isometry3::identity(), [0.0, 4.0]);
        let drill =
            pose.raised(2, &[circle([0.0, 2.0], 0.5)], Isometry3::rotation(Vector3::x() * PI / 2.0), [-2.0, 2.0]);
        pose.expect(union(&[&difference(&pin(0), &[&drill]).unwrap(), &pin(1)]), 4.0 * PI, 10.0 * PI, 3);
    }
}

#[test]
fn the_bevels_of_all_edges_of_a_cube_meet_in_points() {
    for pose in poses() {
        let cube = pose.raised(0, &[rectangle([0.0; 2], [10.0; 2])], Isometry3::identity(), [0.0, 10.0]);
        // Three wedges share 3/4 of the unit cube at a corner, where each bevel ends in a triangle.
        let (volume, area) = (1000.0 - 12.0 * 4.0 - 8.0 * 0.75, 6.0 * 64.0 + 12.0 * 8.5 * SQRT_2);
        pose.expect(chamfer(1, &cube, &Vec::from_iter(0..12), pose.scale()), volume, area, 18);
    }
}
