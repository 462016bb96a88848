//! Sweeps as the operands of Booleans.

use super::*;
use crate::solid::{difference, union};

#[test]
fn a_turned_pin_fills_a_drilled_hole() {
    for pose in Pose::many(&[], 6) {
        let placement = Isometry3::from_parts([1.0, 2.0, 3.0].into(), pose.profile.placement.rotation);
        let curves = [rectangle([-3.0; 2], [3.0; 2]), circle([0.0; 2], 2.0)].concat();
        let plate = extrude(0, &Profile { placement, curves }, 0.0, 1.0).unwrap();
        let upright = placement * Isometry3::rotation(Vector3::x() * PI / 2.0);
        let section = Profile { placement: upright, curves: rectangle([0.0; 2], [2.0, 1.0]) };
        let pin = revolve(1, &section, upright * Point3::origin(), upright * Vector3::y(), TAU).unwrap();
        let whole = union(&[&plate, &pin]).unwrap();
        assert_near(whole.volume(), 36.0, 1e-9);
        assert_eq!(whole.faces().len(), 6);
    }
}

#[test]
fn a_body_that_touches_itself_can_be_cut() {
    let stock = extrude(0, &flat(&[rectangle([0.0; 2], [4.0; 2]), circle([2.0, 1.0], 1.0)]), 0.0, 2.0).unwrap();
    let cutter = extrude(1, &flat(&[rectangle([-1.0; 2], [5.0; 2])]), 1.0, 3.0).unwrap();
    assert_near(difference(&stock, &[&cutter]).unwrap().volume(), 16.0 - PI, 1e-3);
}
