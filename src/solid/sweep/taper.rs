//! Extruding with walls that lean.

use std::f64::consts::FRAC_PI_2;

use nalgebra::Vector2;

use super::skin::{Row, Skin, plane};
use super::{ACCURACY, extrude};
use crate::solid::contour::{Grid, Outline, Region, Run, Track};
use crate::solid::{Body, Error, Meridian, Part, Profile, Surface};

/// How often the way between two heights is halved at most, to follow an edge that is curved.
const MOST_HALVINGS: usize = 8;

/// An extrusion whose walls lean inward by `draft`, in radians, as they leave the sketch on either side.
///
/// # Errors
///
/// As for [`extrude`], and [`Error::TooMuchDraft`] if a curve vanishes or runs into another on the way.
pub fn taper(solid: usize, profile: &Profile, from: f64, to: f64, draft: f64) -> Result<Body, Error> {
    let reach = from.abs() + to.abs();
    let outline = Outline::new(profile, reach + draft.abs())?;
    let (slope, tolerance) = (draft.tan(), outline.tolerance);
    if draft.abs() >= FRAC_PI_2 {
        return Err(Error::TooMuchDraft { curve: outline.first_curve() });
    }
    if reach * slope.abs() <= tolerance || (to - from).abs() <= tolerance {
        return extrude(solid, profile, from, to);
    }
    let region = region_of(&outline)?;
    let rims = region.rims(profile).iter().map(|rim| rim.iter().map(|run| run.track).collect()).collect();
    let walls = Walls { profile, rims, slope, tolerance };

    let spans_sketch = from.min(to) < -tolerance && from.max(to) > tolerance;
    let mut heights = vec![from];
    for stop in spans_sketch.then_some(0.0).into_iter().chain([to]) {
        walls.climb(&mut heights, stop, MOST_HALVINGS)?;
    }
    let mut skin = Skin::new(solid, to < from);
    let levels: Vec<_> = heights.iter().map(|&height| walls.level(height, &mut skin)).collect::<Result<_, _>>()?;
    for (index, track) in walls.rims.iter().flatten().enumerate() {
        for pair in levels.windows(2) {
            let surface = walls.surface(track, (pair[0].height + pair[1].height).signum());
            skin.band(Part::Side(track.curve), surface, [&pair[0].rows[index], &pair[1].rows[index]], false);
        }
    }
    let onward = profile.normal() * (to - from).signum();
    for (part, level, normal) in [(Part::Bottom, &levels[0], -onward), (Part::Top, &levels[levels.len() - 1], onward)] {
        let surface = plane(profile.point_in_space(outline.anchor(), level.height), normal);
        skin.cap(part, surface, &level.region, level.first_point, part == Part::Bottom);
    }
    skin.finish()
}

/// The steps along curved edges use up part of the accuracy.
fn region_of(outline: &Outline) -> Result<Region, Error> {
    Region::new(outline, ACCURACY - Grid::LOSS, |_| 1.0)
}

struct Walls<'a> {
    profile: &'a Profile,
    rims: Vec<Vec<Track>>,
    slope: f64,
    tolerance: f64,
}

/// The section at one height.
struct Level {
    height: f64,
    region: Region,
    /// Where the region's points start in the mesh.
    first_point: usize,
    /// One for each wall.
    rows: Vec<Row>,
}

impl Walls<'_> {
    /// Where each wall is at a height.
    fn tracks(&self, height: f64) -> Result<Vec<Track>, Error> {
        let inset = height.abs() * self.slope;
        let rail = |track: &Track| match track.circle() {
            Some((_, radius)) if radius - inset * track.turn().signum() <= self.tolerance => Err(track.curve),
            _ => Ok(track.rail(Vector2::y() * inset)),
        };
        let moved = |rim: &Vec<Track>| {
            Track::mitre(&rim.iter().map(rail).collect::<Result<Vec<_>, _>>()?, true, self.tolerance)
        };
        let rims: Result<Vec<_>, _> = self.rims.iter().map(moved).collect();
        Ok(rims.map_err(|curve| Error::TooMuchDraft { curve })?.concat())
    }

    /// Adds heights up to `stop`, so close that no corner slides past more than one facet of a cone between them.
    fn climb(&self, heights: &mut Vec<f64>, stop: f64, halvings: usize) -> Result<(), Error> {
        let start = heights[heights.len() - 1];
        let slides = |(before, after): (&Track, Track)| {
            [0.0, 1.0].into_iter().any(|end| (before.tangent(end) - after.tangent(end)).norm() > Grid::STEP)
        };
        if halvings > 0 && self.tracks(start)?.iter().zip(self.tracks(stop)?).any(slides) {
            self.climb(heights, start.midpoint(stop), halvings - 1)?;
            return self.climb(heights, stop, halvings - 1);
        }
        heights.push(stop);
        Ok(())
    }

    fn level(&self, height: f64, skin: &mut Skin) -> Result<Level, Error> {
        let tracks = self.tracks(height)?;
        let too_much = |wall: usize| Error::TooMuchDraft { curve: tracks[wall].curve };
        let curves = tracks.iter().map(|track| track.to_curve(self.tolerance)).collect();
        let section = Profile { placement: self.profile.placement, curves };
        let region =
            Outline::new(&section, 0.0).and_then(|outline| region_of(&outline)).map_err(|error| match error {
                Error::Crossing { curves: [wall, _], .. }
                | Error::Branching { curve: wall, .. }
                | Error::Open { curve: wall, .. } => too_much(wall),
                _ => too_much(0),
            })?;
        let first_point = skin.points(region.points.iter().map(|&point| section.point_in_space(point, height)));
        let mut runs = region.rims(&section).concat();
        runs.sort_by_key(|run| run.track.curve);
        let row = |(wall, base): (usize, &Track)| {
            // A wall that touches another is in pieces, and one that has passed another faces the wrong way.
            let is_whole = |run: &&Run| {
                run.track.curve == wall
                    && runs.get(wall + 1).is_none_or(|next| next.track.curve != wall)
                    && run.track.turn() * base.turn() >= 0.0
                    && (base.circle().is_some() || run.track.tangent(0.0).dot(&base.tangent(0.0)) > 0.0)
            };
            let run = runs.get(wall).filter(is_whole).ok_or_else(|| too_much(wall))?;
            let shares = base.shares(run.points.iter().map(|&point| region.points[point]));
            Ok(run.points.iter().map(|point| first_point + point).zip(shares).collect())
        };
        let rows = self.rims.iter().flatten().enumerate().map(row).collect::<Result<_, Error>>()?;
        Ok(Level { height, region, first_point, rows })
    }

    /// `side` is 1 above the sketch and -1 below.
    fn surface(&self, track: &Track, side: f64) -> Surface {
        let profile = self.profile;
        if let Some((center, radius)) = track.circle() {
            let growth = -self.slope * track.turn().signum();
            let rings = [0.0, radius].map(|rise| (profile.point_in_space(center, rise * side), radius + rise * growth));
            return Surface::Revolved {
                through: rings[0].0,
                axis: profile.normal(),
                meridian: Meridian::Straight(rings),
            };
        }
        let normal = profile.normal() * side * self.slope - profile.vector_in_space(track.left(0.0));
        plane(profile.point_in_space(track.at(0.0), 0.0), normal.normalize())
    }
}
