//! The boundary of a region, curve by curve.

use super::stroke::Stroke;
use super::{Profile, Region, Track};

/// A stretch of the boundary that follows one curve, with the material on its left.
#[derive(Clone)]
pub struct Run {
    pub track: Track,
    /// The region's points along it, with both ends.
    pub points: Vec<usize>,
}

impl Region {
    /// Each closed round of the boundary. The region must be that of the profile.
    pub fn rims(&self, profile: &Profile) -> Vec<Vec<Run>> {
        let mut is_taken = vec![false; self.chords.len()];
        let mut rims = Vec::new();
        // Each point has the number of the chord that starts there.
        for start in &self.chords {
            let mut point = start.ends[0];
            let mut chords = Vec::new();
            while !std::mem::replace(&mut is_taken[point], true) {
                chords.push(self.chords[point]);
                point = self.chords[point].ends[1];
            }
            let Some(last) = chords.last().copied() else { continue };
            let corner = chords.iter().position(|chord| chord.curve != last.curve);
            chords.rotate_left(corner.unwrap_or(0));
            let runs = chords.chunk_by(|a, b| a.curve == b.curve).map(|chords| {
                let (curve, start) = (chords[0].curve, chords[0].ends[0]);
                let points: Vec<_> = std::iter::once(start).chain(chords.iter().map(|chord| chord.ends[1])).collect();
                let whole = Track { curve, stroke: Stroke::new(&profile.curves[curve], 0.0) };
                let from = whole.share_near(0.5, self.points[start]);
                let to = points.iter().fold(from, |share, &point| whole.share_near(share, self.points[point]));
                Run { track: whole.part(from, to), points }
            });
            rims.push(runs.collect());
        }
        rims
    }
}
