use super::*;
use crate::solid::taper;

#[track_caller]
fn check(shapes: &[Vec<Curve>], [from, to]: [f64; 2], slope: f64, volume: f64, faces: usize) {
    for pose in Pose::many(shapes, 8) {
        let body = taper(0, &pose.profile, from * pose.scale(), to * pose.scale(), slope.atan()).unwrap();
        pose.assert_solid(&body, volume, faces);
    }
}

fn frustum(height: f64, lower: f64, upper: f64) -> f64 {
    height * (lower + (lower * upper).sqrt() + upper) / 3.0
}

#[test]
fn a_square_gives_frusta() {
    let square = [rectangle([-2.0; 2], [2.0; 2])];
    check(&square, [0.0, 2.0], 0.5, frustum(2.0, 16.0, 4.0), 6);
    check(&square, [0.0, -2.0], -0.5, frustum(2.0, 16.0, 36.0), 6);
    check(&square, [2.0, 1.0], 0.5, frustum(1.0, 9.0, 4.0), 6);
    check(&square, [-1.0, 2.0], 0.5, frustum(1.0, 16.0, 9.0) + frustum(2.0, 16.0, 4.0), 10);
}

#[test]
fn holes_grow() {
    let volume = frustum(2.0, 64.0, 49.0) - PI * frustum(2.0, 1.0, 2.25);
    check(&[rectangle([-4.0; 2], [4.0; 2]), circle([0.0; 2], 1.0)], [0.0, 2.0], 0.25, volume, 7);
}

#[test]
fn arcs_stay_joined_to_segments() {
    let sides = [segment([0.0, -2.0], [3.0, -2.0]), segment([0.0, 2.0], [3.0, 2.0])].concat();
    let slot = [sides, arc([3.0, 0.0], [3.0, -2.0], [3.0, 2.0]), arc([0.0; 2], [0.0, 2.0], [0.0, -2.0])];
    check(&slot, [0.0, 2.0], 0.5, 18.0 + PI * frustum(2.0, 4.0, 1.0), 6);

    let section = |inset: f64| {
        let radius = 2.0 - inset;
        radius * radius * (inset / radius).acos() - inset * (radius * radius - inset * inset).sqrt()
    };
    let volume = (0..1000).map(|step| section((f64::from(step) + 0.5) * 0.8e-3) * 2e-3).sum();
    let half_disc = [arc([0.0; 2], [2.0, 0.0], [-2.0, 0.0]), segment([-2.0, 0.0], [2.0, 0.0])];
    check(&half_disc, [0.0, 2.0], 0.4, volume, 4);
}

#[test]
fn too_much_draft_is_refused() {
    let tapered = |shapes: &[Vec<Curve>], draft| taper(0, &flat(shapes), 0.0, 1.0, draft);
    let tube = [circle([0.0; 2], 3.0), circle([0.0; 2], 2.0)];
    assert_eq!(tapered(&[circle([0.0; 2], 0.5)], PI / 4.0), Err(Error::TooMuchDraft { curve: 0 }));
    assert!(matches!(tapered(&[rectangle([0.0; 2], [9.0, 1.0])], PI / 4.0), Err(Error::TooMuchDraft { curve: 1 | 3 })));
    for draft in [PI / 4.0, 0.5_f64.atan(), 2.0] {
        assert!(matches!(tapered(&tube, draft), Err(Error::TooMuchDraft { .. })));
    }
    assert_eq!(tapered(&tube, f64::NAN), Err(Error::Broken));
}
