//! Carrying a profile along a path.

use nalgebra::{Isometry3, Point3};

use super::ACCURACY;
use super::carriage::{Carriage, frame};
use super::skin::{Skin, plane};
use crate::solid::contour::{Chain, Grid, Outline, Region, Track};
use crate::solid::{Body, Error, Profile};

/// The solid that the profile sweeps as it is carried rigidly along the one chain of curves in `path`.
///
/// It starts from the nearer end, and corners are mitred. A closed path gives no bottom and no top.
///
/// # Errors
///
/// [`Error::InProfile`], with 0 for the profile and 1 for the path; [`Error::PathInPlane`]; and [`Error::TightBend`] or
/// [`Error::RunsIntoItself`] if the profile is too wide for the path.
pub fn sweep(solid: usize, profile: &Profile, path: &Profile) -> Result<Body, Error> {
    let (mut region, carriage) = mounted(profile, path)?;
    carriage.refine(&mut region, profile);
    let loads: Vec<_> = region.points.iter().map(|&point| carriage.load(point)).collect();
    let rails: Vec<_> = loads.iter().map(|load| carriage.rails(load)).collect::<Result<_, _>>()?;
    carriage.check_clearance(&loads, &rails)?;

    let tracks = &carriage.chain.tracks;
    let widest_turn = |index: usize| rails.iter().map(|rails| rails[index].turn().abs()).fold(0.0, f64::max);
    let steps: Vec<_> = (0..tracks.len()).map(|index| Grid::steps_in(widest_turn(index))).collect();
    let mut skin = Skin::new(solid, carriage.normal.x < 0.0);
    let trail = |(rails, load): (&Vec<Track>, &Point3<f64>)| {
        let stretches = rails.iter().zip(&steps);
        let places =
            stretches.flat_map(|(rail, &steps)| (0..steps).map(move |step| rail.at(step as f64 / steps as f64)));
        let end = rails.last().filter(|_| !carriage.chain.is_closed).map(|rail| rail.at(1.0));
        skin.trail(places.chain(end).map(|place| path.point_in_space(place, load.z)))
    };
    let trails: Vec<_> = rails.iter().zip(&loads).map(trail).collect();
    let (runs, mut done) = (region.rims(profile).concat(), 0);
    for (track, steps) in tracks.iter().zip(steps) {
        for run in &runs {
            let surface = carriage.surface(&run.track, track);
            for chord in run.points.windows(2).map(|ends| &region.chords[ends[0]]) {
                skin.side(chord, surface, chord.ends.map(|end| trails[end]), done..done + steps);
            }
        }
        done += steps;
    }
    if !carriage.chain.is_closed {
        let onward = carriage.normal * carriage.normal.x.signum();
        let cap = |frame: Isometry3<f64>, outward| plane(frame * loads[0], frame * outward);
        let [start, end] = [frame(&tracks[0], 0.0), frame(&tracks[tracks.len() - 1], 1.0)];
        skin.caps(&region, [cap(path.placement * start, -onward), cap(path.placement * end, onward)], &trails, done);
    }
    skin.finish()
}

/// How a sweep follows its path.
#[derive(Default)]
pub struct Course {
    /// The curve that it starts on.
    pub start: usize,
    /// The curves that it follows from their end to their start.
    pub reversed: Vec<usize>,
}

/// `None` if the profile cannot be put on the path.
pub fn sweep_course(profile: &Profile, path: &Profile) -> Option<Course> {
    let (_, Carriage { chain, start, .. }) = mounted(profile, path).ok()?;
    let miss = |track: &Track, end: f64| (path.curves[track.curve].at(end) - track.at(0.0)).norm();
    let reversed = chain.tracks.iter().filter(|track| miss(track, 1.0) < miss(track, 0.0));
    Some(Course { start: start.curve, reversed: reversed.map(|track| track.curve).collect() })
}

fn mounted<'a>(profile: &Profile, path: &'a Profile) -> Result<(Region, Carriage<'a>), Error> {
    let outline = Outline::new(profile, 0.0).map_err(|cause| cause.in_profile(0))?;
    // The steps of the bends use up part of the accuracy.
    let region = Region::new(&outline, ACCURACY - Grid::LOSS, |_| 1.0).map_err(|cause| cause.in_profile(0))?;
    let chain = Chain::new(path).map_err(|cause| cause.in_profile(1))?;
    let carriage = Carriage::new(profile, path, chain, region.centroid(), outline.tolerance)?;
    Ok((region, carriage))
}
