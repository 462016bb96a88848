//! The surfaces that are known exactly.

use std::f64::consts::TAU;

use nalgebra::{Point3, Vector3};

use crate::solid::contour::Grid;
use crate::solid::polyhedron::meeting_point;
use crate::solid::{HalfSpace, Meridian, Surface, Tube};

/// How far a point of the mesh may have to move to reach the exact surfaces, as a share of their radius.
const STRAY: f64 = 0.05;

/// The normals of the round ones look away from their axis or centre.
#[derive(Clone, Copy, Debug)]
pub enum Carrier {
    Plane(HalfSpace),
    Cylinder {
        through: Point3<f64>,
        axis: Vector3<f64>,
        radius: f64,
    },
    /// It has the radius at `through`, and widens by `slope` along the axis.
    Cone {
        through: Point3<f64>,
        axis: Vector3<f64>,
        radius: f64,
        slope: f64,
    },
    /// A sphere, if its ring is zero.
    Torus {
        through: Point3<f64>,
        axis: Vector3<f64>,
        radius: f64,
        ring: f64,
    },
}

impl Carrier {
    /// A torus that reaches its own axis is none.
    pub(super) fn of(surface: Surface, tolerance: f64) -> Option<Self> {
        match surface {
            Surface::Plane(plane) => Some(Self::Plane(plane)),
            Surface::Cylinder { through, axis, radius } => Some(Self::Cylinder { through, axis, radius }),
            Surface::Revolved { axis, meridian: Meridian::Straight([a, b]), .. } => {
                let ((narrow, least), (through, radius)) = if a.1 < b.1 { (a, b) } else { (b, a) };
                let rise = axis.dot(&(through - narrow));
                Some(Self::Cone { through, axis: axis * rise.signum(), radius, slope: (radius - least) / rise.abs() })
            }
            Surface::Revolved { axis, meridian: Meridian::Round(Tube { hub, ring, radius, .. }), .. } => {
                let ring = if ring.abs() <= tolerance { 0.0 } else { ring };
                (ring == 0.0 || ring > radius + tolerance).then_some(Self::Torus { through: hub, axis, radius, ring })
            }
            Surface::Revolved { .. } | Surface::Freeform => None,
        }
    }

    /// A point on its axis, and the direction of that.
    pub fn axis(&self) -> Option<(Point3<f64>, Vector3<f64>)> {
        match *self {
            Self::Plane(_) => None,
            Self::Cylinder { through, axis, .. }
            | Self::Cone { through, axis, .. }
            | Self::Torus { through, axis, .. } => Some((through, axis)),
        }
    }

    /// How far a point is in front of it, and its normal there.
    pub(super) fn gauge(&self, point: Point3<f64>) -> (f64, Vector3<f64>) {
        let (rise, reach, outward) = self.polar(point);
        match *self {
            Self::Plane(plane) => (plane.height(&point), plane.normal),
            Self::Cylinder { radius, .. } => (reach - radius, outward),
            Self::Cone { axis, radius, slope, .. } => {
                let secant = slope.hypot(1.0);
                ((reach - radius - rise * slope) / secant, (outward - axis * slope) / secant)
            }
            Self::Torus { axis, radius, ring, .. } => {
                let spoke = outward * (reach - ring) + axis * rise;
                (spoke.norm() - radius, spoke.try_normalize(0.0).unwrap_or(axis))
            }
        }
    }

    pub(super) fn holds(&self, point: Point3<f64>, tolerance: f64) -> bool {
        self.gauge(point).0.abs() <= tolerance
    }

    /// The radius that its facets near a point go by; zero for a plane.
    pub(super) fn girth(&self, point: Point3<f64>) -> f64 {
        let reach = self.polar(point).1;
        if let Self::Torus { radius, .. } = self { reach + radius } else { reach }
    }

    /// The middle of the widest gap about its axis between some points, unless facets could have left that.
    pub(super) fn opening(&self, points: &[Point3<f64>]) -> Option<Vector3<f64>> {
        let ((_, axis), x) = (self.axis()?, self.polar(*points.first()?).2);
        let y = axis.cross(&x);
        let angle = |&point| y.dot(&self.polar(point).2).atan2(x.dot(&self.polar(point).2)).rem_euclid(TAU);
        let mut angles = Vec::from_iter(points.iter().map(angle).chain([0.0, TAU]));
        angles.sort_by(f64::total_cmp);
        let gap = angles.windows(2).max_by(|a, b| (a[1] - a[0]).total_cmp(&(b[1] - b[0])))?;
        let (sin, cos) = gap[0].midpoint(gap[1]).sin_cos();
        (gap[1] - gap[0] > 3.0 * Grid::STEP).then(|| x * cos + y * sin)
    }

    /// How far a point is along the axis and from it, and the direction away from it.
    fn polar(&self, point: Point3<f64>) -> (f64, f64, Vector3<f64>) {
        let Some((through, axis)) = self.axis() else { return Default::default() };
        let rise = axis.dot(&(point - through));
        let spoke = point - through - axis * rise;
        (rise, spoke.norm(), spoke.try_normalize(0.0).unwrap_or_default())
    }
}

/// The point on all the carriers that a point of the mesh stands for, by Newton's method.
pub(super) fn settle(start: Point3<f64>, carriers: &[Carrier], tolerance: f64) -> Option<Point3<f64>> {
    const MOST_STEPS: usize = 20;

    let holds = |point: &Point3<f64>, tolerance: f64| carriers.iter().all(|it| it.holds(*point, tolerance));
    // Where surfaces only touch, a step would go anywhere.
    if holds(&start, tolerance) {
        return Some(start);
    }
    let step = |&point: &Point3<f64>| {
        let tangents = carriers.iter().map(|it| it.gauge(point));
        let tangents =
            tangents.map(|(height, normal)| HalfSpace { normal, offset: normal.dot(&point.coords) - height });
        Some(meeting_point(Vec::from_iter(tangents).iter(), point))
    };
    let found =
        std::iter::successors(Some(start), step).take(MOST_STEPS).find(|point| holds(point, tolerance / 100.0))?;
    carriers.iter().any(|it| (found - start).norm() <= STRAY * it.girth(start)).then_some(found)
}
