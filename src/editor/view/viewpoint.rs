//! The camera, in the model's own numbers. Z is up, and the horizon stays level.

use std::f64::consts::FRAC_PI_2;

use bevy::prelude::Resource;
use bevy_egui::egui::{Pos2, Rect, Vec2, vec2};
use nalgebra::{Point3, Rotation3, Vector3};

use super::Sphere;
use crate::editor::round::round_step_in;
use crate::format::View;

/// From the top of the window to the bottom.
pub const FIELD_OF_VIEW: f64 = 0.5;
/// The nearest that is seen in perspective, in distances to the target.
pub const NEAR: f64 = 0.01;
/// How far a view without perspective reaches before and behind the target, in distances to it.
pub const FLAT_DEPTH: f64 = 200.0;
/// The share of the free room that a fitted model takes.
const FILL: f64 = 0.74;

#[derive(Resource, Clone, Debug, PartialEq)]
pub struct Viewpoint {
    /// What is seen in the middle of the window.
    pub target: Point3<f64>,
    pub distance: f64,
    /// Whether there is no perspective.
    pub is_flat: bool,
    /// The length of the unit on display.
    pub unit: f64,
    pub window: Rect,
    /// The part of the window that the panels leave.
    pub free: Rect,
    azimuth: f64,
    elevation: f64,
    /// What those two come to.
    rotation: Rotation3<f64>,
}

/// A ray from the eye, with a unit direction.
#[derive(Clone, Copy, Debug)]
pub struct Sightline {
    pub from: Point3<f64>,
    pub along: Vector3<f64>,
}

impl Sightline {
    /// Where it meets a plane, if that is ahead.
    pub fn meet(&self, through: Point3<f64>, normal: Vector3<f64>) -> Option<Point3<f64>> {
        let reach = (through - self.from).dot(&normal) / self.along.dot(&normal);
        (reach.is_finite() && reach > 0.0).then(|| self.from + self.along * reach)
    }

    /// How far along a line, which has a unit direction, it comes nearest.
    pub fn nearest_on(&self, through: Point3<f64>, along: Vector3<f64>) -> f64 {
        let across = along - self.along * self.along.dot(&along);
        (self.from - through).dot(&across) / across.norm_squared().max(f64::EPSILON)
    }
}

fn rotation(azimuth: f64, elevation: f64) -> Rotation3<f64> {
    Rotation3::from_euler_angles(FRAC_PI_2 - elevation, 0.0, FRAC_PI_2 + azimuth)
}

impl Default for Viewpoint {
    fn default() -> Self {
        let window = Rect::from_min_size(Pos2::ZERO, Vec2::splat(1.0));
        let (azimuth, elevation) = Self::HOME;
        Self {
            target: Point3::origin(),
            distance: Self::FIRST_DISTANCE,
            is_flat: false,
            unit: 1.0,
            window,
            free: Rect::NOTHING,
            azimuth,
            elevation,
            rotation: rotation(azimuth, elevation),
        }
    }
}

impl Viewpoint {
    const HOME: (f64, f64) = View::Home.angles();
    /// From an empty scene.
    pub const FIRST_DISTANCE: f64 = 1000.0;

    /// Turns right, up and toward the eye into the model's directions.
    pub fn rotation(&self) -> Rotation3<f64> {
        self.rotation
    }

    /// The unit direction from a place to the eye.
    pub fn toward_eye(&self, place: Point3<f64>) -> Vector3<f64> {
        let back = self.rotation() * Vector3::z();
        if self.is_flat {
            back
        } else {
            (self.target - place + back * self.distance).try_normalize(0.0).unwrap_or(back)
        }
    }

    /// The length that one point of the screen covers at the target.
    pub fn pixel(&self) -> f64 {
        2.0 * (FIELD_OF_VIEW / 2.0).tan() * self.distance / f64::from(self.window.height().max(1.0))
    }

    pub fn pixel_at(&self, place: Point3<f64>) -> f64 {
        self.pixel() * self.homogeneous(place).z.max(NEAR)
    }

    pub fn grid_step(&self) -> f64 {
        round_step_in(self.unit, 22.0 * self.pixel())
    }

    /// A round length that covers at least so many points of the screen at a place.
    pub fn step_at(&self, place: Point3<f64>, points: f64) -> f64 {
        round_step_in(self.unit, points * self.pixel_at(place))
    }

    /// Where a place is on the screen, unless it is behind the eye.
    pub fn project(&self, place: Point3<f64>) -> Option<Pos2> {
        Some(self.homogeneous(place)).filter(|at| at.z >= NEAR).map(|at| self.on_screen(at))
    }

    /// The rows of the matrix that does the same.
    pub fn projection(&self) -> [[f64; 4]; 3] {
        let (origin, middle) = (self.homogeneous(Point3::origin()), self.window.center());
        let axis = |axis| (self.homogeneous(Vector3::ith(axis, self.distance).into()) - origin) / self.distance;
        let rows = [[1.0, 0.0, middle.x], [0.0, -1.0, middle.y], [0.0, 0.0, 1.0]].map(|row| Vector3::from(row).cast());
        rows.map(|row| [axis(0), axis(1), axis(2), origin].map(|column| row.dot(&column)))
    }

    /// As much of a straight line as is in or near the window.
    pub fn project_line(&self, from: Point3<f64>, to: Point3<f64>) -> Option<[Pos2; 2]> {
        let (mut ends, reach) = ([from, to].map(|end| self.homogeneous(end)), f64::from(self.window.size().max_elem()));
        let sides = [(1.0, 0.0), (-1.0, 0.0), (0.0, 1.0), (0.0, -1.0)].map(|(x, y)| (Vector3::new(x, y, reach), 0.0));
        for (inward, least) in [(Vector3::z(), NEAR)].into_iter().chain(sides) {
            match ends.map(|end| end.dot(&inward) - least) {
                [a, b] if a < 0.0 && b < 0.0 => return None,
                [a, b] if a < 0.0 || b < 0.0 => ends[usize::from(b < 0.0)] = ends[0].lerp(&ends[1], a / (a - b)),
                _ => {}
            }
        }
        Some(ends.map(|end| self.on_screen(end)))
    }

    /// The place behind a point of the screen that is as deep as the target.
    pub fn unproject(&self, at: Pos2) -> Point3<f64> {
        self.target + self.across(at - self.window.center())
    }

    pub fn sightline(&self, at: Pos2) -> Sightline {
        let (place, back) = (self.unproject(at), self.rotation() * Vector3::z() * self.distance);
        let from = if self.is_flat { place + back * FLAT_DEPTH } else { self.target + back };
        Sightline { from, along: -self.toward_eye(place) }
    }

    /// Tells cheaply whether something may be seen within so many points of one on the screen.
    pub fn beam(&self, at: Pos2, reach: f32) -> impl Fn(Sphere) -> bool + use<> {
        let (sight, width, is_flat, distance) =
            (self.sightline(at), f64::from(reach) * self.pixel(), self.is_flat, self.distance);
        move |Sphere { center, radius }| {
            let way = center - sight.from;
            let spread = if is_flat { 1.0 } else { (way.dot(&sight.along).abs() + radius) / distance };
            way.cross(&sight.along).norm_squared() <= (radius + width * spread).powi(2)
        }
    }

    /// Looks square on from a direction, without perspective.
    pub fn look_from(&mut self, side: Vector3<f64>) {
        let level = side.xy().norm();
        self.turn_in_place(if level < 1e-9 { -FRAC_PI_2 } else { side.y.atan2(side.x) }, side.z.atan2(level));
        self.is_flat = true;
    }

    pub fn look_from_home(&mut self) {
        self.turn_in_place(Self::HOME.0, Self::HOME.1);
        self.is_flat = false;
    }

    /// Turns a view that is square on until three sides show.
    pub fn look_askew(&mut self) {
        let elevation = if self.elevation.abs() > 1.0 { 0.6f64.copysign(self.elevation) } else { Self::HOME.1 };
        self.turn_in_place(self.azimuth + Self::HOME.0 + FRAC_PI_2, elevation);
        self.is_flat = false;
    }

    pub fn center_on(&mut self, place: Point3<f64>) {
        self.target = place - self.across(self.free.center() - self.window.center());
    }

    pub fn orbit(&mut self, pivot: Point3<f64>, by: Vec2) {
        const TURN_PER_POINT: f64 = 0.007;
        self.focus_on(pivot);
        self.is_flat = false;
        let elevation = (self.elevation + f64::from(by.y) * TURN_PER_POINT).clamp(-FRAC_PI_2, FRAC_PI_2);
        self.turn_about(pivot, self.azimuth - f64::from(by.x) * TURN_PER_POINT, elevation);
    }

    /// Moves so that a place shifts on the screen.
    pub fn pan(&mut self, held: Point3<f64>, by: Vec2) {
        self.focus_on(held);
        self.target -= self.across(by);
    }

    /// Magnifies about a place, which stays where it is on the screen.
    pub fn zoom(&mut self, held: Point3<f64>, factor: f64) {
        self.focus_on(held);
        // Any nearer, and the coordinates run out of digits.
        let distance = (self.distance / factor).min(1e15).max(1e-9 * (1.0 + held.coords.amax()));
        self.target = held + (self.target - held) * (distance / self.distance);
        self.distance = distance;
    }

    /// Shows some places as large as the free room allows.
    pub fn fit(&mut self, places: &[Point3<f64>]) {
        let Some(bounds) = Sphere::around(places) else { return };
        if bounds.radius > 0.0 {
            let slope = self.free.size().max(Vec2::splat(1.0)) * (FILL * self.pixel() / self.distance / 2.0) as f32;
            let needed = places.iter().map(|place| {
                let seen = self.rotation().inverse() * (place - bounds.center);
                let depth = if self.is_flat { 0.0 } else { seen.z };
                depth + (seen.x.abs() / f64::from(slope.x)).max(seen.y.abs() / f64::from(slope.y))
            });
            self.distance = needed.fold(bounds.radius, f64::max);
        }
        self.center_on(bounds.center);
    }

    fn turn_in_place(&mut self, azimuth: f64, elevation: f64) {
        let middle = if self.free.is_positive() { self.unproject(self.free.center()) } else { self.target };
        self.turn_about(middle, azimuth, elevation);
    }

    fn turn_about(&mut self, pivot: Point3<f64>, azimuth: f64, elevation: f64) {
        let arm = self.rotation().inverse() * (self.target - pivot);
        (self.azimuth, self.elevation, self.rotation) = (azimuth, elevation, rotation(azimuth, elevation));
        self.target = pivot + self.rotation() * arm;
    }

    /// Slides the target along the line of sight to the depth of a place, which changes nothing on the screen.
    fn focus_on(&mut self, place: Point3<f64>) {
        let (back, depth) = (self.rotation() * Vector3::z(), self.homogeneous(place).z);
        if depth >= NEAR {
            self.target += back * back.dot(&(place - self.target));
            self.distance *= depth;
        }
    }

    fn across(&self, by: Vec2) -> Vector3<f64> {
        self.rotation() * Vector3::new(f64::from(by.x), -f64::from(by.y), 0.0) * self.pixel()
    }

    /// Points right of and above the middle, before they are divided by the third number, which is 1 at the target.
    fn homogeneous(&self, place: Point3<f64>) -> Vector3<f64> {
        let seen = self.rotation().inverse() * (place - self.target);
        (seen.xy() / self.pixel()).push(if self.is_flat { 1.0 } else { 1.0 - seen.z / self.distance })
    }

    fn on_screen(&self, at: Vector3<f64>) -> Pos2 {
        self.window.center() + vec2((at.x / at.z) as f32, (-at.y / at.z) as f32)
    }
}
