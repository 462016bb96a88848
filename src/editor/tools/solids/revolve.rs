//! Turns a sketch about a line.

use std::f64::consts::TAU;

use egui_phosphor::regular as icon;
use nalgebra::{Point3, Vector3};

use super::order::{Order, Workpiece};
use super::profile::Profile;
use super::{Maker, making};
use crate::editor::actions::{Action, Menu};
use crate::editor::selection::{Hit, Target};
use crate::editor::tools::Bench;
use crate::editor::tools::handle::{Handle, Way};
use crate::editor::view::Aids;
use crate::model::scene::{Geometry, Reference, Solid};
use crate::model::{Command, Current, Id, Model};
use crate::solver::{Pose, Quantity};

pub const ACTION: Action = Action::tool(Menu::Solid, icon::ARROWS_CLOCKWISE, "Revolve", || making(Revolve::default()));

#[derive(Default)]
struct Revolve {
    profile: Option<Profile>,
    /// A line, or the two faces of an edge; then its point beside the profile, and its direction.
    axis: Option<(Vec<Reference>, Point3<f64>, Vector3<f64>)>,
}

fn line_of(model: &Model, target: &Target, near: Point3<f64>) -> Option<Pose> {
    match target.things[..] {
        [line] => Some(model.net().pose(line)).filter(|it| matches!(it, Pose::Segment { .. } | Pose::Line { .. })),
        [a, b] => {
            let along = model.net().frame(a)?.normal.cross(&model.net().frame(b)?.normal).try_normalize(0.0)?;
            Some(Pose::Line { through: near, along })
        }
        _ => None,
    }
}

impl Maker for Revolve {
    fn stem(&self) -> &'static str {
        "revolve"
    }

    fn prompt(&self) -> &'static str {
        match (&self.profile, &self.axis) {
            (None, _) => "Click the sketch to revolve",
            (_, None) => "Click the axis: a line or edge in the sketch's plane",
            _ => "Drag the knob or type the angle",
        }
    }

    fn aim(&self, model: &Model, target: Target) -> Option<Target> {
        match self.profile {
            None => Profile::aim(model, target),
            Some(_) => line_of(model, &target, Point3::origin()).map(|_| target),
        }
    }

    fn pick(&mut self, hit: &Hit, bench: &mut Bench, order: &mut Order) {
        let model = bench.model();
        let Some(profile) = &self.profile else {
            self.profile = Profile::of(model, &hit.target, order);
            // That brings its axes into view.
            if let Id::Feature(sketch) = hit.target.id {
                bench.send(Command::MakeCurrent(Current::Feature(sketch)));
            }
            return;
        };
        let paths: Vec<Reference> = hit.target.things.iter().map(|&thing| model.reference_to(thing)).collect();
        if let Some(line) = line_of(model, &hit.target, hit.at).filter(|_| !paths.iter().any(|it| order.has_made(it))) {
            self.axis = line.direction().map(|along| (paths, line.nearest(profile.middle), along));
            order.ask_for("angle", Quantity::Angle, TAU);
        }
    }

    fn write(&self, piece: &mut Workpiece) -> Option<()> {
        let (profile, (paths, ..)) = (self.profile.as_ref()?, self.axis.as_ref()?);
        let axis = match &paths[..] {
            [a, b] => {
                piece.feature.geometry.insert("axis".into(), Geometry::Edge(a.clone(), b.clone()));
                "axis".into()
            }
            _ => paths.first()?.clone(),
        };
        let solid = Solid::Revolve { profile: profile.path.clone(), axis, angle: piece.size("angle") };
        piece.combined(solid, profile.footing.suggests(Vector3::zeros()));
        Some(())
    }

    fn handles(&self, _: &Order) -> Vec<Handle> {
        let both = self.profile.iter().zip(&self.axis);
        both.map(|(profile, &(_, hub, along))| Handle {
            size: "angle",
            start: profile.middle,
            way: Way::Round(hub, along),
        })
        .collect()
    }

    fn aids(&self) -> Aids {
        Aids { axes: self.profile.is_some(), ..Aids::default() }
    }
}
