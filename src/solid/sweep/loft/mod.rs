//! Joining profiles by straight lines.

mod fan;
mod ring;
mod ruled;

use nalgebra::{Isometry3, Point3, UnitQuaternion, Vector3};

use self::ring::Ring;
use super::skin::Skin;
use crate::solid::{Body, Curve, Error, Part, Profile};

/// A straight line in a side, from one ring to the next.
type Ruling = [Point3<f64>; 2];

/// The side that starts from a curve of one of two neighbouring profiles.
pub struct Wall {
    /// Whether that is the later of the two.
    pub looks_back: bool,
    pub curve: usize,
    /// A point that it reaches in the other profile.
    pub apex: Point3<f64>,
    pub part: Part,
}

/// The solid that is ruled from each profile to the next. Its sides count in the curves of the first.
///
/// Contours with equally many curves are joined curve to curve. Otherwise each curve is joined to a corner.
///
/// # Errors
///
/// [`Error::TooFewProfiles`]; [`Error::InProfile`] if one is not a single sound contour; [`Error::ProfilesMeet`] or
/// [`Error::TurnsBack`] unless each lies wholly beyond the one before; and [`Error::Tangled`].
pub fn loft(solid: usize, profiles: &[Profile]) -> Result<Body, Error> {
    let mut skin = Skin::new(solid, false);
    cover(profiles, &mut skin)?;
    skin.finish()
}

/// Those between each profile and the next; none if there is no loft.
pub fn loft_walls(profiles: &[Profile]) -> Vec<Vec<Wall>> {
    cover(profiles, &mut Skin::new(0, false)).unwrap_or_default()
}

fn cover(profiles: &[Profile], skin: &mut Skin) -> Result<Vec<Vec<Wall>>, Error> {
    if profiles.len() < 2 {
        return Err(Error::TooFewProfiles);
    }
    let ring = |(index, profile)| Ring::new(profile, skin).map_err(|cause| cause.in_profile(index));
    let mut rings: Vec<_> = profiles.iter().enumerate().map(ring).collect::<Result<_, _>>()?;
    orient(&mut rings)?;

    let mut sides: Vec<_> = rings[0].runs.iter().map(|run| Part::Side(run.track.curve)).collect();
    let mut storeys = Vec::new();
    for index in 1..rings.len() {
        let (before, after) = rings.split_at_mut(index);
        let (lower, upper) = (&before[index - 1], &mut after[0]);
        let (rulings, walls) = if lower.runs.len() == upper.runs.len() {
            upper.untwist(lower);
            ruled::join([lower, upper], &sides, skin)
        } else {
            fan::join([lower, upper], &mut sides, skin)
        };
        if are_tangled(&rulings, [lower, upper]) {
            return Err(Error::Tangled { profiles: [index - 1, index] });
        }
        storeys.push(walls);
    }
    rings[0].cap(Part::Bottom, skin);
    rings[rings.len() - 1].cap(Part::Top, skin);
    Ok(storeys)
}

/// Whether one of a few sections between two rings crosses itself.
fn are_tangled(rulings: &[Ruling], [lower, upper]: [&Ring; 2]) -> bool {
    const SECTIONS: u32 = 8;

    (1..SECTIONS).map(|section| f64::from(section) / f64::from(SECTIONS)).any(|height| {
        let normal = lower.onward.lerp(&upper.onward, height);
        let view = UnitQuaternion::face_towards(&normal, &Vector3::ith(normal.iamin(), 1.0)).inverse();
        let seen = |[from, to]: &Ruling| (view * Point3::from(from - rulings[0][0] + (to - from) * height)).xy();
        let corners: Vec<_> = rulings.iter().chain(&rulings[..1]).map(seen).collect();
        let curves = corners.windows(2).map(|ends| Curve::Segment { from: ends[0], to: ends[1] }).collect();
        (Profile { placement: Isometry3::identity(), curves }).check_crossings().is_err()
    })
}

/// Makes each ring face away from the one before, and toward the next.
fn orient(rings: &mut [Ring]) -> Result<(), Error> {
    for next in 1..rings.len() {
        let last = next - 1;
        let sides = rings[last].has_ahead(&rings[next]).zip(rings[next].has_ahead(&rings[last]));
        let (next_is_ahead, last_is_ahead) = sides.ok_or(Error::ProfilesMeet { profiles: [last, next] })?;
        if !next_is_ahead {
            if last > 0 {
                return Err(Error::TurnsBack { profile: last });
            }
            rings[last].turn_over();
        }
        if last_is_ahead {
            rings[next].turn_over();
        }
    }
    Ok(())
}
