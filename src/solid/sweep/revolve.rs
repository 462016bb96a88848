//! Turning a profile about an axis.

use std::f64::consts::TAU;
use std::iter::once;

use nalgebra::{Point2, Point3, Vector3};

use super::ACCURACY;
use super::axis::Axis;
use super::skin::{Skin, Trail, plane};
use crate::solid::contour::{Chord, Grid, Outline, Region};
use crate::solid::{Body, Curve, Error, Meridian, Profile, Surface, Tube};

/// The solid that the profile sweeps as it turns by `angle`, in radians and right-handed, about an axis in its plane.
///
/// Its bottom is where the profile lies. A full turn or more has no bottom and no top.
///
/// # Errors
///
/// As for [`extrude`](super::extrude()), and [`Error::AxisOffPlane`] or [`Error::AcrossAxis`] if the axis does not lie
/// beside the profile. It may touch it.
pub fn revolve(
    solid: usize,
    profile: &Profile,
    through: Point3<f64>,
    axis: Vector3<f64>,
    angle: f64,
) -> Result<Body, Error> {
    let mut outline = Outline::new(profile, through.coords.norm() + angle.abs())?;
    let axis = Axis::new(profile, &outline, through, axis * angle.signum())?;
    // Without ends that an extrusion could meet, the facets had better not depend on the sketch.
    let is_whole = angle.abs() >= TAU - Grid::STEP * 1e-6;
    if is_whole {
        outline.divide_from(axis.along);
    }
    // By Pappus, the volume goes with the integral of the radius. The steps of the turn use up part of the accuracy.
    let region = Region::new(&outline, ACCURACY - Grid::LOSS, |point| axis.radius(point))?;
    let widest = region.points.iter().map(|&point| axis.radius(point)).fold(0.0, f64::max);
    let (angle, least_angle) = (angle.abs(), outline.tolerance / widest);
    if angle <= least_angle {
        return Err(Error::NoThickness);
    }
    let lathe = Lathe::new(profile, axis, outline.tolerance, is_whole);
    let mut skin = Skin::new(solid, lathe.onward.dot(&profile.normal()) < 0.0);
    if angle < TAU - least_angle {
        lathe.turn_by(angle, &region, &mut skin);
    } else {
        lathe.turn_fully(&region, &mut skin);
    }
    skin.finish()
}

/// An axis, and its frame in space.
struct Lathe<'a> {
    curves: &'a [Curve],
    axis: Axis,
    tolerance: f64,
    is_whole: bool,
    origin: Point3<f64>,
    along: Vector3<f64>,
    outward: Vector3<f64>,
    /// The way that the profile sets off.
    onward: Vector3<f64>,
}

impl<'a> Lathe<'a> {
    fn new(profile: &'a Profile, axis: Axis, tolerance: f64, is_whole: bool) -> Self {
        let origin = profile.point_in_space(axis.origin, 0.0);
        let [along, outward] = [axis.along, axis.outward].map(|vector| profile.vector_in_space(vector));
        Self {
            curves: &profile.curves,
            axis,
            tolerance,
            is_whole,
            origin,
            along,
            outward,
            onward: along.cross(&outward),
        }
    }

    fn turn_by(&self, angle: f64, region: &Region, skin: &mut Skin) {
        let between = Grid::new(self.outward, self.onward).between(0.0, angle);
        let spokes: Vec<_> = once(0.0).chain(between).chain([angle]).map(|angle| self.spoke(angle)).collect();
        let steps = spokes.len() - 1;
        let trails: Vec<_> = region.points.iter().map(|&point| self.trail(point, &spokes, skin)).collect();
        for chord in self.moving_chords(region) {
            skin.side(chord, self.surface(chord), chord.ends.map(|end| trails[end]), 0..steps);
        }
        let caps = [-self.onward, self.along.cross(&spokes[steps])].map(|normal| plane(self.origin, normal));
        skin.caps(region, caps, &trails, steps);
    }

    fn turn_fully(&self, region: &Region, skin: &mut Skin) {
        let grid = Grid::new(self.outward, self.onward);
        let angles = once(grid.zero).chain(grid.between(grid.zero, grid.zero + TAU));
        let spokes: Vec<_> = angles.map(|angle| self.spoke(angle)).collect();
        let ring = |&point| (!self.is_on_axis(point)).then(|| self.trail(point, &spokes, skin));
        let rings: Vec<_> = region.points.iter().map(ring).collect();
        for chord in self.moving_chords(region) {
            // Each tip gets a point of its own, since two that shared one would not be a manifold.
            let trails =
                chord.ends.map(|end| rings[end].unwrap_or_else(|| self.trail(region.points[end], &spokes, skin)));
            skin.side(chord, self.surface(chord), trails, 0..spokes.len());
        }
    }

    /// The direction from the axis to the profile, once that has turned by an angle.
    fn spoke(&self, angle: f64) -> Vector3<f64> {
        self.outward * angle.cos() + self.onward * angle.sin()
    }

    fn hub(&self, point: Point2<f64>) -> Point3<f64> {
        self.origin + self.along * self.axis.height(point)
    }

    fn is_on_axis(&self, point: Point2<f64>) -> bool {
        self.axis.radius(point) <= self.tolerance
    }

    fn moving_chords<'r>(&self, region: &'r Region) -> impl Iterator<Item = &'r Chord> {
        region.chords.iter().filter(|chord| !chord.ends.iter().all(|&end| self.is_on_axis(region.points[end])))
    }

    fn trail(&self, point: Point2<f64>, spokes: &[Vector3<f64>], skin: &mut Skin) -> Trail {
        let (hub, radius) = (self.hub(point), self.axis.radius(point));
        if self.is_on_axis(point) {
            skin.trail([hub])
        } else {
            skin.trail(spokes.iter().map(|spoke| hub + spoke * radius))
        }
    }

    fn surface(&self, chord: &Chord) -> Surface {
        let (through, axis) = (self.origin, self.along);
        match self.curves[chord.curve] {
            Curve::Segment { from, to } if self.axis.along.dot(&(to - from)).abs() <= self.tolerance => {
                let span = if chord.forward { to - from } else { from - to };
                plane(self.hub(from), axis * self.axis.along.perp(&span).signum())
            }
            Curve::Segment { from, to } if self.axis.outward.dot(&(to - from)).abs() <= self.tolerance => {
                Surface::Cylinder { through, axis, radius: self.axis.radius(from) }
            }
            Curve::Segment { from, to } => {
                let rings = [from, to].map(|end| (self.hub(end), self.axis.radius(end)));
                Surface::Revolved { through, axis, meridian: Meridian::Straight(rings) }
            }
            round @ (Curve::Arc { center, .. } | Curve::Circle { center, .. }) => {
                let tube = Tube {
                    hub: self.hub(center),
                    ring: self.axis.radius(center),
                    radius: (round.at(0.0) - center).norm(),
                    has_lattice: self.is_whole,
                };
                Surface::Revolved { through, axis, meridian: Meridian::Round(tube) }
            }
        }
    }
}
