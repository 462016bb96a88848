//! Joining profiles by straight lines.

mod fan;
mod ring;
mod ruled;

use self::ring::Ring;
use super::skin::Skin;
use crate::solid::{Body, Error, Part, Profile};

/// The solid that is ruled from each profile to the next. Its sides count in the curves of the first.
///
/// Contours with equally many curves are joined curve to curve. Otherwise each curve is joined to a corner.
///
/// # Errors
///
/// [`Error::TooFewProfiles`]; [`Error::InProfile`] if one is not a single sound contour; and [`Error::ProfilesMeet`] or
/// [`Error::TurnsBack`] unless each lies wholly beyond the one before.
pub fn loft(solid: usize, profiles: &[Profile]) -> Result<Body, Error> {
    if profiles.len() < 2 {
        return Err(Error::TooFewProfiles);
    }
    let mut skin = Skin::new(solid, false);
    let ring = |(index, profile)| Ring::new(profile, &mut skin).map_err(|cause| cause.in_profile(index));
    let mut rings: Vec<_> = profiles.iter().enumerate().map(ring).collect::<Result<_, _>>()?;
    orient(&mut rings)?;

    let mut sides: Vec<_> = rings[0].runs.iter().map(|run| Part::Side(run.track.curve)).collect();
    for index in 1..rings.len() {
        let (before, after) = rings.split_at_mut(index);
        let (lower, upper) = (&before[index - 1], &mut after[0]);
        if lower.runs.len() == upper.runs.len() {
            upper.untwist(lower);
            ruled::join([lower, upper], &sides, &mut skin);
        } else {
            sides = fan::join([lower, upper], &sides, &mut skin);
        }
    }
    rings[0].cap(Part::Bottom, &mut skin);
    rings[rings.len() - 1].cap(Part::Top, &mut skin);
    skin.finish()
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
