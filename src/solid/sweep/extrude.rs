//! Moving a profile along its normal.

use nalgebra::Vector2;

use super::ACCURACY;
use super::skin::{Skin, plane};
use crate::solid::contour::{Chord, Outline, Region};
use crate::solid::{Body, Curve, Error, Profile, Surface};

/// The solid between two heights above the profile, in either order. Its bottom is at `from` and its top at `to`.
///
/// # Errors
///
/// If the curves do not join into contours, or those cross; [`Error::NoThickness`] if the heights are the same; and
/// [`Error::Broken`] if a number is vast or not finite.
pub fn extrude(solid: usize, profile: &Profile, from: f64, to: f64) -> Result<Body, Error> {
    let outline = Outline::new(profile, from.abs() + to.abs())?;
    let region = Region::new(&outline, ACCURACY, |_| 1.0)?;
    if (to - from).abs() <= outline.tolerance {
        return Err(Error::NoThickness);
    }

    let mut skin = Skin::new(solid, to < from);
    let trail = |&point| skin.trail([from, to].map(|height| profile.point_in_space(point, height)));
    let trails: Vec<_> = region.points.iter().map(trail).collect();
    for chord in &region.chords {
        skin.side(chord, side_surface(profile, chord), chord.ends.map(|end| trails[end]), 0..1);
    }
    let onward = profile.normal() * (to - from).signum();
    let cap = |height, normal| plane(profile.point_in_space(outline.anchor(), height), normal);
    skin.caps(&region, [cap(from, -onward), cap(to, onward)], &trails, 1);
    skin.finish()
}

fn side_surface(profile: &Profile, chord: &Chord) -> Surface {
    let cylinder = |center, radius| Surface::Cylinder {
        through: profile.point_in_space(center, 0.0),
        axis: profile.normal(),
        radius,
    };
    match profile.curves[chord.curve] {
        Curve::Segment { from, to } => {
            let along = if chord.forward { to - from } else { from - to }.normalize();
            plane(profile.point_in_space(from, 0.0), profile.vector_in_space(Vector2::new(along.y, -along.x)))
        }
        Curve::Arc { center, from, .. } => cylinder(center, (from - center).norm()),
        Curve::Circle { center, radius } => cylinder(center, radius.abs()),
    }
}
