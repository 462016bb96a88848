use super::*;
use crate::solid::loft;

fn square(half: f64) -> Vec<Curve> {
    rectangle([-half; 2], [half; 2])
}

fn raised(height: f64) -> Isometry3<f64> {
    Isometry3::translation(0.0, 0.0, height)
}

/// The sections are 2 apart, and symmetric about the x axis, so that some can be drawn from behind.
#[track_caller]
fn check(sections: &[Vec<Curve>], volume: f64, faces: usize) {
    for (seed, pose) in Pose::many(&sections[..1], 8).enumerate() {
        let step = if seed % 2 == 0 { 2.0 } else { -2.0 };
        let side = Isometry3::rotation(Vector3::x() * PI * (seed / 2 % 2) as f64);
        let later =
            (1..sections.len()).map(|index| pose.beside(&sections[index..=index], raised(step * index as f64) * side));
        let profiles: Vec<_> = std::iter::once(pose.profile.clone()).chain(later).collect();
        pose.assert_solid(&loft(0, &profiles).unwrap(), volume, faces);
    }
}

fn prismatoid(lower: f64, middle: f64, upper: f64) -> f64 {
    (lower + 4.0 * middle + upper) / 3.0
}

#[test]
fn like_contours_give_frusta() {
    check(&[square(2.0), square(1.0)], prismatoid(16.0, 9.0, 4.0), 6);
    check(&[square(2.0), square(1.0), square(2.0)], 2.0 * prismatoid(16.0, 9.0, 4.0), 10);
    check(&[circle([0.0; 2], 2.0), circle([0.0; 2], 1.0)], PI * prismatoid(4.0, 2.25, 1.0), 3);
    check(&[circle([0.0; 2], 1.0), circle([3.0, 0.0], 1.0)], 2.0 * PI, 3);
}

#[test]
fn a_turned_square_gives_twisted_sides() {
    let corners = |turn: f64| polygon(&[0.0, 1.0, 2.0, 3.0].map(|corner| polar(2.0, turn + corner * PI / 2.0)));
    check(&[corners(0.5), corners(0.0)], prismatoid(8.0, 8.0 * 0.25_f64.cos().powi(2), 8.0), 6);
}

#[test]
fn unlike_convex_contours_give_their_hull() {
    let octagon = polygon(&[
        [2.0, 1.0],
        [1.0, 2.0],
        [-1.0, 2.0],
        [-2.0, 1.0],
        [-2.0, -1.0],
        [-1.0, -2.0],
        [1.0, -2.0],
        [2.0, -1.0],
    ]);
    check(&[square(2.0), octagon.clone()], prismatoid(16.0, 15.5, 14.0), 10);
    check(&[octagon, square(2.0)], prismatoid(16.0, 15.5, 14.0), 10);
    let volume = prismatoid(16.0, 8.0 + PI / 4.0, PI);
    check(&[square(2.0), circle([0.0; 2], 1.0)], volume, 10);
    check(&[circle([0.0; 2], 1.0), square(2.0)], volume, 10);
}

#[test]
fn a_notched_contour_keeps_its_notch() {
    let notch = [[-2.0, 2.0], [0.0, 0.0], [-2.0, -2.0]];
    let sharp = polygon(&[&notch[..], &[[2.0, -2.0], [2.0, 2.0]]].concat());
    let blunt = polygon(&[&notch[..], &[[1.0, -2.0], [2.0, -1.0], [2.0, 1.0], [1.0, 2.0]]].concat());
    check(&[sharp, blunt], prismatoid(12.0, 11.75, 11.0), 9);
}

#[test]
fn unfit_profiles_are_refused() {
    let at = |placement, curves| Profile { placement, curves };
    let base = || flat(&[square(2.0)]);
    assert_eq!(loft(0, &[base()]), Err(Error::TooFewProfiles));
    let holed = at(raised(1.0), [square(2.0), square(1.0)].concat());
    assert_eq!(loft(0, &[base(), holed]), Err(Error::SeveralContours.in_profile(1)));
    for placement in [raised(0.0), Isometry3::rotation(Vector3::x())] {
        assert_eq!(loft(0, &[base(), at(placement, square(1.0))]), Err(Error::ProfilesMeet { profiles: [0, 1] }));
    }
    let unordered = [0.0, 2.0, 1.0].map(|height| at(raised(height), square(1.0)));
    assert_eq!(loft(0, &unordered), Err(Error::TurnsBack { profile: 1 }));
}

#[test]
fn sides_that_pass_through_each_other_are_refused() {
    let hook = [[-9.0, -9.0], [9.0, -9.0], [9.0, 9.0], [-9.0, 9.0], [-9.0, 8.0], [8.0, 8.0], [8.0, -8.0], [-9.0, -8.0]];
    let upper = Profile { placement: raised(2.0), curves: polygon(&hook.map(|[x, y]| [-x, y])) };
    assert_eq!(loft(0, &[flat(&[polygon(&hook)]), upper]), Err(Error::Tangled { profiles: [0, 1] }));
}

#[test]
fn convex_contours_always_join_even_if_tilted() {
    for seed in 0..100 {
        let mut rng = Rng::with_seed(seed);
        let mut section = |height| {
            let (count, turn, radius) = (rng.u32(2..7), rng.f64() * TAU, 1.0 + rng.f64());
            let corner = |index| polar(radius, turn + TAU * f64::from(index) / f64::from(count));
            let corners: Vec<_> = (0..count).map(corner).collect();
            let curves = if count == 2 { circle([0.0; 2], radius) } else { polygon(&corners) };
            let tilt = Vector3::new(rng.f64() - 0.5, rng.f64() - 0.5, 0.0) * (seed % 2) as f64;
            Profile { placement: Isometry3::new(Vector3::new(rng.f64(), 0.0, height), tilt), curves }
        };
        let body = loft(0, &[0.0, 4.0, 8.0].map(&mut section)).unwrap();
        assert_sound(&body, 1.0);
        let block = extrude(1, &flat(&[rectangle([0.3, -9.0], [9.0; 2])]), -9.0, 5.0).unwrap();
        let pieces = [intersection(&[&body, &block]), difference(&body, &[&block])];
        assert_near(pieces.map(|piece| piece.unwrap().volume()).iter().sum(), body.volume(), 1e-5);
    }
}

#[test]
fn arcs_can_be_joined_to_segments() {
    // Each side of the square is ruled to a quarter of the circle through its corners.
    let corners = [[2.0, 0.0], [0.0, 2.0], [-2.0, 0.0], [0.0, -2.0]];
    let quarters = (0..4).flat_map(|index| arc([0.0; 2], corners[index], corners[(index + 1) % 4])).collect();
    check(&[polygon(&corners), quarters], prismatoid(8.0, 2.0 + PI + 16.0 / PI, 4.0 * PI), 6);
}
