//! One contour of a loft, in space.

use nalgebra::{Point2, Point3, UnitQuaternion, Vector2, Vector3};

use crate::solid::contour::{Grid, Outline, Region, Run};
use crate::solid::sweep::ACCURACY;
use crate::solid::sweep::skin::{Row, Skin, plane};
use crate::solid::{Error, Part, Profile};

pub(super) struct Ring<'a> {
    pub profile: &'a Profile,
    /// Counter-clockwise about `onward`.
    pub runs: Vec<Run>,
    /// The normal of its plane that points along the loft.
    pub onward: Vector3<f64>,
    pub tolerance: f64,
    region: Region,
    /// Where the region's points start in the mesh.
    first_point: usize,
    centroid: Point2<f64>,
    area: f64,
}

impl<'a> Ring<'a> {
    pub fn new(profile: &'a Profile, skin: &mut Skin) -> Result<Self, Error> {
        let outline = Outline::new(profile, 0.0)?;
        // The facets of twisted sides use up part of the accuracy.
        let region = Region::new(&outline, ACCURACY - Grid::LOSS, |_| 1.0)?;
        let mut rims = region.rims(profile);
        let runs = rims.pop().filter(|_| outline.is_one_contour()).ok_or(Error::SeveralContours)?;
        let first_point = skin.points(region.points.iter().map(|&point| profile.point_in_space(point, 0.0)));
        let (centroid, area) = (region.centroid(), region.integral(|_| 1.0));
        let (onward, tolerance) = (profile.normal(), outline.tolerance);
        Ok(Self { profile, runs, onward, tolerance, region, first_point, centroid, area })
    }

    /// Where one of the region's points is.
    pub fn place(&self, point: usize) -> Point3<f64> {
        self.profile.point_in_space(self.region.points[point], 0.0)
    }

    /// The number that one of the region's points has in the mesh.
    pub fn in_mesh(&self, point: usize) -> usize {
        self.first_point + point
    }

    pub fn row(&self, run: &Run) -> Row {
        let shares = run.track.shares(run.points.iter().map(|&point| self.region.points[point]));
        run.points.iter().map(|&point| self.in_mesh(point)).zip(shares).collect()
    }

    /// Whether the other lies ahead of its plane or behind it; neither if it touches.
    pub fn has_ahead(&self, other: &Self) -> Option<bool> {
        let heights =
            (0..other.region.points.len()).map(|point| self.onward.dot(&(other.place(point) - self.place(0))));
        let clear = |sign: f64| heights.clone().all(|height| sign * height > self.tolerance + other.tolerance);
        [(1.0, true), (-1.0, false)].into_iter().find(|&(sign, _)| clear(sign)).map(|(_, is_ahead)| is_ahead)
    }

    pub fn turn_over(&mut self) {
        self.onward = -self.onward;
        self.runs.reverse();
        for run in &mut self.runs {
            run.track = run.track.reversed();
            run.points.reverse();
        }
    }

    /// The region's points about their centroid, scaled to unit area, and tilted into the plane of `viewer`.
    pub fn shape(&self, viewer: &Self) -> Vec<Vector2<f64>> {
        let tilt = UnitQuaternion::rotation_between(&self.onward, &viewer.onward).unwrap_or_default();
        let x = viewer.profile.vector_in_space(Vector2::x());
        let y = viewer.onward.cross(&x);
        let seen = |point: &Point2<f64>| {
            let spoke = tilt * self.profile.vector_in_space(point - self.centroid);
            Vector2::new(x.dot(&spoke), y.dot(&spoke)) / self.area.sqrt()
        };
        self.region.points.iter().map(seen).collect()
    }

    /// Starts it where its corners lie nearest to those of another, which has as many.
    pub fn untwist(&mut self, other: &Self) {
        let (shape, other_shape) = (self.shape(other), other.shape(other));
        let distance = |point: usize, run: &Run| (shape[point] - other_shape[run.points[0]]).norm_squared();
        if let [circle] = &mut self.runs[..] {
            circle.points.pop();
            let start = least(circle.points.iter().map(|&point| distance(point, &other.runs[0])));
            circle.points.rotate_left(start);
            circle.points.push(circle.points[0]);
            let share = circle.track.share_near(0.5, self.region.points[circle.points[0]]);
            circle.track = circle.track.part(share, share + 1.0);
        } else {
            let twist = |shift| {
                let pairs = self.runs.iter().cycle().skip(shift).zip(&other.runs);
                pairs.map(|(run, other)| distance(run.points[0], other)).sum()
            };
            let shift = least((0..self.runs.len()).map(twist));
            self.runs.rotate_left(shift);
        }
    }

    pub fn cap(&self, part: Part, skin: &mut Skin) {
        let outward = if part == Part::Top { self.onward } else { -self.onward };
        let is_turned = outward.dot(&self.profile.normal()) < 0.0;
        skin.cap(part, plane(self.place(0), outward), &self.region, self.first_point, is_turned);
    }
}

/// The index of the least cost. Near ties go to the first, so that rounding does not decide them.
pub(super) fn least(costs: impl Iterator<Item = f64>) -> usize {
    const TIE: f64 = 1e-7;

    costs.enumerate().reduce(|best, next| if next.1 < best.1 - TIE { next } else { best }).map_or(0, |(index, _)| index)
}
