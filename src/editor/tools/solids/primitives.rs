//! Boxes and cylinders, which stand where they are clicked.

use egui_phosphor::regular as icon;
use nalgebra::{Matrix3, Point3, Vector3};

use super::order::{Order, Workpiece};
use super::profile::Footing;
use super::{Maker, making};
use crate::editor::actions::{Action, Menu};
use crate::editor::round::snap;
use crate::editor::selection::{Hit, Target};
use crate::editor::tools::Bench;
use crate::editor::tools::handle::{Handle, Way};
use crate::model::scene::{Constraint, Geometry, Reference, Solid};
use crate::model::{FeatureId, Model, tidy};
use crate::solver::{Frame, Quantity, Thing};

pub const BOX: Action = Action::tool(Menu::Solid, icon::CUBE, "Box", || making(Primitive { is_box: true, foot: None }));
pub const CYLINDER: Action =
    Action::tool(Menu::Solid, icon::CYLINDER, "Cylinder", || making(Primitive { is_box: false, foot: None }));

const SIDES: [&str; 3] = ["length", "width", "height"];

struct Primitive {
    is_box: bool,
    foot: Option<Foot>,
}

struct Foot {
    at: Point3<f64>,
    plane: Reference,
    frame: Frame,
    footing: Footing,
}

impl Foot {
    fn is_on_top(&self) -> bool {
        self.frame.normal.z * self.footing.outwards(self.frame.normal, 1.0) > 1.0 - 1e-12
    }

    /// Those of a box, which grows out of what it stands on.
    fn axes(&self) -> Matrix3<f64> {
        let (x, up) = (self.frame.x_axis, self.frame.normal * self.footing.outwards(self.frame.normal, 1.0));
        if self.is_on_top() { Matrix3::identity() } else { Matrix3::from_columns(&[x, up.cross(&x), up]) }
    }

    /// The point for a box to start from, or else a plane through it with those axes.
    fn corner(&self, piece: &mut Workpiece, point: Reference) -> Reference {
        if self.is_on_top() {
            return point;
        }
        let tilt = (self.footing.outwards(self.frame.normal, 1.0) < 0.0).then(|| "180".into());
        let base =
            Geometry::Placed { on: self.plane.clone(), from: Some(point), toward: None, shift: None, turn: None, tilt };
        piece.feature.geometry.insert("base".into(), base);
        piece.feature.hidden.push("base".into());
        "base".into()
    }
}

pub fn ground_hit(bench: &Bench) -> Option<Hit> {
    let at = bench.view.sightline(bench.pointer.at).meet(Point3::origin(), Vector3::z())?;
    Some(Hit::new(Target { id: FeatureId::ROOT.into(), things: vec![Thing::XY] }, at))
}

impl Maker for Primitive {
    fn stem(&self) -> &'static str {
        if self.is_box { "box" } else { "cylinder" }
    }

    fn prompt(&self) -> &'static str {
        match self.foot {
            None => "Click where it is to stand: on the ground, a plane or a flat face",
            Some(_) => "Drag the arrows or type the sizes",
        }
    }

    fn aim(&self, model: &Model, target: Target) -> Option<Target> {
        target.plane(model).filter(|_| self.foot.is_none()).map(|_| target)
    }

    fn pick(&mut self, hit: &Hit, bench: &mut Bench, order: &mut Order) {
        let model = bench.model();
        let Some((plane, frame)) = hit.target.plane(model).and_then(|it| Some((it, model.net().frame(it)?))) else {
            return;
        };
        let on_grid = frame.to_local(hit.at).xy().map(|value| snap(value, bench.view.step_at(hit.at, 8.0)));
        let at = frame.to_world(on_grid.coords.push(0.0).into());
        let (footing, size) = (Footing::on(model, plane, order), bench.view.step_at(hit.at, 50.0));
        if self.is_box {
            SIDES.into_iter().for_each(|side| order.ask_for(side, Quantity::Length, size));
        } else {
            order.ask_for("radius", Quantity::Length, size / 2.0);
            order.ask_for("height", Quantity::Length, footing.outwards(frame.normal, size));
        }
        self.foot = Some(Foot { at, plane: model.reference_to(plane), frame, footing });
    }

    fn write(&self, piece: &mut Workpiece) -> Option<()> {
        let (foot, at) = (self.foot.as_ref()?, Reference::from("foot"));
        let place = foot.at.map(|value| tidy(value, 1e-14 * foot.at.coords.amax()));
        piece.feature.geometry.insert("foot".into(), Geometry::Point { at: place.into(), fixed: false });
        piece.feature.constraints.insert("stands".into(), Constraint::On(at.clone(), foot.plane.clone()));
        let (solid, heading) = if self.is_box {
            (
                Solid::Box { at: foot.corner(piece, at), size: SIDES.map(|side| piece.size(side)) },
                foot.axes().column(2).into(),
            )
        } else {
            let (radius, height, normal) = (piece.size("radius"), piece.size("height"), Some(foot.plane.clone()));
            (Solid::Cylinder { at, radius, height, normal }, foot.frame.normal * piece.order.value("height"))
        };
        piece.combined(solid, foot.footing.suggests(heading));
        Some(())
    }

    fn handles(&self, order: &Order) -> Vec<Handle> {
        let Some(foot @ &Foot { at, frame, .. }) = self.foot.as_ref() else { return Vec::new() };
        if !self.is_box {
            let waist = at + frame.normal * order.value("height") / 2.0;
            let radius = Handle { size: "radius", start: waist, way: Way::Out(frame.x_axis) };
            return vec![radius, Handle { size: "height", start: at, way: Way::Either(frame.normal) }];
        }
        let half = Vector3::from(SIDES.map(|side| order.value(side) / 2.0));
        let handle = |axis: usize| {
            let along = foot.axes() * Vector3::ith(axis, 1.0);
            Handle { size: SIDES[axis], start: at + foot.axes() * half - along * half[axis], way: Way::Out(along) }
        };
        (0..3).map(handle).collect()
    }

    fn takes_ground(&self) -> bool {
        self.foot.is_none()
    }
}
