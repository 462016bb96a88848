//! A profile as it is drawn now.

use nalgebra::{Isometry3, Point2, Point3, Rotation3, Vector2};

use super::{Bindings, BoundProfile};
use crate::solid::{Curve, Profile, spline};
use crate::solver::{Frame, Net, Pose, Thing};

pub struct Outline {
    /// Its first curves are those of the bound profile, where a spline has its first piece. The other pieces follow.
    pub profile: Profile,
    /// For each curve that is a piece of a spline, the spline's index in the bound profile.
    pub splines: Vec<Option<usize>>,
}

impl Outline {
    pub fn of(bound: &BoundProfile, bindings: &Bindings, net: &Net) -> Self {
        let (mut first, mut rest) = (Vec::new(), Vec::new());
        for (index, thing) in bound.curves.iter().map(|curve| bindings.things[curve.0]).enumerate() {
            first.push(match net.local_pose(thing) {
                Pose::Segment { from, to } => (Curve::Segment { from: from.xy(), to: to.xy() }, None),
                Pose::Arc { center, from, to, .. } => {
                    (Curve::Arc { center: center.xy(), from: from.xy(), to: to.xy() }, None)
                }
                Pose::Circle { center, radius, .. } => (Curve::Circle { center: center.xy(), radius }, None),
                _ => {
                    let path = spline_path(net, thing);
                    let piece = |ends: &[Point2<f64>]| (Curve::Segment { from: ends[0], to: ends[1] }, Some(index));
                    rest.extend(path.windows(2).skip(1).map(piece));
                    piece(&path)
                }
            });
        }
        let (curves, splines) = first.into_iter().chain(rest).unzip();
        let placement = net.frame(bound.plane).map_or(Isometry3::identity(), placement);
        Self { profile: Profile { placement, curves }, splines }
    }

    /// The index in the bound profile of one of its curves.
    pub fn whole(&self, curve: usize) -> usize {
        self.splines[curve].unwrap_or(curve)
    }

    pub fn has_splines(&self) -> bool {
        self.splines.iter().any(Option::is_some)
    }

    /// A place in space that is roughly in its middle.
    pub fn middle(&self) -> Point3<f64> {
        let middles = self.profile.curves.iter().map(|curve| match *curve {
            Curve::Segment { from, to } => from.coords.lerp(&to.coords, 0.5),
            Curve::Arc { center, from, to } => {
                let out = Vector2::new(to.y - from.y, from.x - to.x).try_normalize(0.0).unwrap_or_default();
                center.coords + out * (from - center).norm()
            }
            Curve::Circle { center, .. } => center.coords,
        });
        let mean = middles.sum::<Vector2<f64>>() / self.profile.curves.len().max(1) as f64;
        self.profile.placement * Point3::from(mean.push(0.0))
    }
}

/// Points along a spline, in the coordinates of its sketch.
pub fn spline_path(net: &Net, thing: Thing) -> Vec<Point2<f64>> {
    let points = net.control_points(thing);
    let places: Vec<_> = points.iter().map(|&point| net.local_pose(point).nearest(Point3::origin()).xy()).collect();
    spline(&places, points.first() == points.last())
}

pub fn placement(frame: Frame) -> Isometry3<f64> {
    let axes = [frame.x_axis, frame.normal.cross(&frame.x_axis), frame.normal];
    Isometry3::from_parts(frame.origin.into(), Rotation3::from_basis_unchecked(&axes).into())
}
