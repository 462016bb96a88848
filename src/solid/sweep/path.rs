//! Carrying a profile along a path.

use nalgebra::{Isometry3, Point2, Point3, Vector2, Vector3};

use super::ACCURACY;
use super::skin::{Skin, plane};
use crate::solid::contour::{Chain, Grid, Outline, Region, Track};
use crate::solid::{Body, Error, Profile, Surface};

/// A path that leaves the profile's plane at a smaller angle than this lies in it.
const GRAZING: f64 = 1e-6;

/// The solid that the profile sweeps as it is carried rigidly along the one chain of curves in `path`.
///
/// It starts from the nearer end, and corners are mitred. A closed path gives no bottom and no top.
///
/// # Errors
///
/// [`Error::InProfile`], with 0 for the profile and 1 for the path; [`Error::PathInPlane`]; and [`Error::TightBend`] or
/// [`Error::RunsIntoItself`] if the profile is too wide for the path.
pub fn sweep(solid: usize, profile: &Profile, path: &Profile) -> Result<Body, Error> {
    let outline = Outline::new(profile, 0.0).map_err(|cause| cause.in_profile(0))?;
    // The steps of the bends use up part of the accuracy.
    let region = Region::new(&outline, ACCURACY - Grid::LOSS, |_| 1.0).map_err(|cause| cause.in_profile(0))?;
    let chain = Chain::new(path).map_err(|cause| cause.in_profile(1))?;
    let carriage = Carriage::new(profile, path, chain, region.centroid(), outline.tolerance)?;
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

/// From a carriage's coordinates to those of the path's sketch, when it is at a share of a track.
fn frame(track: &Track, share: f64) -> Isometry3<f64> {
    let tangent = track.tangent(share);
    Isometry3::new(track.at(share).coords.push(0.0), Vector3::z() * tangent.y.atan2(tangent.x))
}

/// What holds the profile. In its coordinates, x is along the path, y to the left, and z off the path's sketch.
struct Carriage<'a> {
    path: &'a Profile,
    chain: Chain,
    /// From the profile's sketch to the carriage.
    mount: Isometry3<f64>,
    /// The profile's normal.
    normal: Vector3<f64>,
    tolerance: f64,
}

impl<'a> Carriage<'a> {
    fn new(
        profile: &Profile,
        path: &'a Profile,
        mut chain: Chain,
        centroid: Point2<f64>,
        tolerance: f64,
    ) -> Result<Self, Error> {
        let to_path = path.placement.inv_mul(&profile.placement);
        let (middle, normal) =
            ((to_path * Point3::from(centroid.coords.push(0.0))).xy(), (to_path * Vector3::z()).xy());
        let distance = |(track, share): &(Track, f64)| (track.at(*share) - middle).norm();
        let leaves_plane = |(track, share): &(Track, f64)| track.tangent(*share).dot(&normal).abs() > GRAZING;
        let start = if chain.is_closed {
            // A profile that is drawn at a corner belongs to the curve that it stands most squarely on.
            let remoteness =
                |start: &(Track, f64)| (distance(start) + tolerance) / start.0.tangent(start.1).dot(&normal).powi(2);
            let nearest = chain.tracks.iter().map(|track| (*track, track.share_near(0.5, middle).clamp(0.0, 1.0)));
            nearest.filter(leaves_plane).min_by(|a, b| remoteness(a).total_cmp(&remoteness(b)))
        } else {
            if distance(&(chain.tracks[chain.tracks.len() - 1], 1.0)) < distance(&(chain.tracks[0], 0.0)) {
                chain.tracks = chain.tracks.iter().rev().map(Track::reversed).collect();
            }
            Some((chain.tracks[0], 0.0)).filter(leaves_plane)
        };
        let (track, share) = start.ok_or(Error::PathInPlane)?;
        let mount = frame(&track, share).inv_mul(&to_path);
        let tolerance = tolerance.max(chain.tolerance);
        Ok(Self { path, chain, mount, normal: mount * Vector3::z(), tolerance })
    }

    /// Where a point of the profile is on the carriage.
    fn load(&self, point: Point2<f64>) -> Point3<f64> {
        self.mount * Point3::from(point.coords.push(0.0))
    }

    /// The way that a point takes beside each track.
    fn rails(&self, load: &Point3<f64>) -> Result<Vec<Track>, Error> {
        let rail = |track: &Track| {
            // Beyond the centre of a bend, a point would move backward through the profile.
            let advances = track.circle().is_none_or(|(_, radius)| {
                let velocity = Vector2::x() * radius + Vector2::new(-load.y, load.x) * track.turn().signum();
                velocity.dot(&self.normal.xy()) * self.normal.x.signum() > self.tolerance
            });
            advances.then(|| track.rail(load.coords.xy())).ok_or(track.curve)
        };
        let rails: Result<Vec<_>, _> = self.chain.tracks.iter().map(rail).collect();
        rails
            .and_then(|rails| Track::mitre(&rails, self.chain.is_closed, self.tolerance))
            .map_err(|curve| Error::TightBend { curve })
    }

    /// Fails if the rails farthest to the left and to the right cross each other, or themselves.
    fn check_clearance(&self, loads: &[Point3<f64>], rails: &[Vec<Track>]) -> Result<(), Error> {
        let farthest =
            |side: f64| (0..loads.len()).max_by(|&a, &b| (side * loads[a].y).total_cmp(&(side * loads[b].y)));
        let outer: Vec<_> = [1.0, -1.0].into_iter().filter_map(farthest).flat_map(|point| &rails[point]).collect();
        let curves = outer.iter().map(|rail| rail.to_curve(self.tolerance)).collect();
        (Profile { placement: self.path.placement, curves }).check_crossings().map_err(|error| match error {
            Error::Crossing { curves: [rail, _], .. } => Error::RunsIntoItself { curve: outer[rail].curve },
            other => other,
        })
    }

    /// What a piece of the profile's rim sweeps along a track.
    fn surface(&self, rim: &Track, track: &Track) -> Surface {
        let to_space = self.path.placement * frame(track, 0.0);
        let (start, span) = (self.load(rim.at(0.0)), self.load(rim.at(1.0)) - self.load(rim.at(0.0)));
        let onward = Vector3::x() * self.normal.x.signum();
        match (rim.circle(), track.circle()) {
            (None, None) => plane(to_space * start, to_space * span.cross(&onward).normalize()),
            (Some((center, radius)), None) if self.normal.yz().norm() * radius <= self.tolerance => {
                Surface::Cylinder { through: to_space * self.load(center), axis: to_space * Vector3::x(), radius }
            }
            (Some(_), None) => Surface::Freeform,
            (circle, Some((center, _))) => {
                let (through, axis) = (self.path.point_in_space(center, 0.0), self.path.normal());
                if circle.is_none() && span.z.abs() <= self.tolerance {
                    plane(to_space * start, axis * span.cross(&onward).z.signum())
                } else if circle.is_none() && span.xy().norm() <= self.tolerance {
                    Surface::Cylinder { through, axis, radius: axis.cross(&(to_space * start - through)).norm() }
                } else {
                    Surface::Revolved { through, axis }
                }
            }
        }
    }
}
