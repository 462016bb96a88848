//! Telling curves that touch from curves that cross.

use nalgebra::Point2;
use smallvec::SmallVec;

use super::Outline;
use super::meeting::Meeting;
use super::outline::{Stop, Strand};
use crate::solid::Error;

/// Gives curves a common stop wherever they touch, and fails if two cross or overlap.
///
/// A contour may still pass through another at such a stop. That shows when the region is filled.
pub(super) fn mark_contacts(outline: &mut Outline) -> Result<(), Error> {
    let discs: Vec<_> = outline.strands.iter().map(|strand| strand.stroke.bounds()).collect();
    for (second, (center, radius)) in discs.iter().enumerate() {
        for (first, (other_center, other_radius)) in discs[..second].iter().enumerate() {
            if (center - other_center).norm_squared() <= (radius + other_radius + outline.tolerance).powi(2) {
                mark_pair(outline, [first, second])?;
            }
        }
    }
    Ok(())
}

fn mark_pair(outline: &mut Outline, pair: [usize; 2]) -> Result<(), Error> {
    let tolerance = outline.tolerance;
    let [one, other] = pair.map(|index| &outline.strands[index]);
    let crossing = |at| Error::Crossing { curves: [one.curve, other.curve], at };
    let Meeting::At { mut places, tangent } = Meeting::of(&one.stroke, &other.stroke, tolerance) else {
        let overlap = overlap(outline, one, other).or_else(|| overlap(outline, other, one));
        return overlap.map(crossing).map_or(Ok(()), Err);
    };

    let mut contacts: SmallVec<[usize; 4]> = ends_on(outline, one, other).chain(ends_on(outline, other, one)).collect();
    contacts.sort_unstable();
    contacts.dedup();
    // At a flat angle the computed place can be far from the end that it stands for, so no tolerance would do here.
    for &contact in &contacts {
        let distance = |index: &usize| (places[*index] - outline.points[contact]).norm_squared();
        if let Some(nearest) = (0..places.len()).min_by(|a, b| distance(a).total_cmp(&distance(b))) {
            places.remove(nearest);
        }
    }
    let on_both = |place: &Point2<f64>| [one, other].iter().all(|strand| strand.stroke.passes(*place, 2.0 * tolerance));
    match places.into_iter().find(on_both) {
        Some(place) if tangent => contacts.push(outline.point_at(place)),
        Some(place) => return Err(crossing(place)),
        None => {}
    }

    for (point, index) in contacts.into_iter().flat_map(|point| pair.map(|index| (point, index))) {
        let strand = &mut outline.strands[index];
        if !strand.stops_at(point) {
            let share = strand.stroke.share_of(outline.points[point]);
            strand.stops.insert(strand.slot_of(share), Stop { share, point });
        }
    }
    Ok(())
}

/// The ends of `one` that lie on `other`.
fn ends_on(outline: &Outline, one: &Strand, other: &Strand) -> impl Iterator<Item = usize> {
    let lies_on = |&end: &usize| other.stops_at(end) || other.stroke.passes(outline.points[end], outline.tolerance);
    one.ends().into_iter().filter(lies_on)
}

/// A place where `one` runs along `other`, which is on the same line or circle.
fn overlap(outline: &Outline, one: &Strand, other: &Strand) -> Option<Point2<f64>> {
    let own_ends = one.ends().into_iter().filter(|end| !other.ends().contains(end)).map(|end| outline.points[end]);
    own_ends.chain([one.stroke.at(0.5)]).find(|&place| other.stroke.passes(place, 3.0 * outline.tolerance))
}
