//! The arrows and knobs by which a size or a shift is dragged.

use std::f64::consts::{PI, TAU};

use bevy_egui::egui::{self, Pos2, Stroke, Ui, Vec2};
use nalgebra::{Point3, Rotation3, Unit, Vector3};

use crate::editor::overlay::Pen;
use crate::editor::report::name_control;
use crate::editor::round::snap;
use crate::editor::theme;
use crate::editor::view::Viewpoint;

/// The length of an arrow beyond what it moves, and how near its knob a press takes it, in points.
pub const ARROW: f64 = 44.0;
const REACH: f32 = 13.0;

const AXES: [&str; 3] = ["x", "y", "z"];

#[derive(Clone, Copy)]
pub struct Handle {
    pub size: &'static str,
    /// Where it is while the size is zero.
    pub start: Point3<f64>,
    pub way: Way,
}

#[derive(Clone, Copy)]
pub enum Way {
    /// So far for each unit of the size, which may turn negative.
    Either(Vector3<f64>),
    /// The same for a size that stays positive.
    Out(Vector3<f64>),
    /// About a unit direction through a point.
    Round(Point3<f64>, Vector3<f64>),
}

/// A handle that is held, and how far its size is from what the pointer says.
pub struct Grasp(pub Handle, f64);

/// What a handle along a unit vector is called, if that runs along an axis of space.
pub fn axis_name(way: Vector3<f64>) -> Option<&'static str> {
    (way.amax() > 1.0 - 1e-9).then(|| AXES[way.iamax()])
}

impl Handle {
    pub fn place(&self, value: f64) -> Point3<f64> {
        match self.way {
            Way::Either(along) | Way::Out(along) => self.start + along * value,
            Way::Round(hub, axis) => {
                hub + Rotation3::from_axis_angle(&Unit::new_unchecked(axis), value) * (self.start - hub)
            }
        }
    }

    pub fn knob(&self, view: &Viewpoint, value: f64) -> Point3<f64> {
        match self.way {
            Way::Either(along) | Way::Out(along) => {
                self.place(value) + along.normalize() * (ARROW * view.pixel_at(self.place(value))).copysign(value)
            }
            Way::Round(..) => self.place(value),
        }
    }

    pub fn is_under(&self, view: &Viewpoint, pointer: Pos2, value: f64) -> bool {
        view.project(self.knob(view, value)).is_some_and(|at| at.distance(pointer) <= REACH)
    }

    /// The size that the pointer stands for, within half a turn of `near` if it is an angle.
    fn pointed(&self, view: &Viewpoint, pointer: Pos2, near: f64) -> Option<f64> {
        let sight = view.sightline(pointer);
        match self.way {
            Way::Either(along) | Way::Out(along) => {
                Some(sight.nearest_on(self.start, along.normalize()) / along.norm())
            }
            Way::Round(hub, axis) => {
                let (spoke, toward) = (self.start - hub, sight.meet(hub, axis)? - hub);
                Some(
                    near + (spoke.cross(&toward).dot(&axis).atan2(spoke.dot(&toward)) - near + PI).rem_euclid(TAU) - PI,
                )
            }
        }
    }

    pub fn grasp(self, view: &Viewpoint, pointer: Pos2, value: f64) -> Option<Grasp> {
        self.is_under(view, pointer, value).then_some(Grasp(self, value - self.pointed(view, pointer, value)?))
    }

    pub fn draw(&self, ui: &Ui, view: &Viewpoint, pointer: Pos2, value: f64) {
        let own = AXES.iter().position(|&axis| axis == self.size).map_or(theme::orange(), |axis| theme::axes()[axis]);
        let (pen, color) = (Pen::new(ui, view), if self.is_under(view, pointer, value) { theme::amber() } else { own });
        let track: Vec<_> = (0..=48).map(|step| self.place(value * f64::from(step) / 48.0)).collect();
        pen.dashed(&track, Stroke::new(1.2, theme::amber()));
        pen.chain(&[self.place(value), self.knob(view, value)], Stroke::new(3.0, color));
        if let Some(at) = view.project(self.knob(view, value)) {
            pen.painter.circle(at, 7.5, color, (2.0, theme::panel()));
            name_control(ui, "handle", self.size, egui::Rect::from_center_size(at, Vec2::splat(REACH)));
        }
    }
}

impl Grasp {
    /// The size that the pointer asks for, if that is not the one it has `now`.
    pub fn follow(&self, view: &Viewpoint, pointer: Pos2, is_snapping: bool, now: f64) -> Option<f64> {
        let Self(handle, lead) = *self;
        let value = handle.pointed(view, pointer, now - lead)? + lead;
        let step = view.step_at(handle.start, 3.0);
        let value = match handle.way {
            Way::Round(..) => {
                if is_snapping { snap(value.to_degrees(), 5.0).to_radians() } else { value }.clamp(-TAU, TAU)
            }
            Way::Either(_) if is_snapping => snap(value, step),
            Way::Either(_) => value,
            Way::Out(_) => if is_snapping { snap(value, step) } else { value }.max(step),
        };
        (value != now).then_some(value)
    }
}
