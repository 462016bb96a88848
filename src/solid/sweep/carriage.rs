//! Where a profile's points go as it follows a path.

use nalgebra::{Isometry3, Point2, Point3, Vector2, Vector3};

use super::skin::plane;
use crate::solid::contour::{Chain, Region, Track};
use crate::solid::{Curve, Error, Meridian, Profile, Surface, Tube};

/// Smaller angles than this, at a joint or against the profile, count as none.
const GRAZING: f64 = 1e-6;

/// From a carriage's coordinates to those of the path's sketch, when it is at a share of a track.
pub(super) fn frame(track: &Track, share: f64) -> Isometry3<f64> {
    let tangent = track.tangent(share);
    Isometry3::new(track.at(share).coords.push(0.0), Vector3::z() * tangent.y.atan2(tangent.x))
}

/// What holds the profile. In its coordinates, x is along the path, y to the left, and z off the path's sketch.
pub(super) struct Carriage<'a> {
    path: &'a Profile,
    pub chain: Chain,
    /// The track that the profile is drawn on.
    pub start: Track,
    /// From the profile's sketch to the carriage.
    mount: Isometry3<f64>,
    /// The profile's normal.
    pub normal: Vector3<f64>,
    tolerance: f64,
}

impl<'a> Carriage<'a> {
    pub fn new(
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
        Ok(Self { path, chain, start: track, mount, normal: mount * Vector3::z(), tolerance })
    }

    /// Where a point of the profile is on the carriage.
    pub fn load(&self, point: Point2<f64>) -> Point3<f64> {
        self.mount * Point3::from(point.coords.push(0.0))
    }

    /// Divides the segments that would leave a curved mitre, or a waisted side along a bend.
    pub fn refine(&self, region: &mut Region, profile: &Profile) {
        const PIECES: usize = 12;

        let tracks = &self.chain.tracks;
        let next = tracks.iter().cycle().skip(1).take(tracks.len() - usize::from(!self.chain.is_closed));
        let warps = |(track, next): (&Track, &Track)| {
            track.circle().or(next.circle()).is_some() && (track.tangent(1.0) - next.tangent(0.0)).norm() > GRAZING
        };
        let bends_aslant = self.normal.yz().norm() > GRAZING && tracks.iter().any(|track| track.circle().is_some());
        if !bends_aslant && !tracks.iter().zip(next).any(warps) {
            return;
        }
        for chord in 0..region.chords.len() {
            if let Curve::Segment { from, to } = profile.curves[region.chords[chord].curve] {
                let span = self.load(to) - self.load(from);
                if span.z.abs().min(span.xy().norm()) > self.tolerance {
                    region.split(chord, PIECES);
                }
            }
        }
    }

    /// The way that a point takes beside each track.
    pub fn rails(&self, load: &Point3<f64>) -> Result<Vec<Track>, Error> {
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
    pub fn check_clearance(&self, loads: &[Point3<f64>], rails: &[Vec<Track>]) -> Result<(), Error> {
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
    pub fn surface(&self, rim: &Track, track: &Track) -> Surface {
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
                    let ring = |load: Point3<f64>| {
                        let hub = through + axis * axis.dot(&(to_space * load - through));
                        (hub, (to_space * load - hub).norm())
                    };
                    let meridian = match circle {
                        _ if self.normal.yz().norm() * rim.length() > self.tolerance => Meridian::Other,
                        None => Meridian::Straight([start, start + span].map(ring)),
                        Some((center, radius)) => {
                            let (hub, ring) = ring(self.load(center));
                            Meridian::Round(Tube { hub, ring, radius, has_lattice: false })
                        }
                    };
                    Surface::Revolved { through, axis, meridian }
                }
            }
        }
    }
}
